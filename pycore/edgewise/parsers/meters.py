"""Dynamic programming in miniature: counting the meters of Sanskrit verse, after Virahanka.

A short syllable lasts one beat and a long one two. A meter of n beats is a short syllable before a
meter of n − 1, or a long one before a meter of n − 2, so

    meters(0) = meters(1) = 1
    meters(n) = meters(n − 1) + meters(n − 2)

The three methods get the same answer, and differ in how often they solve each smaller length.
"""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint

MAX_BEATS = 1_000
MAX_NAIVE_BEATS = 30


class Step(NamedTuple):
    """A length is called for, and then either solved or looked up."""

    action: Literal["call", "solve", "look-up"]
    beats: int
    meters: int | None = None


class Work(NamedTuple):
    meters: int
    calls: int
    solved: list[int]
    """How many times each length, from 0 up, was solved."""


def _top_down(beats: int, remember: bool) -> Iterator[Step]:
    """The recursion, with its calls on a list rather than on Python's stack."""
    memo: dict[int, int] = {}
    calls: list[tuple[int, list[int]]] = [(beats, [])]
    while calls:
        n, parts = calls[-1]
        if not parts:
            yield Step("call", n)
        if n in memo:
            meters = memo[n]
            yield Step("look-up", n, meters)
        elif n < 2 or len(parts) == 2:
            meters = sum(parts) if parts else 1
            if remember:
                memo[n] = meters
            yield Step("solve", n, meters)
        else:
            calls.append((n - 1 - len(parts), []))
            continue
        calls.pop()
        if calls:
            calls[-1][1].append(meters)


def _bottom_up(beats: int) -> Iterator[Step]:
    table: list[int] = []
    for n in range(beats + 1):
        table.append(1 if n < 2 else table[n - 1] + table[n - 2])
        yield Step("solve", n, table[n])


METHODS: dict[str, Callable[[int], Iterator[Step]]] = {
    "naive": lambda beats: _top_down(beats, remember=False),
    "memoised": lambda beats: _top_down(beats, remember=True),
    "bottom-up": _bottom_up,
}


def steps(beats: int, method: str) -> Iterator[Step]:
    if method not in METHODS:
        raise InputError(f"There is no method {method!r}. Use one of {', '.join(METHODS)}.")
    if not 0 <= beats <= MAX_BEATS:
        raise InputError(f"The length must be from 0 to {MAX_BEATS:,} beats, not {beats:,}.")
    if method == "naive" and beats > MAX_NAIVE_BEATS:
        calls = 2 * work(beats, "bottom-up").meters - 1
        raise InputError(
            f"Naively, length {beats} would take {calls:,} calls. The limit of that method is "
            f"length {MAX_NAIVE_BEATS}: use memoised or bottom-up."
        )
    return METHODS[method](beats)


def work(beats: int, method: str) -> Work:
    """Count the meters, and what it took."""
    taken = steps(beats, method)
    meters, calls, solved = 0, 0, [0] * (beats + 1)
    for number, step in enumerate(taken):
        if number % 4096 == 0:
            checkpoint("Counting meters")
        calls += step.action == "call"
        solved[step.beats] += step.action == "solve"
        meters = step.meters or meters
    return Work(meters, calls, solved)


def patterns(beats: int) -> Iterator[str]:
    """Each meter, as S for short and L for long, in the order in which the recursion meets them."""
    begun = [("", beats)]
    while begun:
        syllables, left = begun.pop()
        if left == 0:
            yield syllables
        elif left > 0:
            begun += [(syllables + "L", left - 2), (syllables + "S", left - 1)]

"""Regular expressions over any sequence of strings: a sentence's tags, or a tag's characters.

A match is the one that Python's `re` would choose, but no pattern takes exponential time. All the
ways to match advance together, in order of preference (Thompson 1968), and each set of ways is
remembered with where each symbol takes it, so that a usual step is one dictionary look-up.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from edgewise.base.chains import Chained
from edgewise.base.progress import checkpoint

MAX_SIZE = 2_000
"""How many parts a pattern may have, once its counted repeats are written out."""


class One(NamedTuple):
    accepts: Callable[[str], bool]


class Series(NamedTuple):
    parts: Sequence[Expression]


class Either(NamedTuple):
    options: Sequence[Expression]


class Repeat(NamedTuple):
    part: Expression
    least: int
    most: int | None
    greedy: bool


class Condition(NamedTuple):
    """Something that must hold at a position, and reads no symbol."""

    holds: Callable[[Text, int], bool]


Expression = One | Series | Either | Repeat | Condition


class Text(NamedTuple):
    """A run of symbols, and whether it touches each end of its sentence."""

    symbols: Sequence[str]
    first: bool = False
    last: bool = False


class TooLarge(Exception):
    pass


class _Node(NamedTuple):
    """A node of the automaton. `then` lists its successors, the preferred one first."""

    kind: Literal["read", "check", "fork", "enter", "leave", "end"]
    then: list[int]
    test: int = 0


@dataclass(slots=True)
class _State(Chained):
    """The nodes that wait for a symbol. The first `preferred` of them outrank ending here."""

    LINKS = ("after",)

    waiting: list[int]
    preferred: int | None
    after: dict[tuple[str, bool, int], _State] = field(default_factory=dict)


class Pattern:
    def __init__(self, expression: Expression) -> None:
        self.size = 0
        self._nodes = [_Node("end", [])]
        self._tests: list[Callable[[str], bool]] = []
        self._conditions: list[Condition] = []
        self._entry = (self._compile(expression, 0),)
        self._states: dict[tuple[tuple[int, ...], int], _State] = {}
        self._remembered = 0
        self.may_begin_with = lru_cache(maxsize=256)(self._may_begin_with)

    def _add(self, node: _Node) -> int:
        self._nodes.append(node)
        return len(self._nodes) - 1

    def _compile(self, expression: Expression, then: int) -> int:
        """Add nodes that match `expression` and go on to `then`. The reader limits the depth."""
        self.size += 1
        if self.size > MAX_SIZE:
            raise TooLarge
        if isinstance(expression, One):
            self._tests.append(expression.accepts)
            return self._add(_Node("read", [then], len(self._tests) - 1))
        if isinstance(expression, Condition):
            if expression not in self._conditions:
                self._conditions.append(expression)
            return self._add(_Node("check", [then], self._conditions.index(expression)))
        if isinstance(expression, Either):
            return self._add(_Node("fork", [self._compile(o, then) for o in expression.options]))
        if isinstance(expression, Series):
            for part in reversed(expression.parts):
                then = self._compile(part, then)
            return then
        part, least, most, greedy = expression
        out = then
        for _ in range(1 if most is None else most - least):
            fork = self._add(_Node("fork", []))
            leave = self._add(_Node("leave", [fork if most is None else then, out]))
            enter = self._add(_Node("enter", [self._compile(part, leave)]))
            self._nodes[fork].then.extend([enter, out] if greedy else [out, enter])
            then = fork
        for _ in range(least):
            then = self._compile(part, then)
        return then

    def _state(self, entries: tuple[int, ...], truths: int) -> _State:
        """Follow the nodes that read nothing. Bit k of `truths` says whether condition k holds."""
        if (entries, truths) in self._states:
            return self._states[entries, truths]
        checkpoint("Matching")
        state, seen = _State([], None), set()
        # `idle` counts the repeats whose present round has read nothing. As in `re`, such a round
        # is the last.
        pending = [(number, 0) for number in reversed(entries)]
        while pending:
            number, idle = pending.pop()
            kind, then, test = self._nodes[number]
            key = (number, 0 if kind in ("read", "end") else idle)
            if key in seen:
                continue
            seen.add(key)
            if kind == "read":
                state.waiting.append(number)
            elif kind == "end":
                state.preferred = len(state.waiting)
            elif kind == "leave":
                pending.append((then[1], idle - 1) if idle else (then[0], 0))
            elif kind != "check" or truths >> test & 1:
                pending += [(following, idle + (kind == "enter")) for following in reversed(then)]
        self._states[entries, truths] = state
        self._remembered += len(entries) + len(state.waiting)
        return state

    def _advance(self, state: _State, symbol: str, ended: bool, truths: int) -> _State:
        self._remembered += 1
        if self._remembered > 5_000 + 50 * self.size:
            for known in self._states.values():
                known.after.clear()
            self._states.clear()
            self._remembered = 0
        nodes = [self._nodes[n] for n in state.waiting[: state.preferred if ended else None]]
        entries = tuple(node.then[0] for node in nodes if self._tests[node.test](symbol))
        following = state.after[symbol, ended, truths] = self._state(entries, truths)
        return following

    def _may_begin_with(self, symbol: str) -> bool:
        """Whether some match, given the best of conditions, reads this symbol first."""
        nodes = [self._nodes[number] for number in self._state(self._entry, -1).waiting]
        return any(self._tests[node.test](symbol) for node in nodes)

    def over(self, text: Text) -> Matcher:
        """The function that matches this pattern in `text`."""
        symbols, length = text.symbols, len(text.symbols)
        truths = [0] * (length + 1)
        for bit, (holds,) in enumerate(self._conditions):
            for position in range(length + 1):
                truths[position] |= holds(text, position) << bit
        usual = self._state(self._entry, 0)

        def match(position: int, may_end: Callable[[int], bool] | None) -> int | None:
            state = self._state(self._entry, truths[position]) if truths[position] else usual
            end = None
            while True:
                ended = state.preferred is not None and (may_end is None or may_end(position))
                if ended:
                    end = position
                if position == length or not state.waiting:
                    return end
                key = (symbols[position], ended, truths[position + 1])
                state = state.after.get(key) or self._advance(state, *key)
                position += 1

        return match


Matcher = Callable[[int, Callable[[int], bool] | None], int | None]
"""Given a start, and perhaps a test of where it may end, gives the end of the preferred match."""


def look_ahead(pattern: Pattern, wanted: bool) -> Condition:
    """The condition that `pattern` matches here, or with `wanted` false, that it does not."""
    latest: tuple[Text, list[bool]] | None = None

    def holds(text: Text, position: int) -> bool:
        nonlocal latest
        if latest is None or latest[0] is not text:
            checkpoint("Matching")
            match = pattern.over(text)
            latest = text, [match(i, None) is not None for i in range(len(text.symbols) + 1)]
        return latest[1][position] == wanted

    return Condition(holds)

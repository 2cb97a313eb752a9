"""Applying chunk rules: stage after stage, and within a stage, rule after rule.

A stage sees the sentence as a row of pieces, each a word or an earlier stage's chunk. Its own
chunks divide that row into runs, and no match crosses from one run into the next.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import compress, count, pairwise
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.learning.chunking.chunks import Chunk
from edgewise.learning.chunking.matcher import Matcher, Pattern, Text
from edgewise.learning.chunking.rules import ChunkRule, Stage

MAX_LOOPS = 10
MAX_CHUNKS_PER_WORD = 30

Span = tuple[int, int]


class Application(NamedTuple):
    """One rule's effect. A split or a merge acts at a point, which is a span of no words."""

    label: str
    rule: ChunkRule
    round: int
    acted_on: list[Span]
    chunks: list[Chunk]


def apply_rules(
    stages: Sequence[Stage],
    tags: Sequence[str],
    loop: int = 1,
    observer: Callable[[Application], None] | None = None,
) -> list[Chunk]:
    """All chunks, each after those inside it. The stages run `loop` times over."""
    if not 1 <= loop <= MAX_LOOPS:
        raise InputError(f"The rules can run from 1 to {MAX_LOOPS} times, not {loop}.")
    symbols, edges = list(tags), list(range(len(tags) + 1))
    finished: list[Chunk] = []
    for round_ in range(1, loop + 1):
        for label, rules in stages:
            spans: list[Span] = []
            for rule in rules:
                checkpoint("Chunking")
                acted_on, spans = _ACTIONS[rule.kind](rule, symbols, spans)
                if observer:
                    so_far = finished + [Chunk(edges[i], edges[j], label) for i, j in spans]
                    words = [(edges[i], edges[j]) for i, j in acted_on]
                    observer(Application(label, rule, round_, words, so_far))
            finished += [Chunk(edges[i], edges[j], label) for i, j in spans]
            if len(finished) > MAX_CHUNKS_PER_WORD * len(tags):
                raise InputError(
                    f"The rules nest over {MAX_CHUNKS_PER_WORD} chunks around each word. "
                    f"Does {label} chunk what is already chunked?"
                )
            for i, j in reversed(spans):
                symbols[i:j] = [label]
                del edges[i + 1 : j]
    return finished


def _chunk(rule: ChunkRule, symbols: list[str], spans: list[Span]) -> tuple[list[Span], list[Span]]:
    made = []
    start = 0
    for end, following in [*spans, (len(symbols), len(symbols))]:
        gap = Text(symbols[start:end], start == 0, end == len(symbols))
        if rule.left or rule.right:
            found = _in_context(gap, rule.left, rule.middle, rule.right)
        else:
            found = _stretches(rule.middle, gap)
        made += [(start + i, start + j) for i, j in found if i < j]
        start = following
    return made, sorted(spans + made)


def _strip(rule: ChunkRule, symbols: list[str], spans: list[Span]) -> tuple[list[Span], list[Span]]:
    holes = []
    for start, end in spans:
        found = _stretches(rule.middle, Text(symbols[start:end]))
        holes += [(start + i, start + j) for i, j in found]
    return holes, _without(spans, holes)


def _split(rule: ChunkRule, symbols: list[str], spans: list[Span]) -> tuple[list[Span], list[Span]]:
    cuts = set()
    for start, end in spans:
        text = Text(symbols[start:end])
        right_fits = _fits(_over(rule.right, text))
        found = _matches(_over(rule.left, text), end - start, right_fits)
        cuts |= {(start + j, start + j) for _, j in found if 0 < j < end - start}
    return sorted(cuts), _without(spans, sorted(cuts))


def _merge(rule: ChunkRule, symbols: list[str], spans: list[Span]) -> tuple[list[Span], list[Span]]:
    joints, merged = [], spans[:1]
    for (start, end), (following, last) in pairwise(spans):
        if end == following and _fits(_over(rule.right, Text(symbols[end:last])))(0):
            left, length = _over(rule.left, Text(symbols[start:end])), end - start
            if any(left(i, length.__eq__) is not None for i in range(length + 1)):
                joints.append((end, end))
                following = merged.pop()[0]
        merged.append((following, last))
    return joints, merged


_ACTIONS = {"chunk": _chunk, "strip": _strip, "split": _split, "merge": _merge}


def _without(spans: list[Span], holes: list[Span]) -> list[Span]:
    """What is left of `spans` around the `holes`, each of which lies within one of them."""
    points = sorted(point for span in spans + holes for point in span)
    return [(i, j) for i, j in zip(points[::2], points[1::2], strict=True) if i < j]


def _over(pattern: Pattern | None, text: Text) -> Matcher:
    return pattern.over(text) if pattern else _match_nothing


def _match_nothing(position: int, may_end: Callable[[int], bool] | None) -> int | None:
    return position if may_end is None or may_end(position) else None


def _fits(match: Matcher) -> Callable[[int], bool]:
    return cache(lambda position: match(position, None) is not None)


def _stretches(pattern: Pattern | None, text: Text) -> Iterator[Span]:
    """The matches that read a tag. Most tags can begin none, and are passed over at once."""
    if pattern and (starts := [*compress(count(), map(pattern.may_begin_with, text.symbols))]):
        match, end = pattern.over(text), 0
        for tried, start in enumerate(starts):
            if tried % 64 == 63:
                checkpoint("Matching")
            if start >= end and (found := match(start, start.__lt__)):
                end = found
                yield start, end


def _matches(match: Matcher, length: int, may_end: Callable[[int], bool]) -> Iterator[Span]:
    """Matches that do not overlap, leftmost first, as `re.finditer` gives them."""
    start = 0

    def may_end_later(end: int) -> bool:
        return end > start and may_end(end)

    while start < length:
        if start % 64 == 63:
            checkpoint("Matching")
        end = match(start, may_end)
        if end == start:
            yield start, start
            end = match(start, may_end_later)
        if end is None:
            start += 1
        else:
            yield start, end
            start = end


def _in_context(text: Text, *patterns: Pattern | None) -> Iterator[Span]:
    """Where the middle of three patterns stands, in each match of all three that reads a tag."""
    matchers = [_over(pattern, text) for pattern in patterns]

    @cache
    def ends(index: int, start: int, has_read: bool) -> tuple[int, ...] | None:
        """Where each pattern from `index` on ends, if they match one after another from `start`."""
        if index == len(matchers):
            return () if has_read else None
        checkpoint("Matching")
        end = matchers[index](
            start, lambda i: ends(index + 1, i, has_read or i > start) is not None
        )
        return (
            None if end is None else (end, *(ends(index + 1, end, has_read or end > start) or ()))
        )

    start = 0
    while start < len(text.symbols):
        if found := ends(0, start, False):
            yield found[0], found[1]
        start = found[2] if found else start + 1

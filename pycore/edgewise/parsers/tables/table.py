"""The triangular table, and the steps in which an algorithm reports how it fills one."""

from collections.abc import Callable, Iterator, Mapping
from typing import Generic, Literal, NamedTuple, TypeVar

from edgewise.base.progress import checkpoint
from edgewise.grammars.rules import Rule, Symbol

Value = TypeVar("Value")

Order = Literal["width", "columns"]
"""Short spans first, or left to right and each column upwards. Both reach parts before wholes."""

Fate = Literal["insert", "pack", "replace", "discard", "loop", "add", "miss", "empty"]
"""What a step does.

- insert: a category enters a cell.
- pack: it is there already, and gains another back-pointer.
- replace, discard: it is there already, and the candidate wins or loses.
- loop: the candidate would win only by going round a cycle whose weight is above 1.
- add: a further term joins a sum.
- miss: no rule combines the two cells of a split.
- empty: the cell stays empty.
"""


class Item(NamedTuple):
    """A category or word over a span, with the log of the value that a step reads from it."""

    symbol: Symbol
    start: int
    end: int
    logvalue: float = 0.0


class Step(NamedTuple):
    fate: Fate
    start: int
    end: int
    category: str | None = None
    rule: Rule | None = None
    sources: tuple[Item, ...] = ()
    """The back-pointers: one item for each symbol on the right of the rule."""
    logvalue: float = 0.0
    """The log of the rule's weight times the sources' values."""
    logheld: float = 0.0
    """The log of the value that the cell holds for the category after the step."""
    split: int | None = None
    """Where a step without sources cut the span."""


Observer = Callable[[Step], None]


class Table(Generic[Value]):
    """For each span, what is known about each category that covers it."""

    def __init__(self, length: int) -> None:
        self.length = length
        self.cells: dict[tuple[int, int], Mapping[str, Value]] = {}
        """Only the cells that hold something."""
        self.steps = 0
        self._ends: list[list[int]] = [[] for _ in range(length + 1)]

    def cell(self, start: int, end: int) -> Mapping[str, Value]:
        return self.cells.get((start, end), {})

    def store(self, start: int, end: int, cell: Mapping[str, Value]) -> None:
        if cell:
            self.cells[start, end] = cell
            self._ends[start].append(end)

    def splits(self, start: int, end: int) -> list[int]:
        """The points inside a span that have something on both sides, left to right."""
        return [k for k in self._ends[start] if start < k < end and (k, end) in self.cells]


def spans(length: int, order: Order, narrowest: int = 1) -> Iterator[tuple[int, int]]:
    """Every span of at least `narrowest` words, in the order of filling."""
    sizes = range(narrowest, length + 1)
    if order == "width":
        found = ((start, start + width) for width in sizes for start in range(length - width + 1))
    else:
        found = ((start, end) for end in sizes for start in range(end - narrowest, -1, -1))
    for done, span in enumerate(found):
        checkpoint("Filling the table", done, len(sizes) * (len(sizes) + 1) // 2)
        yield span

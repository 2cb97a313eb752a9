"""The triangular table that CKY and Viterbi fill, and how such a parser is declared."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from edgewise.base.progress import checkpoint
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.algorithm import Algorithm, SteppingParser, Work
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result
from edgewise.parsers.tables.steps import Observer, Step

Value = TypeVar("Value")

Order = Literal["width", "columns"]
"""Short spans first, or left to right and each column upwards. Both reach parts before wholes."""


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


@dataclass(eq=False)
class Table(ABC, Generic[Value]):
    """For each span, what is known about each category that covers it."""

    grammar: Grammar
    tokens: Sequence[str]
    observer: Observer | None = None
    order: Order = "width"

    def __post_init__(self) -> None:
        self.narrowest = 1
        self.words = self.grammar.words_for(self.tokens)
        self.cells: dict[tuple[int, int], dict[str, Value]] = {}
        """Only the finished cells that hold something."""
        self.at_work: dict[str, Value] = {}
        """The cell that is being filled."""
        self.steps = 0
        self._ends: list[list[int]] = [[] for _ in range(len(self.tokens) + 1)]

    def __getitem__(self, span: tuple[int, int]) -> Mapping[str, Value]:
        return self.cells.get(span, {})

    def spans(self) -> Iterator[tuple[int, int]]:
        """Each span in turn, while its cell is at work."""
        for start, end in spans(len(self.tokens), self.order, self.narrowest):
            self.at_work, steps = {}, self.steps
            yield start, end
            if self.at_work:
                self.cells[start, end] = self.at_work
                self._ends[start].append(end)
            if self.steps == steps:
                self.report(Step("empty", "", start, end))

    def split_points(self, start: int, end: int) -> list[int]:
        """The points inside a span that have something on both sides, left to right."""
        return [k for k in self._ends[start] if start < k < end and (k, end) in self.cells]

    def report(self, step: Step) -> None:
        self.steps += 1
        if self.observer:
            self.observer(step)

    @abstractmethod
    def result(self) -> Result: ...

    @abstractmethod
    def used(self) -> Collection[tuple[Hashable, int, int]]:
        """The constituents of the result's parses."""


@dataclass(frozen=True, kw_only=True)
class TableAlgorithm(Algorithm):
    family: str = "Tables"
    trace: Literal["table"] = "table"
    table: Callable[[Grammar, Sequence[str], Any, Order], Any]
    """Makes the empty table, from a grammar, tokens, an observer and an order."""
    parse: Callable[[Any], None]

    def fill(
        self,
        grammar: Grammar,
        tokens: Sequence[str],
        observer: Observer | None = None,
        order: Order = "width",
    ) -> Any:
        table = self.table(grammar, tokens, observer, order)
        self.parse(table)
        return table


class TableParser(TableAlgorithm, SteppingParser):
    def run(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result:
        table: Table[object] = self.fill(grammar, tokens)
        return table.result()

    def take_steps(self, grammar: Grammar, tokens: Sequence[str]) -> int:
        table: Table[object] = self.fill(grammar, tokens)
        return table.steps

    def work(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Work:
        added: dict[tuple[Hashable, int, int], int] = {}

        def watch(step: Step) -> None:
            if step.fate == "added":
                added[step.symbol, step.start, step.end] = table.steps

        table: Table[object] = self.table(grammar, tokens, watch, "width")
        self.parse(table)
        first = added.get((grammar.start, 0, len(tokens)))
        return Work(
            table.steps, len(added), len(added.keys() & table.used()), first, table.result()
        )

"""What judging one result gives."""

from collections.abc import Mapping, Sequence, Set
from reprlib import Repr
from typing import Literal, NamedTuple

from edgewise.grammars.rules import Rule, Symbol

Span = tuple[int, int]
Table = Mapping[Span, Mapping[str, float]]
"""Only cells that hold something. In CKY's table every value is 1."""


class Item(NamedTuple):
    """An item of Earley's chart. `dot` counts the symbols that have been found."""

    rule: Rule
    dot: int
    start: int
    end: int

    @property
    def wanted(self) -> Symbol | None:
        return self.rule.rhs[self.dot] if 0 <= self.dot < len(self.rule.rhs) else None

    @property
    def dotted(self) -> str:
        symbols = [*self.rule.rhs[: self.dot], "•", *self.rule.rhs[self.dot :]]
        return f"{self.rule.lhs} → {' '.join(map(str, symbols))}"

    def __str__(self) -> str:
        return f"{self.dotted} ({self.start}–{self.end})"


Answer = float | Table | Set[Item]
"""A result in one form, whatever the student's style. A truth value or a count is a number."""


class Mistake(NamedTuple):
    kind: Literal["missing", "extra", "wrong"]
    span: Span
    entry: str | Item
    """A cell's category, or an item. For `recognise` and `count`, the start symbol."""
    got: float | None
    expected: float | None
    """These two are None where the entry is absent, or the task has no numbers."""
    message: str


class Verdict(NamedTuple):
    answer: Answer | None
    mistakes: Sequence[Mistake] = ()
    """Each comes after those that may have caused it, so the first is a root cause."""
    misshapen: str | None = None
    """Why the result could not be read. There is then no answer, and no mistakes."""

    @property
    def right(self) -> bool:
        return not self.mistakes and self.misshapen is None


class Misshapen(Exception):
    """The result has not the shape that the task asks for. The message says how."""


def brief(value: object) -> str:
    """A student's value, short enough for a message."""
    return Repr().repr(value)[:100]


def kind_of(value: object) -> str:
    name = type(value).__name__
    return "None" if value is None else f"{'an' if name[0] in 'aeiouAEIOU' else 'a'} {name}"

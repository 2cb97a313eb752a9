"""What a cell of the table holds: a category, and as much of its history as later rules ask for."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from edgewise.ccg.categories import Category, Function, outline, show
from edgewise.ccg.rules import Rule


class Origin(NamedTuple):
    """The rule that made a sign, and its inputs: the primary first."""

    rule: Rule
    inputs: tuple[Category, ...] = ()


@dataclass(frozen=True, eq=False)
class Sign:
    """A `Combiner` makes each sign once, so signs are compared by identity, which is quick."""

    category: Category
    origin: Origin | None
    """Kept after a unary rule, which may not be repeated, and for the normal form."""
    conjunct: bool
    """Whether this is `conj X`, the second half of a coordination."""

    def may_take(self, other: "Sign") -> bool:
        """A test that spares most unification: could `other` or its result be the argument?"""
        wanted, offered = self._outlines[2], other._outlines[:2]
        return wanted != "" and (wanted is None or wanted in offered or None in offered)

    @cached_property
    def _outlines(self) -> tuple[str | None, str | None, str | None]:
        whole = self.category
        if isinstance(whole, Function):
            return outline(whole), outline(whole.result), outline(whole.argument)
        return outline(whole), "", ""

    def __str__(self) -> str:
        text = show(self.category)
        if not self.conjunct:
            return text
        return f"({text})[conj]" if "/" in text or "\\" in text else f"{text}[conj]"

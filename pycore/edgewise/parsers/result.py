"""What every parser returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from edgewise.base.diagnostics import Diagnostic
from edgewise.forests.forest import Forest
from edgewise.trees.tree import Tree


class Parses(Protocol):
    """A set of parses. A `Forest` is one, and so is a `TreeList`."""

    def count(self) -> int | float: ...

    def total_logprob(self) -> float | None: ...

    def trees(self) -> Iterator[Tree]: ...

    def tree_at(self, index: int) -> Tree: ...


@dataclass(frozen=True)
class Result:
    """The outcome of parsing one sentence. Nothing is computed until it is asked for."""

    tokens: Sequence[str]
    parses: Parses
    exhaustive: bool = True
    """Whether `parses` holds every parse that the grammar allows."""
    steps: int = 0
    diagnostics: Sequence[Diagnostic] = ()

    @cached_property
    def count(self) -> int | float | None:
        """The number of parses: an int, math.inf, or None where not all were looked for."""
        return self.parses.count() if self.exhaustive else None

    @cached_property
    def total_logprob(self) -> float | None:
        """The log of the sum over all parses. None without weights, or where `count` is None."""
        return self.parses.total_logprob() if self.exhaustive else None

    @cached_property
    def best(self) -> Tree | None:
        return next(self.trees(), None)

    def trees(self) -> Iterator[Tree]:
        """The parses, lazily: likeliest first, or smallest first without weights."""
        return self.parses.trees()


def order_warnings(result: Result) -> list[Diagnostic]:
    """Why a weighted grammar's trees do not come likeliest first, where they cannot."""
    if not (isinstance(result.parses, Forest) and result.parses.unbounded):
        return []
    message = "A cycle of weight above 1 leaves no likeliest tree, so the smallest come first."
    return [Diagnostic("warning", message)]

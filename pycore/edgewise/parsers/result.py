"""What every parser returns."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import islice
from typing import Protocol

from edgewise.base.diagnostics import Diagnostic
from edgewise.forests.forest import Forest
from edgewise.trees.tree import Tree

_SHOWN = 3
"""How many trees a result shows at the prompt and in a notebook."""


class Parses(Protocol):
    """A set of parses. A `Forest` is one, and so is a `TreeList`."""

    def count(self) -> int | float: ...

    def total_logprob(self) -> float | None: ...

    def trees(self) -> Iterator[Tree]: ...

    def tree_at(self, index: int) -> Tree: ...


@dataclass(frozen=True, repr=False)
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

    def verdict(self) -> str:
        """The count in words, such as "2 parses"."""
        if self.count is None:
            return "a parse found" if self.best else "no parse found"
        if self.count == math.inf:
            return "infinitely many parses"
        return f"{Decimal(self.count):f} parse{'s' * (self.count != 1)}"

    def _summary(self) -> tuple[str, list[Tree], list[str]]:
        """A heading, the first trees, and what else there is to say."""
        trees = list(islice(self.trees(), _SHOWN + 1))
        notes = ["…"] * (len(trees) > _SHOWN) + [str(found) for found in self.diagnostics]
        return f"{' '.join(self.tokens) or '(empty)'}: {self.verdict()}", trees[:_SHOWN], notes

    def __repr__(self) -> str:
        heading, trees, notes = self._summary()
        return "\n  ".join(
            [heading, *(f"{tree}  {_score(tree)}".rstrip() for tree in trees), *notes]
        )

    def _repr_html_(self) -> str:
        """For Jupyter."""
        from edgewise.trees.drawing import escaped, svg

        heading, trees, notes = self._summary()
        box = '<div style="max-width:100%;overflow-x:auto">'
        figures = "".join(f"{box}{svg(tree)}<div>{_score(tree)}</div></div>" for tree in trees)
        # The classes keep a notebook from reading "$ 5 and $ 6" as mathematics.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escaped(heading)}</b></p>'
            f'<div style="display:flex;flex-wrap:wrap;gap:1em">{figures}</div>'
            f"{''.join(f'<p>{escaped(note)}</p>' for note in notes)}</div>"
        )


def _score(tree: Tree) -> str:
    return "" if tree.logprob is None else f"log probability {tree.logprob:.6g}"


def order_warnings(result: Result) -> list[Diagnostic]:
    """Why a weighted grammar's trees do not come likeliest first, where they cannot."""
    if not (isinstance(result.parses, Forest) and result.parses.unbounded):
        return []
    message = "A cycle of weight above 1 leaves no likeliest tree, so the smallest come first."
    return [Diagnostic("warning", message)]

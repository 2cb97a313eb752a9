"""Parses that were found one by one, behind the interface of a forest."""

from collections.abc import Iterable, Iterator

from edgewise.base.diagnostics import InputError
from edgewise.base.equations import log_sum
from edgewise.trees.tree import Tree


class TreeList:
    """With weights, each tree must carry its `logprob`. The order is that of `Forest.trees`."""

    def __init__(self, trees: Iterable[Tree], weighted: bool) -> None:
        self.weighted = weighted
        self._trees = sorted(
            trees, key=lambda tree: (-round(tree.logprob or 0.0, 10), sum(1 for _ in tree.walk()))
        )

    def count(self) -> int:
        return len(self._trees)

    def total_logprob(self) -> float | None:
        return log_sum(tree.logprob or 0.0 for tree in self._trees) if self.weighted else None

    def trees(self) -> Iterator[Tree]:
        return iter(self._trees)

    def tree_at(self, index: int) -> Tree:
        if not 0 <= index < len(self._trees):
            raise InputError("There is no parse with that number.")
        return self._trees[index]

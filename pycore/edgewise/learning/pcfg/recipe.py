"""How a treebank's trees are prepared before their rules are counted."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import index

from edgewise.base.diagnostics import InputError
from edgewise.trees.reshaping import Side, Transform
from edgewise.trees.transforms import EMPTY_TAG, Child, rebuild, rooted, strip
from edgewise.trees.tree import Tree


@dataclass(frozen=True)
class Recipe:
    transform: Transform = field(default_factory=Transform)
    strip_function_tags: bool = True
    strip_empty_elements: bool = True

    def stripped(self, tree: Tree) -> Tree:
        """The tree as the transform receives it. It must have a word."""
        return self._strip(tree, self.strip_function_tags)

    def prepare(self, tree: Tree) -> Tree:
        unstripped = self._strip(tree, False) if self.transform.splits else None
        return self.transform.apply(self.stripped(tree), unstripped)

    def _strip(self, tree: Tree, function_tags: bool) -> Tree:
        empties = self.strip_empty_elements
        return rooted(strip(tree, function_tags=function_tags, empty_elements=empties) or tree)

    def for_counting(self, tree: Tree) -> Tree:
        """Prepared, with any empty elements truly empty: no sentence has *T* among its words."""
        if not self.strip_empty_elements:
            tree = next(node for node in rebuild(tree, _without_traces) if isinstance(node, Tree))
        return self.prepare(tree)


def _without_traces(node: Tree, children: list[Child]) -> Sequence[Child]:
    return (Tree(node.label, () if node.label == EMPTY_TAG else children),)


KLEIN_MANNING = Transform(binarize="right", vertical=2, horizontal=1, splits=True)


def transform_of(
    preset: str | None,
    collapse: bool,
    binarize: Side | None,
    vertical: int | None,
    horizontal: int | None,
) -> Transform:
    """The preset's, but for the settings that are given."""
    if preset not in (None, "klein-manning"):
        raise InputError(f"There is no preset {preset!r}. The only one is klein-manning.")
    if binarize not in (None, "left", "right"):
        raise InputError(f"Rules are binarized to the left or the right, not {binarize!r}.")
    base = KLEIN_MANNING if preset else Transform()
    return Transform(
        bool(collapse),
        binarize or base.binarize,
        base.vertical if vertical is None else index(vertical),
        base.horizontal if horizontal is None else index(horizontal),
        base.splits,
    )

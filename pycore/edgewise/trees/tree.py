"""The tree that parsers return and treebanks hold. Nothing here recurses: trees can be deep."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from edgewise.base.chains import Chained

Value = TypeVar("Value")

_ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-"})


class Tree(Chained):
    """A label over children, each a tree or a word. Treat it as immutable: subtrees are shared.

    `logprob` is the natural log of the tree's probability, or None without weights.
    Equality looks at labels and words only.
    """

    __slots__ = ("children", "label", "logprob")
    LINKS = ("children",)

    def __init__(
        self, label: str, children: Iterable[Tree | str] = (), logprob: float | None = None
    ) -> None:
        self.label = label
        self.children = tuple(children)
        self.logprob = logprob

    def walk(self) -> Iterator[Tree | str]:
        """Every subtree and word, parents first, left to right."""
        stack: list[Tree | str] = [self]
        while stack:
            node = stack.pop()
            yield node
            if isinstance(node, Tree):
                stack.extend(reversed(node.children))

    def subtrees(self) -> Iterator[Tree]:
        return (node for node in self.walk() if isinstance(node, Tree))

    def leaves(self) -> list[str]:
        return [node for node in self.walk() if isinstance(node, str)]

    def fold(
        self, word: Callable[[str], Value], phrase: Callable[[Tree, list[Value]], Value]
    ) -> Value:
        """Compute a value bottom-up. Words are visited left to right, children before parents."""
        stack: list[tuple[Tree, Iterator[Tree | str], list[Value]]] = [
            (self, iter(self.children), [])
        ]
        while True:
            tree, rest, values = stack[-1]
            for child in rest:
                if isinstance(child, Tree):
                    stack.append((child, iter(child.children), []))
                    break
                values.append(word(child))
            else:
                stack.pop()
                value = phrase(tree, values)
                if not stack:
                    return value
                stack[-1][2].append(value)

    def height(self) -> int:
        """The number of nodes on the longest path down, counting the word."""
        return self.fold(lambda _: 1, lambda _, heights: 1 + max(heights, default=0))

    def _shape(self) -> tuple[str | tuple[str, int], ...]:
        return tuple(n if isinstance(n, str) else (n.label, len(n.children)) for n in self.walk())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tree) and self._shape() == other._shape()

    def __hash__(self) -> int:
        return hash(self._shape())

    def __str__(self) -> str:
        """Penn brackets on one line. Parentheses in words and labels become -LRB- and -RRB-."""
        parts: list[str] = []
        stack: list[Tree | str | None] = [self]
        while stack:
            node = stack.pop()
            if node is None:
                parts.append(")")
            elif isinstance(node, str):
                parts.append(" " + node.translate(_ESCAPES))
            else:
                parts.append(" (" + node.label.translate(_ESCAPES))
                stack.append(None)
                stack.extend(reversed(node.children))
        return "".join(parts)[1:]

    def __repr__(self) -> str:
        return f"<Tree {self}>"

    def _repr_svg_(self) -> str:
        """For Jupyter."""
        from edgewise.trees.drawing import svg

        return svg(self)

    @staticmethod
    def from_nltk(tree: object) -> Tree:
        from edgewise.trees.nltk_forms import from_nltk

        return from_nltk(tree)

    def to_nltk(self) -> Any:
        """An nltk.Tree, which is a ProbabilisticTree where there is a `logprob`."""
        from edgewise.trees.nltk_forms import to_nltk

        return to_nltk(self)

"""Cleaning a treebank's trees, and reshaping them in ways that can be undone.

New labels follow NLTK: `S+VP` is a collapsed chain, `NP^<S>` is an NP under an S, and `NP|<JJ-NN>`
is the rest of an NP, beginning with JJ and NN. Markovization follows Klein and Manning (2003),
"Accurate Unlexicalized Parsing".
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from edgewise.base.diagnostics import InputError
from edgewise.trees.brackets import ROOT_LABELS
from edgewise.trees.tree import Tree

ROOT = "ROOT"
EMPTY_TAG = "-NONE-"
HIGHEST_ORDER = 9

Child = Tree | str


def is_preterminal(node: Child) -> bool:
    """Whether `node` is a part-of-speech tag over one word."""
    return isinstance(node, Tree) and len(node.children) == 1 and isinstance(node.children[0], str)


def name_of(node: Child) -> str:
    return node if isinstance(node, str) else node.label


def tagged_words(tree: Tree) -> list[tuple[str, str]]:
    """Each word, with the label of the node above it."""
    pairs = []
    stack: list[tuple[Child, str]] = [(tree, "")]
    while stack:
        node, above = stack.pop()
        if isinstance(node, str):
            pairs.append((node, above))
        else:
            stack.extend((child, node.label) for child in reversed(node.children))
    return pairs


def rebuild(tree: Tree, build: Callable[[Tree, list[Child]], Sequence[Child]]) -> Sequence[Child]:
    """Bottom-up, replace each node by the nodes that `build(node, new children)` gives."""
    replaced: Sequence[Child] = tree.fold(
        _alone, lambda node, parts: build(node, [child for part in parts for child in part])
    )
    return replaced


def _alone(word: str) -> Sequence[Child]:
    return (word,)


@lru_cache(maxsize=4096)
def category(label: str) -> str:
    """A label without function tags and indices: NP for NP-SBJ-1 or NP=2. -LRB- stays whole."""
    match = re.match(r"-[^-]+-(?=$|[-=])|.[^-=]*", label)
    return match.group() if match else label


def strip(tree: Tree, *, function_tags: bool = True, empty_elements: bool = True) -> Tree | None:
    """Remove function tags, and the phrases that hold no real word. None if nothing is left.

    Part-of-speech tags stay whole, since tag sets such as Brown's have hyphens of their own.
    """

    def build(node: Tree, children: list[Child]) -> Sequence[Child]:
        if empty_elements and (node.label == EMPTY_TAG or not children):
            return ()
        label = category(node.label) if function_tags and not is_preterminal(node) else node.label
        unchanged = len(children) == len(node.children) and all(
            new is old for new, old in zip(children, node.children, strict=True)
        )
        return (node if unchanged and label == node.label else Tree(label, children),)

    return next((node for node in rebuild(tree, build) if isinstance(node, Tree)), None)


def rooted(tree: Tree) -> Tree:
    """The tree under a node labelled ROOT, which replaces any other kind of root node."""
    if tree.label == ROOT:
        return tree
    return Tree(ROOT, tree.children if tree.label in ROOT_LABELS else (tree,))


def clean(tree: Tree) -> Tree | None:
    """The form that parsers learn from: stripped, and under ROOT. None if it has no words."""
    stripped = strip(tree)
    return stripped and rooted(stripped)


@dataclass(frozen=True)
class Transform:
    """A reshaping of trees. For every tree, `undo(apply(tree)) == tree`."""

    collapse: bool = False
    """Merge each chain of only children, apart from the root and the tags."""
    binarize: Literal["left", "right"] | None = None
    """The side to which long rules branch. A horizontal order alone implies "right"."""
    vertical: int = 1
    """How many generations a phrase's label names: 2 is parent annotation."""
    horizontal: int | None = None
    """How many sisters a binarized label remembers. None is all of them."""

    def __post_init__(self) -> None:
        for name, order, least in (
            ("vertical", self.vertical, 1),
            ("horizontal", self.horizontal, 0),
        ):
            if order is not None and not least <= order <= HIGHEST_ORDER:
                raise InputError(
                    f"The {name} order must be from {least} to {HIGHEST_ORDER}, not {order}."
                )

    @cached_property
    def side(self) -> Literal["left", "right"] | None:
        return self.binarize or (None if self.horizontal is None else "right")

    @cached_property
    def _escapes(self) -> dict[int, str]:
        """A treebank's own labels may hold our marks (P+D, ADVP|PRT), so those are escaped."""
        marks = "+" * self.collapse + "|" * bool(self.side) + "^" * (self.vertical > 1)
        return {ord(mark): f"%{ord(mark):X}" for mark in marks + "%"} if marks else {}

    def apply(self, tree: Tree) -> Tree:
        if not self._escapes:
            return tree
        label, children = self._merged(tree, is_root=True)
        stack: list[tuple[tuple[str, ...], Iterator[Child], list[Child], list[str]]]
        stack = [((label,), iter(children), [], [])]
        while True:
            lineage, rest, done, names = stack[-1]
            for child in rest:
                if isinstance(child, str) or is_preterminal(child):
                    name = name_of(child).translate(self._escapes)
                    names.append(name)
                    done.append(child if name == name_of(child) else _renamed(child, name))
                    continue
                label, children = self._merged(child, is_root=False)
                names.append(label)
                stack.append(((label, *lineage[: self.vertical - 1]), iter(children), [], []))
                break
            else:
                stack.pop()
                phrase = self._phrase(lineage, done, names)
                if not stack:
                    return phrase
                stack[-1][2].append(phrase)

    def _merged(self, node: Tree, *, is_root: bool) -> tuple[str, Sequence[Child]]:
        labels = [node.label]
        while self.collapse and not is_root and len(node.children) == 1:
            only = node.children[0]
            if isinstance(only, str) or is_preterminal(only):
                break
            node = only
            labels.append(node.label)
        return "+".join(label.translate(self._escapes) for label in labels), node.children

    def _phrase(self, lineage: tuple[str, ...], children: list[Child], names: list[str]) -> Tree:
        label, *ancestors = lineage
        context = f"^<{'-'.join(ancestors)}>" if ancestors else ""
        if self.side and len(children) > 2:
            size = len(children)
            order = min(size, _LONGEST_MEMORY if self.horizontal is None else self.horizontal)

            def part(sisters: list[str], left: Child, right: Child) -> Tree:
                return Tree(f"{label}|<{'-'.join(sisters)}>{context}", (left, right))

            if self.side == "right":
                rest = children[-1]
                for at in range(size - 2, 0, -1):
                    rest = part(names[at : at + order], children[at], rest)
                children = [children[0], rest]
            else:
                rest = children[0]
                for at in range(1, size - 1):
                    rest = part(names[max(0, at + 1 - order) : at + 1], rest, children[at])
                children = [rest, children[-1]]
        return Tree(label + context, children)

    def undo(self, tree: Tree) -> Tree:
        if not self._escapes:
            return tree

        def build(node: Tree, children: list[Child]) -> Sequence[Child]:
            label = node.label.partition("^")[0] if self.vertical > 1 else node.label
            if self.side and "|" in label and node is not tree:
                return children
            for part in reversed(label.split("+") if self.collapse else [label]):
                children = [Tree(_ESCAPED.sub(lambda m: chr(int(m[1], 16)), part), children)]
            return children

        top = rebuild(tree, build)[0]
        assert isinstance(top, Tree)
        return Tree(top.label, top.children, tree.logprob)


_ESCAPED = re.compile("%(25|2B|5E|7C)")
_LONGEST_MEMORY = 100
"""Even "all" sisters has a bound, or a node with n children would need n² characters of labels."""


def _renamed(node: Child, label: str) -> Child:
    return node if isinstance(node, str) else Tree(label, node.children)

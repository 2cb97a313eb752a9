"""Reshaping trees in ways that can be undone.

New labels follow NLTK: `S+VP` is a collapsed chain, `NP^<S>` is an NP under an S, and `NP|<JJ-NN>`
is the rest of an NP, beginning with JJ and NN. A further split is written `NP~base`. Markovization
follows Klein and Manning (2003), "Accurate Unlexicalized Parsing".
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from typing import Literal

from edgewise.base.diagnostics import InputError
from edgewise.trees.splits import split_marks
from edgewise.trees.transforms import Child, is_preterminal, rebuild
from edgewise.trees.tree import Tree

Side = Literal["left", "right"]

HIGHEST_ORDER = 9
_LONGEST_MEMORY = 100
"""Even "all" sisters has a bound, or a node with n children would need n² characters of labels."""
_ESCAPED = re.compile("%(25|2B|5E|7C|7E)")


@dataclass(slots=True)
class _Open:
    """A phrase whose children are being reshaped."""

    lineage: tuple[str, ...]
    """Its name, then those of the ancestors that its label will show."""
    mark: str
    rest: Iterator[Child]
    children: list[Child] = field(default_factory=list)
    names: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Transform:
    """A reshaping of trees. For every tree, `undo(apply(tree)) == tree`."""

    collapse: bool = False
    """Merge each chain of only children, apart from the root and the tags."""
    binarize: Side | None = None
    """The side to which long rules branch. A horizontal order alone implies "right"."""
    vertical: int = 1
    """How many generations a phrase's label names: 2 is parent annotation."""
    horizontal: int | None = None
    """How many sisters a binarized label remembers. None is all of them."""
    splits: bool = False
    """Add Klein and Manning's further splits."""

    def __post_init__(self) -> None:
        orders = ("vertical", self.vertical, 1), ("horizontal", self.horizontal, 0)
        for name, order, least in orders:
            if order is not None and not least <= order <= HIGHEST_ORDER:
                raise InputError(
                    f"The {name} order must be from {least} to {HIGHEST_ORDER}, not {order}."
                )

    @cached_property
    def side(self) -> Side | None:
        return self.binarize or (None if self.horizontal is None else "right")

    @cached_property
    def _escapes(self) -> dict[int, str]:
        """A treebank's own labels may hold our signs (P+D, ADVP|PRT), so those are escaped."""
        used = {"+": self.collapse, "|": self.side, "^": self.vertical > 1, "~": self.splits}
        signs = [sign for sign in used if used[sign]]
        return {ord(sign): f"%{ord(sign):X}" for sign in [*signs, "%"]} if signs else {}

    def apply(self, tree: Tree, unstripped: Tree | None = None) -> Tree:
        """`unstripped` is the same tree with its function tags, which one of the splits reads."""
        if not self._escapes:
            return tree
        marks = iter(split_marks(unstripped or tree)) if self.splits else repeat("")
        stack = [_Open((self._name(tree),), next(marks), iter(tree.children))]
        while True:
            top = stack[-1]
            for child in top.rest:
                if isinstance(child, str):
                    top.names.append(child.translate(self._escapes))
                    top.children.append(child)
                elif is_preterminal(child):
                    top.names.append(self._name(child))
                    label = top.names[-1] + next(marks)
                    top.children.append(Tree(label, child.children))
                else:
                    chain = self._chain(child)
                    top.names.append("+".join(map(self._name, chain)))
                    lineage = (top.names[-1], *top.lineage[: self.vertical - 1])
                    mark = "".join(next(marks) for _ in chain)
                    stack.append(_Open(lineage, mark, iter(chain[-1].children)))
                    break
            else:
                phrase = self._close(stack.pop())
                if not stack:
                    return phrase
                stack[-1].children.append(phrase)

    def _name(self, node: Tree) -> str:
        return node.label.translate(self._escapes)

    def _chain(self, node: Tree) -> list[Tree]:
        """The phrases that become one node, from `node` down."""
        chain = [node]
        while self.collapse and len(chain[-1].children) == 1:
            only = chain[-1].children[0]
            if isinstance(only, str) or is_preterminal(only):
                break
            chain.append(only)
        return chain

    def _close(self, phrase: _Open) -> Tree:
        name, *ancestors = phrase.lineage
        label, children, names = name + phrase.mark, phrase.children, phrase.names
        context = f"^<{'-'.join(ancestors)}>" if ancestors else ""
        if self.side and len(children) > 2:
            order = _LONGEST_MEMORY if self.horizontal is None else self.horizontal

            def part(sisters: list[str], left: Child, right: Child) -> Tree:
                return Tree(f"{label}|<{'-'.join(sisters)}>{context}", (left, right))

            if self.side == "right":
                rest = children[-1]
                for at in range(len(children) - 2, 0, -1):
                    rest = part(names[at : at + order], children[at], rest)
                children = [children[0], rest]
            else:
                rest = children[0]
                for at in range(1, len(children) - 1):
                    rest = part(names[max(0, at + 1 - order) : at + 1], rest, children[at])
                children = [rest, children[-1]]
        return Tree(label + context, children)

    def is_helper(self, label: str) -> bool:
        """Whether binarization made this label."""
        return bool(self.side) and "|" in label

    def originals(self, label: str) -> list[str]:
        """The labels, from the top down, that `label` stands for. None for a helper."""
        if not self._escapes:
            return [label]
        if self.is_helper(label):
            return []
        for sign, used in ("^", self.vertical > 1), ("~", self.splits):
            label = label.partition(sign)[0] if used else label
        parts = label.split("+") if self.collapse else [label]
        return [_ESCAPED.sub(lambda code: chr(int(code[1], 16)), part) for part in parts]

    def undo(self, tree: Tree) -> Tree:
        def build(node: Tree, children: list[Child]) -> Sequence[Child]:
            for label in reversed(self.originals(node.label)):
                children = [Tree(label, children)]
            return children

        top = rebuild(tree, build)[0]
        assert isinstance(top, Tree)
        return Tree(top.label, top.children, tree.logprob)

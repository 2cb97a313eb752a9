"""From a choice of derivation at each node to a tree."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, NamedTuple, TypeVar

from edgewise.base.diagnostics import InputError
from edgewise.forests.graph import Derivation, Node
from edgewise.grammars.rules import Word
from edgewise.trees.tree import Tree

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

Choose = Callable[[Node, Key], tuple[Derivation, Sequence[Key]]]
"""From a node and the key of one of its trees to its derivation and its children's keys."""

TREE_NODES = 1_000_000
"""Nested empty rules can double a tree's size again and again, so there has to be a limit."""


class _Built(NamedTuple):
    yields: tuple[Tree | str, ...]
    """What the node hands to its parent."""
    logprob: float
    size: int


def fold(
    root: tuple[Node, Key],
    choose: Choose[Key],
    combine: Callable[[Node, Derivation | None, list[Value]], Value],
    known: dict[tuple[Node, Key], Value],
) -> Value:
    """Compute a value bottom-up over one chosen tree. A word has no derivation."""
    chosen: dict[tuple[Node, Key], tuple[Derivation, list[tuple[Node, Key]]]] = {}
    stack = [root]
    while stack:
        node, key = top = stack.pop()
        if top in known:
            continue
        if isinstance(node[0], Word):
            known[top] = combine(node, None, [])
        elif top in chosen:
            derivation, below = chosen.pop(top)
            known[top] = combine(node, derivation, [known[child] for child in below])
        else:
            derivation, keys = choose(node, key)
            below = list(zip(derivation.children, keys, strict=True))
            chosen[top] = derivation, below
            stack += [top, *below]
    return known[root]


class Builder(Generic[Key]):
    """Builds trees, and shares the subtrees that they have in common."""

    def __init__(
        self, tokens: Sequence[str], choose: Choose[Key], weighted: bool, hidden: frozenset[str]
    ) -> None:
        self._tokens = tokens
        self._choose = choose
        self._weighted = weighted
        self._hidden = hidden
        self._known: dict[tuple[Node, Key], _Built] = {}

    def tree(self, root: Node, key: Key) -> Tree:
        """The root's tree of that key. The root is shown even if its label is hidden."""
        yields, logprob, _ = fold((root, key), self._choose, self._combine, self._known)
        if root[0] not in self._hidden and isinstance(yields[0], Tree):
            return yields[0]
        return Tree(str(root[0]), yields, logprob if self._weighted else None)

    def _combine(self, node: Node, derivation: Derivation | None, parts: list[_Built]) -> _Built:
        label, start, _ = node
        if derivation is None:
            return _Built((self._tokens[start],), 0.0, 1)
        children: tuple[Tree | str, ...] = ()
        logprob, size = derivation.logweight, 1
        for part in parts:
            children += part.yields
            logprob += part.logprob
            size += part.size
        if size > TREE_NODES:
            raise InputError(f"This parse has over {TREE_NODES:,} nodes, too many to build.")
        if isinstance(label, str) and label not in self._hidden:
            children = (Tree(label, children, logprob if self._weighted else None),)
        return _Built(children, logprob, size)

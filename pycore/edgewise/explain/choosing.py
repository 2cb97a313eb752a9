"""Walking a forest by its constituents, and picking a tree out of it by choices."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from edgewise.base.progress import checkpoint
from edgewise.forests.building import Builder
from edgewise.forests.forest import Forest
from edgewise.forests.graph import Derivation, Node
from edgewise.grammars.rules import Rule, Word
from edgewise.trees.tree import Tree

Choices = Mapping[Node, int]
"""For some constituents, the index of one of `Forest.analyses`. The others take their first."""

_Above = frozenset[Node] | None
"""A node's ancestors over the same span. None once one of them has come round again."""


class Constituent(NamedTuple):
    node: Node
    analyses: Sequence[Derivation]
    more: bool
    """Whether it has further analyses."""
    route: Choices
    """Choices above it that bring it into the tree."""


class Picked(NamedTuple):
    tree: Tree
    nodes: Sequence[tuple[Node, int]]
    """The tree's constituents in preorder, each with the analysis that it takes."""


def shown_rule(node: Node, analysis: Derivation) -> Rule:
    """The rule as a tree shows it, with helper categories dissolved."""
    symbols = [child[0] for child in analysis.children]
    return Rule(str(node[0]), tuple(s if isinstance(s, Word) else str(s) for s in symbols))


def constituent(forest: Forest, node: Node, limit: int, route: Choices) -> Constituent:
    checkpoint("Reading the forest")
    analyses = list(islice(forest.analyses(node), limit + 1))
    return Constituent(node, analyses[:limit], len(analyses) > limit, route)


def constituents(forest: Forest, limit: int) -> Iterator[Constituent]:
    """Breadth first from the root, lazily, through the first `limit` analyses of each."""
    queue: deque[tuple[Node, Choices]] = deque([(forest.root, {})] if forest.root else [])
    seen = {forest.root}
    while queue:
        node, route = queue.popleft()
        found = constituent(forest, node, limit, route)
        yield found
        for index, analysis in enumerate(found.analyses):
            onward = {**route, node: index} if len(found.analyses) > 1 else route
            for child in analysis.children:
                if isinstance(child[0], str) and child not in seen:
                    seen.add(child)
                    queue.append((child, onward))


def pick(forest: Forest, root: Node, choices: Choices) -> Picked:
    """A choice that leads round a cycle is followed once. Below that, all take their first."""
    taken: dict[tuple[Node, _Above], tuple[int, list[tuple[Node, _Above]]]] = {}

    def choose(node: Node, above: _Above) -> tuple[Derivation, list[_Above]]:
        checkpoint("Picking a tree")
        within = None if above is None or node in above else above | {node}
        analyses = list(islice(forest.analyses(node), choices.get(node, 0) + 1 if within else 1))
        children = analyses[-1].children
        keys = [frozenset() if within and c[1:] != node[1:] else within for c in children]
        taken[node, above] = len(analyses) - 1, list(zip(children, keys, strict=True))
        return analyses[-1], keys

    top: _Above = frozenset()
    tree = Builder(forest.tokens, choose, forest.weighted, forest.hidden).tree(root, top)
    nodes = []
    pending: list[tuple[Node, _Above]] = [(root, top)]
    while pending:
        if (visit := pending.pop()) in taken:
            nodes.append((visit[0], taken[visit][0]))
            pending += reversed(taken[visit][1])
    return Picked(tree, nodes)

"""A forest's derivations in order of cost, found lazily (Huang and Chiang's third algorithm).

A node's next derivation differs from one of its earlier ones in a single child, which takes its own
next derivation. Cycles need no care: a derivation can only contain earlier ones of the same node.
"""

from collections.abc import Callable
from heapq import heapify, heappop, heappush

from edgewise.forests.costs import Costs
from edgewise.forests.graph import Derivation, Expand, Node

_Candidate = tuple[float, int, tuple[int, ...]]
"""A cost, the index of one of the node's derivations, and the rank taken for each child."""


class _Queue:
    """One node's derivations: those ranked so far, and the candidates for the next rank."""

    __slots__ = ("candidates", "followed", "ranked")

    def __init__(self, candidates: list[_Candidate]) -> None:
        heapify(candidates)
        self.ranked = [heappop(candidates)]
        self.candidates = candidates
        self.followed = 0
        """How many of the ranked derivations have had their successors made candidates."""

    def settled(self, rank: int) -> bool:
        """Whether it is known what has this rank, if only that nothing has."""
        found = len(self.ranked)
        return rank < found or (self.followed == found and not self.candidates)


class Ranking:
    def __init__(
        self,
        expand: Expand,
        costs: Costs,
        least: Callable[[Node], float],
        fixed: Callable[[Node], bool],
    ) -> None:
        """`least` gives the cost of a node's best derivation. A `fixed` child takes no other."""
        self._fixed = fixed
        self._expand = expand
        self._costs = costs
        self._least = least
        self._queues: dict[Node, _Queue] = {}

    def choice(self, node: Node, rank: int) -> tuple[Derivation, tuple[int, ...]]:
        """The derivation of that rank, which must exist, and the ranks of its children."""
        _, index, ranks = self._queue(node).ranked[rank]
        return self._expand(node)[index], ranks

    def advance(self, root: Node, rank: int) -> bool:
        """Find the derivation of that rank, given all before it. False if there is none."""
        wanted = [(root, rank)]
        while wanted:
            node, wanted_rank = wanted[-1]
            queue = self._queue(node)
            if queue.settled(wanted_rank):
                wanted.pop()
                continue
            cost, index, ranks = queue.ranked[-1]
            children = self._expand(node)[index].children
            # Only children from the last one that has moved may move, so no candidate comes twice.
            first = max((place for place, taken in enumerate(ranks) if taken), default=0)
            moves = [
                (place, self._queue(children[place]), ranks[place] + 1)
                for place in range(first, len(children))
                if not self._fixed(children[place])
            ]
            unknown = [(children[place], to) for place, its, to in moves if not its.settled(to)]
            if unknown:
                wanted += unknown
                continue
            for place, its, to in moves:
                if to < len(its.ranked):
                    extra = its.ranked[to][0] - its.ranked[to - 1][0]
                    moved = (*ranks[:place], to, *ranks[place + 1 :])
                    heappush(queue.candidates, (cost + extra, index, moved))
            queue.followed += 1
            if queue.candidates:
                queue.ranked.append(heappop(queue.candidates))
        return rank < len(self._queue(root).ranked)

    def _queue(self, node: Node) -> _Queue:
        if node not in self._queues:
            self._queues[node] = _Queue(
                [
                    (
                        self._costs.of(node[0], logweight) + sum(map(self._least, children)),
                        index,
                        (0,) * len(children),
                    )
                    for index, (logweight, children, _) in enumerate(self._expand(node))
                ]
            )
        return self._queues[node]

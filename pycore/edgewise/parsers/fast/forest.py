"""The fast engine's forest. The count, the best tree and the total each skip the general passes."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from edgewise.forests.building import Builder
from edgewise.forests.costs import Costs
from edgewise.forests.forest import Forest
from edgewise.forests.graph import Derivation, Node
from edgewise.forests.passes import check_count
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.fast.chart import Chart
from edgewise.parsers.fast.lanes import LaneChart
from edgewise.parsers.fast.semirings import ENDLESS
from edgewise.parsers.fast.sentence import SentenceCharts, cheapest
from edgewise.trees.tree import Tree


class FastForest(Forest):
    def __init__(self, grammar: Grammar, tokens: Sequence[str]) -> None:
        self._charts = SentenceCharts(grammar, tokens)
        self._top: Node = (grammar.start, 0, len(tokens))
        super().__init__(
            tokens, None, self._charts.derivations, weighted=grammar.weighted, hidden=grammar.hidden
        )

    @property
    def root(self) -> Node | None:
        return None if self._charts.of_items.value(self._top) is None else self._top

    def count(self) -> int | float:
        return self._count

    def count_of(self, node: Node) -> int | float:
        count = self._count_chart.value(node) or 0
        return math.inf if count is ENDLESS else check_count(count)

    def total_logprob(self) -> float | None:
        return self._total if self.weighted else None

    def trees(self) -> Iterator[Tree]:
        if self._best:
            yield self._best
        yield from islice(super().trees(), 1 if self._best else 0, None)

    def _least_costs(self, costs: Costs) -> Callable[[Node], float] | None:
        chart = self._charts.of_costs
        return chart.value if chart else super()._least_costs(costs)

    @cached_property
    def _best(self) -> Tree | None:
        chart = self._charts.of_costs
        return best_tree(chart, self.tokens, self._top) if chart and self.root else None

    @cached_property
    def _count(self) -> int | float:
        trie = self._charts.trie
        # Under a treebank grammar nearly every parse has a category that can consist of itself.
        # Arithmetic with infinite counts is slow, and the best tree is usually wanted anyway.
        if trie.cycle_of and self.weighted:
            if not self.root:
                return 0
            subtrees = self._best.subtrees() if self._best else ()
            if any(trie.number[subtree.label] in trie.cycle_of for subtree in subtrees):
                return math.inf
        return self.count_of(self._top)

    @cached_property
    def _count_chart(self) -> Chart:
        return self._charts.of_counts()

    @cached_property
    def _total(self) -> float:
        return self._charts.total_logprob()


def best_tree(chart: Chart | LaneChart, tokens: Sequence[str], root: Node) -> Tree:
    """The cheapest tree of a node that is in a chart of costs."""

    def choose(node: Node, _: int) -> tuple[Derivation, Sequence[int]]:
        way = cheapest(chart, node)
        return way, (0,) * len(way.children)

    grammar = chart.trie.grammar
    return Builder(tokens, choose, grammar.weighted, grammar.hidden).tree(root, 0)

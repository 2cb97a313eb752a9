"""The charts of one sentence. Each question fills a chart of its own kind, and only when asked.

Derivations are not stored. They are read off any chart, for just the nodes that someone visits.
Besides constituents and words, the nodes are trie states: the first children of some rules.
"""

from collections.abc import Sequence
from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from functools import cached_property
from typing import cast

from edgewise.forests.costs import Costs
from edgewise.forests.graph import Derivation, Node
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers.fast.chart import Chart, Crowded
from edgewise.parsers.fast.lane_index import LaneIndex
from edgewise.parsers.fast.lanes import MOST_WORDS, LaneChart, TooCostly
from edgewise.parsers.fast.semirings import Counts, LeastCosts, Probabilities, Unbounded
from edgewise.parsers.fast.trie import ROOT, Trie
from edgewise.parsers.fast.weights import Weights

WIDE = Context(prec=19, Emin=MIN_EMIN, Emax=MAX_EMAX)

CROWD = 60
FEWEST_WORDS = 12
"""With so many items to a span, and so many words, `LaneChart` is faster than `Chart`."""

_CONVINCING = 3
"""After so many crowded sentences in a row, a grammar's others are taken to be crowded too."""


def count_weights(grammar: Grammar) -> Weights:
    return Weights(grammar.derived(Trie), Counts())


def cost_weights(grammar: Grammar) -> Weights:
    return Weights(grammar.derived(Trie), LeastCosts(Costs(grammar.weighted, grammar.hidden)))


def lane_index(grammar: Grammar) -> LaneIndex:
    return LaneIndex(grammar.derived(cost_weights))


def item_weights(grammar: Grammar) -> Weights:
    """The cheapest kind of chart that every grammar has, for when only its items matter."""
    if not grammar.weighted:
        return grammar.derived(cost_weights)
    return Weights(grammar.derived(Trie), LeastCosts(Costs(False, grammar.hidden)))


def float_probabilities(grammar: Grammar) -> Weights:
    return Weights(grammar.derived(Trie), Probabilities(float))


def decimal_probabilities(grammar: Grammar) -> Weights:
    return Weights(grammar.derived(Trie), Probabilities(Decimal))


class _CostCharts:
    """Chooses the faster chart of costs for each sentence. Both give the same parses.

    A grammar's size does not tell how crowded its charts are, but a sentence's first words do.
    """

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._crowded = 0

    @cached_property
    def _fits_lanes(self) -> bool:
        grammar = self._grammar
        return grammar.weighted and all(rule.rhs and rule.weight <= 1 for rule in grammar.rules)

    def of(self, words: Sequence[Word]) -> Chart | LaneChart:
        weights = self._grammar.derived(cost_weights)
        if FEWEST_WORDS <= len(words) <= MOST_WORDS and self._fits_lanes:
            if self._crowded < _CONVINCING:
                with suppress(Crowded):
                    chart = Chart(weights, words, crowd=CROWD)
                    self._crowded = 0
                    return chart
                self._crowded += 1
            with suppress(TooCostly):
                return LaneChart(self._grammar.derived(lane_index), words)
        return Chart(weights, words)


class SentenceCharts:
    def __init__(self, grammar: Grammar, tokens: Sequence[str]) -> None:
        self.grammar = grammar
        self.trie = grammar.derived(Trie)
        self.words = grammar.words_for(tokens)

    @cached_property
    def of_costs(self) -> Chart | LaneChart | None:
        """None if the chart has a cycle of weight above 1. The parses themselves may have none."""
        try:
            return self.grammar.derived(_CostCharts).of(self.words)
        except Unbounded:
            return None

    @cached_property
    def of_items(self) -> Chart | LaneChart:
        """Charts of all kinds hold the same parses, so this is the one that is usually wanted."""
        return self.of_costs or Chart(self.grammar.derived(item_weights), self.words)

    def of_counts(self) -> Chart:
        return Chart(self.grammar.derived(count_weights), self.words)

    def of_sums(self) -> Chart:
        """Its values are Decimals if floats are too narrow. Compute with them in `WIDE`."""
        with localcontext(WIDE):
            chart = Chart(self.grammar.derived(float_probabilities), self.words)
            if all(
                min(values.values()) > 1e-280 and max(values.values()) < 1e20
                for row in chart.rows
                for cell in row.values()
                for values in (cell.symbols, cell.states)
                if values
            ):
                return chart
            return Chart(self.grammar.derived(decimal_probabilities), self.words)

    def derivations(self, node: Node) -> list[Derivation]:
        return derivations(self.of_items, node)


def derivations(chart: Chart | LaneChart, node: Node) -> list[Derivation]:
    trie = chart.trie
    state, start, end = node
    if not isinstance(state, int):
        category = trie.number[cast(str, state)]
        rules, ended = trie.rules_of[category], chart.ended(category, start, end)
        return [_by_rule(rules[state], state, start, end) for state in sorted(ended)]
    parent, last = trie.parent[state], trie.symbols[trie.last[state]]
    if parent == ROOT:
        return [Derivation(0.0, ((last, start, end),))]
    return [
        Derivation(0.0, ((parent, start, split), (last, split, end)))
        for split in chart.splits(state, start, end)
    ]


def cheapest(chart: Chart | LaneChart, node: Node) -> Derivation:
    """In a chart of costs, the choice that `Ranking` makes first, without making all the others."""
    symbol, start, end = node
    if not isinstance(symbol, str):
        return min(derivations(chart, node), key=lambda way: sum(map(chart.value, way.children)))
    category = chart.trie.number[symbol]
    weights, ended = chart.weights.rules_of[category], chart.best_ended(category, start, end)
    _, state = min([(cost + weights[s], s) for s, cost in ended.items()])
    return _by_rule(chart.trie.rules_of[category][state], state, start, end)


def _by_rule(rule: Rule, state: int, start: int, end: int) -> Derivation:
    return Derivation(rule.logweight, ((state, start, end),) if rule.rhs else (), rule)

"""The charts of one sentence. Each question fills a chart of its own kind, and only when asked.

Derivations are not stored. They are read off any chart, for just the nodes that someone visits.
Besides constituents and words, the nodes are trie states: the first children of some rules.
"""

from collections import Counter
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
from edgewise.parsers.fast.totals import OutOfRange, crowded_total, suits_totals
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


class _Crowding:
    """Tells which sentences are too crowded for `Chart` to be the fastest way.

    A grammar's size does not tell how crowded its charts are, but a sentence's first words do.
    """

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._crowded: Counter[Weights] = Counter()

    @cached_property
    def _fits_lanes(self) -> bool:
        grammar = self._grammar
        return grammar.weighted and all(rule.rhs and rule.weight <= 1 for rule in grammar.rules)

    @cached_property
    def suits_totals(self) -> bool:
        return suits_totals(self._grammar.derived(lane_index))

    def chart(self, weights: Weights, words: Sequence[Word]) -> Chart | None:
        """None if the sentence is crowded, and fits lanes."""
        if not (FEWEST_WORDS <= len(words) <= MOST_WORDS and self._fits_lanes):
            return Chart(weights, words)
        if self._crowded[weights] < _CONVINCING:
            with suppress(Crowded):
                chart = Chart(weights, words, crowd=CROWD)
                self._crowded[weights] = 0
                return chart
            self._crowded[weights] += 1
        return None


class SentenceCharts:
    def __init__(self, grammar: Grammar, tokens: Sequence[str]) -> None:
        self.grammar = grammar
        self.trie = grammar.derived(Trie)
        self.words = grammar.words_for(tokens)

    @cached_property
    def of_costs(self) -> Chart | LaneChart | None:
        """None if the chart has a cycle of weight above 1. The parses themselves may have none."""
        grammar, words = self.grammar, self.words
        try:
            weights = grammar.derived(cost_weights)
            with suppress(TooCostly):
                chart = grammar.derived(_Crowding).chart(weights, words)
                return chart or LaneChart(grammar.derived(lane_index), words)
            return Chart(weights, words)
        except Unbounded:
            return None

    @cached_property
    def of_items(self) -> Chart | LaneChart:
        """Charts of all kinds hold the same parses, so this is the one that is usually wanted."""
        return self.of_costs or Chart(self.grammar.derived(item_weights), self.words)

    def of_counts(self) -> Chart:
        return Chart(self.grammar.derived(count_weights), self.words)

    def total_logprob(self) -> float:
        with localcontext(WIDE):
            return float(self._total().ln())

    def _total(self) -> Decimal:
        """In floats where they hold it, and otherwise in decimals."""
        grammar, words = self.grammar, self.words
        top = (grammar.start, 0, len(words))
        floats = grammar.derived(float_probabilities)
        crowding = grammar.derived(_Crowding)
        if not (chart := crowding.chart(floats, words)) and crowding.suits_totals:
            with suppress(OutOfRange):
                return crowded_total(grammar.derived(lane_index), floats, words)
        chart = chart or Chart(floats, words)
        if not all(
            min(values.values()) > 1e-280 and max(values.values()) < 1e20
            for row in chart.rows
            for cell in row.values()
            for values in (cell.symbols, cell.states)
            if values
        ):
            chart = Chart(grammar.derived(decimal_probabilities), words)
        return Decimal(chart.value(top) or 0)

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

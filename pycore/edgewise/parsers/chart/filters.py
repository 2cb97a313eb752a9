"""Filters, which turn away edges that cannot be part of a parse. After Moore (2000)."""

from collections.abc import Collection, Mapping, Sequence

from edgewise.grammars.analysis import direct_left_corners, nullable
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Symbol
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Dotted, Edge, Inference
from edgewise.parsers.chart.rules import InferenceRule, Inferences


def start_goals(chart: Chart) -> Inferences:
    """At position 0, the goal is the start symbol."""
    chart.goals[0].add(chart.rules.dummy.lhs)
    return _want(chart, chart.grammar.start, 0)


def new_goals(chart: Chart, waiting: Edge) -> Inferences:
    """[A → α • B β, i, j] makes B, and all that B can begin with, a goal at j."""
    if waiting.next in chart.goals[waiting.end] or not isinstance(waiting.next, str):
        return ()
    return _want(chart, waiting.next, waiting.end)


def _want(chart: Chart, category: str, position: int) -> Inferences:
    """Add goals, and give back the edges that were turned away for want of them.

    From left to right only empty rules lead to that, but it makes the filter safe in any order.
    """
    new = _reached(category, chart.grammar.derived(_Corners).below, chart.goals[position])
    chart.goals[position] |= new
    return [
        ([dotted for dotted in dotteds if dotted.lhs in new], start, end, left, right)
        for dotteds, start, end, left, right in chart.turned_away[position]
    ]


def wanted(chart: Chart, inference: Inference) -> Sequence[Dotted]:
    """Keep [A → α • β, i, j] only if A is a goal at i."""
    dotteds, start, _, left, right = inference
    if left and right:
        return dotteds  # It only carries on from an edge that was wanted.
    goals = chart.goals[start]
    kept = [dotted for dotted in dotteds if dotted.lhs in goals or not dotted.rule]
    if len(kept) < len(dotteds):
        chart.turned_away[start].append(inference)
    return kept


def look_ahead(chart: Chart) -> Inferences:
    """Note what can begin with each word. None is among them: a complete edge needs nothing."""
    above = chart.grammar.derived(_Corners).above
    begun = {word: {None, *_reached(word, above, set())} for word in set(chart.words)}
    chart.beginnings = [*(begun[word] for word in chart.words), {None}]
    chart.nullable = chart.grammar.derived(nullable)
    return ()


def continuable(chart: Chart, inference: Inference) -> Sequence[Dotted]:
    """Keep [A → α • β, i, j] only if β can begin with the word at j, or can be empty."""
    dotteds, _, end, _, _ = inference
    fitting, empty = chart.beginnings[end], chart.nullable
    if len(dotteds) == 1 and not empty:  # The usual case: one edge has moved its dot.
        return dotteds if dotteds[0].next in fitting else ()
    return [
        dotted
        for dotted in dotteds
        if dotted.next in fitting or (dotted.next in empty and _fits_later(dotted, fitting, empty))
    ]


def _fits_later(dotted: Dotted, fitting: Collection[Symbol | None], empty: Collection[str]) -> bool:
    while dotted.next not in fitting and dotted.next in empty:
        dotted = dotted.advanced
    return dotted.next in fitting


class _Corners:
    """The left-corner relation, one step at a time: down to categories, and up from any symbol."""

    def __init__(self, grammar: Grammar) -> None:
        self.below: dict[Symbol, set[Symbol]] = {}
        self.above: dict[Symbol, set[Symbol]] = {}
        for category, corners in grammar.derived(direct_left_corners).items():
            self.below[category] = {corner for corner in corners if isinstance(corner, str)}
            for corner in corners:
                self.above.setdefault(corner, set()).add(category)


def _reached(start: Symbol, steps: Mapping[Symbol, set[Symbol]], known: set[Symbol]) -> set[Symbol]:
    """What `start` leads to, apart from the `known`. Whole sets at a time are far quicker."""
    reached: set[Symbol] = set()
    layer = {start}
    while layer:
        reached |= layer
        layer = (
            set().union(*[steps[symbol] for symbol in layer if symbol in steps]) - reached - known
        )
    return reached


TOP_DOWN_FILTER = InferenceRule(
    "top-down-filter", axioms=start_goals, incomplete=new_goals, keeps=wanted
)
LOOKAHEAD = InferenceRule("lookahead", axioms=look_ahead, keeps=continuable)

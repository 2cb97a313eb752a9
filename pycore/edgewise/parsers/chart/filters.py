"""Filters, which turn away edges that cannot be part of a parse. After Moore (2000)."""

from collections.abc import Iterator

from edgewise.base.graphs import reach
from edgewise.grammars.analysis import direct_left_corners, nullable
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Symbol
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Edge, Inference
from edgewise.parsers.chart.rules import InferenceRule


def start_goals(chart: Chart) -> Iterator[Inference]:
    """At position 0, the goal is the start symbol."""
    return _want(chart, chart.grammar.start, 0)


def new_goals(chart: Chart, waiting: Edge) -> Iterator[Inference]:
    """[A → α • B β, i, j] makes B, and all that B can begin with, a goal at j."""
    if isinstance(waiting.next, str) and waiting.next not in chart.goals[waiting.end]:
        yield from _want(chart, waiting.next, waiting.end)


def _want(chart: Chart, category: str, position: int) -> Iterator[Inference]:
    """Add goals, and give back the edges that were turned away for want of them.

    From left to right only empty rules lead to that, but it makes the filter safe in any order.
    """
    goals, corners = chart.goals[position], chart.grammar.derived(direct_left_corners)
    goals.add(category)
    new = [category]
    for goal in new:
        for corner in corners.get(goal, ()):
            if isinstance(corner, str) and corner not in goals:
                goals.add(corner)
                new.append(corner)
    for goal in new:
        yield from chart.turned_away.pop((goal, position), ())


def is_unwanted(chart: Chart, inference: Inference) -> bool:
    """Refuse [A → α • β, i, j] unless A is a goal at i."""
    edge = inference[0]
    if edge.lhs in chart.goals[edge.start] or not edge.rule or edge.dotted is chart.rules.dummy:
        return False
    chart.turned_away.setdefault((edge.lhs, edge.start), []).append(inference)
    return True


def cannot_continue(chart: Chart, inference: Inference) -> bool:
    """Refuse [A → α • β, i, j] unless β can begin with the word at j, or can be empty."""
    edge = inference[0]
    if edge.next is None:
        return False
    word = chart.word_at(edge.end)
    if word not in chart.beginnings:
        begun = chart.grammar.derived(_begun_by)
        chart.beginnings[word] = reach([word] if word else [], lambda s: begun.get(s, ()))
    dotted, empty = edge.dotted, chart.grammar.derived(nullable)
    while dotted.next is not None and dotted.next not in chart.beginnings[word]:
        if dotted.next not in empty:
            return True
        dotted = dotted.advanced
    return False


def _begun_by(grammar: Grammar) -> dict[Symbol, list[Symbol]]:
    """For each symbol, the categories that have a rule which can begin with it."""
    begun: dict[Symbol, list[Symbol]] = {}
    for category, corners in grammar.derived(direct_left_corners).items():
        for corner in corners:
            begun.setdefault(corner, []).append(category)
    return begun


TOP_DOWN_FILTER = InferenceRule(
    "top-down-filter", axioms=start_goals, incomplete=new_goals, refuses=is_unwanted
)
LOOKAHEAD = InferenceRule("lookahead", refuses=cannot_continue)

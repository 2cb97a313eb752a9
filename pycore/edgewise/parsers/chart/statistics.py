"""How much work a strategy does on a sentence, and how much of it was needed."""

from collections.abc import Sequence
from typing import NamedTuple

from edgewise.grammars.grammar import Grammar
from edgewise.parsers.chart.events import Event
from edgewise.parsers.chart.forest import used_edges
from edgewise.parsers.chart.loop import ChartParser
from edgewise.parsers.chart.outcome import result_of
from edgewise.parsers.chart.strategies import strategy_for
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


class Statistics(NamedTuple):
    steps: int
    edges: int
    """The edges that entered the chart, which is also the items popped from the agenda."""
    used: int
    """Those that some parse is built from."""
    first_parse: int | None
    """The step, from 1, at which the first parse entered the chart."""
    result: Result


def statistics(
    algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options
) -> Statistics:
    parses: list[int] = []

    def watch(event: Event) -> None:
        fate, edge, *_ = event
        whole = edge.start == 0 and edge.end == len(tokens) and edge.next is None
        if whole and fate == "added" and edge.lhs == grammar.start:
            parses.append(parser.steps)

    parser = ChartParser(strategy_for(algorithm, grammar, tokens, options), grammar, tokens, watch)
    parser.run()
    edges = parser.chart.edges
    used = used_edges(parser.forest, edges)
    first = parses[0] if parses else None
    return Statistics(parser.steps, len(edges), len(used), first, result_of(algorithm, parser))

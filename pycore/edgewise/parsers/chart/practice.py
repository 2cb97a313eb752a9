"""Judging a student's next edge.

The agenda holds just the edges that follow from the chart in one step and are not yet in it, so an
answer is licensed exactly when it is on the agenda. The rest of this module says why one is not.
"""

from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.limits import TRACE_STEPS
from edgewise.grammars.rules import Word
from edgewise.parsers.chart.answers import read_edge
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Dotted, Edge
from edgewise.parsers.chart.trace import TracedParser

_FILTERS = {
    "top-down-filter": "nothing that is wanted at {start} can begin with {lhs}",
    "lookahead": "what it needs next cannot begin with what comes after {end}",
    "estimate": "its estimate is 0: no parse of this sentence can use it",
}


class Judgement(NamedTuple):
    edge: Edge | None
    """The answer if it is licensed. If not, the licensed edge most like it, for a hint."""
    reason: str = ""
    """Why the answer is wrong. Empty if it is right."""


def judge(parser: TracedParser, text: str, start: int, end: int) -> Judgement:
    """Positions in the text count before `start` and `end`."""
    licensed = list(parser.agenda.queue)
    try:
        dotted, written_start, written_end = read_edge(parser.chart.grammar, text)
    except InputError as error:
        return Judgement(licensed[0] if licensed else None, error.diagnostics[0].message)
    span = (
        start if written_start is None else written_start,
        end if written_end is None else written_end,
    )

    def likeness(edge: Edge) -> tuple[bool, ...]:
        placed = (edge.start, edge.end) == span
        return edge.dotted is dotted, edge.rule == dotted.rule, placed, edge.lhs == dotted.lhs

    nearest = max(licensed, key=likeness, default=None)
    if nearest and all(likeness(nearest)):
        return Judgement(nearest)
    return Judgement(nearest, why_not(parser, dotted, *span))


def why_not(parser: TracedParser, dotted: Dotted, start: int, end: int) -> str:
    """Why an edge that is not on the agenda does not follow from the chart."""
    chart = parser.chart
    if dotted.rule == chart.rules.dummy.rule:
        return "The dummy state is given. Its completion is the verdict, not a state."
    if not 0 <= start <= end <= len(chart.words):
        return f"An edge runs forwards, between the positions 0 and {len(chart.words)}."
    if chart.get(dotted, start, end):
        return "That edge is in the chart already."
    for event in parser.events[:TRACE_STEPS]:
        edge, pruning = event.edge, event.pruning
        same_span = (edge.start, edge.end) == (start, end)
        if pruning and same_span and dotted in (edge.dotted, *pruning.others):
            why = _FILTERS[pruning.reason].format(start=start, end=end, lhs=dotted.lhs)
            return f"That edge is turned away, because {why}."
    names = {rule.id for rule in parser.rules}
    if dotted.dot == 0:
        return _why_not_predicted(chart, names, dotted, start, end)
    return _why_not_advanced(chart, names, dotted, start, end)


def _why_not_predicted(chart: Chart, names: set[str], dotted: Dotted, start: int, end: int) -> str:
    if start != end:
        return "With the dot at the front nothing is found yet, so the edge ends where it starts."
    if "predictor" in names and is_lexical(dotted):
        return "A part of speech is not predicted: the scanner takes it straight from the word."
    if names & {"expand", "predictor"}:
        return f"No edge in the chart needs {dotted.lhs} at {start}."
    if "predict" in names:
        return f"The chart has no complete {dotted.next} that starts at {start}."
    return "This strategy makes no edge with the dot at the front: it starts from what is found."


def _why_not_advanced(chart: Chart, names: set[str], dotted: Dotted, start: int, end: int) -> str:
    before, symbol = dotted.previous, dotted.previous.next
    assert symbol is not None
    if isinstance(symbol, Word):
        if start == end or chart.words[end - 1] != symbol:
            return f"The word that ends at {end} is not {symbol}."
        splits = [end - 1]
    else:
        splits = [k for k in range(start, end + 1) if (symbol, k, end) in chart.constituents]
    if dotted.dot == 1:
        if start not in splits:
            return f"The dot has passed {symbol}, but the chart has none over {start}–{end}."
        splits = [start]
    if not splits:
        return f"The dot has passed {symbol}, but no complete one in that span ends at {end}."
    if "scanner" in names and is_lexical(dotted):
        return f"No edge in the chart needs {dotted.lhs} at {start}."
    if not any(chart.get(before, start, split) for split in splits):
        needed = f"{before} ({start}–{splits[0]})"
        return f"{symbol} does span {splits[0]}–{end}, but {needed} is not in the chart to take it."
    return "None of this strategy's inference rules puts those two edges together."


def is_lexical(dotted: Dotted) -> bool:
    return bool(dotted.rule and len(dotted.rule.rhs) == 1 and isinstance(dotted.rule.rhs[0], Word))

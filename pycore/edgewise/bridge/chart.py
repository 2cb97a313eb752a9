"""The chart parsers' traces, whether run or driven, and what their views need besides."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.limits import TRACE_STEPS
from edgewise.bridge.grammar import Problem, Source, load_grammar, load_problem
from edgewise.bridge.methods import method
from edgewise.grammars.analysis import direct_left_corners, left_corners, nullable
from edgewise.grammars.rules import Word
from edgewise.parsers import registry
from edgewise.parsers.chart.driving import DrivenAgenda, drive
from edgewise.parsers.chart.objections import objection
from edgewise.parsers.chart.outcome import result_of
from edgewise.parsers.chart.practice import judge
from edgewise.parsers.chart.strategy import Strategy
from edgewise.parsers.chart.trace import ChartTrace, TracedParser, trace_of
from edgewise.parsers.options import Options

Ending = Literal["exhausted", "enough", "limit", "unfinished"]

_CORNER_ROWS = 200
_CORNERS_IN_A_ROW = 24


class ChartSettings(TypedDict, total=False):
    order: Literal["queue", "stack"]
    packing: bool
    beam: int | None
    stop_after: int | None
    seed: int
    inference_rules: list[str] | None
    moves: list[str]
    """See parsers/chart/driving.py. Without any, the strategy runs by itself."""


class ChartRequest(Problem, ChartSettings):
    algorithm: str


class RuleChoice(TypedDict):
    edge: int
    rule: str


class ChartRun(ChartTrace):
    ending: Ending
    notes: Sequence[Diagnostic]
    move_ends: list[int]
    choices: list[RuleChoice]


class EdgeJudgement(TypedDict):
    edge: int | None
    """The answer if it is right, or else an edge to hint at."""
    reason: str
    """Empty if the answer is right."""


class RuleJudgement(TypedDict):
    reason: str
    """Why the rule infers nothing. Empty if it applies."""


class CornerRow(TypedDict):
    category: str
    direct: list[str]
    """The categories that one of its own rules can begin with."""
    indirect: list[str]
    words: list[str]
    more_categories: int
    more_words: int
    empty: bool


class CornerTable(TypedDict):
    rows: list[CornerRow]
    total: int


def parser_for(request: ChartRequest) -> TracedParser:
    strategy = registry.of_kind(request["algorithm"], Strategy)
    grammar, sentence = load_problem(request)
    options = Options(
        order=request.get("order"),
        packing=request.get("packing", True),
        beam=request.get("beam"),
        stop_after=request.get("stop_after"),
        seed=request.get("seed", 0),
        inference_rules=request.get("inference_rules"),
    )
    return TracedParser(strategy, grammar, sentence.tokens, options)


def run(parser: TracedParser, moves: list[str]) -> DrivenAgenda | None:
    """The page has its results from the fast engine, so a run that outlasts the trace goes on
    only if there is a verdict to give on it: on a beam, a composed strategy or unpacked edges."""
    if moves:
        return drive(parser, moves)
    if not (parser.agenda.policy.beam or parser.composed or not parser.chart.packing):
        parser.agenda.until = TRACE_STEPS + 1
    parser.run()
    return None


@method
def trace(request: ChartRequest) -> ChartRun:
    with collector_paused():  # Until the chart is freed, or the collector would search it all.
        return chart_run(parser_for(request), request.get("moves", []))


def chart_run(parser: TracedParser, moves: list[str]) -> ChartRun:
    driven = run(parser, moves)
    move_ends, choices = (driven.move_ends, _choices(parser, driven)) if driven else ([], [])
    notes: list[Diagnostic] = []
    if len(move_ends) < len(moves) and not parser.limit:
        message = f"Move {len(move_ends) + 1} cannot be made, so the drive stops before it."
        notes.append(Diagnostic("warning", message))
    ending = _ending(parser, has_choices=bool(choices))
    if ending != "unfinished":
        notes += result_of(parser).diagnostics
    return {
        **trace_of(parser),
        "ending": ending,
        "notes": notes,
        "move_ends": move_ends,
        "choices": choices,
    }


def _choices(parser: TracedParser, agenda: DrivenAgenda) -> list[RuleChoice]:
    numbers = {edge: number for number, edge in enumerate(parser.edges())}
    return [
        {"edge": numbers[edge], "rule": rule} for edge, rule in agenda.choices() if edge in numbers
    ]


def _ending(parser: TracedParser, has_choices: bool) -> Ending:
    if parser.limit:
        return "limit"
    if parser.agenda.has_enough_parses():
        return "enough"
    return "unfinished" if parser.agenda.queue.size or has_choices else "exhausted"


@method
def check(request: ChartRequest, *, text: str, span: tuple[int, int]) -> EdgeJudgement:
    parser = parser_for(request)
    drive(parser, request.get("moves", []))
    edge, reason = judge(parser, text, *span)
    edges = parser.edges()
    return {"edge": edges.index(edge) if edge and edge in edges else None, "reason": reason}


@method
def try_rule(request: ChartRequest, *, edge: int, rule: str) -> RuleJudgement:
    parser = parser_for(request)
    agenda = drive(parser, request.get("moves", []))
    edges, rules = parser.edges(), {it.id: it for it in parser.rules if not it.keeps}
    if rule not in rules or not 0 <= edge < len(edges):
        raise InputError(f"This run has no edge {edge}, or no inference rule {rule!r}.")
    return {"reason": objection(agenda, edges[edge], rules[rule])}


@method
def corners(source: Source, *, wanted: list[str]) -> CornerTable:
    """The `wanted` categories are listed first, where there are too many to list all."""
    grammar = load_grammar(source)
    order = {category: number for number, category in enumerate(grammar.by_lhs)}
    listed = list(order)
    if len(listed) > _CORNER_ROWS:
        wanted = [category for category in wanted if category in order]
        listed = list(dict.fromkeys(wanted + listed))[:_CORNER_ROWS]

    def row(category: str) -> CornerRow:
        every = grammar.derived(left_corners)[category]
        own = grammar.derived(direct_left_corners)[category]
        words = sorted(symbol.text for symbol in every if isinstance(symbol, Word))
        names = sorted(
            (s for s in every if isinstance(s, str) and (s != category or s in own)),
            key=lambda name: (name not in own, order.get(name, len(order)), name),
        )
        return {
            "category": category,
            "direct": [name for name in names[:_CORNERS_IN_A_ROW] if name in own],
            "indirect": [name for name in names[:_CORNERS_IN_A_ROW] if name not in own],
            "words": words[:_CORNERS_IN_A_ROW],
            "more_categories": len(names[_CORNERS_IN_A_ROW:]),
            "more_words": len(words[_CORNERS_IN_A_ROW:]),
            "empty": category in grammar.derived(nullable),
        }

    return {"rows": [row(category) for category in listed], "total": len(order)}

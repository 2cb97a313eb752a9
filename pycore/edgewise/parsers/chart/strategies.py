"""A strategy is a list of inference rules and an agenda order. These are the named ones."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from edgewise.base.diagnostics import InputError
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.chart import filters, rules
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Dotted, Edge, Inference
from edgewise.parsers.chart.estimate import Estimate
from edgewise.parsers.chart.rules import InferenceRule
from edgewise.parsers.options import Options

Priority = Callable[[Edge], float]
OwnRule = Callable[[Chart, Edge], Iterable[Edge]]

MOST_PARSES_TO_STOP_AT = 1_000

_LEFT_CORNER = (rules.INITIALISE_WORDS, rules.PROPOSE, rules.COMBINE)
RULES_OF: dict[str, Sequence[InferenceRule]] = {
    "bottom-up": (rules.INITIALISE_WORDS, rules.PREDICT, rules.FUNDAMENTAL),
    "top-down": (rules.INITIALISE_START, rules.EXPAND, rules.MATCH, rules.FUNDAMENTAL),
    "earley": (rules.DUMMY_START, rules.PREDICTOR, rules.SCANNER, rules.COMPLETER),
    "left-corner": _LEFT_CORNER,
    "filtered-left-corner": (*_LEFT_CORNER, filters.TOP_DOWN_FILTER, filters.LOOKAHEAD),
    "best-first": _LEFT_CORNER,
    "longest-first": _LEFT_CORNER,
    "random": _LEFT_CORNER,
    "astar": _LEFT_CORNER,
}
PROBABILISTIC = ("best-first", "longest-first", "random", "astar")
BY_NAME = {rule.name: rule for named in RULES_OF.values() for rule in named}


@dataclass(frozen=True)
class Strategy:
    rules: Sequence[InferenceRule]
    priority: Priority | None = None
    """Lowest first. Without one, the agenda is a plain queue or stack."""
    stack: bool = False
    packing: bool = True
    composed: bool = False
    """Whether the rules are the user's choice, and so may miss parses or repeat each other."""
    scored: bool = False
    by_cost: bool = False
    """Whether no parse that uses an edge costs less than the edge's priority."""
    beam: int | None = None
    stop_after: int | None = None


def strategy_for(
    algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options
) -> Strategy:
    chosen = options.inference_rules
    inference_rules = list(RULES_OF[algorithm] if chosen is None else _compose(chosen))
    stop_after = options.stop_after
    if stop_after and stop_after > MOST_PARSES_TO_STOP_AT:
        raise InputError(
            f"A chart parser can stop at up to {MOST_PARSES_TO_STOP_AT:,} parses, not at "
            f"{stop_after:,}. Let it run to exhaustion to get them all."
        )

    priority: Priority | None = None
    if algorithm in ("earley", "filtered-left-corner"):
        priority = _left_to_right
    elif algorithm == "best-first":
        priority = _cost
    elif algorithm == "longest-first":
        priority = _longest
    elif algorithm == "random":
        priority = _shuffled(options.seed)
    elif algorithm == "astar":
        estimate = Estimate(grammar, grammar.words_for(tokens))
        priority = _estimated_cost(estimate)
        inference_rules.append(_hopeful(estimate))

    by_cost = algorithm in ("best-first", "astar") and not options.priority and not gains(grammar)
    if algorithm == "astar":
        stop_after = (stop_after or 1) if by_cost else None
    return Strategy(
        inference_rules,
        _checked(options.priority) if options.priority else priority,
        stack=options.order == "stack",
        packing=options.packing,
        composed=chosen is not None,
        scored=algorithm in PROBABILISTIC,
        by_cost=by_cost,
        beam=options.beam if algorithm in PROBABILISTIC else None,
        stop_after=stop_after,
    )


def gains(grammar: Grammar) -> bool:
    """Whether a weight is above 1, so that an edge can be likelier than its parts."""
    return any(rule.weight > 1 for rule in grammar.rules)


def _left_to_right(edge: Edge) -> float:
    return edge.end


def _cost(edge: Edge) -> float:
    return -edge.score


def _longest(edge: Edge) -> float:
    return edge.start - edge.end


def _shuffled(seed: int) -> Priority:
    random, drawn = Random(seed), dict[Edge, float]()
    return lambda edge: drawn.setdefault(edge, random.random())


def _estimated_cost(estimate: Estimate) -> Priority:
    return lambda edge: -(edge.score + estimate(edge.dotted, edge.start, edge.end))


def _hopeful(estimate: Estimate) -> InferenceRule:
    """An edge whose estimate is 0 would never leave the agenda, so it need not join it."""

    def keeps(_: Chart, inference: Inference) -> list[Dotted]:
        dotteds, start, end, _left, _right = inference
        return [dotted for dotted in dotteds if estimate(dotted, start, end) > -math.inf]

    return InferenceRule("estimate", keeps=keeps)


def _checked(priority: Priority) -> Priority:
    def checked(edge: Edge) -> float:
        value = priority(edge)
        if not isinstance(value, int | float) or math.isnan(value):
            raise InputError(f"A priority must be a number, but that of {edge} is {value!r}.")
        return value

    return checked


def _compose(chosen: Iterable[str | OwnRule]) -> Iterator[InferenceRule]:
    for rule in dict.fromkeys([chosen] if isinstance(chosen, str) else chosen):
        if callable(rule):
            yield _own_rule(rule)
        elif rule in BY_NAME:
            yield BY_NAME[rule]
        else:
            raise InputError(f"There is no inference rule {rule!r}. Use {', '.join(BY_NAME)}.")


def _own_rule(function: OwnRule) -> InferenceRule:
    """A user's rule gives bare edges. Their premises are looked up, which also keeps it sound."""
    name = getattr(function, "__name__", "own rule")

    def infer(chart: Chart, trigger: Edge) -> list[Inference]:
        return [
            ([edge.dotted], edge.start, edge.end, left, right)
            for edge in function(chart, trigger) or ()
            for left, right in premises(chart, edge, trigger)
        ]

    def premises(chart: Chart, edge: Edge, trigger: Edge) -> list[tuple[Edge | None, Edge | None]]:
        if not isinstance(edge, Edge):
            raise InputError(f"The inference rule {name} gave {edge!r}, which is not an edge.")
        if edge.rule and 0 <= edge.start <= edge.end <= len(chart.words):
            if edge.dot == 0 and edge.start == edge.end:
                return [(None, trigger) if trigger.next is None else (trigger, None)]
            if edge.dot and (splits := list(chart.splits(edge.dotted, edge.start, edge.end))):
                return [chart.premises(edge, split) for split in splits]
        raise InputError(
            f"The inference rule {name} gave {edge}, which does not follow from the chart."
        )

    return InferenceRule(name, complete=infer, incomplete=infer)

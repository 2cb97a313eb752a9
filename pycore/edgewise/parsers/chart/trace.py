"""A run's events as parallel arrays, which is how the page receives them."""

from collections.abc import Sequence
from typing import NamedTuple, TypedDict, get_args

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Symbol, Word
from edgewise.parsers.chart.edges import Edge
from edgewise.parsers.chart.events import Fate, Recorder
from edgewise.parsers.chart.forest import forest_of, used_edges
from edgewise.parsers.chart.loop import ChartParser
from edgewise.parsers.chart.outcome import result_of
from edgewise.parsers.chart.strategies import strategy_for
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


class Production(TypedDict):
    lhs: int
    rhs: list[int]
    weight: float
    line: int | None


class EdgeColumns(TypedDict):
    production: list[int]
    """-1 for a word."""
    dot: list[int]
    start: list[int]
    end: list[int]
    used: list[int]
    """The edges that some parse is built from."""


class StepColumns(TypedDict):
    fate: list[int]
    """An index into `fates`."""
    edge: list[int]
    rule: list[int]
    """An index into `names`."""
    left: list[int]
    """An edge, or -1. So is `right`."""
    right: list[int]
    reason: list[int]
    """An index into `names`."""
    score: list[float]
    """Empty unless the agenda is probabilistic."""
    priority: list[float]
    """Empty if the agenda is a plain queue or stack."""


class ChartTrace(TypedDict):
    algorithm: str
    tokens: list[str]
    rules: list[str]
    """The strategy's inference rules."""
    stack: bool
    packing: bool
    weighted: bool
    symbols: list[str]
    words: list[int]
    """The symbols that are words."""
    token_symbols: list[int]
    start_symbol: int
    dummy: int
    """The production of Earley's start state, or -1."""
    productions: list[Production]
    fates: list[Fate]
    names: list[str]
    edges: EdgeColumns
    steps: StepColumns
    total_steps: int
    """More than there are in `steps` if the trace was cut short."""


class Recording(NamedTuple):
    result: Result
    trace: ChartTrace


def record(algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options) -> Recording:
    recorder = Recorder()
    strategy = strategy_for(algorithm, grammar, tokens, options)
    parser = ChartParser(strategy, grammar, tokens, recorder)
    parser.run()
    return Recording(result_of(algorithm, parser), trace_of(algorithm, parser, recorder))


def trace_of(algorithm: str, parser: ChartParser, recorder: Recorder) -> ChartTrace:
    chart, strategy, events = parser.chart, parser.strategy, recorder.events
    edges = recorder.edges()
    numbers: dict[Edge | None, int] = dict(zip(edges, range(len(edges)), strict=True))
    numbers[None] = -1
    fates = {fate: number for number, fate in enumerate(get_args(Fate))}
    rules = [rule.name for rule in strategy.rules]
    names = {name: number for number, name in enumerate(dict.fromkeys(["", "beam", *rules]))}

    symbols: dict[Symbol, int] = {}

    def symbol(name: Symbol) -> int:
        return symbols.setdefault(name, len(symbols))

    used_rules = {edge.dotted.number: edge.dotted.rule for edge in edges}
    production_of = {-1: -1}
    productions: list[Production] = []
    for number, rule in used_rules.items():
        if rule:
            production_of[number] = len(productions)
            place = chart.grammar.places.get(rule)
            productions.append(
                {
                    "lhs": symbol(rule.lhs),
                    "rhs": [symbol(name) for name in rule.rhs],
                    "weight": rule.weight,
                    "line": place.line if place else None,
                }
            )
    token_symbols = [symbol(word) for word in chart.words]
    start_symbol = symbol(chart.grammar.start)

    return {
        "algorithm": algorithm,
        "tokens": list(chart.tokens),
        "rules": rules,
        "stack": strategy.stack,
        "packing": strategy.packing,
        "weighted": chart.grammar.weighted,
        "symbols": [name.text if isinstance(name, Word) else name for name in symbols],
        "words": [number for name, number in symbols.items() if isinstance(name, Word)],
        "token_symbols": token_symbols,
        "start_symbol": start_symbol,
        "dummy": production_of.get(chart.rules.dummy.number, -1),
        "productions": productions,
        "fates": list(fates),
        "names": list(names),
        "edges": {
            "production": [production_of[edge.dotted.number] for edge in edges],
            "dot": [edge.dotted.dot for edge in edges],
            "start": [edge.start for edge in edges],
            "end": [edge.end for edge in edges],
            "used": [numbers[edge] for edge in used_edges(forest_of(chart), edges)],
        },
        "steps": {
            "fate": [fates[event.fate] for event in events],
            "edge": [numbers[event.edge] for event in events],
            "rule": [names[event.rule] for event in events],
            "left": [numbers[event.left] for event in events],
            "right": [numbers[event.right] for event in events],
            "reason": [names[event.reason] for event in events],
            "score": [event.score for event in events] if strategy.scored else [],
            "priority": [event.priority for event in events] if strategy.priority else [],
        },
        "total_steps": parser.steps,
    }

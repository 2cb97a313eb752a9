"""A run's events as parallel arrays, which is how the page receives them."""

from collections.abc import Sequence
from itertools import chain, islice
from typing import NamedTuple, TypedDict, get_args

from edgewise.base.collector import collector_paused
from edgewise.base.limits import TRACE_STEPS
from edgewise.base.progress import checkpoint
from edgewise.grammars.analysis import categories
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Symbol, Word
from edgewise.parsers.chart.edges import DottedRules, Edge
from edgewise.parsers.chart.events import Event, Fate, Pruning
from edgewise.parsers.chart.forest import used_edges
from edgewise.parsers.chart.loop import ChartParser
from edgewise.parsers.chart.outcome import result_of
from edgewise.parsers.chart.strategies import strategy_for
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


class Production(TypedDict):
    number: int
    """How edges refer to it."""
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
    score: list[float]
    """Empty unless the agenda is probabilistic."""
    priority: list[float]
    """Empty if the agenda is a plain queue or stack."""


class PrunedColumns(TypedDict):
    step: list[int]
    """An index into the steps' columns."""
    reason: list[str]
    count: list[int]
    others: list[int]
    """The productions of the further edges that went in each step, one step after another. They
    have the dot and span of the step's own edge. There are at most as many as steps can be."""


class ChartTrace(TypedDict):
    algorithm: str
    tokens: list[str]
    rules: list[str]
    """The strategy's inference rules."""
    stack: bool
    packing: bool
    weighted: bool
    symbols: list[str]
    first_word: int
    """The symbols from this one on are words."""
    token_symbols: list[int]
    start_symbol: int
    dummy: int
    """The production of Earley's start state."""
    productions: list[Production]
    """Those that the trace mentions."""
    fates: list[Fate]
    names: list[str]
    edges: EdgeColumns
    steps: StepColumns
    pruned: PrunedColumns
    total_steps: int
    """More than there are in `steps` if the trace was cut short."""


class Recording(NamedTuple):
    result: Result
    trace: ChartTrace


@collector_paused()
def record(algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options) -> Recording:
    events: list[Event] = []
    strategy = strategy_for(algorithm, grammar, tokens, options)
    parser = ChartParser(strategy, grammar, tokens, events.append, TRACE_STEPS)
    parser.run()
    return Recording(result_of(algorithm, parser), trace_of(algorithm, parser, events))


def edges_of(events: Sequence[Event]) -> list[Edge]:
    """The edges in the order in which the events first mention them, which numbers them."""
    return list(dict.fromkeys([event[1] for event in events[:TRACE_STEPS]]))


def trace_of(algorithm: str, parser: ChartParser, events: Sequence[Event]) -> ChartTrace:
    chart, strategy = parser.chart, parser.strategy
    events = events[:TRACE_STEPS]
    columns = list(zip(*events, strict=True)) or [()] * 8
    fate, edge, rule, left, right, score, priority, pruning = columns
    edges = edges_of(events)
    numbers: dict[Edge | None, int] = dict(zip(edges, range(len(edges)), strict=True))
    numbers[None] = -1
    fates = {name: number for number, name in enumerate(get_args(Fate))}
    rules = [it.name for it in strategy.rules]
    names = {name: number for number, name in enumerate(dict.fromkeys(["", *rules]))}
    pruned = _pruned(pruning)
    productions = [edge.dotted.number for edge in edges]
    mentioned = set(productions).union(pruned["others"]) - {-1}
    table = chart.grammar.derived(_Table)
    unknown = [word for word in dict.fromkeys(chart.words) if word not in table.symbols]
    symbols = table.symbols | {word: len(table.symbols) + n for n, word in enumerate(unknown)}

    return {
        "algorithm": algorithm,
        "tokens": list(chart.tokens),
        "rules": rules,
        "stack": strategy.stack,
        "packing": strategy.packing,
        "weighted": chart.grammar.weighted,
        "symbols": table.names + [word.text for word in unknown],
        "first_word": table.first_word,
        "token_symbols": [symbols[word] for word in chart.words],
        "start_symbol": symbols[chart.grammar.start],
        "dummy": chart.rules.dummy.number,
        "productions": [table.productions[number] for number in sorted(mentioned)],
        "fates": list(fates),
        "names": list(names),
        "edges": {
            "production": productions,
            "dot": [edge.dotted.dot for edge in edges],
            "start": [edge.start for edge in edges],
            "end": [edge.end for edge in edges],
            "used": [numbers[edge] for edge in used_edges(parser.forest, edges)],
        },
        "steps": {
            "fate": [fates[name] for name in fate],
            "edge": [numbers[it] for it in edge],
            "rule": [names[name] for name in rule],
            "left": [numbers[it] for it in left],
            "right": [numbers[it] for it in right],
            "score": list(score) if strategy.scored else [],
            "priority": list(priority) if strategy.priority else [],
        },
        "pruned": pruned,
        "total_steps": parser.steps,
    }


def _pruned(column: Sequence[Pruning | None]) -> PrunedColumns:
    prunings = [why for why in column if why]
    others = chain.from_iterable(why.others for why in prunings)
    return {
        "step": [step for step, why in enumerate(column) if why],
        "reason": [why.reason for why in prunings],
        "count": [1 + len(why.others) for why in prunings],
        "others": [dotted.number for dotted in islice(others, TRACE_STEPS)],
    }


class _Table:
    """A grammar's symbols and rules by number. Categories come before words."""

    def __init__(self, grammar: Grammar) -> None:
        dummy = grammar.derived(DottedRules).dummy.rule
        assert dummy
        named = [*grammar.derived(categories), dummy.lhs]
        words = sorted(grammar.vocabulary)
        self.names = named + words
        self.first_word = len(named)
        every: list[Symbol] = [*named, *map(Word, words)]
        self.symbols = {symbol: number for number, symbol in enumerate(every)}
        self.productions: list[Production] = []
        for number, rule in enumerate([*grammar.rules, dummy]):
            if not number & 4095:
                checkpoint("Indexing the grammar", number, len(grammar.rules))
            place = grammar.places.get(rule)
            self.productions.append(
                {
                    "number": number,
                    "lhs": self.symbols[rule.lhs],
                    "rhs": [self.symbols[symbol] for symbol in rule.rhs],
                    "weight": rule.weight,
                    "line": place.line if place else None,
                }
            )

"""A run's events as parallel arrays, which is how the page receives them."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, compress, count, groupby, islice
from typing import Any, NamedTuple, TypedDict, get_args

from edgewise.base.collector import collector_paused
from edgewise.base.limits import TRACE_STEPS
from edgewise.base.progress import checkpoint
from edgewise.grammars.analysis import categories
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Symbol, Word
from edgewise.parsers.chart.edges import DottedRules, Edge
from edgewise.parsers.chart.events import FIELDS, Fate, Pruning
from edgewise.parsers.chart.forest import used_edges
from edgewise.parsers.chart.loop import ChartParser
from edgewise.parsers.chart.outcome import result_of
from edgewise.parsers.chart.strategies import strategy_for
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


class Runs(TypedDict):
    """A column in which neighbours are mostly equal: each value, and how often it is repeated."""

    values: list[float]
    lengths: list[int]


class EdgeColumns(TypedDict):
    production: list[int]
    """A production's number, or -1 for a word."""
    dot: Runs
    start: Runs
    end: Runs
    used: list[int]
    """The edges that some parse is built from."""


class StepColumns(TypedDict):
    fate: Runs
    """An index into `fates`."""
    edge: list[int]
    rule: Runs
    """An index into `names`."""
    left: Runs
    """An edge, or -1. So is `right`."""
    right: Runs
    score: list[float]
    """Empty unless the agenda is probabilistic."""
    priority: Runs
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
    productions: list[list[int]]
    """Those that the trace mentions: each its number, its left side, and then its right side."""
    fates: list[Fate]
    names: list[str]
    edges: EdgeColumns
    steps: StepColumns
    pruned: PrunedColumns
    total_steps: int
    """More than there are in `steps` if the trace was cut short."""


class Log:
    """A run's first events. Their fields lie end to end in one list, so a column is a slice."""

    def __init__(self) -> None:
        self._fields: list[Any] = []
        self.observer = self._fields.extend

    def column(self, field: str) -> list[Any]:
        return self._fields[FIELDS.index(field) : TRACE_STEPS * len(FIELDS) : len(FIELDS)]

    def edges(self) -> list[Edge]:
        """The edges in the order in which the events first mention them, which numbers them."""
        return list(dict.fromkeys(self.column("edge")))


class Recording(NamedTuple):
    result: Result
    trace: ChartTrace


@collector_paused()
def record(algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options) -> Recording:
    log = Log()
    strategy = strategy_for(algorithm, grammar, tokens, options)
    parser = ChartParser(strategy, grammar, tokens, log.observer, TRACE_STEPS)
    parser.run()
    return Recording(result_of(algorithm, parser), trace_of(algorithm, parser, log))


def trace_of(algorithm: str, parser: ChartParser, log: Log) -> ChartTrace:
    chart, strategy = parser.chart, parser.strategy
    edges = log.edges()
    numbers: dict[Edge | None, int] = dict(zip(edges, range(len(edges)), strict=True))
    numbers[None] = -1
    fates = {name: number for number, name in enumerate(get_args(Fate))}
    rules = [it.name for it in strategy.rules]
    names = {name: number for number, name in enumerate(dict.fromkeys(["", *rules]))}
    pruned = _pruned(log.column("pruning"))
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
            "dot": _runs([edge.dotted.dot for edge in edges]),
            "start": _runs([edge.start for edge in edges]),
            "end": _runs([edge.end for edge in edges]),
            "used": [numbers[edge] for edge in used_edges(parser.forest, edges)],
        },
        "steps": {
            "fate": _runs(log.column("fate"), fates),
            "edge": [numbers[it] for it in log.column("edge")],
            "rule": _runs(log.column("rule"), names),
            "left": _runs(log.column("left"), numbers),
            "right": _runs(log.column("right"), numbers),
            "score": log.column("score") if strategy.scored else [],
            "priority": _runs(log.column("priority") if strategy.priority else ()),
        },
        "pruned": pruned,
        "total_steps": parser.steps,
    }


def _runs(column: Iterable[Any], numbers: Mapping[Any, int] | None = None) -> Runs:
    values, lengths = [], []
    for value, run in groupby(column):
        values.append(numbers[value] if numbers else value)
        lengths.append(len(list(run)))
    return {"values": values, "lengths": lengths}


def _pruned(column: Sequence[Pruning | None]) -> PrunedColumns:
    prunings = list(filter(None, column))
    others = chain.from_iterable(why.others for why in prunings)
    return {
        "step": list(compress(count(), column)),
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
        self.productions: list[list[int]] = []
        for number, rule in enumerate([*grammar.rules, dummy]):
            if not number & 4095:
                checkpoint("Indexing the grammar", number, len(grammar.rules))
            sides = [self.symbols[symbol] for symbol in (rule.lhs, *rule.rhs)]
            self.productions.append([number, *sides])

"""The work that each stepping algorithm does on a sentence, in figures that can be compared."""

from collections.abc import Sequence
from itertools import cycle, islice

from edgewise.base.graphs import reach
from edgewise.grammars.grammar import Grammar
from edgewise.parsers import backtracking
from edgewise.parsers.backtracking import search
from edgewise.parsers.backtracking.outcome import outcome, repeats
from edgewise.parsers.chart.statistics import Statistics, statistics
from edgewise.parsers.options import Options
from edgewise.parsers.registry import FAMILY_OF
from edgewise.parsers.result import Result
from edgewise.parsers.tables import cky, table
from edgewise.parsers.tables.readout import forest_of
from edgewise.parsers.tables.viterbi import Viterbi

STEPPING = tuple(name for name, family in FAMILY_OF.items() if family != "fast")


def work(algorithm: str, grammar: Grammar, tokens: Sequence[str]) -> Statistics:
    """A table's edges are its entries. A backtracking parser's are the subtrees that it builds."""
    if FAMILY_OF[algorithm] == "chart":
        return statistics(algorithm, grammar, tokens, Options())
    if FAMILY_OF[algorithm] == "tables":
        return _table_work(algorithm, grammar, tokens)
    return _search_work(algorithm, grammar, tokens)


def resized(tokens: Sequence[str], length: int, repeat: int) -> list[str]:
    """The first `length` words. Past its end, the sentence goes on with its last `repeat` words."""
    return [*tokens[:length], *islice(cycle(tokens[-repeat:]), max(0, length - len(tokens)))]


def _table_work(algorithm: str, grammar: Grammar, tokens: Sequence[str]) -> Statistics:
    steps, first = 0, None
    entries = set()

    def watch(step: table.Step) -> None:
        nonlocal steps, first
        steps += 1
        if step.fate == "insert":
            entries.add(entry := (step.category, step.start, step.end))
            if entry == (grammar.start, 0, len(tokens)):
                first = steps

    used: set[object]
    if algorithm == "cky":
        forest = forest_of(grammar, tokens, cky.fill(grammar, tokens, watch))
        result, used = Result(tokens, forest, steps=steps), set(forest.nodes())
    else:
        viterbi = Viterbi(grammar, tokens, watch)
        top = viterbi.fill().cell(0, len(tokens)).get(grammar.start)
        result = viterbi.result()
        used = {entry.node for entry in reach([top] if top else [], lambda e: e.children)}
    return Statistics(steps, len(entries), len(used & entries), first, result)


def _search_work(algorithm: str, grammar: Grammar, tokens: Sequence[str]) -> Statistics:
    first = None

    def watch(step: search.Step) -> None:
        nonlocal first
        if step.action == "accept" and first is None:
            first = run.steps

    run = backtracking.begin(algorithm, grammar, tokens, Options(), watch)
    run.run()
    used = sum(part.rule is not None for part in reach(run.parses, lambda part: part.children))
    return Statistics(run.steps, repeats(run.machine).built, used, first, outcome(run))

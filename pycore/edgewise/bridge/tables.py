"""The Table view: the steps that fill a table, and the check of a student's cell."""

from collections.abc import Collection
from typing import TypedDict

from edgewise.base.diagnostics import InputError
from edgewise.bridge.grammar import Problem, load_problem
from edgewise.bridge.methods import method
from edgewise.grammars.cnf import is_normal, recogniser, shorten
from edgewise.grammars.cnf.changes import spaced
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.tables.algorithms import ALGORITHMS
from edgewise.parsers.tables.cky import CKY
from edgewise.parsers.tables.inside_outside import OUTSIDE, SCORES
from edgewise.parsers.tables.practice import CellVerdict, Exercise
from edgewise.parsers.tables.scores import ScoreTable
from edgewise.parsers.tables.table import Order, TableAlgorithm
from edgewise.parsers.tables.trace import Recorder, TableTrace, clamped

LISTED_RULES = 300
_ALGORITHMS = {it.name: it for it in (*ALGORITHMS, *SCORES)}


class TableRequest(Problem):
    algorithm: str
    order: Order


class TableConversion(TypedDict):
    size: int
    rules: list[str]
    """The first rules of the grammar that CKY works with."""
    helpers: dict[str, str]
    """What each helper category in the table stands for."""


class CfgTableTrace(TableTrace):
    logtotal: float
    """The sum over all parses, for the algorithms that compute it."""
    conversion: TableConversion | None


def algorithm_for(request: TableRequest) -> TableAlgorithm:
    if request["algorithm"] not in _ALGORITHMS:
        raise InputError(f"{request['algorithm']} fills no table.")
    return _ALGORITHMS[request["algorithm"]]


@method
def trace(request: TableRequest) -> CfgTableTrace:
    grammar, (tokens, _) = load_problem(request)
    algorithm, order = algorithm_for(request), request["order"]
    recorder = Recorder()
    table = algorithm.table(grammar, tokens, recorder.record, order)
    with recorder:
        algorithm.parse(table)
    shown = recorder.trace(
        algorithm.name,
        None if algorithm is OUTSIDE else order,
        tokens,
        goal=grammar.start,
        is_goal=lambda symbol: symbol == grammar.start,
        weighted=grammar.weighted,
    )
    return {
        **shown,
        "logtotal": clamped(table.total.log) if isinstance(table, ScoreTable) else 0.0,
        "conversion": _conversion(grammar, shown["items"]["label"]) if algorithm is CKY else None,
    }


def _conversion(grammar: Grammar, labels: Collection[str]) -> TableConversion | None:
    if all(map(is_normal, grammar.rules)):
        return None
    rules, short = grammar.derived(recogniser).rules, grammar.derived(shorten)
    shown = short.helpers.keys() & labels
    return {
        "size": len(rules),
        "rules": [str(rule) for rule in rules[:LISTED_RULES]],
        "helpers": {name: spaced(short.spelled_out(name)) for name in sorted(shown)},
    }


@method
def check(problem: Problem, *, algorithm: str, span: list[int], answer: str) -> CellVerdict:
    grammar, tokenized = load_problem(problem)
    start, end = span
    if not 0 <= start <= end <= len(tokenized.tokens):
        raise InputError(f"The table has no cell {start}–{end}.")
    return Exercise(algorithm, grammar, tokenized.tokens, start, end).check(answer)

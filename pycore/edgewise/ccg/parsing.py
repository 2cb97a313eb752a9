"""Parsing with a lexicon, by the name of an algorithm."""

from collections.abc import Sequence

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.ccg.astar import astar
from edgewise.ccg.categories import MAX_ATOMS
from edgewise.ccg.cky import cky
from edgewise.ccg.combiner import Task
from edgewise.ccg.derivations import Derivations
from edgewise.ccg.explaining import explain
from edgewise.ccg.lexicon import Lexicon
from edgewise.ccg.rules import named
from edgewise.ccg.table import Observer, Table
from edgewise.parsers.result import Result

ALGORITHMS = ("auto", "cky", "viterbi", "astar")


def run(
    algorithm: str,
    lexicon: Lexicon,
    tokens: Sequence[str],
    rules: Sequence[str] | None = None,
    normal_form: bool = False,
) -> Result:
    """Parse under the named rules. `viterbi` and `astar` find only the best derivation."""
    table = fill(algorithm, lexicon.task(tokens, named(rules), normal_form))
    reasons = [] if table.goals() else explain(table, lexicon).diagnostics
    return Result(
        table.task.tokens,
        Derivations(table),
        exhaustive=not table.best_only,
        steps=table.steps,
        diagnostics=[*reasons, *omissions(table)],
    )


def fill(algorithm: str, task: Task, observer: Observer | None = None) -> Table:
    if algorithm not in ALGORITHMS:
        raise InputError(
            f"The algorithm {algorithm!r} cannot parse with a CCG lexicon. "
            f"Use one of {', '.join(ALGORITHMS)}."
        )
    if algorithm == "astar":
        return astar(task, observer)
    return cky(task, algorithm == "viterbi", observer)


def omissions(table: Table) -> list[Diagnostic]:
    message = f"Steps that build a category of over {MAX_ATOMS} primitives were left out."
    return [Diagnostic("warning", message)] if table.combiner.outgrown else []

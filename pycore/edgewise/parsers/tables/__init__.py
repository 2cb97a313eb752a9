"""The parsers that fill a triangular table: CKY, Viterbi, and inside and outside."""

from collections.abc import Sequence

from edgewise.base.diagnostics import Diagnostic
from edgewise.forests.treelist import TreeList
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result
from edgewise.parsers.tables import cky
from edgewise.parsers.tables.readout import forest_of
from edgewise.parsers.tables.viterbi import Viterbi


def run(algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result:
    if algorithm == "cky":
        table = cky.fill(grammar, tokens)
        return Result(tokens, forest_of(grammar, tokens, table), steps=table.steps)

    viterbi = Viterbi(grammar, tokens)
    steps = viterbi.fill().steps
    best = viterbi.best()
    notes = [
        Diagnostic(
            "warning",
            f"{category} is on a cycle that weighs more than 1, so each turn gives a likelier "
            "tree. Viterbi does not go round it.",
        )
        for category in list(viterbi.growing)[:1]
    ]
    trees = TreeList([best] if best else [], grammar.weighted)
    return Result(tokens, trees, exhaustive=False, steps=steps, diagnostics=notes)

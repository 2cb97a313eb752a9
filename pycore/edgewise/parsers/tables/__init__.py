"""The parsers that fill a triangular table: CKY, Viterbi, and inside and outside."""

from collections.abc import Sequence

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
    viterbi.fill()
    return viterbi.result()

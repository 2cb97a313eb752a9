"""The fast engine, `auto`. docs/engine.md explains its design."""

from collections.abc import Sequence

from edgewise.grammars.grammar import Grammar
from edgewise.parsers.fast.forest import FastForest
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


def run(algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result:
    return Result(tokens, FastForest(grammar, tokens))

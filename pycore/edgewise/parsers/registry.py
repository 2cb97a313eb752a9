"""Every algorithm by name. A family is loaded on first use, which keeps start-up short."""

from collections.abc import Sequence
from importlib import import_module
from typing import Protocol, cast

from edgewise.base.diagnostics import InputError
from edgewise.base.limits import check_sentence_length
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result

FAMILY_OF = {
    "auto": "fast",
    "bottom-up": "chart",
    "top-down": "chart",
    "earley": "chart",
    "left-corner": "chart",
    "filtered-left-corner": "chart",
    "cky": "tables",
    "viterbi": "tables",
    "best-first": "chart",
    "longest-first": "chart",
    "random": "chart",
    "astar": "chart",
    "recursive-descent": "backtracking",
    "shift-reduce": "backtracking",
}


class Family(Protocol):
    """What each package named in `FAMILY_OF` offers."""

    def run(
        self, algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options
    ) -> Result: ...


def run(
    algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options | None = None
) -> Result:
    if algorithm not in FAMILY_OF:
        raise InputError(f"There is no algorithm {algorithm!r}. Use one of {', '.join(FAMILY_OF)}.")
    check_sentence_length(len(tokens))
    family = cast(Family, import_module(f"edgewise.parsers.{FAMILY_OF[algorithm]}"))
    return family.run(algorithm, grammar, tuple(tokens), options or Options())

"""Reading grammar text."""

import re
from dataclasses import dataclass

from edgewise.base.diagnostics import Diagnostic, GrammarError, Place
from edgewise.grammars.rules import Rule, Symbol, Word

_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|\[[^\]]*\]|#.*|\||[^\s|]+""")


@dataclass(frozen=True)
class Reading:
    rules: list[Rule]
    start: str
    weighted: bool
    places: dict[Rule, Place]


def read(text: str) -> Reading:
    """Read NLTK's notation."""
    places: dict[Rule, Place] = {}
    start, weighted = None, False
    for number, line in enumerate(text.split("\n"), 1):
        tokens = [token for token in _TOKEN.findall(line) if token[0] != "#"]
        place = Place(number, 1, number, len(line) + 1)
        if not tokens:
            continue
        if tokens[0] == "%start":
            start = tokens[1]
            continue
        if tokens[1:2] != ["->"]:
            raise GrammarError([Diagnostic("error", "This rule has no arrow.", place)])
        rhs: list[Symbol] = []
        weight = 1.0
        for token in [*tokens[2:], "|"]:
            if token == "|":
                places[Rule(tokens[0], tuple(rhs), weight)] = place
                rhs, weight = [], 1.0
            elif token[0] == "[":
                weight, weighted = float(token[1:-1]), True
            else:
                rhs.append(Word(token[1:-1]) if token[0] in "'\"" else token)
    if not places:
        raise GrammarError("The grammar has no rules.")
    return Reading(list(places), start or next(iter(places)).lhs, weighted, places)

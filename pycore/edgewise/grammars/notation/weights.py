"""How weights are written, and what they come to."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from math import fsum
from typing import cast
from unicodedata import normalize

from edgewise.grammars.names import ARROW
from edgewise.grammars.notation.dialect import BASES, LEADS, Dialect
from edgewise.grammars.notation.notes import Notes, brief
from edgewise.grammars.notation.tokens import Kind, Token
from edgewise.grammars.rules import Rule, Sides

NUMBER = (
    r"[-+−–]?(?:\d++(?:[.,]\d++|\.(?=[eE\]]))?|[.,]\d++|[¼-¾⅐-⅞](?![eE/]))"
    r"(?:[eE][-+−]?\d++|/\d++)?%?"
)
NAMED = r"(?:[pPwW]|prob) ?= ?"
LARGEST_WEIGHT = 1e300
"""Weights up to this can be summed without overflow."""

_ENDS_ALTERNATIVE = rf"(?=\s*+[.;,]?\s*+(?:$|[|#]|//|--\s|\S{{1,99}}?\s*+(?:{ARROW})))"
_SIGNS = str.maketrans("−–,⁄", "--./")


def number(text: str) -> float:
    """The value of a NUMBER. A fraction over zero is infinite."""
    try:
        return float(text)
    except ValueError:
        top, _, bottom = normalize("NFKC", text).translate(_SIGNS).removesuffix("%").partition("/")
    divisor = float(bottom or 1) * (100 if text.endswith("%") else 1)
    return float(top) / divisor if divisor else float("inf")


def is_fraction(text: str) -> bool:
    return not text.lstrip("-+−–").isdigit()


def amount(text: str, dialect: Dialect) -> float | str:
    """What a NUMBER comes to as a weight, or why it cannot be one. A log may lack its sign."""
    weight = number(text)
    if base := BASES.get(dialect.scale):
        return float(base ** -abs(weight))
    if weight < 0:
        return "is negative. Weights are probabilities or counts, unless all are logs."
    if not weight <= LARGEST_WEIGHT:
        return "is too large to compute with."
    if not weight and re.match(r"[^eE/]*[1-9]", text):
        return "is too small to tell from 0."
    return abs(weight)


def value(token: Token, dialect: Dialect, notes: Notes) -> float:
    if isinstance(weight := amount(token.text, dialect), str):
        notes.error(f"The weight {brief(token.text)} {weight}", token.place)
        return 1.0
    return weight


@cache
def written_weight(weights: str, lead: str) -> re.Pattern[str]:
    """A weight on the right of a rule, with its brackets or sign. The last group is its number."""
    forms = [rf"(?:(?<=\w);\s*+)?\[\s*+(?:{NAMED})?({NUMBER})\s*+\](?:;(?=\s*+$))?"]
    if weights not in ("weights-in-brackets", "numbered"):
        forms += [
            rf"(?:[({{<](?:{NAMED})?|{NAMED})({NUMBER})[)}}>]?{_ENDS_ALTERNATIVE}",
            r"\((\d?\.\d++)\)",
        ]
    if weights in ("weights-last", "fractions-last"):
        sign = r"[-–]\s" if lead == "after-dash" else re.escape(LEADS.get(lead, "\0"))
        forms.append(rf"(?:{sign}\s*+|(?<![^\s'\"|>→]))({NUMBER}){_ENDS_ALTERNATIVE}")
    return re.compile("(?!)" if weights == "no-weights" else "|".join(forms))


def weight_tokens(found: re.Match[str], line: int, offset: int = 0) -> list[Token]:
    """The number of a written weight, and the punctuation on either side of it."""
    cuts = pairwise([found.start(), *found.span(found.lastindex or 0), found.end()])
    kinds: tuple[Kind, ...] = ("punctuation", "weight", "punctuation")
    return [
        Token(kind, found.string[start:end], line, start + offset, end + offset)
        for kind, (start, end) in zip(kinds, cuts, strict=True)
        if found.string[start:end].strip()
    ]


def weight_template(dialect: Dialect) -> str:
    """How to write a rule with its weight, for `str.format`."""
    gap = "\t" if dialect.family == "columns" else " "
    if dialect.weights == "weights-first":
        return "{weight}" + gap + "{rule}"
    if dialect.weights in ("weights-last", "fractions-last"):
        lead = LEADS.get(dialect.lead)
        return "{rule}" + gap + (f"{lead} " if lead else "") + "{weight}"
    return "{rule} ({weight})" if "paren" in dialect.weights else "{rule} [{weight}]"


def weigh(sides: Sequence[Sides], weights: Sequence[float | None]) -> list[Rule]:
    """Merge repeated rules, and share what each category's weights leave among rules with none.

    A repeat with another weight adds to the first. A repeat with the same weight is taken for a
    copy, unless the category needs it to sum to 1.
    """
    if None not in weights and len(set(sides)) == len(sides):
        given_all = zip(sides, cast("Sequence[float]", weights), strict=True)
        return [Rule(lhs, rhs, weight) for (lhs, rhs), weight in given_all]

    written: dict[str, list[float]] = {}
    for (lhs, _), weight in zip(sides, weights, strict=True):
        if weight is not None:
            written.setdefault(lhs, []).append(weight)
    proper = {lhs for lhs, given in written.items() if abs(sum(given) - 1) < 1e-6}

    merged: dict[Sides, float | None] = {}
    for rule, weight in zip(sides, weights, strict=True):
        earlier = merged.get(rule)
        if earlier is None:
            merged[rule] = weight
        elif weight is not None and (weight != earlier or rule[0] in proper):
            merged[rule] = earlier + weight

    given: dict[str, list[float | None]] = {}
    for (lhs, _), weight in merged.items():
        given.setdefault(lhs, []).append(weight)
    share = {lhs: omitted_share(own) for lhs, own in given.items()}
    return [Rule(lhs, rhs, share[lhs] if w is None else w) for (lhs, rhs), w in merged.items()]


def omitted_share(weights: Sequence[float | None]) -> float:
    """What each of a category's alternatives without a weight gets."""
    rest = 1 - fsum(filter(None, weights))
    return rest / max(1, weights.count(None)) if rest > 1e-12 else 0.0

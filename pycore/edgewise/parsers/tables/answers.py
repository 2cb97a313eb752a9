"""Reading what a student types for a cell: `NP, VP`, or `NP 0.06, VP 0.3 * 0.2 = 0.06`."""

import math
import re
from collections.abc import Collection, Mapping

from edgewise.base.diagnostics import InputError
from edgewise.base.equations import log_sum

_SEPARATORS = re.escape(",;:=≈()[]{}*×·")
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?|\.\d+)(?:[eE]([-+]?\d{1,6}))?(%?)")
_PIECE = re.compile(rf"{_NUMBER.pattern}(?![^\Wx])|[=≈/+x](?![^\W\d])|[^{_SEPARATORS}]+")
_POWER = re.compile(r"10(?:\^|\*\*|(?=⁻))[({]?([-⁻]?[0-9⁰¹²³⁴-⁹]+)[)}]?")
_PLAIN = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_RIGHT_SIDE = re.compile(r"(?:->|→)(?:\s*(?![(\[]?\.?\d)[^\s,;]++)*")
_SIGNS = ("=", "≈", "/", "+", "x")
_NOTHING = ("-", "–", "—", "∅", "ø", "empty", "none")


def read_answer(text: str, categories: Collection[str]) -> dict[str, float | None]:
    """Each name, with the log of the value of the arithmetic that follows it, if any does."""
    folded = {name.casefold(): name for name in sorted(categories)}
    text = re.sub(r"(?<=\d)\s%", "%", _RIGHT_SIDE.sub(" ", text))
    text = _POWER.sub(lambda power: "1e" + power[1].translate(_PLAIN), text.replace("−", "-"))
    workings: dict[str, list[str]] = {}
    working = None
    for chunk in text.split():
        # A treebank's categories can hold separators, or be one.
        whole = next((c for c in (chunk, chunk.rstrip(",;:")) if c in categories), None)
        for piece in [whole] if whole else [found[0] for found in _PIECE.finditer(chunk)]:
            is_sign = piece in _SIGNS and (working or piece != "x")
            if not whole and (is_sign or _NUMBER.fullmatch(piece)):
                if working is not None:
                    working.append(piece)
                elif not is_sign:
                    raise InputError(f"Put the category before its probability, as in NP {piece}.")
            elif piece.casefold() in folded or piece.casefold() not in _NOTHING:
                working = workings[piece if piece in categories else _meant(piece, folded)] = []
    return {name: _value(pieces) for name, pieces in workings.items()}


def _meant(name: str, folded: Mapping[str, str]) -> str:
    """Capitals do not count, nor the numbers by which some books tell S1 from S2."""
    bare = re.sub(r"_?[0-9₀-₉]+$", "", name)
    return folded.get(name.casefold()) or folded.get(bare.casefold(), name)


def read_probability(text: str) -> float | None:
    """The log of a number or of a sum of products, as in `P(s) = 0.3 * 0.2 + 1/8`."""
    found = read_answer("P " + re.split("[=≈]", text)[-1].strip().removesuffix("."), ["P"])
    return found["P"] if len(found) == 1 else None


def _value(pieces: list[str]) -> float | None:
    """Numbers are multiplied unless a sign says otherwise. Only the last side of an `=` counts."""
    terms: list[float] = []
    sign = "="
    for piece in pieces:
        if not (number := _NUMBER.fullmatch(piece)):
            sign = piece
            continue
        log = _log(number)
        if sign == "/" and (log == -math.inf or not terms):
            return None
        if sign in ("=", "≈") or not terms:
            terms = [log]
        elif sign == "+":
            terms.append(log)
        else:
            terms[-1] += -log if sign == "/" else log
        sign = "x"
    total = log_sum(terms) if terms else math.nan
    return total if total < math.inf else None


def _log(number: re.Match[str]) -> float:
    digits = float(number[1].replace(",", "."))
    power = int(number[2] or 0) - 2 * bool(number[3])
    return math.log(digits) + power * math.log(10) if digits else -math.inf

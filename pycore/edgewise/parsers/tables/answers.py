"""Reading what a student types for a cell: `NP, VP`, or `NP 0.06, VP 0.3 * 0.2`."""

import math
import re
from collections.abc import Collection

from edgewise.base.diagnostics import InputError

_SEPARATORS = ",;:=()[]{}*×·"
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?|\.\d+)(?:[eE]([-+]?\d{1,6}))?(%?)")
_PIECE = re.compile(rf"{_NUMBER.pattern}(?!\w)|[^{re.escape(_SEPARATORS)}]+")
_POWER = re.compile(r"10(?:\^|(?=⁻))([-⁻]?[0-9⁰¹²³⁴-⁹]+)")
_PLAIN = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def read_answer(text: str, categories: Collection[str]) -> dict[str, float | None]:
    """Each name, with the log of the product of the numbers that follow it, if any do."""
    folded = {name.casefold(): name for name in sorted(categories)}
    text = _POWER.sub(lambda power: "1e" + power[1].translate(_PLAIN), text.replace("−", "-"))
    answer: dict[str, float | None] = {}
    name = None
    for chunk in text.split():
        # A treebank's categories can hold separators, or be one.
        whole = next((c for c in (chunk, chunk.rstrip(",;:")) if c in categories), None)
        for piece in [whole] if whole else [found[0] for found in _PIECE.finditer(chunk)]:
            number = None if whole else _NUMBER.fullmatch(piece)
            if number is None:
                name = piece if piece in categories else folded.get(piece.casefold(), piece)
                answer[name] = None
            elif name is None:
                raise InputError(f"Put the category before its probability, as in NP {piece}.")
            else:
                answer[name] = (answer[name] or 0.0) + _log(number)
    return answer


def _log(number: re.Match[str]) -> float:
    digits = float(number[1].replace(",", "."))
    power = int(number[2] or 0) - 2 * bool(number[3])
    return math.log(digits) + power * math.log(10) if digits else -math.inf

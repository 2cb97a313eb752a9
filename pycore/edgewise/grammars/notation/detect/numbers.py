"""Telling weights from counts, from the numbers of rules, and from numbers that are words."""

import re
from collections.abc import Sequence
from itertools import islice

from edgewise.grammars.names import ARROW
from edgewise.grammars.notation.detect.survey import Survey
from edgewise.grammars.notation.dialect import BASES, LEADS
from edgewise.grammars.notation.lines import Line, form
from edgewise.grammars.notation.weights import NAMED, NUMBER, is_fraction, number, written_weight

_A_NUMBER = rf"^(?!\[{NUMBER}\]$).*?(?<!\w)[\d¼-¾⅐-⅞]"
"""Any but a whole weight in square brackets, which needs no detecting."""
_LAST = rf"(?:^|(?<=[\s;:,#@']))({NUMBER})(?: ?[.;])?$"
_ENCLOSED = (
    rf"[^\s,] ?(?:[({{<](?:{NAMED})?|{NAMED})({NUMBER})[)}}>]?(?: ?[.;])?$|^\((\d?\.\d++)\) ?\S"
)
_FRACTION = r"\[?(?:-?\d*+\.\d++(?:[eE]-\d++)?|\d[eE]-\d++|1)\]?"
_RULE = rf"[^\s\d]\S*+\s++(?:(?:{ARROW})\s++)?+\S(?:[^|]|(?<=\S)\|)*"
_COUNTED = {
    "counts-next-to-last": rf"{_RULE}\s\d++\s++{_FRACTION}",
    "counts-last": rf"{_RULE}\s{_FRACTION}\s++\d++|{_FRACTION}\s++{_RULE}\s\d++",
    "counts-first": rf"\d++\s++(?:{_FRACTION}\s++{_RULE}|{_RULE}\s{_FRACTION})",
    "counts-second": rf"{_FRACTION}\s++\d++\s++{_RULE}",
}


def counts(lines: Sequence[Line]) -> str:
    """A column of whole numbers that every rule has beside its probability."""
    allowed = (len(lines) > 3) + len(lines) // 1000  # For a header, or a start symbol.
    for keyword, pattern in _COUNTED.items() if len(lines) > 1 else ():
        misfits = (line for line in lines if not re.fullmatch(pattern, line.text.strip()))
        if not any(islice(misfits, allowed, None)) and any("." in line.text for line in lines):
            counted = any(re.search(r"(?<!\S)(?:[2-9]|\d\d+)(?!\S)", line.text) for line in lines)
            return keyword if counted else "no-counts"
    return "no-counts"


def column(lines: Sequence[Line]) -> str:
    """Where the weights of rules in columns stand, as far as finding their heads needs to know."""
    if 2 * sum(1 for line in lines if form("weight first").match(line.text)) >= len(lines):
        return "weights-first"
    rows = (line.text.partition(" # ")[0].split() for line in lines)
    last = [row[-1] for row in rows if len(row) > 2 and re.fullmatch(NUMBER, row[-1])]
    enough = 4 * len(last) >= 3 * len(lines) and any(map(is_fraction, last))
    return "weights-last" if enough else "weights-in-brackets"


def lead(survey: Survey) -> str:
    """The sign that stands before every last number, if there is one."""
    if not survey.has_unquoted(_A_NUMBER):
        return "after-space"
    bodies = [line.body for line in survey.lines if line.head]
    for key, pattern in ("after-bar", r"[^|]++\|"), ("after-hash", r".*\s#"):
        ends = len(bodies) > 1 and all(
            re.fullmatch(rf"{pattern} *+{NUMBER}\s*+", b) for b in bodies
        )
        if ends and re.search(r"(?<![1-9])\.\d|1\.0", "\n".join(bodies)):
            return key
    # A count after a comma, in every rule, is no decimal comma if most follow a name.
    named = sum(1 for body in bodies if re.search(r"\D,\d++\s*+$", body))
    if 2 * named > len(bodies) > 3 and all(re.search(r",\d++\s*+$", body) for body in bodies):
        return "after-comma"
    last = survey.find(_LAST) if survey.has(r"[;:,@]|^[=/–-]$") or ";" in survey.names else []
    stems = (found.string[: found.start()].rstrip().replace("–", "-") for found in last)
    signs = {stem[-1] if re.search(r"(?:[;:,@]|\S [=/-])$", stem) else "" for stem in stems}
    if len(signs) != 1:
        return "after-space"
    fractions = any(is_fraction(found[1]) for found in last)
    everywhere = len(last) == len(survey.alternatives) and (signs == {";"} or len(survey.names) > 1)
    sure = (fractions or everywhere) and (signs == {";"} or len(last) > 1)
    return next((key for key in LEADS if sure and LEADS[key] in signs), "after-space")


def weights(survey: Survey) -> str:
    if survey.dialect.lead != "after-space":
        return "weights-last"
    if survey.dialect.weights != "weights-in-brackets":
        return survey.dialect.weights
    fronts = [line.weight for line in survey.lines if line.weight]
    if fronts and not _counts_up(fronts):
        return "weights-first"
    if behind := survey.has_unquoted(_A_NUMBER) and (_last(survey) or _otherwise(survey)):
        return behind
    if len(fronts) == 2:
        message = "The numbers in front are read as counting the rules. They could be weights."
        survey.doubt("numbered", "weights-first", message)
    return "numbered" if fronts else "weights-in-brackets"


def _counts_up(texts: list[str]) -> bool:
    """Whether these number the rules: 1, 2, 3, or 4.8, 4.9, 4.10. Four may be in any order."""
    texts = sorted(texts, key=lambda text: (len(text), text)) if len(texts) > 3 else texts
    first = re.fullmatch(r"([1-9]\d?\.)?([0-9]{1,4})", texts[0]) if texts else None
    if not first or len(texts) < (2 if first[0] in "01" else 3):
        return False
    return all(text == f"{first[1] or ''}{n}" for n, text in enumerate(texts, int(first[2])))


def _last(survey: Survey) -> str | None:
    """`N -> owls 0.25` has a weight, but `D -> 0` and `S -> 0 S 1 | 0 1` have none."""
    every = [one for one in survey.alternatives if not re.search(r"\d ?\][.;]?$", one.text)]
    found = ((one.head, re.search(_LAST, one.text)) for one in every)
    numbered = [(head, m.string[: m.start()].strip(), m[1]) for head, m in found if m]
    numbered = [one for one in numbered if one[2] not in survey.names and one[1][-1:] != "{"]
    after_symbol = [text for _, stem, text in numbered if stem]
    fractions = list(filter(is_fraction, after_symbol))
    everywhere = 50 * len(numbered) >= 49 * len(every)
    # Without their last numbers, `room 101 | room 102` would be one rule twice.
    distinct = len({(head, stem) for head, stem, _ in numbered}) == len(numbered)
    whole = [text for _, stem, text in numbered if not (stem or is_fraction(text))]
    as_weights = "Last numbers are read as weights. They could also be words."
    as_words = "A last number is read as a word. It could also be a weight."

    small = any(abs(number(text)) <= 1 for text in fractions)
    if everywhere and (small or (fractions and len(numbered) > 3)):
        if whole:  # As in `D -> 1`, which has no symbol before its number.
            survey.doubt("weights-last", "fractions-last", as_weights)
        return "weights-last"
    if small:
        if len(numbered) == 1:
            return survey.doubt("fractions-last", "no-weights", as_weights)
        return survey.doubt("fractions-last", "weights-last", as_words)
    inside = any(re.search(rf"(?<!\S){NUMBER}(?!\S)", stem) for _, stem, _ in numbered)
    counted = after_symbol and everywhere and not whole and (not inside or len(numbered) > 50)
    if counted and (len(numbered) > 50 or any(stem[-1:] in "'\"" for _, stem, _ in numbered)):
        return "weights-last"
    several = len({head for head, _, _ in numbered}) > 1 and all(map(number, after_symbol))
    if distinct and ((fractions and everywhere) or (counted and several)):
        return survey.doubt("weights-last", "no-weights", as_weights)
    if fractions or (counted and distinct):
        survey.doubt("weights-in-brackets", "weights-last", as_words)
    return None


def _otherwise(survey: Survey) -> str | None:
    """Weights in parentheses or after the arrow; or numbers that only look like weights."""
    enclosed = [found[1] or found[2] for found in survey.find(_ENCLOSED)]
    if _counts_up(enclosed) or any(map(is_fraction, enclosed)):
        return "numbered" if _counts_up(enclosed) else "weights-in-parentheses"
    first = [found[1] for found in survey.find(rf"^({NUMBER}) \S")]
    if len(first) == len(survey.alternatives) and any(
        0 < number(n) < 1 or n == "1.0" for n in first
    ):
        return "weights-first"
    # Without quotes, `a[0]` and `[ 1 ]` are words.
    square = survey.find(rf"(\S?)\[( ?)({NUMBER}) ?\]")
    sure = any(is_fraction(found[3]) or not (found[1] or found[2]) for found in square)
    return "no-weights" if square and not sure and not survey.find("['\"]") else None


def scale(survey: Survey) -> str:
    """Weights are logs if they do not sum to 1 as they stand, and do as powers of some base."""
    if survey.dialect.weights in ("no-weights", "numbered"):
        return "no-logs"
    written = written_weight(survey.dialect.weights, survey.dialect.lead)
    given: dict[str, list[float]] = {}
    fronts = [(line.name, line.weight) for line in survey.lines if line.weight]
    # Among logs, some weight is 0, negative, or a fraction over 1.
    if not fronts and survey.has(r"^\W?(?:-\.?\d|[1-9]\d*\.\d*[1-9]|0\W?$)"):
        found = ((one.head, written.search(one.text)) for one in survey.alternatives)
        fronts = [(head, match[match.lastindex or 0]) for head, match in found if match]
    for head, text in fronts:
        given.setdefault(head, []).append(number(text))
    every = [weight for own in given.values() for weight in own]
    if not every or min(every) < 0 < max(every) or all(w.is_integer() and w > 0 for w in every):
        return "no-logs"
    several = [own for own in given.values() if len(own) > 1]
    # A category's only rule has the log 0. A few plain weights could fit by chance.
    costs = len(several) > 2 or [0] in given.values()
    sure = min(every) < 0 or (costs and survey.dialect.weights != "weights-in-brackets")
    for keyword, base in BASES.items() if sure else ():
        sums = {name: sum(base ** -abs(weight) for weight in own) for name, own in given.items()}
        misses = sum(abs(total - 1) > 0.02 for total in sums.values())
        if 10 * misses < len(several):
            return keyword
    return "no-logs"

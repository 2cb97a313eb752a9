"""Telling a text's dialect. This is the only place that guesses.

It goes by punctuation and shape, and not by the order of the rules. Each switch is settled in
turn, unless it is pinned. A setting that is plausible too is named as a rival.
"""

from edgewise.base.switches import Pinned
from edgewise.grammars.notation.detect import layout, numbers, script, symbols
from edgewise.grammars.notation.detect.survey import Rival, Survey
from edgewise.grammars.notation.dialect import Dialect
from edgewise.grammars.notation.lines import Lines, names_in, split, with_heads, without_counts
from edgewise.grammars.notation.reading import check_rule_count

__all__ = ["Rival", "detect"]

_DETECTORS = {
    "names": layout.names,
    "lead": numbers.lead,
    "weights": numbers.weights,
    "scale": numbers.scale,
    "stops": layout.stops,
    "words": symbols.words,
    "sequence": symbols.sequence,
    "alternatives": symbols.alternatives,
    "empty": symbols.empty,
    "symbols": script.symbols,
}


def detect(text: str, pinned: Pinned) -> tuple[Dialect, Lines, list[Rival]]:
    """The dialect, the text's lines as that dialect divides them, and its rivals."""
    dialect = Dialect(**{name: keyword for name, keyword in pinned.items() if name != "grammar"})
    lines, directives = split(text)
    check_rule_count(len(lines) // 2)
    if "counts" not in pinned and pinned.get("weights") != "no-weights":
        dialect = dialect._replace(counts=numbers.counts(lines))
    lines = without_counts(lines, dialect.counts)
    if "family" not in pinned:
        dialect = dialect._replace(family=layout.family(lines))
    if dialect.family == "columns" and "weights" not in pinned:
        dialect = dialect._replace(weights=numbers.column(lines))
    lines = with_heads(lines, dialect)
    survey = Survey(lines, names_in(lines), dialect)
    for switch, detector in _DETECTORS.items():
        if switch not in pinned:
            survey.dialect = survey.dialect._replace(**{switch: detector(survey)})
    return survey.dialect, Lines(lines, directives, survey.names), survey.rivals

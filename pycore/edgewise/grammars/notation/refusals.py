"""Grammars that are not context-free are refused by name."""

import re
from collections.abc import Sequence

from edgewise.base.diagnostics import Place
from edgewise.grammars.notation.lines import Line
from edgewise.grammars.notation.notes import Notes, brief


def other_formalism(line: Line) -> tuple[str, Place] | None:
    """Why a line is not of a context-free grammar, if that can be told."""
    text = line.text
    if text.lstrip().startswith(":-") and line.name != ":-":
        message = (
            "This is a CCG lexicon, not a context-free grammar. The playground and "
            "`edgewise parse` take it, but nothing that needs rules does."
        )
        return message, line.place
    if "[" not in text and "(" not in text:
        return None
    unquoted = re.sub(
        r"(?<!\S)\\\S+|'[^']*'|\"[^\"]*\"|#.*|\$/\S+", lambda found: " " * len(found[0]), text
    )
    features = r"(?<![\w'\"\\])[^\W\d][\w/-]{0,99}\[(?:(?!p=)[\w ,]{0,99}=|[?+-][^\W\d])[^\]]*\]?"
    if found := re.search(features, unquoted) or re.match(r"\s*[a-z]\w*\(.*\)(?=\s*-->)", text):
        message = (
            f"Features, as in {brief(found[0].strip())}, are not supported. Give each "
            "combination a category of its own, such as NP_sg and NP_pl."
        )
        return message, Place(line.number, found.start() + 1, line.number, found.end() + 1)
    return None


def refuse_contexts(lines: Sequence[Line], notes: Notes) -> None:
    """Where symbols touch, the left side of `aB → ab` is two symbols, and not a name."""
    bodies = " ".join(line.body for line in lines)
    for line in lines[1:]:
        several = re.fullmatch("[A-Za-z]{2,3}", line.name) and not line.name.islower()
        unused = line.name not in bodies or not line.name.istitle()
        if several and unused and all(letter in bodies for letter in line.name):
            message = f"{line.name} is several symbols. Only context-free rules are supported."
            notes.error(message, line.place)

"""A class's marks together: totals, the commonest mistakes, and a CSV."""

import re
from collections import Counter
from collections.abc import Sequence
from os.path import commonprefix
from typing import NamedTuple

from edgewise.homework.marking import HandInMarks, points

MOST_MISTAKES = 20

_FORMULA = re.compile(r"[\s\u200b-\u200f\u2066-\u2069]*[=+\-@＝＋－＠]|[\t\r]")
_FORMULA_WITHIN = re.compile(r'([;\t\r\n])(?=[ "]*[=+\-@])')


class GradeRow(NamedTuple):
    name: str
    file: str
    score: float
    out_of: float
    scores: list[float]
    tries: int
    hints: int
    shown: int
    """For how many questions the answer was shown."""
    note: str


class CommonMistake(NamedTuple):
    question: int
    slip: str
    example: str
    students: list[int]
    """Their places in the class, from 0."""


def rows_of(marked: Sequence[HandInMarks]) -> list[GradeRow]:
    """A plain file is named by its path, without the folder that all of them are in."""
    paths = [marks["file"] for marks in marked if marks["file"].startswith(marks["name"])]
    folder = re.sub(r"[^/\\]*$", "", commonprefix(paths))  # noqa: RUF071 - cut at a slash
    names = [marks["name"].removeprefix(folder) for marks in marked]
    counts = Counter(map(str.casefold, names))
    return [_row(it, name, counts[name.casefold()]) for it, name in zip(marked, names, strict=True)]


def _row(marks: HandInMarks, name: str, namesakes: int) -> GradeRow:
    questions = marks["questions"]
    notes = [
        marks["problem"],
        "Its code has not been run, and counts 0." * any(it["unrun"] for it in questions),
        f"{namesakes} hand-ins have this name." * (namesakes > 1),
    ]
    return GradeRow(
        name,
        marks["file"],
        points(sum(it["score"] for it in questions)),
        points(sum(it["out_of"] for it in questions)),
        [points(it["score"]) for it in questions],
        sum(it["tries"] for it in questions),
        sum(it["hints"] for it in questions),
        sum(it["shown"] for it in questions),
        " ".join(filter(None, notes)),
    )


def commonest_mistakes(marked: Sequence[HandInMarks]) -> list[CommonMistake]:
    found: dict[tuple[int, str], CommonMistake] = {}
    for student, marks in enumerate(marked):
        for number, question in enumerate(marks["questions"], 1):
            for mistake in question["mistakes"]:
                new = CommonMistake(number, mistake["slip"], mistake["example"], [])
                found.setdefault((number, new.slip), new).students.append(student)
    return sorted(found.values(), key=lambda it: (-len(it.students), it.question))[:MOST_MISTAKES]


def to_csv(rows: Sequence[GradeRow], questions: int) -> str:
    numbered = [f"q{number}" for number in range(1, questions + 1)]
    table: list[Sequence[object]] = [
        ["name", "file", "score", "out_of", *numbered, "tries", "hints", "shown", "note"],
        *([*row[:4], *row.scores, *row[5:]] for row in rows),
    ]
    return "".join(",".join(map(_cell, row)) + "\r\n" for row in table)


def _cell(value: object) -> str:
    """A spreadsheet would run text that starts like a formula, or does after a semicolon."""
    if not isinstance(value, str):
        return str(value)
    text = _FORMULA_WITHIN.sub(r"\1'", "'" * bool(_FORMULA.match(value)) + value)
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', text) else text

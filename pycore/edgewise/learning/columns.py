"""What corpora with a word on each line share: cutting lines into fields, and naming columns."""

import csv
from collections.abc import Sequence

from edgewise.base.switches import Switch

MOST_COLUMNS = 12
"""How many there are to choose from."""

SEPARATOR = Switch(
    "Between columns",
    {"spaces": "Spaces", "tabs": "Tabs", "commas": "Commas", "semicolons": "Semicolons"},
)
_MARKS = {"semicolons": ";", "commas": ","}

Row = Sequence[str]


def separator_of(lines: Sequence[str]) -> str:
    def in_most(mark: str) -> bool:
        # Between spaces, a comma can be a word or lie within one.
        tight = (line.strip().replace(f"{mark} ", mark) for line in lines if line[1:2] != " ")
        found = [line for line in tight if mark in line]
        return 2 * len(found) > len(lines) and not all(" " in line for line in found)

    if 2 * sum("\t" in line.strip() for line in lines) > len(lines):
        return "tabs"
    return next((name for name, mark in _MARKS.items() if in_most(mark)), "spaces")


def fields(line: str, separator: str) -> list[str]:
    if separator in _MARKS:
        parts = next(csv.reader([line[:10_000]], delimiter=_MARKS[separator]), [])
    elif separator == "tabs" and "\t" in line.strip():
        parts = line.split("\t")
    else:
        return line.split()
    stripped = map(str.strip, parts)
    return [
        f[1:-1].replace('""', '"') if len(f) > 2 and f[0] == f[-1] == '"' else f for f in stripped
    ]


def column_switch(role: str, question: str, *, optional: bool = False) -> Switch:
    """Its keywords are such as `tag-2`, and `no-tag` if the column is `optional`."""
    numbered = {keyword_for(role, at): f"Column {at + 1}" for at in range(MOST_COLUMNS)}
    return Switch(question, ({keyword_for(role, None): "None"} if optional else {}) | numbered)


def keyword_for(role: str, column: int | None) -> str:
    return f"no-{role}" if column is None else f"{role}-{column + 1}"


def column_in(keyword: str) -> int | None:
    """Counted from 0."""
    return None if keyword.startswith("no-") else int(keyword.rpartition("-")[2]) - 1

"""How a corpus of words with their categories is laid out: guessing that, and pinning it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from edgewise.base.switches import ReadAs, Switch, pins
from edgewise.learning import formats
from edgewise.learning.columns import (
    SEPARATOR,
    Row,
    column_in,
    column_switch,
    fields,
    keyword_for,
    separator_of,
)

_SAMPLE = 2_000
_SLASH = re.compile(r"[\w)\]][\\/][.,]*[(A-Za-z]")
_FORMS = {"columns": "columns", "bars": "word|category", "derivations": "CCGbank derivations"}

SWITCHES = {
    "form": Switch("The text is", _FORMS),
    "word": column_switch("word", "Words"),
    "category": column_switch("category", "Categories"),
    "separator": SEPARATOR,
}
"""What `--notation` takes. The keywords are public: links hold them."""


class Layout(NamedTuple):
    """Columns count from 0. `category` is None if no column looks like one of categories."""

    form: str
    separator: str = "spaces"
    word: int = 0
    category: int | None = 1

    def read_as(self) -> ReadAs:
        if self.form == "derivations" or self.category is None:
            return ReadAs(_FORMS[self.form], [self.form], list(SWITCHES.values()))
        words = f"{_FORMS[self.form]}: words in {self.word + 1}, categories in {self.category + 1}"
        taken = [keyword_for("word", self.word), keyword_for("category", self.category)]
        return ReadAs(words, [self.form, self.separator, *taken], list(SWITCHES.values()))


def rows_of(lines: Iterable[str], layout: Layout) -> Iterator[tuple[int, str, Row]]:
    """Each word's fields, after its line and that line's number. No fields end a sentence."""
    for number, line in enumerate(lines, 1):
        if _is_comment(line):
            continue
        if layout.form == "bars":
            yield from ((number, line, token.split("|")) for token in [*line.split(), ""])
        else:
            yield number, line, fields(line, layout.separator)


def _is_comment(line: str) -> bool:
    return line.startswith("#") and not re.fullmatch(r"#\t.*\S.*", line)


def detect(text: str, notation: str = "") -> Layout:
    """The layout of a normalized text, but for the keywords of `notation`."""
    pinned = pins(notation, SWITCHES)
    lines = text.split("\n", _SAMPLE)[:_SAMPLE]
    sample = [line for line in lines if line.strip() and not _is_comment(line)]
    form = pinned.get("form") or _form(text, sample)
    if form == "derivations":
        return Layout(form)
    layout = Layout(form, pinned.get("separator") or separator_of(sample))
    rows = [row for *_, row in islice(rows_of(sample, layout), _SAMPLE) if any(row)]
    category = column_in(pinned["category"]) if "category" in pinned else _category_column(rows)
    counted = len(rows) > 1 and category != 1 and all(row[0].isdecimal() for row in rows[1:])
    word = column_in(pinned["word"]) if "word" in pinned else int(category == 0 or counted)
    return layout._replace(word=word or 0, category=category)


def _form(text: str, sample: Sequence[str]) -> str:
    if formats.format_of(text) == formats.CCGBANK:
        return "derivations"
    return "bars" if sample and all("|" in token[1:] for token in sample[0].split()) else "columns"


def _category_column(rows: Sequence[Row]) -> int | None:
    slashes = Counter(i for row in rows for i, f in enumerate(row) if _SLASH.search(f))
    if slashes:
        return max(slashes, key=lambda i: (slashes[i], i))
    return None if any(len(row) > 2 for row in rows) else 1

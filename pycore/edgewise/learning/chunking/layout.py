"""The ways in which tagged text can be laid out, and the keywords that pin them."""

import re
from typing import Literal, NamedTuple

from edgewise.base.switches import ReadAs, Switch
from edgewise.learning import columns
from edgewise.learning.columns import column_switch, keyword_for

Form = Literal["word/TAG", "word_TAG", "columns", "trees"]

IOB = re.compile(r"O|[BIESLU](?:[-_]\S+)?")
TAGGED = re.compile(r"\S/[^\s/]+$")

FORMS: dict[str, Form] = {
    "slashes": "word/TAG",
    "underscores": "word_TAG",
    "columns": "columns",
    "trees": "trees",
}
ROLES = {"word": "words", "tag": "tags", "chunk": "chunks", "guess": "guesses"}

SWITCHES = {
    "form": Switch("The text is", dict(FORMS)),
    "ends": Switch("A sentence ends", {"lines": "With its line", "stops": "At a full stop"}),
    "separator": columns.SEPARATOR,
    "word": column_switch("word", "Words"),
    "tag": column_switch("tag", "Tags", optional=True),
    "chunk": column_switch("chunk", "Gold chunks", optional=True),
    "guess": column_switch("guess", "Guessed chunks", optional=True),
}
"""What `--notation` takes, beside a treebank's keywords. They are public: links hold them."""


class Layout(NamedTuple):
    """All that reading needs to know of a text as a whole. Columns count from 0."""

    form: Form
    ends: str = "lines"
    separator: str = "spaces"
    word: int = 0
    tag: int | None = None
    chunk: int | None = None
    guess: int | None = None
    width: int = 0

    def read_as(self) -> ReadAs:
        keywords = [keyword for keyword, form in FORMS.items() if form == self.form]
        switches = ["form"]
        words: str = self.form
        if self.form == "columns":
            taken = {role: getattr(self, role) for role in ROLES}
            keywords += [self.separator, *(keyword_for(*pair) for pair in taken.items())]
            switches += [*ROLES, "separator"]
            parts = [f"{ROLES[role]} in {at + 1}" for role, at in taken.items() if at is not None]
            rest = [str(at + 1) for at in range(self.width) if at not in taken.values()]
            words += ": " + ", ".join(parts) + f"; {', '.join(rest)} unused" * bool(rest)
        elif self.form != "trees":
            keywords.append(self.ends)
            switches.append("ends")
            words += ", with sentences ended by full stops" * (self.ends == "stops")
        return ReadAs(words, keywords, [SWITCHES[name] for name in switches])


def is_comment(line: str) -> bool:
    """The word # has the tag # or SYM. Any other line that starts with # is a comment."""
    if not line.lstrip().startswith("#"):
        return bool(re.fullmatch(r"\s*(?:</?[A-Za-z]\w*(?: [^<>]*)?>|\*x\*.*|```\w*)\s*", line))
    first, *rest = line.split()
    if TAGGED.search(first) or (0 < len(rest) < 5 and IOB.fullmatch(rest[-1])):
        return False
    return not (len(rest) == 1 and (rest[0] == "#" or rest[0].isupper()))


def is_boundary(line: str) -> bool:
    """Between documents in CoNLL-2003, and between paragraphs in the Penn Treebank."""
    return line.startswith("=" * 10) or "-DOCSTART-" in line[:16]


def row_of(line: str, separator: str) -> list[str]:
    """Between tabs, a word may have spaces in it. Tabs that only line columns up count as one."""
    if separator not in ("spaces", "tabs"):
        return [field for field in columns.fields(line, separator) if field]
    if "\t" not in line:
        return line.split()
    tabbed = [field for field in columns.fields(line, "tabs") if field]
    whole = len(tabbed) > 4 or (len(tabbed) > 1 and len(tabbed[1].split()) == 1)
    return tabbed if whole else line.split()

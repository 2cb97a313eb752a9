"""The shapes of a text's rules, which the detectors go by."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from edgewise.base.progress import with_progress
from edgewise.grammars.notation.dialect import SWITCH_OF, Dialect
from edgewise.grammars.notation.lines import Line
from edgewise.grammars.notation.notes import Notes
from edgewise.grammars.notation.scanning import Context, scan
from edgewise.grammars.notation.weights import NUMBER

QUOTED = re.compile(r"""'\w[^'"\\|#]*'|"\w[^"\\|#]*\"""")
_IN_QUOTES = re.compile(r"""'[^'"\\|]+'""")
_TRICKY = r"""['"‘“„«‹「『`´’”‚#｜∣│¦\\]|//|\[\S*\w-[^\d\s]|\[\d-|^[-%]-?$"""
_SHAPES = {"quoted": "'q'", "pattern": "'q'", "class": "''", "empty": "''", "bar": "|"}


class Rival(NamedTuple):
    """Another setting of a switch. It is worth its message if it would change some rule."""

    message: str
    switch: str
    keyword: str


class Alternative(NamedTuple):
    head: str
    text: str
    """Without any comment. A word in quotes stands as 'q' or '?', unless it is a plain one."""
    line: Line


@dataclass
class Survey:
    lines: Sequence[Line]
    names: frozenset[str]
    dialect: Dialect
    """As far as it is known."""
    rivals: list[Rival] = field(default_factory=list)

    def doubt(self, taken: str, rival: str, message: str) -> str:
        self.rivals.append(Rival(message, SWITCH_OF[rival], rival))
        return taken

    @cached_property
    def chunks(self) -> set[str]:
        """What stands between spaces on the right of rules, and has no rules itself."""
        return set(" ".join([line.body for line in self.lines]).split()).difference(self.names)

    @cached_property
    def bare(self) -> str:
        """Those of `chunks` that are not plain quoted words, one on each line."""
        return "\n".join(chunk for chunk in self.chunks if not QUOTED.fullmatch(chunk))

    def has(self, pattern: str) -> bool:
        """A quick test of `bare`, which spares a large plain grammar any closer look."""
        return bool(re.search(pattern, self.bare, re.MULTILINE))

    def has_unquoted(self, pattern: str) -> bool:
        """As `has`, but a word such as '.5' or '/' is not enough, unless a name matches too."""
        search = re.compile(pattern).search
        found = list(filter(search, self.bare.split()))
        unquoted = not all(map(_IN_QUOTES.fullmatch, found))
        return unquoted or (bool(found) and any(map(search, self.names)))

    @cached_property
    def alternatives(self) -> list[Alternative]:
        tricky = set(filter(re.compile(_TRICKY).search, self.bare.split()))
        found: list[Alternative] = []
        for line in with_progress("Reading the grammar", self.lines):
            if line.head or (found and _goes_on(found[-1].line, line)):
                head, chunks = line.name or found[-1].head, line.body.split()
                if not tricky.isdisjoint(chunks):
                    chunks = self._shape(line).split()
                text = " ".join([c.replace("|", "_") if c in self.names else c for c in chunks])
                found += [Alternative(head, p.strip(), line) for p in text.split("|") if p.strip()]
        return found

    def _shape(self, line: Line) -> str:
        dialect = self.dialect._replace(weights="no-weights")
        tokens = scan(line, Context(dialect, self.names, Notes({})))
        shape = ""
        for kind, text, *_, gap in tokens:
            signs = kind == "quoted" and not re.search(r"\w", text)
            shape += " " * bool(gap) + ("'?'" if signs else _SHAPES.get(kind, text))
        # In `QP -> # CD 0.5` the # is a symbol, and in `N -> owls # 0.5` it leads to the weight.
        comment = line.text[tokens[-1].end :] if tokens else line.body
        *between, last = comment.split()[1:] or [""]
        weighed = re.fullmatch(rf"\[?{NUMBER}\]?", last) and self.names.issuperset(between)
        return shape + comment if weighed else shape

    def find(self, pattern: str) -> list[re.Match[str]]:
        search = re.compile(pattern).search
        return [found for one in self.alternatives if (found := search(one.text))]


def _goes_on(above: Line, line: Line) -> bool:
    """Whether a line without a head is joined to the rule above. Others have no say."""
    opens, ends = line.text.lstrip()[0], line.text.rstrip()[-1]
    wrapped = line.number == above.number + 1 and (line.text[0].isspace() or ends in ".;")
    return wrapped or opens in "|;" or above.text.rstrip()[-1] in "|\\>→=,"

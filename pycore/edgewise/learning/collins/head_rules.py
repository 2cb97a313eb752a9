"""Head rules: which child of a phrase gives it its head word.

A line reads `PARENT left|right CHOICE…`. A parent's lines are tried in order, and so are the
choices of a line. The first child that fits a choice, seen from that side, is the head.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import Diagnostic, Edit, Fix, InputError, Place
from edgewise.base.limits import GRAMMAR_BYTES, check_size
from edgewise.base.progress import checkpoint
from edgewise.base.text import normalize

ANY = "*"
PUNCTUATION = frozenset({",", ".", ":", "``", "''", "-LRB-", "-RRB-", "HYPH"})

STANDARD = """\
# Parent, side to search from, and
# children to look for, best first.
# A|B: whichever comes first.
S      left  TO IN VP S SBAR ADJP UCP NP
VP     left  TO VBD VBN MD VBZ VB VBG VBP V VP ADJP NN NNS NP
PP     left  IN|TO P VBG VBN RP PP
NP     right NN|NNS|NNP|NNPS|NX|POS|JJR N
NP     left  NP
NP     right $|ADJP|PRN CD JJ|JJS|RB|QP
SBAR   left  WHNP WHPP WHADVP WHADJP IN DT S SQ SINV SBAR FRAG
SBARQ  left  SQ S SINV SBARQ FRAG
SQ     left  VBZ|VBD|VBP|VB|MD VP SQ
SINV   left  VBZ|VBD|VBP|VB|MD VP S SINV ADJP NP
ADJP   left  JJ|JJR|JJS VBN|VBG ADJP NNS QP NN $ ADVP
ADVP   right RB|RBR|RBS ADVP TO CD JJR JJ IN NP
QP     left  $ IN NNS NN JJ RB DT CD QP
NX     right NN|NNS|NNP|NNPS NX
NAC    left  NN|NNS|NNP|NNPS NP NAC
WHNP   left  WDT WP WP$ WHADJP WHPP WHNP
WHADJP left  WRB JJ ADJP
WHADVP right WRB
WHPP   left  IN|TO
CONJP  right CC RB IN
PRT    right RP
# Every other category:
*      left
"""

NOUN_HEADED = STANDARD.replace("PP     left  IN|TO P VBG VBN RP PP", "PP     left  NP S PP IN|TO P")
"""The same, but a prepositional phrase takes its head from its object."""

_SIDES = ("left", "right")
_COMMENT = re.compile(r"(?:^|(?<=\s))#")


class HeadRule(NamedTuple):
    line: int
    side: str
    choices: tuple[tuple[str, ...], ...]


class Choice(NamedTuple):
    """Which child is the head, and why."""

    child: int
    rule: HeadRule | None = None
    """None for an only child, and where no rule names the parent."""
    matched: bool = False
    """Whether the rule names the child. If not, it is the first one from the rule's side."""


class HeadRules:
    def __init__(self, text: str = STANDARD) -> None:
        """Read the rules. Raises InputError, with a diagnostic for each broken line."""
        check_size("The text of the head rules", len(text), GRAMMAR_BYTES)
        self._rules: dict[str, list[HeadRule]] = {}
        self._places: dict[str, Place] = {}
        errors: list[Diagnostic] = []
        for number, line in enumerate(normalize(text).split("\n"), 1):
            checkpoint("Reading the head rules")
            if fields := list(_fields(line, number)):
                if error := _fault(fields):
                    errors.append(error)
                else:
                    self._add(number, fields)
        if errors:
            raise InputError(errors)

    def _add(self, line: int, fields: Sequence[tuple[str, Place]]) -> None:
        (parent, _), (side, _), *rest = fields
        choices = tuple(tuple(text.split("|")) for text, _ in rest)
        self._rules.setdefault(parent, []).append(HeadRule(line, side.lower(), choices))
        for text, place in fields[0], *rest:
            for match in re.finditer(r"[^|]+", text):
                start, end = place.column + match.start(), place.column + match.end()
                self._places.setdefault(match[0], Place(line, start, line, end))

    def choose(self, parent: str, children: Sequence[str]) -> Choice:
        if len(children) == 1:
            return Choice(0)
        rules = self._rules.get(parent) or self._rules.get(ANY, [])
        for rule in rules:
            for choice in rule.choices:
                for index in _from_side(rule.side, len(children)):
                    if children[index] in choice:
                        return Choice(index, rule, matched=True)
        order = _from_side(rules[0].side if rules else "left", len(children))
        child = next((i for i in order if children[i] not in PUNCTUATION), order[0])
        return Choice(child, rules[0] if rules else None)

    def covers(self, parent: str, children: Sequence[str]) -> bool:
        """Whether a rule names the head, or else a line for this parent asks for an end."""
        own = self._rules.get(parent, [])
        return self.choose(parent, children).matched or any(not rule.choices for rule in own)

    def warnings(self, labels: Collection[str]) -> list[Diagnostic]:
        """Names that miss one of a treebank's `labels` only by their case."""
        by_case: Mapping[str, str] = {label.casefold(): label for label in sorted(labels)}
        return [
            Diagnostic(
                "warning",
                f"The treebank has no {name}. Did you mean {meant}?",
                place,
                (Fix(f"Write {meant}", (Edit(place, meant),)),),
            )
            for name, place in self._places.items()
            if name not in labels and (meant := by_case.get(name.casefold()))
        ]


def _from_side(side: str, count: int) -> range:
    return range(count) if side == "left" else range(count - 1, -1, -1)


def _fields(line: str, number: int) -> Iterator[tuple[str, Place]]:
    for match in re.finditer(r"\S+", _COMMENT.split(line.replace("\ufeff", " "))[0]):
        yield (
            match[0].replace("\\#", "#"),
            Place(number, match.start() + 1, number, match.end() + 1),
        )


def _fault(fields: Sequence[tuple[str, Place]]) -> Diagnostic | None:
    parent, place = fields[0]
    if len(fields) == 1:
        return Diagnostic("error", f"{parent} needs a side to search from: left or right.", place)
    if "|" in parent or (len(parent) > 1 and parent.endswith(":")):
        message = f"A line starts with one category and a space, as in “VP left VBD”, not {parent}."
        return Diagnostic("error", message, place)
    side, place = fields[1]
    if side.lower() not in _SIDES:
        # A category in the side's place is kept; a misspelt side or an arrow is replaced.
        kept = f" {side}" if side.isupper() else ""
        fixes = tuple(Fix(f"Write {s}", (Edit(place, s + kept),)) for s in _SIDES)
        message = f"After {parent} comes the side to search from, left or right, not “{side}”."
        return Diagnostic("error", message, place, fixes)
    for text, place in fields[2:]:
        if "" in text.split("|"):
            message = "A bar joins two categories, with no space around it, as in NN|NNS."
            return Diagnostic("error", message, place)
    return None

"""The reader for grammars as people type them.

It works in stages. Each settles one question from the evidence of the whole text, unless the user
has settled it already, and warns when the evidence would allow another answer.
"""

import re
from collections.abc import Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile

from edgewise.base.progress import checkpoint
from edgewise.grammars.notation.brackets import read_operators
from edgewise.grammars.notation.draft import Draft, brief, insertion, replacement
from edgewise.grammars.notation.reading import (
    LONGEST_GUESSED_RULE,
    Reading,
    Sides,
    check_rule_count,
    check_rule_length,
)
from edgewise.grammars.notation.regular import Budget, Expander, TooIntricate, symbol_of
from edgewise.grammars.notation.statements import gather
from edgewise.grammars.notation.style import KEYWORDS
from edgewise.grammars.notation.symbols import classify
from edgewise.grammars.notation.tokens import Clause, Statement, Token
from edgewise.grammars.notation.weights import find_weights, value

_MARGIN = re.compile(r"\t|\s{3}")
_DOTS = ("...", "…", "..", "⋯", "···", "etc.", "etc")


def read_informal(lines: Sequence[str], notation: str, defined: Set[str] = frozenset()) -> Reading:
    """`defined` names further categories, whose rules are not among these lines."""
    draft = Draft(lines, {KEYWORDS[keyword]: keyword for keyword in notation.split()})
    draft.names.update(defined)
    for number, line in enumerate(lines, 1):
        if len(line) > LONGEST_GUESSED_RULE:  # Where symbols touch, each letter is one.
            chunks = line.replace("|", " ").replace(",", " ").split()
            check_rule_length(max(map(len, chunks), default=0), number)
    gather(draft)  # Where do rules begin and end?
    find_weights(draft)  # Which numbers are weights?
    classify(draft)  # Which symbols are words?
    read_operators(draft)  # Which signs are operators?
    _doubt_margins(draft)
    rules = _Rules(draft)
    start = rules.collect()
    if not draft.statements and not start and "error" not in draft.messages:
        draft.error("The grammar has no rules. A rule looks like: S -> NP VP", None)
    said = [found for group in draft.messages.values() for found in group]
    said.sort(key=lambda found: (found.severity != "error", found.line or 0))
    hidden = frozenset(rules.helpers).union(token.text for token in draft.hidden)
    return Reading(
        lines, notation, draft.style, rules, rules.sides, rules.weights, start, hidden, said
    )


def _doubt_margins(draft: Draft) -> None:
    """Books set an example or a remark to the right of a rule, where it would pass for words."""
    for statement in draft.each() if draft.style.arrow else ():
        words = list(takewhile(lambda token: token.kind == "word", reversed(statement.body)))
        if not 1 < len(words) < len(statement.body):
            continue
        before, token = statement.body[-len(words) - 1], words[-1]
        space = draft.lines[token.line - 1][before.end : token.start]
        if before.kind == "category" and before.line == token.line and _MARGIN.search(space):
            place = token.place._replace(column=before.end + 1, end_column=token.start + 1)
            draft.doubt(
                "margin",
                "What follows this gap is read as words of the rule. It could be a remark.",
                token.place,
                insertion("It is a remark", token.line, token.start + 1, "# "),
                replacement("They are words: close the gap", place, " "),
            )


@dataclass
class _Rules:
    """The rules of a finished draft, each with the alternative that it came from."""

    draft: Draft
    sides: list[Sides] = field(default_factory=list)
    weights: list[float | None] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list)
    helpers: list[str] = field(default_factory=list)
    _counts: dict[str, int] = field(default_factory=dict)

    def clause(self, index: int) -> Clause:
        return self.clauses[index]

    def indexes(self, first: int, last: int) -> list[int]:
        return [i for i, clause in enumerate(self.clauses) if first <= clause.opener.line <= last]

    def tokens(self, line: int) -> Sequence[Token]:
        return sorted(set(self._by_line.get(line, ())), key=lambda token: token.start)

    @cached_property
    def _by_line(self) -> dict[int, list[Token]]:
        found: dict[int, list[Token]] = {}
        groups = [self.draft.aside]
        for s in self.draft.each():
            groups.append([*s.before, s.head, s.arrow, *s.body, *([s.stop] if s.stop else [])])
        for group in groups:
            for token in group:
                if token.end > token.start:
                    found.setdefault(token.line, []).append(token)
        return found

    @cached_property
    def _taken(self) -> set[str]:
        return self.draft.names | {
            t.text for s in self.draft.each() for t in (s.head, *s.body) if t.kind == "category"
        }

    def _fresh(self, stem: str) -> str:
        while True:
            self._counts[stem] = self._counts.get(stem, 0) + 1
            if (name := f"{stem}_{self._counts[stem]}") not in self._taken:
                return name

    def _helper(self, category: str) -> str:
        self.helpers.append(self._fresh(category))
        return self.helpers[-1]

    def _add(self, sides: Sides, weight: float | None, clause: Clause) -> None:
        self.sides.append(sides)
        self.weights.append(weight)
        self.clauses.append(clause)
        if not len(self.sides) & 1023:
            checkpoint("Reading the grammar")
        check_rule_count(len(self.sides))

    def collect(self) -> Token | None:
        """Make the rules, and return the declared start symbol."""
        written = [pair for s in self.draft.each() for pair in self._alternatives(s)]
        weighted = any(weight is not None for _, weight in written)
        budget = Budget()
        regular = {clause.statement.head.text for clause, _ in written if _has_operators(clause)}
        expanders = {name: Expander(name, self._helper, budget) for name in regular}
        given: dict[str, list[float | None]] = {name: [] for name in expanders}
        for clause, weight in written:
            if (name := clause.statement.head.text) in expanders:
                given[name].append(weight)
                if not _has_operators(clause):
                    expanders[name].cover(clause.tokens)
        # An alternative takes its share of omitted weight before it is split into rules.
        shares = {
            name: max(0, 1 - sum(filter(None, weights))) / max(1, weights.count(None))
            for name, weights in given.items()
        }
        for clause, weight in written:
            name = clause.statement.head.text
            if weight is None and weighted:
                weight = shares.get(name)
            if not _has_operators(clause):
                rhs = tuple(symbol_of(token) for token in clause.tokens if token.is_symbol)
                self._add((name, rhs), weight, clause)
            elif not self._expand(expanders[name], clause, weight):
                break
        return self._start()

    def _expand(self, expander: Expander, clause: Clause, weight: float | None) -> bool:
        name = clause.statement.head.text
        try:
            rules = expander.expand(clause.tokens)
        except TooIntricate:
            message = "The ? * + and groups here need too many rules. Give some parts categories."
            self.draft.error(message, clause.place)
            return False
        if not rules:
            message = f"Other rules of {brief(name)} already cover all that this one allows."
            self.draft.say("warning", message, clause.place)
        for lhs, rhs, share in rules:
            scaled = None if weight is None else share * (weight if lhs == name else 1)
            self._add((lhs, rhs), scaled, clause)
        return True

    def _alternatives(self, statement: Statement) -> list[tuple[Clause, float | None]]:
        """Each alternative with its weight. A set that is a whole alternative is opened up."""
        draft = self.draft
        outer = [token for token in statement.before if token.kind == "weight"]
        clauses = statement.clauses()
        if outer and len(clauses) > 1:
            message = "One weight stands before several alternatives, so they share it equally."
            draft.doubt("shared", message, outer[0].place)
        found: list[tuple[Clause, float | None]] = []
        for clause in _with_ranges(clauses):
            if not len(found) + 1 & 1023:
                checkpoint("Reading the grammar")
            members, around = _members(clause)
            members = [member for member in _with_ranges(members) if not self._is_ellipsis(member)]
            for member in members:
                own = [token for token in member.tokens if token.kind == "weight"]
                if own and _depth_at(member, own[0]):
                    message = "A weight inside a group is not supported. Give the group a category."
                    draft.error(message, own[0].place)
                elif len(own) > 1 or len(outer + around) > 1 or (own and outer and not around):
                    twice = (outer + around + own)[1]
                    draft.error("This alternative has two weights. Is a | missing?", twice.place)
                weight = value(draft, own[0]) if own else None
                for token in outer + around:
                    share = value(draft, token) / (len(clauses) if outer else 1)
                    weight = share / len(members) if weight is None else share * weight
                found.append((member, weight))
        return found

    def _is_ellipsis(self, clause: Clause) -> bool:
        """Slides end a list with dots to mean "and so on"."""
        token = clause.tokens[0] if len(clause.tokens) == 1 else None
        if not token or token.kind != "word" or token.text not in _DOTS:
            return False
        if clause.alone:
            return False
        token.kind = "punctuation"
        fix = replacement("It is a word: quote it", token.place, f"'{token.text}'")
        self.draft.doubt(
            "dots", f"“{token.text}” is read as “and so on”, and left out.", token.place, fix
        )
        return True

    def _start(self) -> Token | None:
        """Several weighted start symbols, or one that is not certain, get a root above them."""
        starts = [(name, value(self.draft, w) if w else None) for name, w in self.draft.starts]
        if not starts or starts[-1][1] is None or (len(starts) == 1 and starts[0][1] == 1):
            return starts[-1][0] if starts else None
        root = self._fresh("ROOT") if "ROOT" in self._taken else "ROOT"
        heads = [Token("category", root, name.line, name.start, name.start) for name, _ in starts]
        for head, (name, weight), (_, typed) in zip(heads, starts, self.draft.starts, strict=True):
            arrow = Token("arrow", "", name.line, name.start, name.start)
            statement = Statement(head, arrow, [name, typed] if typed else [name])
            self._add((root, (name.text,)), weight, statement.clauses()[0])
        return heads[0]


def _with_ranges(clauses: list[Clause]) -> list[Clause]:
    """Spell out the dots of `0 | 1 | ... | 9` and `a | … | z`."""
    texts = [
        c.tokens[0].text if len(c.tokens) == 1 and c.tokens[0].is_symbol else "" for c in clauses
    ]
    found = []
    for index, clause in enumerate(clauses):
        ends = " ".join(texts[index - 1 : index + 2]) if texts[index] in _DOTS else ""
        runs = re.fullmatch(r"[0-9] \S+ [0-9]|[a-z] \S+ [a-z]|[A-Z] \S+ [A-Z]", ends)
        if runs and clause.tokens[0].kind == "word" and ord(ends[0]) + 1 < ord(ends[-1]):
            between = map(chr, range(ord(ends[0]) + 1, ord(ends[-1])))
            found += [clause._replace(tokens=[replace(clause.tokens[0], text=c)]) for c in between]
        else:
            found.append(clause)
    return found


def _has_operators(clause: Clause) -> bool:
    return any(token.kind == "operator" for token in clause.tokens)


def _depth_at(clause: Clause, token: Token) -> int:
    before = clause.tokens[: clause.tokens.index(token)]
    return sum((t.text == "(") - (t.text[0] == ")") for t in before if t.kind == "operator")


def _members(clause: Clause) -> tuple[list[Clause], list[Token]]:
    """The members of a plain group that is the whole alternative, and the weights outside it."""
    marks = [i for i, token in enumerate(clause.tokens) if token.kind == "operator"]
    if [clause.tokens[i].text for i in marks] != ["(", ")"]:
        return [clause], []
    opener, *inside, _ = clause.tokens[marks[0] : marks[1] + 1]
    outside = clause.tokens[: marks[0]] + clause.tokens[marks[1] + 1 :]
    if any(token.is_symbol for token in outside):
        return [clause], []
    parts = Statement(clause.statement.head, opener, inside).clauses()
    members = [part._replace(statement=clause.statement) for part in parts]
    return members, [token for token in outside if token.kind == "weight"]

"""Reading tree patterns in a subset of the notation of Tgrep2 (Rohde, 2005).

    node      = names tests | "(" node ")" tests
    names     = ["!"] name {"|" name}
    tests     = {["&"] test} ["|" tests]
    test      = ["!"] relation (names | "(" node ")") | ["!"] "[" tests "]"

Every test is about the first node of its group: `VP < NP < PP` is a VP with both children.
"""

import re
import warnings
from typing import NamedTuple, NoReturn

from edgewise.base.diagnostics import Diagnostic, InputError, Place

LONGEST_PATTERN = 2_000
DEEPEST_NESTING = 30

_RELATION = re.compile(
    r"<<[,-]?|>>[,-]?|[<>](?:-?[1-9]\d{0,3}(?=[\s(])|[,:]|-(?![A-Z]+-))?"
    r"|\$(?:\.\.?|,,?|\+\+?|--?)?|\.\.?|,,?"
)
_NAME = re.compile(
    r"""/(?P<regex>(?:\\.|[^/\\])*)/(?P<flags>i?)|["“”](?P<quoted>[^"“”]+)["“”]"""
    r"""|(?P<plain>(?:[^\s()\[\]<>|&!"“”/$]|\$(?![-+.,\w(]))+)"""
)
_SYNONYMS = {"$+": "$.", "$-": "$,", "$++": "$..", "$--": "$,,"}
_SYNONYMS |= {"<,": "<1", "<-": "<-1", ">,": ">1", ">-": ">-1"}
_ANYTHING = re.compile("")


class Names(NamedTuple):
    options: tuple[str | re.Pattern[str], ...]


class Related(NamedTuple):
    relation: str
    other: "Pattern"


class Not(NamedTuple):
    pattern: "Pattern"


class Every(NamedTuple):
    patterns: tuple["Pattern", ...]


class Either(NamedTuple):
    patterns: tuple["Pattern", ...]


Pattern = Names | Related | Not | Every | Either
"""Each kind stands for a set of nodes."""


def read_pattern(text: str) -> Pattern:
    if len(text) > LONGEST_PATTERN:
        raise InputError(f"The pattern is over the limit of {LONGEST_PATTERN:,} characters.")
    reader = _Reader(text)
    pattern = reader.node()
    if reader.peek():
        reader.refuse("a relation such as < (has the child) or $. (is just before its sister)")
    return pattern


class _Reader:
    """Recursive descent, to a depth of at most DEEPEST_NESTING."""

    def __init__(self, text: str) -> None:
        self.text, self.at, self.depth = text, 0, 0

    def peek(self) -> str:
        while self.text[self.at : self.at + 1].isspace():
            self.at += 1
        return self.text[self.at : self.at + 1]

    def take(self, sign: str) -> bool:
        found = self.peek() == sign
        self.at += found
        return found

    def fail(self, message: str) -> NoReturn:
        raise InputError([Diagnostic("error", message, Place(1, self.at + 1, 1, self.at + 2))])

    def refuse(self, wanted: str) -> NoReturn:
        found = f"has “{self.text[self.at :].split()[0][:20]}”" if self.peek() else "ends"
        self.fail(f"The pattern {found} at character {self.at + 1}, where it needs {wanted}.")

    def node(self) -> Pattern:
        return Every((self.operand(), self.tests()))

    def operand(self) -> Pattern:
        negated = self.take("!")
        pattern = self.enclosed(")") if self.take("(") else self.names()
        return Not(pattern) if negated else pattern

    def enclosed(self, closer: str) -> Pattern:
        self.depth += 1
        if self.depth > DEEPEST_NESTING:
            self.fail(f"The pattern's brackets nest over {DEEPEST_NESTING} deep, the limit.")
        pattern = self.node() if closer == ")" else self.tests()
        if not self.take(closer):
            self.refuse(f"a relation or “{closer}”")
        self.depth -= 1
        return pattern

    def names(self) -> Names:
        options = [self.name()]
        while self.peek() == "|" and not self.test_follows_bar():
            self.take("|")
            options.append(self.name())
        return Names(tuple(options))

    def test_follows_bar(self) -> bool:
        """In `< NP | < PP` the bar joins tests, and in `< NP|PP` or `< ,|.` it joins names."""
        after = self.text[self.at + 1 :]
        return bool(re.match(r"\s*[<>!\[]|\s+[$.,]\S*\s+[^\s)\]|<>]", after))

    def name(self) -> str | re.Pattern[str]:
        self.peek()
        match = _NAME.match(self.text, self.at)
        if not match:
            self.refuse('a label, a word, a "quoted" one, a /regular expression/ or __')
        option: str | re.Pattern[str] = match["quoted"] or match["plain"]
        if match["plain"] in ("__", "*"):
            option = _ANYTHING
        elif match["regex"] is not None:
            try:
                with warnings.catch_warnings(action="ignore"):
                    option = re.compile(match["regex"], re.IGNORECASE if match["flags"] else 0)
            except (re.error, OverflowError, RecursionError) as error:
                self.fail(f"{match.group()[:40]} is not a regular expression: {error}.")
        self.at = match.end()
        return option

    def tests(self) -> Pattern:
        choices: list[list[Pattern]] = [[]]
        while True:
            if choices[-1] and self.take("|"):
                choices.append([self.test()])
            elif self.take("&") or self.peek() in ("!", "[") or _RELATION.match(self.text, self.at):
                choices[-1].append(self.test())
            else:
                return Either(tuple(Every(tuple(tests)) for tests in choices))

    def test(self) -> Pattern:
        negated = self.take("!")
        if self.take("["):
            pattern = self.enclosed("]")
        elif relation := _RELATION.match(self.text, self.at):
            self.at = relation.end()
            pattern = Related(_SYNONYMS.get(relation.group(), relation.group()), self.operand())
        else:
            self.refuse("a relation such as <")
        return Not(pattern) if negated else pattern

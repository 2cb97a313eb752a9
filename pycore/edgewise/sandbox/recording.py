"""What a job that ran a visitor's code reports, as plain data."""

from typing import Literal, TypedDict

from edgewise.base.limits import check_sentence_length
from edgewise.exercises.tasks import Case
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word

MOST_CHANGES = 10_000

Entry = tuple[int, int, str | int, int]
"""A span, and then a category and 0, or else a rule's number and a dot."""
Fault = Literal["missing", "extra", "wrong"]


class CaseData(TypedDict):
    rules: list[tuple[str, list[tuple[str, bool]], float]]
    """Each symbol on the right comes with whether it is a word."""
    start: str
    weighted: bool
    tokens: list[str]


class Change(TypedDict):
    entry: Entry
    value: str | None
    """Its number, or "" if it has none. None takes the entry out."""
    lines: list[int]
    """The line that did it, and then those that called that."""
    variables: list[tuple[str, str]]


class Reply(TypedDict):
    """What one call of an inference rule or an agenda order gave."""

    edges: list[tuple[int, int, int, int, int]]
    """Each an `Entry`, and then its line."""
    priority: float
    line: int


class Choices(TypedDict):
    strategy: str
    rules: list[str] | None
    """Inference rules by name. The visitor's own are all "own". None if an order is the task."""
    replies: list[Reply]


class Said(TypedDict):
    """The texts, which go to the page as they are."""

    verdict: str
    right: bool
    line: int | None
    """Where the code failed."""
    variables: list[tuple[str, str]]
    """As they were then."""
    output: str
    traceback: str
    notes: list[str]
    score: tuple[int, int] | None
    """After a check, how many cases passed, and of how many that were tried."""


class Recording(TypedDict):
    said: Said
    case: CaseData | None
    changes: list[Change]
    mistakes: list[tuple[Entry, Fault, str]]
    choices: Choices | None


def plain(case: Case) -> CaseData:
    grammar = case.grammar
    return {
        "rules": [
            (lhs, [(s, False) if isinstance(s, str) else (s.text, True) for s in rhs], weight)
            for lhs, rhs, weight in grammar.rules
        ],
        "start": grammar.start,
        "weighted": grammar.weighted,
        "tokens": list(case.tokens),
    }


def case_in(data: CaseData) -> Case:
    check_sentence_length(len(data["tokens"]))
    rules = (
        Rule(lhs, tuple(Word(text) if is_word else text for text, is_word in rhs), weight)
        for lhs, rhs, weight in data["rules"]
    )
    return Case(Grammar(rules, data["start"], weighted=data["weighted"]), tuple(data["tokens"]))


def fits(entry: Entry, case: Case) -> bool:
    """Whether a picture of the case has a place for it."""
    start, end, what, dot = entry
    rules = case.grammar.rules
    known = isinstance(what, str) or (0 <= what < len(rules) and 0 <= dot <= len(rules[what].rhs))
    return known and 0 <= start <= end <= len(case.tokens)

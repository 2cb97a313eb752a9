"""Slips in reading the grammar that the function is given."""

import linecache
import re

from edgewise.exercises.running import Crash
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Word

WORD_AS_STR = (
    "This case passes if a Word may equal a str, but it never does. Compare its .text with the "
    "token."
)
_NOT_NLTKS = (
    "That is how NLTK's grammars are read. This one has .rules and .start, and a rule has .lhs and "
    ".rhs, with no call. To be given NLTK's, call check_parser with nltk=True."
)
_NLTKS = "With nltk=True the grammar is NLTK's, which has .productions() and .start()."


def with_loose_words(grammar: Grammar) -> tuple[Grammar, set[str]]:
    """A copy whose words equal their own texts, and a set that gains each text so compared."""
    compared: set[str] = set()

    class LooseWord(Word):
        def __eq__(self, other: object) -> bool:
            if isinstance(other, str) and other == self.text and other not in grammar.by_lhs:
                compared.add(self.text)
                return True
            return isinstance(other, Word) and other.text == self.text

        def __ne__(self, other: object) -> bool:
            return not self == other

        def __hash__(self) -> int:
            return hash(self.text)

    rules = (
        rule._replace(rhs=tuple(s if isinstance(s, str) else LooseWord(s.text) for s in rule.rhs))
        for rule in grammar.rules
    )
    return Grammar(rules, grammar.start, weighted=grammar.weighted), compared


def other_library(crash: Crash) -> str | None:
    """Whether the crash comes of taking our grammar for NLTK's, or NLTK's for ours."""
    if re.search(r"'P?CFG' object has no attribute '(rules|by_lhs)'", crash.message):
        return _NLTKS
    source = "".join(linecache.getline(frame.file, frame.line) for frame in crash.frames[-1:])
    called = re.search(r"'(str|tuple)' object is not callable", crash.message)
    if "'Grammar' object has no attribute 'productions'" in crash.message or (
        called and re.search(r"\.(start|lhs|rhs)\(\)", source)
    ):
        return _NOT_NLTKS
    return None

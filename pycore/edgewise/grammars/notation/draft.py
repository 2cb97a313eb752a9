"""What the stages of the informal reader share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from edgewise.base.diagnostics import Diagnostic, Edit, Fix, Place, Severity
from edgewise.base.progress import checkpoint
from edgewise.grammars.notation.style import Choices, Style, Topic
from edgewise.grammars.notation.tokens import Kind, Statement, Token

MOST_MESSAGES = 30
"""Of each severity."""


@dataclass
class Draft:
    """A reading in progress. Each stage decides one thing for the whole text, and marks tokens."""

    lines: Sequence[str]
    choices: Choices
    style: Style = field(default_factory=Style)
    statements: list[Statement] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    """The categories that have rules, as they are typed."""
    words: set[str] = field(default_factory=set)
    """The symbols that are declared to be words, as by yacc's %token."""
    aside: list[Token] = field(default_factory=list)
    """The tokens that are in no statement, such as comments."""
    starts: list[tuple[Token, Token | None]] = field(default_factory=list)
    """The declared start symbols, each with its weight if it has one."""
    hidden: list[Token] = field(default_factory=list)
    messages: dict[Severity, list[Diagnostic]] = field(default_factory=dict)
    _doubted: set[str] = field(default_factory=set)

    def each(self) -> Iterator[Statement]:
        for index, statement in enumerate(self.statements):
            if not index & 1023:
                checkpoint("Reading the grammar")
            yield statement

    def bare(self) -> Iterator[Token]:
        return (token for s in self.each() for token in s.body if token.kind == "bare")

    def set_aside(self, token: Token, kind: Kind = "punctuation") -> Token:
        token.kind = kind
        self.aside.append(token)
        return token

    def say(self, severity: Severity, message: str, place: Place | None, *fixes: Fix) -> None:
        said = self.messages.setdefault(severity, [])
        if len(said) < MOST_MESSAGES:
            said.append(Diagnostic(severity, message, place, fixes))

    def error(self, message: str, place: Place | None, *fixes: Fix) -> None:
        self.say("error", message, place, *fixes)

    def doubt(self, about: str, message: str, place: Place, *fixes: Fix) -> None:
        """Warn, once for each matter, that the text could have been read another way."""
        if about not in self._doubted:
            self._doubted.add(about)
            self.say("warning", message, place, *fixes)

    def guess(self, topic: Topic, message: str, place: Place, **titles: str) -> None:
        """A doubt that `%notation` settles. `titles` names the fix for each keyword."""
        if topic not in self.choices:
            fixes = [
                insertion(title, 1, 1, f"%notation {keyword.replace('_', '-')}\n")
                for keyword, title in titles.items()
            ]
            self.doubt(topic, message, place, *fixes)

    def typed(self, token: Token) -> str:
        return self.lines[token.line - 1][token.start : token.end]


def insertion(title: str, line: int, column: int, text: str) -> Fix:
    return replacement(title, Place(line, column, line, column), text)


def replacement(title: str, place: Place, text: str) -> Fix:
    return Fix(title, (Edit(place, text),))


def brief(text: str) -> str:
    """Text short enough for a message."""
    return text if len(text) <= 40 else text[:39] + "…"

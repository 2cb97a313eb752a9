"""The pieces of grammar text: tokens, statements made of them, and a statement's alternatives."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from edgewise.base.diagnostics import Place

Kind = Literal[
    "bare",  # Not yet decided.
    "quoted",
    "word",
    "category",
    "empty",
    "weight",
    "arrow",
    "bar",
    "operator",
    "punctuation",  # Means nothing: a rule's number, or the full stop that ends it.
    "comment",
    "directive",
]

TOUCHING, SPACED, WIDE = range(3)


@dataclass(slots=True, eq=False)
class Token:
    """Columns `start` to `end`, from 0, of a line. `text` is what they mean, without quotes."""

    kind: Kind
    text: str
    line: int
    start: int
    end: int
    gap: int = SPACED
    """How far it stands from the token before."""

    @property
    def place(self) -> Place:
        return Place(self.line, self.start + 1, self.line, self.end + 1)

    @property
    def is_symbol(self) -> bool:
        return self.kind in ("quoted", "word", "category")

    def is_bare(self, *texts: str) -> bool:
        return self.kind == "bare" and self.text in texts

    def part(self, start: int, end: int, kind: Kind = "bare") -> Token:
        """A slice of a bare token."""
        gap = TOUCHING if start else self.gap
        return Token(
            kind, self.text[start:end], self.line, self.start + start, self.start + end, gap
        )


def span(first: Token, last: Token) -> Place:
    return Place(first.line, first.start + 1, last.line, last.end + 1)


@dataclass(slots=True, eq=False)
class Statement:
    """A category, an arrow, and alternatives. In columns the arrow has no text."""

    head: Token
    arrow: Token
    body: list[Token]
    before: list[Token] = field(default_factory=list)
    """A number or weight in front of the head."""
    stop: Token | None = None

    @property
    def place(self) -> Place:
        last = self.stop or (self.body[-1] if self.body else self.arrow)
        return span(self.before[0] if self.before else self.head, last)

    def clauses(self) -> list[Clause]:
        """The alternatives: what the bars outside any group separate."""
        found = []
        opener, depth = self.arrow, 0
        tokens: list[Token] = []
        for token in self.body:
            if token.kind == "bar" and not depth:
                found.append(Clause(self, opener, tokens, token))
                opener, tokens = token, []
                continue
            if token.kind == "operator":
                depth += (token.text == "(") - token.text.startswith(")")
            tokens.append(token)
        return [*found, Clause(self, opener, tokens, None)]


class Clause(NamedTuple):
    """One alternative as written, between an arrow or bar and the next bar."""

    statement: Statement
    opener: Token
    tokens: list[Token]
    closer: Token | None

    @property
    def alone(self) -> bool:
        return self.opener is self.statement.arrow and self.closer is None

    @property
    def place(self) -> Place:
        if self.alone:
            return self.statement.place
        return span(self.tokens[0], self.tokens[-1]) if self.tokens else self.opener.place

    @property
    def weights(self) -> list[Token]:
        return [t for t in (*self.statement.before, *self.tokens) if t.kind == "weight"]

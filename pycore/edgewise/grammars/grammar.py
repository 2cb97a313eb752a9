"""The grammar that every parser takes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar, cast

from edgewise.base.diagnostics import GrammarError, Place
from edgewise.grammars.notation import read
from edgewise.grammars.notation.reading import Places, Reading
from edgewise.grammars.patterns import matching
from edgewise.grammars.rules import Pattern, Rule, Word
from edgewise.grammars.shapes import UNKNOWN, shapes

Derived = TypeVar("Derived")


class Grammar:
    """An immutable context-free grammar, with or without weights.

    `written` holds every rule, and `rules` those that can take part in a parse (weight above 0).
    No two rules have the same sides. `hidden` names helper categories, which trees leave out.
    """

    formalism = "cfg"

    def __init__(
        self,
        rules: Iterable[Rule],
        start: str,
        *,
        weighted: bool = False,
        hidden: frozenset[str] = frozenset(),
        places: Mapping[Rule, Place] | None = None,
    ) -> None:
        self.written = tuple(rules)
        self.rules = tuple(rule for rule in self.written if rule.weight > 0)
        self.start = start
        self.weighted = weighted
        self.hidden = hidden
        self.places: Mapping[Rule, Place] = places or {}
        self.reading: Reading | None = None
        """The text that the grammar was read from, if any."""
        self._derived: dict[object, object] = {}

    @classmethod
    def from_text(cls, text: str, notation: str = "") -> Grammar:
        """Read a grammar. Raises GrammarError, which carries diagnostics.

        `notation` overrules the reader's guesses, with keywords such as "unquoted weights-last".
        """
        return cls.from_reading(read(text, notation))

    @classmethod
    def from_reading(cls, reading: Reading) -> Grammar:
        if not reading.ok:
            raise GrammarError(reading.diagnostics)
        grammar = cls(
            reading.rules,
            reading.start,
            weighted=reading.weighted,
            hidden=reading.hidden,
            places=Places(reading),
        )
        grammar.reading = reading
        return grammar

    def with_start(self, start: str) -> Grammar:
        if start == self.start:
            return self
        if all(rule.lhs != start for rule in self.written):
            raise GrammarError(f"{start} cannot be the start symbol, because it has no rules.")
        grammar = Grammar(
            self.written, start, weighted=self.weighted, hidden=self.hidden, places=self.places
        )
        grammar.reading = self.reading
        return grammar

    def to_cnf(self) -> Grammar:
        """In Chomsky normal form. Every sentence keeps its total probability."""
        from edgewise.grammars.cnf import convert

        return convert(self)

    @staticmethod
    def from_nltk(grammar: object) -> Grammar:
        from edgewise.grammars.nltk_forms import from_nltk

        return from_nltk(grammar)

    def to_nltk(self) -> Any:
        """An nltk.CFG, or with weights a PCFG."""
        from edgewise.grammars.nltk_forms import to_nltk

        return to_nltk(self)

    def __str__(self) -> str:
        """Text that reads back as the same grammar."""
        from edgewise.grammars.notation.writing import write

        return write(self).removesuffix("\n")

    def __repr__(self) -> str:
        size = len(self.written)
        return f"<Grammar: {size:,} rule{'s' * (size != 1)}, start symbol {self.start}>"

    @cached_property
    def by_lhs(self) -> Mapping[str, Sequence[Rule]]:
        """The usable rules of each category that has any, in written order."""
        index: dict[str, list[Rule]] = {}
        for rule in self.rules:
            index.setdefault(rule.lhs, []).append(rule)
        return index

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        return frozenset(s.text for rule in self.written for s in rule.rhs if isinstance(s, Word))

    @cached_property
    def patterns(self) -> Sequence[Pattern]:
        return [*{s: None for rule in self.written for s in rule.rhs if isinstance(s, Pattern)}]

    def words_for(self, tokens: Sequence[str]) -> list[Word]:
        """The terminal for each token: itself, the first pattern that it matches, or its shape."""
        return [Word(t) if t in self.vocabulary else self._stand_in(t) for t in tokens]

    def _stand_in(self, token: str) -> Word:
        known = self.vocabulary
        alike = (Word(shape) for shape in shapes(token) if shape in known and UNKNOWN in known)
        return next(iter([*matching(self.patterns, token), *alike]), Word(token))

    def derived(self, compute: Callable[[Grammar], Derived]) -> Derived:
        """`compute(self)`, computed once. For indexes and analyses that parsers share."""
        if compute not in self._derived:
            self._derived[compute] = compute(self)
        return cast(Derived, self._derived[compute])

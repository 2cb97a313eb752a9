"""What reading a text gives, and the last step of every reader: from alternatives to rules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import fsum
from typing import Protocol

from edgewise.base.diagnostics import Diagnostic, GrammarError, Place
from edgewise.base.limits import GRAMMAR_RULES
from edgewise.grammars.notation.style import Style
from edgewise.grammars.notation.tokens import Clause, Token
from edgewise.grammars.rules import Rule, Symbol

LONGEST_GUESSED_RULE = 20_000

Sides = tuple[str, tuple[Symbol, ...]]


class Layout(Protocol):
    """Where things stand in the text. A reader may work it out only when asked."""

    def tokens(self, line: int) -> Sequence[Token]: ...

    def clause(self, index: int) -> Clause:
        """The alternative that gave `Reading.sides[index]`."""

    def indexes(self, first: int, last: int) -> Iterable[int]:
        """The indexes in `Reading.sides` of the rules on these lines."""


@dataclass(eq=False)
class Reading:
    """A text and its meaning. If it has errors, only `style` and `layout` are of use."""

    lines: Sequence[str]
    notation: str
    style: Style
    layout: Layout
    sides: Sequence[Sides]
    """Every rule as written, repeats included."""
    weights: Sequence[float | None]
    """The weight written for each of `sides`."""
    declared_start: Token | None = None
    hidden: frozenset[str] = frozenset()
    diagnostics: Sequence[Diagnostic] = ()
    rules: list[Rule] = field(init=False)
    weighted: bool = field(init=False)

    def __post_init__(self) -> None:
        self.weighted = self.weights.count(None) < len(self.weights)
        if self.weighted:
            self.rules = _weigh(self.sides, self.weights)
        else:
            self.rules = [Rule(lhs, rhs) for lhs, rhs in dict.fromkeys(self.sides)]

    @property
    def ok(self) -> bool:
        return all(found.severity != "error" for found in self.diagnostics)

    @property
    def start(self) -> str:
        return self.declared_start.text if self.declared_start else self.rules[0].lhs

    @cached_property
    def indexes(self) -> Mapping[str, Sequence[int]]:
        """Where in `sides` each category's rules are."""
        found: dict[str, list[int]] = {}
        for index, (lhs, _) in enumerate(self.sides):
            found.setdefault(lhs, []).append(index)
        return found

    @cached_property
    def _first(self) -> Mapping[Sides, int]:
        return dict(zip(reversed(self.sides), reversed(range(len(self.sides))), strict=True))

    def clause(self, rule: Rule) -> Clause:
        """Where `rule` is first written. Raises KeyError if it is not."""
        return self.layout.clause(self._first[rule.lhs, rule.rhs])

    def head(self, category: str) -> Token:
        """The left side of the category's first rule."""
        return self.layout.clause(self.indexes[category][0]).statement.head


class Places(Mapping[Rule, Place]):
    """The place of each rule of a reading, found on demand."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading

    def __getitem__(self, rule: Rule) -> Place:
        return self._reading.clause(rule).place

    def __iter__(self) -> Iterator[Rule]:
        return iter(self._reading.rules)

    def __len__(self) -> int:
        return len(self._reading.rules)


def check_rule_count(count: int) -> None:
    if count > GRAMMAR_RULES:
        raise GrammarError(f"The grammar has more rules than the limit of {GRAMMAR_RULES:,}.")


def check_rule_length(symbols: int, line: int) -> None:
    """Guessing takes time for each symbol, so the informal reader has a limit on one rule."""
    if symbols > LONGEST_GUESSED_RULE:
        message = (
            f"This rule is longer than the limit of {LONGEST_GUESSED_RULE:,} symbols. "
            "Only NLTK's notation, with quoted words, has no such limit."
        )
        raise GrammarError([Diagnostic("error", message, Place(line, 1, line, 1))])


def _weigh(sides: Sequence[Sides], weights: Sequence[float | None]) -> list[Rule]:
    """Merge repeated rules, and share what each category's weights leave among rules with none.

    A repeat with another weight adds to the first. A repeat with the same weight is taken for a
    copy, unless the category needs it to sum to 1.
    """
    written: dict[str, list[float]] = {}
    for (lhs, _), weight in zip(sides, weights, strict=True):
        if weight is not None:
            written.setdefault(lhs, []).append(weight)
    proper = {lhs for lhs, given in written.items() if abs(sum(given) - 1) < 1e-6}

    merged: dict[Sides, float | None] = {}
    for rule, weight in zip(sides, weights, strict=True):
        earlier = merged.get(rule)
        if earlier is None:
            merged[rule] = weight
        elif weight is not None and (weight != earlier or rule[0] in proper):
            merged[rule] = earlier + weight

    omitted: dict[str, int] = {}
    used: dict[str, list[float]] = {}
    for (lhs, _), weight in merged.items():
        if weight is None:
            omitted[lhs] = omitted.get(lhs, 0) + 1
        else:
            used.setdefault(lhs, []).append(weight)
    share = {}
    for lhs, count in omitted.items():
        rest = 1 - fsum(used.get(lhs, ()))
        share[lhs] = rest / count if rest > 1e-12 else 0.0
    return [Rule(lhs, rhs, share[lhs] if w is None else w) for (lhs, rhs), w in merged.items()]

"""Rules of at most two symbols, filed under what a table has already found."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol

Pairs = dict[Symbol, dict[Symbol, list[Rule]]]
"""Binary rules by their first symbol, then by their second."""


class RuleIndex:
    def __init__(self, grammar: Grammar) -> None:
        self.empty: list[Rule] = []
        self.unary: dict[Symbol, list[Rule]] = {}
        """A → B under B, and A → 'word' under the word."""
        self.binary: Pairs = {}
        self._rules = grammar.rules
        for rule in grammar.rules:
            if len(rule.rhs) == 2:
                _file(self.binary, rule)
            elif rule.rhs:
                self.unary.setdefault(rule.rhs[0], []).append(rule)
            else:
                self.empty.append(rule)

    @cached_property
    def binary_of(self) -> Mapping[str, Pairs]:
        """The binary rules of each category."""
        index: dict[str, Pairs] = {}
        for rule in self._rules:
            if len(rule.rhs) == 2:
                _file(index.setdefault(rule.lhs, {}), rule)
        return index

    @cached_property
    def short_of(self) -> Mapping[str, list[Rule]]:
        """The empty, unary and word rules of each category."""
        index: dict[str, list[Rule]] = {}
        for rule in self._rules:
            if len(rule.rhs) < 2:
                index.setdefault(rule.lhs, []).append(rule)
        return index


def _file(pairs: Pairs, rule: Rule) -> None:
    pairs.setdefault(rule.rhs[0], {}).setdefault(rule.rhs[1], []).append(rule)


def joining(
    pairs: Pairs, left: Mapping[str, object], right: Mapping[str, object]
) -> Iterator[tuple[Rule, str, str]]:
    """Each rule A → B C, with its B and C, that has B in `left` and C in `right`."""
    for first in left:
        if seconds := pairs.get(first):
            # Either side can be far the larger, so walk the smaller.
            for second in seconds if len(seconds) < len(right) else right:
                if second in seconds and second in right:
                    assert isinstance(second, str)
                    for rule in seconds[second]:
                        yield rule, first, second

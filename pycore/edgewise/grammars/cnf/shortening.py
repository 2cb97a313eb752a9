"""The stages that add categories: a new start symbol, and helpers that shorten long rules.

A helper has one rule, of weight 1. So every tree keeps its weight, and no two trees merge.
"""

from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

from edgewise.base.progress import checkpoint
from edgewise.grammars.cnf.changes import DOING, Change, Stage, apply, spaced
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word


class Names:
    """Hands out category names that the grammar does not use."""

    def __init__(self, grammar: Grammar) -> None:
        self._taken = {symbol for rule in grammar.written for symbol in (rule.lhs, *rule.rhs)}
        self._numbers = count(1)

    def fresh(self, wish: str | None, stem: str) -> str:
        """`wish` if it is free, or else `stem` and a number."""
        name = wish
        while name is None or name in self._taken:
            name = f"{stem}{next(self._numbers)}"
        self._taken.add(name)
        return name


def add_start(grammar: Grammar) -> Stage:
    old = grammar.start
    user = next((rule for rule in grammar.rules if old in rule.rhs), None)
    if user is None:
        return apply(grammar, [])
    start = Names(grammar).fresh(f"{old}0" if old.isalnum() else "S0", "Start")
    reason = f"{old} stands on the right of {user}, so {start} takes over as the start symbol."
    return apply(grammar, [Change(None, (Rule(start, (old,)),), reason)], start)


def wrap_words(grammar: Grammar) -> Stage:
    names = Names(grammar)
    wrappers: dict[Symbol, str] = {}
    changes = []
    for rule in grammar.rules:
        words = list(dict.fromkeys(s for s in rule.rhs if isinstance(s, Word)))
        if len(rule.rhs) < 2 or not words:
            continue
        checkpoint(DOING)
        defined = []
        for word in words:
            if word not in wrappers:
                wrappers[word] = names.fresh(f"T_{word.text}" if word.text.isalnum() else None, "T")
                defined.append(Rule(wrappers[word], (word,)))
        wrapped = rule._replace(rhs=tuple(wrappers.get(s, s) for s in rule.rhs))
        swaps = ", ".join(f"{wrappers[word]} stands for {word}" for word in words)
        changes.append(Change(rule, (wrapped, *defined), f"A word must stand alone: {swaps}."))
    return apply(grammar, changes)


def binarise(grammar: Grammar) -> Stage:
    """Pair symbols from the left. Rules that begin alike share their helpers."""
    names = Names(grammar)
    helpers: dict[tuple[Symbol, Symbol], str] = {}
    changes = []
    for rule in grammar.rules:
        if len(rule.rhs) <= 2:
            continue
        checkpoint(DOING)
        left, *middle, last = rule.rhs
        defined = []
        for symbol in middle:
            pair = left, symbol
            if pair not in helpers:
                helpers[pair] = names.fresh(None, "X")
                defined.append(Rule(helpers[pair], pair))
            left = helpers[pair]
        stands = "stands" if defined else "already stands"
        reason = (
            f"{len(rule.rhs)} symbols are too many: {left} {stands} for {spaced(rule.rhs[:-1])}."
        )
        changes.append(Change(rule, (rule._replace(rhs=(left, last)), *defined[::-1]), reason))
    return apply(grammar, changes)


class Shortened(NamedTuple):
    """A grammar whose right sides are one word, or at most two categories."""

    grammar: Grammar
    helpers: Mapping[str, Rule]
    """The one rule of each category that was added."""
    original: Mapping[Rule, Rule]
    """The user's rule for each of the other rules."""

    def spelled_out(self, symbol: Symbol) -> list[Symbol]:
        """The user's symbols that `symbol` stands for."""
        found, stack = [], [symbol]
        while stack:
            top = stack.pop()
            if isinstance(top, str) and top in self.helpers:
                stack.extend(reversed(self.helpers[top].rhs))
            else:
                found.append(top)
        return found


def shorten(grammar: Grammar) -> Shortened:
    wrapped = wrap_words(grammar)
    paired = binarise(wrapped.grammar)
    helpers = {}
    # Rules are matched by their sides, since a stage may tidy the last digit of a weight.
    origins = {(rule.lhs, rule.rhs): rule for rule in grammar.rules}
    for old, (new, *defined), _ in wrapped.changes + paired.changes:
        assert old is not None
        origins[new.lhs, new.rhs] = origins[old.lhs, old.rhs]
        helpers.update({rule.lhs: rule for rule in defined})
    rules = paired.grammar.rules
    original = {rule: origins[rule.lhs, rule.rhs] for rule in rules if rule.lhs not in helpers}
    return Shortened(paired.grammar, helpers, original)

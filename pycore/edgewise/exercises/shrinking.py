"""Shrinking a failing case, one small change at a time, for as long as it still fails.

A smaller case is never more awkward than the one that it came from: it gains no new kind of rule,
no unknown word and no category without a tree, and weights that summed to 1 still do.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import TypeVar

from edgewise.exercises.tasks import Case, features
from edgewise.grammars.analysis import productive
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word

Part = TypeVar("Part")

_MOST_TRIES = 2_000
_FEW_RULES = 30
"""The finer changes are too many to try on a larger grammar."""


def size(case: Case) -> tuple[int, int, int]:
    rules = case.grammar.rules
    return len(case.tokens), len(rules), sum(len(rule.rhs) for rule in rules)


def shrink(case: Case, fails: Callable[[Case], bool]) -> Case:
    tried = set()
    while True:
        for smaller in _changes(case):
            key = smaller.grammar.rules, smaller.grammar.start, smaller.tokens
            if size(smaller) >= size(case) or key in tried or not _no_more_awkward(smaller, case):
                continue
            tried.add(key)
            if len(tried) > _MOST_TRIES:
                return case
            if fails(smaller):
                case = smaller
                break
        else:
            return case


def _no_more_awkward(smaller: Case, case: Case) -> bool:
    grammar, kinds = smaller.grammar, case.grammar.derived(features)
    if "empty" in kinds:
        kinds |= {"unary"}  # Where B can be empty, A → B C is as good as unary.
    return (
        grammar.start in grammar.by_lhs
        and bool(smaller.tokens or "empty" in grammar.derived(features))
        and {*smaller.tokens} - grammar.vocabulary <= {*case.tokens} - case.grammar.vocabulary
        and grammar.derived(features) <= kinds
    )


def _changes(case: Case) -> Iterator[Case]:
    """The boldest first."""
    grammar, tokens = case
    rules, start = grammar.rules, grammar.start

    def having(new: Iterable[Rule], words: Sequence[str] = tokens, top: str = start) -> Case:
        return Case(_tidied(grammar, new, top), tuple(words))

    present = {*map(Word, tokens)}
    yield having(r for r in rules if all(isinstance(s, str) or s in present for s in r.rhs))
    yield from (Case(grammar, tuple(fewer)) for fewer in _cuts(tokens))
    yield from map(having, _cuts(rules))
    if len(rules) > _FEW_RULES:
        return

    stretches = [(i, j) for j in range(len(tokens) + 1) for i in range(j)]
    # A phrase stands for the sentence, or a word for a phrase.
    for category in grammar.by_lhs:
        if category != start:
            below = having([r for r in rules if r.lhs != start], top=category)
            for other in below.grammar, having(rules, top=category).grammar:
                yield from (Case(other, tokens[i:j]) for i, j in stretches)
    yield from (Case(grammar, tokens[:i] + tokens[j:]) for i, j in stretches)
    for length in range(1, min(len(tokens), 5)):
        if len(present) ** length <= 32:
            yield from (Case(grammar, s) for s in product(sorted({*tokens}), repeat=length))
    for rule, (i, j) in product(rules, stretches):
        if len(rule.rhs) > 1 and j - i > 1:
            half = rule._replace(weight=rule.weight / 2) if grammar.weighted else rule
            lexical = half._replace(rhs=(Word(tokens[i]),))
            with_word = [*(half if r == rule else r for r in rules), lexical]
            yield having(with_word, tokens[: i + 1] + tokens[j:])
    # A rule gives just a word, one word serves for two, a rule loses a symbol, or a category
    # gives way to one of its right sides.
    for rule, word in product(rules, sorted(present)):
        yield having(r._replace(rhs=(word,)) if r == rule else r for r in rules)
    for old, new in product(sorted(present), repeat=2):
        words = [new.text if token == old.text else token for token in tokens]
        yield having(_replaced(rules, old, (new,)), words)
    for rule in rules:
        for index in range(len(rule.rhs)):
            cut = rule._replace(rhs=rule.rhs[:index] + rule.rhs[index + 1 :])
            shorter = having(cut if r == rule else r for r in rules)
            yield shorter
            yield from (shorter._replace(tokens=tokens[:i] + tokens[j:]) for i, j in stretches)
        yield having(_replaced([r for r in rules if r.lhs != rule.lhs], rule.lhs, rule.rhs))


def _cuts(parts: Sequence[Part]) -> Iterator[list[Part]]:
    """The parts without all, then a half, a quarter and so on, down to each single one."""
    width = len(parts)
    while width:
        for start in range(0, len(parts), width):
            yield [*parts[:start], *parts[start + width :]]
        width //= 2


def _replaced(rules: Iterable[Rule], old: Symbol, new: Sequence[Symbol]) -> Iterator[Rule]:
    for rule in rules:
        yield rule._replace(rhs=tuple(x for s in rule.rhs for x in (new if s == old else [s])))


def _tidied(old: Grammar, rules: Iterable[Rule], start: str) -> Grammar:
    """Without repeats, or rules that can build nothing. A new start symbol's rules come first."""
    unique = Grammar({(rule.lhs, rule.rhs): rule for rule in rules}.values(), start)
    alive = productive(unique)
    kept = [r for r in unique.rules if all(isinstance(s, Word) or s in alive for s in r.rhs)]
    if start != old.start:
        kept.sort(key=lambda rule: rule.lhs != start)
    if old.weighted:
        kept = _reweighed(old, Grammar(kept, start))
    return Grammar(kept, start, weighted=old.weighted)


def _reweighed(old: Grammar, new: Grammar) -> list[Rule]:
    """The weight of a category's lost rules goes to its heaviest, so the numbers stay short."""
    weights = {}
    for category, rules in new.by_lhs.items():
        heaviest = max(rules, key=lambda rule: rule.weight)
        others = [-rule.weight for rule in rules if rule != heaviest]
        rest = math.fsum([*(rule.weight for rule in old.by_lhs[category]), *others])
        weights[heaviest] = float(f"{rest:.12g}")
    return [rule._replace(weight=weights.get(rule, rule.weight)) for rule in new.rules]

"""Whether two grammars have the same sentences, up to a length."""

from collections.abc import Hashable, Mapping
from functools import lru_cache
from typing import NamedTuple

from edgewise.explain.generation import Sentence, Shortest
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word

MOST_LISTED = 10_000


class Comparison(NamedTuple):
    difference: Sentence | None
    """A shortest sentence that only one of them has."""
    in_first: bool
    complete_to: int
    """Every sentence of up to this many words was compared."""
    overlap: float
    """The share of the sentences listed that both have."""


def uses(grammar: Grammar) -> Mapping[str, Hashable]:
    """For each word, its places in the rules. Words with the same uses can replace each other."""
    found: dict[str, set[Hashable]] = {}
    for lhs, rhs, _ in grammar.rules:
        for at, symbol in enumerate(rhs):
            if isinstance(symbol, Word):
                found.setdefault(symbol.text, set()).add((lhs, rhs[:at], rhs[at + 1 :]))
    return {word: frozenset(places) for word, places in found.items()}


def compare(first: Grammar, second: Grammar, longest: int) -> Comparison:
    """One word stands for all that both grammars treat alike, so a large lexicon costs nothing."""
    tables = first.derived(uses), second.derived(uses)
    kinds: dict[Hashable, str] = {}
    for word in {**tables[0], **tables[1]}:
        kinds.setdefault(tuple(table.get(word) for table in tables), word)
    kept = set(kinds.values())
    (ours, our_reach), (theirs, their_reach) = (
        _sentences(_rules_within(grammar, kept), grammar.start, longest)
        for grammar in (first, second)
    )
    differences = [s for s in ours - theirs if len(s) <= their_reach]
    differences += [s for s in theirs - ours if len(s) <= our_reach]
    shortest = min(differences, key=lambda sentence: (len(sentence), sentence), default=None)
    common = len(ours & theirs)
    overlap = common / (common + len(differences)) if differences else 1.0
    return Comparison(shortest, shortest in ours, min(our_reach, their_reach), overlap)


def _rules_within(grammar: Grammar, words: set[str]) -> tuple[Rule, ...]:
    return tuple(
        Rule(lhs, rhs)
        for lhs, rhs, _ in grammar.rules
        if all(isinstance(symbol, str) or symbol.text in words for symbol in rhs)
    )


@lru_cache(maxsize=8)  # A whole class is compared with one model.
def _sentences(
    rules: tuple[Rule, ...], start: str, longest: int
) -> tuple[frozenset[Sentence], int]:
    """The sentences, and the length up to which none is left out."""
    listing = Shortest(Grammar(rules, start), MOST_LISTED, longest)
    found = frozenset(listing)
    return found, longest if listing.ended == "all" else min(longest, listing.complete_to)

"""Other sentences of the same length and ambiguity, chosen by a seed.

A hand-in is marked against the variant that its name gives, so a seed's result is a stored format.
Nothing here depends on the order of the rules, or on more of `random` than Python keeps stable.
"""

from collections.abc import Hashable, Sequence
from functools import cached_property
from random import Random
from typing import TypeVar

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.explain.generation import Sentence
from edgewise.explain.languages import uses
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.lexing import split_sentence, typed_out
from edgewise.grammars.rules import Symbol, Word
from edgewise.grammars.shapes import UNKNOWN
from edgewise.parsers.fast.forest import FastForest

Item = TypeVar("Item")

_MOST_DRAWS = 200
_RULES_IN_ALL_DRAWS = 200_000
_ENOUGH = 24
_TRIES = 12


class Variants:
    """A few sentences are drawn once. A seed picks one, and swaps its words for their like."""

    def __init__(self, grammar: Grammar, tokens: Sequence[str], same_count: bool = True) -> None:
        self._grammar = grammar
        self._tokens = tuple(tokens)
        self._count = FastForest(grammar, tokens).count()
        self._same_count = same_count
        self._alike: dict[Hashable, list[str]] = {}
        for word, places in sorted(grammar.derived(uses).items(), key=lambda it: it[0]):
            if not word.startswith(UNKNOWN[:-1]):
                self._alike.setdefault(places, []).append(word)

    def of(self, seed: str) -> Sentence:
        """The sentence itself only if no other is found."""
        random, places = Random(seed.encode(errors="replace")), self._grammar.derived(uses)
        for _ in range(_TRIES):
            words = _pick(random, self._drawn)
            swapped = [_pick(random, self._alike.get(places.get(w), [w])) for w in words]
            tokens = self._as_typed(swapped)
            if tokens != self._tokens and self._fits(tokens):
                return tokens
        return self._tokens

    @cached_property
    def _drawn(self) -> list[Sentence]:
        found = {self._tokens: None}
        drawer, random = _Drawer(self._grammar, len(self._tokens)), Random(0)
        for _ in range(min(_MOST_DRAWS, _RULES_IN_ALL_DRAWS // (1 + len(self._grammar.rules)))):
            checkpoint("Choosing a sentence")
            words = drawer.draw(random) if self._count and len(found) < _ENOUGH else None
            if words and words not in found and self._fits(self._as_typed(words)):
                found[words] = None
        return list(found)

    def _as_typed(self, words: Sequence[str]) -> Sentence:
        try:
            return tuple(split_sentence(typed_out(words, self._grammar), self._grammar).tokens)
        except InputError:
            return self._tokens

    def _fits(self, tokens: Sentence) -> bool:
        count = FastForest(self._grammar, tokens).count()
        alike = count == self._count if self._same_count else bool(count) == bool(self._count)
        return alike and len(tokens) == len(self._tokens)


class _Drawer:
    """Draws sentences of one length. A set of lengths is an int, with a bit for each."""

    def __init__(self, grammar: Grammar, length: int) -> None:
        self._grammar, self._length = grammar, length
        self._lengths: dict[Symbol, int] = {}
        growing = True
        while growing:
            checkpoint("Choosing a sentence")
            before = dict(self._lengths)
            for lhs, rhs, _ in grammar.rules:
                self._lengths[lhs] = self._lengths.get(lhs, 0) | self._lengths_of(rhs)
            growing = before != self._lengths
        self._sides = {
            lhs: [(rule.rhs, self._lengths_of(rule.rhs)) for rule in sorted(rules, key=str)]
            for lhs, rules in grammar.by_lhs.items()
        }

    def _lengths_of(self, symbols: Sequence[Symbol]) -> int:
        total = 1
        for symbol in symbols:
            own = 1 << 1 if isinstance(symbol, Word) else self._lengths.get(symbol, 0)
            before, total = total, 0
            for length in range(own.bit_length()):
                total |= (own >> length & 1) * before << length
        return total & (2 << self._length) - 1

    def draw(self, random: Random) -> Sentence | None:
        """None if the derivation goes round a cycle for too long. The length must be possible."""
        words: list[str] = []
        pending: list[tuple[Sequence[Symbol], int]] = [((self._grammar.start,), self._length)]
        for _ in range(100 * (1 + self._length)):
            if not pending:
                return tuple(words)
            symbols, length = pending.pop()
            if length == 0:
                continue
            first, rest = symbols[0], symbols[1:]
            if rest:
                left, right = self._lengths_of([first]), self._lengths_of(rest)
                cuts = [n for n in range(length + 1) if left >> n & right >> length - n & 1]
                cut = _pick(random, cuts)
                pending += (rest, length - cut), ([first], cut)
            elif isinstance(first, Word):
                words.append(first.text)
            else:
                sides = [rhs for rhs, lengths in self._sides[first] if lengths >> length & 1]
                pending.append((_pick(random, sides), length))
        return None


def _pick(random: Random, items: Sequence[Item]) -> Item:
    return items[int(random.random() * len(items))]

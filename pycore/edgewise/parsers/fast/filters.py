"""Which symbols are worth building at a position, judged by what comes before and after it.

The sets are found per word and per position. Tables for all pairs of symbols would be quadratic in
the size of the grammar.
"""

from collections.abc import Iterable, Mapping, Set
from functools import cached_property, lru_cache

from edgewise.grammars.grammar import Grammar
from edgewise.parsers.fast.trie import ROOT, Trie

END = -1
"""In place of a word's number: the end of the sentence, or a word that the grammar lacks."""

_REMEMBERED_WORDS = 512


class Filters:
    def __init__(self, grammar: Grammar) -> None:
        trie = self._trie = grammar.derived(Trie)
        self._begun_by: dict[int, set[int]] = {}
        self._begins: dict[int, frozenset[int]] = {}
        for symbol, states in trie.starts.items():
            # Most symbols are words with one state, whose set can be shared as it is.
            owners = trie.owners[states[0]]
            if len(states) > 1:
                owners = owners.union(*[trie.owners[state] for state in states])
            self._begins[symbol] = owners
            if symbol in trie.categories:
                for owner in owners:
                    self._begun_by.setdefault(owner, set()).add(symbol)
        self.beginning_with = lru_cache(_REMEMBERED_WORDS)(self._beginning_with)
        self.ending_before = lru_cache(_REMEMBERED_WORDS)(self._ending_before)

    def predicted(self, wanted: Iterable[int], among: Set[int]) -> set[int]:
        """The wanted symbols and their left corners, as far as those are `among` the given."""
        found = set(wanted)
        new = found
        while new:
            corners = [among & self._begun_by[s] for s in new if s in self._begun_by]
            new = set().union(*corners) - found
            found |= new
        return found

    def _beginning_with(self, word: int) -> Set[int]:
        """The symbols whose first word can be this one, itself included."""
        return _closure({word}, self._begins)

    def _ending_before(self, word: int) -> Set[int]:
        """The categories that this word can follow."""
        before, ended_by = self._neighbours
        if word == END:
            return _closure({self._trie.number[self._trie.grammar.start]}, ended_by)
        found = [before[symbol] for symbol in self.beginning_with(word) if symbol in before]
        return _closure(set().union(*found), ended_by)

    @cached_property
    def _neighbours(self) -> tuple[dict[int, set[int]], dict[int, set[int]]]:
        """The categories that can stand just before each symbol, and that can end each category."""
        trie = self._trie
        before: dict[int, set[int]] = {}
        ended_by: dict[int, set[int]] = {}
        tails: list[frozenset[int]] = [frozenset()]  # The categories that can end each state.
        for state in range(ROOT + 1, len(trie.parent)):
            symbol, earlier = trie.last[state], tails[trie.parent[state]]
            if earlier:
                before.setdefault(symbol, set()).update(earlier)
            tail = trie.categories & {symbol}
            tails.append(tail | earlier if symbol in trie.nullable else tail)
            for lhs, _ in trie.ending[state]:
                ended_by.setdefault(lhs, set()).update(tails[state])
        return before, ended_by


def _closure(found: set[int], steps: Mapping[int, Set[int]]) -> set[int]:
    """Breadth first, a whole level at a time, which leaves the inner loop to `set.union`."""
    new = found
    while new:
        new = set().union(*[steps[symbol] for symbol in new if symbol in steps]) - found
        found |= new
    return found

"""The trie as `LaneChart` reads it: by the symbols on its arcs, and with costs as integers."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from edgewise.base.collector import collector_paused
from edgewise.base.graphs import reach
from edgewise.parsers.fast.filters import Filters
from edgewise.parsers.fast.trie import ROOT
from edgewise.parsers.fast.weights import Weights

_REMEMBERED_SETS = 128


class LaneIndex:
    @collector_paused()
    def __init__(self, weights: Weights) -> None:
        """`weights` are the costs of a grammar that has no empty rule."""
        self.weights = weights
        trie = weights.trie
        self.filters = trie.grammar.derived(Filters)
        self.ending: list[Sequence[tuple[int, int]]] = [
            rules and [(lhs, int(cost)) for lhs, cost in rules] for rules in weights.ending
        ]
        """The categories that each state completes, each with its rule's cost."""
        self.first = {symbol: state for symbol, (state,) in trie.starts.items()}
        """The state of the rules that begin with each symbol."""
        self.units = {s: rules for s, state in self.first.items() if (rules := self.ending[state])}
        """The categories that each symbol completes alone."""

        self.final_arcs: dict[int, dict[int, dict[int, int]]] = {}
        """For a category and a symbol, the arcs by which that symbol ends the category's rules."""
        self._ended_by: dict[int, set[int]] = defaultdict(set)
        """For a symbol, the states in which it can end a rule."""
        self._inner_arcs: dict[int, dict[int, int]] = defaultdict(dict)
        """For a symbol, its arcs after which a rule can go on, from head to tail."""
        for state, parent in enumerate(trie.parent):
            if parent != ROOT:
                symbol = trie.last[state]
                if trie.arcs[state]:
                    self._inner_arcs[symbol][state] = parent
                for lhs, _ in trie.ending[state]:
                    self._ended_by[symbol].add(parent)
                    self.final_arcs.setdefault(lhs, {}).setdefault(symbol, {})[parent] = state

        self.phrases = frozenset(reach(self.final_arcs, lambda s: dict(self.units.get(s, ()))))
        """The categories that can have several words. Other symbols are tags and words."""
        self._wanting = lru_cache(_REMEMBERED_SETS)(self._states_wanting)

    def live(self, words: Sequence[int]) -> list[set[int]]:
        """For each position, the states that the words from there on might complete.

        A rule's tags must fit word for word, up to its end or its next phrase. That stops most of
        a treebank's long, rare rules before they are built.
        """
        live: list[set[int]] = [set() for _ in range(len(words) + 1)]
        for at in reversed(range(1, len(words))):
            begun = self.filters.beginning_with(words[at])
            live[at] |= self._wanting(self.phrases & begun)
            for symbol in begun - self.phrases:
                live[at].update(self._ended_by.get(symbol, ()))
                if arcs := self._inner_arcs.get(symbol):
                    live[at].update(map(arcs.__getitem__, live[at + 1].intersection(arcs)))
        return live

    def _states_wanting(self, symbols: frozenset[int]) -> set[int]:
        found: set[int] = set()
        for symbol in symbols:
            found.update(self._ended_by.get(symbol, ()), self._inner_arcs.get(symbol, {}).values())
        return found

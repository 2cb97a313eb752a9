"""The total probability of a crowded sentence, by the plan of `LaneChart`.

It too builds only live states, and merges the rules that lack the same last symbol. But sums need
the range of floats, so a vector is a list of starts and values. Each inner loop adds one product
into a list, where `Chart` must search a dictionary.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import compress

from edgewise.base.collector import collector_paused
from edgewise.grammars.rules import Word
from edgewise.parsers.fast.chart import report
from edgewise.parsers.fast.filters import END
from edgewise.parsers.fast.lane_index import LaneIndex
from edgewise.parsers.fast.trie import ROOT
from edgewise.parsers.fast.weights import Weights

Vector = list[tuple[int, float]]
"""Starts, in order, each with a value that is not 0."""

_SMALLEST, _LARGEST = 1e-150, 1e150
"""The product of two values between these is still a float of full precision."""

_RULES_PER_MERGE = 10
"""With fewer, merging saves less than `Chart` does by predicting."""


class OutOfRange(Exception):
    """Floats might not hold the total."""


def suits_totals(index: LaneIndex) -> bool:
    """Whether `crowded_total` can take this grammar, and is likely to be faster than `Chart`."""
    rules = index.weights.trie.grammar.rules
    merges = sum(map(len, index.final_arcs.values()))
    flat = sum(len(rule.rhs) > 1 for rule in rules) >= _RULES_PER_MERGE * merges
    return flat and all(rule.weight > _SMALLEST for rule in rules)


@collector_paused()
def crowded_total(index: LaneIndex, weights: Weights, words: Sequence[Word]) -> Decimal:
    """The sum over all parses. `weights` are floats, of a grammar with no empty rule."""
    trie = weights.trie
    codes = [trie.number.get(word, END) for word in words]
    if not codes or END in codes:
        return Decimal(0)
    sums, live = _Sums(index, weights, len(words)), index.live(codes)
    scale = doublings = 0
    for end, word in enumerate(codes, 1):
        sums.look_ahead(end - 1, word)
        cells = sums.cells(end, word, 2.0**scale)
        sums.advance(end, cells, live[end])
        # Every parse has each word once, so a word's value can scale them all. A power of two
        # rounds nothing. It is chosen to bring the values from position 0 back towards 1.
        doublings += scale
        scale = -math.frexp(sums.largest_from_zero(cells[0]))[1]
    total = cells[0].get(trie.number[trie.grammar.start], 0.0)
    return Decimal(total) * Decimal(2) ** -doublings


class _Sums:
    def __init__(self, index: LaneIndex, weights: Weights, length: int) -> None:
        self._index, self._weights, self._length = index, weights, length
        self._states: dict[int, Vector] = {}
        """The live states that reach the latest position."""
        self._waiting: dict[int, dict[int, list[tuple[int, Vector]]]] = {}
        """For a symbol and the state that it leads to, the values so far at each position."""
        self._offsets: dict[int, int] = {}
        """A category's offset, plus a start, is its slot in the list that gathers a column."""
        self._closing: list[dict[int, Vector]] = []
        """For each position and next symbol, the values so far of the slots that it ends."""
        self._items = 0

    def look_ahead(self, end: int, word: int) -> None:
        """File the latest states under the symbols that can come next."""
        arcs, ending, offsets = self._weights.trie.arcs, self._weights.ending, self._offsets
        ahead = self._index.filters.beginning_with(word)
        phrases, waiting = self._index.phrases, self._waiting
        for symbol in ahead:
            if symbol not in waiting or symbol not in phrases:  # A tag covers only the next word.
                waiting[symbol] = defaultdict(list)
        merged: dict[int, dict[int, list[float]]] = defaultdict(dict)
        for state, vector in self._states.items():
            placed = end, vector
            for symbol, following, _ in arcs[state]:
                if symbol not in ahead:
                    continue
                if arcs[following]:
                    waiting[symbol][following].append(placed)
                for lhs, weight in ending[following]:
                    if not (sums := merged[symbol].get(lhs)):
                        sums = merged[symbol][lhs] = [0.0] * end
                    for start, value in vector:
                        sums[start] += value * weight
        # Most vectors are short, so a symbol's are joined into one, for `cells` to loop over once.
        closing: dict[int, Vector] = {}
        for symbol, categories in merged.items():
            slots = closing[symbol] = []
            for lhs, sums in categories.items():
                offset = offsets.setdefault(lhs, len(offsets) * self._length)
                slots += compress(enumerate(sums, offset), sums)
        self._keep(closing)
        self._closing.append(closing)

    def cells(self, end: int, word: int, value: float) -> list[dict[int, float]]:
        """The symbols that end here, by start. They are found from the shortest span up."""
        weights, length = self._weights, self._length
        gathered = [0.0] * (len(self._offsets) * length)
        cells: list[dict[int, float]] = []
        for start in reversed(range(end)):
            if cells:
                values = gathered[start::length]
                cell = dict(compress(zip(self._offsets, values, strict=True), values))
            else:
                tags = weights.ending[self._index.first.get(word, ROOT)]
                cell = {tag: value * weight for tag, weight in tags} | {word: value}
            weights.add_units(cell, weights.trie.categories)
            _check(cell.values())
            closing = self._closing[start]
            for symbol in closing.keys() & cell.keys():
                right = cell[symbol]
                for slot, left in closing[symbol]:
                    gathered[slot] += left * right
            cells.append(cell)
            self._items += len(cell)
            report(self._items, end, length)
        return cells[::-1]

    def advance(self, end: int, cells: list[dict[int, float]], live: set[int]) -> None:
        """Move the states over the column's symbols. No cell of the column has needed them."""
        first = self._index.first
        found: dict[int, Vector] = defaultdict(list)
        for start, cell in enumerate(cells):
            for symbol, value in cell.items():
                found[symbol].append((start, value))
        states: dict[int, Vector] = {}
        for symbol, vector in found.items():
            if first.get(symbol) in live:
                states[first[symbol]] = vector
            waiting, rights = self._waiting[symbol], dict(vector)
            for state in live.intersection(waiting):
                sums = [0.0] * end
                for split, lefts in waiting[state]:
                    if split in rights:
                        right = rights[split]
                        for start, left in lefts:
                            sums[start] += left * right
                if reached := list(compress(enumerate(sums), sums)):
                    states[state] = reached
        self._keep(states)
        self._states = states

    def largest_from_zero(self, cell: dict[int, float]) -> float:
        states = [vector[0][1] for vector in self._states.values() if vector[0][0] == 0]
        return max([*states, *cell.values()], default=1.0)

    def _keep(self, vectors: dict[int, Vector]) -> None:
        values = [value for vector in vectors.values() for _, value in vector]
        _check(values)
        self._items += len(values)


def _check(values: Collection[float]) -> None:
    if values and not (min(values) > _SMALLEST and sum(values) < _LARGEST):
        raise OutOfRange

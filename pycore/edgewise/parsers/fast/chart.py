"""The fast engine's chart: values only, with no back-pointers.

It is filled left to right, and each column from its shortest span up, visiting only the cells that
something reaches. Three filters keep out what no parse could use: a category must be predicted
where it starts, must be able to come before the next word, and an item waits only for symbols that
can begin with that word. Whatever a parse does use has its exact value.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from heapq import heappop, heappush
from typing import Any, cast

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.forests.graph import Node
from edgewise.grammars.rules import Symbol, Word
from edgewise.parsers.fast.filters import END, Filters
from edgewise.parsers.fast.semirings import Values, Waiting
from edgewise.parsers.fast.weights import Weights

CHART_ITEMS = 12_000_000
"""The most items that a chart may hold: about a gigabyte."""

_ITEMS_PER_CELL = 8
"""The room that a cell takes, besides what it holds."""

LONG_SENTENCE = 25
"""From this length on, it pays to find what each word can follow. That filter is what keeps right
recursion linear: without it, every word would complete a category from every earlier position."""


class Crowded(Exception):
    """The chart's first columns hold more than was allowed."""


def report(items: int, end: int, length: int) -> None:
    """Say how far a chart has come, or refuse it if it has grown too large."""
    if items > CHART_ITEMS:
        raise InputError(
            f"Parsing this sentence takes over {CHART_ITEMS:,} chart items, the limit. "
            f"It was reached at word {end} of {length}."
        )
    checkpoint("Parsing", end, length)


class Cell:
    __slots__ = ("states", "symbols")

    def __init__(self, symbols: Values, states: Values) -> None:
        self.symbols = symbols
        self.states = states


class Chart:
    def __init__(
        self,
        weights: Weights,
        words: Sequence[Word],
        *,
        predict: bool = True,
        open_ended: bool = False,
        crowd: float = math.inf,
    ) -> None:
        """Without `predict`, every constituent is built. If `open_ended`, more words may follow.

        It gives up, as `Crowded`, once the spans so far hold over `crowd` items each.
        """
        self.weights = weights
        trie = self.trie = weights.trie
        self.words = [trie.number.get(word, END) for word in words]
        blank = Cell(weights.empty, weights.blank)
        self.rows = [{start: blank} for start in range(len(words) + 1)]
        """The cells that hold something, by start and then by end."""
        self.columns = [{end: blank} for end in range(len(words) + 1)]
        """The same cells, by end and then by start."""
        self.predicted: list[Set[int]] = []
        """The symbols that can start at each position, as far as the words begin a sentence."""
        self.items = 0
        self._next_report = 0
        self._waiting: list[Waiting] = []
        self._origins = [0]
        """For each position, the starts of the items that wait there, as bits."""
        self._gathered: list[Values] = [{} for _ in words]
        """For each start, the states that reach the column being filled."""
        self._fill(predict, open_ended, crowd)
        self._waiting.clear()

    def value(self, node: Node) -> Any:
        """The value of a symbol or a state over a span. None if it was not found there."""
        label, start, end = node
        cell = self.rows[start].get(end)
        if cell is None:
            return None
        if isinstance(label, int):
            return cell.states.get(label)
        return cell.symbols.get(self.trie.number[cast(Symbol, label)])

    def ended(self, category: int, start: int, end: int) -> Values:
        """The states in which the category's rules end over a span, with their values."""
        states = self.rows[start][end].states
        return {s: states[s] for s in self.trie.rules_of[category].keys() & states.keys()}

    best_ended = ended
    """For a chart of costs: those of them, at least, that give the category its least cost."""

    def splits(self, state: int, start: int, end: int) -> Iterable[int]:
        """Where the last of a state's several symbols can begin, in order."""
        parent, last = self.trie.parent[state], self.trie.last[state]
        row, column = self.rows[start], self.columns[end]
        return [
            split
            for split in sorted(row.keys() & column.keys())
            if parent in row[split].states and last in column[split].symbols
        ]

    @collector_paused()
    def _fill(self, predict: bool, open_ended: bool, crowd: float) -> None:
        trie, words = self.trie, self.words
        filters = trie.grammar.derived(Filters)
        waiting: Waiting = {trie.number[trie.grammar.start]: []}
        for end, word in enumerate(words, 1):
            begun = filters.beginning_with(word)
            predicted = filters.predicted(waiting.keys() & begun, begun) if predict else begun
            if not predicted:
                return
            self.predicted.append(predicted)
            self._waiting.append(waiting)

            following = words[end] if end < len(words) else END
            can_end = None
            if predict and len(words) >= LONG_SENTENCE and (end < len(words) or not open_ended):
                can_end = filters.ending_before(following)
            ahead = filters.beginning_with(following) if following != END else None
            waiting = self._fill_column(end, can_end, ahead)
            # The first few spans are too few to judge by, so they are given room for ten more.
            if self.items > crowd * (end * (end + 1) // 2 + 10):
                raise Crowded

    def _fill_column(self, end: int, can_end: Set[int] | None, ahead: Set[int] | None) -> Waiting:
        """Returns the items that wait, at `end`, for one of the symbols `ahead`."""
        trie, semiring, ending = self.trie, self.weights.semiring, self.weights.ending
        arcs, skips, gathered, word = trie.arcs, trie.skips, self._gathered, self.words[end - 1]
        waiting: Waiting = defaultdict(list)
        origins = 0
        gathered[end - 1].update(self._started({word: semiring.one}))
        reached = 1 << (end - 1)  # The starts that may have gathered something, as bits.
        while reached:
            start = reached.bit_length() - 1
            reached ^= 1 << start
            target = gathered[start]
            if not target and start < end - 1:
                continue
            # So far, these are the states in which no one category has all the words.
            states = target.copy()
            target.clear()
            if skips:
                self._skip_empties(states)

            predicted = self.predicted[start]
            allowed = predicted if can_end is None else predicted & can_end
            symbols = semiring.spread(states, ending, allowed)
            if symbols:
                self.weights.add_units(symbols, allowed)
                self._start_rules(symbols, states)
            if start == end - 1 and word != END:
                symbols[word] = semiring.one
            if symbols:
                semiring.combine(self._waiting[start], symbols)
                reached |= self._origins[start]
            self.rows[start][end] = self.columns[end][start] = Cell(symbols, states)

            if ahead:
                waits = False
                unwanted = predicted.isdisjoint
                for state, value in states.items():
                    for symbol, following, owners in arcs[state]:
                        if symbol in ahead and not unwanted(owners):
                            waiting[symbol] += (target, following, value)
                            waits = True
                origins |= waits << start

            self.items += len(states) + _ITEMS_PER_CELL
            if self.items > self._next_report:
                report(self.items, end, len(self.words))
                self._next_report = self.items + 200
        self._origins.append(origins)
        return waiting

    def _start_rules(self, symbols: Values, states: Values) -> None:
        started = self._started(symbols)
        if self.trie.skips:
            self._skip_empties(started)
            for state in started.keys() & states.keys():
                started[state] = self.weights.semiring.plus(started[state], states[state])
        states.update(started)

    def _started(self, symbols: Values) -> Values:
        """The states of the rules whose first words are those of one of these symbols."""
        starts = self.trie.starts
        if not self.trie.skips:
            return {starts[s][0]: value for s, value in symbols.items() if s in starts}
        times, blank, parent = self.weights.semiring.times, self.weights.blank, self.trie.parent
        return {
            state: times(blank[parent[state]], value)
            for symbol, value in symbols.items()
            for state in starts.get(symbol, ())
        }

    def _skip_empties(self, states: Values) -> None:
        """Move states on over the categories that can be empty, parents first."""
        skips, empty, semiring = self.trie.skips, self.weights.empty, self.weights.semiring
        queue = sorted(states.keys() & skips.keys())
        while queue:
            state = heappop(queue)
            for symbol, following in skips[state]:
                value = semiring.times(states[state], empty[symbol])
                if following in states:
                    value = semiring.plus(states[following], value)
                elif following in skips:
                    heappush(queue, following)
                states[following] = value

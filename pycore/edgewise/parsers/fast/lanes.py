"""A chart of least costs for crowded sentences, which handles all start positions at once.

Under a treebank grammar, a state that reaches some position has begun at most earlier ones. So its
costs from all starts share one big integer, a vector with a lane of 64 bits for each start, and the
fundamental rule takes a few native operations on whole vectors. Costs are whole numbers, so nothing
is rounded: whatever a parse uses has exactly the cost that `Chart` gives it.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from typing import Any, cast

from edgewise.base.collector import collector_paused
from edgewise.forests.graph import Node
from edgewise.grammars.rules import Symbol, Word
from edgewise.parsers.fast.chart import report
from edgewise.parsers.fast.filters import END
from edgewise.parsers.fast.lane_index import LaneIndex
from edgewise.parsers.fast.trie import ROOT

Vectors = dict[int, int]
"""A vector for each of some states or categories. Start 0 has the lowest lane."""

_BITS = 64
_LANE = (1 << _BITS) - 1
_GUARD = _BITS - 1
"""A lane's top bit is kept clear, for `_lower` to compare with."""
_ABSENT = 1 << 61
"""A cost of this or more means that nothing was found from that start."""

COSTLIEST = 1 << 53
MOST_WORDS = 250
"""So many constituents, each cheaper than `COSTLIEST`, and a rule cost less than `_ABSENT`."""

_LANES_PER_ITEM = 10
"""So many take the room of one item of a `Chart`."""


class TooCostly(Exception):
    """A constituent is so unlikely that a lane might not hold what is built on it."""


class LaneChart:
    """For a grammar with no empty rule and no weight above 1.

    It predicts nothing from the left: in a crowded chart, that costs more than it saves.
    """

    def __init__(self, index: LaneIndex, words: Sequence[Word]) -> None:
        self._index = index
        self.weights = index.weights
        self.trie = index.weights.trie
        self._words = [self.trie.number.get(word, END) for word in words]
        self._ones = [((1 << _BITS * lanes) - 1) // _LANE for lanes in range(len(words) + 1)]
        """For each position, the vector with 1 for every start before it."""
        self._cells: dict[tuple[int, int], dict[int, int]] = {}
        """The costs of the symbols over each span."""
        self._states: list[Vectors] = [{}]
        """For each position, the live states that reach it."""
        self._waiting: list[dict[int, Vectors]] = [{}]
        """For each position and next symbol, the states that it leads to, with the costs so far."""
        self._closing: list[dict[int, Vectors]] = [{}]
        """Likewise the categories that it completes, with their rules' costs included."""
        self._ends: dict[tuple[int, int], dict[int, int]] = {}
        """What `ended` has found over each span."""
        self._items = 0
        self._fill()
        self._waiting.clear()

    def value(self, node: Node) -> Any:
        """The cost of any symbol over a span, or of a state that `ended` or `splits` has led to."""
        label, start, end = node
        if not isinstance(label, int):
            return self._cells.get((start, end), {}).get(self.trie.number[cast(Symbol, label)])
        if label in self._states[end]:
            return self._states[end][label] >> _BITS * start & _LANE
        return self._ends[start, end][label]

    def splits(self, state: int, start: int, end: int) -> Iterable[int]:
        parent, last, shift = self.trie.parent[state], self.trie.last[state], _BITS * start
        return [
            split
            for split in range(start + 1, end)
            if parent in self._states[split]
            and last in self._cells[split, end]
            and self._states[split][parent] >> shift & _LANE < _ABSENT
        ]

    def ended(self, category: int, start: int, end: int) -> dict[int, int]:
        found = self._last_states(category, start, end, _ABSENT)
        self._ends.setdefault((start, end), {}).update(found)
        return found

    def best_ended(self, category: int, start: int, end: int) -> dict[int, int]:
        return self._last_states(category, start, end, self._cells[start, end][category] + 1)

    def _last_states(self, category: int, start: int, end: int, limit: int) -> dict[int, int]:
        """The rules' last states were never built, so they are worked out from those before.

        Only those that give the category a cost below `limit` are sure to be found, and right.
        """
        first, rules = self._index.first, self.trie.rules_of[category]
        cell = self._cells[start, end]
        found = {first[symbol]: cell[symbol] for symbol in cell if first.get(symbol) in rules}
        final_arcs, shift = self._index.final_arcs.get(category, {}), _BITS * start
        for split in range(start + 1, end):
            states, cell = self._states[split], self._cells[split, end]
            for symbol in final_arcs.keys() & cell.keys():
                closing = self._closing[split].get(symbol, {})
                if (
                    category in closing
                    and (closing[category] >> shift & _LANE) + cell[symbol] < limit
                ):
                    arcs = final_arcs[symbol]
                    for parent in arcs.keys() & states.keys():
                        cost = (states[parent] >> shift & _LANE) + cell[symbol]
                        if cost < found.get(arcs[parent], _ABSENT):
                            found[arcs[parent]] = cost
        return found

    @collector_paused()
    def _fill(self) -> None:
        live = self._index.live(self._words)
        for end in range(1, len(self._words) + 1):
            self._fill_column(end, live[end])
            if end < len(self._words):
                self._look_ahead(end)

    def _fill_column(self, end: int, live: set[int]) -> None:
        """From the shortest span up. Each cell's lane is final once the shorter cells are done."""
        categories: Vectors = {}
        states: Vectors = {}
        first, absent = self._index.first, self._ones[end] * _ABSENT
        for start in reversed(range(end)):
            shift = _BITS * start
            cell = self._cells[start, end] = {
                category: cost
                for category, vector in categories.items()
                if (cost := vector >> shift & _LANE) < _ABSENT
            }
            if start == end - 1:
                cell[self._words[start]] = 0
            self._add_units(cell)
            if max(cell.values(), default=0) >= COSTLIEST:
                raise TooCostly
            self._items += len(cell)
            report(self._items, end, len(self._words))

            ones, closing, waiting = self._ones[start], self._closing[start], self._waiting[start]
            guards, rest = ones << _GUARD, absent >> shift << shift
            for symbol, cost in cell.items():
                if (state := first.get(symbol, ROOT)) in live:
                    states[state] = states.get(state, absent) - ((_ABSENT - cost) << shift)
                if sources := closing.get(symbol):
                    _lower(categories, sources, sources, cost * ones, guards, rest)
                if sources := waiting.get(symbol):
                    _lower(states, sources, live.intersection(sources), cost * ones, guards, rest)
        self._states.append(states)

    def _add_units(self, cell: dict[int, int]) -> None:
        """Every rule costs something, so going round a cycle soon stops lowering costs."""
        units = self._index.units
        queue = deque(sorted(cell.keys() & units.keys()))
        while queue:
            symbol = queue.popleft()
            cost = cell[symbol]
            for parent, weight in units[symbol]:
                if parent not in cell or cost + weight < cell[parent]:
                    cell[parent] = cost + weight
                    if parent in units and parent not in queue:
                        queue.append(parent)

    def _look_ahead(self, end: int) -> None:
        """File the column's states under the symbols that can come next.

        A category's rules that lack only the same last symbol compete here, once, so that each
        later column extends one vector for them all.
        """
        arcs, ending, ones = self.trie.arcs, self._index.ending, self._ones[end]
        ahead = self._index.filters.beginning_with(self._words[end])
        guards = ones << _GUARD
        waiting: dict[int, Vectors] = defaultdict(dict)
        closing: dict[int, Vectors] = defaultdict(dict)
        for state, vector in self._states[end].items():
            for symbol, following, _ in arcs[state]:
                if symbol not in ahead:
                    continue
                if arcs[following]:
                    waiting[symbol][following] = vector
                for lhs, cost in ending[following]:
                    # This is `_lower` for one vector, written out to save a call for each rule.
                    targets, new = closing[symbol], vector + cost * ones
                    if lhs not in targets:
                        targets[lhs] = new
                    elif better := (gain := targets[lhs] + guards - new) & guards:
                        targets[lhs] -= gain & (better - (better >> _GUARD))
        self._waiting.append(waiting)
        self._closing.append(closing)
        vectors = len(self._states[end]) + sum(map(len, closing.values()))
        self._items += vectors * (1 + end // _LANES_PER_ITEM)


def _lower(
    targets: Vectors, sources: Vectors, keys: Iterable[int], added: int, guards: int, rest: int
) -> None:
    """For each key, lane by lane: target = min(target, source + added).

    `guards` has the top bit of each of the sources' lanes. Added before subtracting, such a bit
    survives just where the new cost is no higher, and the bits below it then hold the gain.
    The targets have more lanes than the sources, and `rest` marks those absent in a new target.
    """
    lift = guards - added
    for key in keys:
        if key in targets:
            old = targets[key]
            gain = old + lift - sources[key]
            if better := gain & guards:
                targets[key] = old - (gain & (better - (better >> _GUARD)))
        else:
            targets[key] = (sources[key] + added) | rest

"""A grammar's weights in one semiring, with its empty rules and cycles solved in advance."""

from collections.abc import Sequence, Set
from heapq import heapify, heappop, heappush
from itertools import accumulate
from typing import Any

from edgewise.base.collector import collector_paused
from edgewise.forests import passes
from edgewise.forests.graph import Derivation, Node
from edgewise.grammars.rules import Word
from edgewise.parsers.fast.semirings import Semiring, Values
from edgewise.parsers.fast.trie import ROOT, Trie

_GIVEN: Node = (Word(""), 0, 1)


class Weights:
    @collector_paused()
    def __init__(self, trie: Trie, semiring: Semiring) -> None:
        self.trie = trie
        self.semiring = semiring
        one, times, number = semiring.one, semiring.times, trie.number

        self.rules_of: dict[int, Values] = {
            lhs: {state: semiring.of(rule) for state, rule in rules.items()}
            for lhs, rules in trie.rules_of.items()
        }
        """The weights of each category's rules, by the states that they end in."""
        self.ending = [
            tuple([(lhs, self.rules_of[lhs][state]) for lhs, _ in rules]) if rules else ()
            for state, rules in enumerate(trie.ending)
        ]
        """The categories that each state completes, each with its rule's weight."""

        self._empty_ways: dict[Node, list[Derivation]] = {}
        for state in sorted(trie.blank):
            for _, rule in trie.ending[state]:
                way = Derivation(rule.logweight, tuple((symbol, 0, 0) for symbol in rule.rhs))
                self._empty_ways.setdefault((rule.lhs, 0, 0), []).append(way)
        solved = self._solve(self._empty_ways, self._empty_ways)
        self.empty: Values = {number[str(node[0])]: value for node, value in solved.items()}
        """The value of each category over no words."""
        self.blank: Values = {ROOT: one}
        """The value of each state over no words."""
        for state in sorted(trie.blank - {ROOT}):
            self.blank[state] = times(self.blank[trie.parent[state]], self.empty[trie.last[state]])

        self.above: dict[int, list[tuple[int, Any]]] = {}
        """The categories, outside its cycle, that can consist of a category alone."""
        for lhs, units in trie.units.items():
            current = None
            for rule, place in units:
                if rule is not current:
                    current = rule
                    empties = [self.empty.get(number[symbol], one) for symbol in rule.rhs]
                    left = list(accumulate(empties, times, initial=semiring.of(rule)))
                    right = list(accumulate(reversed(empties), times, initial=one))
                child = number[rule.rhs[place]]
                if child not in trie.cycle_of.get(number[lhs], ()):
                    weight = times(left[place], right[len(rule.rhs) - 1 - place])
                    self.above.setdefault(child, []).append((number[lhs], weight))

        self.around = _Around(self)
        """For a category in a cycle, the sum over all ways round to each member, or none."""

    def add_units(self, symbols: Values, allowed: Set[int]) -> None:
        """Add the categories that consist of one other, in the order of their numbers."""
        cycle_of, above = self.trie.cycle_of, self.above
        if not cycle_of and above.keys().isdisjoint(symbols):
            return
        plus, times = self.semiring.plus, self.semiring.times
        queue = sorted(symbols)
        solved = -1  # Cycles up to this number have been gone round.
        while queue:
            symbol = heappop(queue)
            if symbol > solved and symbol in cycle_of:
                solved = cycle_of[symbol][-1]
                entries = {symbol: symbols[symbol]}
                while queue and queue[0] <= solved:
                    entries[queue[0]] = symbols[queue[0]]
                    heappop(queue)
                members = self.semiring.spread(entries, self.around, allowed)
                symbols.update(members)
                queue += members
                heapify(queue)
            elif symbol in above:
                value = symbols[symbol]
                for parent, weight in above[symbol]:
                    if parent in symbols:
                        symbols[parent] = plus(symbols[parent], times(value, weight))
                    elif parent in allowed:
                        symbols[parent] = times(value, weight)
                        heappush(queue, parent)

    def ways_round(self, source: int) -> list[tuple[int, Any]]:
        trie = self.trie
        cycle = trie.cycle_of[source]
        ways: dict[Node, list[Derivation]] = {}
        for member in cycle:
            ways[trie.symbols[member], 0, 1] = [
                Derivation(
                    rule.logweight,
                    tuple((symbol, 0, int(at == place)) for at, symbol in enumerate(rule.rhs)),
                )
                for rule, place in trie.units[str(trie.symbols[member])]
                if trie.number[rule.rhs[place]] in cycle
            ]
        ways[trie.symbols[source], 0, 1].append(Derivation(0.0, (_GIVEN,)))
        solved = self._solve(ways, ways | self._empty_ways)
        return [
            (member, self.semiring.given(trie.symbols[source], solved[trie.symbols[member], 0, 1]))
            for member in cycle
        ]

    def _solve(
        self, roots: dict[Node, list[Derivation]], ways: dict[Node, list[Derivation]]
    ) -> dict[Node, Any]:
        """Values that depend on no sentence are those of a small forest."""

        def expand(node: Node) -> Sequence[Derivation]:
            return ways.get(node, ())

        return self.semiring.solve(passes.grouped(roots, expand), expand)


class _Around(dict[int, list[tuple[int, Any]]]):
    """Filled on demand, since the whole table is quadratic in the length of a cycle."""

    def __init__(self, weights: Weights) -> None:
        self._weights = weights

    def __missing__(self, source: int) -> list[tuple[int, Any]]:
        self[source] = self._weights.ways_round(source)
        return self[source]

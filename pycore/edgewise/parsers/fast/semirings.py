"""What a chart can compute: counts, sums of probabilities, or least costs.

A call for each operation would double the time, so the two innermost loops are written out, once
for sums of products and once for minima of sums.
"""

import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from decimal import Decimal
from typing import Any

from edgewise.forests import passes
from edgewise.forests.costs import Costs
from edgewise.forests.graph import Expand, Node
from edgewise.grammars.rules import Rule

Values = dict[int, Any]
"""A value of the semiring for each of some symbols or states."""

Edges = Sequence[Sequence[tuple[int, Any]]] | Mapping[int, Sequence[tuple[int, Any]]]

Waiting = dict[int, list[Any]]
"""The items that end at one position, by the symbol that they need next.

Each item is three entries of a flat list: the values being gathered for its start position, the
state that it will reach, and its own value. A tuple each would take three times the memory.
"""


class Unbounded(Exception):
    """A cycle makes costs ever lower."""


class Semiring(ABC):
    one: Any
    plus: Callable[[Any, Any], Any]
    times: Callable[[Any, Any], Any]

    @abstractmethod
    def of(self, rule: Rule) -> Any:
        """The rule's weight."""

    @abstractmethod
    def solve(self, groups: Sequence[passes.Group], expand: Expand) -> dict[Node, Any]:
        """The value of each node of a forest."""

    def given(self, category: Hashable, value: Any) -> Any:
        """`value`, less what `solve` charged for a node of `category` that was there already."""
        return value

    @abstractmethod
    def combine(self, waiting: Waiting, found: Values) -> None:
        """The fundamental rule: each item that waits for a found symbol moves over it."""

    @abstractmethod
    def spread(self, sources: Values, edges: Edges, allowed: Set[int]) -> Values:
        """Carry each source's value along its edges, to the targets that are allowed."""


class _Sums(Semiring):
    plus = staticmethod(operator.add)
    times = staticmethod(operator.mul)

    def combine(self, waiting: Waiting, found: Values) -> None:
        for symbol in found.keys() & waiting.keys():
            right = found[symbol]
            items = iter(waiting[symbol])
            for gathered, state, left in zip(items, items, items):  # noqa: B905
                if state in gathered:
                    gathered[state] += left * right
                else:
                    gathered[state] = left * right

    def spread(self, sources: Values, edges: Edges, allowed: Set[int]) -> Values:
        targets: Values = {}
        for source, value in sources.items():
            for target, weight in edges[source]:
                if target in targets:
                    targets[target] += value * weight
                elif target in allowed:
                    targets[target] = value * weight
        return targets


class _Endless:
    """An infinite count. math.inf will not do: arithmetic with a huge int overflows."""

    def __add__(self, other: object) -> "_Endless":
        return self

    __radd__ = __mul__ = __rmul__ = __add__


ENDLESS = _Endless()


class Counts(_Sums):
    one = 1

    def of(self, rule: Rule) -> int:
        return 1

    def solve(self, groups: Sequence[passes.Group], expand: Expand) -> dict[Node, Any]:
        found = passes.counts(groups, expand)
        return {node: ENDLESS if count == math.inf else count for node, count in found.items()}


class Probabilities(_Sums):
    """Floats are fast. Decimals have all the range that any sentence needs."""

    def __init__(self, number: type[float] | type[Decimal]) -> None:
        self._number = number
        self.one = number(1)

    def of(self, rule: Rule) -> float | Decimal:
        return self._number(rule.weight)

    def solve(self, groups: Sequence[passes.Group], expand: Expand) -> dict[Node, Any]:
        found = passes.inside(groups, expand)
        return {node: self._number(Decimal(log).exp()) for node, log in found.items()}


class LeastCosts(Semiring):
    one = 0.0
    plus = staticmethod(min)
    times = staticmethod(operator.add)

    def __init__(self, costs: Costs) -> None:
        self._costs = costs

    def of(self, rule: Rule) -> float:
        return self._costs.of(rule.lhs, rule.logweight)

    def solve(self, groups: Sequence[passes.Group], expand: Expand) -> dict[Node, Any]:
        found = passes.least_costs(groups, expand, self._costs)
        if found is None:
            raise Unbounded
        return found

    def given(self, category: Hashable, value: Any) -> Any:
        return value - self._costs.of(category, 0.0)

    def combine(self, waiting: Waiting, found: Values) -> None:
        for symbol in found.keys() & waiting.keys():
            right = found[symbol]
            items = iter(waiting[symbol])
            for gathered, state, left in zip(items, items, items):  # noqa: B905
                if state not in gathered or left + right < gathered[state]:
                    gathered[state] = left + right

    def spread(self, sources: Values, edges: Edges, allowed: Set[int]) -> Values:
        targets: Values = {}
        for source, value in sources.items():
            for target, weight in edges[source]:
                if target in targets:
                    if value + weight < targets[target]:
                        targets[target] = value + weight
                elif target in allowed:
                    targets[target] = value + weight
        return targets

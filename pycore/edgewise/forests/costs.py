"""The one number by which trees are ordered: the lower its cost, the earlier a tree comes.

A cost is the negated log-probability in whole units of 2⁻⁴⁰, plus a small charge for each
constituent. Whole numbers add up the same in any order, so equal products tie exactly. The charge
outweighs rounding and nothing else, so it gives a tie to the smaller tree, and makes a cycle of
weight 1 cost something. The numbers are floats, which hold whole numbers exactly and add faster.
"""

from collections.abc import Hashable
from typing import NamedTuple

UNITS = 2.0**40


class Costs(NamedTuple):
    by_weight: bool
    """False orders by size alone."""
    hidden: frozenset[str]

    def of(self, symbol: Hashable, logweight: float) -> float:
        """What one derivation of a node adds to the costs of its children."""
        cost = float(round(-logweight * UNITS)) if self.by_weight else 0.0
        if not isinstance(symbol, str):
            return cost
        if symbol in self.hidden:
            return cost + 2
        return cost + (64 if self.by_weight else 2**20)

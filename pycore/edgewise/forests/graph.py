"""What a packed forest is made of.

A node is `(symbol, start, end)`, and the type of its symbol says what it becomes in a tree:

- a `Word` is the leaf `tokens[start]`, and has no derivations;
- a `str` is a constituent with that label, unless the label is hidden;
- anything else (a dotted rule, a trie state) is a part of a constituent. Like a hidden
  constituent, it hands its children to its parent.

Every node that the root reaches has at least one finite derivation. Cycles are allowed.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from edgewise.grammars.rules import Rule

Node = tuple[Hashable, int, int]


class Derivation(NamedTuple):
    """One way to build a node. `rule` is set on the derivation that pays for a production."""

    logweight: float
    children: tuple[Node, ...]
    rule: Rule | None = None


Expand = Callable[[Node], Sequence[Derivation]]
"""Gives a node's derivations, each once, in a fixed order. It is called only on demand."""

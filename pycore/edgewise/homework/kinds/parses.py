"""What the questions about whole trees share."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word
from edgewise.parsers.fast.forest import FastForest
from edgewise.trees.tree import Tree

MOST_COMPARED = 200
UNFINISHED = "?"
"""The label over the parts of a tree that are not joined yet."""


class Use(NamedTuple):
    """A production at its place in a tree."""

    rule: Rule
    start: int
    end: int


@lru_cache(maxsize=4)
def first_parses(grammar: Grammar, tokens: Sequence[str]) -> tuple[list[Tree], int | float]:
    """The first parses, by which partial credit and hints go, and how many there are in all."""
    forest = FastForest(grammar, tokens)
    if not forest.count():
        raise InputError(f"The grammar gives “{' '.join(tokens)}” no parse.")
    return list(islice(forest.trees(), MOST_COMPARED)), forest.count()


def uses_in(tree: Tree, words: Sequence[Word]) -> list[Use]:
    """Children before parents, left to right: the order of a shift-reduce parser's reductions."""
    found: list[Use] = []
    read = 0

    def word(_: str) -> tuple[Symbol, int]:
        nonlocal read
        read += 1
        return words[read - 1], read - 1

    def phrase(node: Tree, parts: list[tuple[Symbol, int]]) -> tuple[Symbol, int]:
        start = parts[0][1] if parts else read
        found.append(Use(Rule(node.label, tuple(symbol for symbol, _ in parts)), start, read))
        return node.label, start

    tree.fold(word, phrase)
    return found

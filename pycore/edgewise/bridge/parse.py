"""The live result of the Parse workspace: the verdict and the trees, from the fast engine."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import TypedDict

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.bridge.grammar import Problem, load_problem
from edgewise.bridge.methods import method
from edgewise.forests.forest import RANKED
from edgewise.formalisms import recognised
from edgewise.grammars.grammar import Grammar
from edgewise.parsers import registry
from edgewise.parsers.result import Result, order_warnings
from edgewise.trees.tree import Tree
from edgewise.wire import TreeData, count_text, tree_data


class Formalism(TypedDict):
    name: str


class Verdict(TypedDict):
    tokens: list[str]
    count: str
    weighted: bool
    notes: Sequence[Diagnostic]


class Factor(TypedDict):
    node: int
    logweight: float
    """That of the node's own rule."""
    logprob: float
    """That of its whole subtree."""


class Parse(TypedDict):
    number: str
    tree: TreeData
    share: float | None
    """Its part of the sentence's total probability."""
    differs: list[int]
    """The nodes that the other parse lacks."""
    factors: list[Factor]
    """One for each constituent, in preorder. Empty without weights."""


class TreePage(TypedDict):
    count: str
    shown: Parse | None
    other: Parse | None
    """The parse before it, or for the first parse the second."""
    note: str


@lru_cache(maxsize=1)
def _solve(grammar: Grammar, tokens: tuple[str, ...]) -> Result:
    return registry.run("auto", grammar, tokens)


def solve(problem: Problem) -> Result:
    """The fast engine's result, which every view of one problem shares."""
    grammar, sentence = load_problem(problem)
    return _solve(grammar, tuple(sentence.tokens))


@method
def formalism(*, grammar: str) -> Formalism:
    return {"name": recognised(grammar).name}


@method
def verdict(problem: Problem) -> Verdict:
    grammar, sentence = load_problem(problem)
    result = solve(problem)
    return {
        "tokens": list(sentence.tokens),
        "count": count_text(result.parses.count()),
        "weighted": grammar.weighted,
        "notes": [*sentence.notes, *result.diagnostics],
    }


def _constituents(tree: Tree, *, with_children: bool) -> list[Hashable]:
    """What identifies each node, in preorder: its label and span, and perhaps its children's."""
    data = tree_data(tree)
    words = set(data["words"])
    starts, position = [], 0
    for node in range(len(data["labels"])):
        starts.append(position)
        position += node in words
    ends = [start + (node in words) for node, start in enumerate(starts)]
    children: list[list[Hashable]] = [[] for _ in starts]
    for node in range(len(starts) - 1, 0, -1):
        parent = data["parents"][node]
        ends[parent] = max(ends[parent], ends[node])
        if with_children:
            children[parent].append((data["labels"][node], starts[node]))
    return list(zip(data["labels"], starts, ends, map(tuple, children), strict=True))


def _differences(tree: Tree, other: Tree) -> list[int]:
    """The constituents that `other` lacks, or if there are none, those that it builds otherwise."""
    found = []
    for with_children in False, True:
        spare = Counter(_constituents(other, with_children=with_children))
        for node, constituent in enumerate(_constituents(tree, with_children=with_children)):
            spare[constituent] -= 1
            if spare[constituent] < 0:
                found.append(node)
        if found:
            break
    return found


def _factors(tree: Tree) -> list[Factor]:
    """A rule's weight is what its subtree has beyond its children, so helper rules are included."""
    found: list[Factor] = []
    for index, node in enumerate(tree.walk()):
        if isinstance(node, Tree) and node.logprob is not None:
            below = sum(child.logprob or 0 for child in node.children if isinstance(child, Tree))
            found.append(
                {"node": index, "logweight": node.logprob - below, "logprob": node.logprob}
            )
    return found


@method
def trees(problem: Problem, *, number: str) -> TreePage:
    """`number` says which parse, from 1, in decimal."""
    result = solve(problem)
    count = result.parses.count()
    if not number.isdecimal():
        raise InputError("The number of a parse must be a whole number.")
    first = max(1, int(min(int(Decimal(number)), count)))
    numbers = [] if count == 0 else [first] if count == 1 else [first, first - 1 or 2]
    found = [result.parses.tree_at(number - 1) for number in numbers]
    total = result.total_logprob if found else None

    def parse(at: int) -> Parse | None:
        if at >= len(found):
            return None
        tree = found[at]
        share = None
        if tree.logprob is not None and total is not None and math.isfinite(total):
            share = math.exp(tree.logprob - total)
        differs = _differences(tree, found[at - 1]) if len(found) == 2 else []
        return {
            "number": count_text(numbers[at]),
            "tree": tree_data(tree),
            "share": share,
            "differs": differs,
            "factors": _factors(tree),
        }

    unranked = f"The first {RANKED:,} parses are in order. The rest follow in the forest's own."
    warnings = order_warnings(result) if found else []
    note = unranked if first > RANKED else " ".join(warning.message for warning in warnings)
    return {"count": count_text(count), "shown": parse(0), "other": parse(1), "note": note}

"""Trees to and from NLTK's classes. Only `to_nltk` needs NLTK to be installed."""

import math
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from edgewise.base.diagnostics import InputError
from edgewise.trees.tree import Tree


def import_nltk(module: str) -> Any:
    try:
        return import_module(f"nltk.{module}")
    except ImportError as error:
        raise InputError("This needs NLTK. Install it with: pip install nltk") from error


def is_nltk_tree(value: object) -> bool:
    return isinstance(value, list) and callable(getattr(value, "label", None))


def to_nltk(tree: Tree) -> Any:
    nltk = import_nltk("tree")

    def phrase(node: Tree, children: list[Any]) -> Any:
        if node.logprob is None:
            return nltk.Tree(node.label, children)
        return nltk.ProbabilisticTree(node.label, children, logprob=node.logprob / math.log(2))

    return tree.fold(str, phrase)


def from_nltk(tree: Any) -> Tree:
    """A chunker's leaf ("owls", "NNS") becomes (NNS owls)."""
    if not is_nltk_tree(tree):
        raise InputError(f"Expected one of NLTK's trees, not a {type(tree).__name__}.")
    stack: list[tuple[Any, Iterator[Any], list[Tree | str]]] = [(tree, iter(tree), [])]
    while True:
        node, rest, children = stack[-1]
        for child in rest:
            if is_nltk_tree(child):
                stack.append((child, iter(child), []))
                break
            tagged = isinstance(child, tuple) and len(child) == 2
            children.append(Tree(str(child[1]), [str(child[0])]) if tagged else str(child))
        else:
            stack.pop()
            built = Tree(str(node.label()), children, _logprob(node))
            if not stack:
                return built
            stack[-1][2].append(built)


def _logprob(node: Any) -> float | None:
    """NLTK's logs are to base 2, and it cannot take that of 0."""
    try:
        bits = node.logprob() if hasattr(node, "logprob") else None
    except ValueError:
        return -math.inf
    return None if bits is None else float(bits) * math.log(2)

"""Texts, trees and numbers as plain data, for the page and for `--json`."""

import math
from decimal import Decimal
from typing import NotRequired, TypedDict

from edgewise.trees.tree import Tree


class PlainText(TypedDict):
    text: str


class FileData(TypedDict):
    name: str
    text: str


class CorpusData(TypedDict):
    files: list[FileData]
    notation: NotRequired[str]
    """The keywords that overrule how its trees are read."""


class TreeData(TypedDict):
    """A tree in preorder, flat so that no depth can overflow a stack."""

    labels: list[str]
    parents: list[int]
    """The index of each node's parent; -1 for the root."""
    words: list[int]
    """The indexes of the nodes that are words, left to right."""
    logprob: float | None


def tree_data(tree: Tree) -> TreeData:
    data: TreeData = {"labels": [], "parents": [], "words": [], "logprob": finite(tree.logprob)}
    stack: list[tuple[Tree | str, int]] = [(tree, -1)]
    while stack:
        node, parent = stack.pop()
        index = len(data["labels"])
        data["parents"].append(parent)
        if isinstance(node, str):
            data["labels"].append(node)
            data["words"].append(index)
        else:
            data["labels"].append(node.label)
            stack.extend((child, index) for child in reversed(node.children))
    return data


def count_text(count: int | float) -> str:
    """A count in decimal, or "infinite". `str` refuses integers of over 4,300 digits."""
    return "infinite" if count == math.inf else format(Decimal(count), "f")


def finite(number: float | None) -> float | None:
    """JSON has no infinity, so the log of 0 leaves as null."""
    return number if number is not None and math.isfinite(number) else None

"""A tree as SVG, for notebooks. The page has a layout of its own, which fits a tree to its room.

Each subtree has a column that no other enters, and the words stand on one line at the foot.
"""

import re
from dataclasses import dataclass
from unicodedata import combining, east_asian_width

from edgewise.trees.tree import Tree

_SIZE = 14
_ROW = 40
_GAP = 12
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


@dataclass(slots=True)
class _Node:
    text: str
    is_word: bool
    depth: int
    parent: int
    """Its index. The root is its own parent."""
    children: list[int]
    width: float = 0
    """Of its column."""
    left: float = 0
    """Where its column starts, within its parent's at first."""
    x: float = 0
    """Where its text is centred, within its column."""


def escaped(text: str) -> str:
    """As the content of an element, in XML or HTML."""
    return _NOT_IN_XML.sub("\ufffd", text).translate(_ENTITIES)


def svg(tree: Tree) -> str:
    nodes = _laid_out(tree)
    foot = max(node.depth for node in nodes)
    lines, leaders, texts = [], [], []
    for node in nodes:
        parent = nodes[node.parent]
        x, y = node.left + node.x, _baseline(foot if node.is_word else node.depth)
        if node is not parent:
            start = f"M{parent.left + parent.x:.1f} {_baseline(parent.depth) + 5}"
            top = _baseline(node.depth) - _SIZE
            lines.append(f"{start}L{x:.1f} {top}")
            if top < y - _SIZE:
                leaders.append(f"M{x:.1f} {top}V{y - _SIZE}")
        style = 'fill="#1b1f27"' if node.is_word else 'fill="#1f4fb0" font-weight="600"'
        texts.append(f'<text x="{x:.1f}" y="{y}" {style}>{escaped(node.text)}</text>')
    width, height = round(nodes[0].width + _GAP), _baseline(foot) + _GAP
    # The white ground keeps it legible in a dark notebook.
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="Arial, Helvetica, sans-serif" '
        f'font-size="{_SIZE}" text-anchor="middle">'
        '<rect width="100%" height="100%" rx="4" fill="#fff"/>'
        f'<path d="{"".join(lines)}" fill="none" stroke="#7b8494"/>'
        f'<path d="{"".join(leaders)}" fill="none" stroke="#7b8494" stroke-dasharray="1 3"/>'
        f"{''.join(texts)}</svg>"
    )


def _baseline(depth: int) -> int:
    return _GAP // 2 + _SIZE + depth * _ROW


def _laid_out(tree: Tree) -> list[_Node]:
    """In preorder."""
    nodes: list[_Node] = []
    stack: list[tuple[Tree | str, int, int]] = [(tree, 0, 0)]
    while stack:
        item, depth, parent = stack.pop()
        index = len(nodes)
        if nodes:
            nodes[parent].children.append(index)
        if isinstance(item, str):
            nodes.append(_Node(item, True, depth, parent, []))
        else:
            nodes.append(_Node(item.label, False, depth, parent, []))
            stack += [(child, depth + 1, index) for child in reversed(item.children or ("ε",))]

    for node in reversed(nodes):
        children = [nodes[index] for index in node.children]
        own, below = _width(node.text) + _GAP, 0.0
        for child in children:
            child.left, below = below, below + child.width
        ends = [child.left + child.x for child in children[:1] + children[-1:]]
        middle = sum(ends) / 2
        overhang = max(0, own / 2 - middle)
        for child in children:
            child.left += overhang
        node.x = middle + overhang
        node.width = max(overhang + below, node.x + own / 2)

    nodes[0].left = _GAP / 2
    for node in nodes[1:]:
        node.left += nodes[node.parent].left
    return nodes


def _width(text: str) -> float:
    """An estimate that errs on the wide side, since the font is the reader's."""

    def ems(character: str) -> float:
        if combining(character):
            return 0
        if east_asian_width(character) in "WF" or character in "MWm@%—…":
            return 1.05
        return 0.8 if character.isupper() or character == "w" or not character.isascii() else 0.58

    return _SIZE * sum(map(ems, text))

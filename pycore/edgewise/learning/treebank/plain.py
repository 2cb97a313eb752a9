"""Bringing a tree from its corpus's conventions to the Penn Treebank's."""

import re
from collections.abc import Sequence
from itertools import takewhile

from edgewise.learning.treebank.dialect import Dialect
from edgewise.trees.brackets import ROOT_LABELS, Entry
from edgewise.trees.transforms import EMPTY_TAG, Child, category, name_of, rebuild
from edgewise.trees.tree import Tree

STARRED = re.compile(r"\*(?:[^\s*]*\*)?(?:[-=]\d+)*|\*[A-Za-z]+\*\S+")
TAGGED_WORD = re.compile(r"(\S+)/([^\s/]+)")
PUNCTUATION = re.compile(r"[.,;:!?'\"`«»“”‘’…–—¡¿。、，-]+")
JOINERS = {"dashed-lemmas": "-", "slashed-lemmas": "/", "barred-lemmas": "|"}

_SPELLED_OUT = {"NUM", "CD", "CARD", "Z", "SYM", "PU", "PUNC", "PUNCT", "NFP", "LS", "FW"}
"""Under these tags, 0 and * are what they seem."""


def plain(tree: Tree, dialect: Dialect) -> Tree | None:
    """None if the tree was nothing but markup."""
    if dialect.markup == "ids":
        if is_markup(tree):
            return None
        kept = [child for child in tree.children if not is_markup(child)]
        if tree.children and not kept:
            return None
        tree = Tree(tree.label, kept)

    def build(node: Tree, children: list[Child]) -> Sequence[Child]:
        if dialect.markup == "ids" and node.children and (node.label == "CODE" or not children):
            return ()
        if dialect.empties == "stars":
            if STARRED.fullmatch(node.label):  # NEGRA's traces, as in (*T1* -).
                return (Tree(EMPTY_TAG, [node.label]),)
            children = _with_empty_elements(node, children)
        children = _words(node, children, dialect.leaves)
        if dialect.punctuation == "untagged-punctuation":
            if not children and is_untagged_punctuation(node):
                children = [node.label]
            elif len(children) > 1:
                children = [Tree(name_of(c), [c]) if _is_bare_mark(c) else c for c in children]
        return (Tree(node.label, children),)

    return next((node for node in rebuild(tree, build) if isinstance(node, Tree)), None)


def is_tree(entry: Entry, lines: Sequence[str]) -> bool:
    """Among prose: whether it is more than a remark, such as (see Marcus et al. (1993))."""
    tree = entry.tree
    nested = any(isinstance(child, Tree) and child.children for child in tree.children)
    if nested:
        return tree.label.isupper() or all(isinstance(child, Tree) for child in tree.children)
    line = lines[entry.line - 1][:1000].strip()
    return line == "(())" or (tree.label.isupper() and " " in line and line == str(tree))


def is_markup(node: Child) -> bool:
    """Of a child of the root. META without an id is a phrase, such as a stage direction."""
    if isinstance(node, str):
        return False
    if node.label == "META":
        return any(name_of(child).startswith("ID") for child in node.children)
    return node.label in ("ID", "METADATA", "VERSION")


def is_lemma_node(node: Child) -> bool:
    return isinstance(node, Tree) and node.label in ("lemma", "LEMMA", "ORTHO")


def is_untagged_punctuation(node: Tree) -> bool:
    return not node.children and node.label not in ROOT_LABELS and not re.search(r"\w", node.label)


def _is_bare_mark(child: Child) -> bool:
    return isinstance(child, str) and bool(PUNCTUATION.fullmatch(child))


def _with_empty_elements(node: Tree, children: list[Child]) -> list[Child]:
    label = category(node.label)
    if label == EMPTY_TAG or label in _SPELLED_OUT or not label[:1].isalpha():
        return children
    zero = len(children) == 1 or label == "SBAR"
    return [
        Tree(EMPTY_TAG, [child])
        if isinstance(child, str) and (STARRED.fullmatch(child) or (child == "0" and zero))
        else child
        for child in children
    ]


def _words(node: Tree, children: list[Child], leaves: str) -> list[Child]:
    if leaves == "words" or node.label == EMPTY_TAG:
        return children
    if leaves == "lemmas":
        pair = len(children) == 2 and all(isinstance(child, str) for child in children)
        return children[:1] if pair else children
    if joiner := JOINERS.get(leaves):
        return [split_lemma(c, joiner)[0] if isinstance(c, str) else c for c in children]
    if leaves == "tagged-words":
        return [_tagged(child) if isinstance(child, str) else child for child in children]
    if not any(map(is_lemma_node, children)):
        return children
    spelled = [c for c in children if isinstance(c, Tree) and c.label == "ORTHO"]
    words = spelled[0].leaves() if spelled else [c for c in children if isinstance(c, str)]
    return ["\xa0".join(words)] if words else children


def _tagged(word: str) -> Child:
    found = TAGGED_WORD.fullmatch(word)
    return Tree(found[2], [found[1]]) if found else word


def split_lemma(leaf: str, joiner: str) -> tuple[str, str]:
    """Of several joiners, the one after which the word starts over, or else the middle one."""

    def merit(at: int) -> tuple[int, float]:
        letters = zip(leaf[:at].lower(), leaf[at + 1 :].lower(), strict=False)
        repeated = list(takewhile(lambda pair: pair[0] == pair[1], letters))
        return len(repeated), -abs(leaf.count(joiner, 0, at) - leaf.count(joiner, at + 1))

    joints = [at for at in range(1, min(len(leaf) - 1, 200)) if leaf[at] == joiner]
    if not joints:
        return leaf, ""
    at = max(joints, key=merit) if len(joints) > 1 else joints[0]
    return leaf[:at], leaf[at + 1 :]

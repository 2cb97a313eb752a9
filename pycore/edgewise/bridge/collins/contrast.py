"""Two sentences, each parsed by the treebank's plain PCFG and by Model 1."""

from functools import lru_cache
from typing import TypedDict

from edgewise.bridge.collins.heads import HeadRulesSource, headed_data, rules_text
from edgewise.bridge.collins.training import read_sentence, trained
from edgewise.bridge.methods import method
from edgewise.bridge.treebank.corpus import load_trees
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.collins.heads import dependencies, lexicalize
from edgewise.learning.models import train
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.scoring.evaluation import Parser
from edgewise.learning.treebank.corpus import Treebank
from edgewise.trees.transforms import is_preterminal
from edgewise.trees.tree import Tree
from edgewise.wire import TreeData


class Attachment(TypedDict):
    node: int
    """The tree's last prepositional phrase."""
    governor: str
    """The word that it depends on."""


class AttachedParse(TypedDict):
    tree: TreeData
    attachment: Attachment | None


class ParserContrast(TypedDict):
    parses: list[AttachedParse | None]
    alike: bool | None
    """Whether the trees nest the same phrases in the same way. None if one has no parse."""


class Contrast(TypedDict):
    pcfg: ParserContrast
    collins: ParserContrast


@lru_cache(maxsize=1)
def _pcfg(treebank: Treebank) -> Parser:
    return train("pcfg", treebank.written, Recipe())


def _nesting(tree: Tree) -> str:
    """The phrases' brackets, without tags and words."""
    return tree.fold(
        lambda _: "",
        lambda node, below: "" if is_preterminal(node) else f"({node.label}{''.join(below)})",
    )


def _attached(tree: Tree | None, rules: HeadRules) -> AttachedParse | None:
    root = tree and lexicalize(tree, rules)
    if not root:
        return None
    data, indexes = headed_data(root)
    found = [
        Attachment(node=indexes[child], governor=governor.word)
        for governor, _, _, child in dependencies(root)
        if governor and child.label == "PP"
    ]
    return {"tree": data["tree"], "attachment": max(found, key=lambda a: a["node"], default=None)}


@method
def compare(source: HeadRulesSource, *, sentences: list[str]) -> Contrast:
    collins, rules = trained(source), HeadRules(rules_text(source))
    tokenized = [read_sentence(collins, text).tokens for text in sentences]

    def contrast(parser: Parser) -> ParserContrast:
        trees = [parser.parse(words, None) if words else None for words in tokenized]
        return {
            "parses": [_attached(tree, rules) for tree in trees],
            "alike": len({_nesting(tree) for tree in trees if tree}) == 1 if all(trees) else None,
        }

    return {"pcfg": contrast(_pcfg(load_trees(source["corpus"]))), "collins": contrast(collins)}

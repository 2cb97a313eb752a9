"""The parsers that can be trained on a treebank, by name."""

from collections.abc import Sequence
from typing import Literal

from edgewise.learning.pcfg.induction import Induction
from edgewise.learning.pcfg.parser import PcfgParser
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.scoring.evaluation import Parser
from edgewise.trees.transforms import clean
from edgewise.trees.tree import Tree

Model = Literal["pcfg", "collins"]


def train(model: Model, trees: Sequence[Tree], recipe: Recipe) -> Parser:
    """Learn from trees as they were written. Only a PCFG follows the `recipe`."""
    if model == "pcfg":
        return PcfgParser(Induction(trees, recipe))
    from edgewise.learning.collins.parser import CollinsParser

    return CollinsParser([clean(tree) or tree for tree in trees])

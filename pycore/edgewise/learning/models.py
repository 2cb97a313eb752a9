"""The parsers that can be trained on a treebank, by name."""

from collections.abc import Sequence
from typing import Literal

from edgewise.learning.pcfg.induction import Induction
from edgewise.learning.pcfg.parser import BackOffParser, PcfgParser
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.scoring.evaluation import Parser
from edgewise.trees.transforms import clean
from edgewise.trees.tree import Tree

Model = Literal["pcfg", "collins"]


def train(
    model: Model,
    trees: Sequence[Tree],
    recipe: Recipe,
    back_off: bool = False,
    head_rules: str | None = None,
) -> Parser:
    """Learn from trees as they were written.

    A PCFG follows the `recipe` and can `back_off`. Collins's model reads the `head_rules`.
    """
    if model == "pcfg":
        return BackOffParser(trees, recipe) if back_off else PcfgParser(Induction(trees, recipe))
    from edgewise.learning.collins.counting import count
    from edgewise.learning.collins.head_rules import HeadRules
    from edgewise.learning.collins.parser import CollinsParser

    heads = None if head_rules is None else HeadRules(head_rules)
    return CollinsParser(count([clean(tree) or tree for tree in trees], heads))

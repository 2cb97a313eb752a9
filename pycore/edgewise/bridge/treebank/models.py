"""Saving what is trained on the treebank, and parsing with a model that was saved."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypedDict

from edgewise.base.diagnostics import Diagnostic
from edgewise.bridge.collins.heads import HeadRulesSource, rules_text
from edgewise.bridge.methods import method
from edgewise.bridge.treebank.corpus import RecipeData, load_trees, recipe_data, recipe_of
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.saved.model import Model, train
from edgewise.learning.saved.pcfg import PcfgModel
from edgewise.wire import CorpusData, PlainText, TreeData, tree_data


class ModelFacts(TypedDict):
    title: str
    recipe: RecipeData | None
    trees: int
    rules: int
    words: int


class ModelParse(TypedDict):
    tree: TreeData | None
    unknown: list[int]
    """The places of the words that the model has never seen."""
    notes: Sequence[Diagnostic]


@lru_cache(maxsize=1)
def _opened(text: str) -> Model:
    return Model.from_text(text)


@method
def pcfg(*, corpus: CorpusData, recipe: RecipeData) -> PlainText:
    return {"text": train("pcfg", load_trees(corpus).written, recipe_of(recipe)).text()}


@method
def collins(source: HeadRulesSource) -> PlainText:
    trees = load_trees(source["corpus"]).written
    return {"text": train("collins", trees, Recipe(), rules_text(source)).text()}


@method
def facts(*, model: str) -> ModelFacts:
    opened = _opened(model)
    return {
        "title": opened.title,
        "recipe": recipe_data(opened.own.recipe) if isinstance(opened, PcfgModel) else None,
        "trees": opened.trees,
        "rules": opened.rules,
        "words": len(opened.words),
    }


@method
def parse(*, model: str, sentence: str) -> ModelParse:
    opened = _opened(model)
    result = opened.parse(sentence)
    return {
        "tree": tree_data(result.best) if result.best else None,
        "unknown": opened.unknown(result.tokens),
        "notes": result.diagnostics,
    }

"""Evaluation on held-out trees, in batches that several workers can share."""

from functools import lru_cache
from typing import TypedDict

from edgewise.base.diagnostics import InputError
from edgewise.bridge.collins.heads import HeadRulesChoice, rules_text
from edgewise.bridge.methods import method
from edgewise.bridge.treebank.corpus import RecipeData, load_trees, recipe_of
from edgewise.bridge.treebank.scoring import (
    ComparedTrees,
    CountsData,
    ScoredRow,
    compared,
    parameters_of,
    scored_row,
)
from edgewise.learning.models import Model, train
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.scoring import evalb
from edgewise.learning.scoring.evaluation import Parser, evaluate, short_enough
from edgewise.learning.scoring.parameters import STANDARD_TEXT
from edgewise.learning.scoring.parseval import Counts, compare
from edgewise.learning.scoring.summary import Summary, summarize
from edgewise.learning.treebank.corpus import Treebank
from edgewise.learning.treebank.suitability import check_tags
from edgewise.trees.brackets import read_tree
from edgewise.trees.transforms import clean
from edgewise.trees.tree import Tree
from edgewise.wire import CorpusData


class HeldOutSplit(TypedDict):
    corpus: CorpusData
    held_out: str | int
    """The name of the file to test on, or n to test on every nth tree."""
    max_length: int | None


class EvaluationPlan(TypedDict):
    training: int
    held_out: int
    tests: list[int]
    """The held-out trees that are short enough."""


class EvaluationBatch(TypedDict):
    corpus: CorpusData
    held_out: str | int
    model: Model
    recipe: RecipeData
    back_off: bool
    heads: HeadRulesChoice | None
    gold_tags: bool
    parameters: str
    trees: list[int]


class HeldOutRow(ScoredRow):
    gold: str
    guess: str
    """In brackets; "" if there was no parse."""


class HeldOutRows(TypedDict):
    rows: list[HeldOutRow]


class EvalbFiles(TypedDict):
    guesses: str
    gold: str
    parameters: str


def _cleaned(treebank: Treebank, indexes: list[int]) -> list[Tree]:
    return [clean(treebank.written[index]) or treebank.written[index] for index in indexes]


@lru_cache(maxsize=1)
def _check_tags(treebank: Treebank, held_out: str | int) -> None:
    for indexes in treebank.split(held_out):
        check_tags([treebank.written[index] for index in indexes])


@lru_cache(maxsize=1)
def _trained(
    treebank: Treebank,
    held_out: str | int,
    model: Model,
    recipe: Recipe,
    back_off: bool,
    heads: str | None,
) -> Parser:
    training, _ = treebank.split(held_out)
    return train(model, [treebank.written[index] for index in training], recipe, back_off, heads)


@method
def plan(request: HeldOutSplit) -> EvaluationPlan:
    treebank = load_trees(request["corpus"])
    training, held = treebank.split(request["held_out"])
    short = short_enough(_cleaned(treebank, held), request["max_length"])
    if not any(short):
        raise InputError(f"No held-out sentence has at most {request['max_length']} tokens.")
    tests = [index for index, keep in zip(held, short, strict=True) if keep]
    return {"training": len(training), "held_out": len(held), "tests": tests}


@method
def batch(request: EvaluationBatch) -> HeldOutRows:
    treebank, parameters = load_trees(request["corpus"]), parameters_of(request["parameters"])
    if request["gold_tags"]:
        _check_tags(treebank, request["held_out"])
    recipe = recipe_of(request["recipe"])
    heads = rules_text(request["heads"]) if request["heads"] else None
    parser = _trained(
        treebank, request["held_out"], request["model"], recipe, request["back_off"], heads
    )
    trees = [treebank.written[index] for index in request["trees"]]
    outcomes = evaluate(parser, trees, gold_tags=request["gold_tags"], parameters=parameters)
    rows: list[HeldOutRow] = [
        {**scored_row(index, gold, found.counts), "gold": str(gold), "guess": str(guess or "")}
        for index, (gold, guess, found) in zip(request["trees"], outcomes, strict=True)
    ]
    return {"rows": rows}


@method
def summary(*, counts: list[CountsData]) -> Summary:
    return summarize(Counts(**one) for one in counts)


@method
def for_evalb(*, pairs: list[tuple[str, str]], parameters: str) -> EvalbFiles:
    """From the `gold` and `guess` of a run's rows."""
    chosen = parameters_of(parameters)
    golds, guesses = [], []
    for right, guessed in pairs:
        gold, guess = read_tree(right), read_tree(guessed) if guessed else None
        golds.append(evalb.gold_line(gold, gold.label) + "\n")
        guesses.append(evalb.guess_line(gold, guess, gold.label, chosen) + "\n")
    text = parameters if parameters.strip() else STANDARD_TEXT
    return {"guesses": "".join(guesses), "gold": "".join(golds), "parameters": text}


@method
def attempt(*, index: int, gold: str, guess: str, parameters: str) -> ComparedTrees:
    right = read_tree(gold)
    guessed = read_tree(guess) if guess else None
    found = compare(right, guessed, parameters_of(parameters), held_out=True)
    return compared(index, right, guessed, found)

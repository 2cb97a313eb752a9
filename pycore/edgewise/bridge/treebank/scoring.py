"""PARSEVAL on the user's own gold and guessed trees."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NotRequired, TypedDict, cast

from edgewise.base.switches import ReadAs
from edgewise.bridge.methods import method
from edgewise.learning.scoring.pairing import SIDE_BY_SIDE, Scored, Text, score_texts
from edgewise.learning.scoring.parameters import (
    STANDARD,
    STANDARD_TEXT,
    Parameters,
    read_parameters,
)
from edgewise.learning.scoring.parseval import Bracket, Comparison, Counts, Fate, Status
from edgewise.learning.scoring.summary import Summary, summarize
from edgewise.trees.transforms import spoken_words
from edgewise.trees.tree import Tree
from edgewise.wire import PlainText, TreeData, tree_data


class CountsData(TypedDict):
    status: Status
    length: int
    words: int
    matched: int
    gold: int
    guessed: int
    crossing: int
    right_tags: int


class ScoredRow(TypedDict):
    index: int
    sentence: str
    counts: CountsData
    f1: float


class BracketData(TypedDict):
    node: int
    fate: Fate


class SideData(TypedDict):
    tree: TreeData
    brackets: list[BracketData]
    wrong_tags: list[int]


class ComparedTrees(TypedDict):
    index: int
    gold: SideData | None
    guess: SideData | None
    summary: Summary
    problem: str


class GoldAndGuess(TypedDict):
    gold: str
    guess: str
    parameters: str
    """An EVALB parameter file; blank for the standard one."""
    notation: NotRequired[str]


class SentenceScores(TypedDict):
    summary: Summary
    cutoff: int
    within_cutoff: Summary
    rows: list[ScoredRow]
    read_as: ReadAs


def scored_row(index: int, gold: Tree | None, counts: Counts) -> ScoredRow:
    return {
        "index": index,
        "sentence": " ".join(spoken_words(gold)) if gold else "",
        "counts": cast(CountsData, counts._asdict()),
        "f1": summarize([counts])["f1"],
    }


def compared(index: int, gold: Tree | None, guess: Tree | None, found: Comparison) -> ComparedTrees:
    def side(tree: Tree, fates: Sequence[tuple[Bracket, Fate]], which: int) -> SideData:
        data = tree_data(tree)
        data["labels"][0] = data["labels"][0].replace(SIDE_BY_SIDE, "")
        brackets: list[BracketData] = [{"node": b.node, "fate": fate} for b, fate in fates]
        wrong = [pair[which].node for pair in found.wrong_tags]
        return {"tree": data, "brackets": brackets, "wrong_tags": wrong}

    return {
        "index": index,
        "gold": side(gold, found.gold, 0) if gold else None,
        "guess": side(guess, found.guess, 1) if guess and guess.children else None,
        "summary": summarize([found.counts]),
        "problem": found.problem,
    }


def parameters_of(text: str) -> Parameters:
    return read_parameters(text, "Parameters") if text.strip() else STANDARD


@lru_cache(maxsize=1)
def _score_once(gold: str, guess: str, parameters: str, notation: str) -> Scored:
    texts = Text("Gold", gold), Text("Guess", guess)
    return score_texts(*texts, parameters_of(parameters), notation)


def _scored(texts: GoldAndGuess) -> Scored:
    notation = texts.get("notation", "")
    return _score_once(texts["gold"], texts["guess"], texts["parameters"], notation)


@method
def score(request: GoldAndGuess) -> SentenceScores:
    pairs, read_as = _scored(request)
    cutoff = parameters_of(request["parameters"]).cutoff
    counts = [pair.comparison.counts for pair in pairs]
    return {
        "summary": summarize(counts),
        "cutoff": cutoff,
        "within_cutoff": summarize(c for c in counts if c.length <= cutoff),
        "rows": [scored_row(at, pair.gold, counts[at]) for at, pair in enumerate(pairs)],
        "read_as": read_as,
    }


@method
def pair(texts: GoldAndGuess, *, index: int) -> ComparedTrees:
    pairs = _scored(texts).pairs
    index = min(index, len(pairs) - 1)
    return compared(index, *pairs[index])


@method
def standard_parameters() -> PlainText:
    return {"text": STANDARD_TEXT}

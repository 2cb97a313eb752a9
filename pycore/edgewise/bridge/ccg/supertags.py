"""The supertagger: training it, its guesses for a sentence, and its scores."""

from typing import TypedDict

from edgewise.base.diagnostics import InputError
from edgewise.base.switches import ReadAs
from edgewise.base.text import as_copied
from edgewise.bridge.ccg.inputs import CcgProblem, TaggerSource, TrainingText, load, trained
from edgewise.bridge.ccg.results import DerivationData, drawn
from edgewise.bridge.methods import method
from edgewise.ccg.astar import astar
from edgewise.ccg.categories import show
from edgewise.ccg.derivations import Derivations, Step
from edgewise.ccg.rules import LEXICON
from edgewise.learning.held_out import EVERY, hold_out
from edgewise.learning.supertagging.corpus import read_corpus
from edgewise.learning.supertagging.evaluation import SupertagScores, evaluate
from edgewise.learning.supertagging.layout import detect
from edgewise.learning.supertagging.supertagger import Supertagger
from edgewise.learning.supertagging.tasks import category_of


class TrainingReport(TypedDict):
    sentences: int
    words: int
    categories: int


class Supertag(TypedDict):
    category: str
    probability: float
    kept: bool
    used: bool
    """Whether the best parse has it."""


class SupertaggedWord(TypedDict):
    word: str
    known: bool
    guesses: list[Supertag]


class Supertagged(TypedDict):
    words: list[SupertaggedWord]
    best: DerivationData | None


@method
def layout(*, text: str, notation: str) -> ReadAs:
    return detect(as_copied(text), notation).read_as()


@method
def train(source: TrainingText) -> TrainingReport:
    tagger = trained(source)
    return {"sentences": tagger.sentences, "words": tagger.words, "categories": tagger.categories}


@method
def guesses(problem: CcgProblem) -> Supertagged:
    source, task = problem["tagger"], load(problem).task
    if not source:
        raise InputError("The supertagger is not switched on.")
    best = next(Derivations(astar(task)).trees(), None)
    steps = best.subtrees() if best else ()
    used = [step.category for step in steps if isinstance(step, Step) and step.rule is LEXICON]
    tagger = trained(source)
    words: list[SupertaggedWord] = []
    for i, ranking in enumerate(tagger.rank(task.tokens, 0)):
        kept = dict(task.entries[i])
        ranked = [(category_of(text), probability) for text, probability in ranking]
        found: list[Supertag] = [
            {
                "category": show(c),
                "probability": p,
                "kept": c in kept,
                "used": [c] == used[i : i + 1],
            }
            for c, p in ranked
        ]
        word = task.tokens[i]
        words.append({"word": word, "known": tagger.knows(word), "guesses": found})
    return {"words": words, "best": drawn(task, [(0, best)]) if best else None}


@method
def score(source: TaggerSource, *, test: str) -> SupertagScores:
    """Without a `test` text, every fifth sentence of the training data is held out."""
    notation = source.get("notation", "")
    if test:
        sentences = read_corpus(test, "The test file", notation)
        return evaluate(trained(source), sentences, source["cut_off"])
    training, sentences = hold_out(read_corpus(source["training"], notation=notation))
    if not sentences:
        raise InputError(f"Holding out one sentence in {EVERY} needs at least {EVERY}.")
    return evaluate(Supertagger(training), sentences, source["cut_off"])

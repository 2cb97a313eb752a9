"""From the page's texts to something to parse. A lexicon is read, and a tagger trained, once."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, NotRequired, TypedDict

from edgewise.base.diagnostics import Diagnostic, GrammarError
from edgewise.bridge.methods import method
from edgewise.ccg.categories import show
from edgewise.ccg.combiner import Task
from edgewise.ccg.lexicon import Lexicon
from edgewise.ccg.rules import named
from edgewise.grammars.tokenizing import tokenize
from edgewise.learning.supertagging.corpus import read_corpus
from edgewise.learning.supertagging.supertagger import Supertagger
from edgewise.learning.supertagging.tasks import task_for


class LexiconSource(TypedDict):
    lexicon: str
    start: str
    """The goal; "" is the lexicon's own."""


class TrainingText(TypedDict):
    training: str
    notation: NotRequired[str]


class TaggerSource(TrainingText):
    cut_off: float


class CcgProblem(TypedDict):
    source: LexiconSource
    tagger: TaggerSource | None
    """With this, the words get their categories from a supertagger and not from the lexicon."""
    sentence: str
    rules: list[str]
    normal_form: bool


class LexiconReport(TypedDict):
    diagnostics: Sequence[Diagnostic]
    words: int
    entries: int
    goal: str
    primitives: list[str]
    families: dict[str, str]


class Loaded(NamedTuple):
    task: Task
    lexicon: Lexicon | None
    notes: tuple[Diagnostic, ...] = ()


@lru_cache(maxsize=2)
def _read(text: str) -> Lexicon | tuple[Diagnostic, ...]:
    try:
        return Lexicon.from_text(text)
    except GrammarError as error:
        return error.diagnostics


def _lexicon(source: LexiconSource) -> Lexicon:
    lexicon = _read(source["lexicon"])
    if not isinstance(lexicon, Lexicon):
        raise GrammarError(lexicon)
    return lexicon.with_start(source["start"]) if source["start"] else lexicon


@lru_cache(maxsize=1)
def _trained(training: str, notation: str) -> Supertagger:
    return Supertagger(read_corpus(training, notation=notation))


def trained(source: TrainingText) -> Supertagger:
    return _trained(source["training"], source.get("notation", ""))


def load(problem: CcgProblem) -> Loaded:
    rules, normal_form = named(problem["rules"]), problem["normal_form"]
    if tagger := problem["tagger"]:
        supertagger = trained(tagger)
        words = supertagger.tokenize(problem["sentence"])
        rankings = supertagger.rank(words, tagger["cut_off"])
        return Loaded(task_for(words, rankings, rules, normal_form), None)
    lexicon = _lexicon(problem["source"])
    tokens, notes = tokenize(problem["sentence"], lexicon.vocabulary)
    return Loaded(lexicon.task(tokens, rules, normal_form), lexicon, notes)


@method
def read(source: LexiconSource) -> LexiconReport:
    lexicon = _lexicon(source)
    return {
        "diagnostics": lexicon.diagnostics,
        "words": len(lexicon.entries),
        "entries": sum(map(len, lexicon.entries.values())),
        "goal": lexicon.start,
        "primitives": list(lexicon.primitives[:1000]),
        "families": {name: show(c) for name, c in list(lexicon.families.items())[:1000]},
    }

"""The workspace's text, rules and chunker. Each is read, trained or run only once."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NotRequired, TypedDict

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.switches import ReadAs
from edgewise.bridge.methods import method
from edgewise.bridge.treebank.corpus import load_trees
from edgewise.learning.chunking.cascade import apply_rules
from edgewise.learning.chunking.chunks import Chunk, Sentence
from edgewise.learning.chunking.corpus import Corpus, from_treebank, layout_of, read_corpus
from edgewise.learning.chunking.learned import MODELS, Learned
from edgewise.learning.chunking.rules import RuleSet, read_rules
from edgewise.learning.chunking.scoring import Score, chunk_all, score
from edgewise.learning.held_out import hold_out
from edgewise.learning.treebank.corpus import Treebank
from edgewise.wire import CorpusData

Origin = tuple[str, str] | Treebank
"""A text with its notation, or trees: a cheaper key for the caches than their corpus."""


class ChunkSource(TypedDict):
    text: str
    notation: NotRequired[str]
    treebank: CorpusData | None
    """If given, the chunks are derived from these trees, and `text` is not read."""


class ChunkSetup(TypedDict):
    source: ChunkSource
    chunker: Literal["rules", "baseline", "perceptron"]
    rules: str
    loop: int
    training: str
    """What a learned chunker learns from. If empty, it is tested on a fifth of the source."""
    training_notation: NotRequired[str]
    types: str
    """The types to score, with commas between. Empty means all."""


class ChunkOverview(TypedDict):
    sentences: int
    words: int
    types: list[str]
    tags: list[str]
    """Types and tags come commonest first."""
    diagnostics: Sequence[Diagnostic]


class ChunkRulesReport(TypedDict):
    labels: list[str]
    diagnostics: Sequence[Diagnostic]


@lru_cache(maxsize=2)
def _load(source: Origin) -> Corpus:
    if isinstance(source, tuple):
        return read_corpus(source[0], notation=source[1])
    corpus = from_treebank(source.trees, chunked="tagged-words" in source.read_as.keywords)
    if not corpus.sentences:
        raise InputError(corpus.diagnostics or "These trees have no words.")
    return corpus


def _origin(source: ChunkSource) -> Origin:
    trees = source["treebank"]
    return load_trees(trees) if trees else (source["text"], source.get("notation", ""))


_rules = lru_cache(maxsize=1)(read_rules)


@lru_cache(maxsize=2)
def _trained(model: str, source: Origin, split: bool) -> tuple[Learned, Sequence[Sentence]]:
    """A chunker learned from the source, and the sentences that were held out from it."""
    sentences = _load(source).sentences
    training, test = hold_out(sentences, from_first=True) if split else (sentences, [])
    return MODELS[model](training), test


@dataclass(frozen=True, eq=False)
class Run:
    """A chunker, and the sentences that it is tested on."""

    sentences: Sequence[Sentence]
    chunker: RuleSet | Learned
    loop: int
    types: Sequence[str] | None

    def chunk(self, sentence: Sentence) -> list[Chunk]:
        if isinstance(self.chunker, Learned):
            return self.chunker(sentence)
        return apply_rules(self.chunker.stages, sentence.tags, self.loop)

    @cached_property
    def score(self) -> Score | None:
        return score(self.sentences, chunk_all(self.chunk, self.sentences), self.types)


@lru_cache(maxsize=1)
def _run(
    source: Origin, chunker: str, rules: str, loop: int, training: Origin | None, types: str
) -> Run:
    sentences, scored = _load(source).sentences, types.replace(",", " ").split() or None
    if chunker == "rules":
        return Run(sentences, _rules(rules), loop, scored)
    if training:
        return Run(sentences, _trained(chunker, training, False)[0], loop, scored)
    if len(sentences) < 2:
        raise InputError("One sentence cannot be both learned from and tested on. Add some more.")
    learned, test = _trained(chunker, source, True)
    return Run(test, learned, loop, scored)


def load_run(setup: ChunkSetup) -> Run:
    training = (text, setup.get("training_notation", "")) if (text := setup["training"]) else None
    settings = setup["chunker"], setup["rules"], setup["loop"], training, setup["types"]
    return _run(_origin(setup["source"]), *settings)


@method
def layout(*, text: str, notation: str) -> ReadAs:
    """A refused text has one too, as overruling it may be the cure."""
    try:
        return _load((text, notation)).read_as
    except InputError:
        return layout_of(text, notation).read_as()


@method
def overview(source: ChunkSource) -> ChunkOverview:
    sentences, _, diagnostics, _ = _load(_origin(source))
    types = Counter(chunk.label for sentence in sentences for chunk in sentence.gold or ())
    tags = Counter(tag for sentence in sentences for tag in sentence.tags)
    return {
        "sentences": len(sentences),
        "words": tags.total(),
        "types": [label for label, _ in types.most_common(100)],
        "tags": [tag for tag, _ in tags.most_common(2000)],
        "diagnostics": diagnostics[:20],
    }


@method
def rules(*, rules: str, tags: list[str]) -> ChunkRulesReport:
    """`tags` are the text's, if they are known."""
    read = _rules(rules)
    notes = [*read.diagnostics, *(read.unmatched(tags) if tags else [])]
    labels = list(dict.fromkeys(stage.label for stage in read.stages))
    return {"labels": labels, "diagnostics": notes}

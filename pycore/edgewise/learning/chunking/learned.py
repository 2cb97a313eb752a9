"""Chunkers that learn from examples. Both give each word an IOB tag."""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.learning.chunking.chunks import Chunk, Sentence, from_iob, to_iob
from edgewise.learning.tagger import SNAPSHOTS, train

_Token = tuple[str, str]


def _examples(sentences: Sequence[Sentence]) -> list[tuple[Sentence, list[str]]]:
    examples = [(s, to_iob(s.gold, len(s.words))) for s in sentences if s.gold is not None]
    if not examples:
        raise InputError(
            "The training text marks no chunks. Add a column of IOB tags, or brackets as in "
            "[NP the/DT dog/NN ]."
        )
    return examples


class Learned(ABC):
    """A chunker: call it with a sentence."""

    @abstractmethod
    def choices(self, sentence: Sentence) -> list[list[tuple[str, float]]]:
        """For each word, its best IOB tag and any runner-up, with the figures that decided."""

    def __call__(self, sentence: Sentence) -> list[Chunk]:
        return from_iob(ranked[0][0] for ranked in self.choices(sentence))


class Baseline(Learned):
    """Gives each word the IOB tag that its part of speech most often has. Figures are counts."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for sentence, iob in _examples(sentences):
            checkpoint("Counting tags")
            for tag, chunk_tag in zip(sentence.tags, iob, strict=True):
                counts[tag][chunk_tag] += 1
        self.commonest = {tag: seen.most_common(2) for tag, seen in counts.items()}

    def choices(self, sentence: Sentence) -> list[list[tuple[str, float]]]:
        return [[*self.commonest.get(tag, [("O", 0)])] for tag in sentence.tags]


class Perceptron(Learned):
    """Tags from left to right, seeing two words either side and the two IOB tags before."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        examples = [(_tokens(sentence), iob) for sentence, iob in _examples(sentences)]
        self.tagger = train(examples, _features, _history, epochs=4, margin=20, calibrate=False)

    def choices(self, sentence: Sentence) -> list[list[tuple[str, float]]]:
        choices = []
        for scores in self.tagger.scores(_tokens(sentence)):
            best = sorted(range(len(scores)), key=scores.__getitem__, reverse=True)[:2]
            choices.append([(self.tagger.tags[i], scores[i] / SNAPSHOTS) for i in best])
        return choices


MODELS: dict[str, Callable[[Sequence[Sentence]], Learned]] = {
    "baseline": Baseline,
    "perceptron": Perceptron,
}


def _tokens(sentence: Sentence) -> list[_Token]:
    return [(word.lower(), tag) for word, tag in zip(sentence.words, sentence.tags, strict=True)]


def _features(tokens: Sequence[_Token], i: int) -> list[Hashable]:
    """In the names, w is a word and t a tag, at an offset from the word in hand."""
    window = [tokens[j] if 0 <= j < len(tokens) else ("", "") for j in range(i - 2, i + 3)]
    (w_2, t_2), (w_1, t_1), (w0, t0), (w1, t1), (w2, t2) = window
    return [
        "bias",
        f"w-2 {w_2}",
        f"w-1 {w_1}",
        f"w0 {w0}",
        f"w+1 {w1}",
        f"w+2 {w2}",
        f"ending {w0[-3:]}",
        f"t-2 {t_2}",
        f"t-1 {t_1}",
        f"t0 {t0}",
        f"t+1 {t1}",
        f"t+2 {t2}",
        f"t-1 t0 {t_1} {t0}",
        f"t0 t+1 {t0} {t1}",
        f"t+1 t+2 {t1} {t2}",
        f"t-2 t-1 t0 {t_2} {t_1} {t0}",
        f"t-1 t0 t+1 {t_1} {t0} {t1}",
        f"t0 t+1 t+2 {t0} {t1} {t2}",
        f"w-1 t0 {w_1} {t0}",
        f"t-1 w0 {t_1} {w0}",
        f"w0 t+1 {w0} {t1}",
        f"t0 w+1 {t0} {w1}",
    ]


def _history(tokens: Sequence[_Token], i: int, before: Sequence[str]) -> list[Hashable]:
    last = before[-1] if before else ""
    return [(last,), (last, tokens[i][1]), ("two", *before[-2:])]

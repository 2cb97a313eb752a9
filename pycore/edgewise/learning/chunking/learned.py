"""Chunkers that learn from examples. Both give each word an IOB tag."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.learning import tagger
from edgewise.learning.chunking.chunks import Chunker, Sentence, from_iob, to_iob

_Token = tuple[str, str]


def _examples(sentences: Sequence[Sentence]) -> list[tuple[Sentence, list[str]]]:
    examples = [(s, to_iob(s.gold, len(s.words))) for s in sentences if s.gold is not None]
    if not examples:
        raise InputError(
            "The training text marks no chunks. Add a column of IOB tags, or brackets as in "
            "[NP the/DT dog/NN ]."
        )
    return examples


def commonest_tags(sentences: Sequence[Sentence]) -> dict[str, Counter[str]]:
    """For each part of speech, how often it has each IOB tag."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for sentence, iob in _examples(sentences):
        checkpoint("Counting tags")
        for tag, chunk_tag in zip(sentence.tags, iob, strict=True):
            counts[tag][chunk_tag] += 1
    return dict(counts)


def baseline(sentences: Sequence[Sentence]) -> Chunker:
    """Give each word the IOB tag that its part of speech most often has."""
    best = {tag: seen.most_common(1)[0][0] for tag, seen in commonest_tags(sentences).items()}
    return lambda sentence: from_iob(best.get(tag, "O") for tag in sentence.tags)


def perceptron(sentences: Sequence[Sentence]) -> Chunker:
    """Tag from left to right, looking at two words either side and the two IOB tags before."""
    examples = [(_tokens(sentence), iob) for sentence, iob in _examples(sentences)]
    trained = tagger.train(examples, _features, _history, epochs=4, margin=20, calibrate=False)
    return lambda sentence: from_iob(trained.tag(_tokens(sentence)))


MODELS = {"baseline": baseline, "perceptron": perceptron}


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

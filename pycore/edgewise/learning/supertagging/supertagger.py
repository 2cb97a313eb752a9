"""The supertagger: an averaged perceptron over the words around each word, and the last two tags.

It uses no parts of speech. In their place, each neighbour shows the category that it usually has.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.limits import check_sentence_length
from edgewise.learning import tagger
from edgewise.learning.supertagging.corpus import Tagged

CUT_OFF = 0.01
MAX_CATEGORIES = 8

_MARKS = r"""\s.,;:!?"“”()\[\]'"""
_TOKEN = re.compile(
    rf"n't\b|'(?:s|re|ve|ll|d|m)\b|\d+(?:[.,:]\d+)+|(?:(?!n't\b)[^{_MARKS}])+|\S", re.IGNORECASE
)


class Token(NamedTuple):
    word: str
    shape: str
    usual: str
    """Its commonest category in training; for an unseen word, its shape and ending."""
    kinds: str
    """The beginnings of all its common categories: whether it can be a noun, a verb, or both."""


_EDGE = Token("", "", "", "")


class Supertagger:
    def __init__(self, sentences: Sequence[Tagged], epochs: int = 6) -> None:
        self._seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for words, categories in sentences:
            for word, category in zip(words, categories, strict=True):
                self._seen[word.lower()][category] += 1
        self._tokens: dict[tuple[str, str | None], Token] = {}
        examples = [
            (list(map(self._token, *sentence)), sentence.categories) for sentence in sentences
        ]
        self._tagger = tagger.train(examples, _features, _history, epochs=epochs, margin=30)
        self._tokens.clear()
        self._last: tuple[list[str], list[list[tuple[str, float]]]] = [], []
        """The latest sentence with its rankings, since each view of the page asks for them."""
        self.sentences = len(sentences)
        self.words = sum(len(words) for words, _ in sentences)
        self.categories = len(self._tagger.tags)

    def tokenize(self, text: str) -> list[str]:
        """Punctuation and clitics become words of their own, unless the whole is a known word."""
        chunks = text.replace("’", "'").split()
        words = [w for c in chunks for w in ([c] if self.knows(c) else _TOKEN.findall(c))]
        check_sentence_length(len(words))
        return words

    def knows(self, word: str) -> bool:
        return word.lower() in self._seen

    def rank(self, words: Sequence[str], cut_off: float = CUT_OFF) -> list[list[tuple[str, float]]]:
        """Each word's likeliest categories, at least `cut_off` times as likely as its best."""
        check_cut_off(cut_off)
        if list(words) != self._last[0]:
            self._last = list(words), self._tagger.rank([self._describe(w, None) for w in words])
        rankings = []
        for ranking in self._last[1]:
            # Where the tagger is unsure, hundreds of categories that it never weighed would
            # take most of the probability. So that is shared among the likeliest alone.
            best = ranking[:MAX_CATEGORIES]
            total, least = sum(p for _, p in best), cut_off * best[0][1]
            rankings.append([(tag, p / total) for tag, p in best if p >= least and p > 0])
        return rankings

    def _token(self, word: str, own: str) -> Token:
        if (word, own) not in self._tokens:
            self._tokens[word, own] = self._describe(word, own)
        return self._tokens[word, own]

    def _describe(self, word: str, own: str | None) -> Token:
        """In training a token's `own` category is left out, or rare words would give it away."""
        lower = word.lower()
        counts = self._seen.get(lower, Counter[str]()) - Counter([own] if own else [])
        shape = _shape(word)
        if not counts:
            return Token(lower, shape, f"?{shape} {lower[-2:]}", "?")
        enough = counts.total() / 10
        kinds = sorted({_kind(category) for category, count in counts.items() if count >= enough})
        return Token(lower, shape, counts.most_common(1)[0][0], " ".join(kinds))


def check_cut_off(cut_off: float) -> None:
    if not 0 <= cut_off <= 1:
        raise InputError(f"The cut-off must be between 0 and 1, not {cut_off}.")


def _shape(word: str) -> str:
    """`McCoy-2` is `XxXx-9`."""
    marks = (
        "X" if c.isupper() else "x" if c.isalpha() else "9" if c.isdigit() else c for c in word
    )
    return re.sub(r"(.)\1+", r"\1", "".join(marks))[:6]


def _kind(category: str) -> str:
    return re.split(r"[\\/]", category.lstrip("("), maxsplit=1)[0]


def _features(tokens: Sequence[Token], i: int) -> list[Hashable]:
    def at(offset: int) -> Token:
        return tokens[i + offset] if 0 <= i + offset < len(tokens) else _EDGE

    here, before, after, later = at(0), at(-1), at(1), at(2)
    word = here.word
    values = (
        "",
        word,
        word[-1:],
        word[-2:],
        word[-3:],
        word[:3],
        (here.shape, i == 0),
        here.usual,
        here.kinds,
        before.word,
        at(-2).word,
        after.word,
        later.word,
        (before.word, word),
        (word, after.word),
        after.usual,
        after.kinds,
        later.usual,
        (after.shape, after.word[-2:]),
        (word, after.usual),
        (word, later.usual),
        (word, after.kinds, later.kinds),
        (here.usual, after.usual),
        (here.kinds, after.word),
        (here.kinds, later.word),
        (after.usual, later.usual),
        (after.kinds, later.kinds, at(3).kinds),
        (here.kinds, at(3).word),
        (tokens[0].word, tokens[-1].word),
        (here.usual, tokens[-1].word),
    )
    return list(enumerate(values))


def _history(tokens: Sequence[Token], i: int, tags: Sequence[str]) -> list[Hashable]:
    last, earlier = tags[-1] if i else "", tags[-2] if i > 1 else ""
    # The nearest word that takes two arguments, such as a verb, may still be waiting for one.
    head = next((tag for tag in reversed(tags[-8:]) if tag.startswith("(")), "")
    here = tokens[i]
    after = tokens[i + 1] if i + 1 < len(tokens) else _EDGE
    values = (
        last,
        (last, earlier),
        (last, here.word),
        (last, here.kinds),
        (last, after.usual),
        (head, here.kinds),
        (head, here.word),
    )
    return list(enumerate(values, 100))

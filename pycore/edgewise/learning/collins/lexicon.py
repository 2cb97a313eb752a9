"""The words that the model knows, and the tags that a word may have."""

from collections import Counter
from collections.abc import Mapping

from edgewise.grammars.shapes import UNKNOWN, shapes

KNOWN_FROM = 2
"""A word seen less often counts as its shape. So the model learns how new words behave."""

GUESSED_TAGS = 5


class Lexicon:
    def __init__(self, pairs: Mapping[tuple[str, str], int]) -> None:
        """`pairs` counts each word with each tag. Of equally common tags, the earlier wins."""
        self._tags: dict[str, Counter[str]] = {}
        self._tags_of_shape: dict[str, Counter[str]] = {UNKNOWN: Counter()}
        for (word, tag), times in pairs.items():
            self._tags.setdefault(word.lower(), Counter())[tag] += times
        self._known = {word for word, tags in self._tags.items() if tags.total() >= KNOWN_FROM}
        rare = [(word, tag) for word, tag in pairs if word.lower() not in self._known]
        for word, tag in rare or pairs:
            for shape in shapes(word):
                self._tags_of_shape.setdefault(shape, Counter())[tag] += 1
        self.words = frozenset(word for word, _ in pairs)
        self.tags = frozenset(tag for _, tag in pairs)
        self.forms = frozenset(self._known | self._tags_of_shape.keys())

    def form(self, word: str) -> str:
        """What the model sees of a word: its lower case, or its shape."""
        return word.lower() if word.lower() in self._known else self._shape(word)

    def tags_for(self, word: str, *, generous: bool = False) -> list[str]:
        """The tags that the word was seen with. A new word gets the commonest of its shape."""
        seen = list(self._tags.get(word.lower(), ()))
        if seen and not generous:
            return seen
        guessed = self._tags_of_shape[self._shape(word)].most_common(GUESSED_TAGS)
        return list(dict.fromkeys([*seen, *(tag for tag, _ in guessed)]))

    def _shape(self, word: str) -> str:
        return next(shape for shape in shapes(word or " ") if shape in self._tags_of_shape)

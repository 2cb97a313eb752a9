"""Chunks read off a Penn-style tree, after the conventions of the CoNLL-2000 task.

A chunk is a run of words that hang from one phrase, so a PP chunk is just its preposition. A noun
phrase takes in the modifiers before its noun, a chain of verbs is one VP, and a possessive 's
begins the noun phrase that follows it.
"""

from itertools import count
from typing import NamedTuple

from edgewise.learning.chunking.chunks import Chunk, Sentence
from edgewise.trees.transforms import is_preterminal, tagged_words
from edgewise.trees.tree import Tree

_TYPES = {
    label: label for label in ("NP", "VP", "PP", "ADJP", "ADVP", "SBAR", "PRT", "INTJ", "CONJP")
}
_TYPES |= {"WHNP": "NP", "WHPP": "PP", "WHADJP": "ADJP", "WHADVP": "ADVP"}
_TYPES |= {"NML": "NP", "NX": "NP", "NAC": "NP", "QP": "NP"}
_MODIFIERS = {"NP": {"ADJP", "ADVP", "UCP", "WHADJP", "VP"}, "ADJP": {"ADVP", "ADJP", "WHADVP"}}
_PARTS_OF_NOUN_PHRASES = {"NML", "NX", "NAC", "QP"}
_NEVER_AT_AN_EDGE = {",", ".", ":", "``", "''", "-LRB-", "-RRB-", "CC", "HYPH", "NFP"}


class _Phrase(NamedTuple):
    label: str
    start: int
    end: int
    is_word: bool
    opens_with_verb: bool = False


def sentence_of(tree: Tree) -> Sentence:
    """`tree` must be cleaned: no function tags, and no empty elements."""
    pairs = tagged_words(tree)
    words, tags = [word for word, _ in pairs], [tag for _, tag in pairs]
    owners: list[tuple[int, str] | None] = [None] * len(words)
    positions, serials = count(), count()

    def word(_: str) -> _Phrase:
        position = next(positions)
        return _Phrase(tags[position], position, position + 1, True)

    def phrase(node: Tree, children: list[_Phrase]) -> _Phrase:
        if is_preterminal(node):
            return children[0]
        kind = _TYPES.get(node.label)
        owner = (next(serials), kind) if kind else None
        last_word = max((i for i, child in enumerate(children) if child.is_word), default=-1)
        for i, child in enumerate(children):
            modifies = i < last_word and child.label in _MODIFIERS.get(kind or "", ())
            if (
                child.is_word
                or modifies
                or (kind == "NP" and child.label in _PARTS_OF_NOUN_PHRASES)
            ):
                owners[child.start : child.end] = [owner] * (child.end - child.start)
        if kind == "VP":
            _join_verbs(children, owners)
        verb_first = kind == "VP" or (node.label == "S" and children[0].opens_with_verb)
        return _Phrase(node.label, children[0].start, children[-1].end, False, verb_first)

    tree.fold(word, phrase)
    for i, tag in enumerate(tags[:-1]):
        if tag == "POS" and (following := owners[i + 1]) and following[1] == "NP":
            owners[i] = following
    return Sentence(words, tags, _runs(owners, tags))


def sentence_of_chunks(tree: Tree) -> Sentence | None:
    """For what NLTK's chunkers give: tagged words and flat phrases. None if it is deeper."""
    top = tree.children[0]
    if len(tree.children) > 1 or isinstance(top, str) or top.height() > 4:
        return None
    words, tags = zip(*tagged_words(top), strict=True)
    chunks, start = [], 0
    for child in top.children:
        end = start + (len(child.leaves()) if isinstance(child, Tree) else 1)
        if isinstance(child, Tree) and not is_preterminal(child):
            chunks.append(Chunk(start, end, child.label))
        start = end
    return Sentence(words, tags, chunks)


def _join_verbs(children: list[_Phrase], owners: list[tuple[int, str] | None]) -> None:
    """Give auxiliaries, and the adverbs after them, to the verb phrase that they lead up to."""
    for i, child in enumerate(children):
        if child.opens_with_verb and i and children[0].is_word:
            owner, start = owners[child.start], children[0].start
            if owner and owner[1] == "VP":
                owners[start : child.start] = [owner] * (child.start - start)
        if not child.is_word and child.label != "ADVP":
            return


def _runs(owners: list[tuple[int, str] | None], tags: list[str]) -> list[Chunk]:
    chunks: list[Chunk] = []
    current = None
    for i, owner in enumerate(owners):
        if owner != current:
            current = None
        if owner and tags[i] not in _NEVER_AT_AN_EDGE:
            chunks.append(Chunk(chunks.pop().start if current else i, i + 1, owner[1]))
            current = owner
    return chunks

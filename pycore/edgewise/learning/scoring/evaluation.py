"""Scoring any trained parser on held-out trees."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Protocol

from edgewise.base.diagnostics import InputError
from edgewise.base.limits import check_sentence_length
from edgewise.base.progress import stage
from edgewise.learning.scoring.pairing import Pair
from edgewise.learning.scoring.parameters import STANDARD, Parameters
from edgewise.learning.scoring.parseval import compare
from edgewise.trees.brackets import ROOT_LABELS
from edgewise.trees.transforms import ROOT, clean, tagged_words
from edgewise.trees.tree import Tree


class Parser(Protocol):
    def parse(self, words: Sequence[str], tags: Sequence[str] | None = None) -> Tree | None:
        """The best tree, in the form that `clean` gives, keeping `tags` if there are any."""


def short_enough(trees: Iterable[Tree], max_length: int | None) -> list[bool]:
    """For each tree, whether it has at most `max_length` tokens, punctuation included."""
    if max_length is not None and max_length < 1:
        raise InputError(f"The greatest length must be at least 1, not {max_length}.")
    return [max_length is None or len(tree.leaves()) <= max_length for tree in trees]


def root_label(written: Tree, parameters: Parameters) -> str:
    """The label under which a tree's root is scored: its own, where that will do.

    Parameters that delete ROOT leave out every kind of root, and a root that was added is left out
    if it can be.
    """
    deleted = parameters.deleted
    if written.label in ROOT_LABELS and (written.label in deleted or ROOT not in deleted):
        return written.label
    return "TOP" if "TOP" in deleted else ROOT


def evaluate(
    parser: Parser,
    trees: Sequence[Tree],
    *,
    gold_tags: bool = False,
    parameters: Parameters = STANDARD,
) -> Iterator[Pair]:
    """Parse the words of each tree, as written. A sentence that passes a limit goes unparsed."""
    for done, written in enumerate(trees):
        words, tags = zip(*tagged_words(clean(written) or written), strict=True)
        guess = None
        with stage("Parsing held-out sentences", done, len(trees)), suppress(InputError):
            check_sentence_length(len(words))
            guess = parser.parse(words, tags if gold_tags else None)
        yield judged(written, guess, parameters)


def judged(written: Tree, parse: Tree | None, parameters: Parameters) -> Pair:
    """Compare two trees in their clean forms, under the same root."""
    gold, guess = clean(written) or written, parse and clean(parse)
    if ROOT not in parameters.deleted:
        root = root_label(written, parameters)
        gold, guess = Tree(root, gold.children), guess and Tree(root, guess.children)
    return Pair(gold, guess, compare(gold, guess, parameters, held_out=True))

"""Model 1 as a parser: trained on plain trees, it returns plain trees."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.learning.collins.decoder import Cell, Decoder, Item, Pruning, TableFull, tree_of
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.collins.heads import Headed, lexicalize
from edgewise.learning.collins.model import Model
from edgewise.learning.collins.posteriors import Pruner
from edgewise.learning.collins.refinement import can_refine, refine, restore
from edgewise.trees.tree import Tree

PRUNING = Pruning(beam=1e-4, posterior=1e-3)
_WIDER = Pruning(beam=1e-7, posterior=1e-6)

MAX_TOKENS = 100
"""A longer sentence is left unparsed: the first pass holds about 30 kB for each span."""


class Decoding(NamedTuple):
    """A sentence's table, and its best item if it has a parse."""

    cells: list[Cell]
    best: Item | None
    logprob: float | None


class CollinsParser:
    def __init__(self, trees: Iterable[Tree], head_rules: HeadRules | None = None) -> None:
        self.head_rules = head_rules or HeadRules()
        headed = []
        labels: set[str] = set()
        for tree in trees:
            checkpoint("Finding heads")
            if found := lexicalize(tree, self.head_rules):
                headed.append(found)
                labels.update(node.label for node in found.walk())
        if not headed:
            raise InputError("There is no tree with words to train on.")
        self._refined = can_refine(labels)
        if self._refined:
            for index, found in enumerate(headed):
                checkpoint("Marking base noun phrases", index, len(headed))
                headed[index] = refine(found)
        self.model = Model(headed)
        self._pruner = Pruner(self.model)

    def decode(
        self, words: Sequence[str], tags: Sequence[Sequence[str]], pruning: Pruning = PRUNING
    ) -> Decoding:
        """Fill the table once. `tags` lists each word's possible tags."""
        posteriors = None
        if pruning.posterior:
            forms = [self.model.lexicon.form(word) for word in words]
            posteriors = self._pruner.posteriors(forms, tags, pruning.posterior)
            if posteriors is None:  # The PCFG allows every tree that the model does.
                return Decoding([], None, None)
        cells: list[Cell] = []
        found = Decoder(self.model, words, tags, pruning.beam, posteriors).run(cells.append)
        return Decoding(cells, *(found or (None, None)))

    def plain(self, tree: Headed) -> Tree:
        """A tree of the model, with the treebank's own labels."""
        return (restore(tree) if self._refined else tree).tree()

    def search(self, words: Sequence[str], tags: Sequence[str] | None = None) -> Decoding:
        """Decode, and if pruning or the words' usual tags leave no parse, look more widely."""
        lexicon = self.model.lexicon
        given: Sequence[str | None] = tags or [None] * len(words)
        for pruning, generous in (PRUNING, False), (_WIDER, True):
            choices = [
                [tag] if tag and tag in lexicon.tags else lexicon.tags_for(word, generous=generous)
                for word, tag in zip(words, given, strict=True)
            ]
            decoding = self.decode(words, choices, pruning)
            if decoding.best:
                break
        return decoding

    def parse(self, words: Sequence[str], tags: Sequence[str] | None = None) -> Tree | None:
        """The likeliest tree found. A tag that the treebank never has is guessed afresh."""
        if not 0 < len(words) <= MAX_TOKENS:
            return None
        try:
            best = self.search(words, tags).best
        except TableFull:
            return None
        return self.plain(tree_of(best)) if best else None

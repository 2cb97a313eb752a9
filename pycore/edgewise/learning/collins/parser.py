"""Model 1 as a parser: trained on plain trees, it returns plain trees."""

from collections.abc import Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.learning.collins.counting import Counts
from edgewise.learning.collins.decoder import Cell, Decoder, Item, Pruning, TableFull, tree_of
from edgewise.learning.collins.heads import Headed
from edgewise.learning.collins.model import Model
from edgewise.learning.collins.posteriors import Pruner
from edgewise.learning.collins.refinement import restore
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
    def __init__(self, counts: Counts) -> None:
        self.model = Model(counts)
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
        return (restore(tree) if self.model.counts.refined else tree).tree()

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

    def best(self, words: Sequence[str], tags: Sequence[str] | None = None) -> Tree | None:
        """The likeliest tree found. A tag that the treebank never has is guessed afresh."""
        _, best, logprob = self.search(words, tags)
        tree = self.plain(tree_of(best)) if best else None
        return tree and Tree(tree.label, tree.children, logprob)

    def parse(self, words: Sequence[str], tags: Sequence[str] | None = None) -> Tree | None:
        """The same, but a sentence that passes a limit has no parse."""
        try:
            return self.best(words, tags) if 0 < len(words) <= MAX_TOKENS else None
        except TableFull:
            return None


def check_length(tokens: Sequence[str]) -> None:
    if len(tokens) > MAX_TOKENS:
        raise InputError(
            f"The sentence has {len(tokens):,} tokens, and Model 1 takes at most {MAX_TOKENS}."
        )

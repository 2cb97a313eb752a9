"""The grammars and sentences that the benchmark runs on."""

import os
from functools import cache
from pathlib import Path

from edgewise.base.decoding import decode
from edgewise.explain import expectations
from edgewise.grammars.grammar import Grammar
from edgewise.learning.pcfg.induction import Induction
from edgewise.trees.brackets import read_trees
from edgewise.trees.transforms import clean

FISH = "S -> NP V NP\nNP -> NP Sbar | 'fish'\nSbar -> NP V\nV -> 'fish'"


class NoData(Exception):
    """The public data, or the project's history, is not there."""


@cache
def text(name):
    folder = os.environ.get("EDGEWISE_DATA")
    if not folder or not Path(folder, name).is_file():
        raise NoData(f"it needs {name} in the folder that EDGEWISE_DATA names (see docs/data.md)")
    return decode(Path(folder, name).read_bytes()).text


@cache
def atis():
    return Grammar.from_text(text("grammars/atis.cfg"))


def atis_sentences():
    """Each sentence's tokens, with its published number of parses."""
    listed = expectations.read(text("grammars/atis_sentences.txt"))
    return [(line.sentence.split(), line.exactly) for line in listed]


@cache
def gum():
    """The PCFG of the training trees' rules as they stand, without function tags."""
    return Induction(read_trees(text("gum/train.ptb")).trees, shapes=False).grammar()


@cache
def gum_sentences(length):
    """Training sentences, in the file's order. NLTK cannot parse one with an unknown word."""
    sentences = (clean(tree).leaves() for tree in read_trees(text("gum/train.ptb")).trees)
    return [sentence for sentence in sentences if len(sentence) == length]


def unused(grammar):
    """A copy that remembers nothing of any earlier parse."""
    return Grammar(grammar.written, grammar.start, weighted=grammar.weighted)

"""Every kind of text reads alike, whatever its line ends, and with or without a byte-order mark."""

import pytest

from edgewise import Grammar, InputError, Lexicon, parse
from edgewise.ccg.notation import looks_like_ccg
from edgewise.explain import expectations
from edgewise.grammars.notation.writing import write
from edgewise.learning.chunking import corpus as chunk_corpus
from edgewise.learning.chunking.cascade import apply_rules
from edgewise.learning.chunking.rules import read_rules
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.scoring.pairing import Text, score_texts
from edgewise.learning.scoring.parameters import STANDARD, read_parameters
from edgewise.learning.supertagging import corpus as supertag_corpus
from edgewise.trees.brackets import read_trees


def grammar(text):
    return write(Grammar.from_text(text))


def lexicon(text):
    return looks_like_ccg(text), str(parse(Lexicon.from_text(text), ["owls", "hoot"]).best)


def treebank(text):
    entries, diagnostics = read_trees(text)
    if diagnostics:
        raise InputError(diagnostics)
    return entries


def guesses(text):
    gold = Text("Gold", "(S (N owls))\n(S (N bats))\n(S (N mice))")
    return [pair.guess for pair in score_texts(gold, Text("Guess", text), STANDARD).pairs]


def chunk_rules(text):
    return apply_rules(read_rules(text).stages, ["DT", "NN", "VB"], 1)


def head_rules(text):
    return [HeadRules(text).choose(parent, ["NP", "VP"]) for parent in ("S", "VP")]


# A reader, a sound text, and a text with faults on lines 1 and 3, if its kind can have any.
KINDS = {
    "grammar": (grammar, "S -> N V\nN -> 'owls'\nV -> 'hoot'\n", "S -> 'a\nS -> 'b'\nS -> 'c\n"),
    "lexicon": (lexicon, ":- S, N\nowls => N\nhoot => S\\N\n", "a => (S\n:- S\nb => S/\n"),
    "test list": (expectations.read, "* hoot owls\n# a comment\n2 : owls hoot\n", None),
    "treebank": (treebank, "(S (N owls)\n  (V hoot))\n(S x)\n", "oh (S x)\n\n(S (N owls)\n"),
    "guesses": (guesses, "(S (N owls))\n\n(S (N mice))\n", None),
    "chunk rules": (chunk_rules, "NP: {<DT><NN>}\nVP: {<VB>}\n", "NP: {<DT}\n\nVP: {<VB}\n"),
    "chunk corpus": (
        chunk_corpus.read_corpus,
        "owls NNS B-NP\nhoot VBP O\n\nbats NNS B-NP\n",
        "[NP owls/NNS hoot/VBP\n[NP bats/NNS] fly/VBP\n[NP mice/NNS run/VBP\n",
    ),
    "head rules": (head_rules, "S left VP\nVP right NP\n", "S lfet VP\n\nVP rigth VB\n"),
    "supertag corpus": (
        supertag_corpus.read_corpus,
        "owls NP\nhoot S\\NP\n\nbats NP\n",
        "owls (NP\nhoot S\\NP\nbats NP/\n",
    ),
    "parameters": (read_parameters, "LABELED 0\nCUTOFF_LEN 9\n", "LABELED x\n\nCUTOFF 9\n"),
}


def refusal(read, text):
    with pytest.raises(InputError) as refused:
        read(text)
    return refused.value.diagnostics


@pytest.mark.parametrize("mark", ["", "\ufeff"], ids=["plain", "BOM"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"], ids=["LF", "CRLF", "CR"])
@pytest.mark.parametrize("kind", KINDS)
def test_results_and_places_are_the_same(kind, end, mark):
    read, sound, broken = KINDS[kind]
    assert read(mark + sound.replace("\n", end)) == read(sound)
    if broken:
        found = refusal(read, mark + broken.replace("\n", end))
        assert found == refusal(read, broken)
        assert {1, 3} <= {diagnostic.line for diagnostic in found}

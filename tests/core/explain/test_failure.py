from itertools import product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from edgewise.explain.failure import why_no_parse
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers.fast.forest import FastForest
from tests.core.oracle import Oracle, grammars

TOY = """
S -> NP VP
NP -> Det N | 'Kim'
VP -> V NP
PP -> P NP
Det -> 'the' | 'a'
N -> 'owl' | 'vole' | 'barn'
V -> 'saw' | 'slept'
P -> 'in'
Adj -> 'old'
Conj -> 'and'
"""


def why(sentence, text=TOY):
    return why_no_parse(Grammar.from_text(text), sentence.split())


def said(failure):
    return " ".join(diagnostic.message for diagnostic in failure.diagnostics)


def test_unknown_words_get_near_matches_and_categories():
    found = why("the olw zapped a wug")
    assert [(w.word, w.near, w.categories) for w in found.unknown] == [
        ("olw", ["owl", "old"], ["N"]),
        ("zapped", [], ["V"]),
        ("wug", [], ["N"]),
    ]
    assert "no word “olw”. Did you mean “owl” or “old”?" in said(found)


def test_how_far_the_sentence_got_and_the_largest_pieces():
    found = why("the owl the vole saw Kim")
    assert (found.reached, found.could_end, found.next_classes) == (2, False, ["V"])
    assert [(str(u.rule), u.dot, u.start) for u in found.unfinished] == [("S → NP VP", 1, 0)]
    assert [(p.start, p.end, p.tree.label) for p in found.pieces] == [(0, 2, "NP"), (2, 6, "S")]


def test_a_long_sentence_still_gets_the_place_and_the_next_words():
    found = why("x + " * 400 + "+ x", "E -> T '+' E | T\nT -> 'x' | '(' E ')'")
    assert (found.reached, found.next_classes, found.next_words) == (800, ["T"], ["("])


def test_another_category_spans_the_input():
    found = why("saw the owl")
    assert (found.spanning, found.missing) == (["VP"], [])
    assert "With VP as the start symbol" in said(found)


@pytest.mark.parametrize(
    ("sentence", "rule"),
    [
        ("the owl slept", "VP → V"),
        ("the old owl saw the old vole", "NP → Det Adj N"),
        ("Kim saw a vole in the barn", "NP → NP PP"),
        ("Kim and Kim saw a vole", "NP → NP Conj NP"),
        ("owl saw vole", "NP → N"),
        ("the saw saw a vole", "N → 'saw'"),
    ],
)
def test_the_likeliest_missing_rule_comes_first(sentence, rule):
    assert str(why(sentence).missing[0]) == rule


def test_a_rule_that_is_needed_twice_and_resembles_none():
    found = why("the owl saw a vole", TOY.replace("Det N | ", ""))
    assert str(found.missing[0]) == "NP → Det N"


def test_word_salad_gets_no_rule():
    assert why("vole the the in saw").missing == []


def test_categories_that_cannot_be_built_are_named():
    assert "Np is needed" in said(why("a b", "S -> Np 'b'\nNP -> 'a'"))
    assert "Loop is needed, but can never be finished" in said(why("x", "Loop -> 'x' Loop"))


@settings(max_examples=80)
@given(grammars(), st.lists(st.sampled_from("aaabbbz"), max_size=4))
def test_every_claim_is_true(grammar, tokens):
    oracle = Oracle(grammar, tokens)
    assume(not oracle.ways)
    found = why_no_parse(grammar, tokens)
    assert found.diagnostics

    def parses(words, *added):
        return FastForest(Grammar([*grammar.rules, *added], "S"), words).count() > 0

    assert all(parses(tokens, rule) for rule in found.missing)
    assert set(found.spanning) == {c for c, i, j in oracle.built if j - i == len(tokens) > 0}
    assert all((piece.tree.label, piece.start, piece.end) in oracle.built for piece in found.pieces)
    assert found.could_end == parses(tokens[: found.reached])
    if len(found.unknown) == 1 and len(found.unknown[0].positions) == 1:
        word, _, _, categories = found.unknown[0]
        assert all(parses(tokens, Rule(category, (Word(word),))) for category in categories)
    if found.reached < len(tokens):
        endings = (ending for length in range(3) for ending in product("ab", repeat=length))
        assert not any(parses([*tokens[: found.reached + 1], *ending]) for ending in endings)

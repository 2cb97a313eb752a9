import math
from collections import Counter
from itertools import product

import pytest
from hypothesis import given, settings

from edgewise.explain import expectations
from edgewise.explain.generation import Sampler, Shortest
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.fast.forest import FastForest
from tests.core.oracle import grammars


@settings(max_examples=50)
@given(grammars())
def test_shortest_first_gives_exactly_the_language(grammar):
    shortest = Shortest(grammar, 15)
    found = list(shortest)
    short = [s for length in range(4) for s in product("ab", repeat=length)]
    assert sorted(s for s in found if len(s) < 4) == sorted(
        s for s in short if FastForest(grammar, s).count()
    )
    assert len(set(found)) == len(found)
    assert found == sorted(found, key=len)
    assert all(FastForest(grammar, s).count() for s in found if len(s) < 8)


def test_ambiguity_and_depth_do_not_slow_generation():
    assert len(list(Shortest(Grammar.from_text("X -> X X | X | 'w'"), 30))[-1]) == 30
    chain = "".join(f"A{i} -> 'a' A{i + 1}\n" for i in range(999)) + "A999 -> 'a'"
    shortest = Shortest(Grammar.from_text(chain), 5)
    assert (list(shortest), shortest.ended) == ([("a",) * 1000], "all")


def test_samples_follow_the_weights_and_the_seed():
    grammar = Grammar.from_text("S -> 'a' [0.6] | 'b' [0.2] | Dead [0.2]\nDead -> Dead [1.0]")
    drawn = Sampler(grammar, 1).sample(1000)
    assert Counter(drawn)["a",] == pytest.approx(750, abs=50)
    assert drawn == Sampler(grammar, 1).sample(1000) != Sampler(grammar, 2).sample(1000)


def test_sampling_ends_where_derivations_nearly_never_do():
    sampler = Sampler(Grammar.from_text("S -> S S S [0.999] | 'a' [0.001]"), 0)
    assert (len(sampler.sample(5)), sampler.damped) == (5, True)
    assert Sampler(Grammar.from_text("S -> 'a' S"), 0).sample(5) == []


def test_every_form_of_a_test_line():
    text = "# note\n\na b\n* b a\n*b\n2 : a\n0:b\nTrue: * a\nfalse : c\ninfinite : d\n10:30 a\n1 :"
    assert [tuple(line) for line in expectations.read(text)] == [
        (3, "a b", True, None),
        (4, "b a", False, None),
        (5, "b", False, None),
        (6, "a", True, 2),
        (7, "b", False, 0),
        (8, "* a", True, None),
        (9, "c", False, None),
        (10, "d", True, math.inf),
        (11, "10:30 a", True, None),
        (12, "", True, 1),
    ]
    assert expectations.read("1" + "0" * 5000 + " : a")[0].exactly == 10**5000


def test_outcomes():
    grammar = Grammar.from_text("X -> X X | 'w'")
    listed = expectations.read(f"w\n2 : w w w\n* v\n3 : w w w\n* w\nv\n* {'w ' * 1001}")
    outcomes = [expectations.outcome(grammar, line.sentence) for line in listed]
    passed = [outcome.meets(line) for outcome, line in zip(outcomes, listed, strict=True)]
    assert passed == [True] * 3 + [False] * 4
    assert outcomes[2].note == "unknown word “v”"
    assert "limit" in outcomes[-1].note

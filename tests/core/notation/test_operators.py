"""? * + and groups mean what they do in regular expressions, and add no ambiguity."""

import math
import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise.grammars.grammar import Grammar
from edgewise.parsers import registry

expressions = st.recursive(
    st.sampled_from(["a", "b"]),
    lambda inner: (
        st.tuples(inner, inner).map(" ".join)
        | st.tuples(inner, inner).map(lambda pair: "({} | {})".format(*pair))
        | st.tuples(inner, st.sampled_from("?*+")).map(lambda pair: "({}){}".format(*pair))
    ),
    max_leaves=5,
)
SENTENCES = [letters for size in range(4) for letters in product("ab", repeat=size)]


@settings(max_examples=60)
@given(st.lists(expressions, min_size=1, max_size=3))
def test_each_matching_sentence_has_one_flat_tree(alternatives):
    pattern = " | ".join(alternatives)
    grammar = Grammar.from_text("S -> " + re.sub("[ab]", r"'\g<0>'", pattern))
    for sentence in SENTENCES:
        trees = [str(tree) for tree in registry.run("auto", grammar, sentence).trees()]
        matches = re.fullmatch(pattern, "".join(sentence), re.VERBOSE)
        assert trees == ([f"({' '.join(['S', *sentence])})"] if matches else [])


def test_an_alternative_shares_out_its_weight():
    grammar = Grammar.from_text("S -> 'a'* 'b' [0.8] | 'c' [0.2]")
    assert math.exp(registry.run("auto", grammar, "aab").total_logprob) == pytest.approx(0.8 / 8)


def test_helpers_take_no_name_in_use():
    grammar = Grammar.from_text("S -> S_1+\nS_1 -> 'a'")
    assert str(registry.run("auto", grammar, "aa").best) == "(S (S_1 a) (S_1 a))"


def test_many_optional_items_and_deep_groups_stay_small():
    options = " ".join(f"'w{n}'?" for n in range(40))
    assert len(Grammar.from_text(f"S -> {options}").rules) < 1000
    assert len(Grammar.from_text("S -> " + "(" * 3000 + "'a'" + ")+" * 3000).rules) == 3

import math
from itertools import islice

import pytest
from hypothesis import given, settings

from edgewise.base.diagnostics import InputError
from edgewise.forests import forest as forest_module
from edgewise.forests.forest import Forest
from edgewise.forests.treelist import TreeList
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Word
from edgewise.parsers.fast.forest import FastForest
from tests.core.oracle import check_tree, problems

BINARY = "X -> X X [0.3] | X Y [0.1] | 'w' [0.6]\nY -> 'w' [1.0]"


def fast(text, sentence):
    return FastForest(Grammar.from_text(text), sentence.split())


def general(text, sentence):
    """The same forest, with none of the fast engine's own passes."""
    source = fast(text, sentence)
    return Forest(
        source.tokens,
        source.root,
        source.derivations,
        weighted=source.weighted,
        hidden=source.hidden,
    )


both = pytest.mark.parametrize("make", [fast, general])


@both
def test_equal_products_tie_and_the_smaller_tree_wins(make):
    text = "S -> A [0.1] | 'x' [0.03] | C [0.6]\nA -> 'x' [0.3]\nC -> D [0.5]\nD -> 'x' [0.1]"
    assert list(map(str, make(text, "x").trees())) == ["(S x)", "(S (A x))", "(S (C (D x)))"]


@both
def test_a_cycle_of_weight_one_gives_ever_larger_trees(make):
    forest = make("S -> T [10] | 'x' [0.5]\nT -> S [0.1]", "x")
    assert list(map(str, islice(forest.trees(), 2))) == ["(S x)", "(S (T (S x)))"]
    assert (forest.count(), forest.total_logprob(), forest.unbounded) == (math.inf, math.inf, False)


@both
def test_a_cycle_of_weight_above_one_leaves_no_best_tree(make):
    forest = make("S -> S [2.0] | 'x' [0.5]", "x")
    assert forest.unbounded
    assert [math.exp(t.logprob) for t in islice(forest.trees(), 3)] == pytest.approx([0.5, 1, 2])


def test_such_a_cycle_outside_every_parse_changes_nothing():
    text = "S -> A [0.9] | 'x' [0.1] | B 'y' [0.1]\nA -> 'x' [1.0]\nB -> B [2.0] | 'x' [1.0]"
    forest = fast(text, "x")
    assert (forest.count(), forest.unbounded, str(next(forest.trees()))) == (2, False, "(S (A x))")
    assert forest.total_logprob() == pytest.approx(0)


@both
def test_a_critical_empty_category_has_probability_one(make):
    forest = make("S -> E 'x' E [1.0]\nE -> E E [0.5] | [0.5]", "x")
    assert forest.total_logprob() == pytest.approx(0, abs=1e-12)


@both
@pytest.mark.parametrize("rule", ["L 'x'", "'x' L"])
def test_a_deep_tree_neither_underflows_nor_recurses(make, rule):
    forest = make(f"L -> {rule} [0.001] | 'x' [0.5] | L [0.25]", "x " * 1000)
    best = next(forest.trees())
    assert (best.height(), forest.count()) == (1001, math.inf)
    assert best.logprob == pytest.approx(999 * math.log(0.001) + math.log(0.5))
    assert forest.total_logprob() == pytest.approx(best.logprob - 1000 * math.log(0.75))


def test_every_parse_has_exactly_one_index(monkeypatch):
    monkeypatch.setattr(forest_module, "RANKED", 20)
    forest = fast(BINARY, "w w w w w")
    ranked = list(forest.trees())
    indexed = [forest.tree_at(index) for index in range(forest.count())]
    assert len(ranked) > 50
    assert indexed[:20] == ranked[:20]
    assert sorted(map(str, indexed)) == sorted(map(str, ranked))
    with pytest.raises(InputError, match="no parse with that number"):
        forest.tree_at(len(ranked))


def test_a_far_index_is_reached_at_once(monkeypatch):
    monkeypatch.setattr(forest_module, "RANKED", 20)
    forest = fast(BINARY, "w " * 30)
    assert forest.count() > 10**18
    check_tree(forest.tree_at(forest.count() - 1), Grammar.from_text(BINARY), ["w"] * 30)
    with pytest.raises(InputError, match="only the first 20"):
        fast("S -> S | 'x'", "x").tree_at(20)


def test_nested_empty_rules_are_refused_before_they_exhaust_memory():
    def nested(extra):
        return "".join(f"A{i} -> A{i + 1} A{i + 1}{extra}\n" for i in range(60)) + "A60 ->"

    assert fast(nested(""), "").count() == 1
    with pytest.raises(InputError, match="too many to build"):
        next(fast(nested(""), "").trees())
    with pytest.raises(InputError, match="digits"):
        fast(nested(" |"), "").count()


def test_analyses_dissolve_helper_categories():
    forest = fast("S -> A+ B*\nA -> 'x'\nB -> 'x'", "x x")
    found = [[child[0] for child in way.children] for way in forest.analyses(forest.root)]
    assert sorted(found) == [["A", "A"], ["A", "B"]]


@settings(max_examples=40)
@given(problems(weighted=True))
def test_every_word_has_the_whole_probability_outside_it(problem):
    forest = FastForest(*problem)
    words = [node for node in forest.nodes() if isinstance(node[0], Word)]
    assert len(words) == (len(forest.tokens) if forest.root else 0)
    for word in words:
        assert forest.outside()[word] == pytest.approx(forest.total_logprob())


def test_a_tree_list_orders_and_sums_like_a_forest():
    forest = fast(BINARY, "w w w")
    listed = TreeList(list(forest.trees())[::-1], weighted=True)
    assert listed.count() == forest.count()
    assert listed.total_logprob() == pytest.approx(forest.total_logprob())
    assert [t.logprob for t in listed.trees()] == pytest.approx([t.logprob for t in forest.trees()])

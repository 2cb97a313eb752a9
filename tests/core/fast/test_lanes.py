"""The chart of lanes, with its thresholds lowered so that small grammars reach it."""

import math
import random
from itertools import islice
from unittest.mock import patch

import pytest
from hypothesis import given, settings

from edgewise import Grammar, parse
from edgewise.base.diagnostics import InputError
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers.fast import chart, lanes, sentence
from edgewise.parsers.fast.chart import Chart
from edgewise.parsers.fast.lanes import LaneChart
from edgewise.parsers.fast.sentence import SentenceCharts
from tests.core.oracle import check_against_oracle, problems


def always():
    return patch.multiple(sentence, FEWEST_WORDS=0, _CONVINCING=0)


def never():
    return patch.object(sentence, "FEWEST_WORDS", math.inf)


def kind(grammar, tokens):
    return type(SentenceCharts(grammar, tokens).of_costs)


def treebank_like(seed, rules):
    """Flat rules over tags, phrases and a bare word, with unit cycles and many equal weights."""
    pick = random.Random(seed)
    phrases, tags, words = list("SABCD"), list("tuvwxy"), [Word(text) for text in "abcdef"]
    sides = [(tag, (word,)) for tag in tags for word in pick.sample(words, 3)]
    symbols = [*phrases, *tags, words[0]]
    for _ in range(rules):
        sides.append((pick.choice(phrases), tuple(pick.choices(symbols, k=pick.randint(1, 5)))))
    weighted = [Rule(*both, pick.choice([1, 0.5, 0.25, 0.01])) for both in dict.fromkeys(sides)]
    grammar = Grammar(weighted, "S", weighted=True, hidden=frozenset("D"))
    return grammar, pick.choices("abcdef", k=12)


@settings(max_examples=100)
@given(problems(weighted=True, empty=False, max_tokens=5))
def test_lanes_agree_with_brute_force(problem):
    with always():
        assert kind(*problem) is LaneChart
        check_against_oracle("auto", *problem)


@settings(max_examples=30)
@given(problems(weighted=True, heavy=True, max_tokens=3))
def test_empty_rules_and_weights_above_one_are_still_right(problem):
    with always():
        check_against_oracle("auto", *problem)


@pytest.mark.parametrize("seed", range(10))
def test_both_charts_give_the_same_trees_with_ties_in_the_same_order(seed):
    problem = treebank_like(seed, rules=90)
    found = []
    for thresholds, expected in (always, LaneChart), (never, Chart):
        with thresholds():
            assert kind(*problem) is expected
            found.append([(tree, tree.logprob) for tree in islice(parse(*problem).trees(), 15)])
    assert len(found[0]) == 15
    assert found[0] == found[1]


def test_a_crowded_sentence_gets_lanes():
    assert kind(*treebank_like(0, rules=600)) is LaneChart


def test_a_short_sentence_gets_no_lanes():
    grammar, tokens = treebank_like(0, rules=600)
    assert kind(grammar, tokens[:6]) is Chart


def test_a_large_grammar_with_sparse_charts_gets_no_lanes():
    rules = [Rule("S", (Word(str(n)), "S"), 0.0001) for n in range(2000)]
    grammar = Grammar([*rules, Rule("S", (Word("."),), 0.5)], "S", weighted=True)
    assert [kind(grammar, [*"1234567890123", "."]) for _ in range(5)] == [Chart] * 5


def test_an_unknown_word_leaves_no_parse():
    grammar, tokens = treebank_like(0, rules=90)
    with always():
        result = parse(grammar, [*tokens[:5], "zebra", *tokens[5:]])
        assert (result.best, result.count) == (None, 0)


def test_a_tree_too_costly_for_a_lane_is_still_found():
    chain = [Rule(f"X{n}", (f"X{n + 1}",), 1e-300) for n in range(100)]
    rules = [Rule("S", ("X0",) * 40), *chain, Rule("X100", (Word("w"),))]
    with always():
        best = parse(Grammar(rules, "S", weighted=True), ["w"] * 40).best
    assert best.logprob == pytest.approx(4000 * math.log(1e-300))


def test_the_longest_sentence_of_the_costliest_words_fits_a_lane():
    assert (lanes.MOST_WORDS + 1) * lanes.COSTLIEST < lanes._ABSENT


def test_lanes_that_grow_too_large_are_refused(monkeypatch):
    monkeypatch.setattr(chart, "CHART_ITEMS", 1000)
    with always(), pytest.raises(InputError, match="over 1,000 chart items"):
        next(parse(*treebank_like(0, rules=90)).trees())

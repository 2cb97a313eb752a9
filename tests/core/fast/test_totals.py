"""The sums of crowded sentences, with the thresholds lowered so that small grammars reach them."""

import math
from contextlib import contextmanager
from unittest.mock import patch

import pytest
from hypothesis import given, settings

from edgewise import Grammar, parse
from edgewise.base.diagnostics import InputError
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers.fast import chart, sentence, totals
from tests.core.fast.test_lanes import always, never, treebank_like
from tests.core.oracle import check_against_oracle, problems


@contextmanager
def merging():
    with always(), patch.object(totals, "_RULES_PER_MERGE", 0):
        yield


def without_a_chart():
    return patch.object(sentence, "Chart", side_effect=AssertionError)


def summable(seed, rules):
    """Its unit cycles have finite sums."""
    grammar, tokens = treebank_like(seed, rules)
    lighter = [rule._replace(weight=rule.weight / 10) for rule in grammar.rules]
    return Grammar(lighter, "S", weighted=True, hidden=grammar.hidden), tokens


def total(grammar, tokens):
    return sentence.SentenceCharts(grammar, tokens).total_logprob()


def weighted(*rules):
    return Grammar(rules, "S", weighted=True)


@settings(max_examples=100)
@given(problems(weighted=True, empty=False, max_tokens=5))
def test_totals_agree_with_brute_force(problem):
    with merging():
        check_against_oracle("auto", *problem)


@pytest.mark.parametrize("seed", range(10))
def test_the_total_is_that_of_the_chart(seed):
    problem = summable(seed, rules=90)
    with never():
        expected = total(*problem)
    with merging(), without_a_chart():
        assert total(*problem) == pytest.approx(expected, abs=1e-12)
    assert math.isfinite(expected)


@pytest.mark.parametrize(("rules", "merged"), [(1500, True), (200, False)])
def test_only_a_grammar_with_many_rules_to_merge_is_summed_so(rules, merged):
    grammar, tokens = summable(0, rules)
    with always(), patch.object(sentence, "crowded_total", wraps=totals.crowded_total) as summed:
        total(grammar, tokens[:3])
    assert summed.called == merged


def test_a_total_far_below_the_range_of_floats_needs_no_decimals():
    grammar = weighted(Rule("S", ("S", "S"), 0.5), Rule("S", (Word("w"),), 1e-30))
    trees = math.comb(78, 39) // 40
    with merging(), without_a_chart():
        found = total(grammar, ["w"] * 40)
    assert found == pytest.approx(math.log(trees * 0.5**39) + 40 * math.log(1e-30), abs=1e-10)


@pytest.mark.parametrize("weight", [1e-20, 1e-100, 1e-140, 1e-300])
def test_the_only_parse_is_not_lost_beside_a_far_likelier_dead_end(weight):
    grammar = weighted(
        Rule("S", ("Rare",) * 20, weight),
        Rule("S", ("Common", Word("x"))),
        Rule("Common", ("Common", Word("w"))),
        Rule("Common", (Word("w"),)),
        Rule("Rare", (Word("w"),), weight),
    )
    with merging():
        assert total(grammar, ["w"] * 20) == pytest.approx(21 * math.log(weight), abs=1e-9)


def test_a_cycle_of_weight_one_has_an_infinite_total():
    grammar = weighted(Rule("S", ("S",)), Rule("S", ("S", "S"), 0.5), Rule("S", (Word("w"),), 0.5))
    with merging():
        assert total(grammar, ["w"] * 3) == math.inf


def test_an_unknown_word_leaves_a_total_of_nothing():
    grammar, tokens = summable(0, rules=90)
    with merging():
        assert parse(grammar, [*tokens, "zebra"]).total_logprob == -math.inf


def test_sums_that_grow_too_large_are_refused(monkeypatch):
    monkeypatch.setattr(chart, "CHART_ITEMS", 1000)
    with merging(), without_a_chart(), pytest.raises(InputError, match="over 1,000 chart items"):
        total(*summable(0, rules=90))

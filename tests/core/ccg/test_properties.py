import math
import random
from itertools import islice

import pytest

from edgewise.ccg import rules
from edgewise.ccg.lexicon import Lexicon
from edgewise.ccg.parsing import run
from tests.core.ccg.lexicons import meaning, random_case

EVERY_RULE = [rule.name for rule in rules.SWITCHES]


def read(lines):
    return Lexicon.from_text("\n".join(lines))


def some_rules(rng):
    return [name for name in EVERY_RULE if rng.random() < 0.75]


def nltk_count(lines, words):
    chart = pytest.importorskip("nltk.ccg.chart")
    lexicon = pytest.importorskip("nltk.ccg.lexicon").fromstring("\n".join(lines))
    trees = chart.CCGChartParser(lexicon, chart.ApplicationRuleSet).parse(words)
    return sum(1 for _ in trees)


def compare_with_nltk(seed, **kinds):
    rng, counts = random.Random(seed), []
    for _ in range(80):
        lines, words = random_case(rng, length=rng.randint(2, 7), **kinds)
        result = run("cky", read(lines), words, ["application"])
        # NLTK takes only a bare S for the goal S, where Edgewise takes an S with any features.
        counts.append(sum(tree.label == "S" for tree in result.trees()))
        assert counts[-1] == nltk_count(lines, words), lines
        assert result.count == len(list(result.trees()))
    assert 0 in counts and max(counts) > 1


@pytest.mark.parametrize("features", [False, True])
def test_counts_under_application_agree_with_nltk(features):
    compare_with_nltk(1, higher=False, features=features, restrictions=True)


@pytest.mark.parametrize("features", [False, True])
def test_counts_agree_with_nltk_where_arguments_are_functions(features, monkeypatch):
    r"""NLTK lets a word that wants `S/NP` take an `S\NP`, so it is made to compare slashes."""
    direction = pytest.importorskip("nltk.ccg.api").Direction
    unify = direction.can_unify
    monkeypatch.setattr(
        direction, "can_unify", lambda a, b: unify(a, b) if a.dir() == b.dir() else None
    )
    compare_with_nltk(2, features=features, restrictions=True)


@pytest.mark.parametrize("features", [False, True])
@pytest.mark.parametrize("restrictions", [False, True])
def test_the_normal_form_keeps_every_reading_under_any_rules(features, restrictions):
    rng, shortened = random.Random(3), 0
    for _ in range(120):
        lines, words = random_case(
            rng, length=rng.randint(3, 5), features=features, restrictions=restrictions, extras=True
        )
        lexicon, names = read(lines), some_rules(rng)
        full, normal = (run("cky", lexicon, words, names, form) for form in (False, True))
        assert bool(full.count) == bool(normal.count), (lines, names)
        if full.count < 200:
            kept = set(map(meaning, normal.trees()))
            assert kept == set(map(meaning, full.trees())), (lines, names)
            shortened += normal.count < full.count
    assert shortened > 10


def test_with_every_rule_the_normal_form_keeps_one_derivation_of_each_reading():
    rng = random.Random(4)
    for _ in range(120):
        lines, words = random_case(rng, length=rng.randint(3, 6))
        readings = list(map(meaning, run("cky", read(lines), words, EVERY_RULE, True).trees()))
        assert len(readings) == len(set(readings)), lines


def test_astar_and_viterbi_find_the_best_score_of_all_derivations():
    rng, parsed = random.Random(5), 0
    for _ in range(120):
        lines, words = random_case(rng, length=rng.randint(2, 6), features=True, extras=True)
        weights = [1e-200, 0.1, 0.25, 0.5, 0.5, 1, 3]
        lines = [line + f" [{rng.choice(weights)}]" * (line[0] == "w") for line in lines]
        lexicon, names, normal = read(lines), some_rules(rng), rng.random() < 0.5
        full = run("cky", lexicon, words, names, normal)
        for algorithm in "viterbi", "astar":
            result = run(algorithm, lexicon, words, names, normal)
            assert result.count is None
            assert len(list(islice(result.trees(), 2))) == min(full.count, 1)
            if full.best:
                assert result.best.logprob == pytest.approx(full.best.logprob, abs=1e-9)
                assert result.best.logprob == pytest.approx(score(lexicon, result.best), abs=1e-9)
                parsed += 1
    assert parsed > 60


def score(lexicon, derivation):
    steps = (step for step in derivation.subtrees() if step.rule is rules.LEXICON)
    return math.fsum(dict(lexicon.entries[step.children[0]])[step.category] for step in steps)

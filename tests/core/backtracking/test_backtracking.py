import math

import pytest
from hypothesis import given, settings

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers import registry
from edgewise.parsers.backtracking import search as searching
from edgewise.parsers.backtracking.driving import command, drive, find_rules
from edgewise.parsers.backtracking.objections import objection
from edgewise.parsers.backtracking.outcome import findings, outcome, repeats
from edgewise.parsers.options import Options
from tests.core.oracle import Oracle, check_against_oracle, check_result, problems
from tests.support import cases

BOTH = pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
PARK = """
S -> NP VP
VP -> V NP | V NP PP
PP -> 'in' NP
NP -> 'I' | 'a' N
N -> 'man' | 'park'
V -> 'saw'
"""
LEFT = "NP -> NP PP | 'men'\nPP -> 'in' 'hats'"


@pytest.fixture(autouse=True)
def short_searches(monkeypatch):
    monkeypatch.setattr(searching, "MAX_STEPS", 10_000)


def parse(algorithm, text, sentence, **options):
    return registry.run(algorithm, Grammar.from_text(text), sentence.split(), Options(**options))


def begin(algorithm, text, sentence, observer=None, **options):
    grammar = Grammar.from_text(text)
    return registry.named(algorithm).begin(grammar, sentence.split(), Options(**options), observer)


def warnings(result):
    return " ".join(d.message for d in result.diagnostics if d.severity == "warning")


@BOTH
@pytest.mark.parametrize("case", cases("textbook"))
def test_textbook_cases_are_right_or_explained(algorithm, case):
    result = parse(algorithm, case["grammar"], case["sentence"])
    trees = sorted(map(str, result.trees()))
    if result.count is None:
        assert any(word in warnings(result) for word in ("→", "gave up"))
        assert set(trees) <= set(case.get("trees", trees))
        return
    assert str(result.count) == case["count"]
    assert trees == case.get("trees", trees)
    if "best_prob" in case:
        assert result.best.logprob == pytest.approx(math.log(case["best_prob"]))


@pytest.mark.parametrize(
    ("algorithm", "backtrack"),
    [("recursive-descent", True), ("shift-reduce", True), ("shift-reduce", False)],
)
@settings(max_examples=60)
@given(problem=problems(max_tokens=3))
def test_against_the_oracle(algorithm, backtrack, problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(searching, "MAX_STEPS", 1500)
        result = check_against_oracle(algorithm, *problem, backtrack=backtrack)
    assert result.count is not None or result.diagnostics


@settings(max_examples=60)
@given(problems(empty=False))
def test_shift_reduce_is_exhaustive_unless_it_meets_a_cycle(problem):
    result = check_against_oracle("shift-reduce", *problem)
    assert (result.count is None) == bool(warnings(result))
    if "gave up" not in warnings(result):
        assert bool(result.best) == (Oracle(*problem).count() > 0)


@BOTH
@settings(max_examples=30)
@given(problem=problems(max_tokens=3))
def test_moves_made_by_hand_never_falsify_the_result(algorithm, problem):
    search = registry.named(algorithm).begin(*problem, Options())
    search.max_steps = 1000
    for _ in range(12):
        if offers := search.offers():
            assert drive(search, command(problem[0], offers[-1]))[1] == []
    search.run()
    check_result(outcome(search), *problem)


def test_recursive_descent_expands_matches_and_backtracks():
    steps = []
    begin("recursive-descent", "S -> 'a' | 'b'", "b", steps.append).run()
    assert [(step.action, step.source) for step in steps] == [
        ("expand", 0),
        ("fail", 1),
        ("backtrack", 0),
        ("expand", 0),
        ("match", 4),
        ("complete", 5),
        ("accept", 6),
    ]


def test_subtrees_built_again_are_counted():
    search = begin("recursive-descent", PARK, "I saw a man in a park")
    search.run()
    built, different, worst = repeats(search.machine, listed=9)
    assert [(t.symbol, t.start, t.end, t.times_built) for t in worst] == [
        ("NP", 2, 4, 2),
        ("V", 1, 2, 2),
        ("N", 3, 4, 2),
    ]
    assert built - different == 3


@pytest.mark.parametrize(
    ("algorithm", "text", "sentence", "named"),
    [
        ("recursive-descent", LEFT, "men in hats", "NP → NP PP is left-recursive"),
        ("recursive-descent", "S -> A 'x' | 'x'\nA -> S", "x", "S → A 'x' (through A → S) is left"),
        ("recursive-descent", "S -> E S | 'x'\nE ->", "x", "S → E S is left-recursive"),
        ("shift-reduce", "S -> T\nT -> S | 'x'", "x", "T → S (through S → T) is a cycle"),
        ("shift-reduce", "S -> E 'x'\nE ->", "x", "E → ε is an empty rule"),
    ],
)
def test_loops_are_stopped_and_named(algorithm, text, sentence, named):
    result = parse(algorithm, text, sentence)
    assert named in warnings(result)
    assert result.count is None and result.best.leaves() == sentence.split()
    assert result.diagnostics[0].line is not None


def test_a_greedy_dead_end_names_the_fatal_choice_not_the_last():
    search = begin("shift-reduce", PARK, "I saw a man in a park", backtrack=False)
    search.run()
    ((mistake, step),) = findings(search)
    assert step == 9
    assert "reduce by VP → V NP, where it had to shift “in”" in mistake.message
    assert "no other choice" in warnings(parse("shift-reduce", PARK, "saw I I", backtrack=False))


@BOTH
def test_stopping_early_gives_no_count(algorithm):
    result = parse(algorithm, "S -> A | B\nA -> 'x'\nB -> 'x'", "x", stop_after=1)
    assert (result.count, len(list(result.trees()))) == (None, 1)


@BOTH
def test_long_sentences_need_no_recursion(algorithm):
    assert parse(algorithm, "S -> 'a' S | 'b'", "a " * 999 + "b").best.height() == 1001


@BOTH
def test_explosive_grammars_are_given_up(algorithm):
    doubling = [Rule(f"A{i}", (f"A{i + 1}",) * 2) for i in range(40)] + [Rule("A40", ())]
    ring = [Rule(f"A{i}", (f"A{(i + 1) % 9000}",)) for i in range(9000)]
    for rules in doubling, [*ring, Rule("A1", (Word("x"),))]:
        result = registry.run(algorithm, Grammar(rules, "A0"), ["x"])
        assert result.count is None and warnings(result)


def test_a_driver_may_enter_left_recursion_and_hand_control_back():
    search = begin("recursive-descent", LEFT, "men in hats in hats")
    assert drive(search, "1.1.2.m") == ([("1", 1), ("1", 2), ("2", 3), ("m", 5)], [])
    search.run()
    assert str(outcome(search).best) == "(NP (NP (NP men) (PP in hats)) (PP in hats))"


def test_a_driver_can_take_over_midway_and_avoid_the_dead_end():
    search = begin("shift-reduce", PARK, "I saw a man in a park", backtrack=False)
    drive(search, "p8.s")
    search.run()
    assert outcome(search).best is not None


@pytest.mark.parametrize("bad", ["99", "b", "p", "p" + "9" * 5000, "<b>", "p²"])
def test_a_script_is_followed_as_far_as_it_fits(bad):
    followed, notes = drive(begin("shift-reduce", PARK, "I saw"), f"s.{bad}.s")
    assert followed == [("s", 1)] and "Move 2" in notes[0].message


@BOTH
@settings(max_examples=30)
@given(problem=problems())
def test_every_move_is_either_followed_or_explained(algorithm, problem):
    def after(script):
        search = registry.named(algorithm).begin(*problem, Options())
        return search, drive(search, script)[1]

    own = "m" if algorithm == "recursive-descent" else "s"
    commands = [own, *"afb", *map(str, range(1, len(problem[0].written) + 1))]
    for script in (f"p{steps}" for steps in range(0, 30, 3)):
        for picked in commands:
            reason = objection(after(script)[0], picked)
            assert bool(reason) == bool(after(f"{script}.{picked}")[1])
            assert "no such move" not in reason


@pytest.mark.parametrize(
    ("algorithm", "script", "picked", "reason"),
    [
        (
            "recursive-descent",
            "1",
            "2",
            "expands VP, but the leftmost open leaf, at “I” (0), is NP",
        ),
        ("recursive-descent", "1", "m", "Only a word can be matched"),
        ("recursive-descent", "1", "a", "it still wants NP at “I” (0)"),
        ("recursive-descent", "1", "b", "no dead end: with NP at “I” (0), 2 moves are still open"),
        ("recursive-descent", "1.6", "m", "wants 'a' at 0, but the word there is “I”"),
        ("recursive-descent", "1.6", "b", "once a dead end is declared at “I” (0)"),
        ("recursive-descent", "1.6.f", "5", "must first go back"),
        ("recursive-descent", "1.6.f.b", "6", "That was tried here"),
        ("shift-reduce", "", "1", "S → NP VP needs NP VP on top of the stack, which is empty"),
        ("shift-reduce", "s.5", "1", "which holds only NP (0–1)"),
        ("shift-reduce", "s.5.s", "1", "which ends in NP 'saw' (0–2)"),
        ("shift-reduce", "s", "a", "“saw” (1) is still unread"),
        ("shift-reduce", "s.s", "s", "none is left to shift"),
        ("shift-reduce", "s.5.s", "a", "S alone on the stack, which holds NP 'saw'"),
        ("shift-reduce", "p9999", "s", "The search is over"),
        ("shift-reduce", "", "<b>", "Shift-reduce has no such move"),
    ],
)
def test_a_move_that_does_not_apply_gets_its_reason(algorithm, script, picked, reason):
    search = begin(algorithm, PARK, "I saw")
    assert drive(search, script)[1] == []
    assert reason in objection(search, picked)


def test_a_rule_of_no_weight_cannot_be_picked():
    search = begin("recursive-descent", "S -> 'a' [1] | 'b' [0]", "b")
    assert "has the weight 0" in objection(search, "2")


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("vp->v np", ["VP → V NP", "VP → V NP PP"]),
        ("-> man", ["N → 'man'"]),
        ("PP", ["PP → 'in' NP", "VP → V NP PP"]),
        ("(", []),
    ],
)
def test_a_driver_can_search_the_rules(typed, found):
    assert [*map(str, find_rules(Grammar.from_text(PARK), typed))] == found

"""Judging one result."""

import math

import pytest
from hypothesis import assume, given, settings

from edgewise import Grammar, InputError, Word
from edgewise.exercises.items import RightChart
from edgewise.exercises.judging import judge
from edgewise.exercises.preparing import prepare
from edgewise.exercises.tables import right_table
from edgewise.exercises.tasks import TASKS, Case, features
from tests.core.exercises.solutions import function
from tests.core.exercises.test_solutions import TEXTBOOKS, cells, items, textbook
from tests.core.oracle import Oracle, problems

FISH = (
    "S -> N VP [1]\nVP -> V N [0.4] | 'fish' [0.6]\nN -> 'fish' [0.8] | 'we' [0.2]\nV -> 'fish' [1]"
)


def solved(name, text=FISH, sentence="we fish fish"):
    task = TASKS[name]
    case = prepare(task, Grammar.from_text(text), sentence.split()).case
    return task, case, function(name)(*case.arguments())


@settings(max_examples=40)
@given(problems(weighted=True, empty=False))
def test_the_right_tables_agree_with_brute_force(problem):
    assume(problem[1] and Oracle(*problem).ways)
    case = prepare(TASKS["inside"], *problem).case
    oracle, whole = Oracle(*case), (0, len(case.tokens))
    sums, best = (right_table(TASKS[name], case) for name in ("inside", "viterbi"))
    assert {(c, *span) for span, cell in sums.items() for c in cell} == oracle.built
    assert sums[whole][case.grammar.start] == pytest.approx(Oracle(*problem).total())
    assert best[whole][case.grammar.start] == pytest.approx(oracle.first(1, True)[0][0])


@settings(max_examples=40)
@given(problems(weighted=False))
def test_every_textbook_chart_is_right_on_any_grammar(problem):
    case = Case(*problem)
    assert bool(RightChart(case).parses) == bool(Oracle(*case).ways)
    for earley in function("earley"), *map(textbook, TEXTBOOKS):
        assert not judge(TASKS["earley"], case, earley(*case.arguments())).mistakes


@settings(max_examples=40)
@given(problems(weighted=False))
def test_a_chart_needs_each_constituent_of_its_parses(problem):
    case = Case(*problem)
    chart = function("earley")(*case.arguments())
    for node in [n for n in Oracle(*case).ways if n[1] < n[2] < len(case.tokens)]:
        rest = [i for i in chart if (i[0].lhs, *i[2:]) != node or i[1] < len(i[0].rhs)]
        first = judge(TASKS["earley"], case, rest).mistakes[0]
        assert (first.kind, first.entry.rule.lhs, *first.span) == ("missing", *node)


def test_a_table_lists_its_mistakes_from_the_root_cause_up():
    task, case, table = solved("viterbi")
    del table[0, 3]["S"]
    table[1, 3]["VP"] = 0.5
    table[2, 3]["S"] = 0.1
    mistakes = judge(task, case, table).mistakes
    assert [mistake[:5] for mistake in mistakes] == [
        ("extra", (2, 3), "S", 0.1, None),
        ("wrong", (1, 3), "VP", 0.5, pytest.approx(0.32)),
        ("missing", (0, 3), "S", None, pytest.approx(0.064)),
    ]
    assert [mistake.message for mistake in mistakes] == [
        "Cell 2–3 has S, but no rule builds S over “fish”.",
        "Cell 1–3 gives VP 0.5, but it should be 0.32: 0.4 × 1 × 0.8, "
        "which VP → V N builds from 1–2 and 2–3.",
        "Cell 0–3 lacks S, which S → N VP builds from 0–1 and 1–3.",
    ]


@pytest.mark.parametrize("value", [math.nan, math.inf, 1e-300])
def test_a_wild_probability_is_wrong(value):
    task, case, table = solved("inside")
    table[0, 3]["S"] = value
    assert [mistake.kind for mistake in judge(task, case, table).mistakes] == ["wrong"]


@pytest.mark.parametrize(
    ("index", "dot", "start", "end", "reason"),
    [
        (0, 0, 1, 1, "nothing predicts S at 1"),
        (0, 1, 0, 2, "N cannot cover “we fish”"),
        (0, 1, 0, 0, "N cannot be empty"),
        (0, 0, 0, 1, "starts where it ends"),
        (0, 3, 0, 1, "runs from 0 to 2"),
        (0, -1, 0, 1, "runs from 0 to 2"),
        (0, 2, 0, 9, "no span of this sentence"),
        (4, 1, 1, 2, "nothing predicts N at 1"),
    ],
)
def test_an_unsound_item_is_extra(index, dot, start, end, reason):
    task, case, chart = solved("earley")
    (mistake,) = judge(task, case, [*chart, (case.grammar.rules[index], dot, start, end)]).mistakes
    assert mistake.kind == "extra" and reason in mistake.message


def test_without_a_parse_a_chart_must_still_reach_the_last_word_that_fits():
    task, case, chart = solved("earley", sentence="we fish we we")
    assert judge(task, case, chart).right
    assert judge(task, case, []).mistakes[0].message == (
        "The chart lacks S → • N VP (0–0), which the predictor adds, "
        "since S is wanted as the start symbol."
    )


def keys(change):
    return lambda table: {change(*span): cell for span, cell in table.items()}


def values(change):
    return cells(lambda cell: {category: change(p) for category, p in cell.items()})


DUMMY = ("γ", ["S"]), 1, 0, 3
SHAPES = [
    *((task, lambda _: None, "returned None") for task in TASKS),
    ("recognise", str, "returned a str"),
    ("recognise", lambda found: (found, {}), "returned a tuple"),
    ("count", lambda count: ["a tree"] * count, "returned a list"),
    ("cky", lambda table: [[cell] for cell in table.values()], "a list of lists"),
    ("cky", keys(lambda i, j: (i, j - 1)), "as if its ends were inclusive"),
    ("cky", keys(lambda i, j: (i + 1, j + 1)), "as if it were 1-based."),
    ("cky", keys(lambda i, j: (i + 1, j)), "1-based, with inclusive ends"),
    ("cky", keys(lambda i, j: (i, j - i)), "(start, length)"),
    ("cky", keys(lambda i, j: (j, i)), "(end, start)"),
    ("cky", keys(lambda i, j: f"{i}-{j}"), "the key '0-1'"),
    ("cky", cells(" ".join), "is a str"),
    ("cky", cells(lambda cell: [(c, 0) for c in cell]), "not a category"),
    ("viterbi", cells(set), "is a set, not a dict of probabilities"),
    ("viterbi", values(lambda p: (p, None)), "not a probability"),
    ("viterbi", values(math.log), "holds log probabilities"),
    ("inside", values(math.log2), "holds log probabilities"),
    ("viterbi", values(lambda p: -math.log(p)), "negative log probabilities"),
    ("earley", bool, "returned a bool"),
    ("earley", lambda chart: [chart, []], "one for each column"),
    ("earley", items(lambda *item: item[:3]), "not a (rule, dot, start, end)"),
    ("earley", items(lambda rule, *at: (str(rule), *at)), "not a rule"),
    ("earley", items(lambda rule, dot, i, j: (rule, dot, i + 1, j + 1)), "1-based"),
    ("earley", lambda chart: [(r, d, j, i) for r, d, i, j in [*chart, DUMMY]], "were swapped"),
]


@pytest.mark.parametrize(("task", "change", "message"), SHAPES)
def test_a_result_of_the_wrong_shape_is_told_so(task, change, message):
    chosen, case, result = solved(task)
    said = judge(chosen, case, change(result)).misshapen
    assert message in said
    assert said.endswith(chosen.statement) and said.count("Return") == 1


@pytest.mark.parametrize("name", TASKS)
def test_any_grammar_is_made_to_suit_the_task(name):
    text = "S -> S | A 'x' /[0-9]+/ A\nA -> | 'a'"
    task, case, result = solved(name, text, "a x 42")
    assert features(case.grammar) <= task.allows and case.grammar.weighted == task.weighted
    assert all(type(s) in (str, Word) for rule in case.grammar.rules for s in rule.rhs)
    assert Oracle(*case).ways and judge(task, case, result).right


def test_preparing_says_what_it_changed():
    notes = prepare(TASKS["inside"], Grammar.from_text("S -> 'a' 'b' | 'c'"), ["c"]).notes
    assert ["equally likely" in notes[0], "Chomsky normal form" in notes[1]] == [True, True]
    assert prepare(TASKS["inside"], Grammar.from_text(FISH), ["we"]).notes == ()


@pytest.mark.parametrize(
    ("text", "tokens", "message"),
    [("S -> 'a' |", [], "at least one word"), ("S -> S 'a'", ["a"], "no sentence")],
)
def test_an_input_that_cannot_suit_is_refused(text, tokens, message):
    with pytest.raises(InputError, match=message):
        prepare(TASKS["cky"], Grammar.from_text(text), tokens)

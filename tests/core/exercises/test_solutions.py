"""Right solutions pass in any style, and slips are caught and rightly named."""

from collections import Counter, defaultdict, namedtuple
from dataclasses import make_dataclass

import pytest

from edgewise import Rule, Word, check_parser
from edgewise.exercises.cases import cases
from edgewise.exercises.judging import judge
from edgewise.exercises.tasks import TASKS, features
from edgewise.grammars.analysis import first_sets, nullable
from tests.core.exercises.solutions import RIGHT, SLIPS, changed, function


@pytest.mark.parametrize("task", TASKS)
def test_the_right_solution_passes_every_case(task):
    report = check_parser(function(task), task)
    assert report, report
    assert report.score == report.out_of >= 50
    assert (report.grammar, report.tokens, report.link) == (None, None, None)


@pytest.mark.parametrize("task", TASKS)
def test_a_skeleton_runs_and_has_the_right_shape(task):
    case = cases(TASKS[task])[0]
    assert judge(
        TASKS[task], case, function(task, TASKS[task].skeleton)(*case.arguments())
    ).mistakes


def test_each_task_has_five_slips():
    counts = Counter(slip.task for slip in SLIPS)
    assert all(counts[task] >= 5 for task in RIGHT)


@pytest.mark.parametrize("slip", SLIPS, ids=lambda slip: f"{slip.task}: {slip.name}")
def test_a_slip_is_caught_within_four_tokens_and_named_only_on_evidence(slip):
    student = function(slip.task, slip.source)
    report = check_parser(student, slip.task)
    task, case = report.task, report.failure.case
    assert not report and report.score < report.out_of
    assert len(report.tokens) <= 4 and len(report.grammar.rules) <= 6
    assert features(report.grammar) <= task.allows
    assert not judge(task, case, student(report.grammar, report.tokens)).right
    assert judge(task, case, function(slip.task)(report.grammar, report.tokens)).right
    assert slip.named in report.slip if slip.named else report.slip is None


@pytest.mark.parametrize("order", [sorted, reversed, list])
@pytest.mark.parametrize("task", ["recognise", "count"])
def test_the_cases_need_over_ten_passes_of_unary_rules_in_any_order(task, order):
    def passes(grammar):
        rules = [(r.lhs, r.rhs[0]) for r in grammar.rules if len(r.rhs) == 1]
        found, count = {lhs for lhs, symbol in rules if isinstance(symbol, Word)}, 0
        while any(symbol in found and lhs not in found for lhs, symbol in rules):
            count += 1
            for lhs, symbol in order([r for r in rules if isinstance(r[1], str)]):
                if symbol in found:
                    found.add(lhs)
        return count

    assert max(passes(case.grammar) for case in cases(TASKS[task])) > 10


def cells(change):
    return lambda table: {span: change(cell) for span, cell in table.items()}


def items(change):
    return lambda chart: [change(*item) for item in chart]


State = namedtuple("State", "production position origin column")
Edge = make_dataclass("Edge", ["end", "start", "dot", "rule", "pointers"])
STYLES = {
    "truth as a number": ("recognise", int),
    "truth as a list": ("recognise", lambda found: ["a tree"] * found),
    "a count as a float": ("count", float),
    "lists with repeats": ("cky", cells(lambda cell: [*cell, *cell])),
    "tuples": ("cky", cells(tuple)),
    "None for empty": ("cky", cells(lambda cell: cell or None)),
    "back-pointers": ("cky", cells(dict.fromkeys)),
    "counters": ("cky", cells(lambda cell: Counter({"Z": 0, **Counter(cell)}))),
    "flags": ("cky", cells(lambda cell: {"S": False} | dict.fromkeys(cell, True))),
    "no empty cells": ("cky", lambda table: {s: cell for s, cell in table.items() if cell}),
    "stray empty cells": ("cky", lambda table: defaultdict(set, {(0, 0): set(), **table})),
    "zeros": ("inside", cells(lambda cell: defaultdict(float, {"S": 0.0} | cell))),
    "rounding": ("viterbi", cells(lambda cell: {c: p * (1 + 1e-9) for c, p in cell.items()})),
    "a set": ("earley", set),
    "a dict": ("earley", dict.fromkeys),
    "a generator": ("earley", lambda chart: (item for item in chart)),
    "lists": ("earley", items(lambda *item: list(item))),
    "named tuples": ("earley", items(State)),
    "objects": ("earley", items(lambda *item: Edge(*item[::-1], []))),
    "rules as pairs": ("earley", items(lambda rule, *at: ((rule.lhs, list(rule.rhs)), *at))),
}


@pytest.mark.parametrize("style", STYLES)
def test_any_style_of_result_passes(style):
    task, change = STYLES[style]
    for case in cases(TASKS[task])[::7]:
        assert judge(TASKS[task], case, change(function(task)(*case.arguments()))).right


def test_a_function_may_spoil_its_arguments():
    right = function("cky")

    def vandal(grammar, tokens):
        table = right(grammar, tokens)
        tokens.clear()
        grammar.by_lhs.clear()
        grammar.rules, grammar.start = (), None
        return table

    assert check_parser(vandal, "cky")


_PREDICT = "            if rule.lhs == category:\n"
_LOOP = "        for rule, dot, start, end in column:\n"
TEXTBOOKS = {
    "a dummy start item": (
        "predict(grammar.start, 0)",
        "add(Rule('γ', (grammar.start,)), 0, 0, 0)",
    ),
    "look-ahead": (_PREDICT, "            if rule.lhs == category and fits(rule, end):\n"),
    "parts of speech": (
        _PREDICT,
        "            if rule.lhs == category and [*map(type, rule.rhs)] == [Word]:\n"
        "                if [rule.rhs[0].text] == tokens[end : end + 1]:\n"
        "                    add(rule, 1, end, end + 1)\n"
        "            elif rule.lhs == category:\n",
    ),
    "every part of speech": (
        "    predict(grammar.start, 0)\n",
        "    predict(grammar.start, 0)\n"
        "    for i, token in enumerate(tokens):\n"
        "        for rule in grammar.rules:\n"
        "            if rule.rhs == (Word(token),):\n"
        "                add(rule, 1, i, i + 1)\n",
    ),
    "Aycock and Horspool": (
        *("in empty:", "in nullable(grammar):"),
        *(_PREDICT, "            if rule.lhs == category and (rule.rhs or not tokens):\n"),
    ),
    "stopping early": (
        _LOOP,
        f"{_LOOP}            if (rule.lhs, rule.rhs[dot:], start, end) == goal:\n"
        "                break\n",
        *("len(tokens)\n", "len(tokens)\n    goal = grammar.start, (), 0, n\n"),
    ),
}


def textbook(name):
    """Earley's algorithm as one of the books gives it."""

    def earley(grammar, tokens):
        def fits(rule, at):
            for symbol in rule.rhs:
                first = [symbol.text] if isinstance(symbol, Word) else first_words.get(symbol, ())
                if tokens[at:] and tokens[at] in first:
                    return True
                if symbol not in empty:
                    return False
            return True

        first_words, empty = first_sets(grammar), nullable(grammar)
        student.__globals__.update(Rule=Rule, fits=fits, nullable=lambda _: empty)
        return student(grammar, tokens)

    student = function("earley", changed("earley", *TEXTBOOKS[name]))
    return earley


@pytest.mark.parametrize("name", TEXTBOOKS)
def test_each_textbook_form_of_earley_passes(name):
    report = check_parser(textbook(name), "earley")
    assert report, str(report)

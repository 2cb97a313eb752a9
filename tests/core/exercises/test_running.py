"""Exceptions, and code that would never end."""

import sys

import pytest

from edgewise import Grammar, check_parser
from edgewise.base.progress import Dropped
from edgewise.exercises import checking
from edgewise.exercises.preparing import prepare
from edgewise.exercises.running import run
from edgewise.exercises.tasks import TASKS, features
from tests.core.exercises.solutions import changed, function

TOP_DOWN = """\
def recognise(grammar, tokens):
    stack = [((grammar.start,), 0)]
    while stack:
        wanted, at = stack.pop()
        if not wanted:
            if at == len(tokens):
                return True
        elif isinstance(wanted[0], str):
            for rule in grammar.rules:
                if rule.lhs == wanted[0]:
                    stack.append((rule.rhs + wanted[1:], at))
        elif tokens[at : at + 1] == [wanted[0].text]:
            stack.append((wanted[1:], at + 1))
    return False
"""


def ran(body, limit=2_000):
    return run(function("f", f"def f():\n{body}"), limit).outcome


def test_an_exception_fails_with_the_students_own_line():
    source = changed("cky", "range(start + 1, end)", "range(start, end)")
    report = check_parser(function("cky", source), "cky")
    assert "left, right = " in source.splitlines()[report.crash.line - 1]
    assert f"Line {report.crash.line} raised KeyError: (0, 0)" in str(report)
    assert len(report.tokens) == 2 and 0 < report.score < report.out_of


def test_a_traceback_has_only_the_students_frames():
    crash = ran(" import random\n def g():\n  random.choice([])\n g()")
    assert crash.kind == "IndexError"
    assert crash.frames == (("student.py", 5, "f"), ("student.py", 4, "g"))


@pytest.mark.parametrize(
    ("body", "kind", "line"),
    [
        (" raise SystemExit(3)", "SystemExit", 2),
        (" return f()", "RecursionError", 2),
        (" for _ in 1, 2:\n  try: f()\n  except RecursionError: pass", "RecursionError", 3),
    ],
)
def test_leaving_and_deep_recursion_are_failures(body, kind, line):
    crash = ran(body, limit=100_000)
    assert (crash.kind, crash.line) == (kind, line)
    assert len(crash.traceback.splitlines()) <= 3


@pytest.mark.parametrize("error", [KeyboardInterrupt, Dropped])
def test_an_interruption_is_not_the_students_fault(error):
    def interrupted(grammar, tokens):
        raise error

    with pytest.raises(error):
        check_parser(interrupted, "cky")


def test_a_function_of_other_arguments_is_told_so():
    assert "The call raised TypeError" in str(check_parser(lambda tokens: True, "recognise"))


@pytest.mark.parametrize(
    "body",
    [
        " while True: pass",
        " while True:\n  try:\n   while True: pass\n  except Exception: pass",
        " while True:\n  try:\n   while True: pass\n  except: pass",
        " try:\n  while True: pass\n except: return True",
        " import itertools\n return sum(1 for _ in itertools.count())",
        " import edgewise as e\n list(e.parse(e.Grammar.from_text('S -> S | x'), 'x').trees())",
    ],
)
def test_an_endless_loop_is_stopped(body):
    before = sys.gettrace()
    crash = ran(body, limit=20_000)
    assert crash.kind == "endless" and crash.frames[0].function == "f"
    assert sys.gettrace() is before


@pytest.mark.skipif(sys.platform == "emscripten", reason="The browser's stack is the limit.")
def test_recursion_is_stopped_though_the_student_lifts_the_limit():
    before = sys.getrecursionlimit()
    try:
        crash = ran(" import sys\n sys.setrecursionlimit(10**6)\n f()", limit=10**7)
    finally:
        sys.setrecursionlimit(before)
    assert crash.kind == "RecursionError"


def test_left_recursion_is_named_as_the_cause_of_a_loop(monkeypatch):
    monkeypatch.setattr(checking, "line_limit", lambda case: 3_000)
    report = check_parser(function("recognise", TOP_DOWN), "recognise")
    assert "does not seem to end" in str(report) and "left recursion" in report.slip
    assert "left-recursive" in features(report.grammar) and len(report.tokens) <= 1
    assert 0 < report.score < report.out_of


def test_earley_with_no_test_for_duplicates_is_named_and_soon_stopped(monkeypatch):
    def counted(call, limit, file):
        outcome = run(call, limit, file)
        if getattr(outcome.outcome, "kind", "") == "endless":
            limits.append(limit)
        return outcome

    limits = []
    monkeypatch.setattr(checking, "run", counted)
    monkeypatch.setattr(checking, "line_limit", lambda case: 100_000)
    monkeypatch.setattr(checking, "_PATIENCE", 1_000)
    source = changed("earley", "(rule, dot, start, end) not in columns[end]", "True")
    sentences = ["b", "c"] * 5 + ["a"] * 3
    left, plain = (Grammar.from_text(f"S -> {rhs} | 'b' | 'c'") for rhs in ("S 'a'", "'a'"))
    own = [prepare(TASKS["earley"], left if s == "a" else plain, [s]) for s in sentences]
    report = checking.check(function("earley", source), TASKS["earley"], own)
    assert "left recursion" in report.slip and "already has" in report.slip
    assert limits[0] == 100_000 and max(limits[1:3]) < 2_000


def test_an_endless_generator_is_stopped(monkeypatch):
    def earley(grammar, tokens):
        while True:
            yield grammar.rules[0], 0, 0, 0

    monkeypatch.setattr(checking, "line_limit", lambda case: 500)
    report = check_parser(earley, "earley", grammar="S -> 'a'", sentences="a")
    assert report.crash.kind == "endless"


def test_a_debugger_still_sees_every_line():
    lines = []

    def tracer(frame, event, argument):
        if frame.f_code.co_filename == "student.py" and event == "line":
            lines.append(frame.f_lineno)
        return tracer

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        outcomes = ran(" a = 1\n return a"), ran(" while True: pass").kind, sys.gettrace()
    finally:
        sys.settrace(before)
    assert outcomes == (1, "endless", tracer) and lines[:3] == [1, 2, 3]


def test_the_guard_is_gone_wherever_the_limit_falls():
    before = sys.gettrace()
    for length in range(120, 132):
        for last in "pass", "x = 1\n x = 2":
            ran(f" for _ in range({length}):\n  pass\n {last}", limit=0)
            assert sys.gettrace() is before

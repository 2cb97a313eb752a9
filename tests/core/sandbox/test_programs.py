"""What becomes of code that goes wrong, or tries to mislead the page."""

import ast
import random

import pytest

from edgewise.exercises.cases import cases
from edgewise.exercises.tasks import TASKS
from edgewise.sandbox.hooks import LOG, with_hooks
from edgewise.sandbox.log import Log
from edgewise.sandbox.program import FILE, KEPT_OUTPUT
from edgewise.sandbox.strategies import PARTS
from tests.core.sandbox.programs import CKY, EARLEY
from tests.core.sandbox.running import ask, changed, line_of, record, show

CASES = cases(TASKS["cky"])
PLAIN = CKY["a defaultdict of sets"]
RULE, ORDER = PARTS["rule"].skeleton, PARTS["order"].skeleton


def body(*lines):
    return "\n    ".join(["def cky(grammar, tokens):", *lines])


@pytest.mark.parametrize(
    ("code", "line", "said"),
    [
        (body("x = 1", "return ("), 3, "Line 3 cannot be read"),
        (body("x = {}", "x[[]] = 1"), 3, "Line 3 raised TypeError"),
        (body("import no_such_module"), 2, "imports no_such_module, which is not here. There are"),
        (body("return cky(grammar, tokens)"), 2, "too many calls deep"),
        (body("while tokens: pass"), 2, "does not seem to end"),
        ("x = 0\nwhile True: x += 1", 2, "does not seem to end"),
        (body("while True: print('a' * 999)"), 2, "printed over 1,000,000 characters"),
        (body("raise KeyboardInterrupt"), 2, "ran out of time"),
        (body("raise MemoryError"), 2, "ran out of memory"),
        (body("raise BaseException"), 2, "BaseException"),
        (body("input()"), 2, "EOFError"),
        (body("raise SystemExit"), 2, "SystemExit"),
        ("cky = 3", None, "must define cky(grammar, tokens)"),
        (body("pass"), None, "returned None"),
    ],
)
def test_a_failure_is_told_with_its_line(code, line, said):
    shown = show("cky", code, "a", "S -> 'a'")
    assert (shown["right"], shown["line"]) == (False, line)
    assert said in shown["verdict"]


def test_a_traceback_has_only_the_visitors_frames():
    code = body("import json", "def inner(): json.loads('?')", "[].append(inner())")
    frames = [it for it in show("cky", code)["traceback"].splitlines() if "File" in it]
    assert frames == [f'  File "{FILE}", line 4, in cky', f'  File "{FILE}", line 3, in inner']


def test_only_the_start_of_long_output_is_kept():
    output = show("cky", body(f"print('a' * {KEPT_OUTPUT + 9})"))["output"]
    assert output == "a" * KEPT_OUTPUT + "\n… and 10 more characters"


@pytest.mark.parametrize(
    "code",
    [
        "r = [0, 1, 2]; r[-1] = 5; r[:1] = [7, 8]; r[0], r[1] = r[1], r[0]; r[2] += 1",
        "r = {}; a = r['a'] = []; a += [1]; r.setdefault('b', a).append(2); r.update(c=3)",
        "r = {}\nfor r['k'] in range(3): pass\nr['t']: int = 1\ndel r['k']",
        "r = []\nclass A(list):\n  def append(self, x=4): super().append(x)\n"
        "a = A(); a.append(); a.append(x=5); r = list(a)",
        "class A:\n  n = 1\n  n += 1\n  __p = [n]\n  def add(self, x): return x + self.__p[0]\n"
        "r = A().add(1)",
        "r = []\ndef f(x): r.append(x); return x\nd = {}\nd[f(1)] = f(2)\nd[f(1)] += f(3)",
        "def g():\n  x = yield 1\n  return [x]\nr = list(g())",
        "r = []; r.append(r); r = len(r)",
        "from collections import deque\nd = deque([1], 1); d.append(2); d.appendleft(3); r = [*d]",
    ],
)
def test_the_hooks_leave_a_programs_meaning_alone(code):
    plain, hooked = {}, {LOG: Log()}
    exec(code, plain)
    exec(compile(with_hooks(ast.parse(code)), FILE, "exec"), hooked)
    assert hooked["r"] == plain["r"]


def test_a_check_opens_the_smallest_failure():
    shown = show("cky", changed(PLAIN, "range(i + 1, j)", "range(i + 1, i + 2)"), job="check")
    passed, out_of = shown["score"]
    assert 0 < passed < out_of
    assert len(shown["tokens"]) == 3
    assert shown["steps"][shown["first"] - 1]["text"].startswith(shown["verdict"])


def interrupted(code, call):
    """As the page's clock would, at that call of the function."""
    clock = f"if next(calls) == {call}: raise KeyboardInterrupt\n    n = len"
    return "import itertools; calls = itertools.count(1)\n" + changed(code, "n = len", clock)


def test_a_check_that_runs_out_of_time_counts_only_what_it_tried():
    shown = show("cky", interrupted(PLAIN, 8), job="check")
    assert (shown["right"], shown["score"]) == (False, [7, 8])
    assert shown["tokens"] == list(CASES[7].tokens)
    assert "ran out of time" in shown["verdict"]
    assert shown["notes"] == [
        f"The check ran out of time, with {len(CASES) - 8} of its {len(CASES)} cases still to try."
    ]


def test_a_check_that_runs_out_of_time_while_shrinking_keeps_its_score_and_a_failure():
    code = changed(PLAIN, "range(i + 1, j)", "range(i + 1, i + 2)")
    whole = ask("mark", task="cky", code=code)["reply"]
    cut = ask("mark", task="cky", code=interrupted(code, len(CASES) + 1))["reply"]
    assert (cut["passed"], cut["tried"]) == (whole["passed"], len(CASES))
    assert " lacks " in cut["message"]


def test_the_variables_at_an_exception_are_given():
    code = body("for r in grammar.rules: [r for r in ()]", "for k in range(9):", "    tokens[k]")
    assert show("cky", code)["variables"] == [["k", "5"]]


def test_a_check_lets_each_case_print_as_much_as_a_run():
    code = changed(PLAIN, "    return t", "    print('a' * 600_000)\n    return t")
    assert show("cky", code, job="check")["right"]


def test_a_mark_of_code_that_cannot_be_read_is_nought():
    assert ask("mark", task="cky", code="def")["reply"]["passed"] == 0


def test_an_inference_rule_is_played_with_the_line_that_yielded():
    shown = show("rule", RULE)
    assert shown["verdict"].startswith("These rules find every parse (2)")
    assert set(shown["lines"]) == {0, line_of(RULE, "yield chart")}


def test_an_inference_rule_that_loses_parses_is_told_so():
    shown = show("rule", changed(RULE, "== edge.next", "== edge.next != rule.rhs[0]"))
    assert not shown["right"]
    assert "miss every parse" in shown["verdict"]


def test_an_unsound_inference_rule_is_refused():
    shown = show(
        "rule", changed(RULE, "chart.predicted(rule, edge.end)", "chart.advanced(edge, 5)")
    )
    assert shown["verdict"].endswith("which does not follow from the chart.")
    assert shown["verdict"].startswith("The inference rule infer gave")
    assert shown["chart"]["ending"] == "limit"


def test_a_priority_that_is_no_number_is_refused_in_plain_words():
    shown = show("order", changed(ORDER, "edge.end - edge.start", "1, 2"))
    assert shown["verdict"].startswith("A priority must be a number")


def test_an_order_is_right_only_if_it_is_no_slower_than_the_parsers_own():
    def verdict(priority):
        shown = show("order", changed(ORDER, "edge.end - edge.start", priority))
        return shown["right"], "sooner" in shown["verdict"]

    assert verdict("edge.start - edge.end") == (True, False)
    assert verdict("edge.lhs == 'S' and 1 or 0") == (False, True)


def test_an_agenda_order_decides_which_edge_comes_next():
    def first_added(code):
        chart = show("order", code)["chart"]
        return chart["edges"]["start"]["values"][chart["steps"]["edge"][5]]

    by = "edge.end - edge.start"
    assert first_added(changed(ORDER, by, "edge.start")) == 0
    assert first_added(changed(ORDER, by, "-edge.start")) == 4


def _places(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from _places(value)


@pytest.mark.parametrize(
    ("task", "code"),
    [
        ("cky", changed(PLAIN, " and c", " or c")),
        ("earley", EARLEY["columns of tuples"]),
        ("rule", RULE),
    ],
    ids=["table", "chart", "rule"],
)
def test_a_forged_recording_is_refused_or_drawn_within_the_sentence(task, code):
    seeded, drawn = random.Random(1), 0
    for _ in range(25):
        recording = record(task, code, "we see owls")
        holder, key = seeded.choice(list(_places(recording)))
        holder[key] = seeded.choice([-1, 10**9, 7, "<b>" * 9999, None, [], {}])
        if shown := ask("show", recording=recording).get("reply"):
            drawn += 1
            edges = (shown["chart"] or {}).get("edges")
            ends = edges["start"]["values"] + edges["end"]["values"] if edges else []
            ends += [cell[side] for cell in shown["cells"] for side in ("start", "end")]
            assert all(0 <= end <= len(shown["tokens"]) for end in ends)
            assert max(map(len, [shown["verdict"], *(c["label"] for c in shown["cells"])])) <= 2000
    assert 0 < drawn < 25

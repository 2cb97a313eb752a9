"""The check as a whole: its cases, its options and its report."""

import math
import runpy
import sys
import zlib
from base64 import urlsafe_b64decode
from urllib.parse import parse_qsl

import pytest

from edgewise import Grammar, InputError, Lexicon, check_parser
from edgewise.base.links import link_to
from edgewise.base.progress import listening
from edgewise.exercises.cases import cases
from edgewise.exercises.tasks import TASKS, features
from edgewise.grammars.analysis import categories, productive
from tests.core.exercises.solutions import RIGHT, SLIPS, function

PLANES = """
S -> NP VP
NP -> Det N | NP PP | 'I'
VP -> V NP | VP PP
PP -> P NP
Det -> 'a' | 'the'
N -> 'plane' | 'hill' | 'saw'
V -> 'saw'
P -> 'on'
"""
LONG = "I saw a plane on the hill on a saw"


def slipped(task, name):
    return function(task, next(s.source for s in SLIPS if (s.task, s.name) == (task, name)))


def unpacked(link):
    data = urlsafe_b64decode(link.partition("&z=")[2] + "==")
    return dict(parse_qsl(zlib.decompressobj(-15).decompress(data).decode()))


@pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)
def test_the_cases_have_all_that_the_task_allows_and_nothing_unfair(task):
    assert {kind for case in cases(task) for kind in features(case.grammar)} == task.allows
    for grammar, tokens in cases(task):
        assert productive(grammar) == {*categories(grammar)} and {*tokens} <= grammar.vocabulary
        assert grammar.weighted == task.weighted
        for rules in grammar.by_lhs.values() if task.weighted else ():
            assert math.fsum(rule.weight for rule in rules) == pytest.approx(1)


def test_shrinking_gives_the_function_only_proper_grammars():
    slip, seen = slipped("viterbi", "a sum"), []

    def viterbi(grammar, tokens):
        seen.append((grammar, tokens))
        return slip(grammar, tokens)

    assert len(seen) < check_parser(viterbi, "viterbi").out_of < len(seen)
    for grammar, tokens in seen:
        assert tokens and {*tokens} <= grammar.vocabulary
        assert features(grammar) <= {"left-recursive"}
        assert {*categories(grammar)} == {*grammar.by_lhs}
        for rules in grammar.by_lhs.values():
            assert math.fsum(rule.weight for rule in rules) == pytest.approx(1)


@pytest.mark.parametrize("task", TASKS)
def test_a_right_solution_passes_on_the_callers_own_input(task):
    report = check_parser(function(task), task, grammar=PLANES, sentences=[LONG, ["I", "flew"]])
    assert (report.passed, report.score, report.out_of) == (True, 2, 2)


@pytest.mark.parametrize(
    ("task", "name"),
    [("cky", "first split only"), ("inside", "a maximum"), ("count", "overwritten")],
)
def test_the_callers_own_failure_is_shrunk(task, name):
    report = check_parser(slipped(task, name), task, grammar=PLANES, sentences=["I", LONG])
    assert (report.score, report.out_of) == (1, 2)
    assert len(report.tokens) <= 4 and len(report.grammar.rules) <= 8


def test_the_report_tells_the_whole_story():
    report = check_parser(slipped("cky", "last split skipped"), "cky", base="https://example.org/")
    assert str(report).splitlines() == [
        f"cky: {report.score} of {report.out_of} cases passed.",
        "Cell 0–3 lacks S, which S → NP VP builds from 0–2 and 2–3.",
        "In the cases tried, the last split point is skipped: "
        "cell i–j splits at each of i+1 to j−1.",
        "The smallest failure found has the tokens ['the', 'cats', 'hoot'], "
        "the start symbol S, and the rules:",
        *("  S → NP VP", "  NP → Det N", "  Det → 'the'", "  N → 'cats'", "  VP → 'hoot'"),
        f"See the right answer: {report.link}",
    ]
    assert "lacks S" in repr(report) and report.link.startswith("https://example.org/#v=1&z=")


def test_the_link_holds_the_failing_case():
    report = check_parser(slipped("viterbi", "a sum"), "viterbi")
    keys = unpacked(report.link)
    assert Grammar.from_text(keys["grammar"]).rules == report.grammar.rules
    assert (keys["sentence"].split(), keys["algorithm"]) == (report.tokens, "viterbi")


def test_a_link_carries_any_text():
    keys = {"grammar": "".join(map(chr, range(1, 300))) + "猫 😀"}
    assert unpacked(link_to(keys)) == keys


KEEPERS = {
    "known": "def recognise(grammar, tokens, known={}):\n"
    " return known.setdefault(len(tokens), right(grammar, tokens))",
    "rules": "rules = []\ndef recognise(grammar, tokens):\n rules.extend(grammar.rules)\n"
    " return right(grammar, tokens) and len(rules) == len(grammar.rules)",
    "first": "first = None\ndef recognise(grammar, tokens):\n global first\n"
    " first = first or tokens\n return right(grammar, first)",
    "words": "class Input:\n words = []\ndef recognise(grammar, tokens):\n"
    " Input().words += tokens\n return right(grammar, Input.words)",
    "the cache of solve": "import functools\nnow = None\n@functools.cache\n"
    "def solve(length): return right(*now)\ndef recognise(*given):\n global now\n"
    " now = given\n return solve(len(given[1]))",
}


def keeper(source):
    return function("recognise", f"{RIGHT['recognise']}\nright = recognise\n{source}")


@pytest.mark.parametrize("name", KEEPERS)
def test_what_is_kept_between_calls_is_named(name):
    options = {"grammar": "S -> 'a' | 'b' 'b'", "sentences": ["a", "b", "b b"]}
    slip = check_parser(keeper(KEEPERS[name]), "recognise", **options).slip
    assert "earlier calls left in" in slip and name in slip


def test_harmless_state_is_neither_blamed_nor_lost():
    student = keeper("calls = []\ndef recognise(*given):\n calls.append(given)\n return False")
    assert check_parser(student, "recognise", grammar="S -> 'a'", sentences="a").slip is None
    assert len(student.__globals__["calls"]) > 1


def test_hidden_state_is_suspected():
    answers = iter([True])
    student = lambda *_: next(answers, False)  # noqa: E731
    report = check_parser(student, "recognise", grammar="S -> 'a'", sentences=["a", "a"])
    assert "between calls?" in report.slip


@pytest.mark.parametrize("use", ["productions()", "start()", "rules[0].rhs()"])
def test_code_for_nltks_grammars_is_told_of_the_option(use, tmp_path):
    (path := tmp_path / "student.py").write_text(f"def cky(grammar, tokens): grammar.{use}\n")
    student = runpy.run_path(str(path))["cky"]
    assert "nltk=True" in check_parser(student, "cky", grammar="S -> 'a'", sentences="a").slip


def test_progress_is_reported_case_by_case():
    heard = []
    with listening(lambda *report: heard.append(report)):
        total = check_parser(slipped("cky", "swapped"), "cky").out_of
    assert [*dict.fromkeys(heard)] == [
        *(("Checking", done, total) for done in range(total)),
        ("Shrinking the failure", 0, 0),
    ]


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((print, "cyk"), {}, "no task 'cyk'. Choose recognise, count, cky"),
        (("cky", print), {}, "the function itself first"),
        ((print, "cky"), {"grammar": PLANES}, "at least one sentence"),
        ((print, "cky"), {"sentences": ["I"]}, "Give a grammar"),
        ((print, "cky"), {"grammar": PLANES, "sentences": [[1]]}, "a list of strings"),
        ((print, "cky"), {"grammar": Lexicon.from_text(":- S\na => S"), "sentences": "a"}, "must"),
    ],
)
def test_a_wrong_call_is_refused(arguments, options, message):
    with pytest.raises(InputError, match=message):
        check_parser(*arguments, **options)


def test_nltk_is_asked_for_only_by_its_option(monkeypatch):
    monkeypatch.setitem(sys.modules, "nltk.grammar", None)
    assert check_parser(function("count"), "count")
    with pytest.raises(InputError, match="needs NLTK"):
        check_parser(function("count"), "count", nltk=True)


def test_nltks_own_earley_parser_passes():
    nltk = pytest.importorskip("nltk")

    def earley(grammar, tokens):
        for edge in nltk.EarleyChartParser(grammar).chart_parse(tokens).edges():
            if isinstance(edge, nltk.parse.chart.TreeEdge):
                yield nltk.Production(edge.lhs(), edge.rhs()), edge.dot(), *edge.span()

    report = check_parser(earley, "earley", nltk=True)
    assert report, str(report)


def test_an_nltk_table_may_hold_nonterminals():
    nltk = pytest.importorskip("nltk")

    def words(grammar, tokens):
        assert isinstance(grammar, nltk.PCFG)
        return {(0, 1): {p.lhs(): p.prob() for p in grammar.productions(rhs=tokens[0])}}

    grammar = nltk.PCFG.fromstring("S -> S S [0.25] | 'a' [0.75]")
    report = check_parser(words, "inside", grammar=grammar, sentences=["a", "a a"], nltk=True)
    assert (report.score, report.tokens) == (1, ["a", "a"])
    assert "Cell 1–2 lacks S" in str(report)

"""The order in which a visitor's code fills its table or chart, and the marks on it."""

import pytest

from edgewise.exercises.tasks import TASKS
from tests.core.sandbox.programs import CKY, EARLEY, VITERBI
from tests.core.sandbox.running import SENTENCE, changed, line_of, show

WORDS = [("NP", 0, 1), ("V", 1, 2), ("NP", 2, 3), ("P", 3, 4), ("NP", 4, 5)]
BY_WIDTH = [
    *WORDS,
    ("VP", 1, 3),
    ("PP", 3, 5),
    ("S", 0, 3),
    ("NP", 2, 5),
    ("VP", 1, 5),
    ("S", 0, 5),
]
PLAIN = CKY["a defaultdict of sets"]
COLUMNS = EARLEY["columns of tuples"]


def entries(shown):
    return [(cell["label"], cell["start"], cell["end"]) for cell in shown["cells"]]


def lines(shown):
    return {step["lines"][0] for step in shown["steps"]}


def filling_lines(code):
    return {n for n, line in enumerate(code.splitlines(), 1) if line.endswith("# fills")}


def first_mistake(shown):
    return shown["steps"][shown["first"] - 1]


@pytest.mark.parametrize("style", CKY)
def test_each_entry_of_a_table_comes_once_with_the_line_that_made_it(style):
    shown = show("cky", CKY[style])
    assert (shown["right"], shown["first"]) == (True, None)
    assert sorted(entries(shown)) == sorted(BY_WIDTH)
    assert lines(shown) == filling_lines(CKY[style])
    assert entries(shown) == BY_WIDTH or "cache" in style


def test_the_order_is_the_codes_own():
    code = changed(PLAIN, "range(n - width + 1)", "reversed(range(n - width + 1))")
    assert entries(show("cky", code))[5:9] == [BY_WIDTH[n] for n in (6, 5, 8, 7)]


@pytest.mark.parametrize("style", VITERBI)
def test_a_better_probability_is_a_step_of_its_own(style):
    shown = show("viterbi", VITERBI[style])
    assert shown["right"]
    assert lines(shown) == filling_lines(VITERBI[style])
    [better] = [n for n, step in enumerate(shown["steps"]) if step["kind"] == "changed"]
    assert shown["steps"][better]["text"].endswith("VP in cell 1–5 from 0.0072 to 0.0144.")
    assert shown["cells"][better]["sources"] == [[1, 3, "VP"], [3, 5, "PP"]]


@pytest.mark.parametrize("style", EARLEY)
def test_earleys_items_come_in_the_order_in_which_they_were_added(style):
    shown = show("earley", EARLEY[style], "we see owls")
    assert shown["right"]
    assert lines(shown) == filling_lines(EARLEY[style])
    said = [step["text"].partition(" adds ")[2] for step in shown["steps"]]
    assert said[:2] == [
        "S → • NP VP (0–0).",
        "NP → • NP PP (0–0), which S → • NP VP (0–0) predicts.",
    ]
    assert said[5] == "NP → 'we' • (0–1), from NP → • 'we' (0–0) and 'we'."
    assert len(said) == len(set(said)) == len(shown["chart"]["steps"]["edge"])


def test_a_helpers_caller_is_given_with_its_variables():
    step = show("earley", COLUMNS, "we see owls")["steps"][5]
    assert step["lines"] == [line_of(COLUMNS, "# fills"), line_of(COLUMNS, "end + 1)")]
    assert ["rule", "NP → 'we'"] in step["variables"]


def test_a_recogniser_shows_the_table_that_it_keeps():
    code = PLAIN.replace("def cky", "def recognise").replace("return t", "return 'S' in t[0, n]")
    shown = show("recognise", code)
    assert (shown["verdict"], entries(shown)) == (
        "The function returned True, which is right.",
        BY_WIDTH,
    )


def test_a_recogniser_shows_the_chart_that_it_keeps():
    shown = show("recognise", COLUMNS.replace("def earley", "def recognise"))
    assert shown["steps"] == show("earley", COLUMNS)["steps"]


def test_a_counter_shows_its_counts():
    code = VITERBI["a flat dict with zeros"].replace("viterbi", "count").replace("float", "int")
    code = code.replace("r.weight", "1").replace("max(t[i, j, r.lhs],", "(t[i, j, r.lhs] +")
    shown = show("count", code.partition("    return")[0] + "    return t[0, n, 'S']")
    assert (shown["right"], shown["cells"][-1]["value"]) == (True, "2")


def test_a_missing_entry_has_a_step_before_those_that_need_it():
    shown = show("cky", changed(PLAIN, "range(i + 1, j)", "range(i + 2, j)"))
    assert entries(shown)[shown["first"] - 1] == ("VP", 1, 3)
    assert first_mistake(shown)["text"] == shown["verdict"]
    assert shown["verdict"] == "Cell 1–3 lacks VP, which VP → V NP builds from 1–2 and 2–3."
    assert entries(shown).index(("VP", 1, 3)) < entries(shown).index(("S", 0, 3))


def test_an_extra_entry_is_marked_where_it_is_added():
    code = changed(PLAIN, "t[i, k] and c", "t[i, k] or c")
    step = first_mistake(show("cky", code))
    assert (step["kind"], step["fault"]) == ("added", "extra")
    assert step["lines"] == [line_of(code, " or c")]


def test_an_overwritten_entry_is_marked_where_it_is_lost():
    code = changed(PLAIN, "t[i, i + 1].add(r.lhs)", "t[i, i + 1] = {r.lhs}")
    shown = show("cky", code, "fish fish", "S -> N V\nN -> 'fish'\nV -> 'fish'")
    step = first_mistake(shown)
    assert (step["kind"], step["fault"]) == ("removed", "missing")
    assert step["text"].startswith(f"Line {line_of(code, '= {r.lhs}')} drops N from cell 0–1.")


def test_a_wrong_probability_is_marked_at_its_last_change():
    code = changed(VITERBI["a flat dict with zeros"], "max(t[i, j, r.lhs],", "(t[i, j, r.lhs] +")
    step = first_mistake(show("viterbi", code))
    assert (step["kind"], step["fault"]) == ("changed", "wrong")
    assert "from 0.0072 to 0.0216" in step["text"]


def test_a_missing_item_is_in_the_chart_to_be_pointed_at():
    shown = show("earley", changed(COLUMNS, "== (rule.lhs,)", "== (rule.lhs,) and not at"))
    assert first_mistake(shown)["text"].startswith("The chart lacks VP → V NP • (1–3)")
    assert len(shown["steps"]) == len(shown["chart"]["steps"]["edge"])


def test_what_the_return_changes_is_put_down_to_it():
    code = changed(PLAIN, "return t", "return {span: t[span] - {'P'} for span in t}")
    step = first_mistake(show("cky", code))
    assert (step["kind"], step["lines"]) == ("removed", [line_of(code, "return")])


def test_the_table_is_shown_as_far_as_it_got_before_an_exception():
    code = changed(PLAIN, "j = i + width", "j = i + width + 0 // (3 - width)")
    shown = show("cky", code)
    assert entries(shown) == BY_WIDTH[:7]
    assert shown["line"] == line_of(code, "// (3")


@pytest.mark.parametrize("style", [style for style in CKY if "cache" not in style])
def test_a_table_that_is_never_returned_is_read_in_its_own_way(style):
    code = changed(CKY[style], "j = i + width", "j = i + width + 0 // (3 - width)")
    assert entries(show("cky", code)) == BY_WIDTH[:7]


@pytest.mark.parametrize("style", [s for s in CKY if "cache" not in s and "length" not in s])
@pytest.mark.parametrize("words", [2, 3, 5])
def test_a_wrong_table_that_is_never_returned_is_not_bent_to_fit(style, words):
    code = changed(CKY[style], "tokens[i]", "tokens[i + 1]")
    shown = show("cky", code, " ".join(SENTENCE.split()[:words]))
    assert entries(shown) == [(label, i - 1, j - 1) for label, i, j in WORDS[1:words]]


def test_a_cache_that_is_mostly_zeros_is_followed():
    code = """from functools import cache
from edgewise import Word
def inside(grammar, tokens):
    @cache
    def beta(a, i, j):
        ways = [r.weight for r in grammar.by_lhs[a] if r.rhs == tuple(map(Word, tokens[i:j]))]
        for r in grammar.by_lhs[a]:
            for k in range(i + 1, j) if r.rhs[1:] else ():
                ways.append(r.weight * beta(r.rhs[0], i, k) * beta(r.rhs[1], k, j))
        return max(ways, default=0.0)  # fills
    spans = [(i, j) for i in range(len(tokens)) for j in range(i + 1, len(tokens) + 1)]
    return {(i, j): {a: beta(a, i, j) for a in grammar.by_lhs} for i, j in spans}"""
    shown = show("inside", code, SENTENCE + " in hats" * 5)
    assert lines(shown) == filling_lines(code)
    assert shown["first"] == next(n for n, it in enumerate(shown["steps"], 1) if it["fault"])


def test_an_item_made_in_place_of_a_missing_one_is_the_first_mistake():
    code = changed(COLUMNS, "at + 1, origin, end", "at + 1, start, end")
    shown = show("earley", code)
    step = first_mistake(shown)
    assert (step["fault"], step["lines"][1]) == ("extra", line_of(code, "add(parent"))
    assert step["text"].endswith(shown["verdict"])


def test_a_missing_item_lights_the_line_that_adds_its_like():
    code = changed(COLUMNS, "== (rule.lhs,)", "== (rule.lhs,) and not at")
    step = first_mistake(show("earley", code))
    assert step["lines"][1] == line_of(code, "add(parent")
    assert step["text"].endswith("The lit line adds other completions.")


def test_the_start_of_a_chart_that_never_ends_is_shown():
    stop = "if len(columns[end]) > 2500: raise KeyboardInterrupt\n        if new := ("
    code = changed(changed(COLUMNS, "if (new := (", stop), ") not in columns[end]", "")
    shown = show("earley", code)
    assert shown["notes"] == ["Only the start of its work is shown."]
    assert shown["steps"][1]["text"].endswith("which S → • NP VP (0–0) predicts.")


def test_a_state_is_shown_and_the_variable_of_another_loop_is_not():
    variables = dict(show("earley", EARLEY["objects in objects"])["steps"][5]["variables"])
    assert variables["state"] == "origin=0, NP → 'we', dot=1"
    names = dict(show("earley", COLUMNS)["steps"][5]["variables"])
    assert "dot" in names
    assert "other" not in names


@pytest.mark.parametrize("task", TASKS)
def test_every_skeleton_draws_what_it_finds_and_is_not_yet_right(task):
    shown = show(task, TASKS[task].skeleton)
    assert (shown["right"], shown["line"]) == (False, None)
    assert any(step["kind"] == "added" for step in shown["steps"])


def test_a_table_that_cannot_be_followed_is_still_shown_and_judged():
    shown = show("cky", "def cky(grammar, tokens):\n    return {(0, 1): ['S']}", "a", "S -> 'a'")
    assert (shown["right"], entries(shown), lines(shown)) == (True, [("S", 0, 1)], {2})
    assert "could not be followed" in shown["notes"][0]

import csv
import io
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example
from tests.support import ROOT

SAMPLE = (ROOT / "static/samples/treebank.mrg").read_text(encoding="utf-8")
TREES = """\
( (S (NP-SBJ (DT the) (NN cat)) (VP (VBD saw) (NP (DT a) (NN dog)))))
( (S (NP-SBJ (DT a) (NN dog)) (VP (VBD slept) (NP (-NONE- *)))))
( (S (NP-SBJ (DT the) (NN broken)) (VP (VBD slept)))
( (S (NP-SBJ (DT the) (NN café)) (VP (VBD saw) (NP (DT the) (NN <b>x</b>)))))
"""
HELD_OUT = "[S [NP [DT a] [NN cat]] [VP [VBD slept]]]\n[S [VP [VBD =slept]]]\n"
WUG = b"(ROOT (S (NP (DT the) (NN wug)) (VP (VBD saw) (NP (DT a) (NN cat)))))\n"
FRAMES = """async (count) => {
  while (count--) await new Promise(requestAnimationFrame);
}"""


def drop(app, files):
    pane = app.region("Treebank")
    app.drop(files.items(), pane)
    expect(pane).to_contain_text(list(files)[-1])
    app.settle()


def table(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def evaluate_by_gold_tags(app):
    app.tab("Evaluate").page.get_by_label("Back off").uncheck()
    app.page.get_by_label("Gold tags").check()
    return app.settle()


@pytest.fixture
def own(app):
    """A file to train on, in which one tree is broken, and a file to test on."""
    files = {"train.mrg": TREES.encode("utf-16"), "test.txt": HELD_OUT.encode()}
    drop(app.open(workspace="treebank"), files)
    return app


@pytest.fixture
def wug(own):
    own.tab("New sentence").sentence.fill("the wug saw a cat")
    return own.settle()


@pytest.fixture
def two_runs(app):
    expect(app.open(example("held-out-trees")).page.get_by_test_id("run-f1")).to_have_count(1)
    app.page.get_by_label("Preset").select_option("parents")
    expect(app.page.get_by_test_id("run-f1")).to_have_count(2)
    return app.settle()


@pytest.fixture
def scored(app):
    return app.open(example("held-out-trees") | {"treebank.tab": "score"})


def test_the_workspace_opens_with_the_sample(app):
    page = app.open(workspace="treebank").page
    expect(page.get_by_test_id("treebank-size")).to_contain_text("200 trees")


def test_the_page_is_busy_until_a_slow_sample_has_come(app):
    held = []
    app.page.route("**/samples/treebank.txt", lambda route: held.append(route))
    with app.page.expect_request("**/samples/treebank.txt"):
        app.open(grammar="S -> 'a'").button("Treebank").click()
    app.page.evaluate(FRAMES, 10)
    assert app.page.locator("body").get_attribute("data-busy") == "true"
    held[0].continue_()
    assert app.settle().page.locator(".scene").inner_text().strip()


def test_a_broken_tree_is_reported_and_the_rest_are_read(own):
    expect(own.page.get_by_test_id("treebank-size")).to_contain_text("5 trees")
    expect(own.region("Treebank")).to_contain_text("train.mrg, line 3: This tree lacks 1 closing")


def test_a_tree_says_where_it_is_from(own):
    own.page.get_by_role("button", name="the café saw the <b>x</b>").click()
    facts = own.page.get_by_test_id("tree-facts")
    expect(facts).to_have_text("train.mrg, line 4 · 5 leaves · height 6")


def test_an_induced_rule_has_its_count_and_its_trees(own):
    own.tab("Grammar").page.get_by_role("textbox", name="Find rules").fill("VP -> NP")
    expect(own.region("Rules")).to_have_text("VP → VBD NP2/50.4")
    sources = own.region("Trees with this rule").locator("mark")
    expect(sources).to_have_text(["saw a dog", "saw the <b>x</b>"])


def test_an_evaluation_scores_each_held_out_sentence(own):
    expect(evaluate_by_gold_tags(own).page.get_by_test_id("run-f1").first).to_have_text("75.0")
    rows = table(own.export("Sentence scores as CSV"))
    assert [(row["status"], row["sentence"]) for row in rows] == [
        ("unparsed", "'=slept"),
        ("scored", "a cat slept"),
    ]


def test_an_evaluation_is_accessible(own):
    assert evaluate_by_gold_tags(own).violations() == []


def test_a_new_sentence_may_have_an_unknown_word(wug):
    assert wug.export("Tree as Brackets") == WUG


def test_the_parse_workspace_gives_a_new_sentence_the_same_tree_and_probability(wug):
    probability = wug.page.get_by_test_id("best-parse").inner_text().split()[-1]
    expect(wug.press("Open in Parse").sentence).to_have_value("the wug saw a cat")
    expect(wug.page.locator(".tree-probability").first).to_contain_text(probability)
    assert wug.export("Tree as Brackets") == WUG


def test_a_search_counts_and_marks_its_matches(app):
    page = app.open(example("two-ways-to-give")).page
    expect(page.get_by_test_id("search-pattern")).to_contain_text("10 matches in 10 trees")
    page.get_by_role("button", name="7 matches in 7 trees").click()
    expect(page.get_by_role("region", name="Trees").locator("mark")).to_have_count(7)


def test_an_unfinished_pattern_is_reported_accessibly(app):
    page = app.open(example("two-ways-to-give")).page
    page.get_by_role("textbox", name="Search").fill("VP < (NP")
    expect(page.get_by_test_id("search-pattern")).to_contain_text("ends at character 9")
    assert app.settle().violations() == []


def test_a_tree_is_markovised(app):
    app.open(example("markovised-tree"))
    assert b"(VP|<NP>^<S> (NP^<VP>" in app.export("Tree after as Brackets")


def test_undoing_the_transforms_gives_the_tree_back(app):
    app.open(example("markovised-tree")).page.get_by_label("Undo the transforms").check()
    undone = app.settle().export("Tree undone as Brackets").decode()
    assert undone.strip() == SAMPLE.split("\n")[0].replace("-SBJ", "")


def test_parent_annotation_scores_higher_and_a_typical_sentence_shows_why(two_runs):
    plain, parents = table(two_runs.export("History of runs as CSV"))
    assert float(parents["f1"]) > float(plain["f1"])
    expect(two_runs.page.get_by_test_id("sentence-score")).to_contain_text("A typical case")


def test_the_list_of_scored_sentences_turns_to_the_selected_one(app):
    trees = "\n".join(f"(S (NP (NN word{number})))" for number in range(70))
    keys = {"treebank.gold": trees, "treebank.guess": trees, "treebank.pair": 68}
    app.open({"workspace": "treebank", "treebank.tab": "score"} | keys)
    rows = app.region("Scored sentences")
    expect(rows.locator("[aria-current=true]")).to_be_in_viewport()
    app.press("Earlier sentences")
    expect(rows.get_by_role("button").first).to_contain_text("word0")


def test_the_history_of_runs_outlasts_other_work_and_a_reload(two_runs):
    figures = two_runs.page.get_by_test_id("run-f1")
    before = figures.all_inner_texts()
    two_runs.open(example("inside-outside-learning")).tab("Evaluate").page.reload()
    expect(figures).to_have_text(before)


def test_a_pair_of_trees_is_scored_with_its_crossing_marked(scored):
    expect(scored.page.get_by_test_id("figure-F1")).to_have_text("72.7")
    expect(scored.page.get_by_role("button", name="VP crossing")).to_be_visible()


def test_each_wrong_bracket_is_drawn_with_its_fault(scored):
    drawn = scored.choose("Brackets").page.locator(".tb-bracket:not(.mark-good) title")
    wrong = "missed NP, 2 to 6; missed NP, 5 to 6; crossing VP, 1 to 4; extra ADJP, 5 to 6"
    assert sorted(drawn.all_text_contents()) == sorted(wrong.split("; "))


def test_the_score_follows_the_parameters_of_evalb(scored):
    scored.type_grammar("LABELED 0\nDELETE_LABEL .", "EVALB parameters")
    expect(scored.page.get_by_test_id("figure-F1")).to_have_text("84.8")


def test_reestimation_moves_the_weights_round_by_round(app):
    app.open(example("inside-outside-learning"))
    expect(app.page.get_by_role("row", name="VP → V NP")).to_contain_text("0.500")
    expect(app.go_to_step(12).narration).to_contain_text("from 0.9976 to 0.9984")


def test_from_a_random_start_every_round_raises_the_likelihood(app):
    app.open(example("inside-outside-learning")).press("Another random start")
    points = app.page.locator(".series circle title").all_text_contents()
    logs = [float(point.split()[-1]) for point in points]
    assert len(logs) == 13
    assert all(before < after for before, after in pairwise(logs))
    expect(app.go_to_step(1).narration).to_contain_text("moves most")


def test_reestimation_is_accessible(app):
    assert app.open(example("inside-outside-learning")).go_to_step(1).violations() == []


def test_a_long_evaluation_is_shared_among_workers_and_can_be_stopped_and_begun_again(visitor):
    app = visitor()
    page, runs = app.page, app.page.get_by_test_id("run-f1")
    page.add_init_script("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })")
    app.open({"workspace": "treebank", "treebank.tab": "evaluate", "treebank.max-length": "5"})
    drop(app, {"large.mrg": (SAMPLE * 4).encode()})
    page.context.route("**/*.wasm", lambda route: None)  # So that it cannot finish first.
    app.button("Evaluate").click()
    expect(page.get_by_test_id("evaluation-progress")).to_contain_text("on 2 workers")
    app.button("Stop evaluating").click()
    expect(runs).to_have_count(0)
    page.context.unroute("**/*.wasm")
    app.button("Evaluate").click()
    expect(runs).to_have_count(2)
    expect(page.get_by_role("row").nth(1)).to_contain_text("640 to train")
    expect(page.get_by_role("row").nth(2)).to_contain_text("another treebank")

"""The Heads and Collins tabs of the Treebank workspace."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example

EATING = "(S (NP (PRP I)) (VP (VBD ate) (PP (IN with) (NP (NN <b>forks</b>)))))"


def arcs(app):
    return app.page.locator("[data-arc]").evaluate_all("all => all.map(arc => arc.dataset.arc)")


def type_rules(app, text):
    return app.type_grammar(text, "Head rules")


@pytest.fixture
def heads(app):
    return app.open({"workspace": "treebank", "treebank.tab": "heads", "treebank.trees": EATING})


@pytest.fixture
def factors(app):
    return app.open(example("head-left-right"))


@pytest.fixture
def wombats(factors):
    """The model's parse of a sentence with a word that it has never seen."""
    factors.sentence.fill("She read the report on wombats .")
    return factors.settle()


def test_heads_give_dependencies(heads):
    assert arcs(heads) == ["ate → I", "root → ate", "ate → with", "with → <b>forks</b>"]


def test_dependencies_export_as_conllu(heads):
    assert heads.export("Dependencies as CoNLL-U").startswith(b"1\tI\t_\t_\tPRP\t_\t2\tNP\t")


def test_a_step_raises_one_head_by_one_rule(heads):
    heads.go_to_step(3)
    expect(heads.narration).to_contain_text("finds IN: “with” rises, and “<b>forks</b>” depends")
    expect(heads.page.locator(".collins-rising")).to_have_text("with/IN")
    expect(heads.page.locator(".lit-line")).to_contain_text("PP")
    assert arcs(heads) == ["with → <b>forks</b>"]


def test_the_heads_are_accessible(heads):
    assert heads.go_to_step(3).violations() == []


def test_heads_follow_the_rules_as_they_are_edited(heads):
    assert arcs(type_rules(heads.go_to_step(3), "S left VP\nPP left NP")) == ["<b>forks</b> → with"]


def test_a_misspelt_side_is_marked(heads):
    page = type_rules(heads, "S left VP\nPP rigth NP").page
    expect(page.get_by_role("alert")).to_contain_text("line 2: After PP comes the side")
    expect(page.locator(".collins-rules .cm-lintRange-error")).to_have_text("rigth")


def test_choosing_a_set_of_head_rules_can_be_undone(heads):
    page = type_rules(heads.go_to_step(3), "S left VP\nPP left NP").page
    page.get_by_label("Set of head rules").select_option("standard")
    assert arcs(heads.settle()) == ["with → <b>forks</b>"]
    heads.button("Undo").click()
    expect(page.get_by_role("textbox", name="Head rules")).to_contain_text("PP left NP")


def test_the_factors_of_a_constituent_come_with_their_counts(factors):
    page = factors.page
    expect(page.get_by_test_id("constituent")).to_have_text("VP(put) → VBD(put) NP(report) PP(on)")
    # Each of the sample's six uses of "put" in the past has a PP after its object.
    expect(page.get_by_role("row", name="VP(put/VBD), after NP").first).to_contain_text("6/6")


def test_another_constituent_can_be_chosen(factors):
    factors.page.get_by_role("button", name="PP on/IN").click()
    expect(factors.page.get_by_test_id("constituent")).to_have_text("PP(on) → IN(on) NP(table)")


def test_the_factors_are_accessible(factors):
    factors.page.get_by_role("button", name="PP on/IN").click()
    assert factors.settle().violations() == []


def test_an_unknown_word_is_read_by_its_shape(wombats):
    expect(wombats.page.locator(".picture .footnote")).to_contain_text("“wombats” as <unk-low-s>")


def test_the_table_ends_with_the_probability_of_the_best_parse(wombats):
    probability = wombats.page.get_by_test_id("best-parse").inner_text().split()[-1]
    wombats.choose("Table")
    expect(wombats.narration).to_contain_text(f"the best tree has probability {probability}")
    expect(wombats.page.locator("[data-entry^='ROOT 0']")).to_have_count(1)


def test_the_table_begins_by_tagging_a_word(wombats):
    wombats.choose("Table").go_to_step(1).press("Rule card")
    expect(wombats.narration).to_contain_text("“She” (0–1) may be PRP")
    expect(wombats.page.locator("[data-entry]")).to_have_count(1)
    expect(wombats.lit_rule).to_contain_text("Word")


def test_a_lower_threshold_keeps_more_items(wombats):
    items = wombats.choose("Table").page.get_by_test_id("item-count")
    before = int(items.inner_text().split()[0])
    wombats.page.get_by_label("PCFG posterior").select_option("0.000001")
    wombats.settle()
    assert int(items.inner_text().split()[0]) > before


def test_the_table_is_accessible(wombats):
    wombats.choose("Table").go_to_step(1).press("Rule card")
    assert wombats.settle().violations() == []


def test_the_model_tells_two_attachments_apart_only_with_the_right_head_rules(app):
    page = app.open(example("fork-and-anchovies")).page
    governors = page.get_by_test_id("attachment").locator("b")
    expect(governors).to_have_text(["“ate”", "“ate”", "“ate”", "“pizza”"])
    expect(page.get_by_role("heading", name="Model 1 tells them apart")).to_be_visible()
    page.get_by_label("Set of head rules").select_option("standard")
    expect(governors).to_have_text(["“ate”"] * 4, timeout=60_000)

"""Lexicons, their tables and derivations, A* and the supertagger."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example

LEXICON = "Ann: NP\nthe: NP/N\nowl: N\nthat: (N\\N)/(S/NP)\nsaw: (S\\NP)/NP\nhoots: (S\\NP)"
SENTENCE = "the owl that Ann saw hoots"
BEST = "S spans all 5 words, at 0.151"


def texts(app, selector):
    return app.page.locator(selector).all_text_contents()


@pytest.fixture
def owls(app):
    """A relative clause, parsed in normal form."""
    app.open(grammar=LEXICON, sentence=SENTENCE).page.get_by_label("Normal form").check()
    return app.settle()


@pytest.fixture
def supertagger(app):
    app.open(example("ccg-supertagger"))
    expect(app.page.get_by_test_id("ccg-training")).to_contain_text("Trained on 188 sentences")
    return app.settle()


def test_a_typed_lexicon_with_an_open_bracket_is_offered_a_fix(app):
    page = app.open(grammar="S -> a", sentence=SENTENCE).page
    app.type_grammar(LEXICON.removesuffix(")")).panel("Problems")
    expect(page.get_by_role("alert")).to_contain_text("line 6: This “(” is never closed.")
    app.button("Change to (S\\NP)").click()
    expect(page.get_by_test_id("ccg-counts")).to_have_text("2 derivations in all, 1 in normal form")


def test_normal_form_leaves_one_derivation(owls):
    expect(owls.count).to_have_text("1 parse")


def test_a_step_of_the_table_is_drawn_narrated_and_lit_on_the_card(owls):
    owls.go_to_step(3).press("Rule card")
    expect(owls.narration).to_contain_text("The NP/N “the” takes the N “owl” on its right")
    expect(owls.page.locator(".triangle .entry")).to_have_count(3)
    expect(owls.lit_rule).to_contain_text("Application >")


def test_the_table_is_accessible(owls):
    assert owls.go_to_step(3).press("Rule card").violations() == []


def test_a_rule_that_the_sentence_needs_is_named_and_can_be_switched_on(owls):
    page = owls.panel("Rules").page
    page.get_by_label("Forward type raising").uncheck()
    expect(owls.count).to_have_text("0 parses")
    expect(page.get_by_text("It parses with forward type raising switched on.")).to_be_visible()
    expect(owls.press("Switch on").count).to_have_text("1 parse")


def test_each_line_of_a_derivation_has_the_symbol_of_its_rule(owls):
    symbols = texts(owls.tab("Parses"), ".ccg-symbol")
    assert [symbol for symbol in symbols if symbol] == [">T", ">B", ">", "<", ">", "<"]


def test_pointing_at_a_word_of_the_derivation_lights_its_entry_in_the_lexicon(owls):
    owls.tab("Parses").page.locator(".ccg-line").nth(2).hover()
    expect(owls.page.locator(".gram-pointed")).to_have_text("(N\\N)/(S/NP)")


def test_an_unknown_word_is_offered_the_category_that_fits(owls):
    owls.tab("Parses").sentence.fill("the <b>&% hoots")
    expect(owls.press("Add <b>&% => N").count).to_have_text("1 parse")


def test_exports_of_a_derivation_keep_text_as_text(app):
    app.open(grammar=f"{LEXICON}\n<b>&%: N", sentence="the <b>&% hoots", view="derivation")
    assert "<b>&%" in ElementTree.fromstring(app.export("Derivation as SVG")).itertext()
    latex = app.export("Derivation as LaTeX").decode()
    assert r"{\textless{}b\textgreater{}\&\%}" in latex
    assert r"\multicolumn{3}{c}{\step{{<}}}" in latex


@pytest.mark.parametrize(
    ("name", "symbols"), [("ccg-long-range", ">T >B"), ("ccg-coordination", "<T <B Φ")]
)
def test_an_example_uses_the_combinators_that_it_is_about(app, name, symbols):
    expect(app.open(example(name)).count).to_have_text("1 parse")
    assert set(texts(app, ".ccg-symbol")) - {"", ">", "<"} == set(symbols.split())


def test_astar_finds_the_best_parse_of_viterbi_with_less_work(app):
    expect(app.open(example("ccg-astar")).narration).to_contain_text(BEST)
    saving = app.page.get_by_test_id("ccg-saving")
    expect(saving).to_contain_text(re.compile(r"A\* saves [1-9]\d%.*best scores are the same"))
    app.page.get_by_label("Algorithm").select_option("viterbi")
    expect(app.settle().narration).to_contain_text(BEST)


def test_astar_takes_its_agenda_in_order_of_priority(app):
    app.open(example("ccg-astar")).go_to_step(11)
    priorities = [float(text) for text in texts(app, ".ccg-row span")]
    assert len(priorities) == 11
    assert priorities == sorted(priorities, reverse=True)
    expect(app.go_to_step(12).narration).to_contain_text("The NP “time” is first on the agenda")


def test_the_supertag_that_the_parse_uses_is_marked(supertagger):
    cooks = supertagger.page.locator(".ccg-tagged", has_text="cooks")
    expect(cooks.locator(".used")).to_contain_text("(S[dcl]\\NP)/NP")


def test_the_supertags_are_accessible(supertagger):
    assert supertagger.violations() == []


def test_the_highest_cut_off_sends_the_parser_few_categories(supertagger):
    supertagger.page.get_by_role("slider", name="Cut-off").press("End")
    expect(supertagger.page.get_by_text("9 categories go to the parser")).to_be_visible()


def test_the_supertagger_is_evaluated(supertagger):
    figures = supertagger.tab("Supertagger", "Evaluation").page.locator(".ccg-figures")
    expect(figures).to_contain_text(re.compile(r"Accuracy[89]\d\.\d%"))


def test_the_supertagger_trains_on_a_file_of_the_users(supertagger):
    data = ("búhos\tN\nululan\tS\\NP\n\n" * 5).encode("utf-16")
    supertagger.open_file("Open training files", "own.tsv", data)
    supertagger.sentence.fill("búhos ululan")
    expect(supertagger.page.get_by_test_id("ccg-training")).to_contain_text(
        "Trained on 5 sentences"
    )
    expect(supertagger.count).to_have_text("1 parse")

"""What the page says of how a grammar was read."""

import pytest
from playwright.sync_api import expect

from edgewise import Grammar, parse
from tests.core.notation.test_predictable import SCRIPTED, masc, written

OPTIONAL = "S -> NP hoot\nNP -> (Det) N\nDet -> the\nN -> owls"


@pytest.fixture
def as_read(app):
    text = 'g = load("""\nS -> N V\nN -> owls | bats\nV -> hoot\n""")'
    return app.open(grammar=text, sentence="owls hoot").press("As read")


@pytest.fixture
def answers(app):
    """The two readings that are offered for a pasted grammar with brackets."""
    app.open(grammar="S -> 'a'", sentence="owls hoot").type_grammar(OPTIONAL)
    return app.region("How the grammar was read").locator(".answer")


def test_each_rule_stands_beside_its_source(as_read):
    row = as_read.region("Rules as read").get_by_role("row").nth(2)
    expect(row.locator("th, td")).to_have_text(["3", "N -> owls | bats", "N → 'owls'N → 'bats'"])


def test_the_rules_as_read_are_accessible(as_read):
    assert as_read.violations() == []


def test_the_button_that_shows_the_rules_as_read_hides_them_again(as_read):
    expect(as_read.press("As read").page.get_by_role("tab", name="As read")).to_have_count(0)


def test_a_paste_shows_the_rules_of_each_reading_and_takes_the_first(app, answers):
    expect(answers.nth(0)).to_contain_text("NP → Det NNP → N")
    expect(answers.nth(1)).to_contain_text("NP → '(' Det ')' N")
    expect(app.count).to_have_text("1 parse")


def test_the_choice_of_readings_is_accessible(app, answers):
    expect(answers).to_have_count(2)
    assert app.violations() == []


def test_an_answer_changes_the_reading_and_ends_the_question(app, answers):
    answers.nth(1).click()
    expect(app.count).to_have_text("0 parses")
    expect(answers).to_have_count(0)


def test_an_answer_pins_the_dialect_through_edits_and_in_a_link(app, answers):
    answers.nth(1).click()
    # With a stop after every rule, the reader would now guess that stops end rules.
    for line in range(4):
        app.editor.locator(".cm-line").nth(line).click()
        app.page.keyboard.press("End")
        app.page.keyboard.type(" .")
    app.sentence.fill("( the . ) owls . . hoot .")
    expect(app.settle().count).to_have_text("1 parse")
    link = app.share()
    expect(app.open(grammar="S -> 'a'").count).to_have_text("0 parses")
    app.page.goto(link)
    expect(app.count).to_have_text("1 parse")


def test_pasting_another_grammar_drops_what_was_pinned(app):
    app.open(grammar="S -> ab", notation="letters", sentence="owls hoot")
    app.type_grammar("S -> N hoot\nN -> owls")
    expect(app.count).to_have_text("1 parse")
    expect(app.page.get_by_test_id("read-as")).to_contain_text("Read as unquoted words")


def test_a_pasted_grammar_starts_from_its_top_category(app):
    app.open(grammar="S -> 'a'", sentence="owls hoot")
    app.type_grammar("N -> owls\nFRAG -> N\nROOT -> N hoot | FRAG")
    expect(app.page.get_by_text("Parsing starts from ROOT")).to_be_visible()
    expect(app.count).to_have_text("1 parse")
    app.button("Start from N instead").click()
    expect(app.count).to_have_text("0 parses")


def test_the_greyed_picture_is_of_the_same_grammar_as_the_greyed_count(app):
    app.open(grammar="S -> 'a' 'a'", sentence="a a", view="trees")
    app.page.get_by_role("tab", name="Run").click()
    app.type_grammar("S -> Pair\nPair -> 'a' 'a'").type_grammar("S -> 'a")
    app.tab("Parses")
    expect(app.page.locator("[data-state=broken] [data-figure]")).to_contain_text("Pair")
    expect(app.count).to_have_attribute("data-stale", "true")


def test_a_treebank_grammar_written_naively_plays_its_viterbi_table(app):
    trees, rules = masc()
    safe = Grammar(rules, "ROOT", weighted=True)
    words = next(
        t.leaves() for t in trees if 8 < len(t.leaves()) < 16 and "*" in "".join(t.leaves())
    )
    app.open(sentence=" ".join(words), algorithm="viterbi", view="trees")
    app.drop([("masc.pcfg", written(sorted(rules, key=str), SCRIPTED[0]).encode())])
    expect(app.page.get_by_text("Parsing starts from ROOT")).to_be_visible()
    app.settle()
    assert app.export("Tree as brackets").decode().split() == str(parse(safe, words).best).split()
    app.tab("Run").go_to_step(40)
    app.button("Play").click()
    expect(app.slider).not_to_have_value("40")

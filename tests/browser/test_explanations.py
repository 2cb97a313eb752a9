import pytest
from playwright.sync_api import expect

from tests.browser.driver import example

CHOSEN = b"(NP (NP (NP owls) (PP (P in) (NP barns))) (PP (P with) (NP torches)))"
FEWER = "S -> 'this' 'owl' 'hoots' | 'these' 'owls' ('hoot' | 'hoots')"


def results(app):
    return app.page.get_by_role("status", name="Test results")


@pytest.fixture
def chosen(app):
    """The NP is not in the first tree that has a VP over "watched owls": choosing brings it in."""
    app.open(example("packed-forest")).press("Way 2, 1 to 7: VP → VP PP")
    app.button("Way 2, 2 to 7: NP → NP PP").press("Enter")
    return app.settle()


@pytest.fixture
def generating(app):
    return app.open(example("overgeneration"), grammar=FEWER).panel("Generate")


@pytest.mark.parametrize(
    "name", ["packed-forest", "dangling-else", "missing-rule", "overgeneration"]
)
def test_an_explanation_is_accessible(app, name):
    assert app.open(example(name)).violations() == []


def test_the_forest_counts_its_parses_and_constituents(app):
    page = app.open(example("packed-forest")).page
    expect(page.get_by_text("5 parses in 17 constituents, 3 of them ambiguous")).to_be_visible()


def test_choices_in_the_forest_pick_out_a_tree(chosen):
    expect(chosen.button("Way 1, 1 to 7: VP → V NP")).to_have_attribute("aria-pressed", "true")
    assert CHOSEN in chosen.choose("Chosen tree").export("Brackets")


def test_a_link_carries_the_choices_in_the_forest(chosen):
    chosen.page.goto(chosen.choose("Chosen tree").share())
    assert CHOSEN in chosen.settle().export("Brackets")


def test_a_large_forest_is_shown_a_few_ways_at_a_time(app):
    app.open(grammar="X -> X X | 'w'", sentence="w " * 16, view="forest")
    expect(app.page.get_by_text("too large to draw whole")).to_be_visible()
    expect(app.press("More ways").page.locator(".way-card")).to_have_count(15)


def test_the_search_for_ambiguity_names_the_rules_and_gives_a_sentence_to_parse(app):
    page = app.open(example("dangling-else")).page
    expect(page.get_by_text("by Stmt → 'if' Test 'then' Stmt or by Stmt")).to_be_visible()
    expect(app.press("Parse it").sentence).to_have_value("if wet then if wet then stay else stay")


def test_a_way_of_an_ambiguous_constituent_can_be_chosen(app):
    way = app.open(example("dangling-else")).press("Parse it").page.locator(".way-card").last
    way.click()
    expect(way).to_have_attribute("aria-pressed", "true")


def test_a_cycle_is_named_and_can_be_gone_round(app):
    page = app.open(example("endless-parses")).page
    expect(page.get_by_text("again and again, by NP → Nom and Nom → NP")).to_be_visible()
    page.locator(".way-card").last.click()
    assert b"(NP (Nom (NP (Nom owls))))" in app.settle().choose("Chosen tree").export("Brackets")


def test_a_search_that_finds_no_ambiguity_says_how_far_it_looked(app):
    app.open(grammar="S -> '(' S ')' S |", sentence="( )", view="why")
    expect(app.page.get_by_text("No sentence of up to 13 words is ambiguous")).to_be_visible()


def test_a_missing_rule_is_found_and_can_be_added(app):
    page = app.open(example("missing-rule")).page
    expect(page.get_by_text("“old” (word 2) cannot come next")).to_be_visible()
    expect(app.press("Add NP → Det Adj N").count).to_have_text("1 parse")
    expect(app.editor).to_contain_text("NP -> Det Adj N")


@pytest.mark.parametrize(
    ("sentence", "fix", "written"),
    [
        ("the owl caugth a vole", "caught", "the owl caught a vole"),
        ("the owl caught a", "mouse", "the owl caught a mouse"),
        ("the <b>shrew</b> caught a vole", "Add as N", "<b>shrew</b>"),
        ("heard a vole", "Start from VP", "%start VP"),
    ],
)
def test_an_explanation_of_a_failure_has_a_fix(app, sentence, fix, written):
    expect(app.open(example("missing-rule"), sentence=sentence).count).to_have_text("0 parses")
    app.button(fix).first.click()
    expect(app.count).to_have_text("1 parse")
    assert written in app.editor.inner_text() or written == app.sentence.input_value()


def test_tests_run_as_the_grammar_is_edited(app):
    expect(results(app.open(example("overgeneration")))).to_have_text("4 of 6 pass")
    expect(app.page.get_by_text("✗ parses, but should not")).to_have_count(2)
    expect(results(app.type_grammar(FEWER))).to_have_text("5 of 6 pass")


def test_each_failing_test_can_be_made_the_sentence(app):
    app.open(example("overgeneration")).press("Next failure").press("Next failure")
    expect(app.sentence).to_have_value("this owl hoot")


def test_generation_says_when_it_has_listed_every_sentence(generating):
    expect(generating.page.get_by_text("The grammar has no other sentences.")).to_be_visible()


def test_sentences_can_be_sampled(generating):
    expect(generating.choose("Sampled").page.locator(".generate-sentence")).to_have_count(25)


def test_generation_is_accessible(generating):
    assert generating.choose("Sampled").violations() == []


def test_a_generated_sentence_becomes_a_test_that_a_link_carries(generating):
    generating.press("Should not parse: these owls hoots").panel("Tests")
    generating.page.goto(generating.share())
    expect(results(generating.settle())).to_have_text("5 of 7 pass")


def test_a_file_of_tests_opens_in_the_form_with_counts(app):
    listed = "# Ljunglöf's form\r\n1 : this owl hoots\r\n0 : owl\r\n".encode("latin-1")
    app.open(example("overgeneration")).open_file("Open a file of tests", "tests.txt", listed)
    expect(results(app)).to_have_text("2 of 2 pass")

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example
from tests.browser.fit import GRAMMAR, SENTENCES


def entries(app, selector=""):
    found = app.page.locator(f".triangle .entry{selector}")
    return sorted(found.evaluate_all("all => all.map((one) => one.dataset.entry)"))


def entry(app, name):
    return app.page.locator(f'.triangle [data-entry="{name}"]')


def answer(app, text):
    """Fill in the cell that is being practised, and give the feedback."""
    box = app.page.locator(".practice-cell input")
    box.fill(text)
    box.press("Enter")
    return feedback(app.settle())


def score(app, name):
    app.page.get_by_role("radio", name=name, exact=True).check()
    return app.settle()


def feedback(app):
    return app.page.locator(".practice-feedback")


@pytest.fixture
def empty_rules(app):
    """The stage of the conversion to normal form that removes them."""
    app.open(example("normal-form")).page.get_by_role("button", name="Empty rules").click()
    return app.settle()


def test_a_step_of_cky_marks_its_entry_its_parts_and_its_split(app):
    app.open(example("cky-kids"), step=34)
    expect(app.narration).to_contain_text("VP → VP PP builds VP 2–8 from VP 2–5 and PP 5–8")
    assert (entries(app, ".current"), entries(app, ".source")) == (["VP 2-8"], ["PP 5-8", "VP 2-5"])
    expect(app.page.locator(".triangle .at-split")).to_have_text("5")


def test_the_top_cell_is_filled_at_the_first_parse(app):
    assert "S 0-8" not in entries(app.open(example("cky-kids"), step=34))
    expect(entry(app.press("Jump to the first parse"), "S 0-8")).to_be_visible()


def test_the_table_fills_by_width_or_from_left_to_right(app):
    assert entries(app.open(example("cky-kids")).go_to_step(2)) == ["Det 0-1", "N 1-2"]
    assert entries(app.option("Left to right").go_to_step(3)) == ["Det 0-1", "N 1-2", "NP 0-2"]


def test_a_helper_category_says_what_it_stands_for(app):
    expect(app.open(example("cky-flight")).count).to_contain_text("3")
    expect(entry(app, "X1 0-3")).to_contain_text("X1 stands for Verb NP")


def test_a_likelier_way_replaces_an_entry(app):
    app.open(example("viterbi-empty"), step=25, card=1)
    expect(app.narration).to_contain_text("0.3 × 1 × 0.128 × 0.064 = 0.00246, which beats 0.000819")
    expect(app.lit_rule).to_contain_text("Replace")
    expect(app.page.locator(".way.lost")).to_contain_text("replaced")


def test_the_viterbi_table_is_accessible(app):
    assert app.open(example("viterbi-empty"), step=25, card=1).violations() == []


def test_a_full_table_links_the_entries_of_the_best_parse(app):
    assert "NP 2-6" in entries(app.open(example("viterbi-cookie")), ".linked")


def test_the_keyboard_selects_a_cell_and_shows_its_ways(app):
    app.open(example("viterbi-cookie")).page.locator(".triangle-view").focus()
    for key in "Enter", "ArrowDown", "ArrowRight":
        app.page.keyboard.press(key)
    expect(app.page.locator(".way.lost")).to_contain_text("VP → VP PP discarded")


def test_entries_show_posteriors_or_inside_scores(app):
    expect(entry(app.open(example("posteriors")), "VP 1-5")).to_contain_text("64%")
    expect(entry(score(app, "Inside"), "S 0-5")).to_contain_text("0.00216")


def test_outside_scores_begin_at_the_top(app):
    assert entries(score(app.open(example("posteriors")), "Outside").go_to_step(1)) == ["S 0-5"]


def test_a_crowded_table_writes_an_entry_in_full_when_it_is_pointed_at(app):
    app.open(grammar=GRAMMAR, sentence=SENTENCES[15], algorithm="viterbi")
    value = entry(app, "VP 6-15").locator(".value")
    expect(value).to_have_text("4.9e-8")
    value.hover()
    expect(value).to_have_text("4.86×10⁻⁸")


def test_a_click_selects_an_entry_and_another_lets_it_go(app):
    entry(app.open(example("viterbi-cookie")), "PP 3-6").click()
    assert entries(app.settle(), ".linked") == ["Det 4-5", "N 5-6", "NP 4-6", "P 3-4"]
    entry(app, "PP 3-6").click()
    assert entries(app.settle(), ".selected") == []


def test_a_large_table_is_shades_until_enlarged_and_then_has_an_overview(app):
    app.open(grammar="X -> X X | 'w'", sentence="w " * 40, algorithm="cky", step=9000)
    assert len(entries(app)) == 3
    app.button("CKY table: show the entries").click()
    expect(app.page.locator(".triangle .entry.current")).to_be_in_viewport()
    before = entries(app)
    assert 3 < len(before) < 400
    app.button("CKY table: overview").press("ArrowDown")
    assert entries(app.settle()) != before


def test_a_wrong_entry_is_explained_and_a_second_mistake_brings_a_hint(app):
    app.open(example("practice-cky"))
    expect(answer(app, "V")).to_contain_text("There is no rule V → 'they'.")
    expect(feedback(app)).not_to_contain_text("Hint")
    expect(answer(app, "")).to_contain_text("Hint: Look for the rules that have 'they'")


def test_practice_is_accessible(app):
    app.open(example("practice-cky"))
    answer(app, "V")
    answer(app, "")
    assert app.violations() == []


def test_a_right_entry_joins_the_empty_table(app):
    assert entries(app.open(example("practice-cky"))) == []
    answer(app, "NP")
    assert entries(app) == ["NP 0-1"]


def test_the_answer_for_a_cell_can_be_shown(app):
    answer(app.open(example("practice-cky")), "NP")
    expect(feedback(app.press("Show"))).to_contain_text("Cell 1–2 holds Aux, V.")
    assert entries(app) == ["Aux 1-2", "NP 0-1", "V 1-2"]


def test_a_score_that_is_not_the_best_is_refused_and_the_hint_gives_the_split(app):
    answer(app.open(example("practice-viterbi")), "S 0.6 * 0.06")
    expect(answer(app, "VP 0.04")).to_contain_text("another way is likelier")
    expect(feedback(app.press("Hint"))).to_contain_text("Cut the span at 2.")


def test_practice_ends_when_the_table_is_full(app):
    answer(app.open(example("practice-viterbi")), "S 0.6 * 0.06")
    expect(app.press("Show").press("Show").page.get_by_text("The table is full.")).to_be_visible()


def test_the_example_of_normal_form_needs_every_stage(app):
    stages = app.open(example("normal-form")).page.get_by_role("list", name="Stages")
    expect(stages).to_contain_text("Empty rules")
    expect(stages).not_to_contain_text("no change")


def test_a_stage_shows_each_change_with_its_reason(empty_rules):
    expect(empty_rules.page.locator(".change .added").nth(1)).to_have_text("+NP → N0.27")
    expect(empty_rules.page.locator(".change").first).to_contain_text("Det can be empty (0.3)")


def test_the_stages_are_accessible(empty_rules):
    assert empty_rules.violations() == []


def test_the_normal_form_can_be_put_in_the_editor(app):
    app.open(example("normal-form")).press("Put the result in the editor")
    expect(app.editor).to_contain_text("T_and")
    expect(app.page.get_by_text("in Chomsky normal form already")).to_be_visible()
    expect(app.count).to_contain_text("1")


def test_a_cell_that_shows_only_some_of_its_entries_says_so(app):
    grammar = "S -> S S | A | B\nA -> 'a'\nB -> 'a'"
    app.open(grammar=grammar, sentence="a " * 20, algorithm="viterbi", shape="matrix")
    assert app.page.locator(".triangle :is(.dog-ear, .more)").count() >= 20

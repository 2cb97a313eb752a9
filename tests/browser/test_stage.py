"""The stage: its tabs, options and panes, the first visit, and Present."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example
from tests.browser.fit import (
    GRAMMAR,
    LAPTOP,
    PHONE,
    PROJECTOR,
    SENTENCES,
    faults,
)

OLD_VIEWS = {
    "earley": "chart states practice trees forest why inside-outside cnf compare as-read",
    "left-corner": "corners",
    "cky": "table practice",
    "recursive-descent": "search meters",
}
TITLES = {
    **dict.fromkeys(["chart", "states", "corners", "table", "search", "meters"], "Run"),
    **dict.fromkeys(["trees", "forest", "why", "inside-outside"], "Parses"),
    **dict.fromkeys(["cnf", "as-read"], "Grammar"),
    "compare": "Compare",
    "practice": "Practice",
}


def width_of_figure(app):
    return app.settle().page.locator("[data-figure]").first.bounding_box()["width"]


def test_a_first_visit_is_part_way_through_a_run_and_invites_play(app):
    app.open()
    assert 0 < int(app.slider.input_value()) < int(app.slider.get_attribute("max"))
    assert app.region("Agenda").get_by_role("button").count() >= 3
    expect(app.page.get_by_text("Press Play")).to_be_visible()
    expect(app.page.get_by_role("tab")).to_have_text(
        ["Run", "Parses", "Grammar", "Compare", "Practice"]
    )


def test_an_example_keeps_its_description_until_all_its_texts_are_replaced(app):
    about = app.open().open_example("Top-down").settle().region("About this example")
    app.sentence.fill("mice hunts")
    expect(about).to_contain_text("Goals suggest rules")
    app.type_grammar("S -> 'mice' 'hunts'")
    expect(about).to_have_count(0)


def test_every_view_key_of_the_first_release_opens_a_view_of_its_own(app):
    for algorithm, views in OLD_VIEWS.items():
        pictures = set()
        for view in views.split():
            app.open(example("bottom-up"), algorithm=algorithm, view=view)
            expect(app.page.locator(".stage [aria-selected=true]").first).to_have_text(TITLES[view])
            pictures.add(app.page.locator(".picture").text_content())
        assert len(pictures) == len(views.split())


def test_a_tab_opens_at_the_view_that_it_last_showed(app):
    app.open(example("bottom-up")).tab("Parses", "Forest").tab("Run").tab("Parses")
    expect(app.page.get_by_role("radio", name="Forest", exact=True).first).to_be_checked()


def test_an_option_shows_only_once_it_is_set(app):
    packing = app.open(example("bottom-up")).page.get_by_label("Packing")
    expect(packing).to_have_count(0)
    app.option("Packing")
    expect(packing).not_to_be_checked()


def test_each_side_pane_folds_to_give_the_figure_its_room(app):
    app.open(grammar=GRAMMAR, sentence=SENTENCES[15])
    widths = [
        width_of_figure(app.press(pane)) for pane in ("Hide the side pane", "Hide the grammar")
    ]
    assert (
        width_of_figure(app.press("Show the grammar").press("Show the side pane")) + 200
        < widths[0]
        < widths[1] - 200
    )
    expect(app.editor).to_be_visible()


def test_the_panels_open_by_themselves_for_a_problem(app):
    expect(app.open(example("bottom-up")).region("Problems")).to_have_count(0)
    app.type_grammar("S -> NP 'a'\nNP -> NP")
    expect(app.region("Problems")).to_contain_text("NP")


@pytest.mark.parametrize("window", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_a_toast_covers_no_control(app, window):
    app.page.set_viewport_size(window)
    app.open().drop([("a grammar with a long name " * 4 + ".cfg", b"S -> 'they' 'can' 'fish'")])
    expect(app.page.locator(".status")).to_contain_text("Opened a grammar")
    assert faults(app.settle().page) == []


@pytest.mark.parametrize(
    "keys",
    [
        {"algorithm": "earley", "step": 260},
        {"algorithm": "bottom-up"},
        {"algorithm": "astar", "step": 120, "card": 1},
        {"algorithm": "earley", "step": 200, "code": 1},
    ],
    ids=lambda keys: "-".join(map(str, keys.values())),
)
def test_the_chart_holds_twenty_words_on_a_laptop_and_eight_on_a_phone(app, keys):
    for window, words in (LAPTOP, 15 if "code" in keys else 20), (PHONE, 8):
        app.page.set_viewport_size(window)
        app.open(keys, grammar=GRAMMAR, sentence=SENTENCES[words])
        assert faults(app.page, SENTENCES[words]) == []


@pytest.mark.parametrize("algorithm", ["earley", "cky", "shift-reduce", "recursive-descent"])
def test_long_words_fit_too(app, algorithm):
    longer = {
        "she": "undergraduates",
        "the": "innumerable",
        "old": "distinguished",
        "in": "throughout",
    }

    def lengthened(text):
        return re.sub(r"\w+", lambda word: longer.get(word[0], word[0]), text)

    for window, words in (LAPTOP, 15), (PHONE, 8):
        app.page.set_viewport_size(window)
        sentence = lengthened(SENTENCES[words])
        app.open(grammar=lengthened(GRAMMAR), sentence=sentence, algorithm=algorithm, step=25)
        assert faults(app.page, sentence) == []


@pytest.fixture
def presented(app):
    app.page.set_viewport_size(PROJECTOR)
    return app.open(grammar=GRAMMAR, sentence=SENTENCES[8], step=60, present=1)


def test_present_has_only_the_sentence_figure_agenda_and_narration(presented):
    for gone in (
        presented.editor,
        presented.sentence,
        presented.page.get_by_role("tab"),
        presented.button("Share"),
    ):
        expect(gone).to_have_count(0)
    expect(presented.page.get_by_text(SENTENCES[8])).to_be_visible()
    expect(presented.region("Agenda")).to_be_visible()
    expect(presented.narration).to_have_css("font-size", "22px")
    assert faults(presented.page, SENTENCES[8], share=0.55) == []
    assert presented.violations() == []


def test_a_presented_agenda_has_room_for_long_arithmetic(app):
    app.page.set_viewport_size(PROJECTOR)
    app.open(grammar=GRAMMAR, sentence=SENTENCES[15], algorithm="astar", step=140, present=1)
    spills = "(rows) => rows.map((row) => row.scrollHeight - row.clientHeight)"
    assert max(app.page.locator(".chart-row").evaluate_all(spills)) <= 1
    assert faults(app.page, SENTENCES[15]) == []


def test_a_clicker_steps(presented):
    presented.page.keyboard.press("PageDown")
    expect(presented.slider).not_to_have_value("60")
    presented.page.keyboard.press("PageUp")
    expect(presented.slider).to_have_value("60")


def test_a_clicker_turns_the_pages_of_a_view_that_has_no_steps(app):
    app.open(example("they-can-fish"), view="trees", present=1).page.keyboard.press("PageDown")
    expect(app.page.get_by_label("Parse number")).to_have_value("2")


def test_a_clicker_scrolls_a_view_that_has_neither_steps_nor_pages(app):
    app.page.set_viewport_size(PROJECTOR)
    app.open(grammar=GRAMMAR, sentence=SENTENCES[15], view="why", present=1)
    app.page.keyboard.press("PageDown")
    assert app.page.locator(".picture .scroller").first.evaluate("(list) => list.scrollTop") > 100


def test_the_controls_appear_on_movement_and_go_again(presented):
    controls = presented.page.locator(".transport")
    expect(controls).to_have_css("opacity", "0")
    presented.page.mouse.move(400, 300, steps=3)
    expect(controls).to_have_css("opacity", "1")
    expect(controls).to_have_css("opacity", "0")


def test_one_key_presents_on_the_whole_screen_and_escape_leaves(app):
    page = app.open(example("bottom-up")).page
    page.keyboard.press("p")
    page.wait_for_function("() => document.fullscreenElement")
    expect(app.editor).to_have_count(0)
    page.keyboard.press("Escape")
    expect(app.editor).to_be_visible()


def test_that_key_is_only_a_letter_in_a_text(app):
    app.open(example("bottom-up")).sentence.press("p")
    expect(app.editor).to_be_visible()


def test_share_can_give_an_embed_that_presents(app):
    page = app.open(example("bottom-up")).press("Share").page
    page.get_by_label("Open in Present").check()
    source = page.get_by_label("Embed in a page").input_value().split('"')[1]
    page.goto(source.replace("&amp;", "&"))
    expect(page.locator("html[data-present] .embedded [data-figure=Chart]")).to_be_visible()


def test_work_that_was_left_in_present_comes_back_with_its_editor(visitor):
    app = visitor().without_python().open()
    app.sentence.fill("my own sentence")
    app.press("Present")
    app.page.wait_for_timeout(600)  # Until the setting is stored.
    later = app.new_tab().open()
    expect(later.sentence).to_have_value("my own sentence")
    expect(later.editor).to_be_visible()


def test_after_a_click_on_a_view_the_arrow_keys_step(app):
    app.open(example("they-can-fish"), step=19).choose("Complete").page.keyboard.press("ArrowRight")
    expect(app.slider).to_have_value("22")


@pytest.mark.parametrize("sentence", ["", "a", SENTENCES[20]], ids=["empty", "short", "long"])
def test_the_sentence_box_shows_its_whole_text_in_legible_type(app, sentence):
    app.page.set_viewport_size(LAPTOP)
    box = app.open(grammar=GRAMMAR, sentence=sentence).sentence
    assert box.evaluate("(box) => parseFloat(getComputedStyle(box).fontSize)") >= 12
    assert box.evaluate("(box) => box.scrollWidth <= box.clientWidth")

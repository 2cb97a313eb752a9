"""The page follows a lesson's text, marks its questions, and remembers which are done."""

import re

import pytest
from playwright.sync_api import expect

from edgewise.parsers import registry
from tests.browser.fit import LAPTOP, PHONE, faults_on_laptop_and_phone
from tools.lessons import lessons

LESSONS = {lesson["id"]: lesson for lesson in lessons()}
CKY = LESSONS["cky"]
PASSAGES = [passage for lesson in LESSONS.values() for passage in lesson["passages"]]
KIND_KEYS = ["view", "code", "treebank.tab", "treebank.collins-view", "workspace"]
BLOCK_STORAGE = """for (const name of ["localStorage", "indexedDB"])
  Object.defineProperty(window, name, { get() { throw new Error("Blocked"); } });"""
# Faster than Playwright's click, which scrolls to the link and waits for it to stand still.
FOLLOW = """(at) => document.querySelectorAll(".passage")[at].querySelector("a").click()"""


def start(app, lesson=CKY):
    app.page.emulate_media(reduced_motion="reduce")
    app.page.goto(app.url + lesson["link"])
    expect(app.page.get_by_role("heading", name=lesson["title"])).to_be_visible()
    return app.settle()


def marked(app):
    return app.page.locator(".passage[aria-current=step]")


def follow(app, text):
    app.region("Lesson").get_by_role("link", name=text).click()
    return app.settle()


def question(app, text):
    return app.region("Lesson").get_by_role("group", name=text)


def answer(asked, text):
    asked.get_by_role("textbox").fill(text)
    asked.get_by_role("textbox").press("Enter")


def scroll_to(app, text):
    app.page.locator(".passage", has_text=text).evaluate("(passage) => passage.scrollIntoView()")


def kind_of(state):
    family = registry.named(state.get("algorithm", "earley")).trace
    return "view" not in state and family, *map(state.get, KIND_KEYS)


@pytest.mark.parametrize("name", LESSONS)
def test_every_link_of_a_lesson_shows_what_it_says_and_each_kind_of_figure_fits(app, name):
    """The tour fits each example. Here the last figure of each kind must fit beside a lesson."""
    fitted = {kind_of(it["state"]): it for it in PASSAGES if it["shows"]}.values()
    app.page.set_viewport_size(LAPTOP)
    page = start(app, LESSONS[name]).page
    stage, faults = page.locator(".workspace > .split-second"), {}
    for at, passage in enumerate(LESSONS[name]["passages"]):
        if not passage["shows"]:
            continue
        page.evaluate(FOLLOW, at)
        phrases = "".join(f"(?=.*{re.escape(phrase)})" for phrase in passage["shows"])
        expect(stage, passage["text"][:60]).to_have_text(re.compile(f"^{phrases}", re.DOTALL))
        if passage in fitted:
            # On a phone, the code takes the place of the figure's words.
            state = {} if "code" in passage["state"] else passage["state"]
            faults[at + 1] = faults_on_laptop_and_phone(app, state)
    assert {number: found for number, found in faults.items() if found} == {}


def test_the_menu_fetches_the_lessons_and_leads_to_the_first_and_that_to_the_next(app):
    fetched = """() => performance.getEntriesByType("resource")
      .some(({ name }) => /lessons|Reader/.test(name))"""
    assert not app.open().page.evaluate(fetched)
    first, second, *_ = LESSONS.values()
    app.press("Learn").page.get_by_role("link", name=first["title"]).click()
    follow(app, "Next:")
    expect(app.region("Lesson").get_by_role("heading", level=3)).to_have_text(second["title"])
    assert app.page.evaluate(fetched)


def test_next_and_previous_move_the_mark_and_the_figure(app):
    start(app).press("Next passage")
    expect(marked(app)).to_contain_text("Number the gaps")
    expect(app.slider).to_have_value("9")
    app.press("Previous passage")
    expect(app.slider).to_have_value("0")


def test_scrolling_the_text_moves_the_figure(app):
    scroll_to(start(app), "The split at 5")
    expect(app.slider).to_have_value(re.compile("34|39"))  # That passage, or the one under it.
    expect(marked(app)).to_be_in_viewport()


def test_a_link_leaves_the_text_where_it_is(app):
    link = start(app).region("Lesson").get_by_role("link", name="It is replaced")
    link.scroll_into_view_if_needed()
    before = link.bounding_box()
    follow(app, "It is replaced")
    expect(marked(app)).to_contain_text("unit rule")
    assert link.bounding_box() == before


def test_reading_adds_nothing_to_history_or_my_work_and_a_reload_keeps_the_place(app):
    length = start(app).page.evaluate("history.length")
    follow(app, "is an S").press("Forward").press("Next passage")
    follow(app, "makes a VP again").page.reload()
    expect(marked(app)).to_contain_text("The split at 5")
    expect(marked(app)).to_be_in_viewport()
    expect(app.slider).to_have_value("34")
    assert app.page.evaluate("history.length") == length
    expect(app.my_work()).to_have_count(0)
    expect(app.page.get_by_text("Opened, not edited")).to_contain_text(re.compile(r"\b1\b"))


def test_the_readers_own_sentence_is_never_replaced(app):
    start(app).sentence.fill("the box opened the kids")
    scroll_to(app, "The split at 5")
    expect(app.button("Back to the lesson")).to_be_visible()
    app.press("Next passage")
    expect(app.sentence).to_have_value(CKY["passages"][0]["state"]["sentence"])
    app.page.go_back()
    expect(app.sentence).to_have_value("the box opened the kids")
    expect(app.my_work()).to_have_count(1)


def test_returning_to_ones_own_work_closes_the_lesson(app):
    app.open().sentence.fill("my own sentence")
    app.press("Learn").page.get_by_role("link", name=CKY["title"]).click()
    app.press("Next passage").my_work().get_by_role("button", name="my own sentence").click()
    expect(app.sentence).to_have_value("my own sentence")
    expect(app.region("Lesson")).to_have_count(0)


def test_a_released_link_keeps_its_own_figure(app):
    app.open(CKY["passages"][0]["state"], step="34")
    expect(app.page.get_by_role("heading", name=CKY["title"])).to_be_visible()
    expect(app.slider).to_have_value("34")


def test_a_wrong_answer_gets_its_reason_and_the_lesson_stays_accessible(app):
    typed, chosen = question(start(app), "how many splits"), question(app, "Which rule")
    answer(typed, "5")
    expect(typed.get_by_role("status")).to_contain_text("Not yet. It has five words")
    app.page.keyboard.type("9")
    expect(typed.get_by_role("textbox")).to_have_value("9")
    typed.get_by_role("button", name="Show").click()
    expect(typed.get_by_role("textbox")).to_have_value("4")
    chosen.get_by_role("radio").first.check()
    expect(chosen.get_by_role("status")).to_contain_text("That is a unit rule")
    expect(chosen.get_by_role("status")).to_be_in_viewport(ratio=1)
    assert app.settle().violations() == []


def test_right_answers_mark_a_lesson_done_in_every_tab_until_that_is_undone(visitor):
    app = start(visitor().without_python())
    answer(question(app, "how many splits"), "four")
    answer(question(app, "which category"), "np")
    switch = app.page.get_by_label("This lesson is done")
    expect(switch).not_to_be_checked()
    question(app, "Which rule").get_by_role("radio", name="NP → NP PP").check()
    expect(switch).to_be_checked()
    other = app.new_tab().open().press("Learn")
    tick = other.page.get_by_role("checkbox", name=f"Done: {CKY['title']}")
    expect(tick).to_be_checked()
    tick.uncheck()
    expect(switch).not_to_be_checked()


def test_with_storage_blocked_a_lesson_can_be_read_and_done(visitor):
    app = visitor().without_python()
    app.page.add_init_script(BLOCK_STORAGE)
    start(app).page.get_by_label("This lesson is done").check()
    expect(app.press("Learn").page.get_by_text("1 of 14 done")).to_be_visible()
    follow(app.press("Learn"), "is an S").page.reload()
    expect(marked(app)).to_contain_text("is an S")


def test_a_phone_has_the_passage_and_the_figure_in_sight(app):
    app.page.set_viewport_size(PHONE)
    follow(start(app), "makes a VP again").press("Next passage")
    expect(marked(app)).to_be_in_viewport(ratio=0.99)
    expect(app.page.locator("[data-figure]").first).to_be_in_viewport(ratio=0.99)

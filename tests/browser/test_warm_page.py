"""Tests that share the warm page share nothing but its Python."""

import pytest
from playwright.sync_api import expect


def test_after_a_reset_nothing_is_left_of_what_was_done(app, warm_page):
    page = app.open().page
    app.sentence.fill("they can")
    page.get_by_label("Speed").select_option("16")
    app.press("Display and shortcuts").choose("Projector")
    expect(app.my_work()).to_have_count(1)
    page.set_viewport_size({"width": 390, "height": 844})
    page.emulate_media(color_scheme="dark")
    page.route("**/app.js", lambda route: route.abort())

    warm_page().reset()
    expect(app.open().sentence).to_have_value("they can fish")
    expect(page.get_by_label("Speed")).to_have_value("1")
    expect(page.locator("html")).to_have_attribute("data-display", "normal")
    expect(page.locator("html")).to_have_attribute("data-scheme", "light")
    expect(app.my_work()).to_have_count(0)
    assert page.evaluate("innerWidth") == 1440


def test_a_test_that_needs_no_python_leaves_the_next_one_waiting_for_its_answers(app, warm_page):
    app.without_python().open()

    warm_page().reset()
    body = app.open().page.locator("body")
    body.evaluate("(it) => { it.ariaBusy = true; setTimeout(() => (it.ariaBusy = false), 1000); }")
    assert app.settle().page.evaluate("document.body.ariaBusy") == "false"


def test_what_a_reset_cannot_undo_is_refused(app):
    page = app.page
    for lasting in page.add_init_script, page.context.add_init_script, page.clock.install:
        with pytest.raises(AssertionError, match="Take a visitor"):
            lasting()


def test_the_same_python_answers_after_a_reset_that_finds_it_at_work(app, warm_page):
    app.open(grammar="S -> S S | S S S | 'a'", sentence="a").sentence.fill("a " * 900)
    expect(app.button("Stop")).to_be_visible()
    [worker] = app.page.opener().workers

    warm_page().reset()
    expect(app.open(grammar="S -> S S | 'a'", sentence="a a a").count).to_have_text("2 parses")
    assert (app.page.opener().workers, app.page.workers) == ([worker], [])

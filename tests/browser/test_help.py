"""The manual, inside the page."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Playground, serving
from tools.setup import DIST

OWLS = {"grammar": "S -> 'owls' 'hoot'", "sentence": "owls hoot"}
PHONE = {"width": 390, "height": 844}


def manual(app):
    return app.page.get_by_role("dialog", name="Help")


def heading(app, name):
    return manual(app).get_by_role("heading", name=name, exact=True)


def follow(app, name):
    manual(app).get_by_role("link", name=name, exact=True).first.click()


def open_help(app):
    app.without_python().open(OWLS).button("Help").click()
    expect(heading(app, "For students")).to_be_focused()
    return app


def test_the_manual_is_downloaded_only_when_opened(app):
    asked = []
    app.page.on("request", lambda request: asked.append(request.url.lower()))
    app.open()
    assert not [url for url in asked if "/manual" in url]
    app.button("Help").click()
    expect(heading(app, "For students")).to_be_visible()
    assert len([url for url in asked if "/manual" in url]) == 2


def test_reading_changes_neither_the_link_nor_the_history(app):
    whereabouts = "[location.href, history.length, history.state]"
    before = open_help(app).page.evaluate(whereabouts)
    follow(app, "a list of tests")
    expect(heading(app, "Tests")).to_be_in_viewport()
    assert app.page.evaluate(whereabouts) == before


def test_keys_scroll_the_manual_and_leave_the_player_alone(app):
    app.open(OWLS, step=2).button("Help on grammar notation").click()
    expect(heading(app, "Grammar notation")).to_be_focused()
    app.page.keyboard.press("End")
    expect(heading(app, "In the editor")).to_be_in_viewport()
    app.page.keyboard.press("Escape")
    expect(app.slider).to_have_value("2")


def test_back_returns_to_the_page_before(app):
    follow(open_help(app), "For teachers")
    app.button("Back in Help").click()
    expect(heading(app, "For students")).to_be_visible()


def test_help_opens_again_where_it_was_left(app):
    follow(open_help(app), "Grammar notation")
    follow(app, "Weights")
    app.button("Close").click()
    app.button("Help").click()
    expect(heading(app, "Weights")).to_be_in_viewport()


def test_help_from_a_menu_gives_the_focus_back_to_its_button(app):
    app.open().work_menu.click()
    app.button("Help on saved work").click()
    expect(heading(app, "Saved work")).to_be_focused()
    app.page.keyboard.press("Escape")
    expect(app.work_menu).to_be_focused()


def test_a_help_link_works_in_an_embed(app):
    app.page.goto(f"{app.url}#v=1&workspace=treebank&embed=1")
    app.button("Help on treebank files").click()
    expect(heading(app, "Reading trees")).to_be_focused()


def test_help_works_offline(browser, url):
    with serving(DIST) as root:
        app = Playground(browser, root, service_workers="allow").open()
        expect(app.page.locator("body")).to_have_attribute("data-offline", "ready")
    app.page.reload()
    app.button("Help").click()
    expect(heading(app, "For students")).to_be_visible()
    app.page.context.close()


def test_on_a_phone_the_header_keeps_to_one_row(visitor):
    app = visitor(viewport=PHONE, has_touch=True).without_python().open()
    assert app.page.get_by_role("banner").bounding_box()["height"] < 60


def test_on_a_phone_only_tables_scroll_sideways(visitor):
    app = open_help(visitor(viewport=PHONE))
    app.button("Contents").click()
    follow(app, "Figures")
    text = manual(app).get_by_role("region", name="Figures")
    too_wide = "(box) => box.scrollWidth > box.clientWidth"
    assert text.locator("div").first.evaluate(too_wide)
    assert not text.evaluate(too_wide)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_manual_is_accessible(visitor, scheme):
    app = open_help(visitor(color_scheme=scheme))
    follow(app, "Python")
    assert app.violations() == []

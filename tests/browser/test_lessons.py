"""Holds the lessons' links and figures to what the core computes."""

import re
from html import unescape
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from tests.browser.fit import faults_in_three_windows
from tools.lessons import lessons

NUMBER = re.compile(r"(?<![A-Za-z\d])\d+(?:[.,]\d+)*")


def test_every_figure_in_a_lesson_is_one_that_a_link_beside_it_checks():
    for lesson in lessons():
        for paragraph in re.findall(r"<p>(.*?)</p>", lesson["html"], re.DOTALL):
            checks = re.findall(r'data-shows="([^"]+)"', paragraph)
            assert len(checks) == paragraph.count("<a ")
            stated = NUMBER.findall(unescape(re.sub(r"<[^>]*>", "", paragraph)))
            assert set(stated) <= set(NUMBER.findall(" ".join(checks))), paragraph


@pytest.mark.parametrize("lesson", lessons(), ids=lambda lesson: lesson["title"])
def test_every_link_of_a_lesson_shows_what_it_says_and_fits_three_windows(app, lesson):
    app.page.goto(app.url + lesson["link"])
    stage = app.settle().page.locator(".workspace > .split-second")
    links = app.region("Lesson").locator("a[data-shows]")
    expect(links).to_have_count(lesson["html"].count("data-shows"))
    faults = {}
    for link in links.all():
        link.click()
        expect(link).to_have_attribute("aria-current", "true")
        app.settle()
        for phrase in link.get_attribute("data-shows").split(";"):
            expect(stage, link.text_content()).to_contain_text(phrase)
        state = dict(parse_qsl(link.get_attribute("href")))
        faults[link.text_content()] = faults_in_three_windows(app, state)
    assert {text: found for text, found in faults.items() if found} == {}


def test_the_menu_leads_to_the_first_lesson_and_each_to_the_next(visitor):
    app = visitor().without_python().open().press("Learn")
    app.page.get_by_role("link", name=lessons()[0]["title"]).click()
    for number, lesson in enumerate(lessons()):
        if number:
            app.region("Lesson").get_by_role("link", name="Next:").click()
        expect(app.region("Lesson").get_by_role("heading")).to_have_text(lesson["title"])


def test_a_lesson_is_accessible(app):
    app.page.goto(app.url + lessons()[-1]["link"])
    app.region("Lesson").locator("a[data-shows]").last.click()
    assert app.settle().violations() == []


def test_returning_to_ones_own_work_closes_the_lesson(app):
    app.open().sentence.fill("my own sentence")
    app.press("Learn").page.get_by_role("link", name=lessons()[0]["title"]).click()
    app.region("Lesson").locator("a[data-shows]").first.click()
    app.settle().my_work().get_by_role("button", name="my own sentence").click()
    expect(app.sentence).to_have_value("my own sentence")
    expect(app.region("Lesson")).to_have_count(0)

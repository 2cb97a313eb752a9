"""Browser tests drive the built site, with real Pyodide, in Chromium."""

from functools import cache

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Playground, chromium, serving
from tests.browser.warm_page import WarmHandler, WarmPage
from tools import browsers, site
from tools.setup import DIST

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def url():
    with serving(site.build(DIST)) as address:
        yield address


@pytest.fixture(scope="session")
def browser():
    with chromium(path=browsers.headless_shell()) as launched:
        yield launched


@pytest.fixture
def visitor(browser, url):
    """Makes a Playground with storage of its own. Keywords go to Playwright's `new_context`."""
    made = []

    def make(**options):
        made.append(Playground(browser, url, **options))
        return made[-1]

    yield make
    for playground in made:
        playground.page.context.close()
    assert [error for playground in made for error in playground.errors] == []


@pytest.fixture(scope="session")
def warm_page(browser):
    """Gives this process's one WarmPage, which is made when first wanted."""
    with serving(site.build(DIST), WarmHandler) as address:
        yield cache(lambda: WarmPage(browser, address))


@pytest.fixture
def app(warm_page, request):
    """A blank page with nothing stored, for which Python is running already.

    A test of how Python starts, or one that adds an init script or a clock, needs a `visitor`.
    """
    warm, failures = warm_page(), request.session.testsfailed
    yield warm.app
    reusable = False
    try:
        if request.session.testsfailed == failures:
            warm.reset()
            reusable = not warm.app.errors
    finally:
        if not reusable:
            warm_page.cache_clear()
            warm.close()
    assert warm.app.errors == []

"""Browser tests drive the built site, with real Pyodide, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Playground, chromium, serving
from tools import site
from tools.setup import DIST

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def url():
    with serving(site.build(DIST)) as address:
        yield address


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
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


@pytest.fixture
def app(visitor):
    return visitor()

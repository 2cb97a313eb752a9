"""The page that tests share, so that Python starts once in each test process.

Edgewise remembers some things until it is loaded again, such as the speed of playback. So each test
loads it afresh, from the cache, and borrows Python from a second page that stays (warm_page.js).
"""

from http.server import SimpleHTTPRequestHandler
from pathlib import Path

from edgewise.cli.server import SiteHandler
from tests.browser.driver import WINDOW, Playground

BLANK = b'<!doctype html><link rel="icon" href="data:,">'
CLEAR_STORAGE = """async () => {
  localStorage.clear();
  sessionStorage.clear();
  for (const { name } of await indexedDB.databases())
    await new Promise((done) => (indexedDB.deleteDatabase(name).onsuccess = done));
}"""


class WarmHandler(SiteHandler):
    """Lets the browser keep the site's files, and has an empty page at /blank."""

    def do_GET(self):
        if self.path != "/blank":
            super().do_GET()
            return
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.send_header("Content-Length", str(len(BLANK)))
        self.end_headers()
        self.wfile.write(BLANK)

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=3600")
        SimpleHTTPRequestHandler.end_headers(self)


def _refuse(*_, **__):
    raise AssertionError("This cannot be undone, so it would reach later tests. Take a visitor().")


class WarmPlayground(Playground):
    def without_python(self):
        """Python is running already, and later tests must still wait for its answers."""
        return self


class WarmPage:
    def __init__(self, browser, url):
        owner = WarmPlayground(browser, url)
        self._context = owner.page.context
        self._context.add_init_script(path=Path(__file__).with_name("warm_page.js"))
        owner.page.goto(f"{url}blank")
        with owner.page.expect_popup() as popup:
            owner.page.evaluate("void open('blank')")
        popup.value.wait_for_url(f"{url}blank")
        self.app = owner.new_tab(popup.value)
        self._context.add_init_script = self.app.page.add_init_script = _refuse
        self._context.clock.install = _refuse

    def reset(self):
        """Leave the page blank, with nothing stored."""
        page = self.app.page
        for other in self._context.pages:
            if other not in (page, page.opener()):
                other.close()
        self._context.unroute_all()
        page.unroute_all()
        page.goto(f"{self.app.url}blank")
        page.evaluate(CLEAR_STORAGE)
        page.emulate_media(media="null", color_scheme="light", reduced_motion="no-preference")
        if page.viewport_size != WINDOW:
            page.set_viewport_size(WINDOW)
        page.mouse.move(0, 0)

    def close(self):
        self._context.close()

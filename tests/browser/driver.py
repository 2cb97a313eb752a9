"""The page, as tests use it."""

import re
from base64 import b64encode
from contextlib import contextmanager
from copy import copy
from functools import partial
from threading import Thread
from urllib.parse import urlencode

from playwright.sync_api import expect, sync_playwright

from edgewise.cli.server import SiteHandler, make_server
from tools import browsers
from tools.examples import examples
from tools.setup import WEB

WINDOW = {"width": 1440, "height": 900}
# The first four halve the cost of a new visitor or page. The rest are from Playwright's own list,
# which this one replaces.
FEATURES_OFF = """
    WebUIOmniboxPopup WebUIOmniboxAimPopup SpareRendererForSitePerProcess RenderDocument
    AimEnabled AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades
    LensOverlay MediaRouter NetworkTimeServiceQuerying OptimizationHints PaintHolding
    PreconnectToSearch ThirdPartyStoragePartitioning
"""
# Quiet for three frames running: each answer can set off another call, and so can the effects
# that follow a frame. Frames are dear, so none is asked for while the page is busy.
SETTLED = """() => new Promise((done) => {
  let quiet = 0;
  const look = () => {
    const { engine, busy } = document.body.dataset;
    const waiting = document.querySelector("[aria-busy=true]");
    quiet = engine === "ready" && busy === "false" && !waiting ? quiet + 1 : -1;
    if (quiet >= 3) done(true);
    else if (quiet < 0) setTimeout(look, 15);
    else requestAnimationFrame(() => setTimeout(look));
  };
  look();
})"""
DROP = """(pane, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, data] of files)
    dataTransfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
  pane.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@contextmanager
def serving(folder, handler=SiteHandler):
    with make_server(folder, 0) as server:
        server.RequestHandlerClass = partial(handler, directory=str(folder))
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@contextmanager
def chromium(*args, path=None):
    path = path or browsers.chromium()
    with sync_playwright() as playwright:
        features = ",".join(FEATURES_OFF.split())
        flags = ["--disable-gpu", "--disable-quic", f"--disable-features={features}", *args]
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()


def example(name):
    """The link keys of an example in static/examples."""
    return next(found["state"] for found in examples() if found["id"] == name)


class Playground:
    """One visitor. Script errors, console errors and requests to other origins go in `errors`."""

    def __init__(self, browser, url, **options):
        defaults = {"viewport": WINDOW, "service_workers": "block"}
        context = browser.new_context(**defaults | options)
        context.set_default_timeout(60_000)
        self.url = url
        self.errors = []
        self._python = True
        context.on("request", self._check_origin)
        self._attach(context.new_page())

    def without_python(self):
        """Saving and links need no Python, and tabs open far sooner if it never starts."""
        self._python = False
        idle = {"content_type": "text/javascript", "body": ""}
        self.page.context.route("**/worker.js", lambda route: route.fulfill(**idle))
        return self

    def new_tab(self, page=None):
        """Another tab of the same visitor's: this one, or else a blank one."""
        other = copy(self)
        other._attach(page or self.page.context.new_page())
        return other

    def _attach(self, page):
        self.page = page
        page.on("pageerror", lambda error: self.errors.append(error.stack or str(error)))
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))
        self.count = page.get_by_test_id("parse-count")
        self.work_menu = page.get_by_role("button", name=re.compile("^My work"))
        self.narration = page.get_by_test_id("narration")
        self.lit_rule = page.locator(".rule-card [aria-current=true]")
        self.slider = page.get_by_role("slider", name="Step")
        self.sentence = page.get_by_role("textbox", name="Sentence", exact=True)
        self.editor = page.get_by_role("textbox", name="Grammar", exact=True)

    def _check_origin(self, request):
        if request.url.startswith("http") and not request.url.startswith("http://127.0.0.1:"):
            self.errors.append(f"a request to {request.url}")

    def open(self, state=None, **keys):
        """Follow a plain link with these keys, or none. Python starts only the first time."""
        state = {**(state or {}), **keys}
        self.page.goto(self.url + (f"#{urlencode({'v': 1, **state})}" if state else ""))
        return self.settle()

    def settle(self):
        """Wait until Python has answered everything, and the answers are drawn."""
        if not self._python:
            self.page.wait_for_function("() => history.state && document.querySelector('.app')")
            return self
        self.page.wait_for_function(SETTLED)
        return self

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def region(self, name):
        return self.page.get_by_role("region", name=name, exact=True)

    def choose(self, name):
        """Check a radio button."""
        self.page.get_by_role("radio", name=name).check()
        return self.settle()

    def press(self, name):
        """Click a button, and wait for what comes of it."""
        self.button(name).click()
        return self.settle()

    def tab(self, name, view=None):
        """Open a tab, and perhaps one of its views."""
        self.page.get_by_role("tab", name=name).first.click()
        return self.choose(view) if view else self.settle()

    def panel(self, name):
        """Open a tab under the editor, unfolding them if need be."""
        if (folded := self.page.locator(".panels-line")).count():
            folded.click()
        return self.tab(name)

    @contextmanager
    def options(self):
        """The open menu of options."""
        self.button("Options").click()
        yield self.page.locator(".options-menu")
        if self.button("Options").get_attribute("aria-expanded") == "true":
            self.button("Options").click()
        self.settle()

    def option(self, name):
        """Click a button, switch or choice in the menu of options."""
        with self.options() as menu:
            menu.get_by_role("button", name=name).or_(menu.get_by_label(name, exact=True)).click()
        return self

    def type_grammar(self, text, editor="Grammar"):
        self.page.get_by_role("textbox", name=editor, exact=True).click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)
        return self.settle()

    def drop(self, files, on=None):
        """Drop (name, bytes) files, by default on the grammar."""
        target = on or self.page.get_by_role("region", name="Grammar editor")
        target.evaluate(DROP, [(name, b64encode(data).decode()) for name, data in files])

    def open_file(self, button, name, data):
        """Give a file to the chooser that a button opens."""
        with self.page.expect_file_chooser() as chooser:
            self.button(button).click()
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})

    def open_example(self, title):
        self.button("Examples").click()
        self.page.locator(".example-list").get_by_role("button", name=title).first.click()
        return self

    def my_work(self, search=""):
        """Open the menu, perhaps search, and give the rows of the user's documents."""
        if self.work_menu.get_attribute("aria-expanded") == "false":
            self.work_menu.click()
        self.page.get_by_role("searchbox", name="Search my work").fill(search)
        expect(self.page.locator(".documents")).to_have_attribute("aria-busy", "false")
        return self.page.get_by_role("list", name="Documents").get_by_role("listitem")

    def go_to_step(self, step):
        self.slider.fill(str(step))
        return self.settle()

    def share(self):
        """The link that the Share button gives."""
        self.button("Share").click()
        link = self.page.get_by_role("textbox", name="Link").input_value()
        self.button("Close").click()
        expect(self.page.get_by_role("dialog")).to_have_count(0)
        return link

    def export(self, name):
        """The bytes of an entry of the Export menu, such as "Tree as SVG"."""
        self.button("Export").click()
        return self.download(name)

    def download(self, name):
        """The bytes of the file that a button saves."""
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=name).first.click()
        return download.value.path().read_bytes()

    def choose_slides(self, kind, first, last):
        """Open the dialog for slides, choose a format and a range of steps, and give the dialog."""
        self.button("Export").click()
        self.page.get_by_role("button", name="Steps as slides").click()
        dialog = self.page.get_by_role("dialog")
        dialog.get_by_role("radio", name=kind).check()
        dialog.get_by_label("First step").fill(str(first))
        dialog.get_by_label("Last step").fill(str(last))
        return dialog

    def violations(self, *rules):
        """What axe-core finds wrong with the page as it stands, by these rules or else by all."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate((WEB / "node_modules/axe-core/axe.min.js").read_text("utf-8"))
        options = {"resultTypes": ["violations"], "preload": False}
        only = {"runOnly": list(rules)} if rules else {}
        found = self.page.evaluate("(options) => axe.run(options)", options | only)
        return [
            f"{rule['id']}: {node['html'][:160]} ({node.get('failureSummary', '')[:240]})"
            for rule in found["violations"]
            for node in rule["nodes"][:3]
        ]

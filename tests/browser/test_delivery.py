"""How the site reaches a visitor: start-up, failure, sub-paths, iframes, offline and updates."""

import gzip
import lzma
import shutil
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from edgewise.cli.server import SiteHandler
from tests.browser.driver import Playground, serving
from tools.setup import DIST

OWLS = {"v": 1, "grammar": "S -> 'owls' 'hoot'", "sentence": "owls hoot"}
BLOCK_STORAGE = """
for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"])
  Object.defineProperty(window, name, { get() { throw new DOMException("no", "SecurityError"); } });
"""
SIGN_IN = {"content_type": "text/html", "body": "<h1>Sign in</h1>"}
SPOIL_CACHES = """async () => {
  for (const name of await caches.keys()) {
    const cache = await caches.open(name);
    for (const request of await cache.keys()) await cache.put(request, new Response("Sign in"));
  }
}"""
# It does what the last release's does once it has kept a sign-in page.
TRUSTING_WORKER = """
addEventListener("fetch", (event) => {
  if (event.request.url.endsWith(".wasm")) event.respondWith(new Response("Sign in"));
});"""

# The page waits twelve seconds before it calls a download stalled.
IMPATIENT = """{
  const plain = setTimeout;
  window.setTimeout = (run, ms, ...rest) => plain(run, ms === 12_000 ? 1000 : ms, ...rest);
}"""


@pytest.fixture
def app(visitor):
    """These tests are of how Python starts, so each has its own."""
    return visitor()


@pytest.fixture
def cut_off(app):
    """A first visit, on which Python cannot be downloaded."""
    app.page.context.route("**/*.wasm", lambda route: route.abort())
    app.page.goto(app.url)
    expect(app.page.get_by_role("alert")).to_contain_text(
        "pyodide.asm.wasm could not be downloaded: the connection failed"
    )
    yield app
    app.errors[:] = [e for e in app.errors if "fetch" not in e and "ERR_FAILED" not in e]


def gzipped_size(files):
    return sum(len(gzip.compress(file.read_bytes(), 6)) for file in files)


def test_the_opening_example_plays_without_python(cut_off):
    expect(cut_off.count).to_contain_text("parse")
    expect(cut_off.page.locator(".scene")).to_have_attribute("data-state", "fresh")
    last = cut_off.narration.text_content()
    cut_off.button("Back").click()
    expect(cut_off.narration).not_to_have_text(last)


def test_a_failed_download_can_be_retried(cut_off):
    cut_off.page.context.unroute("**/*.wasm")
    cut_off.button("Retry").click()
    expect(cut_off.page.locator("body")).to_have_attribute("data-engine", "ready")
    cut_off.sentence.fill("")
    expect(cut_off.count).to_have_text("0 parses")


def test_a_site_whose_builder_had_no_xz_starts(visitor):
    core = gzip.compress(lzma.decompress(next(DIST.rglob("core.bin")).read_bytes()), 1)
    app = visitor()
    app.page.context.route("**/core.bin", lambda route: route.fulfill(body=core))
    expect(app.open(grammar="S -> a", sentence="a").count).to_have_text("1 parse")


def test_the_first_picture_takes_at_most_300_kb(app):
    asked = []
    app.page.context.on("request", lambda request: asked.append(request.url.removeprefix(app.url)))
    app.without_python().open()
    expect(app.page.locator(".scene")).to_have_attribute("data-state", "fresh")
    app.button("Back").click()
    assert gzipped_size({DIST / (path or "index.html") for path in asked}) <= 300_000


def test_the_whole_site_takes_at_most_6_mb(url):
    assert gzipped_size(file for file in DIST.rglob("*") if file.is_file()) <= 6_000_000


@pytest.mark.parametrize(
    ("name", "answer", "cause"),
    [
        ("core.bin", {"status": 404}, "could not be downloaded: the host answered 404"),
        ("stdlib.bin", {"body": "Sign in"}, "could not be used"),
        ("core.bin", {"body": lzma.compress(bytes(9999))[:-20]}, "could not be used"),
        ("pyodide.asm.wasm", {"body": "Sign in"}, "could not be used"),
        ("pyodide.js", SIGN_IN, "could not be downloaded: the host sent a web page"),
        ("pyodide.asm.js", {"status": 503}, "could not be downloaded: the host answered 503"),
        ("worker.js", SIGN_IN, "could not be downloaded: the host sent a web page"),
    ],
)
def test_a_failure_names_the_file_and_the_cause(app, name, answer, cause):
    app.page.context.route(f"**/{name}", lambda route: route.fulfill(**answer))
    app.page.goto(app.url)
    expect(app.page.get_by_role("alert")).to_contain_text(f"{name} {cause}")
    app.errors.clear()


def test_a_stalled_download_can_be_retried(app):
    app.page.add_init_script(IMPATIENT)
    app.page.context.route("**/stdlib.bin", lambda route: None)
    app.page.goto(f"{app.url}#{urlencode(OWLS)}")
    expect(app.page.get_by_text("The download of stdlib.bin has stalled")).to_be_visible()
    app.button("Retry").click()
    expect(app.count).to_have_text("1 parse")


def test_a_sign_in_page_never_stays_in_the_offline_copy(visitor, monkeypatch):
    plain, asked = SiteHandler.do_GET, []

    def do_get(handler):
        if handler.path.endswith(".wasm"):
            asked.append(handler.path)
            if len(asked) == 2:  # The first is the page's, and this is the service worker's.
                handler.path = "/index.html"
                del handler.headers["If-Modified-Since"]
        plain(handler)

    monkeypatch.setattr(SiteHandler, "do_GET", do_get)
    app = visitor(service_workers="allow").open()
    expect(app.page.locator("body")).to_have_attribute("data-offline", "ready")
    assert len(asked) == 3
    app.page.reload()
    expect(app.open(OWLS).count).to_have_text("1 parse")
    assert len(asked) == 3


def test_an_offline_copy_that_was_spoiled_later_is_mended_by_one_download(visitor, monkeypatch):
    app = visitor(service_workers="allow").open(OWLS)
    expect(app.page.locator("body")).to_have_attribute("data-offline", "ready")
    plain, asked = SiteHandler.do_GET, []

    def do_get(handler):
        asked.append(handler.path)
        plain(handler)

    monkeypatch.setattr(SiteHandler, "do_GET", do_get)
    app.page.evaluate(SPOIL_CACHES)
    app.page.reload()
    expect(app.settle().count).to_have_text("1 parse")
    app.page.reload()
    app.settle()
    assert len([path for path in asked if path.endswith(".wasm")]) == 1


def test_an_offline_copy_that_an_earlier_release_spoiled_is_bypassed(browser, url, tmp_path):
    shutil.copytree(DIST, tmp_path, dirs_exist_ok=True)
    (tmp_path / "service-worker.js").write_text(TRUSTING_WORKER)
    with serving(tmp_path) as root:
        app = Playground(browser, root, service_workers="allow").open(OWLS)
        expect(app.page.locator("body")).to_have_attribute("data-offline", "ready")
        app.page.reload()
        expect(app.count).to_have_text("1 parse")
        assert "afresh" in app.page.workers[0].url
        app.page.context.close()


def test_the_site_has_only_extensions_that_hosts_know(url):
    known = {".html", ".js", ".css", ".json", ".svg", ".txt", ".bin", ".wasm"}
    assert {file.suffix for file in DIST.rglob("*") if file.is_file()} <= known


def test_a_sandbox_that_allows_only_scripts_is_told_what_to_add(app, tmp_path):
    link = f"{app.url}#{urlencode(OWLS)}&embed=1"
    sandboxes = "allow-scripts", "allow-scripts allow-same-origin"
    frames = "".join(f'<iframe sandbox="{allowed}" src="{link}"></iframe>' for allowed in sandboxes)
    (tmp_path / "index.html").write_text(frames)
    with serving(tmp_path) as host:
        app.page.goto(host)
        bare, mended = (app.page.locator("iframe").nth(at).content_frame for at in (0, 1))
        expect(mended.get_by_test_id("parse-count")).to_have_text("1 parse")
        expect(bare.get_by_text("allow-same-origin")).to_be_visible()
    app.errors.clear()


def test_an_unsupported_browser_is_told(app):
    app.page.add_init_script("delete window.WebAssembly")
    app.page.goto(app.url)
    expect(app.page.get_by_text("It needs JavaScript, WebAssembly")).to_be_visible()


def test_under_a_sub_path_the_site_works_offline_and_takes_a_new_release(browser, url, tmp_path):
    site = tmp_path / "course" / "week 3"
    shutil.copytree(DIST, site)
    with serving(tmp_path) as root:
        app = Playground(browser, f"{root}course/week%203/", service_workers="allow").open()
        expect(app.page.locator("body")).to_have_attribute("data-offline", "ready")

        old = next(site.glob("release-*"))
        old.rename(site / "release-next")
        for name in "index.html", "service-worker.js":
            text = (site / name).read_text("utf-8").replace(old.name, "release-next")
            (site / name).write_text(text, "utf-8")
        asked = []
        app.page.on("request", lambda request: asked.append(request.url))
        app.page.reload()
        app.settle()
        assert [path for path in asked if "release-next" in path]
        assert not [path for path in asked if old.name in path]
        app.page.evaluate(
            """async () => {
              const registration = await navigator.serviceWorker.ready;
              await registration.update();
              while (registration.installing || registration.waiting)
                await new Promise((wake) => setTimeout(wake, 50));
            }"""
        )

    app.page.reload()  # The server is gone.
    app.open(OWLS)
    expect(app.count).to_have_text("1 parse")
    expect(app.page.locator("script")).to_have_attribute("src", "release-next/app.js")
    app.button("Treebank").click()
    expect(app.settle().page.get_by_role("main")).to_contain_text("200 trees")
    app.page.context.close()


def test_an_embedded_page_works_where_storage_is_blocked(app, visitor, tmp_path):
    teacher = visitor().without_python().open(OWLS).press("Share")
    snippet = teacher.page.get_by_role("textbox", name="Embed in a page").input_value()
    (tmp_path / "index.html").write_text(f'<link rel="icon" href="data:,">{snippet}')
    app.page.context.add_init_script(BLOCK_STORAGE)
    with serving(tmp_path) as host:
        app.page.goto(host)
        frame = app.page.frame_locator("iframe")
        expect(frame.get_by_test_id("parse-count")).to_have_text("1 parse")
        expect(frame.get_by_role("button", name="Share")).to_have_count(0)
        frame.get_by_role("textbox", name="Sentence").fill("owls")
        expect(frame.get_by_test_id("parse-count")).to_have_text("0 parses")


def test_where_storage_is_blocked_the_user_is_told_and_work_lasts_as_long_as_the_tab(app):
    app.without_python().page.add_init_script(BLOCK_STORAGE)
    app.open(OWLS).sentence.fill("hoot")
    expect(app.page.get_by_text("not letting Edgewise store your work")).to_be_visible()
    app.open_example("They can fish").my_work().get_by_role("button", name="hoot").click()
    expect(app.sentence).to_have_value("hoot")

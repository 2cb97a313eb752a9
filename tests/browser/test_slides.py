import io
import re
import struct
from base64 import b64encode
from xml.etree import ElementTree
from zipfile import ZipFile

from playwright.sync_api import expect

from tests.browser.driver import WINDOW, example
from tests.browser.fit import GRAMMAR, SENTENCES
from tools.setup import DIST

TABLE = example("cky-kids") | {"step": 2}
# Each frame's size, seconds, corner pixel and digest, as the browser plays it.
DECODE = """async (encoded) => {
  const data = Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0));
  const decoder = new ImageDecoder({ data, type: "image/gif" });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const frames = [];
  for (let frameIndex = 0; frameIndex < decoder.tracks[0].frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const size = [image.displayWidth, image.displayHeight];
    const canvas = new OffscreenCanvas(...size).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const pixels = canvas.getImageData(0, 0, ...size).data;
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-1", pixels)).join();
    frames.push({ size, seconds: image.duration / 1e6, corner: [...pixels.slice(0, 4)], digest });
    image.close();
  }
  return frames;
}"""


def unzipped(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def test_a_gif_has_a_different_frame_for_each_step(app):
    app.open(TABLE).choose_slides("GIF", 3, 6).get_by_label("Seconds a frame").fill("0.5")
    frames = app.page.evaluate(DECODE, b64encode(app.download("Download")).decode())
    assert len({frame.pop("digest") for frame in frames}) == 4
    assert frames == [{"size": frames[0]["size"], "seconds": 0.5, "corner": [255] * 4}] * 4


def test_png_frames_are_numbered_and_have_one_size(app):
    app.open(example("wasted-work")).choose_slides("PNG frames", 1, 3)
    frames = unzipped(app.download("Download"))
    assert [name[-8:] for name in frames] == ["-001.png", "-002.png", "-003.png"]
    assert len({struct.unpack(">II", png[16:24]) for png in frames.values()}) == 1
    assert len(set(frames.values())) == 3


def test_a_frame_has_its_steps_narration_and_the_player_is_put_back(app):
    narration = app.open(TABLE | {"step": 4}).narration.inner_text()
    app.go_to_step(2).choose_slides("SVG frames", 3, 4)
    before, after = (" ".join(texts(svg)) for svg in unzipped(app.download("Download")).values())
    ending = " ".join(narration.split()[-8:])
    assert (ending in before, ending in after) == (False, True)
    expect(app.slider).to_have_value("2")
    expect(app.page.get_by_role("dialog")).to_have_count(0)


def test_slides_are_the_same_from_a_smaller_window(app):
    app.open(grammar=GRAMMAR, sentence=SENTENCES[15], algorithm="earley")
    files = []
    for window in WINDOW, {"width": 1100, "height": 600}:
        app.page.set_viewport_size(window)
        app.settle().choose_slides("SVG frames", 200, 200)
        files.append(unzipped(app.download("Download")))
    assert files[0] == files[1]


def test_both_of_compares_charts_are_in_a_frame(app):
    state = example("bottom-up-or-top-down")
    app.open(state).choose_slides("SVG frames", 0, 0)
    (svg,) = unzipped(app.download("Download")).values()
    assert texts(svg).count(state["sentence"].split()[0]) == 2
    assert {"Bottom-up", "Top-down"} < set(texts(svg))


def test_no_frame_is_taken_before_python_has_answered(visitor):
    app, held = visitor(), []
    app.page.context.route("**/worker.js", lambda route: held.append(route))
    app.page.goto(app.url)
    app.sentence.fill("they fish")
    dialog = app.choose_slides("SVG frames", 0, 0)
    with app.page.expect_download() as download:
        app.button("Download").click()
        expect(dialog.get_by_role("progressbar")).to_be_visible()
        expect(app.page.locator("main")).to_have_attribute("inert", "")
        held[0].continue_()
    (svg,) = unzipped(download.value.path().read_bytes()).values()
    assert {"they", "can", "fish"} & set(texts(svg)) == {"they", "fish"}


def test_slides_are_light_unless_dark_ones_are_asked_for(visitor):
    app = visitor(color_scheme="dark").without_python().open()
    papers = []
    for dark in False, True:
        app.choose_slides("SVG frames", 1, 1).get_by_label("Dark background").set_checked(dark)
        (svg,) = unzipped(app.download("Download")).values()
        papers.append(ElementTree.fromstring(svg)[0].get("fill"))
        expect(app.page.locator("html")).to_have_attribute("data-scheme", "dark")
    assert papers == ["#FFFFFF", "#161A22"]


def test_stop_saves_nothing_and_puts_the_player_back(app):
    app.open(grammar="S -> S S | 'a'", sentence="a " * 12, algorithm="cky", step=7)
    saved = []
    app.page.once("download", lambda download: saved.append(download))
    dialog = app.choose_slides("GIF", 10, 290)
    app.button("Download").click()
    expect(dialog.get_by_role("progressbar")).not_to_have_attribute("value", "0")
    dialog.get_by_role("button", name="Stop").click()
    expect(app.button("Download")).to_be_visible()
    app.button("Close").click()
    expect(app.slider).to_have_value("7")
    app.sentence.click()
    assert saved == []


def test_a_range_that_cannot_be_exported_says_why(app):
    app.open(grammar="S -> S S | 'a'", sentence="a " * 14, algorithm="cky")
    dialog = app.choose_slides("GIF", 5, 9)
    assert app.violations() == []
    for last, reason in {4: "not come after", 400: "396 frames.*most 300", 9999: "ends at"}.items():
        dialog.get_by_label("Last step").fill(str(last))
        expect(dialog.get_by_role("alert")).to_contain_text(re.compile(reason))
        expect(app.button("Download")).to_be_disabled()


def test_the_steps_highlight_can_be_left_out_of_an_export_and_stays_on_the_page(app):
    app.open(example("they-can-fish"), step=20)
    lit = app.export("Chart as SVG")
    on_page = app.page.locator("[data-figure] .active").count()
    app.button("Export").click()
    app.page.get_by_label("Highlight the step").uncheck()
    plain = app.download("Chart as SVG")
    assert {"they", "can", "fish"} < set(texts(plain)) <= set(texts(lit))
    assert plain.count(b"stroke-width") < lit.count(b"stroke-width")
    assert app.page.locator("[data-figure] .active").count() == on_page > 0


def test_what_is_pointed_at_is_not_lit_in_an_export(app):
    untouched = app.open(example("old-men-and-women")).export("Tree as SVG")
    app.button("Export").click()
    app.page.locator(".tree-node").first.hover()
    expect(app.page.locator(".tree-node.pointed").first).to_be_visible()
    with app.page.expect_download() as download:
        app.button("Tree as SVG").press("Enter")
    assert download.value.path().read_bytes() == untouched


def test_the_first_page_loads_no_code_for_slides(url):
    page = (DIST / "index.html").read_text("utf-8")
    first = {DIST / path for path in re.findall(r'"(release-[^"]*\.js)"', page)}
    # The signatures of a GIF and of a zip's entry, and TikZ's environment.
    for mark in "GIF89a", "67324752", "tikzpicture":
        holders = {f for f in DIST.glob("release-*/*.js") if mark in f.read_text("utf-8")}
        assert first and holders and not holders & first, mark

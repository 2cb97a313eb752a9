"""Every example and view: it draws, it is accessible, it fits a phone, and text stays text."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example
from tests.browser.fit import faults_in_three_windows
from tools.examples import examples

WHITE = "rgb(255, 255, 255)"
MARKUP = '<img/src=x/onerror="hit()">'
FORMULA = "=HYPERLINK(1)"
LATEX = r"\input{x}%"
WORDS = [MARKUP, FORMULA, LATEX, "שלום猫"]
GRAMMAR = f"""
S -> <b>&amp;</b> @SUM [1.0]
<b>&amp;</b> -> '{MARKUP}' '{FORMULA}' [0.5] | '{MARKUP}' [0.5]
@SUM -> '{LATEX}' 'שלום猫' [0.5] | '{FORMULA}' @SUM [0.5]
"""
PLAIN = {"grammar": GRAMMAR, "sentence": " ".join(WORDS), "tests": " ".join(WORDS)}
LEXICON = f"{MARKUP}: S/NP\n{FORMULA}: NP/N\nשלום猫: N"
TREE = f"(S (<b>x</b> (@T {MARKUP.replace('()', '')})) (VP (V =1+1) (N {LATEX}) (N שלום猫)))\n"
HOSTILE = {
    "charts": [PLAIN, PLAIN | {"algorithm": "filtered-left-corner", "view": "corners"}],
    "others": [
        *(PLAIN | {"algorithm": name} for name in ("viterbi", "shift-reduce", "recursive-descent")),
        {"grammar": LEXICON, "sentence": f"{MARKUP} {FORMULA} שלום猫", "algorithm": "cky"},
        {"workspace": "chunk", "chunk.text": f"{MARKUP}/NN {FORMULA}/<b>x {LATEX}/NN"},
        dict.fromkeys(["grammar", "sentence", "algorithm", "start", "notation", "lesson"], MARKUP),
    ],
    "treebank": [{"workspace": "treebank", "treebank.trees": TREE * 6}],
}


def one_example_of_each_kind():
    """The first example of each workspace, view and kind of algorithm."""
    keys = ("workspace", "view", "panel", "compare", "treebank.tab", "treebank.collins-view")
    kinds = {}
    for found in examples():
        kinds.setdefault((found["group"], *map(found["state"].get, keys)), found["id"])
    return list(kinds.values())


@pytest.mark.parametrize("group", dict.fromkeys(found["group"] for found in examples()))
def test_every_example_draws_and_fits_three_windows(app, group):
    scene, faults = app.page.locator(".scene, .question").first, {}
    for found in examples():
        if found["group"] == group:
            app.open(found["state"])
            expect(scene, found["id"]).to_have_attribute("data-state", "fresh")
            assert scene.inner_text().strip(), found["id"]
            faults[found["id"]] = faults_in_three_windows(app, found["state"])
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize("name", one_example_of_each_kind())
def test_an_example_is_accessible_in_both_themes(app, name):
    page = app.open(example(name)).page
    assert app.violations() == []
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-scheme", "dark")
    assert app.violations("color-contrast") == []


def check_export(name, data):
    text = data.decode("utf-8-sig")
    if name.endswith("SVG"):
        tags = {node.tag.partition("}")[2] for node in ElementTree.fromstring(data).iter()}
        assert not tags & {"img", "b", "script", "foreignObject", ""}, name
    elif name.endswith("CSV"):
        for cell in (cell for row in csv.reader(io.StringIO(text)) for cell in row):
            assert not cell.startswith(tuple("=+@")), (name, cell)
            assert not cell.startswith("-") or float(cell) < 0, (name, cell)
    elif name.endswith("LaTeX"):
        assert r"\input" not in text, name
    elif name.endswith("JSON"):
        assert json.loads(text), name


def each_view(app):
    """Opens each tab, each view of it, and each panel under the editor, and gives their titles."""
    if (folded := app.page.locator(".panels-line:visible")).count():
        folded.click()
    tabs = app.page.get_by_role("tab")
    for at, title in enumerate(tabs.all_text_contents()):
        tabs.nth(at).click()
        views = app.page.get_by_role("radiogroup", name="View", exact=True).get_by_role("radio")
        on_stage = tabs.nth(at).evaluate("(tab) => tab.closest('.stage') !== null")
        for view in range(on_stage and views.count()) or [None]:
            if view is not None:
                views.nth(view).check()
            yield f"{title} {view}"


@pytest.mark.parametrize("part", HOSTILE)
def test_markup_stays_text_in_every_view_and_export(app, part):
    page, seen = app.page, set()
    for state in HOSTILE[part]:
        app.open(state)
        expect(page.get_by_role("main")).to_contain_text("<img/src=x")
        space = (state.get("workspace"), state.get("grammar"))
        for title in each_view(app):
            if (view := (space, title, title.startswith("Run") and state.get("algorithm"))) in seen:
                continue
            seen.add(view)
            assert app.settle().page.locator("main img[src], main b:text-is('x')").count() == 0, (
                title
            )
            app.button("Export").click()
            offers = page.locator(".offer-row button")
            names = offers.evaluate_all("(all) => all.map((offer) => offer.ariaLabel)")
            page.keyboard.press("Escape")
            for name in names:
                if name.endswith(("SVG", "CSV", "LaTeX", "JSON")):
                    check_export(name, app.export(name))


def test_the_policy_blocks_inline_scripts_and_styles(app):
    app.page.goto(app.url)
    app.page.evaluate(
        """() => {
          window.blocked = [];
          addEventListener("securitypolicyviolation", (e) => blocked.push(e.effectiveDirective));
          for (const [tag, textContent] of [["script", "window.ran = 1"], ["style", "a {}"]])
            document.head.append(Object.assign(document.createElement(tag), { textContent }));
        }"""
    )
    app.page.wait_for_function("() => blocked.length === 2")
    assert app.page.evaluate("[window.ran, ...blocked]") == [
        None,
        "script-src-elem",
        "style-src-elem",
    ]
    app.errors[:] = [error for error in app.errors if "Content Security Policy" not in error]


@pytest.mark.parametrize("menu", ["Examples", "Learn", "Export", "Display and shortcuts", "Share"])
def test_a_menu_is_accessible_and_gives_the_focus_back(app, menu):
    app.open().button(menu).press("Enter")
    expect(app.page.locator(".menu-item, .shortcuts, dialog").first).to_be_visible()
    assert app.violations() == []
    app.page.keyboard.press("Escape")
    expect(app.button(menu)).to_be_focused()


def test_a_step_is_announced(app):
    app.open().go_to_step(10).press("Forward")
    expect(app.narration).to_have_attribute("aria-live", "polite")


def test_with_reduced_motion_a_step_is_not_animated(app):
    app.page.emulate_media(reduced_motion="reduce")
    app.open().go_to_step(10).press("Forward")
    assert (
        app.page.evaluate("document.getAnimations().filter((a) => a.playState === 'running')") == []
    )


def test_projector_mode_and_the_dark_theme_outlast_a_reload(app):
    app.open().press("Display and shortcuts").choose("Projector").choose("Dark").page.reload()
    expect(app.narration).to_have_css("font-size", "22px")
    expect(app.page.locator("body")).not_to_have_css("background-color", WHITE)


def test_a_dark_page_prints_on_white_with_its_narration_and_no_player(app):
    app.open().press("Display and shortcuts").choose("Dark").page.emulate_media(media="print")
    expect(app.page.locator("body")).to_have_css("background-color", WHITE)
    expect(app.slider).to_be_hidden()
    expect(app.narration).to_be_visible()

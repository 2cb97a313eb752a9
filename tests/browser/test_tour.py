"""Every example and view: it draws, it is accessible, it fits a phone, and text stays text."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tools.examples import examples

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
    return set(kinds.values())


@pytest.mark.parametrize("half", [0, 1])
def test_every_example_draws_fits_a_phone_and_passes_axe_in_both_themes(app, half):
    page, audited, faults = app.page, one_example_of_each_kind(), []
    for found in examples()[half::2]:
        app.open(found["state"])
        expect(page.locator(".scene").first, found["id"]).to_have_attribute("data-state", "fresh")
        assert page.locator(".scene").first.inner_text().strip(), found["id"]
        if found["id"] not in audited:
            continue
        faults += [(found["id"], fault) for fault in app.violations()]
        page.emulate_media(color_scheme="dark")
        expect(page.locator("html")).to_have_attribute("data-scheme", "dark")
        faults += [(found["id"], "dark", fault) for fault in app.violations("color-contrast")]
        page.emulate_media(color_scheme="light")
        page.set_viewport_size({"width": 390, "height": 844})
        if (width := app.settle().page.evaluate("document.documentElement.scrollWidth")) > 390:
            faults.append((found["id"], f"{width} px wide on a phone"))
        page.set_viewport_size({"width": 1440, "height": 900})
    assert faults == []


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


@pytest.mark.parametrize("part", HOSTILE)
def test_markup_stays_text_in_every_view_and_export(app, part):
    page, seen = app.page, set()
    for state in HOSTILE[part]:
        app.open(state)
        expect(page.get_by_role("main")).to_contain_text("<img/src=x")
        space = (state.get("workspace"), state.get("grammar"))
        for at, title in enumerate(page.get_by_role("tab").all_text_contents()):
            if (view := (space, title, title == "Search" and state["algorithm"])) in seen:
                continue
            seen.add(view)
            page.get_by_role("tab").nth(at).click()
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
    blocked = app.page.evaluate(
        """async () => {
          const blocked = [];
          addEventListener("securitypolicyviolation", (e) => blocked.push(e.effectiveDirective));
          for (const [tag, textContent] of [["script", "window.ran = 1"], ["style", "a {}"]])
            document.head.append(Object.assign(document.createElement(tag), { textContent }));
          await new Promise((wake) => setTimeout(wake, 200));
          return [window.ran, ...blocked];
        }"""
    )
    assert blocked == [None, "script-src-elem", "style-src-elem"]
    app.errors[:] = [error for error in app.errors if "Content Security Policy" not in error]


def test_menus_projector_mode_printing_and_reduced_motion(visitor):
    app = visitor(reduced_motion="reduce").open()
    page = app.page
    for menu in "Examples", "Learn", "Export", "Display and shortcuts", "Share":
        app.button(menu).focus()
        page.keyboard.press("Enter")
        expect(page.locator(".menu-item, .shortcuts, dialog").first).to_be_visible()
        assert app.violations() == [], menu
        page.keyboard.press("Escape")
        expect(app.button(menu)).to_be_focused()

    app.go_to_step(10).button("Forward").click()
    expect(app.narration).to_have_attribute("aria-live", "polite")
    assert page.evaluate("document.getAnimations().filter((a) => a.playState === 'running')") == []

    app.button("Display and shortcuts").click()
    page.get_by_role("radio", name="Projector").check()
    page.get_by_role("radio", name="Dark").check()
    page.reload()
    expect(app.narration).to_have_css("font-size", "22px")
    expect(page.locator("body")).not_to_have_css("background-color", "rgb(255, 255, 255)")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(app.slider).to_be_hidden()
    expect(app.narration).to_be_visible()

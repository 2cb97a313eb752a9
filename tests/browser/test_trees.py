"""The Trees view, and the exports that every figure has."""

import csv
import io
import json
import struct
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example
from tests.browser.fit import GRAMMAR, LAPTOP, PHONE, SENTENCES, faults

WORDS = ["<img/src=x>", "=1+1", r"\end{forest}]%"]


def nodes(app, kind):
    return app.page.locator(f".scene .tree-node.{kind}")


@pytest.fixture
def old_men(app):
    return app.open(example("old-men-and-women"), view="trees", pair="0")


@pytest.fixture
def hostile(app):
    """The one tree of a sentence whose words are markup, a formula and LaTeX."""
    grammar = "S -> A\nA -> " + " ".join(f"'{word}'" for word in WORDS)
    app.open(grammar=grammar, sentence=" ".join(WORDS), view="trees")
    expect(app.count).to_have_text("1 parse")
    return app


def test_each_parse_has_its_probability_and_its_share(old_men):
    scene = old_men.page.locator(".scene")
    expect(scene).to_contain_text("P = 0.000864, 80% of the total")
    old_men.button("Next parse").click()
    expect(scene).to_contain_text("P = 0.000216, 20% of the total")


def test_each_parse_marks_where_it_differs(old_men):
    expect(nodes(old_men, "mark-differs")).to_have_text(["NNS 0.4"])
    expect(nodes(old_men.press("Next parse"), "mark-differs")).to_have_text(["NP 0.3", "NP 0.5"])


def test_a_factor_of_the_product_and_its_node_light_each_other(old_men):
    product = old_men.region("The probability of parse 1 as a product")
    product.get_by_title("JJ → 'old'").hover()
    expect(nodes(old_men, "pointed")).to_have_text(["JJ 0.4", "old"])
    old_men.button("CC 0.9, 2 to 3").hover()
    expect(product.locator(".pointed")).to_have_attribute("title", "CC → 'and'")


def test_nodes_can_show_their_subtrees_probabilities_in_full(app):
    keys = {"grammar": "S -> A A [0.5]\nA -> 'a' [0.1234]", "sentence": "a a", "view": "trees"}
    app.open(keys, probabilities="subtrees", precise=1)
    expect(app.page.locator(".tree-node .note")).to_have_text(["0.00761378", "0.1234", "0.1234"])


def test_a_node_folds_and_unfolds(old_men):
    old_men.press("Next parse").press("NP 0.3, 0 to 2")
    expect(nodes(old_men, "word")).to_have_text(["and", "women"])
    old_men.page.keyboard.press("Enter")
    expect(nodes(old_men, "word")).to_have_count(4)


def test_zooming_in_enlarges_the_tree(old_men):
    width = old_men.button("old, 0 to 1").bounding_box()["width"]
    assert (
        old_men.press("Tree: zoom in").button("old, 0 to 1").bounding_box()["width"] > 1.2 * width
    )


def test_a_tree_too_large_for_its_frame_stays_legible_and_its_overview_moves_it(app):
    words = [f"word{number}" for number in range(60)]
    rule = "S -> " + " ".join(f"'{word}'" for word in words)
    app.open(grammar=rule, sentence=" ".join(words), view="trees")
    assert faults(app.page, "word30") == []
    expect(nodes(app, "word").last).not_to_be_in_viewport()
    overview = app.button("Tree: overview")
    overview.drag_to(overview, target_position={"x": overview.bounding_box()["width"] - 2, "y": 9})
    assert faults(app.page, "word59") == []


def test_the_last_of_very_many_parses_is_drawn(app):
    app.open(grammar="S -> S S | 'a'", sentence="a " * 40, algorithm="auto", tree="9" * 30)
    expect(app.page.get_by_label("Parse number")).to_have_value("680425371729975800390")
    expect(nodes(app, "word")).to_have_count(40)


def test_a_tree_a_thousand_deep_is_drawn(app):
    app.open(grammar="S -> S 'a' | 'a'", sentence="a " * 1000, algorithm="auto")
    expect(nodes(app, "word")).to_have_count(1000)


def test_a_sentence_of_over_a_thousand_words_is_refused(app):
    app.open(grammar="S -> S 'a' | 'a'", sentence="a", algorithm="auto").sentence.fill("a " * 1001)
    expect(app.page.get_by_role("alert")).to_contain_text("1,000")


def test_an_svg_has_the_text_and_needs_no_style_sheet(hostile):
    svg = ElementTree.fromstring(hostile.export("Tree as SVG"))
    assert [text.text for text in svg.iterfind(".//{*}text")] == ["S", "A", *WORDS]
    assert not [node for node in svg.iter() if {"class", "style"} & node.attrib.keys()]


def test_a_tree_exports_as_png(hostile):
    assert hostile.export("Tree as PNG").startswith(b"\x89PNG")


def test_a_large_picture_fits_the_canvas_of_an_iphone(app):
    app.open(grammar="S -> 'a' S | 'a'", sentence="a " * 100, view="trees")
    width, height = struct.unpack(">II", app.export("Tree as PNG")[16:24])
    assert 15_000_000 < width * height <= 16_777_216


def test_a_tree_exports_as_brackets(hostile):
    assert hostile.export("Tree as Brackets").decode() == f"(S (A {' '.join(WORDS)}))\n"


def test_no_word_can_end_a_tree_in_latex(hostile):
    latex = hostile.export("Tree as LaTeX").decode()
    assert r"\textbackslash{}end\{forest\}{]}\%" in latex
    assert latex.count(r"\end{forest}") == 1


def test_a_trace_has_every_step_in_each_of_its_formats(hostile):
    steps = json.loads(hostile.tab("Run").export("Trace as JSON"))["steps"]
    assert len(steps) == int(hostile.slider.get_attribute("max")) + 1
    rows = list(csv.reader(io.StringIO(hostile.export("Trace as CSV").decode("utf-8-sig"))))
    assert [row[1] for row in rows[1:]] == [step["rule"] for step in steps]
    assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]
    assert hostile.export("Trace as Text").decode().count("\n") == len(steps)


@pytest.mark.parametrize("keys", [{"view": "trees", "pair": 1}, {"view": "forest"}])
def test_twenty_words_fit_a_laptop_and_eight_a_phone(app, keys):
    for window, sentence in (LAPTOP, SENTENCES[20]), (PHONE, SENTENCES[8]):
        app.page.set_viewport_size(window)
        app.open(keys, grammar=GRAMMAR, sentence=sentence)
        assert faults(app.page, sentence) == []

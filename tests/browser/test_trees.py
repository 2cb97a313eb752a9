"""The Trees view, and the exports that every figure has."""

import csv
import io
import json
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.browser.driver import example


def test_paging_probabilities_differences_folding_and_zoom(app):
    app.open(example("old-men-and-women"), view="trees", pair="0")
    scene = app.page.locator(".scene")
    expect(scene).to_contain_text("P = 0.000864, 80% of the total")
    expect(scene.locator(".tree-node.mark-differs")).to_have_text(["NNS"])
    app.button("Next parse").click()
    expect(scene).to_contain_text("P = 0.000216, 20% of the total")
    expect(scene.locator(".tree-node.mark-differs")).to_have_text(["NP", "NP"])

    app.button("NP, 0 to 2").click()
    expect(scene.locator(".tree-node.word")).to_have_text(["and", "women"])
    app.page.keyboard.press("Enter")
    expect(scene.locator(".tree-node.word")).to_have_count(4)

    width = app.button("NP, 0 to 4").bounding_box()["width"]
    app.button("Tree: zoom in").click()
    assert app.settle().button("NP, 0 to 4").bounding_box()["width"] > 1.2 * width

    # The last of 10²⁰ parses, and a tree 1,000 deep.
    app.open(grammar="S -> S S | 'a'", sentence="a " * 40, algorithm="auto", tree="9" * 30)
    expect(app.page.get_by_label("Parse number")).to_have_value("680425371729975800390")
    expect(scene.locator(".tree-node.word")).to_have_count(40)
    app.open(grammar="S -> S 'a' | 'a'", sentence="a " * 1000, algorithm="auto")
    expect(scene.locator(".tree-node.word")).to_have_count(1000)
    app.sentence.fill("a " * 1001)
    expect(app.page.get_by_role("alert")).to_contain_text("1,000")


def test_exports_keep_text_as_text(app):
    words = ["<img/src=x>", "=1+1", r"\end{forest}]%"]
    grammar = "S -> A\nA -> " + " ".join(f"'{word}'" for word in words)
    app.open(grammar=grammar, sentence=" ".join(words), view="trees")
    expect(app.count).to_have_text("1 parse")

    svg = ElementTree.fromstring(app.export("Tree as SVG"))
    assert [text.text for text in svg.iterfind(".//{*}text")] == ["S", "A", *words]
    assert not [node for node in svg.iter() if {"class", "style"} & node.attrib.keys()]
    assert app.export("Tree as PNG").startswith(b"\x89PNG")
    assert app.export("Tree as Brackets").decode() == f"(S (A {' '.join(words)}))\n"
    latex = app.export("Tree as LaTeX").decode()
    assert r"\textbackslash{}end\{forest\}{]}\%" in latex
    assert latex.count(r"\end{forest}") == 1

    app.tab("Chart")
    steps = json.loads(app.export("Trace as JSON"))["steps"]
    assert len(steps) == int(app.slider.get_attribute("max")) + 1
    rows = list(csv.reader(io.StringIO(app.export("Trace as CSV").decode("utf-8-sig"))))
    assert [row[1] for row in rows[1:]] == [step["rule"] for step in steps]
    assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]
    assert app.export("Trace as Text").decode().count("\n") == len(steps)

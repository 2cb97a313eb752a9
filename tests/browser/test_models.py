"""Models cross between the page and the command line."""

import json

import pytest
from playwright.sync_api import expect

from edgewise.cli import main
from tests.support import ROOT

TREES = "".join((ROOT / "static/samples/treebank.mrg").read_text("utf-8").splitlines(True)[:12])
SENTENCE = "The cook read a book on wombats ."
RELEASED = (ROOT / "tests/core/released/pcfg-v1.model").read_bytes()


def drawn(app):
    return sorted(app.page.locator("svg[data-figure] text").all_text_contents())


@pytest.mark.parametrize(
    ("keys", "flags"),
    [
        ({"treebank.tab": "sentence", "treebank.vertical": "2"}, ["--vertical", "2"]),
        ({"treebank.tab": "collins"}, ["--model", "collins"]),
    ],
    ids=["pcfg", "collins"],
)
def test_a_model_crosses_both_ways(app, keys, flags, tmp_path, capsys):
    trees, theirs, ours = (tmp_path / name for name in ("trees", "page.json", "command.json"))
    app.open({"treebank.trees": TREES, "treebank.sentence": SENTENCE} | keys, workspace="treebank")
    theirs.write_bytes(app.download("Save model"))
    assert main(["parse", str(theirs), SENTENCE, "--json"]) == 0
    tree = json.loads(capsys.readouterr().out)["trees"][0]["tree"]

    trees.write_text(TREES)
    assert main(["train", str(trees), *flags, "--out", str(ours)]) == 0
    assert ours.read_bytes() == theirs.read_bytes()
    app.choose("From a file").open_file("Open a model", ours.name, ours.read_bytes())
    expect(app.page.get_by_test_id("best-parse")).to_be_visible()
    assert drawn(app.settle()) == sorted(tree.replace("(", " ").replace(")", " ").split())


def test_a_model_dropped_on_the_grammar_is_kept_with_the_document(app):
    app.open(grammar="S -> 'mine'")
    app.drop([("six.model", RELEASED.decode().replace("\n", "\r\n").encode("utf-16"))])
    expect(app.page.get_by_test_id("model-facts")).to_contain_text("Training trees6")
    work = json.loads(app.settle().export("Save the workspace"))["work"]
    assert work["grammar"] == "S -> 'mine'"
    assert json.loads(work["treebank.saved-model"]) == json.loads(RELEASED)


def test_a_damaged_or_newer_file_leaves_the_open_model(app):
    app.open({"treebank.tab": "model", "treebank.saved-model": RELEASED}, workspace="treebank")
    newer = RELEASED.replace(b'"version": 1', b'"version": 2')
    for data, message in (RELEASED[:900], "its end is cut off"), (newer, "format version 2"):
        app.drop([("bad.json", data)], app.page.locator("header").first)
        expect(app.page.get_by_text(message)).to_be_visible()
    expect(app.page.get_by_test_id("best-parse")).to_be_visible()

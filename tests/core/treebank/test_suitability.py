import json

import pytest

from edgewise.base.diagnostics import InputError
from edgewise.bridge.collins import heads
from edgewise.bridge.treebank import corpus
from edgewise.cli import main
from edgewise.learning.treebank.suitability import check_tags
from edgewise.trees.brackets import read_tree

ENGLISH = "(S (NP (DT the) (NN owl)) (VP (VBZ hoots)))"
SPANISH = "(S (sn (da el) (nc búho)) (VP (vm ulula)))"


@pytest.fixture
def evaluate(tmp_path, capsys):
    def run(text, *options):
        (tmp_path / "trees").write_text(text, encoding="utf-8")
        status = main(["evaluate", *[str(tmp_path / "trees")] * 2, "--json", *options])
        found = json.loads(capsys.readouterr().out)["diagnostics"]
        return status, " ".join(one["message"] for one in found)

    return run


def test_gold_tags_are_refused_for_trees_without_tags(evaluate):
    text = "(S (NP the owl) (VP hoots (ADVP very loudly)))"
    status, said = evaluate(text, "--gold-tags")
    assert status == 2 and "100% of these trees' words have none, such as “the” under NP" in said
    assert evaluate(text) == (0, "")


def test_a_few_untagged_words_are_let_pass():
    trees = [read_tree(ENGLISH)] * 20
    check_tags([*trees, read_tree("(NP the owl)")])
    with pytest.raises(InputError):
        check_tags([*trees, *[read_tree("(NP the owl)")] * 2])


@pytest.mark.parametrize(
    ("options", "says"),
    [
        (["--model", "collins"], "only 50% of the phrases"),
        (["--preset", "klein-manning"], "only 33% of these nodes"),
    ],
)
def test_english_rules_say_how_much_of_another_treebank_they_cover(evaluate, options, says):
    assert says in evaluate(SPANISH, *options)[1]
    assert evaluate(ENGLISH, *options) == (0, "")


def test_the_page_is_warned_until_the_rules_fit():
    trees = {"files": [{"name": "a", "text": SPANISH}]}
    source = {"corpus": trees, "preset": "standard"}
    assert "33%" in corpus.splits(trees)["diagnostics"][0].message
    assert "50%" in heads.check({**source, "rules": None})["diagnostics"][0].message
    assert heads.check({**source, "rules": "S left VP\nsn right"})["diagnostics"] == []

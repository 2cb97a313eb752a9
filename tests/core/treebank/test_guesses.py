"""`evaluate --guesses`, held to `edgewise score`, which counts as EVALB does."""

import json

import pytest

from edgewise.bridge.treebank.evaluation import for_evalb
from edgewise.cli import main

TRAINING = """\
(S (NP (N owls)) (VP (V hunt) (NP (N mice))) (. .))
(S (NP (N owls) (POS ')) (VP (V hoot)) (: x))
"""
TESTS = [
    "(S (NP-SBJ (N mice)) (VP (V hunt) (NP (-NONE- *)) (ADVP (N owls))) (. .))",
    "(S (NP (N owls) ('' ')) (VP (V hoot) (N x)))",  # Punctuation is mistagged both ways.
    "(S (NP (N owls) (N owls) (N owls)) (VP (V hunt) (NP (N mice))) (. .))",  # Too long.
    "(VP (V hunt) (. .))",  # No parse.
]
ONLY_TOP = "DELETE_LABEL TOP\nDELETE_LABEL -NONE-\nDELETE_LABEL .\nDELETE_LABEL ''\nDELETE_LABEL :"
FIGURES = ("precision", "recall", "f1", "exact_match", "matched", "gold", "guessed", "errors")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "train").write_text(TRAINING)
    (tmp_path / "top.prm").write_text(ONLY_TOP)

    def run(command, shape="(ROOT {})"):
        (tmp_path / "test").write_text("\n".join(map(shape.format, TESTS)))
        main([*command.split(), "--json"])
        return json.loads(capsys.readouterr().out)

    return run


EVALUATE = "evaluate train test --max-length 5 --guesses out"


@pytest.mark.parametrize("shape", ["(ROOT {})", "(TOP {})", "(\n  {})", "(VROOT {})", "{}"])
@pytest.mark.parametrize("flags", ["", "--gold-tags", "--params top.prm"])
def test_the_guesses_score_to_the_same_figures(shape, flags, run):
    evaluated = run(f"{EVALUATE} {flags}", shape)
    scored = run(f"score out.gold out --params {'top.prm' if 'top' in flags else 'out.prm'}")
    assert [scored[name] for name in FIGURES] == [evaluated[name] for name in FIGURES]
    assert evaluated["matched"] > 0 < evaluated["unparsed"]
    assert scored["skipped"] == 1


def test_each_test_tree_has_its_line(run, tmp_path):
    run(EVALUATE)
    assert (tmp_path / "out").read_text().splitlines() == [
        "(ROOT (S (NP (N mice)) (VP (V hunt) (NP (N owls))) (. .)))",
        "(ROOT (S (NP (N owls) ('' ')) (VP (V hoot)) (UNTAGGED x)))",
        "(())",
        "(ROOT (UNTAGGED hunt) (. .))",
    ]


def test_a_root_that_the_parameters_delete_earns_nothing(run):
    standard = run(EVALUATE)["gold"]
    assert run(f"{EVALUATE} --params top.prm", "(TOP {})")["gold"] == standard
    assert run(f"{EVALUATE} --params top.prm", "(ROOT {})")["gold"] == standard + 3


@pytest.mark.parametrize("name", ["test", "top"])
def test_the_guesses_replace_no_input_or_file_of_the_users(name, run):
    (refusal,) = run(f"evaluate train test --guesses {name}")["diagnostics"]
    assert "would be overwritten" in refusal["message"]


def test_every_word_gets_a_tag():
    files = for_evalb({"pairs": [["(ROOT (NP the (N dog)))", ""]], "parameters": ""})
    assert files["gold"] == "(ROOT (NP (NP the) (N dog)))\n"
    assert files["guesses"] == "(ROOT (UNTAGGED the) (UNTAGGED dog))\n"

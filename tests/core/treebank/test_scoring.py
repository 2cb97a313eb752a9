import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edgewise.base.diagnostics import InputError
from edgewise.cli import main
from edgewise.learning.scoring.pairing import Text, score_texts
from edgewise.learning.scoring.parameters import STANDARD, read_parameters
from edgewise.learning.scoring.parseval import compare
from edgewise.learning.scoring.summary import summarize
from edgewise.trees.brackets import read_tree
from edgewise.trees.tree import Tree
from tests.support import data_path

GOLD = "(S (NP (D the) (N cat)) (VP (V sat) (PRT (R down))) (. .))"


def test_reproduces_evalb(capsys):
    gold, guess, parameters, result = (
        str(data_path(f"evalb/sample.{kind}")) for kind in ("gld", "tst", "prm", "rsl")
    )
    assert main(["score", gold, guess, "--params", parameters]) == 0
    ours = [line for line in capsys.readouterr().out.splitlines() if "FMeasure" not in line]
    with open(result) as file:
        theirs = file.read().splitlines()
    # In its totals that file has 16 crossing brackets, though its own column sums to 1.
    theirs[28] = theirs[28].replace(" 16 ", "  1 ")
    assert ours == theirs


def test_conventions():
    guess = "( (S (NP-SBJ (D the) (N cat)) (VP (V sat) (ADVP (R down)) (. .))))"
    counts = compare(read_tree(GOLD), read_tree(guess)).counts
    assert counts == ("scored", 5, 4, 4, 4, 4, 0, 4)


def test_fates():
    guess = "(S (D the) (X (N cat) (N sat)) (PRT (PRT (R down))) (. .))"
    found = compare(read_tree(GOLD), read_tree(guess))
    assert [(b.label, fate) for b, fate in found.guess] == [
        ("X", "crossing"),
        ("PRT", "matched"),
        ("PRT", "extra"),
        ("S", "matched"),
    ]
    assert [b.label for b, fate in found.gold if fate == "missed"] == ["NP", "VP"]
    assert [(a.tag, b.tag) for a, b in found.wrong_tags] == [("V", "N")]


def test_held_out_sentences_are_never_left_out():
    gold, mistagged = read_tree(GOLD), read_tree(GOLD.replace("(. .)", "(N .)"))
    assert compare(gold, mistagged).counts.status == "error"
    rows = [compare(gold, guess, held_out=True).counts for guess in (mistagged, None)]
    summary = summarize(rows)
    assert (summary["precision"], summary["recall"], summary["exact_match"]) == (100, 50, 50)
    assert summary["unparsed"] == 1


def test_parameters():
    gold, guess = read_tree("(A (B (P ') (N x)) (N y))"), read_tree("(C (D ('' ') (N x)) (N y))")
    text = "LABELED 0 # any label\nDELETE_LABEL ''\nQUOTE_LABEL ''\nQUOTE_LABEL P"
    assert compare(gold, guess, read_parameters(text)).counts == ("scored", 3, 3, 2, 2, 2, 0, 2)
    with pytest.raises(InputError) as refusal:
        read_parameters("CUTOFF_LEN many\n\nEQ_LABEL A\nLABELLED 1")
    assert [found.line for found in refusal.value.diagnostics] == [1, 3, 4]


@st.composite
def bracketings(draw, words=6):
    nodes = [Tree("N", ["w"])] * words
    for _ in range(draw(st.integers(0, 6))):
        start = draw(st.integers(0, len(nodes) - 1))
        end = draw(st.integers(start + 1, len(nodes)))
        nodes[start:end] = [Tree(draw(st.sampled_from("AB")), nodes[start:end])]
    return Tree("ROOT", nodes)


@given(bracketings(), bracketings())
def test_crossing_and_matching_follow_their_definitions(gold, guess):
    found = compare(gold, guess)
    wanted, offered = ([b[:3] for b, _ in side] for side in (found.gold, found.guess))
    assert found.counts.matched == sum(min(wanted.count(b), offered.count(b)) for b in set(wanted))
    assert found.counts.crossing == sum(
        any(i < k < j < m or k < i < m < j for _, k, m in wanted) for _, i, j in offered
    )


@pytest.mark.parametrize(
    ("guess", "statuses"),
    [
        (f"{GOLD}\n\n{GOLD}\n", ["scored", "skipped", "scored"]),
        (f"{GOLD}\n{GOLD}\n\n", ["scored", "scored", "skipped"]),
        (f"(())\n\n{GOLD}\n\n{GOLD}", ["skipped", "scored", "scored"]),
        (f"{GOLD}\n{GOLD[:-1]}\n{GOLD}", ["scored", "error", "scored"]),
    ],
)
def test_files_line_up(guess, statuses):
    gold = "\n\n".join([GOLD.replace(" (VP", "\n  (VP")] * 3)
    pairs = score_texts(Text("gold", gold), Text("guess", guess), STANDARD).pairs
    assert [pair.comparison.counts.status for pair in pairs] == statuses


def test_command(tmp_path, capsys):
    gold, guess = tmp_path / "gold", tmp_path / "guess"
    gold.write_text(f"{GOLD}\n{GOLD}\n")
    guess.write_text(f"{GOLD}\n{GOLD.replace('NP', 'X')}", encoding="utf-16")
    assert main(["score", str(gold), str(guess), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["f1"] == 87.5
    guess.write_text(GOLD)
    assert main(["score", str(gold), str(guess)]) == 2
    assert "has 2 sentences" in capsys.readouterr().err

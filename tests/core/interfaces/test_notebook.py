"""The public names for notebooks, and how trees and results show there."""

import html
import io
import math
import re
import sys
import zlib
from base64 import urlsafe_b64decode
from itertools import pairwise
from urllib.parse import parse_qsl

import pytest

from edgewise import Grammar, InputError, Tree, link, parse, read_trees, score, train

GOLD = read_trees("( (S (NP-SBJ (N owls)) (VP (V hunt) (NP (N mice)) (NP (-NONE- *)))))")
FLAT = read_trees("(S (NP (N owls)) (V hunt) (NP (N mice)))")
CATALAN = Grammar.from_text("S -> S S [0.5] | 'a' [0.5]")


def deep(depth):
    tree = Tree("N", ["a"])
    for _ in range(depth):
        tree = Tree("S", [tree])
    return tree


def texts(svg):
    found = re.findall(r'<text x="(.*?)" y="(.*?)"[^>]*>([^<]*)</text>', svg)
    return [(html.unescape(text), float(x), float(y)) for x, y, text in found]


@pytest.fixture
def nltk():
    return pytest.importorskip("nltk")


def test_trees_are_read_from_a_folder_in_any_encoding(tmp_path):
    (tmp_path / "a.mrg").write_bytes("(S café)".encode("utf-16"))
    (tmp_path / "b.mrg").write_text("(S tea)")
    assert [tree.leaves() for tree in read_trees(tmp_path)] == [["café"], ["tea"]]


@pytest.mark.parametrize("how", [{"mode": "rb"}, {"encoding": "utf-8"}])
def test_trees_are_read_from_an_open_file(how, tmp_path):
    (tmp_path / "a.mrg").write_bytes("(S café)\r\n(S tea)".encode("utf-8-sig"))
    with open(tmp_path / "a.mrg", **how) as file:
        assert [tree.leaves() for tree in read_trees(file)] == [["café"], ["tea"]]


@pytest.mark.parametrize("text", ["S -> 'a' 'b'", ":- S\na => S/S\nb => S"])
def test_a_grammars_text_parses(text):
    assert parse(text, iter(["a", "b"])).best.leaves() == ["a", "b"]


def test_an_nltk_grammar_parses_and_makes_a_link(nltk):
    assert parse(CATALAN.to_nltk(), "a a a").count == 2
    assert link(CATALAN.to_nltk()) == link(Grammar.from_nltk(CATALAN.to_nltk()))


def test_tagged_words_still_give_a_grammar_no_parse_but_now_with_a_warning():
    with pytest.warns(UserWarning, match="with no tag"):
        assert parse(CATALAN, [("a", "DT")]).count == 0


def test_a_result_is_scored_by_its_best_tree():
    results = [parse(train(GOLD), "owls hunt mice"), parse(CATALAN, "owls hunt mice")]
    assert score(GOLD * 2, results) == score(GOLD * 2, [results[0].best, None])
    assert score(GOLD[0], results[0])["f1"] == 100


def test_an_implied_side_gives_the_same_file_as_a_stated_one():
    implied, stated = (train(FLAT, horizontal=1, binarize=side) for side in (None, "right"))
    assert implied.text() == stated.text()


def test_a_broken_tree_gives_a_warning():
    with pytest.warns(UserWarning, match="line 2.*lacks 1 closing"):
        assert len(read_trees("(S (N a))\n(S (N b)\n(S (N c))")) == 2


def test_scoring_counts_a_missing_parse_against_recall():
    found = score(GOLD * 2, [FLAT[0], None])
    assert (found["matched"], found["guessed"], found["gold"], found["unparsed"]) == (3, 3, 8, 1)
    assert score(GOLD[0], FLAT[0], "DELETE_LABEL ROOT\nDELETE_LABEL VP")["f1"] == 100


def test_a_guess_over_other_words_gives_a_warning():
    with pytest.warns(UserWarning, match="Sentence 1 is not scored"):
        assert score(GOLD, read_trees("(S (N bats))"))["errors"] == 1


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: read_trees("wsj/00.mrg"), r"give Path\('wsj/00.mrg'\)"),
        (lambda: train("(S (N a))"), "not a str. `read_trees`"),
        (lambda: train([]), "no trees"),
        (lambda: train(GOLD, "neural"), "Use pcfg or collins"),
        (lambda: train(GOLD, binarize="up"), "left or the right"),
        (lambda: train(GOLD, head_rules="S left"), "only to the model collins"),
        (lambda: parse(train(GOLD), "owls", "cky"), "its own decoder"),
        (lambda: score(GOLD, FLAT * 2), "1 gold trees, but 2 guesses"),
        (lambda: link(train(GOLD)), "its text, or one of NLTK's, not a PcfgModel"),
        (lambda: parse(None, "a"), "its text, or one of NLTK's, not a NoneType"),
        (lambda: parse("a a", CATALAN), "a list of strings, not a Grammar"),
        (lambda: parse(CATALAN, ["a", 1]), "must be a string, with no tag, but one is 1"),
        (lambda: parse(train(GOLD), [("owls", "N")]), r"one is \('owls', 'N'\)"),
        (lambda: score(GOLD, 3), "Expected a tree"),
        (lambda: read_trees(["(S a)"]), "a Path or an open file, not a list"),
        (lambda: read_trees(io.TextIOWrapper(io.BytesIO(b"\xff"), "utf-8")), "Give its Path"),
        (lambda: Tree.from_nltk("(S a)"), "NLTK's trees"),
        (lambda: Grammar.from_nltk("S -> 'a'"), "NLTK's CFG"),
    ],
)
def test_a_wrong_argument_is_named(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


def test_normal_form_keeps_probabilities_and_prints_as_a_grammar():
    grammar = Grammar.from_text("S -> 'a' S 'b' [0.3] | T [0.7]\nT -> 'c' [1]")
    normal = Grammar.from_text(str(grammar.to_cnf()))
    assert max(len(rule.rhs) for rule in normal.rules) == 2
    assert parse(normal, "a c b").total_logprob == pytest.approx(math.log(0.21))


def test_a_link_carries_its_keys():
    found = link(CATALAN, ["a", "a"], base="https://example.org/e/", stop_after=2, present=True)
    base, packed = found.split("#v=1&z=")
    query = zlib.decompressobj(-15).decompress(urlsafe_b64decode(packed + "=="))
    keys = dict(parse_qsl(query.decode()))
    assert Grammar.from_text(keys.pop("grammar")).rules == CATALAN.rules
    assert keys == {"sentence": "a a", "stop-after": "2", "present": "1"}
    assert base == "https://example.org/e/"


def test_a_drawing_has_the_words_in_order_on_its_last_line():
    drawn = texts(GOLD[0]._repr_svg_())
    foot = max(y for _, _, y in drawn)
    words = [(x, text) for text, x, y in drawn if y == foot]
    assert [text for _, text in sorted(words)] == ["owls", "hunt", "mice", "*"]
    assert len(drawn) == len(list(GOLD[0].walk()))


def test_wide_labels_stand_apart():
    tree = Tree("S", [Tree("W" * 20, ["a"]), Tree("猫" * 20, ["b"]), Tree("W" * 20)])
    row = [x for text, x, _ in texts(tree._repr_svg_()) if len(text) == 20]
    assert row[0] >= 140
    assert all(right - left >= 280 for left, right in pairwise(row))


def test_text_stays_text_in_a_drawing_and_a_result():
    word = "<script>&amp;\0</svg>"
    assert texts(Tree("<b>", [word])._repr_svg_())[1][0] == word.replace("\0", "\ufffd")
    shown = parse(train(GOLD), [word, "hunt"])._repr_html_()
    assert "<script>" not in shown
    assert shown.count("&lt;script&gt;") == 1 + shown.count("<svg") > 1


def test_a_deep_tree_is_drawn():
    assert len(texts(deep(5000)._repr_svg_())) == 5002


def test_a_result_shows_its_count_and_only_its_first_trees():
    result = parse(CATALAN, ["a"] * 30)
    heading, *trees, more = repr(result).split("\n  ")
    assert heading.endswith("a a: 1002242216651368 parses")
    assert (len(trees), more) == (3, "…")
    assert trees[0] == f"{result.best}  log probability {result.best.logprob:.6g}"
    assert result._repr_html_().count("<svg") == 3


@pytest.mark.parametrize(
    ("grammar", "heading"),
    [("S -> S | 'x'", "x: infinitely many parses"), ("S -> 'x' 'x'", "x: 0 parses")],
)
def test_a_result_shows_any_count(grammar, heading):
    assert repr(parse(Grammar.from_text(grammar), "x")).split("\n")[0] == heading


def test_a_grammar_goes_to_nltk_and_back(nltk):
    theirs = CATALAN.to_nltk()
    (best,) = nltk.ViterbiParser(theirs).parse(["a", "a"])
    ours = parse(CATALAN, "a a").best
    assert Tree.from_nltk(best) == ours
    assert Tree.from_nltk(best).logprob == pytest.approx(ours.logprob)
    assert ours.to_nltk().prob() == pytest.approx(best.prob())
    assert Grammar.from_nltk(theirs).rules == CATALAN.rules


def test_trees_go_to_nltk_and_back(nltk):
    assert FLAT[0].to_nltk() == nltk.Tree.fromstring(str(FLAT[0]))
    assert Tree.from_nltk(deep(5000).to_nltk()) == deep(5000)
    assert str(Tree.from_nltk(nltk.Tree("NP", [("owls", "NNS")]))) == "(NP (NNS owls))"
    assert (
        score(GOLD[0].to_nltk(), [parse(train([GOLD[0].to_nltk()]), "owls hunt mice").best])["f1"]
        == 100
    )


def test_what_nltk_would_read_otherwise_is_refused(nltk):
    with pytest.raises(InputError, match="no patterns"):
        Grammar.from_text("S -> 'a' N\nN -> /[0-9]+/").to_nltk()
    with pytest.raises(InputError, match="Features"):
        Grammar.from_nltk(nltk.grammar.FeatureGrammar.fromstring("S -> N[NUM=sg]"))


def test_without_nltk_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "nltk.tree", None)
    with pytest.raises(InputError, match="pip install nltk"):
        FLAT[0].to_nltk()

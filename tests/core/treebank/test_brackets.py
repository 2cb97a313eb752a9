import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise.base.diagnostics import InputError
from edgewise.learning.treebank.corpus import Treebank
from edgewise.trees.brackets import read_tree, read_trees
from tests.core.treebank.strategies import chain, trees
from tests.support import data_path

OWLS = "(S (NP (N owls)) (VP (V hoot)))"


@pytest.mark.parametrize(
    "text",
    [
        OWLS,
        "(S(NP(N owls))(VP(V hoot)))",
        "( S\r\n  ( NP ( N owls ) )\r\n\t( VP ( V\u00a0hoot ) ) )\r\n",
        "(S\n(NP (N owls))\n(VP\n(V hoot)\n)\n)",
        "(S\n\n(NP (N owls))\n\n(VP (V hoot)))",
        "    (S\n      (NP (N owls))\n      (VP (V hoot)))",
        "[S [NP [N owls]] [VP [V hoot]]]",
        "\\Tree [.S [.NP [.N owls ] ] [.VP [.V hoot ] ] ]",
        "\\begin{forest}\n[S [NP [N [owls]]] [VP [V [hoot]]]]\n\\end{forest}",
        f"\ufeff# text = owls hoot :)\n*x* (a header) *x*\n{OWLS}",
        f"<DOC>\n<S ID=1>\n{OWLS}\n</S>\n<HEADER>a b</HEADER>\n</DOC>",
        f"1. {OWLS}",
        f"(1) {OWLS}",
    ],
)
def test_layouts(text):
    reading = read_trees(text)
    assert [str(tree) for tree in reading.trees] == [OWLS]
    assert reading.diagnostics == []


def test_labels_and_words_stay_as_written():
    text = "( (S (NP-SBJ-1 (-NONE- *T*-2)) (-LRB- [) (PRP$ its) (NP the dog)))"
    assert str(read_tree(text)) == text
    assert read_tree(text).label == ""
    assert read_tree("(X (-LRB- () (-RRB- )))").leaves() == ["-LRB-", "-RRB-"]
    assert read_tree("[X [P (] [P )]]").leaves() == ["(", ")"]


@pytest.mark.parametrize("layout", ["(S (A a) (B b))", "( (S (A a)\n    (B b)))", "(S\n (A a))\n"])
def test_a_lost_and_a_spare_bracket_do_not_swallow_the_trees_between(layout):
    sound = layout.rstrip()
    blank = layout[len(sound) :]
    parts = [sound, sound[:-1], sound, sound, sound + ")", sound]
    entries, problems = read_trees("\n".join(part + blank for part in parts), "a.mrg")
    height = layout.count("\n") + 1
    assert [entry.line for entry in entries] == [1 + height * n for n in (0, 2, 3, 5)]
    assert [(p.file, p.line, p.severity) for p in problems] == [
        ("a.mrg", 1 + height, "error"),
        ("a.mrg", 1 + 4 * height, "error"),
    ]
    assert "lacks 1 closing" in problems[0].message
    assert "too many" in problems[1].message


def test_a_no_break_space_stays_inside_its_word():
    assert read_tree("(NP (CD 2\xa01/2)\xa0(NNS\xa0cups))").leaves() == ["2\xa01/2", "cups"]


@pytest.mark.parametrize("text", ["Tree('S', [Tree('NP', ['owls'])])", '[("owls","NNS")]'])
def test_a_python_value_is_not_taken_for_a_tree(text):
    entries, (problem,) = read_trees(text)
    assert not entries and "Python value" in problem.message


def test_stray_text_is_reported():
    entries, (problem,) = read_trees(f"{OWLS}\nsecond tree:\n{OWLS}")
    assert len(entries) == 2
    assert (problem.severity, problem.line) == ("warning", 2)


def test_depth_and_many_faults():
    assert read_tree(chain(20_000)).height() == 20_002
    assert len(read_trees("(S (A a)\n" * 5_000).diagnostics) == 201
    with pytest.raises(InputError, match="found 2"):
        read_tree(OWLS + OWLS)


def test_a_treebank_names_files_without_trees():
    treebank = Treebank([("a", OWLS + "\n(S (-NONE- *))\n(())"), ("b", "Owls hoot.")])
    assert len(treebank.entries) == 1
    assert [(p.file, p.line) for p in treebank.diagnostics] == [("a", 2), ("b", None)]


def test_only_changed_files_are_read_again():
    before = Treebank([("a", OWLS), ("b", "(S x)")])
    after = Treebank([("a", OWLS), ("b", "(S y)")], before)
    assert after.written[0] is before.written[0]
    assert after.written[1].leaves() == ["y"]


@settings(max_examples=50)
@given(st.lists(trees(), min_size=1, max_size=3), st.sampled_from(["\n", "\n\n", " ", ""]))
def test_printed_trees_read_back(forest, between):
    assert read_trees(between.join(map(str, forest))).trees == forest


@settings(max_examples=400)
@given(st.lists(st.sampled_from([*"(()))[] \n\n\t\r#aS.1", "ROOT", "\\Tree", "\x00", "\u2028"])))
def test_any_text_gives_trees_or_placed_problems(pieces):
    text = "".join(pieces)
    entries, problems = read_trees(text)
    lines = text.count("\n") + text.count("\r") + 1
    assert all(1 <= found.line <= lines for found in [*entries, *problems])
    for tree in Treebank([("a", text)]).trees:
        assert tree.label == "ROOT"
        assert tree.leaves()


def test_masc_loads_as_in_nltk():
    nltk = pytest.importorskip("nltk")
    paths = sorted(data_path("masc").iterdir())
    assert len(paths) == 5
    for path in paths:
        text = path.read_text(encoding="utf-8")
        reading = read_trees(text)
        assert reading.diagnostics == []
        theirs = nltk.Tree.fromstring(f"(ALL {text})")
        assert [tree.leaves() for tree in reading.trees] == [tree.leaves() for tree in theirs]

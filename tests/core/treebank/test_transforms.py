import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise.base.diagnostics import InputError
from edgewise.learning.pcfg.recipe import KLEIN_MANNING, Recipe
from edgewise.trees.brackets import read_tree
from edgewise.trees.reshaping import Transform
from edgewise.trees.transforms import category, clean, strip
from tests.core.treebank.strategies import chain, trees

ORDERS = st.none() | st.integers(0, 3)
SIDES = st.sampled_from(["left", "right"])
AWKWARD = ("S", "P+D", "ADVP|PRT", "^", "A~B", "%2B", "NP|<X>", "NP")


def test_stripping():
    tree = read_tree("( (S (NP-SBJ-1 (-NONE- *)) (VP=2 (VB-HL go) (-LRB- -LRB-) (S (-NONE- 0)))))")
    assert str(clean(tree)) == "(ROOT (S (VP (VB-HL go) (-LRB- -LRB-))))"
    assert "VP=2" in str(strip(tree, function_tags=False))
    assert "(NP (-NONE- *))" in str(strip(tree, empty_elements=False))
    assert clean(read_tree("(S (-NONE- *))")) is None
    assert [category(x) for x in ("-NONE-", "NP-SBJ=1", "-", "")] == ["-NONE-", "NP", "-", ""]


@given(
    trees(labels=AWKWARD, tags=AWKWARD, words=("a", "+", "|")),
    st.builds(
        Transform, st.booleans(), st.none() | SIDES, st.integers(1, 3), ORDERS, st.booleans()
    ),
)
def test_every_transform_is_undone(tree, transform):
    reshaped = transform.apply(tree)
    assert transform.undo(reshaped) == tree
    if transform.side:
        assert all(len(node.children) <= 2 for node in reshaped.subtrees())


@settings(max_examples=60)
@given(trees(), st.booleans(), st.integers(1, 3), st.none() | st.integers(1, 3))
def test_agrees_with_nltk(tree, collapse, vertical, horizontal):
    theirs = pytest.importorskip("nltk").Tree.fromstring(str(tree))
    if collapse:
        theirs.collapse_unary()
    theirs.chomsky_normal_form(horzMarkov=horizontal, vertMarkov=vertical - 1)
    ours = Transform(collapse, "right", vertical, horizontal).apply(tree)
    assert ours == read_tree(str(theirs))


def test_left_binarization_remembers_the_nearest_sisters():
    tree = Transform(binarize="left", horizontal=1).apply(read_tree("(X (A a) (B b) (C c) (D d))"))
    assert str(tree) == "(X (X|<C> (X|<B> (A a) (B b)) (C c)) (D d))"


def test_splits():
    text = "(S (NP (NP (NNP Al) (POS 's)) (NN cat)) (VP (VBZ is) (NP-TMP (DT this))))"
    labels = [node.label for node in Recipe(KLEIN_MANNING).prepare(read_tree(text)).subtrees()]
    for wanted in "~poss", "~tmp", "~be", "~fin", "~only", "~base":
        assert sum(wanted in label for label in labels) == (2 if wanted == "~base" else 1), wanted


def test_deep_and_wide_trees():
    transform = Transform(True, "right", 3, None, True)
    for text in chain(5_000), "(X" + " (N a)" * 3_000 + ")":
        tree = read_tree(text)
        assert transform.undo(transform.apply(strip(tree))) == tree


def test_orders_are_checked():
    with pytest.raises(InputError, match="vertical order must be from 1 to 9"):
        Transform(vertical=0)

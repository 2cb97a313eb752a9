import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise.base.diagnostics import InputError
from edgewise.learning.treebank.patterns import read_pattern
from edgewise.learning.treebank.search import Index
from edgewise.trees.brackets import read_trees
from tests.core.treebank.strategies import chain, trees

INDEX = Index(
    read_trees("""
(S (NP-SBJ (N Al)) (VP (VBD gave) (NP (PRP$ his) (N cat)) (NP (N fish))) (. .))
(S (VP (VB Give) (NP (N fish)) (PP (TO to) (NP (N cats)))) (, ,))
(S (NP-SBJ-1 (N Al)) (VP (VBD sent) (NP (N me)) (NP (N fish))))
""").trees
)


@pytest.mark.parametrize(
    ("pattern", "counts"),
    [
        ("VP < (/^VB/ < give|gave $. (NP $. NP))", {0: 1}),
        ("VP < (/^VB/ < give|gave $. (NP $. PP))", {1: 1}),
        ("VP<(VBD$.NP)", {0: 1, 2: 1}),
        ("NP-SBJ", {0: 1, 2: 1}),
        ("S !< NP", {1: 1}),
        ("NP < PRP$", {0: 1}),
        ("S < ,|.", {0: 1, 1: 1}),
        ('S <- "."', {0: 1}),
        ("VP [< PP | << sent] & > S", {1: 1, 2: 1}),
        ("VP < PP | << sent", {1: 1, 2: 1}),
        ("VP <1 !VBD", {1: 1}),
        ("__ < /^CAT/i", {0: 1, 1: 1}),
        ("GIVE", {}),
    ],
)
def test_patterns(pattern, counts):
    found = INDEX.search(read_pattern(pattern))
    assert {tree: len(nodes) for tree, nodes in found.items()} == counts


def positions(tree):
    """Each node's path from the root, in preorder, with its name and number of children."""
    found, stack = {}, [((), tree)]
    while stack:
        path, node = stack.pop()
        children = () if isinstance(node, str) else node.children
        found[path] = getattr(node, "label", node), len(children)
        stack += [((*path, at), child) for at, child in reversed(list(enumerate(children)))]
    return found


def definitions(nodes):
    """Each relation, straight from its definition."""

    def above(a, b):
        return len(a) < len(b) and b[: len(a)] == a

    def parent(a, b):
        return bool(b) and b[:-1] == a

    def sisters(a, b):
        return bool(a) and parent(a[:-1], b) and a != b

    def last(b):
        return b[-1] == nodes[b[:-1]][1] - 1

    def before(a, b):
        return a < b and not above(a, b)

    forward = {
        ("<", ">"): parent,
        ("<<", ">>"): above,
        ("<,", ">,"): lambda a, b: b == (*a, 0),
        ("<2", ">2"): lambda a, b: b == (*a, 1),
        ("<-", ">-"): lambda a, b: parent(a, b) and last(b),
        ("<-2", ">-2"): lambda a, b: b == (*a, nodes[a][1] - 2),
        ("<:", ">:"): lambda a, b: parent(a, b) and nodes[a][1] == 1,
        ("<<,", ">>,"): lambda a, b: above(a, b) and not any(b[len(a) :]),
        ("<<-", ">>-"): lambda a, b: (
            above(a, b) and all(last(b[: n + 1]) for n in range(len(a), len(b)))
        ),
        ("$", "$"): sisters,
        ("$.", "$,"): lambda a, b: sisters(a, b) and a[-1] + 1 == b[-1],
        ("$..", "$,,"): lambda a, b: sisters(a, b) and a < b,
        ("..", ",,"): before,
        (".", ","): lambda a, b: (
            before(a, b) and not any(before(a, c) and before(c, b) for c in nodes)
        ),
    }
    for (sign, inverse), holds in forward.items():
        yield sign, holds
        yield inverse, lambda a, b, holds=holds: holds(b, a)


@settings(max_examples=30)
@given(trees(leaves=6), st.sampled_from(["NP", "N", "a"]))
def test_relations_match_their_definitions(tree, name):
    index, nodes = Index([tree, tree]), positions(tree)
    others = [path for path in nodes if nodes[path][0] == name]
    for sign, holds in definitions(nodes):
        wanted = [at for at, a in enumerate(nodes) if any(holds(a, b) for b in others)]
        found = index.search(read_pattern(f"__ {sign} {name}"))
        assert found == ({0: wanted, 1: wanted} if wanted else {}), sign


@pytest.mark.parametrize(
    ("pattern", "says"),
    [
        ("VP <", "ends at character 5"),
        ("VP NP", "has “NP” at character 4"),
        ("VP < (NP", "“\\)”"),
        ("/(/", "not a regular expression"),
        ("(" * 99, "nest over 30"),
    ],
)
def test_broken_patterns(pattern, says):
    with pytest.raises(InputError, match=says):
        read_pattern(pattern)


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*'()[]<>$.,!&|/" -1:*', "NP", "__", " < "]), max_size=12))
def test_any_pattern_is_searched_or_refused(pieces):
    try:
        assert set(INDEX.search(read_pattern("".join(pieces)))) <= {0, 1, 2}
    except InputError as error:
        assert error.diagnostics[0].column >= 1


def test_deep_trees():
    found = Index(read_trees(chain(5_000)).trees).search(read_pattern("X << a"))
    assert len(found[0]) == 5_000

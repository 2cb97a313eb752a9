"""Random trees for property tests."""

from hypothesis import strategies as st

from edgewise.trees.tree import Tree


def trees(labels=("S", "NP", "VP"), tags=("N", "V"), words=("a", "b"), leaves=10):
    tagged = st.builds(Tree, st.sampled_from(tags), st.tuples(st.sampled_from(words)))

    def phrases(children):
        return st.builds(Tree, st.sampled_from(labels), st.lists(children, min_size=1, max_size=4))

    return phrases(st.recursive(tagged, phrases, max_leaves=leaves))


def chain(depth):
    return "(X " * depth + "(N a)" + ")" * depth

"""Two distinctions that Collins adds to Penn labels before he counts, and their removal.

- A base noun phrase, one with no noun phrase inside, is NPB, and always has an NP above it. So
  "the dog" stops growing in the same way whether or not "in the yard" follows.
- A clause with no subject, as in "wants *to leave*", is SG.
"""

from collections.abc import Collection

from edgewise.learning.collins.heads import Headed

BASE_NP = "NPB"
SUBJECTLESS = "SG"


def can_refine(labels: Collection[str]) -> bool:
    """A treebank that has these labels already is taken as it stands."""
    return BASE_NP not in labels and SUBJECTLESS not in labels


def refine(tree: Headed) -> Headed:
    def relabel(node: Headed, children: list[Headed]) -> Headed:
        if not children:
            return node
        label = node.label
        if label == "NP" and not any(_is_full_noun_phrase(child) for child in children):
            label = BASE_NP
        elif label == "S" and _lacks_subject(node):
            label = SUBJECTLESS
        modified = label == "NP" and len(children) > 1 and all(c.label != "CC" for c in children)
        for index, child in enumerate(children):
            if label != BASE_NP and not (modified and index == node.head_child):
                children[index] = _under_np(child)
        return Headed.phrase(label, children, node.head_child)

    return _under_np(tree.fold(relabel))


def restore(tree: Headed) -> Headed:
    def relabel(node: Headed, children: list[Headed]) -> Headed:
        if node.label == "NP" and [child.label for child in node.children] == [BASE_NP]:
            return children[0]
        label = {BASE_NP: "NP", SUBJECTLESS: "S"}.get(node.label, node.label)
        return Headed(label, node.head, children, node.head_child)

    return tree.fold(relabel)


def _under_np(node: Headed) -> Headed:
    return Headed.phrase("NP", [node], 0) if node.label == BASE_NP else node


def _is_full_noun_phrase(node: Headed) -> bool:
    """A possessor, as in "*Maya 's* uncle", counts as a determiner."""
    return node.label in ("NP", BASE_NP) and node.head.tag != "POS"


def _lacks_subject(clause: Headed) -> bool:
    before = clause.children[: clause.head_child]
    return clause.children[clause.head_child].label == "VP" and not any(
        child.label in ("NP", "S", "SBAR") for child in before
    )

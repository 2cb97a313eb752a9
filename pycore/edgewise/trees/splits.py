"""The further splits of Klein and Manning (2003), "Accurate Unlexicalized Parsing".

Each split marks a category with something about its surroundings or contents that a plain PCFG
forgets. They are written for the Penn Treebank's English labels.

Two of the paper's splits, UNARY-INTERNAL and RIGHT-REC-NP, are left out: with a few thousand trees
to learn from, they leave more sentences unparsed than they put right.
"""

from collections.abc import Iterator

from edgewise.trees.transforms import category, is_preterminal, name_of
from edgewise.trees.tree import Tree

_BE = frozenset({"be", "am", "is", "are", "was", "were", "been", "being", "'s", "'re", "'m"})
_HAVE = frozenset({"have", "has", "had", "having", "'ve", "'d"})
_FINITE = frozenset({"VBZ", "VBP", "VBD", "MD"})
_VERBS = _FINITE | {"VB", "VBG", "VBN"}
_PHRASES = """S SBAR SBARQ SINV SQ ADJP ADVP CONJP FRAG INTJ LST NAC NML NP NX PP PRN PRT QP RRC UCP
VP WHADJP WHADVP WHNP WHPP X"""
_OTHER_TAGS = """CC CD DT EX FW IN JJ JJR JJS LS NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM
TO UH WDT WP WP$ WRB HYPH NFP -LRB- -RRB- `` '' , . : # $"""
PENN_LABELS = _VERBS.union(_PHRASES.split(), _OTHER_TAGS.split())


def split_marks(tree: Tree) -> list[str]:
    """What to add to each node's label, such as "~base~poss", in the order of `subtrees`."""
    with_verb = _dominating_a_verb(tree)
    marks = []
    stack: list[tuple[Tree, Tree | None, str]] = [(tree, None, "")]
    while stack:
        node, parent, grandparent = stack.pop()
        if parent is None:
            found = []
        elif is_preterminal(node):
            found = list(_tag_marks(node, parent, grandparent))
        else:
            found = list(_phrase_marks(node, id(node) in with_verb))
        marks.append("".join(f"~{mark}" for mark in found))
        above = category(parent.label) if parent else ""
        stack += [(child, node, above) for child in node.children[::-1] if isinstance(child, Tree)]
    return marks


def _tag_marks(node: Tree, parent: Tree, grandparent: str) -> Iterator[str]:
    tag, word = node.label, name_of(node.children[0]).lower().replace("’", "'")
    above = category(parent.label)
    if above.isalpha():
        yield above  # TAG-PA
    if tag == "IN" and grandparent.isalpha():
        yield grandparent[0]  # SPLIT-IN: "of" is found under nouns, and "if" under clauses.
    if tag in ("DT", "RB") and len(parent.children) == 1:
        yield "only"  # UNARY-DT, UNARY-RB
    if tag in _VERBS and word in _BE:
        yield "be"  # SPLIT-AUX
    if tag in _VERBS and word in _HAVE:
        yield "have"
    if tag == "CC" and word in ("but", "&"):
        yield "but" if word == "but" else "amp"  # SPLIT-CC
    if word == "%":
        yield "percent"  # SPLIT-%


def _phrase_marks(node: Tree, has_verb: bool) -> Iterator[str]:
    label = category(node.label)
    children = [category(name_of(child)) for child in node.children]
    if label == "NP" and "TMP" in node.label.split("-"):
        yield "tmp"  # TMP-NP
    if label == "S" and "VP" in children and "NP" not in children:
        yield "gap"  # GAPPED-S
    if label == "NP" and children[-1:] == ["POS"]:
        yield "poss"  # POSS-NP
    if label == "VP":
        yield from _verb_form(node)  # SPLIT-VP
    if label == "NP" and all(map(is_preterminal, node.children)):
        yield "base"  # BASE-NP
    if has_verb:
        yield "v"  # DOMINATES-V


def _verb_form(phrase: Tree) -> Iterator[str]:
    """The tag of the first verb, in the phrase or else in its first conjunct."""
    conjuncts = [c for c in phrase.children if isinstance(c, Tree) and c.label == "VP"]
    for node in phrase, *conjuncts[:1]:
        for tag in map(name_of, node.children):
            if tag in _VERBS or tag == "TO":
                yield "fin" if tag in _FINITE else tag
                return


def _dominating_a_verb(tree: Tree) -> set[int]:
    found: set[int] = set()

    def visit(node: Tree, below: list[bool]) -> bool:
        if node.label in _VERBS or any(below):
            found.add(id(node))
        return id(node) in found

    tree.fold(lambda _: False, visit)
    return found

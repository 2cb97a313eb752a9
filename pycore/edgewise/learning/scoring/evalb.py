"""Writing an evaluation's trees so that EVALB scores them to the same precision and recall.

EVALB skips a sentence with no parse, and gives up on one whose punctuation is mistagged. An
evaluation counts both (see `parseval.compare`), so it writes them in a form that EVALB counts.
"""

from collections.abc import Sequence

from edgewise.learning.scoring.parameters import Parameters
from edgewise.trees.transforms import Child, is_preterminal, tagged_words
from edgewise.trees.tree import Tree

SKIPPED = "(())"
"""EVALB leaves this guess's sentence out."""
NO_TAG = "UNTAGGED"

_MOST_BRACKETS = _MOST_WORDS = 200
_LONGEST_LINE = 4998


def gold_line(gold: Tree, root: str) -> str:
    return _line(gold, root, [tag for _, tag in tagged_words(gold)])


def guess_line(gold: Tree, guess: Tree | None, root: str, parameters: Parameters) -> str:
    """The gold tags alone say what is punctuation. With no parse, the words have no brackets."""
    deleted, pairs = parameters.deleted, tagged_words(gold)
    guessed = [tag for _, tag in tagged_words(guess)] if guess else [NO_TAG] * len(pairs)
    tags = [
        tag if (tag in deleted) == (right in deleted) else right if right in deleted else NO_TAG
        for (_, right), tag in zip(pairs, guessed, strict=True)
    ]
    if guess:
        return _line(guess, root, tags)
    flat = [Tree(tag, [word]) for (word, _), tag in zip(pairs, tags, strict=True)]
    return str(Tree(root, flat)) if root in deleted else " ".join(map(str, flat))


def _line(tree: Tree, root: str, tags: Sequence[str]) -> str:
    """EVALB wants a tag over every word, even in (NP the dog)."""
    rest = iter(tags)

    def word(text: str) -> Child:
        return Tree(next(rest), [text])

    def phrase(node: Tree, children: list[Child]) -> Child:
        if is_preterminal(node):
            return children[0]
        return Tree(root if node is tree else node.label, children)

    return str(tree.fold(word, phrase))


def overflows(line: str, tree: Tree) -> bool:
    """Whether the line is past the fixed sizes with which EVALB is distributed."""
    words = len(tree.leaves())
    too_many = words > _MOST_WORDS or line.count("(") - words > _MOST_BRACKETS
    return too_many or len(line.encode(errors="replace")) > _LONGEST_LINE

"""Whether a treebank has what a method takes for granted: tags, or English labels."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.progress import with_progress
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.trees.splits import PENN_LABELS
from edgewise.trees.transforms import ROOT, clean, is_preterminal, name_of
from edgewise.trees.tree import Tree

ENOUGH = 0.75
"""The share of nodes below which rules are taken to be for another treebank."""
MOST_UNTAGGED = 0.05
_SAMPLE = 500


def check_tags(trees: Sequence[Tree]) -> None:
    """Raises InputError if these trees have no gold tags to give."""
    words, bare, first = 0, 0, ""
    for node in _nodes(trees):
        own = [child for child in node.children if isinstance(child, str)]
        words += len(own)
        if own and not is_preterminal(node):
            bare, first = bare + len(own), first or f"“{own[0][:40]}” under {node.label[:40]}"
    if bare > MOST_UNTAGGED * words:
        raise InputError(
            f"Gold tags need a tag over every word, as in (NP (DT the) (NN owl)), but "
            f"{bare / words:.0%} of these trees' words have none, such as {first}. "
            "Evaluate without gold tags."
        )


def label_warnings(
    trees: Sequence[Tree], model: str, recipe: Recipe, head_rules: str | None = None
) -> list[Diagnostic]:
    """For a model that is about to be trained. Without `head_rules`, it has the standard ones."""
    if model == "collins":
        return head_warnings(trees, HeadRules() if head_rules is None else HeadRules(head_rules))
    return split_warnings(trees) if recipe.transform.splits else []


def head_warnings(trees: Sequence[Tree], rules: HeadRules) -> list[Diagnostic]:
    """Counts the phrases that have several children to choose from."""

    def covered(node: Tree) -> bool:
        return rules.covers(node.label, [name_of(child) for child in node.children])

    phrases = [node for node in _nodes(trees) if len(node.children) > 1]
    return _warnings(
        phrases,
        covered,
        "The head rules find the heads of only {share} of the phrases. The standard ones are for "
        "Penn's English labels. Most often missed: {labels}.",
    )


def split_warnings(trees: Sequence[Tree]) -> list[Diagnostic]:
    return _warnings(
        list(_nodes(trees)),
        lambda node: node.label in PENN_LABELS,
        "The splits are for Penn's English labels, which cover only {share} of these nodes. "
        "Most often unknown: {labels}.",
    )


def _nodes(trees: Sequence[Tree]) -> Iterator[Tree]:
    """The nodes of the cleaned trees, but for roots. Of a large treebank, an even sample."""
    sample = trees[:: -(-len(trees) // _SAMPLE) or 1]
    for tree in with_progress("Checking the labels", sample, every=16):
        yield from (node for node in (clean(tree) or tree).subtrees() if node.label != ROOT)


def _warnings(nodes: list[Tree], covered: Callable[[Tree], bool], text: str) -> list[Diagnostic]:
    missed = Counter(node.label for node in nodes if not covered(node))
    share = 1 - missed.total() / max(len(nodes), 1)
    if share >= ENOUGH:
        return []
    labels = ", ".join(label for label, _ in missed.most_common(4))
    return [Diagnostic("warning", text.format(share=f"{share:.0%}", labels=labels))]

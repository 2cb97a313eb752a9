"""A treebank's trees with their heads, and the head rules that found them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypedDict

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.progress import with_progress
from edgewise.bridge.methods import method
from edgewise.bridge.treebank.corpus import load, load_trees
from edgewise.learning.collins.head_rules import NOUN_HEADED, STANDARD, HeadRules
from edgewise.learning.collins.heads import Headed, dependencies, lexicalize
from edgewise.learning.treebank.corpus import Treebank
from edgewise.learning.treebank.suitability import head_warnings
from edgewise.trees.tree import Tree
from edgewise.wire import CorpusData, TreeData, tree_data

PRESETS = {"standard": STANDARD, "objects": NOUN_HEADED}


class HeadRulesChoice(TypedDict):
    rules: str | None
    """The user's head rules. Without them, the preset applies."""
    preset: str


class HeadRulesSource(HeadRulesChoice):
    corpus: CorpusData


class HeadRulesReport(TypedDict):
    presets: dict[str, str]
    diagnostics: Sequence[Diagnostic]


class HeadedTreeData(TypedDict):
    tree: TreeData
    heads: list[int]
    """For each node, the position of its head word."""
    tags: list[str]


class HeadStep(TypedDict):
    """One phrase gets its head."""

    node: int
    child: int
    line: int | None
    side: str
    matched: bool
    """Whether the rule names the child."""


class DependencyData(TypedDict):
    governor: int | None
    dependent: int
    """Positions of words. The root's word has no governor."""
    phrase: int
    child: int
    """The node in which the two meet, and its child that the dependent heads."""


class HeadFinding(HeadedTreeData):
    steps: list[HeadStep]
    """Lowest phrases first."""
    dependencies: list[DependencyData]
    """One for each word, in the words' order."""


def rules_text(source: HeadRulesChoice) -> str:
    own = source["rules"]
    return PRESETS.get(source["preset"], STANDARD) if own is None else own


def headed_data(
    root: Headed, logprob: float | None = None
) -> tuple[HeadedTreeData, dict[Headed, int]]:
    """The tree for the page, and the index that each node has there."""
    tree: Tree = root.fold(lambda node, below: Tree(node.label, below or [node.head.word]))
    tree.logprob = logprob
    data: HeadedTreeData = {"tree": tree_data(tree), "heads": [], "tags": []}
    indexes: dict[Headed, int] = {}
    for node in root.walk():
        indexes[node] = len(data["heads"])
        data["heads"].append(node.head.position)
        if not node.children:  # A tag, which its word follows.
            data["heads"].append(node.head.position)
            data["tags"].append(node.head.tag)
    return data, indexes


@lru_cache(maxsize=1)
def _labels(treebank: Treebank) -> set[str]:
    labels: set[str] = set()
    for tree in with_progress("Listing the labels", treebank.trees, every=1):
        labels.update(node.label for node in tree.subtrees())
    return labels


@method
def check(request: HeadRulesSource) -> HeadRulesReport:
    """The problems of the rules. Broken rules are an answer here, not a refusal."""
    try:
        rules, treebank = HeadRules(rules_text(request)), load(request["corpus"])
        found = [*head_warnings(treebank.written, rules), *rules.warnings(_labels(treebank))]
    except InputError as error:
        found = list(error.diagnostics)
    return {"presets": PRESETS, "diagnostics": found}


@method
def find(source: HeadRulesSource, *, index: int) -> HeadFinding:
    rules = HeadRules(rules_text(source))
    trees = load_trees(source["corpus"]).trees
    root = lexicalize(trees[max(0, min(index, len(trees) - 1))], rules)
    if root is None:
        raise InputError("This tree has no words, so it has no heads.")
    data, indexes = headed_data(root)
    steps: list[tuple[int, HeadStep]] = []

    def height(node: Headed, below: list[int]) -> int:
        if not below:
            return 0
        child, rule, matched = rules.choose(node.label, [c.label for c in node.children])
        step: HeadStep = {
            "node": indexes[node],
            "child": indexes[node.children[child]],
            "line": rule.line if rule else None,
            "side": rule.side if rule else "left",
            "matched": matched,
        }
        steps.append((1 + max(below), step))
        return 1 + max(below)

    root.fold(height)
    steps.sort(key=lambda found: (found[0], found[1]["node"]))
    arcs: list[DependencyData] = [
        {
            "governor": governor.position if governor else None,
            "dependent": dependent.position,
            "phrase": indexes[phrase],
            "child": indexes[child],
        }
        for governor, dependent, phrase, child in dependencies(root)
    ]
    return {**data, "steps": [step for _, step in steps], "dependencies": arcs}

"""All that Model 1 learns from: how often each word has each tag, and each lexicalized rule."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint, with_progress
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.collins.heads import Headed, lexicalize
from edgewise.learning.collins.lexicon import Lexicon
from edgewise.learning.collins.refinement import BASE_NP, can_refine, refine
from edgewise.trees.tree import Tree


class Constituent(NamedTuple):
    """A child, as its phrase sees it. `word` is the form of its head word."""

    label: str
    tag: str
    word: str
    has_verb: bool


class LexicalizedRule(NamedTuple):
    parent: str
    head_child: int
    children: tuple[Constituent, ...]


class Counts(NamedTuple):
    words: Mapping[tuple[str, str], int]
    """By word and tag."""
    roots: Mapping[Constituent, int]
    rules: Mapping[LexicalizedRule, int]
    refined: bool
    """Whether the labels have the distinctions of refinement.py."""


def is_verb(tag: str) -> bool:
    return tag.startswith("V")


def hides_verbs(label: str) -> bool:
    """The participle in "a broken mirror" adds no distance."""
    return label == BASE_NP


def constituents(tree: Headed, form: Callable[[str], str]) -> dict[Headed, Constituent]:
    """For each node, children first."""
    found: dict[Headed, Constituent] = {}
    for node in reversed(list(tree.walk())):
        if node.children:
            verb = not hides_verbs(node.label) and any(found[c].has_verb for c in node.children)
        else:
            verb = is_verb(node.label)
        found[node] = Constituent(node.label, node.head.tag, form(node.head.word), verb)
    return found


def rules_of(nodes: Mapping[Headed, Constituent]) -> Iterator[tuple[Headed, LexicalizedRule]]:
    for node in nodes:
        if children := tuple(nodes[child] for child in node.children):
            yield node, LexicalizedRule(node.label, node.head_child, children)


def count(trees: Iterable[Tree], head_rules: HeadRules | None = None) -> Counts:
    """From trees without function tags or empty elements."""
    head_rules = head_rules or HeadRules()
    headed = []
    labels: set[str] = set()
    words: Counter[tuple[str, str]] = Counter()
    for tree in trees:
        checkpoint("Finding heads")
        if found := lexicalize(tree, head_rules):
            headed.append(found)
            labels.update(node.label for node in found.walk())
            words.update((n.head.word, n.head.tag) for n in found.walk() if not n.children)
    if not headed:
        raise InputError("There is no tree with words to train on.")

    refined, form = can_refine(labels), Lexicon(words).form
    roots: Counter[Constituent] = Counter()
    rules: Counter[LexicalizedRule] = Counter()
    for found in with_progress("Counting heads and dependents", headed, every=1):
        root = refine(found) if refined else found
        nodes = constituents(root, form)
        roots[nodes[root]] += 1
        rules.update(rule for _, rule in rules_of(nodes))
    return Counts(words, roots, rules, refined)

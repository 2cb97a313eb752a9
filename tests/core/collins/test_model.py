"""Model 1's probabilities, and its decoder against an enumeration of every tree."""

import math
import random
from functools import cache
from itertools import combinations, pairwise, product

import pytest

from edgewise.learning.collins import decoder
from edgewise.learning.collins.counting import count
from edgewise.learning.collins.decoder import Pruning, TableFull, tree_of
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.collins.heads import Head, Headed, lexicalize
from edgewise.learning.collins.model import STOP, TOP, Context, Event
from edgewise.learning.collins.parser import MAX_TOKENS, CollinsParser
from edgewise.learning.collins.posteriors import Pruner
from edgewise.learning.collins.smoothing import Distribution
from edgewise.learning.treebank.corpus import Treebank
from edgewise.trees.brackets import read_tree
from edgewise.trees.transforms import tagged_words
from edgewise.trees.tree import Tree
from tests.support import ROOT


def tree_logprob(model, tree):
    return sum(model.logprob(move.events) for move in model.moves(tree))


@pytest.fixture(scope="module")
def trees():
    text = (ROOT / "static/samples/treebank.mrg").read_text("utf-8")
    return Treebank([("sample", text)]).trees


@pytest.fixture(scope="module")
def parser(trees):
    return CollinsParser(count(trees[20:]))


def tiny_parser(rng, phrases):
    def grow(depth):
        if depth == 0 or (depth < 3 and rng.random() < 0.5):
            return Tree(rng.choice("NV"), [rng.choice("abc")])
        return Tree(rng.choice(phrases), [grow(depth - 1) for _ in range(rng.randint(1, 3))])

    rules = "\n".join(f"{p} {rng.choice(['left', 'right'])} {rng.choice('NV')}" for p in phrases)
    return CollinsParser(count([grow(3) for _ in range(4)], HeadRules(rules)))


def every_tree(model, words, tags, longest_chain):
    """Every headed tree whose phrases have head children that training saw under them."""

    def with_chains(node, above=0):
        yield node
        if above < longest_chain:
            for parent in model.parents.get(node.label, ()):
                yield from with_chains(Headed.phrase(parent, [node], 0), above + 1)

    @cache
    def over(start, end):
        if end == start + 1:
            nodes = [Headed(tag, Head(start, words[start], tag)) for tag in tags[start]]
        else:
            inner = range(start + 1, end)
            nodes = [
                Headed.phrase(parent, children, head)
                for count in range(1, end - start)
                for cuts in combinations(inner, count)
                for children in product(*(over(*span) for span in pairwise((start, *cuts, end))))
                for head, child in enumerate(children)
                for parent in model.parents.get(child.label, ())
            ]
        return [chain for node in nodes for chain in with_chains(node)]

    return over(0, len(words))


def without_repeats(tree):
    """A unary chain that repeats a label only multiplies by a probability."""
    for node in tree.walk():
        below = node
        while len(below.children) == 1:
            below = below.children[0]
            if below.label == node.label:
                return False
    return True


@pytest.mark.parametrize("seed", range(18))
def test_the_unpruned_decoder_agrees_with_brute_force(seed):
    rng = random.Random(seed)
    phrases, length, choices = [("AB", 2, 2), ("A", 3, 1), ("A", 2, 2), ("AB", 1, 2)][seed % 4]
    if seed >= 16:
        phrases, length, choices = "A", 4, 1
    parser = tiny_parser(rng, phrases)
    words = rng.choices("abcz", k=length)
    tags = [rng.sample("NV", choices) for _ in words]
    candidates = filter(without_repeats, every_tree(parser.model, words, tags, len(phrases)))
    expected = max((tree_logprob(parser.model, tree) for tree in candidates), default=-math.inf)

    _, best, logprob = parser.decode(words, tags, Pruning())
    if expected == -math.inf:
        assert best is None
    else:
        assert logprob == pytest.approx(expected)
        assert tree_logprob(parser.model, tree_of(best)) == pytest.approx(expected)
        assert tree_of(best).tree().leaves() == words


def test_smoothing_by_hand():
    distribution = Distribution(["word", "tag"], ["word tag", "tag"], diversity=5, outcomes=10)
    distribution.add(("ate", "V"), "NP", 5)
    distribution.add(("ran", "V"), "PP", 10)
    first, second = 5 / (5 + 5 * 1), 15 / (15 + 5 * 2)
    expected = first * 5 / 5 + (1 - first) * (second * 5 / 15 + (1 - second) / 10)
    assert distribution.probability(("ate", "V"), "NP") == pytest.approx(expected)
    assert distribution.probability(("new", "N"), "NP") == pytest.approx(1 / 10)
    levels = distribution.explain(("ate", "V"), "NP")
    assert [(x.hits, x.seen, x.share) for x in levels] == [(5, 5, 0.5), (5, 15, pytest.approx(0.3))]


@pytest.mark.parametrize("word", ["ate", "never-seen"])
def test_each_distribution_sums_to_one(parser, word):
    model = parser.model
    context = Context("VP", "VBD", "VBD", word, "right", False, False, "NP")
    labels = {*model.phrases, *model.lexicon.tags, STOP}
    for kind, condition, outcomes in [
        ("root", TOP, labels),
        ("child", ("VP", "", "VBD", word), labels),
        ("label", context, labels),
        ("tag", (*context, "PP"), model.lexicon.tags),
        ("word", (*context, "PP", "IN"), model.lexicon.forms),
    ]:
        total = sum(model.probability(Event(kind, condition, outcome)) for outcome in outcomes)
        assert total == pytest.approx(1), kind


def test_distance_features(parser):
    tree = read_tree("(VP (VBD said) (NP (PRP it)) (S (VP (VBG running))) (RB fast))")
    moves = parser.model.moves(lexicalize(tree, HeadRules()))
    contexts = [m.events[0].condition for m in moves if m.role == "right" and m.phrase.head[0] == 0]
    assert [(c.adjacent, c.verb) for c in contexts] == [
        (True, False),
        (False, False),
        (False, True),
        (False, True),
    ]


def test_held_out_sentences_get_the_score_that_the_model_gives_their_trees(parser, trees):
    exact = 0
    for gold in trees[:20]:
        words, tags = zip(*tagged_words(gold), strict=True)
        _, best, logprob = parser.search(words, tags)
        assert tree_logprob(parser.model, tree_of(best)) == pytest.approx(logprob)
        exact += parser.plain(tree_of(best)) == gold
    assert exact >= 14


def test_pruning_saves_items_and_keeps_the_best(parser):
    words, tags = ["She", "read", "it"], [["PRP"], ["VBD"], ["PRP"]]
    whole = parser.decode(words, tags, Pruning())
    for pruning in Pruning(beam=1e-4), Pruning(posterior=1e-4):
        pruned = parser.decode(words, tags, pruning)
        assert pruned.logprob == pytest.approx(whole.logprob)
        sizes = [sum(len(cell.items) for cell in found.cells) for found in (pruned, whole)]
        assert sizes[0] < sizes[1] / 2


def test_posteriors_account_for_every_word_and_every_join(parser):
    words = ["we", "put", "that", "book", "on", "her", "table", "."]
    tags = [parser.model.lexicon.tags_for(word, generous=True) for word in words]
    found = Pruner(parser.model).posteriors(words, tags, 0)
    for at, choices in enumerate(tags):
        assert sum(found[at, at + 1].get((tag,), 0) for tag in choices) == pytest.approx(1)
    # A phrase is open once on each side, and once more for each of the n - 1 dependents.
    finished = sum(p for cell in found.values() for key, p in cell.items() if len(key) == 1)
    open_right = sum(p for cell in found.values() for key, p in cell.items() if key[-1] == "right")
    open_left = sum(p for cell in found.values() for key, p in cell.items() if key[-1] == "left")
    phrases = finished - len(words)
    assert open_right + open_left == pytest.approx(2 * phrases + len(words) - 1, rel=1e-4)


def test_unknown_words_and_tags(parser):
    tree = parser.parse(["The", "zoologist", "photographed", "wombats", "."])
    assert str(tree) == (
        "(ROOT (S (NP (DT The) (NN zoologist)) (VP (VBD photographed) (NP (NNS wombats))) (. .)))"
    )
    assert parser.parse(["She", "ate"], ["NO-SUCH-TAG", "VBD"]).leaves() == ["She", "ate"]


def test_a_treebank_with_its_own_npb_keeps_it():
    tree = read_tree("(S (NPB (N owls)) (NP (N mice)) (V eat))")
    assert CollinsParser(count([tree] * 3)).parse(tree.leaves()) == tree


def test_bounds(parser, monkeypatch):
    assert parser.parse([]) is None
    assert parser.parse(["a"] * (MAX_TOKENS + 1)) is None
    monkeypatch.setattr(decoder, "ITEM_LIMIT", 5)
    with pytest.raises(TableFull, match="limit of 5 items"):
        parser.search(["She", "ate", "it"])
    assert parser.parse(["She", "ate", "it"]) is None

"""A brute-force enumerator, random grammars, and the check that holds a parser to both.

    @given(problems())
    def test_earley(problem):
        check_against_oracle("earley", *problem)

The enumerator tries every rule on every division of every span. It shares no code with the core.
"""

import math
from functools import cache
from itertools import combinations_with_replacement, islice, pairwise, product

import pytest
from hypothesis import strategies as st

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers import registry
from edgewise.parsers.options import Options

CATEGORIES = ("S", "A", "B", "C")
WORDS = (Word("a"), Word("b"))
COMPARED = 12
"""How many of the first trees are compared, where there are too many to compare all."""


@st.composite
def grammars(draw, weighted=None, empty=True, heavy=False):
    """Small grammars with empty rules, cycles, and useless and undefined categories.

    A category's weights sum to less than 1, unless `heavy` allows weights above 1.
    """
    weighted = draw(st.booleans()) if weighted is None else weighted
    random = draw(st.randoms(use_true_random=True))
    categories = CATEGORIES[: random.randint(1, 4)]
    lengths = [0] * empty + [1, 1, 1, 2, 2, 2, 3, 4]
    rules = []
    for lhs in categories:
        sides = [
            tuple(random.choices(categories + WORDS, k=random.choice(lengths)))
            for _ in range(random.randint(lhs == "S", 4))
        ]
        if random.random() < 0.7:
            sides.append((random.choice(WORDS),))
        for rhs in dict.fromkeys(sides):
            weight = random.choice([0.1, 0.25, 0.5, 0.9]) / len(sides)
            if heavy:
                weight = random.choice([0.1, 0.25, 0.5, 1.0, 2.0, 4.0])
            rules.append(Rule(lhs, rhs, weight if weighted else 1.0))
    return Grammar(rules, "S", weighted=weighted)


@st.composite
def problems(draw, max_tokens=4, **kinds):
    """(grammar, tokens). Most of the sentences are the grammar's own. See `grammars` for kinds."""
    grammar = draw(grammars(**kinds))
    random = draw(st.randoms(use_true_random=True))
    sentences = [[word.text for word in random.choices(WORDS, k=random.randint(0, max_tokens))]]
    for _ in range(12 if random.random() < 0.85 else 0):
        pending, tokens = [grammar.start], []
        for _ in range(30):
            if pending and isinstance(pending[-1], Word):
                tokens.append(pending.pop().text)
            elif pending and pending[-1] in grammar.by_lhs:
                pending += reversed(random.choice(grammar.by_lhs[pending.pop()]).rhs)
        if not pending and len(tokens) <= max_tokens:
            sentences.append(tokens)
    return grammar, tuple(max(sentences[1:] or sentences, key=len))


class Oracle:
    """Everything about one sentence's parses. A tree is a (brackets, probability, size) triple."""

    def __init__(self, grammar, tokens):
        self.root = (grammar.start, 0, len(tokens))
        spans = list(combinations_with_replacement(range(len(tokens) + 1), 2))
        ways = {}
        for rule, (start, end) in product(grammar.rules, spans):
            if not rule.rhs and start < end:
                continue
            cuts = combinations_with_replacement(range(start, end + 1), max(len(rule.rhs) - 1, 0))
            for cut in cuts:
                parts = [
                    (symbol, *span)
                    for symbol, span in zip(rule.rhs, pairwise((start, *cut, end)), strict=False)
                ]
                if all(tuple(tokens[i:j]) == s for s, i, j in parts if isinstance(s, Word)):
                    ways.setdefault((rule.lhs, start, end), []).append((rule.weight, parts))

        def works(parts):
            return all(isinstance(part[0], Word) or part in self.built for part in parts)

        self.built = set()
        """Every (category, start, end) that has a tree, whether or not a parse uses it."""
        while new := {n for n in ways.keys() - self.built if any(works(p) for _, p in ways[n])}:
            self.built |= new
        self.ways = {}
        """The (weight, parts) of each constituent that some parse uses."""
        pending = [self.root] if self.root in self.built else []
        while pending:
            node = pending.pop()
            if node not in self.ways and not isinstance(node[0], Word):
                self.ways[node] = [way for way in ways[node] if works(way[1])]
                pending += [part for _, parts in self.ways[node] for part in parts]

    def count(self):
        counts = {}
        for _ in self.ways:
            for node, ways in self.ways.items():
                below = [[p for p in parts if p in self.ways] for _, parts in ways]
                if all(part in counts for parts in below for part in parts):
                    counts[node] = sum(math.prod(counts[p] for p in parts) for parts in below)
        return counts.get(self.root, math.inf) if self.ways else 0

    def total(self):
        """The sum over all parses by plain iteration, or None if that does not settle."""
        sums = dict.fromkeys(self.ways, 0.0)
        for _ in range(2000):
            before = dict(sums)
            for node, ways in reversed(self.ways.items()):
                sums[node] = sum(w * math.prod(sums.get(p, 1) for p in parts) for w, parts in ways)
            if all(sums[node] <= before[node] * (1 + 1e-14) for node in sums):
                return sums.get(self.root, 0.0)
        return None

    def trees(self):
        """Every parse. Only for a finite count."""

        @cache
        def trees_of(node):
            if node not in self.ways:
                return [(node[0].text, 1.0, 0)]
            return [
                _joined(node, weight, children)
                for weight, parts in self.ways[node]
                for children in product(*map(trees_of, parts))
            ]

        return trees_of(self.root) if self.ways else []

    def first(self, how_many, by_weight):
        """The (probability, size) of the first trees, or None if trees improve without limit."""

        def top(scores):
            key = (lambda s: (-round(math.log(s[0]), 9), s[1])) if by_weight else (lambda s: s[1])
            return sorted(scores, key=key)[:how_many]

        found = {node: [] for node in self.ways}
        for _ in range((how_many + 2) * (len(found) + 1)):
            before = dict(found)
            for node, ways in reversed(self.ways.items()):
                scores = []
                for weight, parts in ways:
                    partial = [(weight if by_weight else 1.0, 1)]
                    for part in parts:
                        if part in found:
                            pairs = product(partial, found[part])
                            partial = top([(p * q, m + n) for (p, m), (q, n) in pairs])
                    scores += partial
                if any(p > 1e30 for p, _ in scores):
                    return None
                found[node] = top(scores)
            if found == before:
                return found.get(self.root, [])
        return None


def _joined(node, weight, children):
    brackets = f"({' '.join([node[0], *(child[0] for child in children)])})"
    return brackets, weight * math.prod(c[1] for c in children), 1 + sum(c[2] for c in children)


def check_tree(tree, grammar, tokens):
    """`tree` is a parse of `tokens`, and carries its own probability."""
    weights = {(rule.lhs, rule.rhs): rule.logweight for rule in grammar.rules}
    logprob = sum(
        weights[t.label, tuple(Word(c) if isinstance(c, str) else c.label for c in t.children)]
        for t in tree.subtrees()
    )
    assert (tree.label, tree.leaves()) == (grammar.start, list(tokens))
    assert tree.logprob == (pytest.approx(logprob, abs=1e-9) if grammar.weighted else None)


def check_against_oracle(algorithm, grammar, tokens, options=None, **settings):
    """Parse, check all that the result claims, and return it. `settings` are fields of Options.

    Of a result that is not exhaustive, only the soundness of its trees is checked.
    """
    result = registry.run(algorithm, grammar, tokens, options or Options(**settings))
    check_result(result, grammar, tokens)
    return result


def check_result(result, grammar, tokens):
    oracle = Oracle(grammar, tokens)
    count = oracle.count()
    trees = list(islice(result.trees(), 201 if count <= 200 else COMPARED))
    assert len(set(map(str, trees))) == len(trees)
    assert result.best == (trees[0] if trees else None)
    for tree in trees:
        check_tree(tree, grammar, tokens)
    if result.count is None:
        return

    assert result.count == count
    if count <= 200:
        assert sorted(map(str, trees)) == sorted(tree[0] for tree in oracle.trees())

    expected = oracle.first(COMPARED, by_weight=True) if grammar.weighted else None
    if expected is not None:
        logs = [math.log(probability) for probability, _ in expected]
        assert [tree.logprob for tree in trees[:COMPARED]] == pytest.approx(logs, abs=1e-8)
    else:
        expected = oracle.first(COMPARED, by_weight=False)
    sizes = [sum(1 for _ in tree.subtrees()) for tree in trees[:COMPARED]]
    assert sizes == [size for _, size in expected]

    if not grammar.weighted:
        assert result.total_logprob is None
    elif (total := oracle.total()) is not None:
        assert math.exp(result.total_logprob) == pytest.approx(total, rel=1e-8, abs=0)

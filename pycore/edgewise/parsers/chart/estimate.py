"""The outside estimate of A*: an upper bound on what the rest of a parse can add to an edge.

As in Klein and Manning (2003), it is the exact outside score in an easier problem, which makes it
admissible and consistent. Here the easier problem keeps only three things of the context: the word
just before the edge, the word just after it, and what each word outside it must cost at least.
"""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import accumulate

from edgewise.base.equations import greatest_products
from edgewise.base.progress import checkpoint
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word
from edgewise.parsers.chart.edges import Dotted

IMPOSSIBLE = -math.inf
Scores = Mapping[Hashable, float]
Weighted = tuple[str, tuple[Symbol, ...], float]
"""A rule's sides and its log weight."""


class Estimate:
    """Gives the log of the bound for an edge: -inf if no parse can use it."""

    def __init__(self, grammar: Grammar, words: Sequence[Word]) -> None:
        self._words = words
        rules = list(_rules_within(grammar.rules, set(words)))
        # Each word outside the edge is charged its share up front, and refunded wherever a rule
        # mentions it. What remains of the rules' weights no longer depends on how many there are.
        shares = _shares(rules)
        self._charged = [0.0, *accumulate(shares.get(word, 0.0) for word in words)]
        refunds: dict[Hashable, float] = {word: -share for word, share in shares.items()}
        self._inside = _best_inside(rules, refunds)
        rules = [rule for rule in rules if all(symbol in self._inside for symbol in rule[1])]
        empty = _best_inside(rules, {})
        mirrored = [(lhs, rhs[::-1], log) for lhs, rhs, log in rules]
        self._right = _Side(rules, grammar.start, self._inside, empty)
        self._left = _Side(mirrored, grammar.start, self._inside, empty)
        self._rests: dict[Dotted, float] = {}

    def __call__(self, dotted: Dotted, start: int, end: int) -> float:
        words, charged = self._words, self._charged
        after = self._right.beside(words[end] if end < len(words) else None)
        before = self._left.beside(words[start - 1] if start else None)
        by_left = before.get(("after", dotted.lhs), IMPOSSIBLE) + self._rest(dotted)

        # The next word begins the first symbol after the dot that is not empty, or else follows.
        by_right, skipped = IMPOSSIBLE, 0.0
        outside = self._right.outside.get(dotted.lhs, IMPOSSIBLE)
        while dotted.next is not None and skipped > IMPOSSIBLE:
            begun = after.get(("begins", dotted.next), IMPOSSIBLE)
            by_right = max(by_right, skipped + begun + self._rest(dotted.advanced) + outside)
            skipped += self._right.empty.get(dotted.next, IMPOSSIBLE)
            dotted = dotted.advanced
        by_right = max(by_right, skipped + after.get(("after", dotted.lhs), IMPOSSIBLE))

        return min(by_left, by_right) + charged[start] + charged[-1] - charged[end]

    def _rest(self, dotted: Dotted) -> float:
        """The best score of the symbols after the dot, over any words."""
        if dotted not in self._rests:
            rest = dotted.rule.rhs[dotted.dot :] if dotted.rule else ()
            self._rests[dotted] = sum(self._inside.get(symbol, IMPOSSIBLE) for symbol in rest)
        return self._rests[dotted]


class _Side:
    """The best contexts of each symbol, given the word to its right. Mirrored, to its left.

    For a word w, ("begins", X) is the best inside score of an X that begins with w, and
    ("after", X) is the best outside score of an X that w comes after.
    """

    def __init__(self, rules: Sequence[Weighted], start: str, inside: Scores, empty: Scores):
        self.empty = empty
        self._start = start
        self._inside = inside
        self._known: dict[Word | None, Scores] = {}
        totals = [log + sum(inside[symbol] for symbol in rhs) for _, rhs, log in rules]

        downward = _Links()
        for (lhs, rhs, _), total in zip(rules, totals, strict=True):
            for symbol in rhs:
                downward.add(symbol, lhs, total - inside[symbol])
        self.outside = downward.best_from(start, 0.0)

        self._links = links = _Links()
        for (lhs, rhs, _), total in zip(rules, totals, strict=True):
            checkpoint("Estimating outside scores")
            outside = self.outside.get(lhs, IMPOSSIBLE)
            for first, log in self._firsts(rhs, 0, total):
                if first is not None:
                    links.add(("begins", lhs), ("begins", first), log)
            for index, symbol in enumerate(rhs):
                for first, log in self._firsts(rhs, index + 1, total - inside[symbol]):
                    if first is None:
                        links.add(("after", symbol), ("after", lhs), log)
                    else:
                        links.add(("after", symbol), ("begins", first), log + outside)

    def _firsts(
        self, rhs: Sequence[Symbol], index: int, total: float
    ) -> Iterator[tuple[Symbol | None, float]]:
        """Each symbol from `index` on that can hold the next word, or None if all can be empty,
        with what is then left of `total`."""
        for position in range(index, len(rhs)):
            total -= self._inside[rhs[position]]
            yield rhs[position], total
            if rhs[position] not in self.empty:
                return
            total += self.empty[rhs[position]]
        yield None, total

    def beside(self, word: Word | None) -> Scores:
        """The scores for one word, or for the sentence's boundary."""
        if word not in self._known:
            checkpoint("Estimating outside scores")
            if word is None:
                scores = self._links.best_from(("after", self._start), 0.0)
            else:
                scores = self._links.best_from(("begins", word), self._inside.get(word, IMPOSSIBLE))
            self._known[word] = scores
        return self._known[word]


class _Links:
    """Inequalities of the form `target ≥ source + log`."""

    def __init__(self) -> None:
        self._logs: dict[Hashable, dict[Hashable, float]] = {}

    def add(self, target: Hashable, source: Hashable, log: float) -> None:
        sources = self._logs.setdefault(target, {})
        if log > sources.get(source, IMPOSSIBLE):
            sources[source] = log

    def best_from(self, origin: Hashable, score: float) -> Scores:
        system: dict[Hashable, list[tuple[float, tuple[Hashable, ...]]]] = {
            target: [(log, (source,)) for source, log in sources.items()]
            for target, sources in self._logs.items()
        }
        system.setdefault(origin, []).append((score, ()))
        return _solved(system)


def _rules_within(rules: Sequence[Rule], words: set[Word]) -> Iterator[Weighted]:
    """The rules that mention no other words. A weight above 1 counts as 1, so no cycle gains."""
    for rule in rules:
        if all(isinstance(symbol, str) or symbol in words for symbol in rule.rhs):
            yield rule.lhs, rule.rhs, min(rule.logweight, 0.0)


def _shares(rules: Sequence[Weighted]) -> dict[Word, float]:
    """The least that each word costs, if a rule's cost is divided among the words in it."""
    shares: dict[Word, float] = {}
    for _, rhs, log in rules:
        words = [symbol for symbol in rhs if isinstance(symbol, Word)]
        for word in words:
            shares[word] = max(shares.get(word, IMPOSSIBLE), log / len(words))
    return shares


def _best_inside(rules: Sequence[Weighted], words: Scores) -> Scores:
    """The best score of each symbol that can be built from `words`, which have the given scores."""
    system: dict[Hashable, list[tuple[float, tuple[Hashable, ...]]]] = {
        word: [(score, ())] for word, score in words.items()
    }
    for lhs, rhs, log in rules:
        system.setdefault(lhs, []).append((log, rhs))
    return _solved(system)


def _solved(system: Mapping[Hashable, Sequence[tuple[float, tuple[Hashable, ...]]]]) -> Scores:
    scores = greatest_products(system)
    assert scores is not None, "no cycle gains, since no rule does"
    return scores

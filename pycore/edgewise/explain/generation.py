"""Sentences of a grammar: the shortest, or a random sample."""

import math
from collections.abc import Generator, Iterator, Sequence
from itertools import accumulate, islice
from random import Random
from typing import Literal

from edgewise.base.graphs import reach
from edgewise.base.limits import SENTENCE_TOKENS
from edgewise.base.progress import checkpoint
from edgewise.explain.lengths import fewest_rules, fewest_words, most_words, parts, usable_rules
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word
from edgewise.parsers.fast.trie import Trie

EXTRA_WORDS = 40
"""No sentence is generated that is longer than the grammar's shortest by more than this."""
WORK = 3_000_000
"""The bound on the steps taken and the words held, which some grammars reach first."""

Sentence = tuple[str, ...]
_Goal = tuple[Sequence[Symbol], int, bool]
"""Symbols, a number of words, and whether one category among them may have all the words."""
_Search = Generator[_Goal, list[Sentence], list[Sentence]]


def _lengths(grammar: Grammar) -> range:
    shortest = grammar.derived(fewest_words).get(grammar.start, math.inf)
    if shortest > SENTENCE_TOKENS:
        return range(0)
    return range(int(shortest), min(int(shortest) + EXTRA_WORDS, SENTENCE_TOKENS) + 1)


class Shortest:
    """Iterates over at most `limit` different sentences of up to `longest` words, shortest first.

    Each symbol's strings of each length are found once, and only `limit` of them are kept. So
    ambiguity costs nothing, and a large grammar is barely touched.
    """

    def __init__(self, grammar: Grammar, limit: int, longest: float = math.inf) -> None:
        self._grammar = grammar
        self._limit = limit
        self._longest = longest
        self._rules = grammar.derived(usable_rules)
        self._known: dict[_Goal, list[Sentence]] = {}
        self._ranges: dict[Sequence[Symbol], tuple[float, float]] = {}
        self._work = 0
        self.complete_to = -1
        """Every sentence of up to this many words has been given."""
        self.ended: Literal["all", "limit", "bound"] = "bound"
        """Why the iteration ended: there are no more sentences, or it may not look for them."""

    def __iter__(self) -> Iterator[Sentence]:
        start, given = self._grammar.start, 0
        if start not in self._rules:
            self.ended = "all"
        for length in _lengths(self._grammar):
            self.complete_to = length - 1
            sentences = self._solve(((start,), length, True)) if length <= self._longest else None
            if sentences is None:
                return
            yield from sentences[: self._limit - given]
            given += len(sentences)
            if given > self._limit:
                self.ended = "limit"
                return
            self.complete_to = length
            if length >= self._grammar.derived(most_words)[start]:
                self.ended = "all"
                return

    def _solve(self, goal: _Goal) -> list[Sentence] | None:
        """Run the searches on a stack of our own. Each yields the goals whose answers it needs."""
        stack = [(goal, self._search(*goal))]
        answer: list[Sentence] | None = None
        while stack:
            self._work += 1
            if self._work > WORK:
                return None
            top, search = stack[-1]
            try:
                needed = next(search) if answer is None else search.send(answer)
            except StopIteration as finished:
                checkpoint("Generating")
                answer = self._known[top] = finished.value
                self._work += len(finished.value) * (1 + top[1] // 8) + len(top[0])
                stack.pop()
            else:
                answer = self._known.get(needed)
                if answer is None:
                    stack.append((needed, self._search(*needed)))
        return answer

    def _search(self, symbols: Sequence[Symbol], length: int, alone: bool) -> _Search:
        """One more than `limit` strings at most, so that it is known whether there are more."""
        if not self._fits(symbols, length):
            return []
        if length == 0:
            return [()]
        first, rest = symbols[0], symbols[1:]
        if isinstance(first, Word):
            return [(first.text, *tail) for tail in (yield rest, length - 1, True)]
        found: dict[Sentence, None] = {}
        if not rest:
            # Going straight to every category that `first` can consist of takes care of cycles.
            for rule in self._rules_below(first) if alone else ():
                self._work += 1
                if len(found) <= self._limit and self._fits(rule.rhs, length):
                    found.update(dict.fromkeys((yield rule.rhs, length, False)))
            return list(islice(found, self._limit + 1))
        fewest, most = self._range(rest)
        for split in range(
            int(max(0, length - most)), int(min(length - fewest, length - 1 + alone)) + 1
        ):
            if len(found) <= self._limit and self._fits((first,), split):
                tails = yield rest, length - split, alone or split > 0
                heads = (yield (first,), split, True) if tails else []
                joined = (head + tail for head in heads for tail in tails)
                found.update(dict.fromkeys(islice(joined, self._limit + 1)))
                self._work += min(len(heads) * len(tails), self._limit) // 8
        return list(islice(found, self._limit + 1))

    def _rules_below(self, category: str) -> list[Rule]:
        units = self._grammar.derived(Trie).units
        below = reach([category], lambda c: [str(r.rhs[at]) for r, at in units.get(c, ())])
        ordered = [category, *sorted(below - {category})]
        return [rule for lhs in ordered for rule in self._rules.get(lhs, ())]

    def _fits(self, symbols: Sequence[Symbol], length: int) -> bool:
        fewest, most = self._range(symbols)
        return fewest <= length <= most

    def _range(self, symbols: Sequence[Symbol]) -> tuple[float, float]:
        if symbols not in self._ranges:
            fewest, most = (
                sum(table[s] if isinstance(s, str) else 1 for s in symbols)
                for table in map(self._grammar.derived, (fewest_words, most_words))
            )
            self._ranges[symbols] = fewest, most
        return self._ranges[symbols]


class Sampler:
    """Draws sentences by choosing each rule by its weight, and starts again if one grows too long.

    Under some weights nearly every derivation grows for ever. After a run of failures, rules are
    `damped`: each loses weight for the extra size of the smallest tree that it can have.
    """

    _PATIENCE = 40

    def __init__(self, grammar: Grammar, seed: int) -> None:
        self._grammar = grammar
        self._random = Random(seed)
        self._rules = grammar.derived(usable_rules)
        self._totals: dict[str, list[float]] = {}
        self._damping = 1.0

    @property
    def damped(self) -> bool:
        return self._damping < 1

    def sample(self, count: int) -> list[Sentence]:
        """Fewer than `count` only if the grammar has no sentence within the bounds."""
        lengths = _lengths(self._grammar)
        found: list[Sentence] = []
        failures = 0
        while lengths and len(found) < count and self._damping > 1e-6:
            checkpoint("Generating", len(found), count)
            sentence = self._draw(lengths[-1])
            failures = failures + 1 if sentence is None else 0
            if sentence is not None:
                found.append(sentence)
            elif failures == self._PATIENCE:
                self._damping *= min(0.8, self._damping)
                self._totals.clear()
                failures = 0
        return found

    def _draw(self, longest: int) -> Sentence | None:
        words: list[str] = []
        pending: list[Symbol] = [self._grammar.start]
        fewest = self._grammar.derived(fewest_words)
        length = fewest[self._grammar.start]  # The least that the sentence can still come to.
        for _ in range(50 * longest):
            symbol = pending.pop()
            if isinstance(symbol, Word):
                words.append(symbol.text)
            else:
                rules = self._rules[symbol]
                rhs = self._random.choices(rules, cum_weights=self._total(symbol))[0].rhs
                pending += reversed(rhs)
                length += sum(fewest[s] if isinstance(s, str) else 1 for s in rhs) - fewest[symbol]
            if length > longest:
                break
            if not pending:
                return tuple(words)
        return None

    def _total(self, category: str) -> list[float]:
        if category not in self._totals:
            logs = [rule.logweight for rule in self._rules[category]]
            if self.damped:
                size = self._grammar.derived(fewest_rules)
                extra = [min(sum(size[p] for p in parts(r)), 1e9) for r in self._rules[category]]
                logs = [w + n * math.log(self._damping) for w, n in zip(logs, extra, strict=True)]
            top = max(logs)
            self._totals[category] = list(accumulate(math.exp(log - top) for log in logs))
        return self._totals[category]

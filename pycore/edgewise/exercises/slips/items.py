"""The usual slips in Earley's algorithm.

Each is a claim about every failure's first mistake, which no chart may contradict.
"""

from collections.abc import Callable, Collection, Mapping, Sequence, Set
from typing import NamedTuple

from edgewise.exercises.items import RightChart, advanced
from edgewise.exercises.tasks import Case
from edgewise.exercises.verdicts import Item, Verdict
from edgewise.grammars.rules import Word


class Cause(NamedTuple):
    """The first item that is missing from a student's chart, or extra."""

    item: Item
    got: Set[Item]
    chart: RightChart

    @property
    def completions(self) -> list[tuple[Item, ...]]:
        """The (parent, child) pairs of the student's own that should have built it."""
        ways = self.chart.ways.get(self.item, ())
        return [way for way in ways if len(way) == 2 and all(part in self.got for part in way)]

    @property
    def after_empty(self) -> bool:
        return any(child.start == child.end for _, child in self.completions)

    @property
    def in_last_column(self) -> bool:
        """Whether it is missing from a last column that has no completion."""
        last, ways = len(self.chart.case.tokens), self.chart.ways
        made = (way for item in self.got if item.end == last for way in ways.get(item, ()))
        unscanned = self.item in ways and len(ways[self.item][0]) != 1
        return self.item.end == last and unscanned and all(len(way) < 2 for way in made)

    @property
    def one_parent_served(self) -> bool:
        return any(
            advanced(other, child.end) in self.got
            for _, child in self.completions
            for other in self.chart.parents(child)
        )

    @property
    def has_twin(self) -> bool:
        return self.item in self.chart.ways and any(
            self.item._replace(start=start) in self.got for start in range(self.item.end + 1)
        )

    @property
    def other_category(self) -> bool:
        """Whether it is a word's category, and the word was given another."""
        rule, dot, start, end = self.item
        return (
            self.item in self.chart.ways
            and [*map(type, rule.rhs)] == [Word]
            and any((o.rule.rhs, *o[1:]) == (rule.rhs, dot, start, end) for o in self.got)
        )

    @property
    def other_rule(self) -> bool:
        """Whether its rule was never predicted, though one other of its category was."""
        rule, _, start, _ = self.item
        rules = {o.rule for o in self.got if (o.rule.lhs, o.start) == (rule.lhs, start)}
        return self.item in self.chart.ways and len(rules) == 1 and rule not in rules

    @property
    def other_start_rule(self) -> bool:
        at_start = (self.item.rule.lhs, self.item.start) == (self.chart.case.grammar.start, 0)
        return at_start and self.other_rule

    def scanned(self, width: int, matching: bool) -> bool:
        """Whether it is extra, and steps over a word from an item that ends `width` before it."""
        rule, dot, start, end = self.item
        before = Item(rule, dot - 1, start, end - width)
        token = self.chart.case.tokens[before.end : before.end + 1]
        return (
            self.item not in self.chart.ways
            and before in self.got
            and isinstance(before.wanted, Word)
            and (token == (before.wanted.text,)) == matching
        )


class Claim(NamedTuple):
    explains: Callable[[Cause], bool]
    contradicted: Callable[[Case, Set[Item]], bool] = lambda case, got: False


def _repeats(keys: Collection[object]) -> bool:
    return len({*keys}) < len(keys)


def _completes_at_the_end(case: Case, got: Set[Item]) -> bool:
    before = (item._replace(dot=item.dot - 1) for item in got if item.end == len(case.tokens) > 0)
    return any(isinstance(item.wanted, str) for item in before)


def _has_twins(case: Case, got: Set[Item]) -> bool:
    return _repeats([(rule, dot, end) for rule, dot, _, end in got])


def _has_two_categories(case: Case, got: Set[Item]) -> bool:
    return _repeats([i.start for i in got if i.dot and [*map(type, i.rule.rhs)] == [Word]])


def _has_two_rules(case: Case, got: Set[Item]) -> bool:
    return _repeats([(rule.lhs, start) for rule, dot, start, _ in got if dot == 0])


_FIRST_RULE = "The chart begins with only one of the start symbol's rules."
_AFTER_EMPTY = (
    "A completion is missed after an empty rule. An item may come to want a category after the "
    "completer has already handled it as empty, and must still step over it."
)
_CLAIMS: Mapping[str, Claim] = {
    "Nothing is completed in the last column. Does a loop stop short?": Claim(
        lambda c: c.in_last_column, _completes_at_the_end
    ),
    "The completer advances only some of the items that wait.": Claim(
        lambda c: c.one_parent_served
    ),
    "Items that differ only in their start are taken to be the same.": Claim(
        lambda c: c.has_twin, _has_twins
    ),
    "A word gets only one category, though it may have several.": Claim(
        lambda c: c.other_category, _has_two_categories
    ),
    "The predictor adds only one of a category's rules.": Claim(
        lambda c: c.other_rule, _has_two_rules
    ),
    "A dot steps over a word that is not the next token.": Claim(
        lambda c: c.scanned(1, matching=False)
    ),
    "A scanned item stays in its column. It should end one word later.": Claim(
        lambda c: c.scanned(0, matching=True)
    ),
}


def item_slips(evidence: Sequence[tuple[Case, Verdict]]) -> list[str]:
    causes = [
        Cause(mistake.entry, verdict.answer, RightChart(case))
        for case, verdict in evidence
        for mistake in verdict.mistakes[:1]
        if isinstance(mistake.entry, Item) and isinstance(verdict.answer, Set)
    ]
    if len(causes) < 2:
        return []
    # These two are the narrowest claims.
    if all(cause.after_empty for cause in causes):
        return [_AFTER_EMPTY]
    if all(cause.other_start_rule for cause in causes):
        return [_FIRST_RULE]
    charts = [(case, got) for case, (got, *_) in evidence if isinstance(got, Set)]
    return [
        slip
        for slip, (explains, contradicted) in _CLAIMS.items()
        if all(map(explains, causes)) and not any(contradicted(*chart) for chart in charts)
    ]

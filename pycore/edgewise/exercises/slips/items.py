"""The usual slips in Earley's algorithm. Each is a claim about every failure's first mistake."""

from collections.abc import Callable, Mapping, Sequence, Set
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
    def wrong_word(self) -> bool:
        rule, dot, _, end = self.item
        passed = rule.rhs[dot - 1] if 0 < dot <= len(rule.rhs) else None
        return isinstance(passed, Word) and self.chart.case.tokens[end - 1 : end] != (passed.text,)


_AFTER_EMPTY = (
    "A completion is missed after an empty rule. An item may come to want a category after the "
    "completer has already handled it as empty, and must still step over it."
)
_CLAIMS: Mapping[str, Callable[[Cause], bool]] = {
    "Nothing is completed in the last column. Does a loop stop short?": lambda c: c.in_last_column,
    "The completer advances only some of the items that wait.": lambda c: c.one_parent_served,
    "Items that differ only in their start are taken to be the same.": lambda c: c.has_twin,
    "A word gets only one category, though it may have several.": lambda c: c.other_category,
    "The predictor adds only one of a category's rules.": lambda c: c.other_rule,
    "A dot steps over a word that is not the next token.": lambda c: c.wrong_word,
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
    if all(cause.after_empty for cause in causes):  # This is the narrowest claim.
        return [_AFTER_EMPTY]
    return [slip for slip, claim in _CLAIMS.items() if all(map(claim, causes))]

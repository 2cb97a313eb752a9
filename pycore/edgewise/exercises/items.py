"""Judging Earley's chart, with room for the textbooks' differences.

The most that a chart may hold is what Earley's three rules give without look-ahead. It may also
have a dummy start item, and any part of speech of a word, though nothing predicted it.

The least that it must hold is what its parses use or, with no parse, what leads up to the last word
that can be scanned. No look-ahead of one word drops those. Three kinds of them may be left out:

- a prediction that begins with a word, since Jurafsky and Martin scan parts of speech directly;
- the inside of an empty constituent, which Aycock and Horspool step over;
- the rest of the last column once one parse is whole, for a parser that stops early.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from numbers import Integral
from typing import Any

from edgewise.base.graphs import reach
from edgewise.base.progress import checkpoint
from edgewise.exercises.tasks import Case
from edgewise.exercises.verdicts import Item, Misshapen, Mistake, Verdict, brief, kind_of
from edgewise.explain.prose import quoted
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.nltk_forms import is_nonterminal, is_production, rule_of
from edgewise.grammars.rules import Rule, Sides, Symbol, Word


class RightChart:
    """Every item of Earley's algorithm, in the order found, with all the ways to find it."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.ways: dict[Item, list[tuple[Item, ...]]] = {}
        """A prediction has no parts, a scan has one, and a completion two."""
        self.waiting: dict[tuple[Symbol, int], list[Item]] = {}
        self._columns: list[list[Item]] = [[] for _ in range(len(case.tokens) + 1)]
        self._predict(case.grammar.start, 0)
        for column in self._columns:
            checkpoint("Checking")
            empty: dict[Symbol, list[Item]] = {}
            for item in column:
                self._process(item, empty)
        self.parses = [
            item
            for item in self._columns[-1]
            if (item.rule.lhs, item.start, item.wanted) == (case.grammar.start, 0, None)
        ]

    def _process(self, item: Item, empty: dict[Symbol, list[Item]]) -> None:
        wanted, end = item.wanted, item.end
        if wanted is None:
            if item.start == end:
                empty.setdefault(item.rule.lhs, []).append(item)
            for parent in self.waiting.get((item.rule.lhs, item.start), ()):
                self._add(advanced(parent, end), parent, item)
        elif isinstance(wanted, Word):
            if self.case.tokens[end : end + 1] == (wanted.text,):
                self._add(advanced(item, end + 1), item)
        else:
            if (wanted, end) not in self.waiting:
                self._predict(wanted, end)
            self.waiting[wanted, end].append(item)
            for child in empty.get(wanted, ()):
                self._add(advanced(item, end), item, child)

    def _predict(self, category: str, position: int) -> None:
        self.waiting[category, position] = []
        for rule in self.case.grammar.by_lhs.get(category, ()):
            self._add(Item(rule, 0, position, position))

    def _add(self, item: Item, *parts: Item) -> None:
        if item not in self.ways:
            self._columns[item.end].append(item)
        self.ways.setdefault(item, []).append(parts)

    def __iter__(self) -> Iterator[Item]:
        return (item for column in self._columns for item in column)

    def parents(self, item: Item) -> Sequence[Item]:
        """The items that predict this one's rule."""
        return self.waiting.get((item.rule.lhs, item.start), ())

    def follows(self, item: Item, got: Set[Item]) -> bool:
        """Whether `got` has all that it takes to find this item."""
        if item.dot == 0 or _is_optional(self.ways[item][0][0]):
            starts = (item.rule.lhs, item.start) == (self.case.grammar.start, 0)
            return starts or any(parent in got for parent in self.parents(item))
        return any(all(part in got for part in way) for way in self.ways[item])

    def missing(self, got: Set[Item]) -> list[Item]:
        """What `got` must have and lacks, and the inside of any empty constituent to blame."""
        required = self._required(got)

        def causes(item: Item) -> Iterator[Item]:
            for way in self.ways[item]:
                if item not in required or (way[1:] and way[0] in got):
                    yield from (p for p in way if p.start == p.end and p not in got)

        lacking = reach(required - got, causes)
        return [item for item in self if item in lacking]

    def _required(self, got: Set[Item]) -> Set[Item]:
        last = max((item.end for item in self.ways), default=0)
        scanned = [item for item in self._columns[last] if len(self.ways[item][0]) == 1]
        goals = self.parses or reach(scanned, self.parents)
        used = reach(goals, lambda item: (p for way in self.ways[item] for p in _needed(way)))
        if not self.parses or self._has_a_parse(got):
            used = {item for item in used if item.end < last}
        return {item for item in used if not _is_optional(item)}

    def _has_a_parse(self, got: Set[Item]) -> bool:
        """Whether the last column of `got` has all that some parse needs of it."""
        length = len(self.case.tokens)
        whole: set[Item] = set()
        while new := {
            item
            for item in self._columns[-1]
            if item in got and item not in whole
            for way in self.ways[item]
            if all(part.end < length or part in whole for part in _needed(way))
        }:
            whole |= new
        return not whole.isdisjoint(self.parses)


def advanced(item: Item, end: int) -> Item:
    return Item(item.rule, item.dot + 1, item.start, end)


def _needed(way: tuple[Item, ...]) -> tuple[Item, ...]:
    return way[:1] if way[1:] and way[1].start == way[1].end else way


def _is_optional(item: Item) -> bool:
    return item.dot == 0 and isinstance(item.wanted, Word)


def read_items(grammar: Grammar, returned: object) -> Set[Item]:
    """Without the dummy start items."""
    if isinstance(returned, str) or not isinstance(returned, Iterable):
        raise Misshapen(f"The function returned {kind_of(returned)}, not a collection of items.")
    items = set()
    for entry in returned:
        given, dot, start, end = _fields(entry)
        rule = _rule(grammar, given)
        if rule.rhs[:1] != (grammar.start,) or rule.lhs in grammar.by_lhs:
            items.add(Item(rule, int(dot), int(start), int(end)))
    return items


def _fields(entry: Any) -> Sequence[Any]:
    if all(hasattr(entry, name) for name in Item._fields):
        entry = [getattr(entry, name) for name in Item._fields]
    numbers = entry[1:] if isinstance(entry, tuple | list) else ()
    if len(numbers) == 3 and all(isinstance(number, Integral) for number in numbers):
        return list(entry)
    if isinstance(entry, list | Set | Mapping) and all(isinstance(e, tuple | list) for e in entry):
        raise Misshapen(
            f"The function returned a list of {type(entry).__name__}s, as if one for each column, "
            "not one collection of all the items."
        )
    raise Misshapen(f"The chart holds {brief(entry)}, which is not a (rule, dot, start, end).")


def _spellings(grammar: Grammar) -> Mapping[Sides, Rule]:
    """Each rule by its sides, where a word may also be a plain string."""
    loose: dict[Sides, Rule] = {
        (rule.lhs, tuple(s if isinstance(s, str) else s.text for s in rule.rhs)): rule
        for rule in grammar.rules
    }
    return {**loose, **{(rule.lhs, rule.rhs): rule for rule in grammar.rules}}


def _rule(grammar: Grammar, given: Any) -> Rule:
    if is_production(given):
        given = rule_of(given)
    elif hasattr(given, "lhs") and hasattr(given, "rhs"):
        given = given.lhs, given.rhs
    if not (isinstance(given, tuple | list) and given[1:] and isinstance(given[1], tuple | list)):
        raise Misshapen(f"An item begins with {brief(given)}, which is not a rule.")
    symbols = (
        Word(s.text)
        if isinstance(s, Word)
        else str(s)
        if is_nonterminal(s) or isinstance(s, str)
        else brief(s)
        for s in given[1]
    )
    sides = str(given[0]), tuple(symbols)
    return grammar.derived(_spellings).get(sides) or Rule(*sides)


def judge_items(case: Case, got: Set[Item]) -> Verdict:
    chart = RightChart(case)

    def is_sound(item: Item) -> bool:
        return item in chart.ways or _is_part_of_speech(case, item)

    if got and min(item.start for item in got) == 1:
        moved = {Item(rule, dot, start - 1, end - 1) for rule, dot, start, end in got}
        if moved <= chart.ways.keys():
            raise Misshapen("The items read as if they were 1-based. The first word spans 0 to 1.")
    extra = [item for item in got if not is_sound(item)]
    if extra and all(is_sound(Item(rule, dot, end, start)) for rule, dot, start, end in got):
        raise Misshapen("The items read as if their start and end were swapped.")
    missing = chart.missing(got)
    extra.sort(key=lambda item: (-item.start, item.dot, str(item)))
    mistakes = [
        *(Mistake("missing", i[2:], i, None, None, _why_needed(chart, i, got)) for i in missing),
        *(Mistake("extra", i[2:], i, None, None, _why_not(chart, i)) for i in extra),
    ]
    # Within a column, the mistakes that follow from others come last.
    effects = {item for item in missing if not chart.follows(item, got)} | _effects(got, extra)
    mistakes.sort(key=lambda mistake: (mistake.span[1], mistake.entry in effects))
    return Verdict(got, mistakes)


def _is_part_of_speech(case: Case, item: Item) -> bool:
    rule, dot, start, end = item
    return (
        0 <= start < len(case.tokens)
        and rule.rhs == (Word(case.tokens[start]),)
        and rule in case.grammar.by_lhs.get(rule.lhs, ())
        and end - start == dot in (0, 1)
    )


def _effects(got: Set[Item], extra: Sequence[Item]) -> Set[Item]:
    """What the predictor and completer would rightly make of the extra items."""
    waiting: dict[tuple[Symbol | None, int], list[Item]] = {}
    for item in got:
        waiting.setdefault((item.wanted, item.end), []).append(item)
    predictions: dict[tuple[Symbol | None, int], list[Item]] = {}
    for item in extra:
        if item.dot == 0 and item.start == item.end:
            predictions.setdefault((item.rule.lhs, item.start), []).append(item)
    wrong = set(extra)
    begun = {item for item in extra if item.dot}
    predicted = reach(begun, lambda item: predictions.get((item.wanted, item.end), ())) - begun
    return predicted | {
        advanced(parent, child.end)
        for child in got
        if child.wanted is None
        for parent in waiting.get((child.rule.lhs, child.start), ())
        if (parent in wrong or child in wrong) and advanced(parent, child.end) != child
    }


def _why_needed(chart: RightChart, item: Item, got: Set[Item]) -> str:
    way = max(chart.ways[item], key=lambda parts: all(part in got for part in parts))
    lacks = f"The chart lacks {item}, which"
    if len(way) == 2:
        return f"{lacks} the completer builds from {way[0]} and {way[1]}."
    word = quoted(chart.case.tokens[item.end - 1 : item.end])
    if way and (way[0] in got or not _is_optional(way[0])):
        return f"{lacks} the scanner builds from {way[0]} and {word}."
    if (item.rule.lhs, item.start) == (chart.case.grammar.start, 0):
        wanted = "as the start symbol"
    else:
        wanted = f"by {max(chart.parents(item), key=lambda parent: parent in got)}"
    source = f"comes of scanning {word}" if way else "the predictor adds"
    return f"{lacks} {source}, since {item.rule.lhs} is wanted {wanted}."


def _why_not(chart: RightChart, item: Item) -> str:
    rule, dot, start, end = item
    grammar, tokens = chart.case
    if not 0 <= dot <= len(rule.rhs):
        return f"An item of {rule} has its dot at {dot}, but it runs from 0 to {len(rule.rhs)}."
    if rule not in grammar.by_lhs.get(rule.lhs, ()):
        reason = f"{rule} is not a rule of the grammar"
    elif not 0 <= start <= end <= len(tokens):
        reason = f"that is no span of this sentence, which runs from 0 to {len(tokens)}"
    elif dot == 0 and start < end:
        reason = "a prediction has found nothing yet, so it starts where it ends"
    elif (rule.lhs, start) not in chart.waiting:
        reason = f"nothing predicts {rule.lhs} at {start}"
    else:
        found = " ".join(map(str, rule.rhs[:dot]))
        words = f"cover {quoted(tokens[start:end])}" if start < end else "be empty"
        reason = f"{found} cannot {words}"
    return f"The chart has {item}, but {reason}."

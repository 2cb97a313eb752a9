"""The rules that are switched on, set up for one sentence. Both parsers ask it what combines."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple, ParamSpec, TypeVar

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.ccg.categories import (
    FORWARD,
    Atom,
    Category,
    Function,
    is_conjunction,
    is_punctuation,
    parts,
    spine,
)
from edgewise.ccg.normal_form import repeats_combination, repeats_coordination
from edgewise.ccg.rules import (
    ABSORPTION,
    APPLICATION,
    CHANGE,
    COMPOSITION,
    COORDINATION,
    CROSSED,
    DEFAULT,
    RAISING,
    Rule,
    can_coordinate,
    combine,
    coordinate,
    raise_over,
)
from edgewise.ccg.signs import Origin, Sign
from edgewise.ccg.unification import TooLarge, accepts

MAX_STEPS = 500_000

Inputs = ParamSpec("Inputs")
Built = TypeVar("Built")


class Entry(NamedTuple):
    """One category of a word."""

    category: Category
    logweight: float = 0.0


class Change(NamedTuple):
    """A unary rule that a lexicon declares, such as N ⇒ NP for bare nouns."""

    source: Category
    result: Category


@dataclass(frozen=True)
class Task:
    """A sentence with the categories of its words, from a lexicon or a supertagger."""

    tokens: Sequence[str]
    entries: Sequence[Sequence[Entry]]
    goals: Sequence[Category]
    weighted: bool = False
    changes: Sequence[Change] = ()
    rules: Sequence[Rule] = DEFAULT
    normal_form: bool = False
    max_steps: int = MAX_STEPS
    """How many steps may be taken, and how many different pairs of signs may be tried."""


class Outcome(NamedTuple):
    rule: Rule
    sign: Sign
    spurious: bool = False
    """Whether the normal form skips this step."""


class Combiner:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.outgrown = False
        """Whether a step was left out because its category would have been too large."""
        self._signs: dict[tuple[Category, Origin | None, bool], Sign] = {}
        self._pairs: dict[tuple[Sign, Sign], Sequence[Outcome]] = {}
        self._unary: dict[Sign, Sequence[tuple[Outcome, int, int]]] = {}
        self._binary_rules = [r for r in APPLICATION + COMPOSITION + CROSSED if r in task.rules]
        self._raising_over = _raising_bounds(task)
        marks = [any(is_punctuation(e.category) for e in entries) for entries in task.entries]
        self._words_before = [0, *accumulate(not mark for mark in marks)]

    def sign(
        self, category: Category, origin: Origin | None = None, conjunct: bool = False
    ) -> Sign:
        key = (category, origin, conjunct)
        if key not in self._signs:
            self._signs[key] = Sign(*key)
        return self._signs[key]

    def is_goal(self, sign: Sign) -> bool:
        return not sign.conjunct and any(accepts(goal, sign.category) for goal in self.task.goals)

    def binary(
        self, left: Sign, right: Sign, start: int, split: int, end: int
    ) -> Sequence[Outcome]:
        """What `left`, over start–split, and `right`, over split–end, make together."""
        found = self._pairs.get((left, right))
        if found is None:
            self._count_pair()
            found = self._pairs[left, right] = tuple(self._combine(left, right))
        if found and found[-1].rule is ABSORPTION and not self._absorbs(right, start, split, end):
            return found[:-1]
        return found

    def unary(self, sign: Sign, start: int, end: int) -> list[Outcome]:
        """What `sign` can turn into. A type change may be followed by one raising, and no more."""
        if sign not in self._unary:
            self._unary[sign] = [] if sign.conjunct else [*self._change(sign), *self._raise(sign)]
        return [found for found, first, last in self._unary[sign] if first <= start and end <= last]

    def _count_pair(self) -> None:
        if len(self._pairs) % 256 == 0:
            checkpoint("Parsing")
        if len(self._pairs) >= self.task.max_steps:
            raise InputError(
                f"This sentence has more than {self.task.max_steps:,} pairs of categories to "
                "try, which is the limit. Give its words fewer categories, or switch off a rule."
            )

    def _bounded(
        self, build: Callable[Inputs, Built], *inputs: Inputs.args, **named: Inputs.kwargs
    ) -> Built | None:
        try:
            return build(*inputs, **named)
        except TooLarge:
            self.outgrown = True
            return None

    def _combine(self, left: Sign, right: Sign) -> Iterator[Outcome]:
        rules, normal = self.task.rules, self.task.normal_form
        if left.conjunct:
            return
        if right.conjunct:
            both = self._bounded(coordinate, left.category, right.category)
            if both and can_coordinate(left.category):
                spurious = normal and self._bounded(repeats_coordination, left, right)
                yield Outcome(COORDINATION, self.sign(both), bool(spurious))
            return
        for rule in self._binary_rules if left.may_take(right) or right.may_take(left) else ():
            primary, secondary = (left, right) if rule.slash == FORWARD else (right, left)
            if result := self._bounded(combine, rule, primary.category, secondary.category):
                remembered = normal and rule not in APPLICATION
                origin = Origin(rule, (primary.category, secondary.category))
                spurious = normal and self._bounded(
                    repeats_combination, rules, rule, primary, secondary, result
                )
                sign = self.sign(result, origin if remembered else None)
                yield Outcome(rule, sign, bool(spurious))
        joins = is_conjunction(left.category) and can_coordinate(right.category)
        if joins and COORDINATION in rules:
            raised = right.origin if normal and _made_by(right, RAISING) else None
            yield Outcome(COORDINATION, self.sign(right.category, raised, conjunct=True))
        if is_punctuation(left.category) != is_punctuation(right.category):
            kept = left if is_punctuation(right.category) else right
            if not _made_by(kept, (CHANGE, *RAISING)):
                yield Outcome(ABSORPTION, self.sign(kept.category))

    def _absorbs(self, right: Sign, start: int, split: int, end: int) -> bool:
        """Each mark has one place, so punctuation adds no ambiguity.

        Opening marks join the first word, closing marks the whole sentence, and the others the
        word before them.
        """
        before = self._words_before
        if not is_punctuation(right.category):
            return before[split] == 0 and before[end - 1] == 0
        if before[split] <= 1 or before[split] == before[-1]:
            return start == 0
        return before[start + 1] == before[split]

    def _change(self, sign: Sign) -> Iterator[tuple[Outcome, int, int]]:
        if _made_by(sign, (CHANGE, *RAISING)):
            return
        results = (to for source, to in self.task.changes if accepts(source, sign.category))
        for result in dict.fromkeys(results):
            yield Outcome(CHANGE, self.sign(result, Origin(CHANGE))), 0, len(self.task.tokens)

    def _raise(self, sign: Sign) -> Iterator[tuple[Outcome, int, int]]:
        if not isinstance(sign.category, Atom):
            return
        spans: dict[Outcome, tuple[int, int]] = {}
        for function, (first, last) in self._raising_over.items():
            raised = self._bounded(raise_over, sign.category, function)
            for rule in RAISING:
                if raised and rule.slash == raised.slash and rule in self.task.rules:
                    inputs = (sign.category,) if self.task.normal_form else ()
                    outcome = Outcome(rule, self.sign(raised, Origin(rule, inputs)))
                    known = spans.get(outcome, (first, last))
                    spans[outcome] = (min(first, known[0]), max(last, known[1]))
        yield from ((outcome, first, last) for outcome, (first, last) in spans.items())


def _made_by(sign: Sign, rules: Sequence[Rule]) -> bool:
    return sign.origin is not None and sign.origin.rule in rules


def _raising_bounds(task: Task) -> dict[Function, tuple[int, int]]:
    r"""The functions that an argument may be raised over, and the stretch in which it may be.

    This is what makes raising finite. X becomes `T/(T\X)` only if a word to its right can become
    a `T\X`, or if the raised category is named in full by the goal or by a word of the sentence.
    """
    length = len(task.tokens)
    bounds: dict[Function, tuple[int, int]] = {}
    if not any(rule in task.rules for rule in RAISING):
        return bounds
    categories = [(i, entry.category) for i, found in enumerate(task.entries) for entry in found]
    for i, category in categories:
        for function in spine(category):
            if function.slash == FORWARD:
                bounds.setdefault(function, (i + 1, length))
            else:
                bounds[function] = (0, i)
    for category in dict.fromkeys([*task.goals, *(category for _, category in categories)]):
        for part in parts(category):
            match part:
                case Function(result, slash, Function() as over) if (
                    over.result == result and over.slash != slash
                ):
                    bounds[over] = (0, length)
    return bounds

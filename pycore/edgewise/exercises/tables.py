"""Judging a table: CKY's, Viterbi's, or that of inside probabilities."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from numbers import Integral, Real
from typing import Any, NamedTuple

from edgewise.base.progress import checkpoint
from edgewise.exercises.tasks import Case, Task
from edgewise.exercises.verdicts import Misshapen, Mistake, Span, Table, Verdict, brief, kind_of
from edgewise.explain.prose import listed, quoted
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.nltk_forms import is_nonterminal
from edgewise.grammars.rules import Rule, Symbol, Word

TOLERANCE = 1e-6
"""The relative error that a probability may have."""

Cell = Mapping[str, float]


class Way(NamedTuple):
    """One way to build a cell's entry: a word's rule, or a rule at a split point."""

    rule: Rule
    split: int | None
    parts: tuple[float, ...]

    @property
    def value(self) -> float:
        return self.rule.weight * math.prod(self.parts)


def spans(length: int) -> list[Span]:
    """Parts before wholes."""
    widths = range(1, length + 1)
    return [(start, start + width) for width in widths for start in range(length - width + 1)]


def _by_rhs(grammar: Grammar) -> Mapping[tuple[Symbol, ...], Sequence[Rule]]:
    index: dict[tuple[Symbol, ...], list[Rule]] = {}
    for rule in grammar.rules:
        index.setdefault(rule.rhs, []).append(rule)
    return index


def ways(case: Case, table: Table, span: Span) -> list[Way]:
    """All that the rules build over `span` from the shorter cells of `table`."""
    start, end = span
    rules = case.grammar.derived(_by_rhs)
    if end - start == 1:
        return [Way(rule, None, ()) for rule in rules.get((Word(case.tokens[start]),), ())]
    return [
        Way(rule, split, (left, right))
        for split in range(start + 1, end)
        for b, left in table.get((start, split), {}).items()
        for c, right in table.get((split, end), {}).items()
        for rule in rules.get((b, c), ())
    ]


def gather(found: Iterable[Way], total: Callable[[list[float]], float]) -> Cell:
    values: dict[str, list[float]] = {}
    for way in found:
        values.setdefault(way.rule.lhs, []).append(way.value)
    return {category: value for category, each in values.items() if (value := total(each))}


def total_of(task: Task) -> Callable[[list[float]], float]:
    """How the values of an entry's ways make one."""
    return sum if task.name in ("inside", "count") else max


def right_table(task: Task, case: Case) -> Table:
    table: dict[Span, Cell] = {}
    for span in spans(len(case.tokens)):
        checkpoint("Checking")
        if cell := gather(ways(case, table, span), total_of(task)):
            table[span] = cell
    return table


def close(got: float, expected: float) -> bool:
    return math.isclose(got, expected, rel_tol=TOLERANCE)


def read_table(task: Task, returned: object) -> Table:
    if not isinstance(returned, Mapping):
        rows = isinstance(returned, list) and returned and isinstance(returned[0], list)
        what = "a list of lists" if rows else kind_of(returned)
        raise Misshapen(f"The function returned {what}, not a dict with (start, end) as its keys.")
    table = {}
    for key, cell in list(returned.items()):
        if not (isinstance(key, tuple) and [isinstance(k, Integral) for k in key] == [True, True]):
            raise Misshapen(f"The table has the key {brief(key)}, which is not a (start, end).")
        span = int(key[0]), int(key[1])
        if entries := dict(_entries(task, f"Cell {span[0]}–{span[1]}", cell)):
            table[span] = entries
    return table


def _entries(task: Task, place: str, cell: Any) -> Iterator[tuple[str, float]]:
    if cell is None:
        return
    wanted = "a dict of probabilities" if task.weighted else "a collection of categories"
    if isinstance(cell, str) or not isinstance(cell, Iterable):
        raise Misshapen(f"{place} is {kind_of(cell)}, {brief(cell)}, not {wanted}.")
    for category in list(cell):
        if task.weighted and not isinstance(cell, Mapping):
            raise Misshapen(f"{place} is {kind_of(cell)}, not {wanted}.")
        value: Any = cell[category] if isinstance(cell, Mapping) else 1
        if isinstance(value, Real) and not value:
            continue
        if not (isinstance(category, str) or is_nonterminal(category)):
            raise Misshapen(f"{place} holds {brief(category)}, which is not a category.")
        try:
            yield str(category), value.__float__() if task.weighted else 1.0
        except (AttributeError, OverflowError):
            raise Misshapen(
                f"{place} gives {category} {brief(value)}, which is not a probability."
            ) from None


def judge_table(task: Task, case: Case, got: Table) -> Verdict:
    right = right_table(task, case)
    _check_spans(got, right, len(case.tokens))
    mistakes = []
    for span in spans(len(case.tokens)):
        cell, expected = got.get(span, {}), right.get(span, {})
        differing = [
            category
            for category in [*expected, *sorted(cell.keys() - expected.keys())]
            if not close(cell.get(category, 0), expected.get(category, 0))
        ]
        found = ways(case, right, span) if differing else []
        for category in differing:
            own = [way for way in found if way.rule.lhs == category]
            mistakes.append(_mistake(task, case, span, category, cell.get(category), own))
    if mistakes:
        _check_scale(got, right)
    return Verdict(got, mistakes)


_NUMBERINGS: Mapping[str, Callable[[int, int], Span]] = {
    "its ends were inclusive": lambda start, last: (start, last + 1),
    "it were 1-based": lambda start, end: (start - 1, end - 1),
    "it were 1-based, with inclusive ends": lambda first, last: (first - 1, last),
    "its keys were (start, length)": lambda start, length: (start, start + length),
    "its keys were (end, start)": lambda end, start: (start, end),
}


def _check_spans(got: Table, right: Table, length: int) -> None:
    real = set(spans(length))
    if not (strays := sorted(got.keys() - real)):
        return
    message = f"The table fills cell {strays[0]}, which is no span of this sentence."
    words = [(start, start + 1) for start in range(length)]
    for numbering, meant in _NUMBERINGS.items():
        moved = {meant(*span): cell for span, cell in got.items()}
        if moved.keys() <= real and all({*moved.get(w, ())} == {*right.get(w, ())} for w in words):
            message += f" It reads as if {numbering}."
            break
    raise Misshapen(f"{message} Positions lie between the words, so the first word spans (0, 1).")


def _check_scale(got: Table, right: Table) -> None:
    pairs = [
        (value, right[span][category])
        for span, cell in got.items()
        for category, value in cell.items()
        if span[1] - span[0] == 1 and category in right.get(span, {})
    ]
    # A single positive number could be a negative log by chance, as 1 is of 0.5.
    varied = len({expected for _, expected in pairs}) > 1
    for base in [math.e, 2, 10] + [1 / math.e, 1 / 2, 1 / 10] * varied:
        if pairs and all(close(value, math.log(expected, base)) for value, expected in pairs):
            value, expected = pairs[0]
            raise Misshapen(
                f"The table holds {'negative ' * (base < 1)}log probabilities, such as "
                f"{value:.6g} for {expected:.6g}, not the probabilities themselves."
            )


def _mistake(
    task: Task, case: Case, span: Span, category: str, got: float | None, own: Sequence[Way]
) -> Mistake:
    start, end = span
    place = f"Cell {start}–{end}"
    if not own:
        words = quoted(case.tokens[start:end])
        message = f"{place} has {category}, but no rule builds {category} over {words}."
        if category not in case.grammar.by_lhs:
            message = f"{place} has {category!r}, which is not a category of this grammar."
        return Mistake("extra", span, category, got if task.weighted else None, None, message)

    best = max(own, key=lambda way: way.value)
    expected = total_of(task)([way.value for way in own])
    parts = f"{start}–{best.split} and {best.split}–{end}"
    builds = f"{best.rule} builds from {parts if best.parts else 'the word'}"
    if got is None:
        message = f"{place} lacks {category}, which {builds}."
        return Mistake(
            "missing", span, category, None, expected if task.weighted else None, message
        )

    product = " × ".join(f"{factor:.6g}" for factor in (best.rule.weight, *best.parts))
    reason = f"{product}, which {builds}" if best.parts else f"the weight of {best.rule}"
    if len(own) > 1 and task.name == "inside":
        terms = [f"{way.value:.6g} ({way.rule}, split at {way.split})" for way in own]
        reason = f"the sum of {listed(terms, 'and', 4)}"
    elif len(own) > 1:
        reason = f"the best of {len(own)} ways is {reason}"
    message = f"{place} gives {category} {got:.7g}, but it should be {expected:.7g}: {reason}."
    return Mistake("wrong", span, category, got, expected, message)

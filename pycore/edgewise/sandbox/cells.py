"""The steps of a visitor's table, each with a way in which the grammar builds its entry."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypedDict

from edgewise.exercises.tables import Way, ways
from edgewise.exercises.tasks import Case
from edgewise.exercises.verdicts import Span
from edgewise.sandbox.steps import Step


class OwnCell(TypedDict):
    """What a step does to the table."""

    start: int
    end: int
    label: str
    value: str
    brief: str
    rule: str
    """Empty if the entries so far give no way to build it."""
    sources: list[tuple[int, int, str]]


class Told(NamedTuple):
    cell: OwnCell
    text: str


def tell(case: Case, steps: Sequence[Step]) -> Iterator[Told]:
    table: dict[Span, dict[str, float]] = {}
    for step in steps:
        start, end, what, _ = step.entry
        label, cell = str(what), table.setdefault((start, end), {})
        found = [way for way in ways(case, table, (start, end)) if way.rule.lhs == label]
        way = None if step.kind == "removed" else _likeliest(found, step)
        if step.kind in ("added", "changed"):
            cell[label] = _number(step.value)
        else:
            cell.pop(label, None)
        sources = []
        if way and way.split is not None:
            left, right = map(str, way.rule.rhs)
            sources = [(start, way.split, left), (way.split, end, right)]
        shown: OwnCell = {
            "start": start,
            "end": end,
            "label": label,
            "value": _rounded(step.value, 3),
            "brief": _rounded(step.value, 1).replace("0.", ".", 1),
            "rule": str(way.rule) if way else "",
            "sources": sources,
        }
        yield Told(shown, _sentence(step, shown))


def _likeliest(found: Sequence[Way], step: Step) -> Way | None:
    """The way that the code seems to have taken, by the value and by its variables."""
    known = {value for _, value in step.variables}
    value = _number(step.value)
    gains = (value, value - _number(step.before)) if step.before else (value,)

    def evidence(way: Way) -> tuple[bool, bool, bool]:
        adds_up = any(math.isclose(way.value, gain, rel_tol=1e-4) for gain in gains)
        return str(way.rule) in known, adds_up, str(way.split) in known

    return max(found, key=evidence, default=None)


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return 1.0


def _rounded(text: str, digits: int) -> str:
    if not text or text.isdigit() or text.startswith("about"):
        return text
    return f"{_number(text):.{digits}g}".replace("e-0", "e-")


def _sentence(step: Step, cell: OwnCell) -> str:
    if step.kind == "absent":
        return ""
    line, label, place = f"Line {step.lines[0]}", cell["label"], "cell {start}–{end}".format(**cell)
    if step.kind == "removed":
        return f"{line} drops {label} from {place}."
    if step.kind == "changed":
        before, after = _rounded(step.before, 4), _rounded(step.value, 4)
        return f"{line} changes {label} in {place} from {before} to {after}."
    value = f", with {cell['value']}" * bool(step.value)
    parts = " and ".join(f"{start}–{end}" for start, end, _ in cell["sources"]) or "the word"
    built = f" {cell['rule']} builds it from {parts}." * bool(cell["rule"] and not step.fault)
    return f"{line} puts {label} in {place}{value}.{built}"

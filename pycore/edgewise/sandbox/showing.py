"""From a recording, which may be forged, to what the page draws. All that it gives is sound."""

from collections.abc import Sequence
from typing import TypedDict

from edgewise.bridge.chart import ChartRun
from edgewise.exercises.tasks import Case
from edgewise.sandbox import cells, items, strategies
from edgewise.sandbox.program import KEPT_OUTPUT
from edgewise.sandbox.recording import (
    MOST_CHANGES,
    Change,
    Entry,
    Fault,
    Recording,
    Said,
    case_in,
    fits,
)
from edgewise.sandbox.steps import Kind, Step, steps_of

_LONGEST_TEXT = 2_000
_LONGEST_NAME = 60
_MOST_LISTED = 30


class OwnStep(TypedDict):
    kind: Kind
    text: str
    fault: Fault | None
    lines: list[int]
    variables: list[tuple[str, str]]


class Shown(Said):
    tokens: list[str]
    rules: list[str]
    """The first rules of the grammar that the code was given."""
    start: str
    steps: list[OwnStep]
    first: int | None
    """The step of the first mistake."""
    cells: list[cells.OwnCell]
    chart: ChartRun | None
    lines: list[int]
    """An inference rule or an order has no `steps`, but for each of its chart's, a line or 0."""


def shown(recording: Recording) -> Shown:
    said = recording["said"]
    result: Shown = {
        "verdict": said["verdict"][:_LONGEST_TEXT],
        "right": said["right"],
        "line": said["line"],
        "variables": _short(said["variables"]),
        "output": said["output"][: KEPT_OUTPUT + _LONGEST_NAME],
        "traceback": said["traceback"][:_LONGEST_TEXT],
        "notes": [note[:_LONGEST_TEXT] for note in said["notes"][:5]],
        "score": said["score"],
        "tokens": [], "rules": [], "start": "", "steps": [], "first": None, "cells": [],
        "chart": None, "lines": [],
    }  # fmt: skip
    if not recording["case"]:
        return result
    grammar, tokens = case = case_in(recording["case"])
    result["tokens"], result["start"] = list(tokens), grammar.start
    result["rules"] = [
        f"{rule} [{rule.weight:g}]" if grammar.weighted else str(rule)
        for rule in grammar.rules[:_MOST_LISTED]
    ]
    if recording["choices"]:
        result["chart"], result["lines"] = strategies.replay(case, recording["choices"])
    else:
        _add_steps(result, case, recording)
    return result


def _add_steps(result: Shown, case: Case, recording: Recording) -> None:
    changes = [_tidy(change) for change in recording["changes"][:MOST_CHANGES]]
    mistakes = [
        (_entry(entry), fault, why) for entry, fault, why in recording["mistakes"][:MOST_CHANGES]
    ]
    entries = [*(change["entry"] for change in changes), *(entry for entry, _, _ in mistakes)]
    is_chart = bool(entries) and isinstance(entries[0][2], int)

    def is_drawn(entry: Entry) -> bool:
        return fits(entry, case) and isinstance(entry[2], int) == is_chart

    changes = [change for change in changes if is_drawn(change["entry"])]
    faults = {mistake[0]: mistake for mistake in mistakes if is_drawn(mistake[0])}
    steps = steps_of(_arrivals(changes) if is_chart else changes, list(faults.values()))
    if is_chart:
        result["chart"], texts = items.tell(case, steps)
    else:
        told = list(cells.tell(case, steps))
        result["cells"], texts = [it.cell for it in told], [it.text for it in told]
    result["steps"] = list(map(_own_step, steps, texts))
    _lend_lines(result["steps"], [_sort(step.entry, case) for step in steps])
    faulty = {step.entry: number for number, step in enumerate(steps, 1) if step.fault}
    result["first"] = faulty.get(mistakes[0][0]) if mistakes else None


def _sort(entry: Entry, case: Case) -> str:
    """A program has, as a rule, one place that makes each sort of entry."""
    start, end, what, dot = entry
    if isinstance(what, str):
        return "words' categories" if end - start == 1 else "phrases"
    if not dot:
        return "predictions"
    return "completions" if isinstance(case.grammar.rules[what].rhs[dot - 1], str) else "scans"


def _lend_lines(steps: Sequence[OwnStep], sorts: Sequence[str]) -> None:
    """No line made a missing entry, so it gets the one that made the nearest of its sort."""
    pairs = list(zip(sorts, steps, strict=True))
    lines = {sort: step["lines"] for sort, step in pairs[::-1] if step["kind"] == "added"}
    for sort, step in pairs:
        if step["kind"] == "added":
            lines[sort] = step["lines"]
        elif step["kind"] == "absent" and sort in lines:
            step["lines"] = lines[sort]
            step["text"] += f" The lit line adds other {sort}."


def _entry(entry: Entry) -> Entry:
    start, end, what, dot = entry
    return (
        (start, end, what[:_LONGEST_NAME], 0) if isinstance(what, str) else (start, end, what, dot)
    )


def _tidy(change: Change) -> Change:
    return {
        "entry": _entry(change["entry"]),
        "value": change["value"] and change["value"][:_LONGEST_NAME],
        "lines": change["lines"][:_MOST_LISTED] or [0],
        "variables": _short(change["variables"]),
    }


def _short(variables: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(name[:_LONGEST_NAME], it[:_LONGEST_NAME]) for name, it in variables[:_MOST_LISTED]]


def _arrivals(changes: Sequence[Change]) -> list[Change]:
    """A chart only grows: each item that it has in the end, as it first came."""
    kept = {change["entry"]: change["value"] is not None for change in changes}
    return [c for c in changes if c["value"] is not None and kept.pop(c["entry"], False)]


def _own_step(step: Step, text: str) -> OwnStep:
    return {
        "kind": step.kind,
        "text": f"{text} {step.why[:_LONGEST_TEXT]}".strip(),
        "fault": step.fault,
        "lines": list(step.lines),
        "variables": list(step.variables),
    }

"""A recording's changes and mistakes, as the steps of the player."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from edgewise.sandbox.recording import Change, Entry, Fault

Kind = Literal["added", "changed", "removed", "absent"]


class Step(NamedTuple):
    kind: Kind
    """An entry that the code never had gets a step too, where it was due."""
    entry: Entry
    value: str
    before: str
    lines: Sequence[int]
    variables: Sequence[tuple[str, str]]
    fault: Fault | None = None
    """A mistake is shown at its entry's last step."""
    why: str = ""


def steps_of(changes: Sequence[Change], mistakes: Sequence[tuple[Entry, Fault, str]]) -> list[Step]:
    steps: list[Step] = []
    values: dict[Entry, str | None] = {}
    for change in changes:
        entry, value = change["entry"], change["value"]
        before, values[entry] = values.get(entry), value
        kind: Kind = "removed" if value is None else "added" if before is None else "changed"
        steps.append(
            Step(kind, entry, value or "", before or "", change["lines"], change["variables"])
        )

    last = {step.entry: index for index, step in enumerate(steps)}
    last_in = {step.entry[:2]: index for index, step in enumerate(steps)}
    placed = [(index, 0, step) for index, step in enumerate(steps)]
    for rank, (entry, fault, why) in enumerate(mistakes, 1):
        if entry in last:
            placed[last[entry]] = last[entry], 0, steps[last[entry]]._replace(fault=fault, why=why)
        elif fault == "missing":
            due = max((at for span, at in last_in.items() if feeds(span, entry)), default=-1)
            placed.append((due, rank, Step("absent", entry, "", "", (), (), fault, why)))
    return [step for _, _, step in sorted(placed, key=lambda it: it[:2])]


def feeds(span: tuple[int, int], entry: Entry) -> bool:
    """A cell is due after the cells within it, and one of Earley's items by its column's end."""
    start, end, what, _ = entry
    return span[1] <= end and (isinstance(what, int) or start <= span[0])

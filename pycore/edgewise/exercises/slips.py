"""Naming the slip that explains a function's results."""

from collections.abc import Sequence

from edgewise.exercises.tasks import Case, Task
from edgewise.exercises.verdicts import Verdict


def name_slip(task: Task, evidence: Sequence[tuple[Case, Verdict]]) -> str | None:
    return None

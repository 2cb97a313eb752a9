"""Naming the slip that explains a function's results.

A slip is named only if it accounts for every run of the check, and no other slip does. Each
sentence first says what was seen in the cases tried, and only then what may have caused it.
"""

from collections.abc import Mapping, Sequence

from edgewise.exercises.report import Trial
from edgewise.exercises.slips.answers import answer_slips
from edgewise.exercises.slips.cells import cell_slips
from edgewise.exercises.slips.items import item_slips
from edgewise.exercises.tasks import Feature, Task, features
from edgewise.exercises.verdicts import Verdict

_ENOUGH = 10
"""How many runs must pass without a kind of rule before that kind is blamed."""
_LOOPS = "endless", "RecursionError"
_KINDS: Mapping[Feature, str] = {
    "cyclic": "a cycle, in which a category derives just itself",
    "empty": "an empty rule",
    "unary": "a unary rule, A → B",
    "long": "a rule of over two symbols, or with a word beside another symbol",
}


def name_slip(task: Task, trials: Sequence[Trial], smallest: Trial) -> str | None:
    ended = [t for t in trials if t.fault not in _LOOPS and not _has(t, "left-recursive")]
    if smallest.fault in _LOOPS and _has(smallest, "left-recursive") and len(ended) >= _ENOUGH:
        question = (
            "Does the function add an item that the column already has?"
            if task.name == "earley"
            else "Does the function try the same category at the same position again and again?"
        )
        return f"This case has left recursion: a category can begin with itself. {question}"
    seen = _seen(task, trials)
    return seen and f"In the cases tried, {seen[0].lower()}{seen[1:]}"


def _seen(task: Task, trials: Sequence[Trial]) -> str | None:
    failures = [trial for trial in trials if trial.fault]
    if all(trial.fault == "wrong" for trial in failures):
        evidence = [(case, verdict) for case, verdict in trials if isinstance(verdict, Verdict)]
        if task.name == "earley":
            fitting = item_slips(evidence)
        else:
            fitting = (cell_slips if task.normal_form else answer_slips)(task, evidence)
        if len(fitting) == 1:
            return fitting[0]

    for kind, rules in _KINDS.items():
        without = [trial for trial in trials if not _has(trial, kind)]
        if len(without) >= _ENOUGH and not any(trial.fault for trial in without):
            return f"It fails only where the grammar has {rules}."
    return None


def _has(trial: Trial, kind: Feature) -> bool:
    return kind in trial.case.grammar.derived(features)

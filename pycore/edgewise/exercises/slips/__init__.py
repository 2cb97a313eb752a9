"""Naming the slip that explains a function's results.

A slip is named only if it accounts for every run of the check, and no other slip does. Each
sentence first says what was seen, and only then what may have caused it.
"""

from collections.abc import Mapping, Sequence

from edgewise.exercises.report import Trial
from edgewise.exercises.running import Crash
from edgewise.exercises.slips.answers import answer_slips
from edgewise.exercises.slips.cells import cell_slips
from edgewise.exercises.slips.items import item_slips
from edgewise.exercises.tasks import Feature, Task, features
from edgewise.exercises.verdicts import Verdict

_ENOUGH = 10
"""How many runs must pass without a kind of rule before that kind is blamed."""
_KINDS: Mapping[Feature, str] = {
    "cyclic": "a cycle, in which a category derives just itself",
    "empty": "an empty rule",
    "unary": "a unary rule, A → B",
    "long": "a rule of over two symbols, or with a word beside another symbol",
}


def name_slip(task: Task, trials: Sequence[Trial]) -> str | None:
    failures = [trial for trial in trials if trial.fault]
    if all(trial.fault == "wrong" for trial in failures):
        evidence = [(case, verdict) for case, verdict in trials if isinstance(verdict, Verdict)]
        if task.name == "earley":
            fitting = item_slips(evidence)
        else:
            fitting = (cell_slips if task.normal_form else answer_slips)(task, evidence)
        if len(fitting) == 1:
            return fitting[0]

    def needs(kind: Feature) -> bool:
        without = [t for t in trials if kind not in t.case.grammar.derived(features)]
        return len(without) >= _ENOUGH and not any(trial.fault for trial in without)

    loops = all(
        isinstance(outcome, Crash) and outcome.kind in ("endless", "RecursionError")
        for _, outcome in failures
    )
    for kind, rules in _KINDS.items():
        if needs(kind):
            return f"It fails only where the grammar has {rules}."
    if loops and needs("left-recursive"):
        return (
            "It fails only on left recursion, where a category can begin with itself. "
            "Does it try the same category at the same position again and again?"
        )
    return None

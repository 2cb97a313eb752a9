"""The methods that the page calls in its sandbox. Its own engine has none of them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from itertools import dropwhile
from typing import TypedDict

from edgewise.base.progress import listening
from edgewise.bridge import dispatch
from edgewise.bridge.grammar import Problem, load_problem
from edgewise.bridge.methods import method
from edgewise.exercises import checking
from edgewise.exercises.cases import cases
from edgewise.exercises.preparing import prepare
from edgewise.exercises.report import Report, Trial
from edgewise.exercises.running import Crash
from edgewise.exercises.shrinking import size
from edgewise.exercises.tasks import TASKS, Task, task_named
from edgewise.sandbox import strategies, watching
from edgewise.sandbox.program import MODULES, Ended, Program, reworded
from edgewise.sandbox.recording import Recording
from edgewise.sandbox.showing import Shown, shown
from edgewise.sandbox.variables import stale_names, variables_at, written

_LINES_TO_SHOW_A_RUNAWAY = 100_000
"""The check has waited for it already, and may have no time left."""


class Mark(TypedDict):
    passed: int
    tried: int
    """Fewer than the task's cases if the check was cut short."""
    message: str


def warm_up() -> None:
    """What is done here is done once, as each job starts from a copy of the memory after it."""
    for module in MODULES:
        import_module(module)
    for task in TASKS.values():
        cases(task)
    import_module("edgewise.parsers.chart.composing")


def answer(name: str, message: str) -> str:
    return dispatch.answer(name, message, lambda *_: False)


@method
def run(problem: Problem, *, task: str, code: str) -> Recording:
    grammar, sentence = load_problem(problem)
    is_part = task in strategies.PARTS
    chosen = TASKS["earley"]._replace(weighted=grammar.weighted) if is_part else task_named(task)
    case, notes = prepare(chosen, grammar, sentence.tokens)
    if is_part:
        return _recorded(code, notes, lambda program, it: strategies.watch(program, task, case, it))
    return _recorded(code, notes, lambda program, it: watching.watch(program, chosen, case, it))


@method
def check(*, task: str, code: str) -> Recording:
    """The recording is of the smallest failure."""
    chosen = task_named(task)
    try:
        report = _check(chosen, code)
    except Ended as ended:
        recording = _blank(())
        _blame(recording, ended)
        return recording
    recording = _blank(())
    if failure := report.failure:
        notes = (*report.notes, *filter(None, [report.slip]))
        runs_away = failure.fault in watching.RUNAWAYS
        lines = _LINES_TO_SHOW_A_RUNAWAY if runs_away else None
        recording = _recorded(
            code,
            notes,
            lambda program, it: watching.watch(program, chosen, failure.case, it, lines),
        )
        if recording["said"]["right"] and not runs_away:
            recording["said"]["notes"].append(
                "Run by itself, this case passes. Does the code keep something from call to call?"
            )
    said = recording["said"]
    is_told = said["line"] or recording["mistakes"]
    if not is_told or (failure and failure.fault == "time"):  # Slow need not be endless.
        said["verdict"] = _message(report)
    said["right"], said["score"] = report.passed, (report.score, report.out_of)
    return recording


@method
def mark(*, task: str, code: str) -> Mark:
    chosen = task_named(task)
    try:
        report = _check(chosen, code)
    except Ended as ended:
        return {"passed": 0, "tried": len(cases(chosen)), "message": ended.crash.message}
    parts = [_message(report), report.slip, *report.notes]
    if report.failure:
        grammar, tokens = report.failure.case
        rules = "; ".join(map(str, grammar.rules))
        parts.append(f"The failing case is “{' '.join(tokens)}”, with {rules}.")
    message = " ".join(filter(None, parts))
    return {"passed": report.score, "tried": report.out_of, "message": message}


@method
def show(*, recording: Recording) -> Shown:
    return shown(recording)


def _check(task: Task, code: str) -> Report:
    """Raises `Ended` if the code cannot be loaded."""
    program, trials = Program(code), list[Trial]()
    with program.guarded():
        program.load()
        function = program.function(task.name, "grammar, tokens")
    try:
        # Each case may print as much as one run may.
        with program.guarded(), listening(lambda *_: program.forget_output()):
            return checking.check(function, task, trials=trials)
    except Ended as ended:
        return _cut_short(task, trials, ended.crash)


def _cut_short(task: Task, trials: Sequence[Trial], crash: Crash) -> Report:
    """What a check had found when it was stopped. It counts only the cases that were tried."""
    first = {trial.case: trial for trial in reversed(trials)}
    tried = [first[case] for case in cases(task) if case in first]
    if not any(trial.fault for trial in tried):
        # With no failure to shrink, it was stopped in the next case.
        tried += [Trial(case, crash) for case in cases(task) if case not in first][:1]
    failures = [trial for trial in tried if trial.fault]
    alike = [trial for trial in trials if failures and trial.fault == failures[0].fault]
    smallest = min(alike or failures, key=lambda trial: size(trial.case), default=None)
    stopped = "The check ran out of time" if crash.kind == "time" else "The check was stopped"
    note = f"{stopped}, so a smaller case may fail too."
    if untried := len(cases(task)) - len(tried):
        note = f"{stopped}, with {untried} of its {len(cases(task))} cases still to try."
    return Report(task, len(tried) - len(failures), len(tried), smallest, notes=(note,))


def _message(report: Report) -> str:
    if report.crash:
        return reworded(report.crash).message
    return report.failure.message if report.failure else "Every case passed."


def _blank(notes: tuple[str, ...]) -> Recording:
    return {
        "said": {
            "verdict": "", "right": False, "line": None, "output": "", "traceback": "",
            "variables": [], "notes": list(notes), "score": None,
        },
        "case": None, "changes": [], "mistakes": [], "choices": None,
    }  # fmt: skip


def _recorded(
    code: str, notes: tuple[str, ...], watch: Callable[[Program, Recording], None]
) -> Recording:
    program, recording = Program(code), _blank(notes)
    try:
        with program.guarded():
            watch(program, recording)
    except Ended as ended:
        _blame(recording, ended)
        line = ended.crash.line
        calls = [*dropwhile(lambda call: call[1] != line, program.failed_in)]
        with suppress(Exception):  # The code's own objects may raise anything.
            recording["said"]["variables"] = written(variables_at(calls, stale_names(code)))
    recording["said"]["output"] = program.output
    return recording


def _blame(recording: Recording, ended: Ended) -> None:
    said, crash = recording["said"], ended.crash
    said["right"], said["verdict"] = False, crash.message
    said["line"], said["traceback"] = crash.line, crash.traceback

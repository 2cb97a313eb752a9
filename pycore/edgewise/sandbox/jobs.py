"""The methods that the page calls in its sandbox. Its own engine has none of them."""

from collections.abc import Callable
from importlib import import_module
from typing import TypedDict

from edgewise.base.progress import listening
from edgewise.bridge import dispatch
from edgewise.bridge.grammar import Problem, load_problem
from edgewise.bridge.methods import method
from edgewise.exercises import checking
from edgewise.exercises.cases import cases
from edgewise.exercises.preparing import prepare
from edgewise.exercises.report import Report
from edgewise.exercises.tasks import TASKS, Task, task_named
from edgewise.sandbox import strategies, watching
from edgewise.sandbox.program import MODULES, Ended, Program, reworded
from edgewise.sandbox.recording import Recording
from edgewise.sandbox.showing import Shown, shown


class Mark(TypedDict):
    passed: int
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
        recording["said"]["score"] = 0, len(cases(chosen))
        return recording
    if failure := report.failure:
        notes = (report.slip,) if report.slip else ()
        recording = _recorded(
            code, notes, lambda program, it: watching.watch(program, chosen, failure.case, it)
        )
        if recording["said"]["right"]:
            recording["said"]["notes"].append(
                "Run by itself, this case passes. Does the code keep something from call to call?"
            )
    else:
        recording = _blank(())
    said = recording["said"]
    said["right"], said["score"] = report.passed, (report.score, report.out_of)
    if said["line"] is None:
        said["verdict"] = _message(report)
    return recording


@method
def mark(*, task: str, code: str) -> Mark:
    chosen = task_named(task)
    try:
        report = _check(chosen, code)
    except Ended as ended:
        return {"passed": 0, "message": ended.crash.message}
    parts = [_message(report), report.slip]
    if report.failure:
        grammar, tokens = report.failure.case
        rules = "; ".join(map(str, grammar.rules))
        parts.append(f"The smallest failure is “{' '.join(tokens)}”, with {rules}.")
    return {"passed": report.score, "message": " ".join(filter(None, parts))}


@method
def show(*, recording: Recording) -> Shown:
    return shown(recording)


def _check(task: Task, code: str) -> Report:
    """Raises `Ended`."""
    program = Program(code)
    with program.guarded():
        program.load()
        function = program.function(task.name, "grammar, tokens")
        # Each case may print as much as one run may.
        with listening(lambda *_: program.forget_output()):
            return checking.check(function, task)


def _message(report: Report) -> str:
    if report.crash:
        return reworded(report.crash).message
    return report.failure.message if report.failure else "Every case passed."


def _blank(notes: tuple[str, ...]) -> Recording:
    return {
        "said": {
            "verdict": "", "right": False, "line": None, "output": "", "traceback": "",
            "notes": list(notes), "score": None,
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
    recording["said"]["output"] = program.output
    return recording


def _blame(recording: Recording, ended: Ended) -> None:
    said, crash = recording["said"], ended.crash
    said["right"], said["verdict"] = False, crash.message
    said["line"], said["traceback"] = crash.line, crash.traceback

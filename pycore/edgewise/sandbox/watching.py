"""Runs a visitor's parser on one case, and records how it filled its table or chart."""

import math
from collections.abc import Iterator, Mapping, Set
from contextlib import suppress

from edgewise.exercises.checking import line_limit
from edgewise.exercises.items import RightChart
from edgewise.exercises.judging import judge_answer, read
from edgewise.exercises.tables import close, right_table
from edgewise.exercises.tasks import Case, Task
from edgewise.exercises.verdicts import Answer, Item, Misshapen, Span, Verdict
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule
from edgewise.parsers import registry
from edgewise.parsers.chart.strategy import ChartParser, Strategy
from edgewise.parsers.options import Options
from edgewise.sandbox.filling import Filling, Numbers, Sought, filling
from edgewise.sandbox.hooks import LOG, with_hooks
from edgewise.sandbox.log import Log, Moment
from edgewise.sandbox.program import Ended, Program
from edgewise.sandbox.recording import MOST_CHANGES, Change, Entry, Recording, fits, plain
from edgewise.sandbox.steps import feeds
from edgewise.sandbox.variables import stale_names, written

RUNAWAYS = ("endless", "time", "flood")
_WRITES_OF_A_RUNAWAY = 2_000


def watch(
    program: Program, task: Task, case: Case, recording: Recording, lines: int | None = None
) -> None:
    """Fills in `recording`. Raises `Ended`, after recording what was done until then."""
    log = vars(program.module)[LOG] = Log(stale_names(program.code))
    program.load(with_hooks)
    function = program.function(task.name, "grammar, tokens")
    results: list[object] = []

    def call() -> Answer | Misshapen:
        results.append(function(*case.arguments()))
        return read(task, case, results[0])

    try:
        answer = program.call(call, lines or line_limit(case))
    except Ended as ended:
        if ended.crash.kind in RUNAWAYS and log.keep_first(_WRITES_OF_A_RUNAWAY):
            recording["said"]["notes"].append("Only the start of its work is shown.")
        if ended.crash.kind != "MemoryError":
            _record(recording, task, case, log, [*vars(program.module).values()], None)
        raise
    verdict = judge_answer(task, case, answer)
    said = recording["said"]
    said["right"], said["verdict"] = verdict.right, _in_words(task, verdict)
    _record(recording, task, case, log, [*results, *vars(program.module).values()], verdict)
    if mistakes := recording["mistakes"]:
        mistakes.insert(0, mistakes.pop(_first(recording)))
        said["verdict"] = mistakes[0][2]


def _first(recording: Recording) -> int:
    """A missing entry has no line. An extra one that came by the time that it was due has."""
    mistakes = recording["mistakes"]
    made = {change["entry"]: None for change in recording["changes"]}
    root, _, _ = mistakes[0]
    extras = {entry: place for place, (entry, fault, _) in enumerate(mistakes) if fault == "extra"}
    instead = (extras[entry] for entry in made if entry in extras and feeds(entry[:2], root))
    return 0 if root in made else next(instead, 0)


def _in_words(task: Task, verdict: Verdict) -> str:
    if not verdict.right:
        return verdict.misshapen or verdict.mistakes[0].message
    if isinstance(verdict.answer, Mapping | Set):
        return f"The {'table' if task.normal_form else 'chart'} is right."
    return f"The function returned {_number(verdict.answer or 0, task)}, which is right."


def _record(
    recording: Recording,
    task: Task,
    case: Case,
    log: Log,
    roots: list[object],
    verdict: Verdict | None,
) -> None:
    """`verdict` is None if the function did not return."""
    answer = verdict.answer if verdict else None
    returned = _entries(answer, case) if isinstance(answer, Mapping | Set) else None
    numbers: Numbers = (
        "probabilities" if task.weighted else "counts" if task.name == "count" else "none"
    )
    expected = {*_right_entries(task, case), *(returned or ())}
    found: Filling = []
    with suppress(Exception):  # The search calls the code's own objects, which may raise anything.
        found = filling(log, roots, Sought(case, expected, numbers, returned is not None))
    found = [change for change in found if fits(change[0], case)]
    notes = recording["said"]["notes"]
    if returned is not None:
        if returned and (log.is_full or not found):
            notes.append("The order in which the entries came could not be followed to the end.")
        found += _differences(found, returned, Moment([log.last_return], {}))
    recording["case"] = plain(case)
    if len(found) > MOST_CHANGES:
        notes.append(f"There is no picture, as it would take over {MOST_CHANGES:,} steps.")
        return
    recording["changes"] = [
        _change(
            entry, None if value is None else _number(value, task) * (numbers != "none"), moment
        )
        for entry, value, moment in found
    ]
    if verdict and returned is not None:
        recording["mistakes"] = [
            (_entry(mistake.span, mistake.entry, case), mistake.kind, mistake.message)
            for mistake in verdict.mistakes[:MOST_CHANGES]
        ]


def _entry(span: Span, what: str | Item, case: Case) -> Entry:
    if isinstance(what, str):
        return (*span, what, 0)
    return (*span, case.grammar.derived(_rule_numbers).get(what.rule, -1), what.dot)


def _rule_numbers(grammar: Grammar) -> Mapping[Rule, int]:
    return {rule: number for number, rule in enumerate(grammar.rules)}


def _entries(answer: Answer, case: Case) -> dict[Entry, float]:
    found: dict[Entry, float] = {}
    if isinstance(answer, Mapping):
        for span, cell in answer.items():
            found |= {_entry(span, category, case): value for category, value in cell.items()}
    elif isinstance(answer, Set):
        found = {_entry((item.start, item.end), item, case): 1 for item in answer}
    return {entry: value for entry, value in found.items() if fits(entry, case)}


def _right_entries(task: Task, case: Case) -> Iterator[Entry]:
    """Where only a number is asked for, the function may keep either a table or Earley's chart."""
    if task.normal_form:
        yield from _entries(right_table(task, case), case)
        return
    yield from _entries(set(RightChart(case)), case)
    if task.name != "earley":
        bottom_up = registry.of_kind("bottom-up", Strategy)
        chart = ChartParser(bottom_up, case.grammar, case.tokens, Options()).run().chart
        yield from ((i, j, it, 0) for it, i, j in chart.constituents if isinstance(it, str))


def _differences(found: Filling, returned: Mapping[Entry, float], moment: Moment) -> Filling:
    """What the log does not account for is put down to the line that returned."""
    held = {entry: value for entry, value, _ in found}

    def differs(entry: Entry) -> bool:
        had, has = held.get(entry), returned.get(entry)
        return had != has and (had is None or has is None or not close(had, has))

    def place(entry: Entry) -> tuple[int, int, str]:
        start, end, what, _ = entry
        return end - start if isinstance(what, str) else end, start, str(entry)

    differing = sorted(filter(differs, {*held, *returned}), key=place)
    return [(entry, returned.get(entry), moment) for entry in differing]


def _number(value: float, task: Task) -> str:
    if task.name == "recognise":
        return str(bool(value))
    if isinstance(value, int):
        return str(value) if abs(value) < 10**15 else f"about 1e{math.log10(abs(value)):.0f}"
    return f"{value:.9g}"


def _change(entry: Entry, value: str | None, moment: Moment) -> Change:
    variables = written(moment.variables)
    return {"entry": entry, "value": value, "lines": moment.lines, "variables": variables}

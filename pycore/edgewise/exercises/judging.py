"""Judging what a student's function returned for one case."""

from collections.abc import Iterator, Mapping, Set
from numbers import Real

from edgewise.exercises.items import judge_items, read_items
from edgewise.exercises.tables import judge_table, read_table
from edgewise.exercises.tasks import Case, Task
from edgewise.exercises.verdicts import Answer, Misshapen, Mistake, Verdict, brief, kind_of
from edgewise.parsers import registry
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


def judge(task: Task, case: Case, returned: object) -> Verdict:
    """`case` must be one that the task allows, as `prepare` gives."""
    return judge_answer(task, case, read(task, case, returned))


def read(task: Task, case: Case, returned: object) -> Answer | Misshapen:
    """This may run the student's code, as when the result is a generator."""
    try:
        if returned is None:
            raise Misshapen("The function returned None. Does every path end in a return?")
        if task.name == "earley":
            return read_items(case.grammar, returned)
        if task.normal_form:
            return read_table(task, returned)
        return _read_number(task, returned)
    except Misshapen as fault:
        return fault


def judge_answer(task: Task, case: Case, answer: Answer | Misshapen) -> Verdict:
    try:
        if isinstance(answer, Misshapen):
            raise answer
        if isinstance(answer, Set):
            return judge_items(case, answer)
        if isinstance(answer, Mapping):
            return judge_table(task, case, answer)
        return _judge_number(task, case, answer)
    except Misshapen as fault:
        return Verdict(None, misshapen=f"{fault} {task.statement}")


def parsed(case: Case) -> Result:
    return registry.run("auto", case.grammar, case.tokens, Options())


def _read_number(task: Task, returned: object) -> float:
    if task.name == "count":
        if isinstance(returned, Real):
            return returned if isinstance(returned, int) else float(returned)
    elif not (isinstance(returned, str | tuple | Mapping | Iterator) and returned):
        return bool(returned)
    raise Misshapen(f"The function returned {kind_of(returned)}, {brief(returned)}.")


def _judge_number(task: Task, case: Case, got: float) -> Verdict:
    result = parsed(case)
    count = result.count or 0
    expected = count if task.name == "count" else count > 0
    if got == expected:
        return Verdict(got)
    truth = "there is no parse."
    if count == 1 or expected is True:
        truth = f"there is {'one' if task.name == 'count' else 'a'} parse: {result.best}"
    elif count:
        shown = [f"  {tree}" for _, tree in zip(range(3), result.trees(), strict=False)]
        truth = "\n".join([f"there are {count:,} parses:", *shown, *["  …"] * (count > 3)])
    message = f"The function returned {brief(got)}, but {truth}"
    span = 0, len(case.tokens)
    return Verdict(got, [Mistake("wrong", span, case.grammar.start, got, expected, message)])

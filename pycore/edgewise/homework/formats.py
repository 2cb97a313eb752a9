"""Tasks and hand-ins, format version 1. A key that is left out has its default."""

import json
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, TypedDict, get_args
from zlib import crc32

from edgewise.base.diagnostics import InputError
from edgewise.base.formats import DEEPEST_JSON, json_depths
from edgewise.base.limits import check_size
from edgewise.base.text import normalize
from edgewise.explain import expectations

TASK, HAND_IN, WORKSPACE = "edgewise-task", "edgewise-hand-in", "edgewise-workspace"
VERSION = 1
TASK_BYTES = 1_000_000
MOST_QUESTIONS = 50
LONGEST_NAME = 200

Kind = Literal[
    "cky", "viterbi", "edges", "chart", "shift-reduce", "trees",
    "count", "probability", "best", "cnf", "grammar", "parser",
]  # fmt: skip


class Question(NamedTuple):
    id: str = ""
    """Answers name it, so questions can be reordered after the task has gone out."""
    kind: Kind = "count"
    points: float = 1
    text: str = ""
    sentence: str = ""
    """In place of the task's own."""
    algorithm: str = ""
    given: int = 0
    """How many edges are in the chart already."""
    wanted: int = 0
    """How many edges or trees are asked for."""
    length: int = 0
    """Languages are compared up to this many words."""
    tests: str = ""
    hidden: str = ""
    """Tests that the students' copy leaves out."""
    model: str = ""
    """A right grammar."""
    starter: str = ""


class Task(NamedTuple):
    id: str = ""
    title: str = ""
    instructions: str = ""
    grammar: str = ""
    notation: str = ""
    start: str = ""
    sentence: str = ""
    checks: bool = False
    hints: bool = False
    show: bool = False
    variants: bool = False
    for_students: bool = False
    questions: tuple[Question, ...] = ()


class Answer(TypedDict):
    text: str
    first: str
    """The text when it was first checked."""
    tries: int
    hints: int
    shown: bool


class HandIn(TypedDict):
    file: str
    name: str
    task: str
    """The id of the task that it answers."""
    setting: str
    """The `setting_of` that task as the student had it, or "" if that is not known."""
    answers: dict[str, Answer]
    """By the question's id. A plain file is one answer, under ""."""
    problem: str
    """Why it could not be read."""


NO_ANSWER: Answer = {"text": "", "first": "", "tries": 0, "hints": 0, "shown": False}


def format_of(text: str) -> str | None:
    """Which format the text means to have, even if it is broken. A hand-in holds its task."""
    named = (name for name in (HAND_IN, TASK, WORKSPACE) if f'"{name}"' in text)
    return next(named, None) if normalize(text).lstrip().startswith("{") else None


def read_task(text: str) -> Task:
    check_size("The task", len(text), TASK_BYTES)
    return _task(_versioned(text, TASK, "task"))


def setting_of(task: Task) -> str:
    """A checksum of what the students were asked. A copy of a task has its id, but not this."""
    asked = [
        (it.id, it.kind, it.algorithm, it.given, it.wanted)
        + (task.grammar, it.sentence or task.sentence) * (it.kind not in ("grammar", "parser"))
        for it in task.questions
    ]
    return str(crc32(json.dumps([task.title, sorted(asked)]).encode())) if asked else ""


def _task(saved: dict[str, Any]) -> Task:
    listed = _field(saved, "questions", [], "The task")
    if len(listed) > MOST_QUESTIONS:
        raise InputError(f"The task has {len(listed)} questions; the limit is {MOST_QUESTIONS}.")
    questions = tuple(_question(one, number) for number, one in enumerate(listed, 1))
    if len({question.id for question in questions}) < len(questions):
        raise InputError("Two questions of the task have the same “id”.")
    return Task(**_fields(saved | {"questions": questions}, Task()._asdict(), "The task"))


def read_task_or_tests(text: str) -> Task:
    """A list of tests is a task too: one point for each test that a grammar passes."""
    if format_of(text) or normalize(text).lstrip().startswith('{"'):
        return read_task(text)
    tests = expectations.read(text)
    if not tests:
        raise InputError("The task is empty. It must be a task file, or a list of tests.")
    return Task(checks=True, questions=(Question("1", "grammar", len(tests), tests=text),))


def read_hand_in(text: str, file: str) -> HandIn:
    saved = _versioned(text, HAND_IN, "hand-in")
    return _hand_in(saved, _task(_field(saved, "task", {}, "The hand-in")), file)


def hand_in_among(work: Mapping[str, str], file: str) -> HandIn:
    """The hand-in in the keys of a link, where the task and the answers stand apart."""
    task = read_task(work.get("homework.task", ""))
    return _hand_in(_load(work["homework.answers"], "hand-in"), task, file)


def work_in(text: str) -> dict[str, str] | None:
    """The keys of a workspace file, or None for any other text."""
    if format_of(text) != WORKSPACE:
        return None
    work = _field(_versioned(text, WORKSPACE, "workspace file"), "work", {}, "The workspace file")
    return {key: _field(work, key, "", "The workspace file") for key in work}


def _hand_in(saved: dict[str, Any], task: Task, file: str) -> HandIn:
    answers: Any = {
        key: _fields(answer, dict(NO_ANSWER), f"The answer to “{key[:20]}”")
        for key, answer in _field(saved, "answers", {}, "The hand-in").items()
    }
    name = " ".join(_field(saved, "name", "", "The hand-in").split())[:LONGEST_NAME]
    return {
        "file": file,
        "name": name,
        "task": task.id,
        "setting": setting_of(task),
        "answers": answers,
        "problem": "",
    }


def _versioned(text: str, format_: str, noun: str) -> dict[str, Any]:
    saved = _load(text, noun)
    if saved.get("format") != format_:
        raise InputError(f"This is no {noun}: its “format” is not “{format_}”.")
    if (version := saved.get("version")) != VERSION:
        raise InputError(
            f"The {noun} has format version {ascii(version)[:20]}, "
            f"and this Edgewise reads version {VERSION}."
        )
    return saved


def _load(text: str, noun: str) -> dict[str, Any]:
    if max(json_depths(text)) > DEEPEST_JSON:
        raise InputError(f"The {noun} is damaged: its brackets nest too deeply.")
    try:
        saved = json.loads(normalize(text))
    except ValueError as error:
        raise InputError(f"The {noun} is damaged. Its JSON is broken: {error}.") from None
    if not isinstance(saved, dict):
        raise InputError(f"The {noun} is damaged: it must be a JSON object.")
    return saved


def _question(saved: object, number: int) -> Question:
    where = f"Question {number}"
    defaults = Question(id=str(number))._asdict() | {"kind": "", "points": 1.0}
    question = Question(**_fields(saved, defaults, where))
    if question.kind not in get_args(Kind):
        kinds = ", ".join(get_args(Kind))
        raise InputError(f"{where} has the kind “{question.kind[:30]}”. Use one of {kinds}.")
    return question


def _fields(saved: object, defaults: dict[str, Any], where: str) -> dict[str, Any]:
    if not isinstance(saved, dict):
        raise InputError(f"{where} must be a JSON object.")
    return {key: _field(saved, key, default, where) for key, default in defaults.items()}


def _field(saved: dict[str, Any], key: str, default: object, where: str) -> Any:
    value: Any = saved.get(key, default)
    wanted, found = type(default), type(value)
    if wanted in (int, float):
        if found in (int, wanted) and 0 <= value <= 1_000_000:
            return value
    elif found is wanted:
        # JSON can hold half of a surrogate pair, which no file or terminal takes.
        return value.encode(errors="replace").decode() if found is str else value
    kinds = {str: "a text", bool: "true or false", list: "a list", dict: "an object"}
    kind = kinds.get(wanted, f"a {'whole ' * (wanted is int)}number from 0 to 1,000,000")
    raise InputError(f"{where} needs {kind} for “{key}”.")

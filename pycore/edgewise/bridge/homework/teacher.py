"""Checking a task, and marking a class."""

from binascii import a2b_base64
from typing import NamedTuple, TypedDict

from edgewise.bridge.homework.question import load_task
from edgewise.bridge.methods import method
from edgewise.homework import gathering, gradebook, marking, posing
from edgewise.homework.formats import Answer, HandIn, Question, Task, read_task_or_tests

_SAMPLE_NAMES = "abcd"


class QuestionReport(NamedTuple):
    problem: str
    caution: str = ""
    prompt: str = ""
    variants: tuple[str, ...] = ()
    """The sentences that a few students would get."""


class TaskReport(TypedDict):
    questions: list[QuestionReport]


class Gathered(TypedDict):
    hand_ins: list[HandIn]


class Marked(TypedDict):
    marks: marking.HandInMarks
    answers: dict[str, Answer]
    """By question, also where the hand-in is a plain file."""


class Gradebook(TypedDict):
    rows: list[gradebook.GradeRow]
    mistakes: list[gradebook.CommonMistake]
    csv: str


@method
def check(*, task: str) -> TaskReport:
    loaded = load_task(task)

    def report(question: Question) -> QuestionReport:
        if problem := posing.problem_of(loaded, question):
            return QuestionReport(problem)
        names = _SAMPLE_NAMES if loaded.variants else ""
        sentences = (" ".join(posing.pose(loaded, question, name).tokens) for name in names)
        variants = tuple(filter(None, dict.fromkeys(sentences)))
        return QuestionReport(
            "",
            posing.caution_about(loaded, question),
            posing.pose(loaded, question).prompt,
            variants,
        )

    return {"questions": [report(question) for question in loaded.questions]}


@method
def read(*, text: str) -> Task:
    return read_task_or_tests(text)


@method
def gather(*, file: str, data: str) -> Gathered:
    clutter = gathering.is_clutter(file)
    return {"hand_ins": [] if clutter else gathering.gather(file, a2b_base64(data))}


@method
def mark(*, task: str, hand_in: HandIn) -> Marked:
    loaded = load_task(task)
    return {
        "marks": marking.mark(loaded, hand_in),
        "answers": marking.answers_of(loaded, hand_in)[0],
    }


@method
def total(*, marked: list[marking.HandInMarks], questions: int) -> Gradebook:
    rows = gradebook.rows_of(marked)
    mistakes = gradebook.commonest_mistakes(marked)
    return {"rows": rows, "mistakes": mistakes, "csv": gradebook.to_csv(rows, questions)}

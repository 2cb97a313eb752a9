"""Marking one hand-in. The marks come from its answers alone."""

import re
from time import monotonic
from typing import TypedDict

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import listening, present_listener
from edgewise.homework.formats import NO_ANSWER, Answer, HandIn, Question, Task, setting_of
from edgewise.homework.posed import Assessment, Fault, Posed, first_error
from edgewise.homework.posing import pose

SECONDS_AN_ANSWER = 10
MOST_FAULTS = 100
_TAKES_A_FILE = ("grammar", "cnf", "parser")


class OutOfTime(BaseException):
    """An answer has taken too long to mark."""


class Mistake(TypedDict):
    slip: str
    example: str


class QuestionMark(TypedDict):
    score: float
    out_of: float
    tries: int
    hints: int
    shown: bool
    summary: str
    mistakes: list[Mistake]
    """Those of the answer, and the wrong entries of its first try."""
    unrun: bool
    """It is code, which only the page's sandbox can mark."""


class HandInMarks(TypedDict):
    file: str
    name: str
    questions: list[QuestionMark]
    problem: str


def mark(task: Task, hand_in: HandIn) -> HandInMarks:
    """The task must have passed `check_task`."""
    answers, problem = answers_of(task, hand_in)
    marks, problems = [], [problem]
    for number, question in enumerate(task.questions, 1):
        answer = answers.get(question.id, NO_ANSWER)
        posed = pose(task, question, hand_in["name"]) if answer["text"] else pose(task, question)
        assessment = judge(posed, answer["text"])
        faults = list(assessment.faults)
        if answer["first"] not in ("", answer["text"]) and not assessment.doubt:
            faults += (it for it in judge(posed, answer["first"]).faults if not it.missing)
        if assessment.doubt:
            problems.append(f"Question {number}: " * (len(task.questions) > 1) + assessment.doubt)
        marks.append(_question_mark(question, answer, assessment._replace(faults=faults)))
    return {
        "file": hand_in["file"],
        "name": hand_in["name"] or re.sub(r"\.\w+$", "", hand_in["file"]),
        "questions": marks,
        "problem": " ".join(filter(None, problems)),
    }


def answers_of(task: Task, hand_in: HandIn) -> tuple[dict[str, Answer], str]:
    """The answers that belong to this task, and any doubt about them."""
    answers = hand_in["answers"]
    if hand_in["problem"]:
        return {}, hand_in["problem"]
    if "" in answers:
        takers = [it for it in task.questions if it.kind in _TAKES_A_FILE] or task.questions
        if len(takers) > 1:
            return (
                {},
                "This is a plain file, and the task has several questions that it may answer.",
            )
        return {takers[0].id: answers[""]}, ""
    if hand_in["task"] != task.id:
        return {}, "It answers another task."
    changed = hand_in["setting"] not in ("", setting_of(task))
    return answers, "It was done on another version of the task." * changed


def judge(posed: Posed, answer: str) -> Assessment:
    """An answer that cannot be marked scores 0, with the reason as its `doubt`."""
    if not answer.strip():
        return Assessment(0, (), "There is no answer.")
    outer, deadline = present_listener(), monotonic() + SECONDS_AN_ANSWER

    def listen(doing: str, done: float, total: float) -> None:
        if monotonic() > deadline:
            raise OutOfTime
        outer("Marking", 0, 0)

    try:
        with listening(listen):
            assessment = posed.mark(answer)
        return assessment._replace(faults=assessment.faults[:MOST_FAULTS])
    except OutOfTime:
        reason = f"Marking the answer was stopped after {SECONDS_AN_ANSWER} seconds."
    except InputError as error:
        reason = first_error(error)
    except (MemoryError, RecursionError):
        reason = "The answer is too large to mark."
    return Assessment(0, [Fault(reason, "Hands in an answer that cannot be marked")], doubt=reason)


def _question_mark(question: Question, answer: Answer, assessment: Assessment) -> QuestionMark:
    examples = {fault.slip: fault.text for fault in reversed(assessment.faults) if fault.slip}
    return {
        "score": points(question.points * assessment.score),
        "out_of": points(question.points),
        "tries": answer["tries"],
        "hints": answer["hints"],
        "shown": answer["shown"],
        "summary": assessment.summary or assessment.doubt,
        "mistakes": [{"slip": slip, "example": examples[slip]} for slip in reversed(examples)],
        "unrun": question.kind == "parser" and bool(answer["text"].strip()),
    }


def points(number: float) -> float:
    """To two decimals, and without them if it is whole."""
    rounded = round(number, 2)
    return int(rounded) if rounded % 1 == 0 else rounded

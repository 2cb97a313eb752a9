"""One question, as one student has it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypedDict

from edgewise.base.diagnostics import InputError
from edgewise.bridge.methods import method
from edgewise.grammars.rules import Rule, Word
from edgewise.homework import marking, posing
from edgewise.homework.formats import read_task
from edgewise.homework.posed import Assessment, Drawing, Posed
from edgewise.wire import PlainText

FEW_RULES = 80
MOST_RULES = 1_000

load_task = lru_cache(maxsize=2)(read_task)


class Sitting(TypedDict):
    task: str
    question: int
    """Its place in the task, from 0."""
    name: str
    practice: int


class ShownRule(NamedTuple):
    lhs: str
    rhs: str
    weight: float | None


class Posing(TypedDict):
    prompt: str
    tokens: Sequence[str]
    start: str
    given: list[str]
    rules: list[ShownRule]
    more_rules: int
    """Those that are left out of a large grammar, as they are for other words, or too many."""


class Hints(TypedDict):
    hints: Sequence[str]


def _posed(sitting: Sitting) -> Posed:
    task = load_task(sitting["task"])
    if not 0 <= sitting["question"] < len(task.questions):
        raise InputError("The task has no such question.")
    question = task.questions[sitting["question"]]
    return posing.pose(task, question, sitting["name"], sitting["practice"])


@method
def pose(sitting: Sitting) -> Posing:
    posed = _posed(sitting)
    rules, words = posed.shown.rules, set(posed.shown.words_for(posed.tokens))

    def is_usable(rule: Rule) -> bool:
        return all(symbol in words for symbol in rule.rhs if isinstance(symbol, Word))

    listed = [*filter(is_usable, rules)] if words and len(rules) > FEW_RULES else rules
    shown = [
        ShownRule(lhs, " ".join(map(str, rhs)) or "ε", weight if posed.weighted else None)
        for lhs, rhs, weight in listed[:MOST_RULES]
    ]
    return {
        "prompt": posed.prompt,
        "tokens": posed.tokens,
        "start": posed.shown.start,
        "given": [*map(str, posed.given)],
        "rules": shown,
        "more_rules": len(rules) - len(shown),
    }


@method
def draw(sitting: Sitting, *, answer: str) -> Drawing:
    return _posed(sitting).draw(answer)


@method
def judge(sitting: Sitting, *, answer: str) -> Assessment:
    return marking.judge(_posed(sitting), answer)


@method
def hints(sitting: Sitting, *, answer: str) -> Hints:
    return {"hints": _posed(sitting).hints(answer)}


@method
def solution(sitting: Sitting) -> PlainText:
    return {"text": _posed(sitting).solution()}

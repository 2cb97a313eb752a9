"""The core's declarations of its algorithms, as the plain data that the page is built with."""

from typing import TypedDict

from edgewise.exercises.cases import cases
from edgewise.exercises.tasks import TASKS, Task
from edgewise.formalisms import FORMALISMS
from edgewise.learning.collins.steps import DECODER
from edgewise.parsers.algorithm import Algorithm, InferenceRule, Kind
from edgewise.parsers.tables.inside_outside import SCORES
from edgewise.sandbox.strategies import PARTS, Part


class RuleData(TypedDict):
    id: str
    name: str
    kind: Kind
    premises: list[str]
    conclusion: str
    when: str
    symbol: str
    fixed: bool


class AlgorithmData(TypedDict):
    name: str
    title: str
    other_names: dict[str, str]
    family: str
    idea: str
    rules: list[RuleData]
    options: list[str]
    best_only: bool
    trace: str | None
    order: str


def _rule(rule: InferenceRule, algorithm: Algorithm) -> RuleData:
    premises, _, conclusion = rule.deduction.partition("⊢ ")
    return {
        "id": rule.id,
        "name": rule.title or rule.id.replace("-", " ").capitalize(),
        "kind": rule.kind,
        "premises": [premise.strip() for premise in premises.split(";") if premise],
        "conclusion": conclusion,
        "when": rule.when,
        "symbol": rule.symbol,
        "fixed": rule in getattr(algorithm, "fixed", ()),
    }


def _algorithm(algorithm: Algorithm) -> AlgorithmData:
    return {
        "name": algorithm.name,
        "title": algorithm.title,
        "other_names": dict(algorithm.other_names),
        "family": algorithm.family,
        "idea": algorithm.idea,
        "rules": [_rule(rule, algorithm) for rule in algorithm.rules],
        "options": list(algorithm.options),
        "best_only": algorithm.best_only,
        "trace": algorithm.trace,
        "order": getattr(algorithm, "order", ""),
    }


def declarations() -> dict[str, list[AlgorithmData]]:
    groups = {name: formalism.algorithms() for name, formalism in FORMALISMS.items()}
    groups |= {"scores": SCORES, "collins": [DECODER]}
    return {name: list(map(_algorithm, group)) for name, group in groups.items()}


def tasks() -> dict[str, dict[str, object]]:
    """`TASKS` are whole parsers, which can be checked. `PARTS` go into one of the site's own."""

    def data(task: Task | Part) -> object:
        count = len(cases(task)) if isinstance(task, Task) else 0
        return {
            "title": task.title,
            "statement": task.statement,
            "skeleton": task.skeleton,
            "cases": count,
        }

    return {
        "TASKS": {name: data(task) for name, task in TASKS.items()},
        "PARTS": {name: data(part) for name, part in PARTS.items()},
    }

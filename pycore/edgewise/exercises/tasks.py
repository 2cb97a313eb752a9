"""The six tasks, and the kinds of grammar that each gives the student's function."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, get_args

from edgewise.base.diagnostics import InputError
from edgewise.exercises import skeletons
from edgewise.explain.prose import listed
from edgewise.grammars.analysis import left_recursion, unit_cycles
from edgewise.grammars.cnf.units import is_unit
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.notation.writing import write
from edgewise.grammars.rules import Word

TaskName = Literal["recognise", "count", "cky", "viterbi", "inside", "earley"]
Feature = Literal["left-recursive", "long", "unary", "empty", "cyclic"]
"""A long rule has over two symbols, or a word beside another. In a cycle, A derives just A."""

_NORMAL_FORM: frozenset[Feature] = frozenset(["left-recursive"])
_FINITE: frozenset[Feature] = frozenset(["left-recursive", "long", "unary"])
_ANY: frozenset[Feature] = frozenset(get_args(Feature))


class Case(NamedTuple):
    """One input of the student's function."""

    grammar: Grammar
    tokens: tuple[str, ...]

    def arguments(self) -> tuple[Grammar, list[str]]:
        """Copies, which the function may change as it likes."""
        grammar = self.grammar
        return Grammar(grammar.rules, grammar.start, weighted=grammar.weighted), list(self.tokens)


class Task(NamedTuple):
    name: TaskName
    """Also the name of the function that `skeleton` defines."""
    title: str
    statement: str
    allows: frozenset[Feature]
    weighted: bool
    skeleton: str
    shown_by: Mapping[str, str]
    """The link keys of the view that shows the right answer."""

    @property
    def normal_form(self) -> bool:
        """Whether each rule is A → B C or A → 'word'."""
        return self.allows == _NORMAL_FORM

    def link_keys(self, case: Case) -> dict[str, str]:
        return {"grammar": write(case.grammar), "sentence": " ".join(case.tokens), **self.shown_by}


_TASKS: Sequence[Task] = [
    Task(
        "recognise",
        "Recogniser",
        "Return whether there is a parse.",
        _ANY,
        False,
        skeletons.RECOGNISE,
        {"algorithm": "earley"},
    ),
    Task(
        "count",
        "Counting parses",
        "Return the number of parses.",
        _FINITE,
        False,
        skeletons.COUNT,
        {"algorithm": "earley", "view": "trees"},
    ),
    Task(
        "cky",
        "CKY",
        "Return {(start, end): categories}.",
        _NORMAL_FORM,
        False,
        skeletons.CKY,
        {"algorithm": "cky"},
    ),
    Task(
        "viterbi",
        "Viterbi",
        "Return {(start, end): {category: probability}}, for each category's likeliest tree.",
        _NORMAL_FORM,
        True,
        skeletons.VITERBI,
        {"algorithm": "viterbi"},
    ),
    Task(
        "inside",
        "Inside probabilities",
        "Return {(start, end): {category: probability}}, summed over each category's trees.",
        _NORMAL_FORM,
        True,
        skeletons.INSIDE,
        {"algorithm": "viterbi", "view": "inside-outside", "score": "inside"},
    ),
    Task(
        "earley",
        "Earley",
        "Return the chart's items, each (rule, dot, start, end).",
        _ANY,
        False,
        skeletons.EARLEY,
        {"algorithm": "earley"},
    ),
]
TASKS: Mapping[str, Task] = {task.name: task for task in _TASKS}


def task_named(name: str) -> Task:
    if name not in TASKS:
        raise InputError(f"There is no task {name!r}. Choose {listed([*TASKS])}.")
    return TASKS[name]


def features(grammar: Grammar) -> frozenset[Feature]:
    sides = [rule.rhs for rule in grammar.rules]
    found: dict[Feature, object] = {
        "left-recursive": left_recursion(grammar),
        "long": any(len(rhs) > 2 or (rhs[1:] and Word in map(type, rhs)) for rhs in sides),
        "unary": any(map(is_unit, grammar.rules)),
        "empty": not all(sides),
        "cyclic": unit_cycles(grammar),
    }
    return frozenset(feature for feature, present in found.items() if present)

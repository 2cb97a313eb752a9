"""The whole check: run every case, shrink a failure, and look for its cause."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from edgewise.base.diagnostics import InputError
from edgewise.base.links import LOCAL_SITE
from edgewise.base.progress import checkpoint, stage
from edgewise.exercises.cases import cases
from edgewise.exercises.judging import judge_answer, read
from edgewise.exercises.preparing import Prepared, prepare
from edgewise.exercises.report import Report, Trial
from edgewise.exercises.running import Crash, run
from edgewise.exercises.shrinking import shrink, size
from edgewise.exercises.slips import name_slip
from edgewise.exercises.slips.interface import WORD_AS_STR, other_library, with_loose_words
from edgewise.exercises.slips.state import State
from edgewise.exercises.tasks import Case, Task, features, task_named
from edgewise.exercises.verdicts import brief
from edgewise.explain.prose import listed
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.lexing import split_sentence
from edgewise.grammars.nltk_forms import as_grammar, to_nltk

Parser = Callable[[Any, list[str]], object]

_PATIENCE = 10_000
"""The lines that any run may take, once one has been stopped."""
_STATEFUL = (
    "The same input passed at one time and failed at another. Does the function keep something "
    "between calls?"
)


def check_parser(
    function: Parser,
    task: str,
    *,
    grammar: object = None,
    sentences: Iterable[str | Sequence[str]] | None = None,
    nltk: bool = False,
    base: str = LOCAL_SITE,
) -> Report:
    """Check `function(grammar, tokens)` on the task's cases, or on this grammar and its sentences.

    docs/python.md describes the tasks, the options and the report.
    """
    if not callable(function):
        raise InputError("check_parser takes the function itself first, and then the task's name.")
    chosen = task_named(task)
    if grammar is None and sentences is None:
        return check(function, chosen, nltk=nltk, base=base)
    return check(function, chosen, _own_cases(chosen, grammar, sentences), nltk=nltk, base=base)


def check(
    function: Parser,
    task: Task,
    own: Sequence[Prepared] = (),
    *,
    nltk: bool = False,
    base: str = LOCAL_SITE,
    trials: list[Trial] | None = None,
) -> Report:
    """Check it on the `own` cases, or else on the task's. There is a checkpoint before each run.

    Each run is added to `trials`, so a caller that interrupts the check has what it found.
    """
    given = [prepared.case for prepared in own] or cases(task)
    notes = tuple({note: None for prepared in own for note in prepared.notes})
    examiner = _Examiner(function, task, nltk)
    if trials is not None:
        examiner.trials = trials
    failures = []
    for done, case in enumerate(given):
        with stage("Checking", done, len(given)):
            if (trial := examiner.attempt(case)).fault:
                failures.append(trial)
    if not failures:
        return Report(task, len(given), len(given), notes=notes)

    with stage("Shrinking the failure", 0, 0):
        smallest = examiner.smallest(failures)
        slip = examiner.cause(smallest)
    return Report(task, len(given) - len(failures), len(given), smallest, slip, notes, base)


def work(case: Case) -> int:
    """A measure of the case's size, to which a chart parser's time is at most proportional."""
    return sum(len(rule.rhs) + 1 for rule in case.grammar.rules) * (len(case.tokens) + 1) ** 3


def line_limit(case: Case) -> int:
    """How many lines a right function may run: many times what a clumsy one needs."""
    return 4_000_000 + 50 * work(case)


class _Examiner:
    def __init__(self, function: Parser, task: Task, nltk: bool) -> None:
        self.function = function
        self.task = task
        self.nltk = nltk
        self.trials: list[Trial] = []
        self._state = State(function)
        self._rates: list[float] = []
        """The lines for each unit of work, in the runs that ended."""
        self._was_stopped = False

    def attempt(self, case: Case, patience: int = 0) -> Trial:
        self.trials.append(self._run(case, *case.arguments(), patience))
        return self.trials[-1]

    def _run(self, case: Case, grammar: Grammar, tokens: list[str], patience: int = 0) -> Trial:
        given = to_nltk(grammar) if self.nltk else grammar
        limit = line_limit(case)
        if self._was_stopped:
            # The check has failed already, so it need not wait so long for each later loop.
            usual = sorted(self._rates or [0.0])[len(self._rates) // 2]
            limit = min(limit // 10, max(patience, _PATIENCE) + int(4 * usual * work(case)))
        file = getattr(getattr(self.function, "__code__", None), "co_filename", "")
        answer, lines = run(
            lambda: read(self.task, case, self.function(given, tokens)), limit, file
        )
        if isinstance(answer, Crash):
            self._was_stopped |= answer.kind == "endless"
            return Trial(case, answer)
        self._rates.append(lines / work(case))
        return Trial(case, judge_answer(self.task, case, answer))

    def smallest(self, failures: Sequence[Trial]) -> Trial:
        """Shrink a failure like the first, since later cases may fail for other reasons."""
        fault, kinds = failures[0].fault, failures[0].case.grammar.derived(features)
        alike = [
            trial
            for trial in failures
            if trial.fault == fault
            and trial.case.grammar.derived(features) - kinds <= {"left-recursive"}
        ]
        found = min(alike, key=lambda trial: size(trial.case))

        def fails(case: Case) -> bool:
            nonlocal found
            checkpoint("Shrinking the failure")
            if (trial := self.attempt(case)).fault == fault:
                found = trial
            return trial is found

        shrink(found.case, fails)
        if fault == "endless" and self.attempt(found.case, patience=400_000).fault != fault:
            return failures[0]
        return found

    def cause(self, failure: Trial) -> str | None:
        """A cause that an experiment shows comes before one that only fits the results."""
        if isinstance(failure.outcome, Crash) and (mixed_up := other_library(failure.outcome)):
            return mixed_up
        case, first = failure.case, self.trials[0]
        with self._state.forgotten() as names:
            if names and not self._run(case, *case.arguments()).fault:
                return (
                    "This case passes once what earlier calls left in "
                    f"{listed(names, 'and', 4)} is cleared. Keep nothing between calls."
                )
        if not self.attempt(case).fault or (
            not first.fault and self.attempt(first.case).fault not in (None, "endless")
        ):
            return _STATEFUL
        loose, compared = with_loose_words(case.grammar)
        if not self._run(case, loose, list(case.tokens)).fault and compared:
            return WORD_AS_STR
        return name_slip(self.task, self.trials, failure)


def _own_cases(
    task: Task, grammar: object, sentences: Iterable[str | Sequence[str]] | None
) -> list[Prepared]:
    given = [sentences] if isinstance(sentences, str) else list(sentences or ())
    if grammar is None or not given:
        raise InputError("Give a grammar and at least one sentence, or neither.")
    ours = as_grammar(grammar)
    return [prepare(task, ours, _tokens(sentence, ours)) for sentence in given]


def _tokens(sentence: object, grammar: Grammar) -> Sequence[str]:
    if isinstance(sentence, str):
        return split_sentence(sentence, grammar).tokens
    if not (isinstance(sentence, Sequence) and all(isinstance(token, str) for token in sentence)):
        raise InputError(f"A sentence is a string or a list of strings, not {brief(sentence)}.")
    return sentence

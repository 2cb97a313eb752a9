"""Putting a task's question to one student."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from unicodedata import normalize

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.explain import expectations
from edgewise.explain.variants import Variants
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.lexing import split_sentence
from edgewise.homework.formats import Kind, Question, Task
from edgewise.homework.kinds.code import WriteParser
from edgewise.homework.kinds.edges import NextEdges, WholeChart
from edgewise.homework.kinds.grammars import ConvertToNormalForm, PassTests, read_grammar
from edgewise.homework.kinds.moves import DriveShiftReduce
from edgewise.homework.kinds.numbers import GiveCount, GiveProbability
from edgewise.homework.kinds.tables import FillTable
from edgewise.homework.kinds.trees import BuildTrees
from edgewise.homework.posed import Posed, first_error

MOST_TOKENS = 40

KINDS: dict[Kind, type[Posed]] = {
    "cky": FillTable,
    "viterbi": FillTable,
    "edges": NextEdges,
    "chart": WholeChart,
    "shift-reduce": DriveShiftReduce,
    "trees": BuildTrees,
    "count": GiveCount,
    "probability": GiveProbability,
    "best": GiveProbability,
    "cnf": ConvertToNormalForm,
    "grammar": PassTests,
    "parser": WriteParser,
}
_WEIGHTED = ("viterbi", "probability", "best")
_NO_GRAMMAR = Grammar((), "")

_variants = lru_cache(maxsize=64)(Variants)


def pose(task: Task, question: Question, name: str = "", practice: int = 0) -> Posed:
    """The question that is marked, or else round `practice` of those that are not."""
    kind = KINDS[question.kind]
    if not kind.needs_grammar:
        return _posed(question, _NO_GRAMMAR, ())
    grammar = _grammar(task.grammar, task.notation, task.start)
    if question.kind in _WEIGHTED and not grammar.weighted:
        raise InputError("The grammar needs weights for this.")
    tokens = _tokens(question.sentence or task.sentence, grammar) if kind.needs_sentence else ()
    if tokens and (practice or (task.variants and name.strip())):
        # Practice at counting would be none if the count were always the same.
        variants = _variants(grammar, tokens, not (practice and kind is GiveCount))
        variant = variants.of(f"{_bare(name)}\n{practice}")
        if practice and variant == tokens:
            raise InputError("No other sentence like this one was found to practise on.")
        with suppress(InputError):  # A variant's chart can be over a limit that the task's is not.
            return _posed(question, grammar, variant)
    return _posed(question, grammar, tokens)


def problem_of(task: Task, question: Question) -> str:
    """Why the question cannot be set or marked, or ""."""
    try:
        pose(task, question)
    except InputError as error:
        return first_error(error)
    compared = question.length and question.model.strip()
    if question.kind == "grammar" and not task.for_students:
        if question.length and not compared:
            return "Languages can be compared only with a model grammar."
        if not (compared or expectations.read(f"{question.tests}\n{question.hidden}")):
            return "It needs tests, or a model grammar to compare with."
    return ""


def caution_about(task: Task, question: Question) -> str:
    """What the teacher may not have meant, or ""."""
    if question.kind == "cnf" and any(other.kind == "cky" for other in task.questions):
        return (
            "The task's CKY question shows a normal form of this grammar, and gives this one away."
        )
    if question.kind == "grammar" and question.model.strip() and not question.length:
        return "Give a length, or answers will not be compared with the model grammar."
    return ""


def check_task(task: Task) -> None:
    found = [(n, problem_of(task, question)) for n, question in enumerate(task.questions, 1)]
    problems = [Diagnostic("error", f"Question {n}: {text}") for n, text in found if text]
    if problems or not found:
        raise InputError(problems or "The task has no questions.")


def _bare(name: str) -> str:
    """Its letters and digits, so that mending a capital, an accent or a hyphen changes nothing."""
    return "".join(filter(str.isalnum, normalize("NFKD", name).casefold()))


@lru_cache(maxsize=64)
def _posed(question: Question, grammar: Grammar, tokens: Sequence[str]) -> Posed:
    return KINDS[question.kind](question, grammar, tokens)


@lru_cache(maxsize=2)
def _grammar(text: str, notation: str, start: str) -> Grammar:
    """Helper categories are not hidden, as the student works with the rules that are shown."""
    read = read_grammar(text, "", notation, start)
    return Grammar(read.rules, read.start, weighted=read.weighted)


def _tokens(sentence: str, grammar: Grammar) -> tuple[str, ...]:
    tokens = tuple(split_sentence(sentence, grammar).tokens)
    if not 0 < len(tokens) <= MOST_TOKENS:
        raise InputError(f"It needs a sentence of from 1 to {MOST_TOKENS} words.")
    for word in grammar.words_for(tokens):
        if word.text not in grammar.vocabulary:
            raise InputError(f"The grammar has no word “{word.text}”.")
    return tokens

"""The grammar in the editor. Other bridge modules get theirs from here, so it is read only once."""

from functools import lru_cache
from typing import TypedDict

from edgewise.base.diagnostics import Diagnostic, GrammarError
from edgewise.doors.bridge.methods import method
from edgewise.doors.wire import DiagnosticData, diagnostics_data
from edgewise.grammars.checks import check
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.tokenizing import Tokenized, tokenize


class Source(TypedDict):
    grammar: str
    notation: str
    """The user's overrule of how to read the text; "" leaves it to the reader."""
    start: str
    """The start symbol; "" is the grammar's own."""


class Problem(Source):
    sentence: str


class Report(TypedDict):
    ok: bool
    weighted: bool
    diagnostics: list[DiagnosticData]


@lru_cache(maxsize=2)
def _read(text: str, notation: str) -> Grammar | tuple[Diagnostic, ...]:
    try:
        return Grammar.from_text(text, notation)
    except GrammarError as error:
        return error.diagnostics


@lru_cache(maxsize=2)
def _load(text: str, notation: str, start: str) -> Grammar:
    grammar = _read(text, notation)
    if not isinstance(grammar, Grammar):
        raise GrammarError(grammar)
    return grammar.with_start(start) if start else grammar


def load_grammar(source: Source) -> Grammar:
    """The same object for as long as the source is unchanged. Raises GrammarError."""
    return _load(source["grammar"], source["notation"], source["start"])


def load_problem(problem: Problem) -> tuple[Grammar, Tokenized]:
    grammar = load_grammar(problem)
    return grammar, tokenize(problem["sentence"], grammar.vocabulary)


@method
def read(source: Source) -> Report:
    try:
        grammar = load_grammar(source)
    except GrammarError as error:
        return {"ok": False, "weighted": False, "diagnostics": diagnostics_data(error.diagnostics)}
    found = diagnostics_data(grammar.derived(check))
    return {"ok": True, "weighted": grammar.weighted, "diagnostics": found}

"""The grammar in the editor. Other bridge modules get theirs from here, so it is read only once."""

from functools import lru_cache
from typing import TypedDict

from edgewise.base.diagnostics import Diagnostic, GrammarError
from edgewise.doors.bridge.methods import method
from edgewise.doors.wire import DiagnosticData, diagnostics_data
from edgewise.grammars import notation
from edgewise.grammars.checks import check
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.notation.reading import Reading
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
    read_as: str
    """How the text was read: "unquoted words, weights last"."""
    rules: int
    start: str


@lru_cache(maxsize=2)
def _read(text: str, keywords: str) -> Reading | tuple[Diagnostic, ...]:
    try:
        return notation.read(text, keywords)
    except GrammarError as error:
        return error.diagnostics


def load_reading(source: Source) -> Reading:
    """The text as it was read, faults and all. Raises GrammarError only past a limit."""
    reading = _read(source["grammar"], source["notation"])
    if not isinstance(reading, Reading):
        raise GrammarError(reading)
    return reading


@lru_cache(maxsize=2)
def _load(reading: Reading, start: str) -> Grammar:
    grammar = Grammar.from_reading(reading)
    return grammar.with_start(start) if start else grammar


def load_grammar(source: Source) -> Grammar:
    """The same object for as long as the source is unchanged. Raises GrammarError."""
    return _load(load_reading(source), source["start"])


def load_problem(problem: Problem) -> tuple[Grammar, Tokenized]:
    grammar = load_grammar(problem)
    return grammar, tokenize(problem["sentence"], grammar.vocabulary)


@method
def read(source: Source) -> Report:
    report = Report(ok=False, weighted=False, diagnostics=[], read_as="", rules=0, start="")
    try:
        reading = load_reading(source)
        report["read_as"] = str(reading.style) if reading.sides else ""
        grammar = load_grammar(source)
    except GrammarError as error:
        report["diagnostics"] = diagnostics_data(error.diagnostics)
        return report
    return {
        "ok": True,
        "weighted": grammar.weighted,
        "diagnostics": diagnostics_data(grammar.derived(check)),
        "read_as": report["read_as"],
        "rules": len(grammar.written),
        "start": grammar.start,
    }

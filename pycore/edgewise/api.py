"""The public `parse`, for context-free grammars, CCG lexicons and trained models alike."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Literal

from edgewise.base.diagnostics import InputError
from edgewise.ccg.lexicon import Lexicon
from edgewise.formalisms import FORMALISMS, recognised
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.nltk_forms import as_grammar
from edgewise.learning.saved.model import Model
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Edge
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


def parse(
    grammar: Grammar | Lexicon | Model | str,
    tokens: Iterable[str],
    algorithm: str = "auto",
    *,
    start: str | None = None,
    order: Literal["queue", "stack"] | None = None,
    packing: bool = True,
    beam: int | None = None,
    stop_after: int | None = None,
    seed: int = 0,
    backtrack: bool = True,
    rules: Sequence[str | Callable[[Chart, Edge], Iterable[Edge]]] | None = None,
    priority: Callable[[Edge], float] | None = None,
    normal_form: bool = False,
) -> Result:
    """Parse a list of tokens, or a string, which is split as the page splits a sentence.

    An algorithm ignores the options that do not apply to it. docs/python.md describes them.
    """
    given = tokens if isinstance(tokens, str) else _checked(tokens, grammar)
    if isinstance(grammar, Model):
        if algorithm != "auto" or start is not None:
            raise InputError("A model has its own decoder and start symbol, and takes no other.")
        return grammar.parse(given)
    ours = _read(grammar)
    if start is not None:
        ours = ours.with_start(start)
    formalism = FORMALISMS[ours.formalism]
    words = formalism.split(given, ours).tokens if isinstance(given, str) else given
    options = Options(
        order, packing, beam, stop_after, seed, backtrack, rules, priority, normal_form
    )
    return formalism.parse(ours, words, algorithm, options)


def _read(grammar: object) -> Grammar | Lexicon:
    if isinstance(grammar, str):
        read: Grammar | Lexicon = recognised(grammar).read(grammar, "")
        return read
    return grammar if isinstance(grammar, Lexicon) else as_grammar(grammar)


def _checked(tokens: Iterable[str], grammar: object) -> tuple[str, ...]:
    try:
        each = iter(tokens)
    except TypeError:
        kind = type(tokens).__name__
        raise InputError(f"A sentence is a string or a list of strings, not a {kind}.") from None
    listed = tuple(each)
    if strays := [token for token in listed if not isinstance(token, str)]:
        message = f"Each token must be a string, with no tag, but one is {strays[0]!r:.60}."
        # A grammar has always taken a tuple as a word that it does not know.
        if not (isinstance(grammar, Grammar) and all(isinstance(s, tuple) for s in strays)):
            raise InputError(message)
        warnings.warn(message, stacklevel=3)
    return listed

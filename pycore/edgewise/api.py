"""The public `parse`, for context-free grammars, CCG lexicons and trained models alike."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal

from edgewise.base.diagnostics import InputError
from edgewise.ccg.lexicon import Lexicon
from edgewise.formalisms import FORMALISMS
from edgewise.grammars.grammar import Grammar
from edgewise.learning.saved.model import Model
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Edge
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


def parse(
    grammar: Grammar | Lexicon | Model,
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
    if isinstance(grammar, Model):
        if algorithm != "auto" or start is not None:
            raise InputError("A model has its own decoder and start symbol, and takes no other.")
        return grammar.parse(tokens)
    if start is not None:
        grammar = grammar.with_start(start)
    formalism = FORMALISMS[grammar.formalism]
    words = formalism.split(tokens, grammar).tokens if isinstance(tokens, str) else tuple(tokens)
    options = Options(
        order, packing, beam, stop_after, seed, backtrack, rules, priority, normal_form
    )
    return formalism.parse(grammar, words, algorithm, options)

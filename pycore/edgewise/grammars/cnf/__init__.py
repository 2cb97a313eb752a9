"""Chomsky normal form: each rule is A → B C or A → 'word', and only the start may be empty.

The stages run in the order of Lange and Leiß (2009): rules are cut to two symbols before empty
rules go, so the grammar grows at most quadratically. Every sentence keeps its total probability.
"""

import math
from collections.abc import Callable
from typing import Literal

from edgewise.base.diagnostics import InputError
from edgewise.grammars.cnf.changes import Change, Stage
from edgewise.grammars.cnf.empties import remove_empties
from edgewise.grammars.cnf.shortening import add_start, binarise, shorten, wrap_words
from edgewise.grammars.cnf.units import remove_units
from edgewise.grammars.cnf.useless import remove_useless
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word

__all__ = ["StageName", "convert", "is_normal", "recogniser", "shorten", "stages"]

StageName = Literal["start", "words", "binarise", "empty", "unit", "useless"]

_STAGES: dict[StageName, Callable[[Grammar], Stage]] = {
    "start": add_start,
    "words": wrap_words,
    "binarise": binarise,
    "empty": remove_empties,
    "unit": remove_units,
    "useless": remove_useless,
}


def is_normal(rule: Rule) -> bool:
    return [isinstance(symbol, Word) for symbol in rule.rhs] in ([False, False], [True])


def stages(grammar: Grammar) -> dict[StageName, Stage]:
    """Each stage in order. Raises InputError if the result is too large, or a weight infinite."""
    unused = [rule for rule in grammar.written if rule.weight == 0]
    done: dict[StageName, Stage] = {}
    grammar = Grammar(
        grammar.rules, grammar.start, weighted=grammar.weighted, hidden=grammar.hidden
    )
    for name, make in _STAGES.items():
        done[name] = make(grammar)
        grammar = done[name].grammar
    zeros = (Change(rule, (), "A rule of weight 0 takes part in no parse.") for rule in unused)
    done["useless"] = Stage((*done["useless"].changes, *zeros), grammar)

    for rule in grammar.rules:
        if not math.isfinite(rule.weight):
            raise InputError(
                f"In Chomsky normal form, {rule} would have an infinite weight. It stands for a "
                "cycle of unit or empty rules that weighs 1 or more: lower its weights."
            )
    return done


def convert(grammar: Grammar) -> Grammar:
    return grammar.derived(stages)["useless"].grammar


def recogniser(grammar: Grammar) -> Grammar:
    """The form that CKY works with: no weights, no empty sentence, and no category left out.

    Each of the user's categories covers the same non-empty strings as before.
    """
    short = grammar.derived(shorten).grammar
    bare = Grammar((Rule(rule.lhs, rule.rhs) for rule in short.rules), short.start)
    return remove_units(remove_empties(bare, keep_empty_sentence=False).grammar).grammar

"""Making a user's own grammar and sentence into a case that a task allows."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.limits import check_sentence_length
from edgewise.exercises.tasks import Case, Task, features
from edgewise.grammars import cnf
from edgewise.grammars.analysis import productive
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word


class Prepared(NamedTuple):
    case: Case
    notes: tuple[str, ...]
    """A sentence for each change that the student should know of."""


def prepare(task: Task, grammar: Grammar, tokens: Sequence[str]) -> Prepared:
    """Raises InputError where the task can make nothing of the input."""
    check_sentence_length(len(tokens))
    if not tokens and "empty" not in task.allows:
        raise InputError(f"The task {task.name} needs a sentence of at least one word.")
    notes = []
    # The student compares texts, so a token that matches a pattern or shape takes its text.
    words = tuple(word.text for word in grammar.words_for(tokens))
    if words != tuple(tokens):
        notes.append(f"In the grammar's own words, the sentence is “{' '.join(words)}”.")

    if task.weighted and not grammar.weighted:
        notes.append("The grammar has no weights, so each category's rules are equally likely.")
    grammar = grammar.derived(_with_weights if task.weighted else _without_weights)
    if not grammar.derived(features) <= task.allows:
        grammar = grammar.derived(_normal_form)
        notes.append("The grammar was converted to Chomsky normal form.")
        if task.name == "count":
            notes.append("That removes empty rules and cycles, and may merge parses.")
    if grammar.start not in grammar.derived(productive):
        raise InputError(f"The grammar has no sentence that the task {task.name} could parse.")
    return Prepared(Case(grammar, words), tuple(notes))


def _without_weights(grammar: Grammar) -> Grammar:
    rules = (
        Rule(lhs, tuple(s if isinstance(s, str) else Word(s.text) for s in rhs))
        for lhs, rhs, _ in grammar.rules
    )
    return Grammar(rules, grammar.start)


def _with_weights(grammar: Grammar) -> Grammar:
    choices = Counter(rule.lhs for rule in grammar.rules)
    rules = (
        plain._replace(weight=rule.weight if grammar.weighted else 1 / choices[rule.lhs])
        for plain, rule in zip(_without_weights(grammar).rules, grammar.rules, strict=True)
    )
    return Grammar(rules, grammar.start, weighted=True)


def _normal_form(grammar: Grammar) -> Grammar:
    converted = cnf.convert(grammar)
    rules = (rule for rule in converted.rules if rule.rhs)
    return Grammar(rules, converted.start, weighted=grammar.weighted)

"""Grammars to and from NLTK's classes. Only `to_nltk` needs NLTK to be installed."""

from typing import Any

from edgewise.base.diagnostics import InputError
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.trees.nltk_forms import import_nltk


def to_nltk(grammar: Grammar) -> object:
    """A CFG, or with weights a PCFG."""
    nltk = import_nltk("grammar")
    if grammar.patterns:
        raise InputError(f"NLTK has no patterns, such as {grammar.patterns[0]}.")
    productions = []
    for lhs, rhs, weight in grammar.rules:
        right = [s.text if isinstance(s, Word) else nltk.Nonterminal(s) for s in rhs]
        sides = nltk.Nonterminal(lhs), right
        productions.append(
            nltk.ProbabilisticProduction(*sides, prob=weight)
            if grammar.weighted
            else nltk.Production(*sides)
        )
    kind = nltk.PCFG if grammar.weighted else nltk.CFG
    try:
        return kind(nltk.Nonterminal(grammar.start), productions)
    except ValueError as error:
        raise InputError(f"NLTK refuses this grammar: {error}.") from error


def from_nltk(grammar: Any) -> Grammar:
    if not callable(getattr(grammar, "productions", None)):
        raise InputError(f"Expected NLTK's CFG or PCFG, not a {type(grammar).__name__}.")
    if isinstance(grammar.start(), dict):
        raise InputError("Features are not supported. Only a CFG or a PCFG can be converted.")
    weights: dict[Rule, float] = {}
    weighted = all(hasattr(production, "prob") for production in grammar.productions())
    for production in grammar.productions():
        rule = rule_of(production)
        weights[rule] = weights.get(rule, 0) + production.prob() if weighted else 1.0
    rules = (rule._replace(weight=weight) for rule, weight in weights.items())
    return Grammar(rules, str(grammar.start()), weighted=weighted)


def as_grammar(given: object) -> Grammar:
    if isinstance(given, Grammar):
        return given
    if isinstance(given, str):
        return Grammar.from_text(given)
    if hasattr(given, "productions"):
        return from_nltk(given)
    kind = type(given).__name__
    raise InputError(f"The grammar must be a Grammar, its text, or one of NLTK's, not a {kind}.")


def is_nonterminal(value: object) -> bool:
    return callable(getattr(value, "symbol", None))


def is_production(value: object) -> bool:
    return callable(getattr(value, "lhs", None))


def rule_of(production: Any) -> Rule:
    """Without its weight."""
    rhs = tuple(str(s) if is_nonterminal(s) else Word(str(s)) for s in production.rhs())
    return Rule(str(production.lhs()), rhs)

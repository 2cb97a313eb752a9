"""How short and how long each category's sentences and trees can be."""

import math
from collections.abc import Callable, Mapping, Sequence

from edgewise.base.equations import greatest_products
from edgewise.base.graphs import components
from edgewise.grammars.analysis import productive
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule


def parts(rule: Rule) -> list[str]:
    return [symbol for symbol in rule.rhs if isinstance(symbol, str)]


def usable_rules(grammar: Grammar) -> Mapping[str, Sequence[Rule]]:
    """The rules that can be finished, of each category that can."""
    alive = grammar.derived(productive)
    return {
        category: [rule for rule in rules if alive.issuperset(parts(rule))]
        for category, rules in grammar.by_lhs.items()
        if category in alive
    }


def fewest_words(grammar: Grammar) -> Mapping[str, float]:
    return _least(grammar, lambda rule: len(rule.rhs) - len(parts(rule)))


def fewest_rules(grammar: Grammar) -> Mapping[str, float]:
    return _least(grammar, lambda _: 1)


def most_words(grammar: Grammar) -> Mapping[str, float]:
    """An upper bound, which is infinite for every recursive category."""
    rules = grammar.derived(usable_rules)
    most: dict[str, float] = {}
    for group in components(rules, lambda c: [part for rule in rules[c] for part in parts(rule)]):
        for category in group:
            most[category] = max(
                sum(most.get(s, math.inf) if isinstance(s, str) else 1.0 for s in rule.rhs)
                for rule in rules[category]
            )
    return most


def _least(grammar: Grammar, cost: Callable[[Rule], int]) -> dict[str, float]:
    system = {
        category: [(-float(cost(rule)), parts(rule)) for rule in rules]
        for category, rules in grammar.derived(usable_rules).items()
    }
    return {category: -gain for category, gain in (greatest_products(system) or {}).items()}

"""Removing empty rules from a grammar whose rules have at most two symbols.

Wherever a category could vanish, a copy of the rule without it takes over, with the weight of all
the ways to vanish. The category's remaining rules then sum to less than before. If they summed to
1, they are scaled up to 1 again and its uses are scaled down to match, which changes no tree.
"""

import math
from collections.abc import Iterator

from edgewise.base.equations import least_solution
from edgewise.grammars.analysis import nullable
from edgewise.grammars.cnf.changes import Change, Stage, apply, from_log
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol


def remove_empties(grammar: Grammar, keep_empty_sentence: bool = True) -> Stage:
    """To keep the empty sentence, the start symbol must stand on no right side."""
    empty = _empty_weights(grammar)
    keeper = grammar.start if keep_empty_sentence and grammar.start in empty else None
    rest: dict[Symbol, float] = {}
    if grammar.weighted and empty and _sums_to_one(grammar):
        rest = {name: 1 - e for name, e in empty.items() if name != keeper and e < 1 - 1e-6}

    def variant(rule: Rule, rhs: tuple[Symbol, ...], factor: float = 1.0) -> Rule:
        scale = math.prod(rest.get(symbol, 1) for symbol in rhs) / rest.get(rule.lhs, 1)
        return Rule(rule.lhs, rhs, rule.weight * factor * scale)

    def variants(rule: Rule) -> Iterator[Rule]:
        if rule.rhs:
            yield variant(rule, rule.rhs)
        if len(rule.rhs) == 2:
            for gone, kept in rule.rhs, rule.rhs[::-1]:
                if gone in empty:
                    yield variant(rule, (kept,), empty[gone])
        if rule.lhs == keeper and all(symbol in empty for symbol in rule.rhs):
            yield variant(rule, (), math.prod(empty[symbol] for symbol in rule.rhs))

    def odds(symbol: Symbol) -> str:
        if symbol in rest:
            return f" ({empty[symbol]:.4g}) or have words ({rest[symbol]:.4g})"
        return f", with weight {empty[symbol]:.4g}" if grammar.weighted else ""

    def reason(rule: Rule) -> str:
        if not rule.rhs:
            return f"{rule.lhs} no longer vanishes: the rules that use it get a copy without it."
        vanishing = [symbol for symbol in dict.fromkeys(rule.rhs) if symbol in empty]
        said = []
        if vanishing:
            said += [f"{symbol} can be empty{odds(symbol)}." for symbol in vanishing]
            if len(rule.rhs) == 2:
                said.append(f"So the rule gets a copy without {'each' if vanishing[1:] else 'it'}.")
        if rule.lhs == keeper and len(vanishing) == len(set(rule.rhs)):
            said.append("Only the start symbol keeps an empty rule, for the empty sentence.")
        if rule.lhs in rest:
            said.append(f"Divided by {rest[rule.lhs]:.4g}, so that {rule.lhs} sums to 1 again.")

        return " ".join(said)

    changed = ((rule, tuple(variants(rule))) for rule in grammar.rules if empty)
    return apply(grammar, (Change(old, new, reason(old)) for old, new in changed if new != (old,)))


def _empty_weights(grammar: Grammar) -> dict[Symbol, float]:
    """For each category that can be empty, the sum over all its empty trees."""
    can_vanish = grammar.derived(nullable)
    if not grammar.weighted:
        return dict.fromkeys(can_vanish, 1.0)
    system: dict[Symbol, list[tuple[float, tuple[Symbol, ...]]]] = {}
    for rule in grammar.rules:
        if can_vanish.issuperset(rule.rhs):
            system.setdefault(rule.lhs, []).append((rule.logweight, rule.rhs))
    return {name: from_log(log) for name, log in least_solution(system).items()}


def _sums_to_one(grammar: Grammar) -> bool:
    sums = (sum(rule.weight for rule in rules) for rules in grammar.by_lhs.values())
    return all(abs(total - 1) < 1e-6 for total in sums)

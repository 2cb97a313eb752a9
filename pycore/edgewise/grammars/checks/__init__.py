"""What is probably wrong with a grammar that could be read."""

from edgewise.base.diagnostics import Diagnostic
from edgewise.grammars.grammar import Grammar


def check(grammar: Grammar) -> list[Diagnostic]:
    totals = {lhs: sum(rule.weight for rule in rules) for lhs, rules in grammar.by_lhs.items()}
    return [
        Diagnostic("warning", f"The weights of {lhs} sum to {total:g}, not 1.")
        for lhs, total in totals.items()
        if grammar.weighted and abs(total - 1) > 1e-6
    ]

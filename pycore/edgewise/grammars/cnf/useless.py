"""Removing the rules that no parse can use."""

from edgewise.base.graphs import reach
from edgewise.grammars.analysis import productive
from edgewise.grammars.cnf.changes import Change, Stage, apply
from edgewise.grammars.cnf.shortening import Names
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol


def remove_useless(grammar: Grammar) -> Stage:
    """Barren categories go first, since losing their rules can put others out of reach."""
    fertile = grammar.derived(productive)

    def barren(rule: Rule) -> str | None:
        return next((s for s in rule.rhs if isinstance(s, str) and s not in fertile), None)

    def below(symbol: Symbol) -> list[Symbol]:
        rules = grammar.by_lhs.get(symbol, ()) if isinstance(symbol, str) else ()
        return [part for rule in rules if barren(rule) is None for part in rule.rhs]

    reached: set[Symbol] = reach([grammar.start], below)
    changes = []
    for rule in grammar.rules:
        if (name := barren(rule)) is not None:
            changes.append(Change(rule, (), f"{name} never ends in words."))
        elif rule.lhs not in reached:
            changes.append(Change(rule, (), f"No rule leads from {grammar.start} to {rule.lhs}."))
    if grammar.start not in fertile:
        never = Names(grammar).fresh("Never", "Never")
        rules = Rule(grammar.start, (never, never)), Rule(never, (never, never))
        reason = "The grammar has no sentences. These rules have none either, and can be read back."
        changes.append(Change(None, rules, reason))
    return apply(grammar, changes)

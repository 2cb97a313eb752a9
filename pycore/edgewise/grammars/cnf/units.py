"""Removing unit rules. A → B goes, and A gets each other rule that a chain of them leads to.

A copy's weight is the sum over all such chains. Where they can go round a cycle there are
infinitely many, and the sum is the solution of a system of linear equations.
"""

import math
from collections.abc import Mapping, Sequence

from edgewise.base.equations import least_solution
from edgewise.base.graphs import components
from edgewise.base.progress import checkpoint
from edgewise.grammars.cnf.changes import DOING, Change, Stage, apply, check_growth, from_log
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol

Sides = dict[tuple[Symbol, ...], float]
"""Right sides with their weights."""

_DUPLICATES = 5
"""How many copies of a rule, on average, may wait to be merged."""


def is_unit(rule: Rule) -> bool:
    return len(rule.rhs) == 1 and isinstance(rule.rhs[0], str)


def remove_units(grammar: Grammar) -> Stage:
    units: dict[str, list[tuple[str, Rule]]] = {}
    for rule in grammar.rules:
        if is_unit(rule):
            units.setdefault(rule.lhs, []).append((str(rule.rhs[0]), rule))

    final: dict[str, Sides] = {}
    """Each category's rules once it has no unit rules."""
    changes: list[Change] = []
    kept = copied = 0
    for group in components(units, lambda name: [below for below, _ in units.get(name, ())]):
        members = set(group)
        exits: dict[str, Sides] = {}
        for name in group:
            own = grammar.by_lhs.get(name, ())
            exits[name] = {r.rhs: r.weight for r in own if not is_unit(r)}
            for below, rule in units.get(name, ()):
                if below not in members:
                    _add(exits[name], final[below], rule.weight)

        final.update({name: {} for name in group})
        chains: dict[str, float] = {}
        for target in (name for name in group if exits[name]):
            if math.inf not in chains.values():  # If one sum of a cycle diverges, they all do.
                chains = _chains_to(target, group, units, grammar.weighted)
            for name, weight in chains.items():
                kept += _add(final[name], exits[target], weight)
                check_growth(kept)

        for name in group:
            for below, rule in units.get(name, ()):
                copies = (Rule(name, rhs, rule.weight * w) for rhs, w in final[below].items())
                changes.append(Change(rule, tuple(copies), _reason(name, below, members, final)))
                copied += len(final[below])
                check_growth(copied, _DUPLICATES)
    place = {rule: number for number, rule in enumerate(grammar.rules)}
    return apply(
        grammar, sorted(changes, key=lambda change: place[change.old] if change.old else 0)
    )


def _add(target: Sides, sides: Sides, factor: float) -> int:
    """Add `sides` times `factor` to `target`, and say how many were new."""
    checkpoint(DOING)
    before = len(target)
    for rhs, weight in sides.items():
        target[rhs] = target.get(rhs, 0.0) + factor * weight
    return len(target) - before


def _chains_to(
    target: str, group: list[str], units: Mapping[str, Sequence[tuple[str, Rule]]], weighted: bool
) -> dict[str, float]:
    """For each member of a cycle, the sum over its chains of unit rules that end at `target`."""
    if not weighted:
        return dict.fromkeys(group, 1.0)
    system: dict[str, list[tuple[float, list[str]]]] = {
        name: [(rule.logweight, [below]) for below, rule in units.get(name, ())] for name in group
    }
    system[target].append((0.0, []))
    return {name: from_log(log) for name, log in least_solution(system).items()}


def _reason(name: str, below: str, cycle: set[str], final: Mapping[str, Sides]) -> str:
    if not final[below]:
        return f"{below} leads to no other kind of rule, so nothing takes this one's place."
    rules = "rule" if len(final[below]) == 1 else f"{len(final[below]):,} rules"
    reason = f"{name} can be just {below}, so it takes over the {rules} that {below} leads to."
    if below in cycle:
        reason += f" Unit rules lead back to {name}: the copies stand for any number of turns."
    return reason

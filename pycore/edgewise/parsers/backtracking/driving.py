"""Driving a search by hand, from a script that a link can carry.

A script is a list of commands joined by dots. A rule's number, counted from 1 in the grammar's
order, expands or reduces by it; `s` shifts, `m` matches, `a` accepts, `f` gives up on a dead end
and `b` backtracks. `p12` leaves the parser in control until step 12.
"""

import re
from collections.abc import Mapping

from edgewise.base.diagnostics import Diagnostic
from edgewise.base.progress import with_progress
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule
from edgewise.parsers.backtracking.machine import Move
from edgewise.parsers.backtracking.search import Search


def rule_numbers(grammar: Grammar) -> Mapping[Rule, int]:
    return {rule: number for number, rule in enumerate(grammar.written, 1)}


def command(grammar: Grammar, move: Move) -> str:
    if move.rule and move.action != "complete":
        return str(grammar.derived(rule_numbers)[move.rule])
    return move.action[0]


def drive(search: Search, script: str) -> tuple[list[tuple[str, int]], list[Diagnostic]]:
    """Follow `script` as far as it fits. Gives each command followed, with the step it reached."""
    grammar = search.machine.grammar
    followed: list[tuple[str, int]] = []
    for text in filter(None, script.split(".")):
        if re.fullmatch("p[0-9]{1,7}", text):
            search.run(until=int(text[1:]))
        else:
            offers = search.offers()
            search.machine.effort += len(offers)
            move = next((move for move in offers if command(grammar, move) == text), None)
            if move is None:
                message = (
                    f"Move {len(followed) + 1} of those made by hand does not fit this grammar and "
                    "sentence, so it and the later ones were left out."
                )
                return followed, [Diagnostic("warning", message)]
            search.step(move)
        # Completing a subtree is bookkeeping, with nothing to decide.
        while (offers := search.offers()) and offers[0].action == "complete":
            search.step()
        followed.append((text, search.steps))
    return followed, []


def find_rules(grammar: Grammar, typed: str) -> list[Rule]:
    """The rules that contain `typed`, whatever its arrow, quotes and case. Closest first."""
    wanted = _plain(typed)
    if not wanted:
        return list(grammar.written)
    texts = grammar.derived(_plain_rules)
    found = [rule for rule, text in texts.items() if wanted in text]
    return sorted(found, key=lambda rule: (not texts[rule].startswith(wanted), len(texts[rule])))


def _plain(text: str) -> str:
    return " ".join(re.sub("['\"]", "", re.sub("-+>|→", " → ", text)).casefold().split())


def _plain_rules(grammar: Grammar) -> Mapping[Rule, str]:
    return {rule: _plain(str(rule)) for rule in with_progress("Listing rules", grammar.written)}

"""From a filled table to the packed forest of the user's own grammar.

Chomsky normal form merges trees that differ only in their unary and empty rules, so its
back-pointers cannot count them. But the table says which categories cover which spans, and that is
the same in both grammars. So the back-pointers are found again with the user's rules.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from edgewise.forests.forest import Forest
from edgewise.forests.graph import Derivation, Expand, Node
from edgewise.grammars.analysis import nullable
from edgewise.grammars.cnf import shorten
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers.tables.index import RuleIndex, joining
from edgewise.parsers.tables.table import Table


def back_pointers(grammar: Grammar, tokens: Sequence[str], table: Table[Any]) -> Expand:
    """Gives the ways to build an entry of `table`, by the shortened rules of `grammar`."""
    short = grammar.derived(shorten)
    rules = short.grammar.derived(RuleIndex)
    words = grammar.words_for(tokens)
    vanishing = dict.fromkeys(sorted(short.grammar.derived(nullable)))

    def cell(start: int, end: int) -> Mapping[str, object]:
        return table.cell(start, end) if start < end else vanishing

    def derivation(rule: Rule, *children: Node) -> Derivation:
        original = short.original.get(rule)
        return Derivation(original.logweight if original else 0.0, children, original)

    def expand(node: Node) -> list[Derivation]:
        category, start, end = node
        found: list[Derivation] = []
        if not isinstance(category, str):
            return found
        for rule in rules.short_of.get(category, ()):
            if not rule.rhs:
                if start == end:
                    found.append(derivation(rule))
            elif isinstance(only := rule.rhs[0], Word):
                if end - start == 1 and only == words[start]:
                    found.append(derivation(rule, (only, start, end)))
            elif only in cell(start, end):
                found.append(derivation(rule, (only, start, end)))
        if pairs := rules.binary_of.get(category):
            edges = sorted({start, end}) if vanishing else []
            for split in (*edges[:1], *table.splits(start, end), *edges[1:]):
                for rule, first, second in joining(pairs, cell(start, split), cell(split, end)):
                    found.append(derivation(rule, (first, start, split), (second, split, end)))
        return found

    return expand


def forest_of(grammar: Grammar, tokens: Sequence[str], table: Table[Any]) -> Forest:
    covering = table.cell(0, len(tokens)) if tokens else grammar.derived(nullable)
    return Forest(
        tokens,
        (grammar.start, 0, len(tokens)) if grammar.start in covering else None,
        back_pointers(grammar, tokens, table),
        weighted=grammar.weighted,
        hidden=grammar.hidden.union(grammar.derived(shorten).helpers),
    )

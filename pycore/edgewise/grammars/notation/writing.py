"""Printing grammars."""

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Symbol, Word


def _symbol(symbol: Symbol) -> str:
    if isinstance(symbol, Word):
        return f'"{symbol.text}"' if "'" in symbol.text else f"'{symbol.text}'"
    return symbol


def write(grammar: Grammar) -> str:
    """The grammar as text, one rule a line, that reads back the same."""
    lines = [f"%start {grammar.start}"]
    for rule in grammar.written:
        weight = [f"[{rule.weight!r}]"] if grammar.weighted else []
        lines.append(" ".join([rule.lhs, "->", *map(_symbol, rule.rhs), *weight]))
    return "\n".join(lines) + "\n"


def write_nltk(grammar: Grammar) -> str:
    """The grammar as text that NLTK loads."""
    return write(grammar)

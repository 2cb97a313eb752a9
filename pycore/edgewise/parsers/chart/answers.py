"""Reading an edge, or a rule, in any of the forms that courses write it in.

    NP -> owls.        S → • NP VP, [0,0]        [S → NP • VP, 0, 2]        [0:2] S -> NP * VP

A full stop can be the dot or a word, and a number a word or a position. So the text is not cut into
symbols: each rule of its left side is laid against it, and the one that covers most is taken.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol
from edgewise.parsers.chart.edges import Dotted, DottedRules

_DOTS = ("•", "·", "●", "∙", "⋅", "◦", "\\bullet", "\\cdot", ".", "*", "@")
_QUOTES = {"'": "'", '"': '"', "‘": "’", "“": "”"}
_EMPTY = re.compile(r"(?<!\w)(?:[εϵλ]|\\?(?:var)?epsilon|eps)(?!\w)")
ARROW = re.compile(r"[-–—]+>|[→⟶⇒]|=>|::=|\\(?:rightarrow|to)\b")
_NUMBERS = r"([0-9]{1,6})(?:(?:\s*(?:[,:;–—-]|\.\.|to)\s*|\s+)([0-9]{1,6}))?\b"
# Positions, and then any remark, such as the name of the inference rule. Or only closing signs.
_AFTER = re.compile(rf"[\s,;:(\[<⟨@|$]*(?:from\s*)?{_NUMBERS}.*|[\s)\]>⟩,;$]*\.?\s*")
_BEFORE = re.compile(rf"(?<!\w){_NUMBERS}")

Spellings = Sequence[str]


class WrittenEdge(NamedTuple):
    dotted: Dotted
    start: int | None
    end: int | None
    """None where the text does not say. Earley's items often give only their start."""


def read_edge(grammar: Grammar, text: str) -> WrittenEdge:
    """A start state such as `S′ → • S` is read as the dummy state, whatever its left side."""
    rules = grammar.derived(DottedRules)
    before, lhs, rhs = _sides(grammar, text, "an arrow and a dot, like A -> B . C")
    firsts = rules.expanding(lhs) or [rules.dummy]
    dotteds = [dotted for first in firsts for dotted in _every_dot(first)]
    found = _closest(rhs, [_dotted_spellings(dotted) for dotted in dotteds])
    if not found:
        if lhs in grammar.by_lhs and _closest(rhs, [*map(_spellings, grammar.by_lhs[lhs])]):
            raise InputError("Put in a dot, to show how much has been found.")
        if sum(map(rhs.count, _DOTS)) > 1 and grammar.vocabulary.isdisjoint(_DOTS):
            raise InputError("An edge has just one dot.")
        raise _no_such_rule(grammar, lhs, rhs)
    index, span = found
    if span[1] is None:
        span = next((it for it in _BEFORE.finditer(before) if it[2]), span)
    start, end = (None if number is None else int(number) for number in span.groups())
    return WrittenEdge(dotteds[index], start, end)


def read_rule(grammar: Grammar, text: str) -> Rule:
    _, lhs, rhs = _sides(grammar, text, "an arrow, like A -> B C")
    rules = grammar.by_lhs.get(lhs, ())
    if found := _closest(rhs, [*map(_spellings, rules)]):
        return rules[found[0]]
    raise _no_such_rule(grammar, lhs, rhs)


def _sides(grammar: Grammar, text: str, form: str) -> tuple[str, str, str]:
    """What stands before the left side, that side, and all that follows the arrow."""
    left, *right = (side.strip() for side in ARROW.split(text, maxsplit=1))
    if not (left and right):
        raise InputError(f"Write a rule with {form}")
    rhs = right[0] if _EMPTY.search(" ".join(grammar.vocabulary)) else _EMPTY.sub("", right[0])
    last = left.split()[-1]
    endings = [last, *(last[sign.end() :] for sign in re.finditer(r"[(\[<⟨$,.:\])]", last))]
    lhs = next(filter(None, (_named(it, grammar.by_lhs) for it in endings)), endings[-1] or last)
    return left[: -len(lhs)], lhs, rhs


def _named(name: str, categories: Collection[str]) -> str | None:
    alike = (category for category in categories if category.lower() == name.lower())
    return name if name in categories else next(alike, None)


def _no_such_rule(grammar: Grammar, lhs: str, rhs: str) -> InputError:
    if lhs not in grammar.by_lhs:
        return InputError(f"The grammar has no rule for {lhs}.")
    bare = re.sub(rf"[,;(\[<⟨][\s(\[]*{_NUMBERS}.*|[•·●]", " ", rhs)
    symbols = " ".join(name for name in bare.split() if name not in _DOTS)
    return InputError(f"{lhs} → {symbols or 'ε'} is not a rule of the grammar.")


def _every_dot(dotted: Dotted) -> Iterator[Dotted]:
    yield dotted
    while dotted.next is not None:
        dotted = dotted.advanced
        yield dotted


def _spellings(rule: Rule) -> list[Spellings]:
    def ways(symbol: Symbol) -> Spellings:
        if isinstance(symbol, str):
            return [symbol]
        return [*(left + symbol.text + right for left, right in _QUOTES.items()), symbol.text]

    return [ways(symbol) for symbol in rule.rhs]


def _dotted_spellings(dotted: Dotted) -> list[Spellings]:
    symbols = _spellings(dotted.rule) if dotted.rule else []
    return [*symbols[: dotted.dot], _DOTS, *symbols[dotted.dot :]]


def _closest(text: str, sides: Sequence[Sequence[Spellings]]) -> tuple[int, re.Match[str]] | None:
    """Which right side covers most of the text, and the positions after it.

    Only if none fits as written may capitals differ, and symbols run together as in `aSb`.
    """
    for strict in True, False:
        ends = ((_end_of(side, text, strict), -index) for index, side in enumerate(sides))
        for end, index in sorted(ends, reverse=True):
            if end >= 0 and (after := _AFTER.fullmatch(text, end)):
                return -index, after
    return None


def _end_of(side: Sequence[Spellings], text: str, strict: bool) -> int:
    """Where in the text these symbols end, or -1 if it does not begin with them."""
    end = 0
    for ways in side:
        start = len(text) - len(text[end:].lstrip())
        for way in ways:
            end = start + len(way)
            written, joined = text[start:end], text[end - 1 : end + 1]
            whole = not (len(joined) == 2 and joined.isalnum())
            if written == way and whole if strict else written.lower() == way.lower():
                break
        else:
            return -1
    return end

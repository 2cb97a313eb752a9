"""Printing grammars."""

import re
from collections.abc import Callable, Collection
from decimal import Decimal
from math import fsum
from unicodedata import digit

from edgewise.grammars import names
from edgewise.grammars.analysis import categories
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Pattern, Rule, Word

_NLTK_NAME = re.compile(r"[\w/][\w/^<>-]*")
_SPELLED_OUT = {
    ",": "COMMA",
    ".": "PERIOD",
    ":": "COLON",
    ";": "SEMICOLON",
    "$": "DOLLAR",
    "#": "HASH",
    "''": "RQUOTE",
    "``": "LQUOTE",
}


def write(grammar: Grammar) -> str:
    """The grammar as text, one rule a line, that reads back the same.

    This is NLTK's notation wherever that can say the same thing.
    """
    defined = {rule.lhs for rule in grammar.written}
    spelled = {name: spell(name, name in defined) for name in grammar.derived(categories)}
    lines = [f"%start {spelled[grammar.start]}"]
    if not _shows_its_quotes(grammar, spelled.keys() - defined):
        lines.append("%notation quoted")
    if grammar.hidden:
        hidden = (spell(name, name in defined) for name in sorted(grammar.hidden))
        lines.append(" ".join(["%hidden", *hidden]))
    lines += [_line(rule, spelled, spell_word, grammar.weighted) for rule in grammar.written]
    return "\n".join(lines) + "\n"


def _shows_its_quotes(grammar: Grammar, undefined: Collection[str]) -> bool:
    """Whether no category that lacks rules could be taken for a word without quotes."""
    usual = all(name[:1].isupper() and spell(name, False) == name for name in undefined)
    exact = undefined and any(names.quote(word).startswith("$") for word in grammar.vocabulary)
    return bool(grammar.vocabulary) and usual and not exact


def spell(category: str, has_rules: bool) -> str:
    """A category as it reads back in any text with quoted words."""
    if has_rules:
        plain = names.is_plain(category)
    else:
        plain = _is_nltk_name(category) and not names.means_empty(category)
    plain = plain and not re.fullmatch(r"[0-9.]*[0-9]", category)  # That could be a weight.
    return category if plain else names.escape_category(category)


def spell_word(word: Word) -> str:
    return (
        names.exact_pattern(word.text[1:-1])
        if isinstance(word, Pattern)
        else names.quote(word.text)
    )


def _is_nltk_name(name: str) -> bool:
    return bool(_NLTK_NAME.fullmatch(name)) and "->" not in name and names.is_plain(name)


def _line(rule: Rule, spelled: dict[str, str], quote: Callable[[Word], str], weighted: bool) -> str:
    parts = [quote(s) if isinstance(s, Word) else spelled[s] for s in rule.rhs]
    if weighted:
        # NLTK reads no exponents, so the shortest exact digits are written out in full.
        parts.append(f"[{Decimal(repr(float(rule.weight))):f}]")
    return " ".join([spelled[rule.lhs], "->", *parts])


def write_nltk(grammar: Grammar) -> str:
    """The grammar as text that NLTK loads. Comments at its top list whatever had to change."""
    spelled = _nltk_names(grammar.derived(categories))
    notes = [f"{old!r} is written {new}." for old, new in spelled.items() if old != new]
    if grammar.hidden:
        helpers = " ".join(spelled[name] for name in sorted(grammar.hidden) if name in spelled)
        notes.append(f"NLTK's trees will show these helper categories: {helpers}")
    for word in sorted(grammar.vocabulary):
        if _nltk_word(Word(word))[1:-1] != word:
            notes.append(f"The word {word!r} is written {_nltk_word(Word(word))}.")
    notes += [f"NLTK has no patterns, so {pattern} is one word." for pattern in grammar.patterns]

    rules = list(grammar.written)
    if grammar.weighted:
        weights: dict[str, list[float]] = {}
        for rule in rules:
            weights.setdefault(rule.lhs, []).append(rule.weight)
        totals = {lhs: fsum(given) for lhs, given in weights.items()}
        # NLTK allows a sum to miss 1 by less than 0.01, and no weight to be over 1.
        off = {c: t for c, t in totals.items() if abs(t - 1) > 0.009 or max(weights[c]) > 1}
        notes += [
            f"The weights of {spelled[c]} summed to {t:g}, and are scaled." for c, t in off.items()
        ]
        for index, (lhs, rhs, weight) in enumerate(rules):
            if lhs in off:
                scaled = weight / off[lhs] if off[lhs] else 1 / len(weights[lhs])
                rules[index] = Rule(lhs, rhs, scaled)

    lines = [f"# {note}" for note in notes] + [f"%start {spelled[grammar.start]}"]
    lines += [_line(rule, spelled, _nltk_word, grammar.weighted) for rule in rules]
    return "\n".join(lines) + "\n"


def _nltk_word(terminal: Word) -> str:
    word = re.sub(r"[\n\r]", " ", terminal.text)
    return '"' + word.replace('"', "”") + '"' if "'" in word else f"'{word}'"


def _nltk_names(originals: Collection[str]) -> dict[str, str]:
    """A distinct name that NLTK accepts for each category."""
    taken = set(originals)
    spelled = {}
    for name in originals:
        new = name
        # To NLTK's pattern, the ₁ of S₁ is neither a letter nor a digit.
        odd = {c for c in name if c.isalnum() and not (c.isalpha() or c.isdecimal())}
        if odd or not _is_nltk_name(name):
            new = "".join(str(digit(c, "_")) if c in odd else c for c in name)
            new = _SPELLED_OUT.get(name) or new.replace("$", "S").replace("'", "_bar")
            stem = new = re.sub(r"[^\w^<>-]+|->", "_", new).lstrip("^<>-") or "X"
            count = 1
            while new in taken:
                count += 1
                new = f"{stem}_{count}"
            taken.add(new)
        spelled[name] = new
    return spelled

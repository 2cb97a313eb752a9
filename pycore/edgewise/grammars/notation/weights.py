"""Telling weights from numbers that are words.

A number in square brackets is a weight. Elsewhere the whole text votes: `N -> owls 0.25` has a
weight, but `D -> 0` and `S -> 0 S 1 | 0 1` have none.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import normalize

from edgewise.grammars.notation.draft import Draft, brief
from edgewise.grammars.notation.strict import LARGEST_WEIGHT
from edgewise.grammars.notation.tokens import Statement, Token, span

NUMBER = (
    r"[-+−–]?(?:\d++(?:[.,]\d++|\.(?=[eE\]]))?|[.,]\d++|[¼-¾⅐-⅞](?![eE/]))"
    r"(?:[eE][-+−]?\d++|/\d++)?%?"
)

_NUMBER = re.compile(NUMBER)
_IN_BRACKETS = re.compile(rf"(?:[pPwW]=)?({NUMBER}|\d+\.)")
_LIKE_A_NUMBER = re.compile(r"[-+−]?(?:(?:[ol]?[.,])?\d|(?:nan|inf|infinity)$)", re.IGNORECASE)
_RANGES = re.compile(r"(?:\w-\w)+_?")
_SIGNS = str.maketrans("−–,⁄", "--./")
_PAIRS = {"[": "]", "(": ")", "{": "}"}
_LEADS = {";": "after a semicolon", ":": "after a colon", ",": "after a comma", "@": "after @"}
_LONE_LEADS = ("=", "/", "-", "–")
"""These lead to a weight only if they stand apart, after a symbol."""


class _Alternative(NamedTuple):
    statement: Statement
    tokens: list[Token]


def number(text: str) -> float:
    """The value of a NUMBER. A fraction over zero is infinite."""
    top, _, bottom = normalize("NFKC", text).translate(_SIGNS).removesuffix("%").partition("/")
    divisor = float(bottom or 1) * (100 if text.endswith("%") else 1)
    return float(top) / divisor if divisor else float("inf")


def value(draft: Draft, token: Token) -> float:
    """The value of a weight. One that cannot be used is an error."""
    weight, typed = number(token.text), brief(token.text)
    if weight < 0:
        message = f"The weight {typed} is negative. Weights are probabilities or counts, not logs."
    elif not weight <= LARGEST_WEIGHT:
        message = f"The weight {typed} is too large to compute with."
    elif not weight and re.match(r"[^eE/]*[1-9]", token.text):
        message = f"The weight {typed} is too small to tell from 0."
    else:
        return abs(weight)
    draft.error(message, token.place)
    return 1.0


def is_number(draft: Draft, token: Token) -> bool:
    return (
        token.kind == "bare"
        and token.text not in draft.names
        and bool(_NUMBER.fullmatch(token.text))
    )


def is_fraction(token: Token) -> bool:
    return not token.text.lstrip("-+−–").isdigit()


def find_weights(draft: Draft) -> None:
    """Mark the weights, and the punctuation round them."""
    choice = draft.choices.get("weights")
    _in_front(draft)
    if choice == "no-weights" or not any(draft.bare()):
        return
    _enclosed(draft)
    every = list(_alternatives(draft))
    open_ones = [
        one
        for one in every
        if all(t.kind != "weight" for t in (*one.statement.before, *one.tokens))
    ]
    if not open_ones:
        return
    if choice == "weights-first" or not _last(draft, open_ones):
        _first(draft, open_ones)


def _alternatives(draft: Draft) -> Iterator[_Alternative]:
    for statement in draft.each():
        for clause in statement.clauses():
            yield _Alternative(statement, clause.tokens)


def counts_up(texts: list[str]) -> bool:
    """Whether these are the numbers of the rules: 1, 2 and so on, or 4.7, 4.8, 4.9 and so on."""
    first = re.fullmatch(r"([1-9]\d?\.)?([0-9]{1,4})", texts[0]) if texts else None
    if not first or len(texts) < (2 if first[0] in "01" else 3):
        return False
    chapter = first[1] or ""
    return all(text == f"{chapter}{n}" for n, text in enumerate(texts, int(first[2])))


def _in_front(draft: Draft) -> None:
    """Numbers before the left side are weights, unless they count the rules."""
    found = [token for s in draft.each() for token in s.before if token.kind == "bare"]
    choice = draft.choices.get("weights")
    numbering = choice != "weights-first" and bool(draft.style.arrow)
    numbering = numbering and counts_up([token.text for token in found])
    if numbering:
        draft.style.note("numbered rules")
        if len(found) == 2:
            message = "The numbers in front are read as counting the rules. They could be weights."
            titles = {"no_weights": "They count the rules", "weights_first": "They are weights"}
            draft.guess("weights", message, found[0].place, **titles)
    weights = bool(found) and not numbering and choice not in ("no-weights", "weights-last")
    for token in found:
        token.kind = "weight" if weights else "punctuation"
    if weights:
        draft.style.weight_before = "# " if draft.style.arrow else "#\t"
        draft.style.note("weights first")


def _enclosed(draft: Draft) -> None:
    """Weights in brackets anywhere, and in parentheses or braces at an end of an alternative."""
    found: dict[str, list[list[Token]]] = {opener: [] for opener in _PAIRS}
    suspects: list[list[Token]] = []
    quoted = False
    for statement in draft.each():
        body = statement.body
        for index, token in enumerate(body):
            quoted = quoted or token.kind == "quoted"
            if token.kind != "bare" or token.text not in _PAIRS:
                continue
            three, after = body[index : index + 3], body[index + 3 : index + 4]
            inner = three[1] if three[1:] and three[1].kind == "bare" else None
            closed = len(three) == 3 and three[2].is_bare(_PAIRS[token.text])
            last = not after or after[0].kind == "bar" or after[0].is_bare(",", "}")
            if inner and closed and _IN_BRACKETS.fullmatch(inner.text):
                snug = not inner.gap and index > 0 and (token.text == "(" or "," not in inner.text)
                first = not inner.gap and (not index or body[index - 1].kind == "bar")
                if (
                    token.text == "["
                    or (last and snug)
                    or (first and not last and "." in inner.text)
                ):
                    found[token.text].append(three)
            elif token.text == "[" and inner and inner.text not in draft.names:
                mistaken = _LIKE_A_NUMBER.match(inner.text) or _RANGES.fullmatch(inner.text)
                if not inner.gap and mistaken:
                    _malformed(draft, three if closed else three[:2])
                elif closed and last and not inner.text[0].isupper():
                    suspects.append(three)

    if counts_up([three[1].text for three in found["("]]):
        for three in found.pop("("):
            for token in three:
                token.kind = "punctuation"
        draft.style.note("numbered rules")
    for opener, threes in found.items():
        sure = draft.choices.get("weights") or any(is_fraction(t[1]) for t in threes)
        if opener == "[":  # Without quotes, `a[0]` and `[ 1 ]` are words.
            sure = sure or quoted or any(t[0].gap and not t[1].gap for t in threes)
        if not (sure and threes):
            continue
        for before, inner, after_it in threes:
            before.kind, inner.kind, after_it.kind = "punctuation", "weight", "punctuation"
            if "=" in inner.text:
                inner.text, inner.start = inner.text[2:], inner.start + 2
        draft.style.weight_after = f" {opener}#{_PAIRS[opener]}"
        draft.style.note("weights in parentheses" if opener == "(" else "weights in brackets")
        if opener == "[" and draft.style.arrow != "-->":
            for three in suspects:
                _malformed(draft, three)


def _malformed(draft: Draft, tokens: list[Token]) -> None:
    typed = brief(tokens[1].text)
    if len(tokens) < 3:
        message = f"The weight [{typed} needs a ] right after its number."
    elif _RANGES.fullmatch(typed):
        message = (
            f"Ranges such as [{typed}] are not supported. Write a | b | ... | z, or 0 | ... | 9."
        )
    else:
        message = f"[{typed}] is not a weight. A weight is a number, as in [0.25] or [1e-5]."
    draft.error(message, span(tokens[0], tokens[-1]))
    for token in tokens:
        token.kind = "punctuation"


def _last(draft: Draft, alternatives: list[_Alternative]) -> bool:
    """Weights that end their alternatives, bare or after a sign such as a semicolon."""
    numbered = [one for one in alternatives if one.tokens and is_number(draft, one.tokens[-1])]
    if not numbered:
        return False
    leads = {_lead(one.tokens) for one in numbered}
    lead = leads.pop() if len(leads) == 1 else ""
    if lead in draft.names or (lead != ";" and len(numbered) < 2):
        lead = ""
    everywhere = len(numbered) == len(alternatives)
    if "weights" not in draft.choices:
        sure = lead == ";" and (everywhere or any(is_fraction(one.tokens[-1]) for one in numbered))
        numbered = numbered if sure else _vote(draft, numbered, alternatives)
    for _, tokens in numbered:
        tokens[-1].kind = "weight"
        if lead and len(tokens[-2].text) > 1:
            word = tokens[-2]
            draft.set_aside(word.part(len(word.text) - 1, len(word.text)))
            word.text, word.end = word.text[:-1], word.end - 1
        elif lead:
            tokens[-2].kind = "punctuation"
    if numbered:
        draft.style.weight_after = f" {lead} #" if lead else " #"
        draft.style.note(f"weights {_LEADS.get(lead, 'last')}")
    return bool(numbered)


def _lead(tokens: list[Token]) -> str:
    before = tokens[-2] if len(tokens) > 1 else None
    if before and len(tokens) > 2 and before.is_bare(*_LONE_LEADS):
        return before.text
    return (
        before.text[-1] if before and before.kind != "quoted" and before.text[-1:] in _LEADS else ""
    )


def _vote(
    draft: Draft, numbered: list[_Alternative], alternatives: list[_Alternative]
) -> list[_Alternative]:
    """Those of `numbered` whose last number is a weight."""

    def doubt(token: Token, weight: bool) -> None:
        reads = (
            "a weight. It could also be a word" if weight else "a word. It could also be a weight"
        )
        titles = {"weights_last": "Last numbers are weights", "no_weights": "Numbers are words"}
        draft.guess("weights", f"{brief(token.text)} is read as {reads}.", token.place, **titles)

    def small(one: _Alternative) -> bool:
        return abs(number(one.tokens[-1].text)) <= 1

    after_symbol = [one for one in numbered if len(one.tokens) > 1]
    if not after_symbol:
        return []
    fractions = [one for one in after_symbol if is_fraction(one.tokens[-1])]
    witness = (fractions or after_symbol)[0].tokens[-1]
    everywhere = len(numbered) == len(alternatives)
    # Without their last numbers, `room 101 | room 102` would be one rule twice.
    stems = {(one.statement.head.text, *(t.text for t in one.tokens[:-1])) for one in numbered}
    distinct = len(stems) == len(numbered)

    if fractions and (any(map(small, fractions)) or (everywhere and distinct)):
        chosen = [
            one
            for one in numbered
            if (everywhere or small(one))
            and (len(one.tokens) > 1 or everywhere or is_fraction(one.tokens[-1]))
        ]
        kept = {id(one) for one in chosen}
        for one in numbered:
            if id(one) not in kept:
                doubt(one.tokens[-1], weight=False)
            elif len(one.tokens) == 1 and not is_fraction(one.tokens[0]):
                doubt(one.tokens[0], weight=True)
        if not any(map(small, fractions)) or (len(chosen) == 1 and not everywhere):
            doubt(witness, weight=True)
        return chosen

    elsewhere = any(is_number(draft, token) for one in alternatives for token in one.tokens[:-1])
    quoted = any(token.kind == "quoted" for one in alternatives for token in one.tokens)
    counts = everywhere and len(after_symbol) == len(numbered) and not elsewhere
    if counts and quoted:
        return numbered
    categories = {one.statement.head.text for one in numbered}
    if (
        counts
        and distinct
        and len(categories) > 1
        and all(number(o.tokens[-1].text) for o in numbered)
    ):
        doubt(witness, weight=True)
        return numbered
    if fractions or (counts and distinct):
        doubt(witness, weight=False)
    return []


def _first(draft: Draft, alternatives: list[_Alternative]) -> None:
    """Weights that begin their alternatives: `S -> 0.7 NP VP | 0.3 VP`."""
    found = [tokens[0] for _, tokens in alternatives if tokens and is_number(draft, tokens[0])]
    likely = len(found) == len(alternatives) and any(
        len(tokens) > 1 and is_fraction(tokens[0]) and number(tokens[0].text) <= 1
        for _, tokens in alternatives
    )
    if found and (likely or draft.choices.get("weights") == "weights-first"):
        for token in found:
            token.kind = "weight"
        draft.style.weight_after = " [#]"
        draft.style.note("weights first")

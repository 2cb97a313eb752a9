"""Rules in the manner of formal-language books, where symbols touch: `S → aSb | ε`."""

import re

from edgewise.grammars.notation import names
from edgewise.grammars.notation.draft import Draft, brief
from edgewise.grammars.notation.tokens import Token

_DECORATION = r"(?:_?\d+|_[a-z]|[₀-₉ₐ-ₜ]+)?['′’]*"
_FORMAL_NAME = re.compile(rf"<?[A-ZΑ-ΩА-Я]{_DECORATION}>?|[A-Z][a-z]|<[a-z]>")
_SMALL_RUN = re.compile(r"[a-z]+")
_PRIMED_CAPITAL = re.compile(r"[A-Z]['′’]*")
_KEYWORDS = frozenset({"id", "if", "fi", "do", "od", "or", "num", "int", "and", "not", "var"})
"""Compiler books write these whole among single letters, as in `F → (E) | id`."""


def _is_wordy(run: str) -> bool:
    """Whether small letters look like a word, as `owls` does and `abba` and `xyz` do not."""
    return len(run) > 2 and any(c in "aeiou" for c in run) and any("e" < c < "x" for c in run)


def is_unspaced(draft: Draft) -> bool:
    """Whether categories are single capitals, and touch other symbols more than words suggest."""
    if not all(_FORMAL_NAME.fullmatch(name) for name in draft.names):
        return False
    initials = {name[0] for name in draft.names if name[0] != "<"}
    tokens = {
        t.text: t
        for t in draft.bare()
        if t.text not in draft.names and not names.means_empty(t.text)
    }
    singles = {text for text in tokens if len(text) == 1}
    sure: list[Token] = []  # aSb, E+T
    likely: list[Token] = []  # AB and Sa, which could be NP and Al; ab, where a and b are words
    wordy = 0
    for text, token in tokens.items():
        stem = text.rstrip("?*+") if text[0].isalnum() else text
        if len(stem) < 2 or stem in draft.names:
            continue
        runs = [run for run in _SMALL_RUN.findall(stem) if run not in _KEYWORDS]
        foreign = any(c.isalpha() and not c.isascii() and c not in initials for c in stem)
        like_a_name = stem.isalpha() and (stem.istitle() or stem.isupper())
        if any(map(_is_wordy, runs)) or (
            like_a_name and _is_wordy(stem.lower()) and stem.istitle()
        ):
            wordy += 1
        elif not initials.isdisjoint(stem):
            (likely if like_a_name or "." in stem else sure).append(token)
        elif foreign:
            wordy += 1
        elif singles.issuperset(stem) and stem.isalnum() and len(singles) < 8:
            likely.append(token)
    if sure:
        return len(sure) >= wordy
    if not likely or wordy:
        return False
    # `S -> NP VP` has spaces, and capitals with no rules of their own. Those are longer names.
    spaced = any(
        b.gap and a.kind != "bar" and b.kind in ("bare", "category")
        for s in draft.each()
        for a, b in zip(s.body, s.body[1:], strict=False)
    )
    defined = all(c in initials for token in likely for c in token.text if c.isupper())
    if spaced and defined:
        draft.guess(
            "words",
            f"{brief(likely[0].text)} is read as one symbol a letter. It could also be one word.",
            likely[0].place,
            letters="Each letter is a symbol",
            unquoted="Spaces separate the symbols",
        )
    return defined or not spaced


def refuse_contexts(draft: Draft) -> None:
    """Beside `S → aSBC`, the rule `aB → ab` is context-sensitive. aB is not a name."""
    if not all(re.fullmatch("[A-Za-z]{1,3}", name) for name in draft.names):
        return
    tokens = [token for s in draft.each() for token in s.body]
    if not any(t.kind == "bare" and re.match("[a-z]+[A-Z]", t.text) for t in tokens):
        return
    used = {token.text for token in tokens}
    letters = set("".join(used))
    for statement in draft.statements[1:]:
        name = statement.head.text
        if len(name) > 1 and not name.islower() and name not in used and letters >= set(name):
            message = f"{name} is several symbols. Only context-free rules are supported."
            draft.error(message, statement.head.place)


def split_letters(draft: Draft, tokens: list[Token]) -> list[Token]:
    """Cut bare tokens into the longest category names, whole words, and single characters."""
    found = []
    for token in tokens:
        if token.kind != "bare":
            found.append(token)
            continue
        text, start = token.text, 0
        while start < len(text):
            ends = range(min(len(text), start + 20), start, -1)
            end = next((end for end in ends if text[start:end] in draft.names), 0)
            if not end and not draft.style.bnf and (capital := _PRIMED_CAPITAL.match(text, start)):
                end = capital.end()
            if end:
                found.append(token.part(start, end, "category"))
            else:
                run = None if text[start - 1 : start].islower() else _SMALL_RUN.match(text, start)
                whole = run and "words" not in draft.choices and _is_wordy(run[0])
                end = run.end() if run and (whole or run[0] in _KEYWORDS) else start + 1
                found.append(token.part(start, end))
            start = end
    return found

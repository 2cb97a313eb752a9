"""Telling words from categories.

A symbol that has rules is a category. For the others, the text's own habit decides: where words
are quoted, a bare symbol is a category that lacks rules; where they are not, it is a word.
"""

import re
from collections.abc import Iterator
from unicodedata import normalize

from edgewise.grammars.notation import names
from edgewise.grammars.notation.draft import Draft, brief, insertion, replacement
from edgewise.grammars.notation.letters import is_unspaced, refuse_contexts, split_letters
from edgewise.grammars.notation.scanning import bnf_label
from edgewise.grammars.notation.tokens import Statement, Token

UNDECIDED = frozenset("()[]{}?*+,，、")
"""These may be operators, so they stay bare until the brackets have been read."""

_PIECE = re.compile(r"[^-+*/=<>!&^%:?~.]+|[<>=!]=|&&|\*\*|\+\+|.")
_OPERATORS = re.compile(r"[^?*+]+|.")
_NO_QUOTES = re.compile(r"[a-z]{2,}|[a-df-z]|[-+=]")
_CLITIC = re.compile(r"['’](?:s|re|ve|ll|d|m|t|n|em|till?|tis|twas|cause|\d\d+s?)$", re.IGNORECASE)


def classify(draft: Draft) -> None:
    """Make each bare token a word, a category or nothing, splitting it if need be."""
    style = draft.style
    for token in draft.bare() if draft.words else ():
        if token.text in draft.words and token.text not in draft.names:
            token.kind = "quoted"
    _read_word_lists(draft)
    _read_slashes(draft)
    choice = draft.choices.get("words")
    quoted = choice == "quoted" or (not choice and _quotes_its_words(draft))
    letters = choice == "letters" or (not choice and not quoted and is_unspaced(draft))
    style.words = "quoted" if quoted else "letters" if letters else "unquoted"
    if not choice and not quoted:
        refuse_contexts(draft)
        _doubt_mixed_quoting(draft)

    habits = _Habits(draft)
    for statement in draft.each():
        if not style.bnf and all(token.kind != "bare" for token in statement.body):
            continue
        _mark_empty(draft, statement)
        if letters:
            statement.body = split_letters(draft, statement.body)
        else:
            statement.body = [part for token in statement.body for part in _split(draft, token)]
        for token in statement.body:
            if token.kind == "bare":
                _decide(draft, token, habits)
        _read_self_naming(draft, statement)

    directed = [name for name, _ in draft.starts] + draft.hidden
    for token in directed:
        if token.text not in draft.names:  # As in `%start <S>`, `%start S;` or `%start 'S'`.
            spellings = (token.text.strip("<>'\".;"), f"<{token.text}>")
            token.text = next((name for name in spellings if name in draft.names), token.text)
    tokens = (
        token for s in draft.each() for token in (s.head, *s.body) if token.kind == "category"
    )
    for token in (*directed, *tokens):
        token.text = _label(draft, token.text)


def _label(draft: Draft, typed: str) -> str:
    if typed[0] == "\\" and len(typed) > 1:
        return names.unescape(typed[1:])
    if draft.style.bnf and len(typed) > 2 and typed[0] in "<⟨〈" and typed[-1] in ">⟩〉":
        return bnf_label(typed) or typed
    return typed


def _initial(name: str) -> str:
    """How a name begins: with a capital, a small letter, a letter without case, or no letter."""
    letter = next((c for c in name if c.isalpha()), "")
    return "capital" if letter.isupper() else "small" if letter.islower() else letter and "caseless"


class _Habits:
    """What the categories of a text look like."""

    def __init__(self, draft: Draft) -> None:
        self.initials = {_initial(name) for name in draft.names} - {""} | {"capital"}
        self.folded = {name.casefold() for name in draft.names if len(name) > 1}
        self.composed = {normalize("NFC", name): name for name in sorted(draft.names)}

    def fits(self, text: str) -> bool:
        return _initial(text) in self.initials or text.casefold() in self.folded


def _quotes_its_words(draft: Draft) -> bool:
    """Whether quoted words are the rule. An unquoted text may still quote a few, such as '|'."""
    quoted = [token.text for s in draft.each() for token in s.body if token.kind == "quoted"]
    if not quoted:
        return False
    habits = _Habits(draft)
    bare = [
        text
        for token in draft.bare()
        if (text := token.text.rstrip("?*+")) not in draft.names
        and text[:1].isalnum()
        and not names.means_empty(text)
    ]
    if bare and "small" in habits.initials and not any(c.isalnum() for w in quoted for c in w):
        return False
    wordlike = [draft.style.bnf or not habits.fits(t) or _initial(t) == "caseless" for t in bare]
    return len(quoted) >= sum(wordlike)


def _doubt_mixed_quoting(draft: Draft) -> None:
    """To NLTK, the bare symbols beside a quoted word are categories that lack rules."""
    if draft.style.arrow != "->" or draft.style.bnf or draft.style.prolog:
        return
    quoted = [token for s in draft.each() for token in s.body if token.kind == "quoted"]
    bare = [
        token
        for token in (draft.bare() if quoted else ())
        if token.text[0].isalnum()
        and not (token.text in draft.names or names.means_empty(token.text))
    ]
    # A few signs and names may be quoted in any text, and show no habit.
    plain = [t for t in quoted if _NO_QUOTES.fullmatch(t.text) and t.text not in draft.names]
    if bare and (plain or len(quoted) >= len(bare)):
        draft.guess(
            "words",
            f"{brief(bare[0].text)} has no rules, so it is read as a word. But "
            f"{brief(draft.typed((plain or quoted)[0]))} is in quotes, so it could be a category.",
            bare[0].place,
            unquoted="Bare symbols are words",
            quoted="Only quoted symbols are words",
        )


def _read_word_lists(draft: Draft) -> None:
    """Prolog's grammar rules: `np --> det, n.` and `det --> [the].`"""
    style = draft.style
    if style.arrow != "-->" or "." not in style.stop:
        return
    lists = any(token.text == "[" for token in draft.bare())
    if not (lists and all(name[0].islower() for name in draft.names)):
        return
    style.prolog = True
    for statement in draft.each():
        inside = False
        for token in statement.body:
            if token.is_bare("[", "]", ","):
                inside = token.text == "[" or (inside and token.text == ",")
                token.kind = "punctuation"
            elif token.is_bare(";") and not inside:
                token.kind = "bar"
            elif inside and token.kind in ("bare", "category"):
                token.kind = "quoted"


def _read_slashes(draft: Draft) -> None:
    """In a text with no bars, `N -> owls / bats` and `S -> aSb/ε` list alternatives."""
    slashed = [
        token for token in draft.bare() if "/" in token.text and token.text not in draft.names
    ]
    if not slashed or any(token.kind == "bar" for s in draft.each() for token in s.body):
        return

    def is_word(token: Token) -> bool:
        return token.kind == "quoted" or (token.kind == "bare" and token.text.isalpha())

    witness = next((t for t in slashed if names.means_empty(t.text.rpartition("/")[2])), None)
    for statement in draft.each():
        for left, slash, right in zip(
            statement.body, statement.body[1:], statement.body[2:], strict=False
        ):
            listed = is_word(left) and is_word(right) and left.text != right.text
            if slash.is_bare("/") and (listed or names.means_empty(right.text)):
                witness = witness or slash
    if not witness:
        return
    message = "The text has no |, so / is read as separating alternatives. It could also be a word."
    index = witness.text.rindex("/")
    place = witness.part(index, index + 1).place
    draft.doubt("/", message, place, replacement("It is a word: quote it", place, " '/' "))
    chosen = set(slashed)
    for statement in draft.each():
        statement.body = [
            part
            for token in statement.body
            for part in (_cut(token, re.compile("[^/]+|/")) if token in chosen else [token])
        ]
        for token in statement.body:
            if token.is_bare("/"):
                token.kind = "bar"


def _cut(token: Token, pattern: re.Pattern[str]) -> list[Token]:
    return [token.part(*piece.span()) for piece in pattern.finditer(token.text)]


def _mark_empty(draft: Draft, statement: Statement) -> None:
    for clause in statement.clauses():
        tokens = [token for token in clause.tokens if token.kind not in ("weight", "punctuation")]
        for token in tokens:
            if token.kind not in ("bare", "category") or token.text in draft.names:
                continue
            text = token.text.strip("<>") or token.text
            alone = len(tokens) == 1
            if token.text in names.EPSILONS or (alone and names.means_empty(text)):
                token.kind = "empty"
                if draft.style.words == "quoted" and token.text.isalpha() and len(text) > 1:
                    message = f"{text} has no rules, and is read as an empty rule."
                    fix = replacement("It means nothing: write ε", token.place, "ε")
                    draft.doubt("empty", message, token.place, fix)
            elif alone and text.lower() in names.MAYBE_EMPTY and text != "E":
                _maybe_empty(draft, token, marked=text != token.text)


def _maybe_empty(draft: Draft, token: Token, marked: bool) -> None:
    """`empty` and `e` are ordinary words too, so they mean nothing only where words are marked."""
    if draft.choices.get("words") == "quoted":
        return
    empty = replacement("It means nothing: write ε", token.place, "ε")
    word = replacement("It is a word: quote it", token.place, f"'{token.text}'")
    if marked:
        token.kind = "empty"
    elif draft.style.words == "quoted" and token.text.islower():
        token.kind = "empty"
        message = f"{token.text} is read as an empty rule. It could also be a word."
        draft.doubt("empty", message, token.place, empty, word)
    elif draft.style.words != "quoted" and (token.text != "e" or draft.style.words == "letters"):
        message = f"{token.text} is read as a word. It could also mean an empty rule."
        draft.doubt("empty", message, token.place, empty, word)


def _split(draft: Draft, token: Token) -> Iterator[Token]:
    """Part a category from the signs that touch it, and any symbol from one last ? * or +."""
    text = token.text
    if token.kind != "bare" or len(text) == 1 or text in draft.names or text[0] == "\\":
        yield token
        return
    quoted = draft.style.words == "quoted"
    if not text.strip("?*+") and not token.gap:
        yield from _cut(token, re.compile("."))
        return
    pieces = _cut(token, _OPERATORS if quoted else _PIECE)
    named = [piece.text for piece in pieces if any(c.isalnum() for c in piece.text)]
    known = [name in draft.names for name in named]
    # Hyphens and full stops also occur inside words and names: X-ray, NP-SBJ, U.S.
    joined = "-" in text or "." in text[:-1] or "/" in text
    others_are_words = not joined and all(n in draft.names or not n[0].isupper() for n in named)
    stem = text[:-1]
    if text[-1] == "." and "." in draft.names:  # In a treebank's grammar, S. is an initial.
        yield token
    elif stem in draft.names and (text[-1] in "?*+.!" or (not quoted and not text[-1].isalnum())):
        yield from (token.part(0, len(stem)), token.part(len(stem), len(text)))
    elif len(pieces) > 1 and any(known) and (all(known) or others_are_words):
        yield from pieces
    elif text[-1] in "?*+" and stem[-1] not in "?*+" and any(c.isalnum() for c in stem):
        if draft.choices.get("operators") == "no-operators":
            yield token
        else:
            yield from (token.part(0, len(stem)), token.part(len(stem), len(text)))
    else:
        yield token


def _decide(draft: Draft, token: Token, habits: _Habits) -> None:
    text, style = token.text, draft.style
    quoted = style.words == "quoted"
    if text in draft.names:
        token.kind = "category"
    elif not text.isascii() and (same := habits.composed.get(normalize("NFC", text))):
        token.kind, token.text = "category", same
    elif text in UNDECIDED:
        pass
    elif text in names.EPSILONS:
        token.kind = "empty"
    elif text[0] == "\\" and len(text) > 1 and quoted:
        token.kind = "category"
    elif text[0] in "'\"‘“" and (quoted or (text[1:2].isalnum() and not _CLITIC.match(text))):
        closer = {"‘": "’", "“": "”"}.get(text[0], text[0])
        draft.error(
            f"The quote that opens {brief(text)} is never closed.",
            token.place,
            insertion("Close the quote", token.line, token.end + 1, closer),
        )
        token.kind = "word"
    elif quoted and not style.bnf and ("words" in draft.choices or habits.fits(text)):
        token.kind = "category"
    else:
        make_word(draft, token)


def make_word(draft: Draft, token: Token) -> None:
    """Read a bare token as a word. Among quoted words that is worth a warning."""
    token.kind = "word"
    if draft.style.words == "quoted" and not draft.style.bnf:
        text = brief(token.text)
        draft.doubt(
            f"bare {token.text}",
            f"{text} has no rules and no quotes. It is read as a word.",
            token.place,
            replacement(f"Quote {text}", token.place, names.quote(token.text)),
        )


def _read_self_naming(draft: Draft, statement: Statement) -> None:
    """In an unquoted treebank grammar, `, -> ,` gives the tag its word. It is not a cycle."""
    name = statement.head.text
    if draft.style.words == "quoted" or draft.style.bnf or name[0].isalpha():
        return
    for clause in statement.clauses():
        symbols = [token for token in clause.tokens if token.is_symbol]
        if len(symbols) == 1 and symbols[0].kind == "category" and not symbols[0].text[0].isalpha():
            symbols[0].kind = "word"

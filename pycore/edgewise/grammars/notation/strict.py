"""The reader for text that leaves nothing to guess: NLTK's notation, and what `write` prints.

Large grammars come in this form, so it is built for speed. A line is split at its spaces and each
piece is looked up in a table. Columns are worked out later, for the lines that someone asks about.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence

from edgewise.base.limits import GRAMMAR_RULES
from edgewise.base.progress import checkpoint
from edgewise.grammars.notation import names
from edgewise.grammars.notation.reading import Reading, Sides, check_rule_count
from edgewise.grammars.notation.style import Style
from edgewise.grammars.notation.tokens import Clause, Statement, Token
from edgewise.grammars.rules import Symbol, Word

LARGEST_WEIGHT = 1e300
"""Weights up to this can be summed without overflow."""

_CHUNK = re.compile(r"\S+")
_PIECE = re.compile(
    rf"""'[^']*'|"[^"]*"|\[(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d\d?\d?)?\]|\||{names.NLTK_NAME}"""
    r"|\$'[^']*'|\\\S+"
)
_DIRECTIVE = re.compile(r"\s*(%\s*(start|hidden|notation))\s+\S")


class _NotStrict(Exception):
    """The text needs the informal reader."""


class _Meanings(dict[str, Symbol | float | None]):
    """What each piece of text means: a symbol, a weight, or None for the bar."""

    def __init__(self, heads: set[str]) -> None:
        super().__init__({"|": None})
        self.undefined: list[str] = []
        self.has_words = False
        for head in heads:
            if names.is_plain(head):
                self[head] = head
            elif head[0] != "\\" or not isinstance(self[head], str):
                raise _NotStrict

    def __missing__(self, piece: str) -> Symbol | float:
        meaning: Symbol | float
        if not _PIECE.fullmatch(piece) or piece in names.LATEX or piece in ("''", '""'):
            raise _NotStrict
        if piece[0] in "'\"$":
            meaning = Word(names.unescape(piece[2:-1]) if piece[0] == "$" else piece[1:-1])
            self.has_words = True
        elif piece[0] == "[":
            meaning = float(piece[1:-1])
            if meaning > LARGEST_WEIGHT or (not meaning and piece.strip("[0.]")):
                raise _NotStrict
        elif piece[0] == "\\":
            meaning = names.unescape(piece[1:])
        elif names.means_empty(piece) or "->" in piece or piece == "//":
            raise _NotStrict
        else:
            meaning = piece
            self.undefined.append(piece)
        self[piece] = meaning
        return meaning


class _Layout:
    def __init__(self, lines: Sequence[str], heads: set[str]) -> None:
        self.lines = lines
        self.heads = heads
        self.meanings = _Meanings(heads)
        self.line_of: list[int] = []
        self._last: tuple[int, list[Clause]] = (-1, [])

    def pieces(self, line: str, position: int) -> list[re.Match[str]]:
        """The pieces from `position` on, however they are spaced."""
        found = []
        while chunk := _CHUNK.search(line, position):
            position = chunk.start()
            whole = chunk[0] in self.heads
            while position < chunk.end():
                piece = chunk if whole else _PIECE.match(line, position)
                if not piece:
                    raise _NotStrict
                found.append(piece)
                position = piece.end()
        return found

    def tokens(self, line: int) -> list[Token]:
        text = self.lines[line - 1]
        chunks = _CHUNK.finditer(text)
        first = next(chunks, None)
        if not first:
            return []
        if first[0][0] == "#":
            return [Token("comment", "", line, first.start(), len(text))]
        if directive := _DIRECTIVE.match(text):
            if directive[2] == "notation":
                return [Token("directive", "", line, first.start(), len(text))]
            found = [Token("directive", "", line, *directive.span(1))]
        else:
            found = [self._token(first, line), Token("arrow", "->", line, *next(chunks).span())]
        rest = (self._token(piece, line) for piece in self.pieces(text, found[-1].end))
        return found + [part for token in rest for part in _with_brackets(token)]

    def _token(self, piece: re.Match[str], line: int) -> Token:
        meaning = self.meanings[piece[0]]
        start, end = piece.span()
        if isinstance(meaning, str):
            return Token("category", meaning, line, start, end)
        if isinstance(meaning, Word):
            return Token("quoted", meaning.text, line, start, end)
        if meaning is None:
            return Token("bar", "|", line, start, end)
        return Token("weight", piece[0][1:-1], line, start + 1, end - 1)

    def indexes(self, first: int, last: int) -> range:
        return range(bisect_left(self.line_of, first), bisect_left(self.line_of, last + 1))

    def clause(self, index: int) -> Clause:
        line = self.line_of[index]
        if self._last[0] != line:
            head, arrow, *body = self.tokens(line)
            self._last = line, Statement(head, arrow, body).clauses()
        return self._last[1][index - bisect_left(self.line_of, line)]


def _with_brackets(token: Token) -> list[Token]:
    if token.kind != "weight":
        return [token]
    opening = Token("punctuation", "[", token.line, token.start - 1, token.start)
    return [opening, token, Token("punctuation", "]", token.line, token.end, token.end + 1)]


def read_strict(lines: Sequence[str], notation: str) -> Reading | None:
    """The reading of strict text, or None for any other. `notation` is "" or "quoted"."""
    try:
        return _read(lines, notation)
    except _NotStrict:
        return None


def _read(lines: Sequence[str], notation: str) -> Reading:
    rows: list[tuple[int, list[str]]] = []
    directives: list[tuple[int, str]] = []
    for number, line in enumerate(lines, 1):
        if not number & 8191:
            checkpoint("Reading the grammar")
        parts = line.split()
        if not parts or parts[0][0] == "#":
            continue
        if directive := parts[0][0] == "%" and _DIRECTIVE.match(line):
            directives.append((number, directive[2]))
        elif len(parts) > 1 and parts[1] == "->":
            rows.append((number, parts))
            if len(rows) > GRAMMAR_RULES:
                check_rule_count(len(rows))
        else:
            raise _NotStrict

    layout = _Layout(lines, {parts[0] for _, parts in rows})
    sides, weights = _alternatives(rows, layout)

    start, hidden, quoted = None, set[str](), bool(notation)
    for number, name in directives:
        arguments = layout.tokens(number)[1:]
        if name == "notation" and lines[number - 1].split()[1:] == ["quoted"]:
            quoted = True
        elif name == "notation" or any(token.kind != "category" for token in arguments):
            raise _NotStrict
        elif name == "hidden":
            hidden.update(token.text for token in arguments)
        elif len(arguments) == 1:
            start = arguments[0]
        else:
            raise _NotStrict
    # A bare symbol with no rules may be an unquoted word, unless it has a category's capital.
    meanings = layout.meanings
    certain = meanings.has_words and all(name[0].isupper() for name in meanings.undefined)
    if not (certain or quoted) or not (sides or start):
        raise _NotStrict

    style = Style(weight_after=" [#]")
    reading = Reading(lines, notation, style, layout, sides, weights, start, frozenset(hidden))
    if reading.weighted:
        style.note("weights in brackets")
    return reading


def _alternatives(
    rows: list[tuple[int, list[str]]], layout: _Layout
) -> tuple[list[Sides], list[float | None]]:
    sides: list[Sides] = []
    weights: list[float | None] = []
    meaning_of = layout.meanings.__getitem__
    for number, parts in rows:
        if not number & 4095:
            checkpoint("Reading the grammar", number, len(layout.lines))
        known = len(layout.meanings.undefined)
        try:
            items = list(map(meaning_of, parts[2:]))
        except _NotStrict:  # A word holds a space, or pieces touch.
            for name in layout.meanings.undefined[known:]:
                del layout.meanings[name]
            del layout.meanings.undefined[known:]
            line = layout.lines[number - 1]
            after_arrow = line.index("->", line.index(parts[0]) + len(parts[0])) + 2
            items = [meaning_of(piece[0]) for piece in layout.pieces(line, after_arrow)]
        lhs = str(meaning_of(parts[0]))
        rhs: list[Symbol] = []
        weight = None
        items.append(None)
        for item in items:
            if item is None:
                sides.append((lhs, tuple(rhs)))
                weights.append(weight)
                layout.line_of.append(number)
                rhs, weight = [], None
            elif not isinstance(item, float):
                rhs.append(item)
            elif weight is None:
                weight = item
            else:
                raise _NotStrict
        check_rule_count(len(sides))
    return sides, weights

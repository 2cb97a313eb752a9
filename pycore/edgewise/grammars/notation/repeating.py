"""Reading a long informal text quickly, because its lines repeat a few shapes.

`0.25 N owls` and `0.75 V hoot` have one shape: a fraction, a category and a word. The informal
reader sees the start of the text, the first lines of each shape, and every unusual line. Each other
line is read as the model of its shape was.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from edgewise.base.progress import checkpoint
from edgewise.grammars.notation import names
from edgewise.grammars.notation.informal import read_informal
from edgewise.grammars.notation.reading import Reading, Sides, check_rule_count
from edgewise.grammars.notation.tokens import Clause, Statement, Token
from edgewise.grammars.notation.weights import counts_up
from edgewise.grammars.rules import Symbol, Word

_OPENING = 300
"""So many lines are always read in full, and outvote the unusual ones."""
_MODELS = 3

_CHUNK = re.compile(r"\S+")
_ARROW = re.compile(names.ARROW)
_SORTS = re.compile(
    r"""(?P<quoted>'[\w.-]+'|"[\w.'-]+")|(?P<small>[a-z]\w+)|(?P<capital>[A-Z]\w+)"""
    r"|(?P<caseless>[^\W\d_]\w+)|(?P<count>[2-9]|[1-9]\d{1,15})"
    r"|(?P<fraction>0?\.\d{1,30}|[1-9](?:\.\d{1,30})?e-\d\d?)"
    r"|(?P<bracketed>\[(?:\d?\.\d{1,30}|\d(?:\.\d{1,30})?e-\d\d?)\])"
)
_WEIGHT = re.compile(r"[\d.]+(?:e-\d+)?")

Shape = tuple[str, ...]


class _Sorts(dict[str, str]):
    """What sort of thing each chunk is. An unusual one is a sort of its own."""

    def __missing__(self, chunk: str) -> str:
        match = _SORTS.fullmatch(chunk)
        usual = match and not names.means_empty(chunk) and chunk.lower() not in names.MAYBE_EMPTY
        self[chunk] = f" {match.lastgroup}" if match and usual else chunk
        return self[chunk]


class _Model(NamedTuple):
    """How a line of some shape is read. The numbers are those of its chunks."""

    statement: Statement
    chunk_of: dict[Token, int]
    alternatives: list[tuple[list[tuple[int, str]], int | None]]
    """The symbols of each alternative with their kinds, and its weight."""


def read_repeating(lines: Sequence[str], notation: str) -> Reading:
    """The reading that `read_informal` would give."""
    rows = [line.split() for line in lines] if len(lines) > _OPENING else []
    heads = _heads(rows)
    check_rule_count(len(heads))
    if len(heads) < _OPENING or re.search(r"(?m)(?<!\S)[/(]\*|^%%", "\n".join(lines)):
        return read_informal(lines, notation)  # A block comment could hide any line.
    defined = {rows[index][at] for index, at in heads.items()}
    sorts = _Sorts({name: " category" if name[0].isalpha() else name for name in defined})

    shapes: dict[Shape, list[int]] = {}
    filled = [index for index, row in enumerate(rows) if row and row[0][0] != "#"]
    for index, following in pairwise(filled):
        if not index & 8191:
            checkpoint("Reading the grammar", index, len(lines))
        if index in heads and following in heads:  # Otherwise the rule may go on.
            shapes.setdefault(tuple(map(sorts.__getitem__, rows[index])), []).append(index)

    groups = [(group[0], [i for i in group[_MODELS:] if i > _OPENING]) for group in shapes.values()]
    groups = [group for group in groups if group[1]]
    while True:
        thinned = list(lines)
        for _, copies in groups:
            for index in copies:
                thinned[index] = ""
        reading = read_informal(thinned, notation, defined if groups else set())
        found = [_model(reading, first + 1, heads[first]) for first, _ in groups]
        if all(found):
            break
        groups = [group for group, model in zip(groups, found, strict=True) if model]
    models = {i: m for (_, copies), m in zip(groups, found, strict=True) if m for i in copies}
    return _with_copies(reading, lines, rows, models)


def _heads(rows: list[list[str]]) -> dict[int, int]:
    """For each line that plainly starts a rule, which of its chunks is the category."""
    opening = [row for row in rows[: 10 * _OPENING] if row and row[0][0] != "#"][:_OPENING]
    arrows = {chunk for row in opening for chunk in row[1:3] if _ARROW.fullmatch(chunk)}
    weights = [row[0] for row in opening if _WEIGHT.fullmatch(row[0])]
    at = int(2 * len(weights) > len(opening))
    if at and arrows and counts_up(weights):
        return {}  # The numbers may count the rules, which only all of them can show.
    if not (arrows or at or all(_WEIGHT.fullmatch(row[-1]) for row in opening)):
        return {}
    return {
        index: at
        for index, row in enumerate(rows)
        if len(row) > at + 1
        and (not arrows or row[at + 1] in arrows)
        and (row[0][0] in "0123456789." if at else row[0][0] not in "#%|/")
    }


def _model(reading: Reading, line: int, head: int) -> _Model | None:
    """The model that a line gives, if each of its symbols and weights is just one chunk."""
    clauses = [reading.layout.clause(i) for i in reading.layout.indexes(line, line)]
    faulty = any(found.line == line and found.severity == "error" for found in reading.diagnostics)
    if not clauses or faulty or reading.style.words == "letters":
        return None
    statement = clauses[0].statement
    chunks = list(_CHUNK.finditer(reading.lines[line - 1]))
    ends = [chunk.end() for chunk in chunks]
    tokens = [*statement.before, statement.head, statement.arrow, *statement.body]
    chunk_of = {token: bisect_left(ends, token.end) for token in tokens}
    if statement.stop or chunk_of[statement.head] != head or clauses != statement.clauses():
        return None
    if not set(tokens).issuperset(reading.layout.tokens(line)):
        return None  # It has a comment.
    for token in tokens:
        chunk = chunks[chunk_of[token]][0]
        bare = chunk[1:-1] if token.kind == "quoted" or chunk[0] == "[" else chunk
        spoken = token.is_symbol or token.kind == "weight"
        if token.kind == "operator" or (spoken and token.text != bare):
            return None
    alternatives = []
    for clause in clauses:
        weights = clause.weights
        shared = statement.before and len(clauses) > 1
        if weights and (shared or not _WEIGHT.fullmatch(weights[0].text)):
            return None
        symbols = [(chunk_of[t], str(t.kind)) for t in clause.tokens if t.is_symbol]
        alternatives.append((symbols, chunk_of[weights[0]] if weights else None))
    return _Model(statement, chunk_of, alternatives)


class _Layout:
    """The informal reader's layout, with that of the copies worked out on demand."""

    def __init__(self, read: Reading, lines: Sequence[str], models: dict[int, _Model]) -> None:
        self.read = read
        self.lines = lines
        self.models = models
        self.line_of: list[int] = []
        self.origin: list[int] = []
        """For each rule, its index in `read`, or in a copy the number of its alternative."""

    def _copy(self, line: int) -> Statement:
        model = self.models[line - 1]
        old = list(_CHUNK.finditer(self.lines[model.statement.head.line - 1]))
        new = list(_CHUNK.finditer(self.lines[line - 1]))

        def moved(token: Token) -> Token:
            was, now = old[model.chunk_of[token]], new[model.chunk_of[token]]
            # The first column of a chunk, and the one after a bracket, stay with its start.
            start, end = (
                at + (now.start() - was.start() if near else now.end() - was.end())
                for at, near in (
                    (token.start, token.start <= was.start() + (was[0][0] == "[")),
                    (token.end, token.text == "[" and token.kind == "punctuation"),
                )
            )
            typed = self.lines[line - 1][start:end]
            text = typed[1:-1] if token.kind == "quoted" else typed
            return Token(token.kind, text, line, start, end, token.gap)

        head, arrow = moved(model.statement.head), moved(model.statement.arrow)
        if not model.statement.arrow.text:
            arrow = replace(arrow, text="", start=head.end, end=head.end)
        body, before = map(moved, model.statement.body), map(moved, model.statement.before)
        return Statement(head, arrow, list(body), list(before))

    def tokens(self, line: int) -> Sequence[Token]:
        if line - 1 not in self.models:
            return self.read.layout.tokens(line)
        copy = self._copy(line)
        return [t for t in (*copy.before, copy.head, copy.arrow, *copy.body) if t.end > t.start]

    def clause(self, index: int) -> Clause:
        line, origin = self.line_of[index], self.origin[index]
        if line - 1 in self.models:
            return self._copy(line).clauses()[origin]
        return self.read.layout.clause(origin)

    def indexes(self, first: int, last: int) -> list[int]:
        return [index for index, line in enumerate(self.line_of) if first <= line <= last]


def _with_copies(
    read: Reading, lines: Sequence[str], rows: list[list[str]], models: dict[int, _Model]
) -> Reading:
    layout = _Layout(read, lines, models)
    originals: dict[int, list[int]] = {}
    for index in range(len(read.sides)):
        originals.setdefault(read.layout.clause(index).opener.line - 1, []).append(index)
    sides: list[Sides] = []
    weights: list[float | None] = []
    for index, row in enumerate(rows):
        if not index & 8191:
            checkpoint("Reading the grammar", index, len(lines))
            check_rule_count(len(sides))
        if model := models.get(index):
            lhs = row[model.chunk_of[model.statement.head]]
            for number, (symbols, weight) in enumerate(model.alternatives):
                rhs: list[Symbol] = [
                    row[i]
                    if kind == "category"
                    else Word(row[i][1:-1] if kind == "quoted" else row[i])
                    for i, kind in symbols
                ]
                sides.append((lhs, tuple(rhs)))
                weights.append(None if weight is None else float(row[weight].strip("[]")))
                layout.origin.append(number)
                layout.line_of.append(index + 1)
        for original in originals.get(index, ()):
            sides.append(read.sides[original])
            weights.append(read.weights[original])
            layout.origin.append(original)
            layout.line_of.append(index + 1)
    check_rule_count(len(sides))
    return replace(read, lines=lines, layout=layout, sides=sides, weights=weights)

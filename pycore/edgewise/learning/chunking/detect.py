"""Guessing how tagged text is laid out. Nothing else about reading it guesses."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice

from edgewise.base.switches import Pinned
from edgewise.learning import formats
from edgewise.learning.chunking.layout import (
    FORMS,
    IOB,
    ROLES,
    TAGGED,
    Form,
    Layout,
    is_boundary,
    is_comment,
    row_of,
)
from edgewise.learning.columns import Row, column_in, separator_of
from edgewise.learning.formats import Format, share
from edgewise.learning.treebank.detect import is_python

_SAMPLE = 2_000
_UNDERSCORED = re.compile(r"\S_[^\s_a-z]+$")
_TREE = re.compile(r"^\s*[(\[]\s*[^\s()\[\]/]*\s*[(\[][^\s/]+\s")
_CHUNK_TREE = re.compile(r"\(\w+ (?:\(\w+ )?\S+/\S")
_FLAT_TREE = re.compile(r"\s*\([^\s()]+\s[^()]+\)\s*")
_NUMBER = re.compile(r"\d+(?:[-.]\d+)?")


def detect(text: str, found: Format | None, pinned: Pinned) -> Layout:
    """The layout of a normalized text, but for what is pinned. It was `found` to be in a format."""
    lines = text.split("\n", 3 * _SAMPLE)[: 3 * _SAMPLE]
    kept = (line for line in lines if line.strip() and not (is_comment(line) or is_boundary(line)))
    sample = [line[:500] for line in islice(kept, _SAMPLE)]
    if "form" in pinned:
        form = FORMS[pinned["form"]]
    elif pinned.keys() & {*ROLES, "separator"} or found in (formats.CONLL_U, formats.PARSE_BITS):
        form = "columns"
    else:
        form = "trees" if found == formats.BRACKETS or is_python(text, found) else _form(sample)
    if form != "columns":
        return Layout(form, pinned.get("ends") or _ends(sample))
    separator = pinned.get("separator") or separator_of(sample)
    rows = [row for line in sample if (row := row_of(line, separator))]
    layout = _columns(rows, found, pinned)._replace(separator=separator)
    # Short sentences are no columns. Read as word/TAG, they get the message that they lack tags.
    untagged = layout.width > 2 and layout.chunk is None and separator == "spaces"
    return Layout("word/TAG") if untagged and not (found or pinned) else layout


def _form(sample: Sequence[str]) -> Form:
    sample = sample[:300]
    opening = " ".join(" ".join(sample[:20]).split())
    if _CHUNK_TREE.match(opening):
        return "trees"
    words = [word for line in sample for word in line.split() if word[0] != "[" and word != "]"]
    if share(words, TAGGED.search) > 0.5:
        return "word/TAG"
    if share(words, _UNDERSCORED.search) > 0.75:
        return "word_TAG"
    if _TREE.search(opening) or (sample and all(map(_FLAT_TREE.fullmatch, sample))):
        return "trees"
    if len(sample) > 1 and share(sample, _is_row) > 0.5:
        return "columns"
    fields = row_of(sample[0], "tabs") if sample else []
    is_row = len(fields) == 2 or (len(fields) > 2 and IOB.fullmatch(fields[2]))
    return "columns" if is_row and not any(map(TAGGED.search, fields)) else "word/TAG"


def _is_row(line: str) -> bool:
    fields = line.split()
    return len(fields) <= 4 or "\t" in line.strip() or any(map(IOB.fullmatch, fields[-2:]))


def _ends(sample: Sequence[str]) -> str:
    """Some corpora give a line to each word, or as the Penn Treebank does, to each chunk."""
    chunks = [line for line in sample if "[ " in line]
    by_chunk = chunks and all(re.fullmatch(r"\s*\[ (?:(?! \] ).)+ \]\s*", c) for c in chunks)
    by_word = share(sample, lambda line: len(line.split()) == 1) > 0.9
    stops = share(sample, lambda line: re.search(r"(?:^|\s)[.!?][/_]", line))
    return "stops" if (by_chunk or by_word) and 0 < stops < 0.5 else "lines"


def _columns(rows: Sequence[Row], found: Format | None, pinned: Pinned) -> Layout:
    widths = Counter(map(len, rows))
    width = max(widths, key=lambda n: (widths[n], n), default=0)
    table = list(zip(*(row for row in rows if len(row) == width), strict=True))
    chosen = {role: column_in(pinned[role]) for role in ROLES if role in pinned}

    word = chosen.get("word")
    if word is None:
        numbered = (at for at in range(min(3, width - 2)) if _counts(table[at]))
        word = 3 if found == formats.PARSE_BITS else max(numbered, default=-1) + 1
        if word == 0 and width > 1 and _is_iob(table[0]) and any("-" in tag for tag in table[0]):
            word = next((at for at in range(width) if not _is_iob(table[at])), 0)
    free = [at for at in range(width) if at != word and at not in chosen.values()]
    marked = [] if found == formats.CONLL_U else [at for at in free if _is_iob(table[at])]

    if "chunk" in chosen:
        chunk = chosen["chunk"]
        paired = chunk is not None and marked and chunk < marked[-1]
        guess = _gold_and_guess(table, [chunk or 0, marked[-1]])[1] if paired else None
    elif (guess := chosen.get("guess")) is not None and guess < width and marked:
        chunk = _gold_and_guess(table, [*marked, guess])[0]
    else:
        chunk, guess = _gold_and_guess(table, marked)

    # Of CoNLL-U's two columns of tags, the second has the language's own.
    options = [4, 3] if found == formats.CONLL_U else [at for at in free if at > word]
    options = [at for at in options if at not in marked]
    tags = (at for at in options if max(at, word) < width and _holds_tags(table[at], table[word]))
    tag = chosen.get("tag", next(tags, None))
    if tag is None and not marked and width < 3 and "tag" not in chosen:
        tag = word + 1  # Words alone are no tagged text, and the reader will say so.
    guess = chosen.get("guess", guess)
    return Layout("columns", word=word, tag=tag, chunk=chunk, guess=guess, width=width)


def _counts(column: Row) -> bool:
    """Whether it numbers the words. A single row proves nothing."""
    return len(column) > 1 and share(column, _NUMBER.fullmatch) > 0.9


def _is_iob(column: Row) -> bool:
    """Some tag sets have the tags B, E and S. A few slips are left for the reader to report."""
    clear = share(column, lambda tag: IOB.fullmatch(tag) and (tag == "O" or len(tag) > 1))
    return clear >= 0.5 or all(map(IOB.fullmatch, column))


def _gold_and_guess(table: Sequence[Row], marked: Sequence[int]) -> tuple[int | None, int | None]:
    """The last column is a guess at an earlier one if it has that one's types of chunk."""
    for at in reversed(marked[:-1]):
        types = {tag[2:] for tag in table[at] if tag != "O"}
        guessed = [tag[2:] for tag in table[marked[-1]] if tag != "O"]
        if share(guessed, types.__contains__) >= 0.5:
            return at, marked[-1]
    return next(iter(marked), None), None


def _holds_tags(column: Row, words: Row) -> bool:
    """It is neither blank, nor the words again, nor their lemmas."""
    pairs = [(word, field) for word, field in zip(words, column, strict=True) if word.isalpha()]
    same = sum(
        word.lower()[:3] == field.lower()[:3] and not field.isupper() for word, field in pairs
    )
    return not set(column) <= {"_", "-", "-X-"} and 3 * same <= len(pairs)

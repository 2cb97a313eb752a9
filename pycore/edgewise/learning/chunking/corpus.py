"""Reading tagged text, in the layout that `detect` gives.

word/TAG   one sentence a line; the right chunks may be marked: [NP the/DT dog/NN ] barks/VBZ
word_TAG   the same, as the Stanford and OpenNLP taggers write it: the_DT dog_NN
columns    one word a line, with its tag or its IOB tag or both; a blank line ends a sentence
trees      Penn brackets, from which the chunks are derived
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from sys import intern
from typing import NamedTuple

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import Diagnostic, InputError, Place
from edgewise.base.limits import CORPUS_BYTES, SENTENCE_TOKENS, check_size
from edgewise.base.progress import checkpoint
from edgewise.base.switches import Pinned, ReadAs, pins
from edgewise.base.text import as_copied
from edgewise.learning import formats
from edgewise.learning.chunking.chunks import Chunk, Sentence, from_iob
from edgewise.learning.chunking.detect import detect
from edgewise.learning.chunking.from_trees import sentence_of, sentence_of_chunks
from edgewise.learning.chunking.layout import (
    IOB,
    SWITCHES,
    Form,
    Layout,
    is_boundary,
    is_comment,
    row_of,
)
from edgewise.learning.treebank import dialect
from edgewise.learning.treebank.reading import read_file
from edgewise.trees.transforms import clean
from edgewise.trees.tree import Tree

MAX_TAG_LENGTH = 100
REPORTED = 20

_NO_TAGS = "No column holds tags, so each word is its own tag, and rules about <NN> match nothing."
_HEADING = re.compile(
    r"(?:\W*(?:id|#))?\W*(?:word|token|form)s?\W.*(?:pos|tag|chunk|iob|label|ner|guess)s?\W*",
    re.IGNORECASE,
)
_STOP = re.compile(r"(?:^|\s)[.!?][/_]\S+(?:\s+[^\w\s]+[/_]\S+)*\s*$")
_Line = tuple[int, str]


class Corpus(NamedTuple):
    """`guesses` are the chunks of a further column, if every sentence has one."""

    sentences: Sequence[Sentence]
    read_as: ReadAs
    diagnostics: Sequence[Diagnostic] = ()
    guesses: Sequence[Sequence[Chunk]] | None = None


class _Broken(Exception):
    """A sentence that cannot be read. The arguments are the message and the place."""


def layout_of(text: str, notation: str = "") -> Layout:
    """How a text would be read, even one that is then refused."""
    text = as_copied(text)
    return detect(text, formats.format_of(text), _pins(notation))


def _pins(notation: str) -> Pinned:
    return pins(notation, SWITCHES | dialect.SWITCHES)


@collector_paused()
def read_corpus(text: str, file: str | None = None, notation: str = "") -> Corpus:
    """Raises InputError with the place of each broken sentence: scores without it would mislead."""
    check_size("The tagged text", len(text), CORPUS_BYTES)
    text, pinned = as_copied(text), _pins(notation)
    found = formats.format_of(text)
    layout = detect(text, found, pinned)
    if layout.form == "trees":
        return _from_trees(text, file, {k: v for k, v in pinned.items() if k in dialect.SWITCHES})
    if found and found.taken_by != "chunk" and not pinned:
        raise InputError([found.refusal("text with part-of-speech tags", file)])

    lines, form = text.split("\n"), layout.form
    sentences, guesses, errors = [], [], []
    unmarked: list[_Line] = []
    for block in _blocks(lines, layout):
        checkpoint("Reading the tagged text", block[0][0], len(lines))
        try:
            sentence, guess = (
                _columns(block, layout) if form == "columns" else (_inline(block, form), None)
            )
            _check_lengths(sentence, block[0], layout)
        except _Broken as broken:
            message, place = broken.args
            errors.append(Diagnostic("error", message, place, file=file))
            if len(errors) == REPORTED:
                break
        else:
            sentences.append(sentence)
            unmarked += block[: sentence.gold is None]
            guesses += [] if guess is None else [guess]
    if errors or not sentences:
        message = "There are no tagged words. Write word/TAG, or a word and its tag on each line."
        raise InputError(errors or [Diagnostic("error", message, file=file)])
    if form != "columns" and not any(sentence.gold for sentence in sentences):
        sentences = [sentence._replace(gold=None) for sentence in sentences]
    notes = []
    if 0 < len(unmarked) < len(sentences):
        message = f"Sentences with no chunk tags are not scored: {len(unmarked):,}, from this one."
        notes.append(Diagnostic("warning", message, _whole(unmarked[0]), file=file))
    if form == "columns" and layout.tag is None and layout.guess is None:
        notes.append(Diagnostic("warning", _NO_TAGS, file=file))
    whole = guesses if len(guesses) == len(sentences) else None
    return Corpus(sentences, layout.read_as(), notes, whole)


def _from_trees(text: str, file: str | None, pinned: Pinned) -> Corpus:
    reading = read_file(text, file, pinned)
    trees = list(filter(None, (clean(entry.tree) for entry in reading.entries)))
    corpus = from_treebank(trees, chunked=reading.dialect.leaves == "tagged-words")
    if not corpus.sentences:
        raise InputError(reading.diagnostics or "These trees have no words.")
    words, keywords, switches = dialect.read_as([reading.dialect])
    read_as = ReadAs(f"trees in {words}", ["trees", *keywords], [SWITCHES["form"], *switches])
    return Corpus(corpus.sentences, read_as, [*reading.diagnostics, *corpus.diagnostics])


def from_treebank(trees: Iterable[Tree], *, chunked: bool = False) -> Corpus:
    """The chunks of cleaned trees. If they are `chunked`, a flat tree's phrases are its chunks."""
    sentences, skipped = [], 0
    for tree in trees:
        checkpoint("Deriving chunks from the trees")
        if len(tree.leaves()) > SENTENCE_TOKENS:
            skipped += 1
        else:
            sentences.append((chunked and sentence_of_chunks(tree)) or sentence_of(tree))
    note = f"Trees of over {SENTENCE_TOKENS:,} words were left out: {skipped:,}."
    notes = [Diagnostic("warning", note)] if skipped else []
    return Corpus(sentences, Layout("trees").read_as(), notes)


def _blocks(lines: Sequence[str], layout: Layout) -> Iterator[list[_Line]]:
    """The numbered lines of each sentence."""
    block: list[_Line] = []
    in_columns, by_stops = layout.form == "columns", layout.ends == "stops"
    blank = " \t\xa0" + {"commas": ",", "semicolons": ";"}.get(layout.separator, "")
    for number, line in enumerate(lines, 1):
        if in_columns and block and line[:1].isalpha():  # Most lines need no closer look.
            block.append((number, line))
            ended = False
        elif not line.strip().strip(blank):
            ended = not by_stops
        elif not (ended := is_boundary(line)) and not is_comment(line):
            if not in_columns or _holds_a_word(line, layout, first=not block):
                block.append((number, line))
            ended = bool(_STOP.search(line[-200:])) if by_stops else not in_columns
        if block and (ended or len(block) > SENTENCE_TOKENS):
            yield block
            block = []
    if block:
        yield block


def _holds_a_word(line: str, layout: Layout, first: bool) -> bool:
    """A table's heading does not, nor do CoNLL-U's rows for contractions and gaps: 1-2 and 3.1."""
    if layout.word == 1 and re.match(r"\d+[-.]\d+\s", line):
        return False
    return not (first and _HEADING.fullmatch(line))


def _whole(line: _Line) -> Place:
    return Place(line[0], 1, line[0], len(line[1]) + 1)


def _check_lengths(sentence: Sentence, first: _Line, layout: Layout) -> None:
    if len(sentence.words) > SENTENCE_TOKENS:
        ending = "A full stop" if layout.ends == "stops" else "A line break"
        ending = "A blank line" if layout.form == "columns" else ending
        message = f"This sentence has over {SENTENCE_TOKENS:,} words. {ending} ends a sentence."
        raise _Broken(message, _whole(first))
    if max(map(len, sentence.tags), default=0) > MAX_TAG_LENGTH:
        raise _Broken(
            f"This sentence has a tag of over {MAX_TAG_LENGTH} characters.", _whole(first)
        )


def _columns(block: Sequence[_Line], layout: Layout) -> tuple[Sentence, list[Chunk] | None]:
    rows = [row_of(text, layout.separator) for _, text in block]
    table, widest = list(zip(*rows, strict=False)), max(map(len, rows))

    def column(at: int, what: str) -> list[str]:
        if at >= len(table):
            line, row = next(pair for pair in zip(block, rows, strict=True) if len(pair[1]) <= at)
            shown = row[min(layout.word, len(row) - 1)] if row else line[1]
            raise _Broken(f"“{shown[:40]}” has no {what} in column {at + 1}.", _whole(line))
        return list(map(intern, table[at]))

    def chunks(at: int | None) -> list[Chunk] | None:
        if at is None or widest <= at < layout.width:
            return None
        tags = column(at, "chunk tag")
        if wrong := [tag for tag in dict.fromkeys(tags) if not IOB.fullmatch(tag)]:
            message = (
                f"“{wrong[0][:40]}” is not a chunk tag such as B-NP, I-NP or O. "
                f"The text is read as {layout.read_as().words}."
            )
            raise _Broken(message, _whole(block[tags.index(wrong[0])]))
        return from_iob(tags)

    words = column(layout.word, "word")
    if layout.tag is None:
        tags = [word[:MAX_TAG_LENGTH] for word in words]
    else:
        tags = column(layout.tag, "tag")
    return Sentence(words, tags, chunks(layout.chunk)), chunks(layout.guess)


def _inline(block: Sequence[_Line], form: Form) -> Sentence:
    joiner = "_" if form == "word_TAG" else "/"
    words: list[str] = []
    tags: list[str] = []
    gold: list[Chunk] = []
    opened: tuple[int, str, Place] | None = None
    for line, found in ((n, f) for n, text in block for f in re.finditer(r"\S+", text)):
        token, place = found[0], Place(line, found.start() + 1, line, found.end() + 1)
        if token[0] == "[" and not token.startswith(f"[{joiner}"):
            if opened:
                raise _Broken("A chunk cannot begin inside another.", place)
            label, token = ("NP", token[1:]) if joiner in token else (token[1:] or "NP", "")
            opened = len(words), label, place
        closes = token.endswith("]") and not token.endswith(f"{joiner}]")
        if token := token[: -1 if closes else None]:
            word, _, tag = token.rpartition(joiner)
            if not (word and tag):
                raise _Broken(f"“{token[:40]}” has no tag. Write each word as {form}.", place)
            words.append(intern(word))
            tags.append(intern(tag))
        if closes:
            if not opened or opened[0] == len(words):
                raise _Broken("This ] closes no chunk of words.", place)
            gold.append(Chunk(opened[0], len(words), opened[1]))
            opened = None
    if opened:
        raise _Broken("This chunk is never closed by a ].", opened[2])
    return Sentence(words, tags, gold)

"""Chunks, and their spelling as one IOB tag a word."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple


class Chunk(NamedTuple):
    """The words from `start` up to, but not including, `end`."""

    start: int
    end: int
    label: str


class Sentence(NamedTuple):
    """Tagged words. `gold` is None where the right chunks are not known."""

    words: Sequence[str]
    tags: Sequence[str]
    gold: Sequence[Chunk] | None = None


Chunker = Callable[[Sentence], list[Chunk]]


def to_iob(chunks: Iterable[Chunk], length: int) -> list[str]:
    """B begins a chunk, I is inside one, and O is outside. The chunks must not overlap."""
    tags = ["O"] * length
    for start, end, label in chunks:
        tags[start:end] = [f"B-{label}"] + [f"I-{label}"] * (end - start - 1)
    return tags


def from_iob(tags: Iterable[str]) -> list[Chunk]:
    """Read tags as CoNLL's scorer does: an I that continues nothing begins a chunk.

    E or L (the last word) and S or U (a single word) are understood too.
    """
    chunks: list[Chunk] = []
    open_label = None
    for i, tag in enumerate(tags):
        mark, label = tag[0], tag[2:] or "NP"
        if mark in "IEL" and label == open_label:
            chunks[-1] = Chunk(chunks[-1].start, i + 1, label)
        elif mark != "O":
            chunks.append(Chunk(i, i + 1, label))
        open_label = label if mark in "BI" else None
    return chunks


def bracketed(sentence: Sentence, chunks: Sequence[Chunk]) -> str:
    """The word/TAG form, with brackets around the chunks. Inner chunks must be listed first."""
    parts = [f"{word}/{tag}" for word, tag in zip(sentence.words, sentence.tags, strict=True)]
    for start, end, label in chunks:
        parts[start] = f"[{label} {parts[start]}"
        parts[end - 1] += " ]"
    return " ".join(parts)


def outermost(chunks: Sequence[Chunk], types: Collection[str] | None = None) -> list[Chunk]:
    """Of the chunks of these types, those inside no other. Inner chunks must be listed first."""
    kept = [chunk for chunk in reversed(chunks) if types is None or chunk.label in types]
    outer: list[Chunk] = []
    for chunk in sorted(kept, key=lambda chunk: (chunk.start, -chunk.end)):
        if not outer or chunk.start >= outer[-1].end:
            outer.append(chunk)
    return outer

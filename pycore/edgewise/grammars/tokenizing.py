"""Splitting a sentence, as typed, into a grammar's words."""

from collections.abc import Set
from typing import NamedTuple

from edgewise.base.diagnostics import Diagnostic
from edgewise.base.limits import check_sentence_length


class Tokenized(NamedTuple):
    tokens: tuple[str, ...]
    notes: tuple[Diagnostic, ...] = ()


def tokenize(text: str, vocabulary: Set[str]) -> Tokenized:
    tokens = tuple(text.split())
    check_sentence_length(len(tokens))
    return Tokenized(tokens)

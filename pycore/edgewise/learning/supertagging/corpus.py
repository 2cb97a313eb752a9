"""Reading words with their categories: a word on each line, and a blank line after each sentence.

Corpora with further columns, such as the Parallel Meaning Bank, are read as they are. So are
CCGbank's derivations, and the form of its tools with a sentence a line: `the|DT|NP/N owl|NN|N`.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from edgewise.base.diagnostics import Diagnostic, InputError, Place
from edgewise.base.limits import CORPUS_BYTES, SENTENCE_TOKENS, check_size
from edgewise.base.progress import with_progress
from edgewise.base.text import as_copied
from edgewise.ccg.reading import Misread, read_whole
from edgewise.learning import formats
from edgewise.learning.columns import Row
from edgewise.learning.supertagging.layout import detect, rows_of

MAX_ERRORS = 20

_NODE = re.compile(
    r"\(<L (?P<leaf>(?:\S+ ){4}(?:\S+ \S+ )??\S+?)>\s*\)"
    r"|(?P<phrase>\(<T [^<>]*>)|(?P<broken>\(<)|\)"
)
_OURS = (formats.CCGBANK, formats.SUPERTAGS, formats.COLUMNS)
_HEADING = re.compile(r"(?:ccg[ _-]?)?(?:cat|category|supertag|tag)s?", re.IGNORECASE)


class Tagged(NamedTuple):
    words: tuple[str, ...]
    categories: tuple[str, ...]


def read_corpus(text: str, file: str | None = None, notation: str = "") -> list[Tagged]:
    """Raises InputError, which names each line that cannot be read, or else the text's format."""
    check_size("The tagged corpus", len(text.encode(errors="replace")), CORPUS_BYTES)
    text = as_copied(text)
    layout, found = detect(text, notation), formats.format_of(text)
    # CoNLL-U can carry categories in a spare column.
    carried = found == formats.CONLL_U and re.search(r"(?i)\\\(?NP\b", text[:20_000])
    if found and found not in _OURS and not (notation or carried):
        raise InputError([found.refusal("words with CCG categories", file)])
    if (column := layout.category) is None:
        message = "No column holds CCG categories, such as NP/N or (S\\NP)/NP."
        message += f" {found.advice}" if found == formats.COLUMNS else ""
        raise InputError([Diagnostic("error", message, file=file)])
    lines = with_progress("Reading the corpus", text.split("\n"), every=128)
    rows = _leaves(lines, file) if layout.form == "derivations" else rows_of(lines, layout)

    sentences: list[list[tuple[str, str]]] = [[]]
    errors: list[Diagnostic] = []
    readable: set[str] = set()
    for number, line, fields in rows:
        if not any(fields):
            sentences.append([])
            continue
        word, category = (fields[i] if i < len(fields) else "" for i in (layout.word, column))
        if not readable and _HEADING.fullmatch(category):
            errors.clear()  # What stands above a table's heading is its title.
            continue
        if fault := _fault(word, category, column, readable):
            errors.append(
                Diagnostic("error", fault, Place(number, 1, number, len(line) + 1), (), file)
            )
        elif len(sentences[-1]) == SENTENCE_TOKENS:
            message = (
                f"This sentence has more than {SENTENCE_TOKENS:,} tokens, which is the limit. "
                "Put a blank line after each sentence."
            )
            errors.append(Diagnostic("error", message, Place(number, 1, number, 1), (), file))
            break
        else:
            sentences[-1].append((word, category))
        if len(errors) == MAX_ERRORS:
            break
    if not errors and not readable:
        message = "There are no tagged words. Give a word and its category on each line."
        errors.append(Diagnostic("error", message, file=file))
    if errors:
        raise InputError(errors)
    return [Tagged(*zip(*sentence, strict=True)) for sentence in sentences if sentence]


def _leaves(lines: Iterable[str], file: str | None) -> Iterator[tuple[int, str, Row]]:
    """The words of derivations with their categories, as `rows_of` gives those of columns.

    A leaf is (<L category tag tag word category>). EasyCCG can add a lemma and more after the word.
    """
    depth = began = 0

    def broken() -> InputError:
        message = "This derivation is cut short, or lacks a “)” or a “>”."
        return InputError([Diagnostic("error", message, Place(began, 1, began, 2), file=file)])

    for number, line in enumerate(chain(lines, ["ID="]), 1):
        if line.startswith("ID=") and depth:
            raise broken()
        for node in _NODE.finditer("" if line.startswith(("ID=", "#")) else line):
            began = began if depth else number
            if node["leaf"]:
                parts = node["leaf"].split()
                yield number, line, [parts[3 if len(parts) == 5 else 1], parts[0]]
            elif node["broken"]:
                raise broken()
            else:
                depth = depth + 1 if node["phrase"] else max(depth - 1, 0)
            if not depth:
                yield number, line, []


def _fault(word: str, category: str, column: int, readable: set[str]) -> str | None:
    if not word:
        return "This line has no word."
    if not category:
        return f"“{word[:40]}” has no category in column {column + 1}."
    if category not in readable:
        try:
            read_whole(category)
        except Misread as fault:
            return f"“{category[:60]}” is no category. {fault.message}"
        readable.add(category)
    return None

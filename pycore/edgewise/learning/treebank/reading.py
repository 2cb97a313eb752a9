"""Reading one file of trees, whatever corpus or program it comes from.

text ── printed ──▶ brackets ── read_trees ──▶ trees as written ── plain ──▶ trees
"""

from collections.abc import Container
from typing import NamedTuple

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import Diagnostic
from edgewise.base.limits import CORPUS_BYTES, check_size
from edgewise.base.progress import with_progress
from edgewise.base.switches import Pinned
from edgewise.base.text import as_copied
from edgewise.learning.formats import BRACKETS, Format, format_of
from edgewise.learning.treebank import detect, printed
from edgewise.learning.treebank.dialect import Dialect
from edgewise.learning.treebank.plain import is_tree, plain
from edgewise.trees.brackets import Entry, Reading, read_trees

PROSE = Format("prose", "A tree looks like (S (NP owls) (VP hoot)).")


class TreeFile(NamedTuple):
    entries: list[Entry]
    diagnostics: list[Diagnostic]
    dialect: Dialect = Dialect()
    refused_as: Format | None = None


@collector_paused()
def read_file(text: str, file: str | None, pinned: Pinned) -> TreeFile:
    """A file in another format has no entries, and an error that names the format."""
    check_size(file or "The treebank", len(text), CORPUS_BYTES)
    text = printed.without_asides(as_copied(text))
    problems: list[Diagnostic] = []
    found = None if "source" in pinned else format_of(text)
    source = pinned.get("source") or ("python" if detect.is_python(text, found) else "brackets")
    output = printed.output_lines(text) if source == "python" else set()
    if source == "python":
        text, problems = printed.from_python(text, file)
    elif found and found != BRACKETS:
        return _refused(found, file)

    dialect = detect.of_text(text)._replace(**{**pinned, "source": source})
    text = _in_plain_brackets(text, dialect)
    written = read_trees(text, file)
    if source == "brackets" and "source" not in pinned and detect.has_prose(written, text):
        if detect.is_only_prose(written, text):
            return _refused(PROSE, file)
        dialect = dialect._replace(source="prose")
    entries, diagnostics = _among_prose(written, text) if dialect.source == "prose" else written
    entries = _without_echoes(entries, output) if output else entries

    dialect = detect.of_trees(entries, text, dialect)._replace(**pinned)
    doubts = [
        note for switch, note in detect.doubts(entries, text, dialect) if switch not in pinned
    ]
    if dialect != Dialect(dialect.source, dialect.labels, dialect.quotes):
        rest = with_progress("Reading trees", entries, every=16)
        entries = [e._replace(tree=tree) for e in rest if (tree := plain(e.tree, dialect))]
    return TreeFile(entries, [*problems, *diagnostics, *doubts], dialect)


def _refused(found: Format, file: str | None) -> TreeFile:
    return TreeFile([], [found.refusal("trees in brackets", file)], refused_as=found)


def _in_plain_brackets(text: str, dialect: Dialect) -> str:
    if dialect.labels == "colons":
        text = printed.without_colons(text)
    elif dialect.labels == "features":
        text = printed.without_features(text)
    return printed.unquoted(text) if dialect.quotes == "quoted" else text


def _among_prose(written: Reading, text: str) -> Reading:
    lines = text.split("\n")
    entries = [entry for entry in written.entries if is_tree(entry, lines)]
    return Reading(entries, [found for found in written.diagnostics if found.severity == "error"])


def _without_echoes(entries: list[Entry], printed_at: Container[int]) -> list[Entry]:
    """A session prints again the trees that were typed into it."""
    typed = {entry.tree for entry in entries if entry.line not in printed_at}
    return [e for e in entries if e.line not in printed_at or e.tree not in typed]

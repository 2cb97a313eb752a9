"""The trees of one or many files."""

import re
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import cached_property

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import Diagnostic, InputError, Place
from edgewise.base.limits import CORPUS_BYTES, over_limit
from edgewise.base.progress import stage, with_progress
from edgewise.base.switches import Pinned, ReadAs, pins
from edgewise.learning.formats import Format
from edgewise.learning.held_out import hold_out
from edgewise.learning.treebank.dialect import SWITCHES, read_as
from edgewise.learning.treebank.reading import PROSE, TreeFile, read_file
from edgewise.trees.brackets import Entry
from edgewise.trees.transforms import EMPTY_TAG, clean
from edgewise.trees.tree import Tree

File = tuple[str, str]
"""A name and a text."""

_ABOUT = re.compile(
    r"(?:^|[/\\])(?:\d*read_?me|licen[cs]e|copying|changelog|citation|notice|authors)"
    r"(?:[-_.]\w\w)?(?:\.(?:md|txt|rst|html?|cff|1st))?$",
    re.IGNORECASE,
)


class Treebank:
    """The sound trees of some files, and diagnostics for the others.

    Each file's dialect is detected, but for the keywords of `notation`. A file that the `earlier`
    treebank has too is not read again.
    """

    @collector_paused()
    def __init__(
        self, files: Iterable[File], earlier: "Treebank | None" = None, notation: str = ""
    ) -> None:
        self._pinned = pins(notation, SWITCHES)
        self._readings: dict[File, TreeFile] = {}
        self.entries: list[Entry] = []
        self.diagnostics: list[Diagnostic] = []
        known = earlier._readings if earlier and earlier._pinned == self._pinned else {}
        files = list(_within_limit(files))
        for done, (name, text) in enumerate(files):
            with stage("Reading trees", done, len(files)) if len(files) > 1 else nullcontext():
                reading = known.get((name, text)) or _read(name, text, self._pinned)
            self._readings[name, text] = reading
            if len(files) > 1 and (reading.refused_as == PROSE or is_about_a_corpus(name)):
                self.diagnostics.append(skipped(name))
            else:
                self.entries += reading.entries
                self.diagnostics += reading.diagnostics

    def refused_as(self, file: File) -> Format | None:
        return self._readings[file].refused_as

    @property
    def read_as(self) -> ReadAs:
        used = {entry.file for entry in self.entries}
        return read_as(r.dialect for (name, _), r in self._readings.items() if name in used)

    @cached_property
    def written(self) -> list[Tree]:
        return [entry.tree for entry in self.entries]

    @cached_property
    def trees(self) -> list[Tree]:
        """Each entry's tree without function tags and empty elements, under ROOT."""
        written = with_progress("Cleaning trees", self.written, every=1)
        return [clean(tree) or tree for tree in written]

    def split(self, held_out: str | int) -> tuple[list[int], list[int]]:
        """The indexes to train on, and those to test on: the named file's, or every nth."""
        if isinstance(held_out, str):
            training = [i for i, entry in enumerate(self.entries) if entry.file != held_out]
            test = [i for i, entry in enumerate(self.entries) if entry.file == held_out]
        else:
            training, test = hold_out(range(len(self.entries)), held_out)
        if not training:
            raise InputError("Every tree is held out, so none is left to learn from.")
        if not test:
            raise InputError("No tree is held out. Add more trees, or hold out a larger share.")
        return training, test


def is_about_a_corpus(path: str) -> bool:
    """Whether a file among others is a README or the like. Any trees in it are only examples."""
    return bool(_ABOUT.search(path))


def skipped(name: str) -> Diagnostic:
    return Diagnostic("info", "This is no file of trees, and was skipped.", file=name)


def _within_limit(files: Iterable[File]) -> Iterator[File]:
    size = 0
    for name, text in files:
        size += len(text)
        if size > CORPUS_BYTES:
            raise InputError(over_limit(f"With {name}, the treebank", size, CORPUS_BYTES))
        yield name, text


def _read(name: str, text: str, pinned: Pinned) -> TreeFile:
    reading = read_file(text, name, pinned)
    entries, found = reading.entries, reading.diagnostics
    if not entries and all(problem.severity != "error" for problem in found):
        message = f"There are no trees here. {PROSE.advice}"
        found = [Diagnostic("error", message, file=name)]
    if wordless := [entry.line for entry in entries if not _has_words(entry.tree)]:
        line, more = wordless[0], len(wordless) - 1
        message = "This tree has no words, and was skipped."
        message += f" So were {more:,} more like it." if more else ""
        found.append(Diagnostic("warning", message, Place(line, 1, line, 2), file=name))
        entries = [entry for entry in entries if _has_words(entry.tree)]
    return reading._replace(entries=entries, diagnostics=found)


def _has_words(tree: Tree) -> bool:
    stack = [tree]
    while stack:
        node = stack.pop()
        if node.label != EMPTY_TAG:
            for child in node.children:
                if isinstance(child, str):
                    return True
                stack.append(child)
    return False

"""Reading trees in round (Penn) or square brackets.

One lost bracket would swallow every later tree, so the text is first cut into stretches, each
beginning on a line that opens a bracket at the left margin. A broken stretch is reported, and the
others load.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import Diagnostic, InputError, Place, Severity
from edgewise.base.limits import CORPUS_BYTES, check_size
from edgewise.base.progress import checkpoint
from edgewise.base.text import normalize
from edgewise.trees.tree import Tree

ROOT_LABELS = frozenset({"", "ROOT", "TOP", "VROOT", "S1"})
"""The labels that treebanks give to the node above a sentence."""

_MOST_DIAGNOSTICS = 200
_IS_PYTHON = (
    "This is a Python value, and was skipped. "
    "Write a tree as (S (NP owls) (VP hoot)), and tagged words as owls/NNS hoot/VBP."
)
_CLOSER = {"(": ")", "[": "]"}
# Each match is one of: an opening bracket with its label, a closing bracket, a word. Between round
# brackets a word may hold no-break spaces, which is how tokenizers keep "2 1/2" whole.
_TOKEN = {
    "(": re.compile(r"(\()\s*([^\s()]*)|(\))|([^\s()]+(?:[\xa0\u202f][^\s()]+)*)"),
    "[": re.compile(r"(\[)\s*([^\s\[\]]*)|(\])|([^\s\[\]]+)"),
}
# Also the frames that trees come in: Markdown's fences, LaTeX's environments, SGML's <S ID=1>.
_COMMENT = re.compile(
    r"^(?:(?:#|%|;;|//|\*x\*|```|\\begin\{|\\end\{).*|</?[A-Z][^()\[\]\n]*>[^\S\n]*$)", re.MULTILINE
)
# What the first label would be in Tree('S', [...]) or [('the', 'DT'), ...].
_PYTHON_STRING = re.compile(r"\(?(['\"]).+\1,")
# A line that opens a bracket, perhaps after an example's number or LaTeX's \Tree.
_OPENING = re.compile(
    r"^([^\S\n]*)(?:(?:\d+[.:)]?|\(\d+[a-z]?\))[^\S\n]+|\\Tree[^\S\n]*)?([(\[])", re.MULTILINE
)
_BARE_BRACKET = re.compile(r"\((-LRB-) \(\)|\((-RRB-) \)\)")


class Entry(NamedTuple):
    """A tree, and where it begins."""

    tree: Tree
    line: int
    file: str | None = None


class Reading(NamedTuple):
    entries: list[Entry]
    diagnostics: list[Diagnostic]
    """An error for each broken tree, and a warning for each stretch of text outside any tree."""

    @property
    def trees(self) -> list[Tree]:
        return [entry.tree for entry in self.entries]


class _Stretch(NamedTuple):
    start: int
    end: int
    bracket: str


class _Broken(Exception):
    """Carries a message, and the offset that it is about."""


@collector_paused()
def read_trees(text: str, file: str | None = None) -> Reading:
    """Every sound tree in `text`, as written: an unlabelled root has the label ""."""
    check_size(file or "The treebank", len(text), CORPUS_BYTES)
    # Where a file with no last line end was joined to another, a mark stands between two trees.
    text = _COMMENT.sub("", normalize(text).replace("\ufeff", ""))
    if "B- ()" in text or "B- ))" in text:
        text = _BARE_BRACKET.sub(r"(\1\2 \1\2)", text)
    reading = Reading([], [])
    lines = _Lines(text)
    strings: dict[str, str] = {}

    def report(severity: Severity, message: str, offset: int) -> None:
        found = reading.diagnostics
        if len(found) < _MOST_DIAGNOSTICS:
            found.append(Diagnostic(severity, message, lines.place(offset), file=file))
        elif len(found) == _MOST_DIAGNOSTICS:
            found.append(Diagnostic("warning", "Further problems are not listed.", file=file))

    for stretch in _stretches(text):
        checkpoint("Reading trees", stretch.start, len(text))
        try:
            trees, stray = _read_stretch(text, stretch, strings)
        except _Broken as broken:
            report("error", *broken.args)
            continue
        reading.entries.extend(Entry(tree, lines.number(at), file) for tree, at in trees)
        if stray:
            shown = stray.group()[:30]
            report("warning", f"“{shown}” is outside any tree, and was skipped.", stray.start())
    return reading


def read_tree(text: str) -> Tree:
    """The one tree in `text`. Raises InputError if it is broken, or if there is not just one."""
    entries, diagnostics = read_trees(text)
    if any(found.severity == "error" for found in diagnostics):
        raise InputError(diagnostics)
    if len(entries) != 1:
        raise InputError(f"Expected one tree in brackets, but found {len(entries)}.")
    return entries[0].tree


def _stretches(text: str) -> Iterator[_Stretch]:
    """Cut at the margin, but keep together the lines of a tree that was pasted without indents."""
    pieces = _pieces(text)
    labels = [_first_label(text, piece) for piece in pieces]
    last_of: dict[int, int] = {}
    unclosed: list[tuple[int, int]] = []  # A piece, and the depth before it.
    depth = 0
    for index, (start, end, bracket) in enumerate(pieces):
        if unclosed:
            before = text[pieces[index - 1].start : start].strip()
            another_sentence = labels[index] == labels[index - 1] == labels[0] and ")" in before
            if labels[index] in ROOT_LABELS or "\n" in before or another_sentence:
                unclosed.clear()
        change = text.count(bracket, start, end) - text.count(_CLOSER[bracket], start, end)
        if change > 0:
            unclosed.append((index, depth))
        depth += change
        while unclosed and depth <= unclosed[-1][1]:
            last_of[unclosed.pop()[0]] = index
    index = 0
    while index < len(pieces):
        last = last_of.get(index, index)
        yield pieces[index]._replace(end=pieces[last].end)
        index = last + 1


def _pieces(text: str) -> list[_Stretch]:
    margin, starts, brackets = len(text), [], []
    for opening in _OPENING.finditer(text):
        if len(opening[1]) <= margin:
            margin = len(opening[1])
            starts.append((opening.start(), opening.start(2)))
            brackets.append(opening[2])
    ends = [line_start for line_start, _ in starts] + [len(text)]
    first = re.search(r"[(\[]", text[: ends[0]])
    preamble = _Stretch(0, ends[0], first.group() if first else "(")
    pieces = [_Stretch(at, ends[n + 1], brackets[n]) for n, (_, at) in enumerate(starts)]
    return [preamble, *pieces] if text[: ends[0]].strip() else pieces


def _first_label(text: str, piece: _Stretch) -> str:
    token = _TOKEN[piece.bracket].search(text, piece.start, piece.end)
    return (token and token[2]) or ""


def _read_stretch(
    text: str, stretch: _Stretch, strings: dict[str, str]
) -> tuple[list[tuple[Tree, int]], re.Match[str] | None]:
    """The trees with their offsets, and the first word outside them. Equal strings are shared."""
    start, end, bracket = stretch
    closer = _CLOSER[bracket]
    trees: list[tuple[Tree, int]] = []
    stray = None
    stack: list[tuple[str, list[Tree | str]]] = []
    share = strings.setdefault
    began = start
    for count, token in enumerate(_TOKEN[bracket].finditer(text, start, end), 1):
        opens, label, closes, word = token.groups()
        if opens:
            if not stack:
                began = token.start()
                if _PYTHON_STRING.match(label):
                    raise _Broken(_IS_PYTHON, began)
            if bracket == "[" and len(label) > 1:
                label = label.removeprefix(".").removeprefix("_")  # As in LaTeX: [.S or [_S
            stack.append((share(label, label), []))
        elif not closes:
            if stack:
                stack[-1][1].append(share(word, word))
            else:
                stray = stray or token
        elif not stack:
            raise _Broken(f"This tree has a “{closer}” too many, and was skipped.", began)
        else:
            tree = Tree(*stack.pop())
            if not stack:
                trees.append((tree, began))
            elif bracket == "[" and tree.label and not tree.children:
                stack[-1][1].append(tree.label)  # LaTeX's forest brackets its words: [N [owls]].
            elif tree.label:
                stack[-1][1].append(tree)
            elif tree.children:  # Parsers write (()) when they fail: a tree with no words.
                raise _Broken("This tree has a bracket with no label, and was skipped.", began)
        if not count % 4096:
            checkpoint("Reading trees", token.start(), len(text))
    if stack:
        raise _Broken(f"This tree lacks {len(stack):,} closing “{closer}”, and was skipped.", began)
    return trees, stray


class _Lines:
    """Turns offsets into lines. Each question costs the distance from the one before."""

    def __init__(self, text: str) -> None:
        self._text, self._offset, self._line = text, 0, 1

    def number(self, offset: int) -> int:
        count = self._text.count
        self._line += count("\n", self._offset, offset) - count("\n", offset, self._offset)
        self._offset = offset
        return self._line

    def place(self, offset: int) -> Place:
        line, column = self.number(offset), offset - self._text.rfind("\n", 0, offset)
        return Place(line, column, line, column + 1)

r"""Reading one category, such as `(S[dcl]\NP)/.NP`, or `(s:dcl\np)/np` as corpora write it."""

import re
from collections.abc import Callable

from edgewise.ccg.categories import (
    ANY_RESTRICTION,
    MAX_ATOMS,
    Atom,
    Category,
    Function,
    Variable,
    size,
)

_SPACE = re.compile(r"\s*")
_MARK = re.compile(r"\s*([.,;:])(?=\s|$|[\[{|])")
NAME = re.compile(r"[^\W\d_](?:(?!_\{)[^\s\\/()\[\]{}|,.;:'\"<>=#])*")
_FEATURES = re.compile(
    r"\[(?!\s*[-+]?\d*[.,]\d+(?:[eE][-+]?\d+)?\s*\])([^\[\]()\\/]*)\]|:(\w+)|_\{([^{}]*)\}"
)
_SLASH = re.compile(r"\s*(/|\\\\?)(_?[*⋆★◇⋄◊·×]|_|[.,]{0,2})")
_MODALITIES = {"*": ".,", "⋆": ".,", "★": ".,", "◇": ".", "⋄": ".", "◊": ".", "·": ""}
"""Steedman and Baldridge's marks on slashes, as the restrictions that mean the same."""
_CLOSING = {"(": ")", "{": "}", "[": "]"}

Resolve = Callable[[Atom, int, int], Category]
"""Says what a name, written from one index to another, stands for."""


class Misread(Exception):
    """What is wrong between two indexes of a line, and perhaps what to put there."""

    def __init__(self, message: str, start: int, end: int, mend: str | None = None) -> None:
        super().__init__(message)
        self.message, self.start, self.end, self.mend = message, start, end, mend


def plain(atom: Atom, start: int, end: int) -> Category:
    return Variable() if atom == Atom("var") else atom


def read_whole(text: str, resolve: Resolve = plain) -> Category:
    category, end = read_category(text, 0, resolve)
    if rest := text[end:].strip():
        raise Misread(f"A slash is missing before “{rest[:20]}”.", end, len(text))
    return category


def read_category(line: str, at: int, resolve: Resolve = plain) -> tuple[Category, int]:
    """The category that starts at `at`, and the index after it. Slashes group to the left."""
    if mark := _MARK.match(line, at):
        return Atom(mark[1]), mark.end()
    first, atoms = at, 0
    waiting: tuple[Category, str, str] | None = None  # A result and its slash.
    opened: list[tuple[int, tuple[Category, str, str] | None]] = []
    while True:
        at = skip_space(line, at)
        if line[at : at + 1] in _CLOSING:
            opened.append((at, waiting))
            at, waiting = at + 1, None
            continue
        category, at = _read_name(line, at, waiting is not None, resolve)
        atoms += size(category)
        if atoms > MAX_ATOMS:
            raise Misread(f"A category may have at most {MAX_ATOMS} primitives.", first, len(line))
        while True:
            if waiting:
                category = Function(waiting[0], waiting[1], category, waiting[2])
            after = skip_space(line, at)
            if not opened or line[after : after + 1] != _CLOSING[line[opened[-1][0]]]:
                break
            at, waiting = after + 1, opened.pop()[1]
        if slash := _SLASH.match(line, at):
            at, waiting = slash.end(), (category, slash[1][0], _restrictions(slash))
        elif opened:
            if NAME.match(line, after) or line.startswith("(", after):
                raise Misread("A slash is missing between these two categories.", at - 1, after + 1)
            bracket = line[opened[-1][0]]
            mend = line[opened[-1][0] : at] + _CLOSING[bracket]
            raise Misread(f"This “{bracket}” is never closed.", opened[-1][0], at, mend)
        elif line.startswith(")", after):
            raise Misread("This “)” closes nothing.", after, after + 1, "")
        else:
            return category, at


def skip_space(line: str, at: int) -> int:
    found = _SPACE.match(line, at)
    return found.end() if found else at


def _restrictions(slash: re.Match[str]) -> str:
    marks = slash[2]
    if marks.endswith("×"):
        message = "A slash cannot allow crossed composition alone. Without ×, it allows both kinds."
        raise Misread(message, *slash.span(2), "")
    if marks[-1:] in _MODALITIES:
        return _MODALITIES[marks[-1]]
    return marks if marks == ANY_RESTRICTION else "".join(sorted({*marks})[::-1])


def _read_name(line: str, at: int, after_slash: bool, resolve: Resolve) -> tuple[Category, int]:
    name = NAME.match(line, at)
    if not name:
        if after_slash:
            slash = max(line.rfind("/", 0, at), line.rfind("\\", 0, at))
            raise Misread("This slash needs a category after it.", slash, slash + 1)
        if line.startswith(("/", "\\"), at):
            raise Misread("This slash needs a category before it.", at, at + 1)
        if at == len(line):
            raise Misread("A category is missing here, such as NP or S\\NP.", at - 1, at)
        raise Misread(f"A category cannot start with “{line[at]}”.", at, at + 1)
    features: set[str] = set()
    end = name.end()
    while found := _FEATURES.match(line, end):
        features.update(filter(None, map(str.strip, found[found.lastindex or 0].split(","))))
        end = found.end()
    if line.startswith("[", end) and not re.match(r"\[[^\[\]()\\/]*\]", line[end : end + 100]):
        raise Misread("These features need a “]”, as in NP[sg].", end, end + 1)
    if any(len(feature.split()) > 1 for feature in features):
        raise Misread("Put commas between features, as in NP[sg,nom].", name.end(), end)
    atom = Atom(name[0], 0 if features == {"X"} else tuple(sorted(features)))
    return resolve(atom, at, end), end

"""Naming a corpus's format from its first lines, so that a reader can refuse it by name."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypeVar

from edgewise.base.diagnostics import Diagnostic
from edgewise.base.formats import is_model

Item = TypeVar("Item")
Taker = Literal["chunk", "supertagger"]

_SAMPLE = 20_000
_LINES = 60

_CHUNK = "The Chunk workspace and edgewise chunk read"
_SUPERTAGGER = "The CCG supertagger, in the Parse workspace or as edgewise supertag, reads"
_CONVERT = "Convert it to Penn brackets for the Treebank workspace, for example with treetools."


class Format(NamedTuple):
    name: str
    advice: str
    taken_by: Taker | None = None

    def refusal(self, wanted: str, file: str | None) -> Diagnostic:
        message = f"This is {self.name}, not {wanted}. {self.advice}"
        return Diagnostic("error", message, file=file)


BRACKETS = Format("a treebank in brackets", "The Treebank and Chunk workspaces read it.")
CCGBANK = Format("a file of CCGbank derivations", f"{_SUPERTAGGER} it.", "supertagger")
SUPERTAGS = Format("text tagged with CCG categories", f"{_SUPERTAGGER} it.", "supertagger")
CONLL_U = Format("a CoNLL-U or CoNLL-X dependency file", f"{_CHUNK} its words and tags.", "chunk")
PARSE_BITS = Format(
    "a CoNLL-2012 file, with trees cut into a column", f"{_CHUNK} its words and tags.", "chunk"
)
COLUMNS = Format("tagged text in CoNLL columns", f"{_CHUNK} it.", "chunk")
TAGGED = Format("tagged text", f"{_CHUNK} it.", "chunk")
PAIRS = Format("a Python value that lists tagged words", f"{_CHUNK} them as owls/NNS hoot/VBP.")
NEGRA = Format("a treebank in NEGRA export format", _CONVERT)
TIGER = Format("a treebank in TIGER XML", _CONVERT)
XML = Format("XML", "If it holds trees, convert them to Penn brackets for the Treebank workspace.")
SINICA = Format("a treebank in Sinica's notation", "NLTK can print its trees in Penn brackets.")
DRAWING = Format("a tree drawn by NLTK's pretty_print", "Paste what print(tree) gives.")
PROLOG = Format("a Prolog term", "Write s(np(owls), vp(hoot)) as (s (np owls) (vp hoot)).")
NOTEBOOK = Format("a Jupyter notebook", "Paste the cell that holds the trees.")
GRAMMAR = Format("a grammar", "The Parse workspace and edgewise parse read it.")
MODEL = Format("a saved model", "The page opens it, and so does edgewise parse.")

_TREE = re.compile(
    r"^[ \t]*+(?:\d+\S? +)?(?:\(\s*+[^\s()]*+\s*+\([^\s()]+[\s(]|\[[^\s\[\]/]+\s*\[[^\s\[\]/]+\s)",
    re.MULTILINE,
)
_COMMENT = re.compile(r"#(?!\d+:)|%|//|-DOCSTART-|={4}")
_TAGGED_WORD = re.compile(r"[^\s<]*[^\s<:/](?:/[^\s/]+|_[^\s_a-z]+)|//\S+")
_CATEGORY = re.compile(r"\(*(?:S|NP?|PP)\b\S*[\\/]\(*(?:S|NP?|PP)\b\S*", re.IGNORECASE)
_DEPENDENCY = re.compile(
    r"\d+(?:[-.]\d+)?(?:\t[^\t]+){5}\t(?:\d+|_)\t|\d+ +\D\S*(?: +\S+){4} +\d+ +\S+ "
)
_SIGNATURES = [
    (CCGBANK, "(<", r"\(<[TL] \S+ \S+ \S"),
    (NEGRA, "#", r"(?m)^#(?:BOS \d|FORMAT \d|BOT [A-Z]+\s*$)"),
    (PAIRS, "[(", r"""\A\s*\[+\(u?(['"]).+?\1, ?u?['"](?!(?s:.*)Tree\()"""),
    (NOTEBOOK, '"cell_type"', r"\A\s*\{"),
    (SINICA, "Head:", r"(?m)^(?:#\S+ )?\w+\(\w+:\S+\)#"),
    (PROLOG, "(", r"\A\s*(?:[A-Z]\w* = )?[a-z]\w*\((?:\d+,\s*)?[a-z]\w*\("),
    (PARSE_BITS, "*)", r"(?m)^\S+\s+\d+\s+\d+\s+\S+\s+\S+\s+\([A-Z(]+\*"),
]


def share(items: Sequence[Item], test: Callable[[Item], object]) -> float:
    """The part of a sample that passes a test. Every guess about a corpus rests on such parts."""
    return sum(bool(test(item)) for item in items) / len(items) if items else 0


def format_of(text: str) -> Format | None:
    """None for anything else, such as prose or a flat tree. The text must be normalized."""
    head = text[:_SAMPLE]
    if is_model(head):
        return MODEL
    for signed, hint, pattern in _SIGNATURES:
        if hint in head and re.search(pattern, head):
            return signed
    lines = [line.strip()[:500] for line in head.split("\n", 10 * _LINES)]
    lines = [line for line in lines if line and not _COMMENT.match(line)][:_LINES]

    def in_most(test: Callable[[str], object]) -> bool:
        return share(lines, test) > 0.5

    if in_most(_DEPENDENCY.match):
        return CONLL_U
    if _TREE.search("\n".join(lines)):
        return BRACKETS
    if not lines or in_most(lambda line: re.match(r"\((?:[^\s/_|,;]|\s.*\)$)", line)):
        return None
    if in_most(lambda line: re.search(r"\S\s*(?:-+>|→|::=|=>)\s*\S", line) and "<" not in line):
        return GRAMMAR
    if found := _tagged(lines):
        return found
    if lines[0].startswith("<?xml") or in_most(lambda line: re.match(r"<[\w/!]", line)):
        tiger = re.search(r"<(?:graph|terminals|edgelabel)\b", text)
        return TIGER if tiger else None if _TREE.search(text) else XML
    if re.search(r"__\|_|_\|__|─[┴┼]─", head) and not re.search(r"\(\S+ \(", head):
        return DRAWING
    return _in_columns(lines)


def _tagged(lines: Sequence[str]) -> Format | None:
    """Its sentences may stand between tags of SGML."""
    inner = [line for line in lines if line[0] != "<"]
    if 4 * len(inner) < len(lines):
        return None
    tokens = [token for line in inner for token in line.split()]
    words = [token for token in tokens if token[0] != "[" and token != "]"]
    if share(words, lambda word: "|" in word[1:-1]) > 0.5:
        return SUPERTAGS if _CATEGORY.search(" ".join(words).replace("|", " ")) else None
    if share(words, _TAGGED_WORD.fullmatch) > 2 / 3:
        return TAGGED
    return None


def _in_columns(lines: Sequence[str]) -> Format | None:
    rows = [line.split() for line in lines]
    ((width, count),) = Counter(map(len, rows)).most_common(1)
    bracketed = sum(bool(re.search(r"[(\[][\w.]+\s", line)) for line in lines)
    if width < 2 or count < max(2, 0.8 * len(rows)) or 4 * bracketed > len(rows):
        return None
    if any(_CATEGORY.fullmatch(field) for row in rows for field in row[1:]):
        return SUPERTAGS
    tags = sum(any(not field.islower() for field in row[1:]) for row in rows)
    return COLUMNS if tags >= 0.8 * len(rows) else None

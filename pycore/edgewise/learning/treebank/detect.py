"""Guessing a file's dialect. Nothing else about reading trees guesses.

Some switches show in the text, and decide how its brackets are found. The others show in the trees.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, takewhile

from edgewise.base.diagnostics import Diagnostic, Place
from edgewise.learning.formats import BRACKETS, COLUMNS, DRAWING, GRAMMAR, PROLOG, Format, share
from edgewise.learning.treebank.dialect import Dialect
from edgewise.learning.treebank.plain import (
    JOINERS,
    PUNCTUATION,
    STARRED,
    TAGGED_WORD,
    is_lemma_node,
    is_markup,
    is_tree,
    split_lemma,
)
from edgewise.learning.treebank.printed import PROMPT
from edgewise.trees.brackets import ROOT_LABELS, Entry, Reading
from edgewise.trees.transforms import EMPTY_TAG, category, is_preterminal, name_of
from edgewise.trees.tree import Tree

_SAMPLE_CHARACTERS = 1_500
_SAMPLE_LEAVES = 40

_OPENS_WITH_TREE = re.compile(r"(?:\s*+#.*+)*+\s*+\((?!['\"])")
_PYTHON = re.compile(
    r"\b\w*Tree(?:\(\s*+u?['\"]|\(\w+, \[|\.fromstring\(|\.parse\()"
    r"|(?:^[ \t]*+|[=:(\[,]\s*+)[ru]?['\"]{1,3}[\s\\]*+\((?: ?\()?[^\W\d][^\s()'\"]*+\s",
    re.MULTILINE,
)
_QUOTED_WORD = re.compile(r"""\s\(?u?(?:'[^'()]+'|"[^"()]+"|<[^\s<>]+/[^\s<>]+>)(?=[\s,)])""")
_BARE_WORD = re.compile(r"\s(?!u['\"])\w")
_CHILDLESS_MARK = re.compile(r"\( ?[^\w\s()]++ ?\)")


def is_python(text: str, found: Format | None) -> bool:
    if found not in (None, BRACKETS, GRAMMAR, DRAWING, COLUMNS, PROLOG):
        return False
    if (">>>" in text or "In [" in text) and re.search(rf"(?m){PROMPT}", text):
        return True
    if "\n... " in text and re.search(r"\n\.\.\. +\(", text):
        return True
    return not _OPENS_WITH_TREE.match(text) and bool(_PYTHON.search(text))


def of_text(text: str) -> Dialect:
    """The labels and the quotes."""
    sample = text[max(text.find("("), 0) :][:_SAMPLE_CHARACTERS]
    opened = len(re.findall(r"\([^\s()'\"]", sample))
    labels = "plain-labels"
    if 2 * len(re.findall(r"\([^\s()]+:\s", sample)) > opened:
        labels = "colons"
    elif 3 * len(re.findall(r"\(\w+(?:\[[\]*]|\[[^\]\s]*=|\[[+-]|##)", sample)) > opened:
        labels = "features"
    sample = re.sub(r"\[.*\]", "", sample) if labels == "features" else sample
    rest, quoted = _QUOTED_WORD.subn("", sample)
    in_quotes = quoted > len(_BARE_WORD.findall(rest))
    return Dialect(labels=labels, quotes="quoted" if in_quotes else "unquoted")


def has_prose(written: Reading, text: str) -> bool:
    """Whether there is text outside the trees, with brackets of its own."""
    if all(found.severity != "warning" for found in written.diagnostics):
        return False
    lines = text.split("\n")
    return not all(is_tree(entry, lines) for entry in written.entries)


def is_only_prose(written: Reading, text: str) -> bool:
    lines = text.split("\n")
    return not any(is_tree(entry, lines) for entry in written.entries)


def of_trees(entries: Sequence[Entry], text: str, dialect: Dialect) -> Dialect:
    """The `dialect` with the remaining switches. The `text` rules most out without a walk."""
    trees = [entry.tree for entry in entries]
    ids = ("(ID" in text or "(METADATA" in text) and any(map(_has_id, trees))
    stars = EMPTY_TAG not in text and _has_empty_elements(trees, text, ids)
    leaves = list(islice(_lowest(trees), _SAMPLE_LEAVES))
    kind = _kind_of_leaves(leaves)
    untagged = _has_untagged_punctuation(leaves, text, kind)
    return dialect._replace(
        leaves=kind,
        markup="ids" if ids or (stars and "(CODE " in text) else "no-ids",
        empties="stars" if stars else "no-stars",
        punctuation="untagged-punctuation" if untagged else "as-written",
    )


def doubts(
    entries: Sequence[Entry], text: str, dialect: Dialect
) -> Iterator[tuple[str, Diagnostic]]:
    """Where another reading is plausible too: the switch, and a note on the first such tree."""

    def note(line: int, message: str) -> Diagnostic:
        return Diagnostic("info", message, Place(line, 1, line, 2), file=entries[0].file)

    if entries and dialect.markup == "no-ids" and (at := text.find("(CODE <")) >= 0:
        message = "What CODE nodes hold is read as words. The notation “ids” leaves them out."
        yield "markup", note(text.count("\n", 0, at) + 1, message)
    if dialect.leaves == "words":
        leaves = list(islice(takewhile(_is_pair, _lowest(entry.tree for entry in entries)), 8))
        if len(leaves) == 8:
            message = (
                f"{leaves[0]} is read as two words. "
                "If the second is a lemma or a gloss, use the notation “lemmas”."
            )
            yield "leaves", note(entries[0].line, message)


def _has_id(tree: Tree) -> bool:
    """ID is also a tag, in trees of programs. An id stands beside the sentence, or counts."""
    if tree.label in ROOT_LABELS:
        return len(tree.children) > 1 and any(map(is_markup, tree.children))
    last = tree.children[-1] if tree.children else ""
    return is_markup(last) and bool(re.search(r"ID (?:\d+_|\S*[,.:]\d)", str(last)))


def _has_empty_elements(trees: Sequence[Tree], text: str, ids: bool) -> bool:
    """Stars alone prove nothing, as people write *sigh*. They must stand where a phrase would."""
    if ids:
        return bool(re.search(r" [0*][^\s()]*\)", text))
    if not re.search(r"\*(?:\w*\*|-\d|\))", text):
        return False
    if re.search(r" \*(?:\d\*|\w+\*-\d+)\)", text):  # No word is written so.
        return True
    nodes = [node for tree in trees for node in tree.subtrees()]
    phrases = {category(node.label) for node in nodes if not is_preterminal(node)}
    phrases |= {"NP", "DP", "VP", "PP"}
    phrases |= {category(node.label) for node in nodes if re.search(r"\w-[A-Z]{3}", node.label)}
    return any(
        node.label.startswith("*T")
        or (
            category(node.label) in phrases
            and any(isinstance(c, str) and STARRED.fullmatch(c) for c in node.children)
            and (len(node.children) == 1 or node.children.count("*") == 0)
        )
        for node in nodes
    )


def _lowest(trees: Iterable[Tree]) -> Iterator[Tree]:
    """The nodes that hold words, other than markup and empty elements."""
    for tree in trees:
        stack = [tree]
        while stack:
            node = stack.pop()
            if node.label in ("CODE", EMPTY_TAG) or is_markup(node):
                continue
            below = [child for child in node.children[::-1] if isinstance(child, Tree)]
            if below and any(map(is_lemma_node, below)):
                yield node
                continue
            stack += below
            if len(below) < len(node.children) and name_of(node.children[0])[:1] not in "0*":
                yield node


def _kind_of_leaves(leaves: Sequence[Tree]) -> str:
    if share(leaves, lambda node: any(map(is_lemma_node, node.children))) > 0.5:
        return "lemma-nodes"
    words = [child for node in leaves for child in node.children if isinstance(child, str)]
    # Punctuation may come without a lemma, and would prove nothing with one.
    worded = [node for node in leaves if not PUNCTUATION.fullmatch(name_of(node.children[0]))]
    if share(worded, _is_pair) > 0.8:
        pairs = [(name_of(node.children[0]), name_of(node.children[-1])) for node in worded]
        if share(pairs, _alike) >= 0.3 and not all(TAGGED_WORD.fullmatch(w) for w, _ in pairs):
            return "lemmas"
    for kind, joiner in JOINERS.items():
        joined = [split_lemma(word, joiner) for word in words if joiner in word[1:-1]]
        if len(joined) > max(1, 0.7 * len(words)) and share(leaves, is_preterminal) > 0.9:
            lettered = [pair for pair in joined if not PUNCTUATION.fullmatch(pair[0])]
            if share(lettered, lambda pair: _alike(pair) and not pair[1].isupper()) >= 0.3:
                return kind
    tagged = share(words, lambda word: "/" in word and TAGGED_WORD.fullmatch(word)) > 0.8
    return "tagged-words" if tagged else "words"


def _is_pair(node: Tree) -> bool:
    return len(node.children) == 2 and all(isinstance(child, str) for child in node.children)


def _alike(pair: tuple[str, str]) -> bool:
    """Whether the second could be the lemma of the first."""
    word, lemma = pair[0].lower(), pair[1].lower()
    stem = min(3, len(word), max(2, len(lemma)))
    return word == lemma or (stem > 1 and word[:stem] == lemma[:stem])


def _has_untagged_punctuation(leaves: Sequence[Tree], text: str, kind: str) -> bool:
    """Either (.) occurs, or punctuation stands bare although every other word has a tag."""
    if _CHILDLESS_MARK.search(text):
        return True
    bare = [c for node in leaves if len(node.children) > 1 for c in node.children]
    words = [child for child in bare if isinstance(child, str)]
    return kind == "words" and bool(words) and all(map(PUNCTUATION.fullmatch, words))

"""The public functions that a course's notebook needs beside `parse`. docs/python.md has them."""

import re
import warnings
from collections.abc import Iterable
from os import PathLike
from typing import IO, Literal

from edgewise.base.decoding import decode
from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.disk import read_text, texts_in
from edgewise.base.limits import CORPUS_BYTES, over_limit
from edgewise.base.links import LOCAL_SITE, link_to
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.nltk_forms import as_grammar
from edgewise.learning.pcfg.recipe import Recipe, transform_of
from edgewise.learning.saved import model as saved
from edgewise.learning.scoring.evaluation import judged
from edgewise.learning.scoring.parameters import STANDARD, read_parameters
from edgewise.learning.scoring.summary import Summary, summarize
from edgewise.learning.treebank.corpus import Treebank
from edgewise.parsers.result import Result
from edgewise.trees.nltk_forms import from_nltk, is_nltk_tree
from edgewise.trees.transforms import clean
from edgewise.trees.tree import Tree


def read_trees(source: str | PathLike[str] | IO[str] | IO[bytes], notation: str = "") -> list[Tree]:
    """The trees of a text, an open file, or a file or folder given as a `Path`, as written.

    A broken tree is skipped with a warning. Another says how a corpus with conventions of its own
    was read, until `notation` pins that. Raises InputError if there is no sound tree.
    """
    notes: list[Diagnostic] = []
    if isinstance(source, PathLike):
        files = texts_in(source, lambda path: read_text(path, CORPUS_BYTES), notes)
        treebank = Treebank(files, notation=notation)
    elif not isinstance(source, str):
        treebank = Treebank([_opened(source)], notation=notation)
    elif re.fullmatch(r"[^()\[\]\n]+", source):
        raise InputError(f"There is no tree in this text. For a file, give Path({source!r:.200}).")
    else:
        treebank = Treebank([("The text", source)], notation=notation)
    notes += treebank.diagnostics
    if not treebank.entries:
        raise InputError([*notes, Diagnostic("error", "No tree could be read.")])
    if treebank.read_as.keywords and not notation:
        notes.append(treebank.read_as.note(option="notation="))
    for found in notes:
        warnings.warn(str(found), stacklevel=2)
    return treebank.written


def train(
    trees: Iterable[Tree],
    model: Literal["pcfg", "collins"] = "pcfg",
    *,
    vertical: int | None = None,
    horizontal: int | None = None,
    binarize: Literal["left", "right"] | None = None,
    collapse_unary: bool = False,
    preset: Literal["klein-manning"] | None = None,
    keep_function_tags: bool = False,
    keep_empty_elements: bool = False,
    head_rules: str | None = None,
) -> saved.Model:
    """What `edgewise train` makes with the flags of these names. `head_rules` is their text."""
    transform = transform_of(preset, collapse_unary, binarize, vertical, horizontal)
    recipe = Recipe(transform, not keep_function_tags, not keep_empty_elements)
    worded = [tree for tree in map(_tree, _listed(trees)) if clean(tree)]
    return saved.train(model, worded, recipe, head_rules)


def score(
    gold: Tree | Iterable[Tree],
    guesses: Tree | Result | Iterable[Tree | Result | None] | None,
    params: str = "",
) -> Summary:
    """PARSEVAL's figures, as `edgewise evaluate` counts them. A guess of None has no parse.

    A `Result` stands for its best tree. `params` is the text of an EVALB parameter file.
    """
    parameters = read_parameters(params) if params else STANDARD
    wanted = _listed(gold)
    offered = [guess.best if isinstance(guess, Result) else guess for guess in _listed(guesses)]
    if len(wanted) != len(offered):
        raise InputError(
            f"There are {len(wanted):,} gold trees, but {len(offered):,} guesses. "
            "Give None for a sentence with no parse."
        )
    rows = []
    for number, (one, other) in enumerate(zip(wanted, offered, strict=True), 1):
        found = judged(_tree(one), None if other is None else _tree(other), parameters).comparison
        if found.counts.status == "error":
            warnings.warn(f"Sentence {number} is not scored. {found.problem}", stacklevel=2)
        rows.append(found.counts)
    return summarize(rows)


def link(
    grammar: Grammar | str,
    sentence: str | Iterable[str] | None = None,
    *,
    base: str = LOCAL_SITE,
    **keys: str | float | None,
) -> str:
    """A link that opens a grammar in the playground at `base`. `keys` are those of links."""
    work: dict[str, object] = {
        "grammar": grammar if isinstance(grammar, str) else as_grammar(grammar)
    }
    if sentence is not None:
        work["sentence"] = sentence if isinstance(sentence, str) else " ".join(sentence)
    for key, value in keys.items():
        if value is not None:
            work[key.replace("_", "-")] = int(value) if isinstance(value, bool) else value
    return link_to(work, base)


def _opened(file: IO[str] | IO[bytes]) -> tuple[str, str]:
    """Its name and text."""
    if not hasattr(file, "read"):
        kind = type(file).__name__
        raise InputError(f"Trees are read from a text, a Path or an open file, not a {kind}.")
    name = str(getattr(file, "name", "The file"))
    try:
        data = file.read(CORPUS_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{name} cannot be read: {error}. Give its Path instead.") from None
    if len(data) > CORPUS_BYTES:
        raise InputError(over_limit(name, None, CORPUS_BYTES))
    return name, data.removeprefix("\ufeff") if isinstance(data, str) else decode(data).text


def _listed(trees: object) -> list[object]:
    if not isinstance(trees, Iterable) or isinstance(trees, Tree | str) or is_nltk_tree(trees):
        return [trees]
    return list(trees)


def _tree(value: object) -> Tree:
    if is_nltk_tree(value):
        return from_nltk(value)
    if not isinstance(value, Tree):
        kind = type(value).__name__
        raise InputError(f"Expected a tree, not a {kind}. `read_trees` reads texts and files.")
    return value

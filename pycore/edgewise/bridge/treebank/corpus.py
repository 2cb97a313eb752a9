"""The loaded treebank. Other bridge modules get theirs from here, so it is read only once."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, TypedDict

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.progress import with_progress
from edgewise.base.switches import ReadAs
from edgewise.bridge.methods import method
from edgewise.learning.formats import Taker
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.treebank.corpus import File, Treebank
from edgewise.learning.treebank.suitability import split_warnings
from edgewise.trees.reshaping import Transform
from edgewise.trees.transforms import spoken_words
from edgewise.wire import CorpusData


class StrippingData(TypedDict):
    function_tags: bool
    empty_elements: bool


class RecipeData(TypedDict):
    strip: StrippingData
    collapse: bool
    binarize: Literal["left", "right"] | None
    vertical: int
    horizontal: int | None
    splits: bool


class TreebankOverview(TypedDict):
    trees: int
    words: int
    trees_by_file: list[int]
    taken_by_file: list[Taker | None]
    """What else reads each file that is in another format."""
    read_as: ReadAs
    diagnostics: Sequence[Diagnostic]


class SplitsReport(TypedDict):
    diagnostics: Sequence[Diagnostic]


_latest = [Treebank(())]


@lru_cache(maxsize=1)
def _read(files: tuple[File, ...], notation: str) -> Treebank:
    """Typing a tree beside a large file must not read that file again at every key."""
    _latest[0] = Treebank(files, _latest[0], notation)
    return _latest[0]


def load(corpus: CorpusData) -> Treebank:
    """The same object for as long as the files are unchanged."""
    files = tuple((file["name"], file["text"]) for file in corpus["files"])
    return _read(files, corpus.get("notation", ""))


def load_trees(corpus: CorpusData) -> Treebank:
    """Like `load`, but raises InputError if there is no tree."""
    treebank = load(corpus)
    if not treebank.entries:
        raise InputError("The treebank has no sound tree yet. Its pane says what is wrong.")
    return treebank


def recipe_of(data: RecipeData) -> Recipe:
    transform = Transform(
        data["collapse"], data["binarize"], data["vertical"], data["horizontal"], data["splits"]
    )
    return Recipe(transform, data["strip"]["function_tags"], data["strip"]["empty_elements"])


def recipe_data(recipe: Recipe) -> RecipeData:
    transform = recipe.transform
    return {
        "strip": {
            "function_tags": recipe.strip_function_tags,
            "empty_elements": recipe.strip_empty_elements,
        },
        "collapse": transform.collapse,
        "binarize": transform.binarize,
        "vertical": transform.vertical,
        "horizontal": transform.horizontal,
        "splits": transform.splits,
    }


@method
def overview(corpus: CorpusData) -> TreebankOverview:
    treebank = load(corpus)
    by_file = Counter(entry.file for entry in treebank.entries)
    refused = [treebank.refused_as((file["name"], file["text"])) for file in corpus["files"]]
    written = with_progress("Counting words", treebank.written, every=1)
    return {
        "trees": len(treebank.entries),
        "words": sum(len(spoken_words(tree)) for tree in written),
        "trees_by_file": [by_file[file["name"]] for file in corpus["files"]],
        "taken_by_file": [found.taken_by if found else None for found in refused],
        "read_as": treebank.read_as,
        "diagnostics": treebank.diagnostics,
    }


@method
def splits(corpus: CorpusData) -> SplitsReport:
    """Whether Klein and Manning's splits know these trees' labels."""
    return {"diagnostics": split_warnings(load(corpus).written)}

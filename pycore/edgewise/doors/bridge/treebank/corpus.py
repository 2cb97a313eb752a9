"""The loaded treebank. Other bridge modules get theirs from here, so it is read only once."""

from functools import lru_cache
from typing import TypedDict

from edgewise.learning.treebank.corpus import Treebank


class FileData(TypedDict):
    name: str
    text: str


class CorpusData(TypedDict):
    files: list[FileData]


@lru_cache(maxsize=2)
def _read(files: tuple[tuple[str, str], ...]) -> Treebank:
    return Treebank(files)


def load(corpus: CorpusData) -> Treebank:
    """The same object for as long as the files are unchanged."""
    return _read(tuple((file["name"], file["text"]) for file in corpus["files"]))

"""The public `Model`."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from os import PathLike, fspath

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.disk import in_file, read_text, write_text
from edgewise.base.limits import MODEL_BYTES
from edgewise.forests.treelist import TreeList
from edgewise.grammars.shapes import UNKNOWN
from edgewise.grammars.tokenizing import tokenize
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.saved import files
from edgewise.parsers.result import Result
from edgewise.trees.tree import Tree

_EMPTY = "The sentence has no words."
_HYPHENATED = re.compile(r"-\w[\w-]*|\w[\w-]*-")


class Model(ABC):
    """A trained parser. It tags the words itself, and gives trees in the treebank's own labels."""

    kind: str
    title: str

    @staticmethod
    def from_text(text: str) -> Model:
        """Raises InputError for a damaged file, or one of a later version."""
        from edgewise.learning.saved.collins import CollinsModel
        from edgewise.learning.saved.pcfg import PcfgModel

        kind, data = files.read(text)
        files.setting({"kind": kind}, "kind", PcfgModel.kind, CollinsModel.kind)
        return PcfgModel.from_data(data) if kind == PcfgModel.kind else CollinsModel.from_data(data)

    @staticmethod
    def load(path: str | PathLike[str]) -> Model:
        text = read_text(path, MODEL_BYTES)
        with in_file(fspath(path)):
            return Model.from_text(text)

    def text(self) -> str:
        """The same for the same trees and settings, wherever it was trained."""
        return files.write(self.kind, self._data())

    def save(self, path: str | PathLike[str]) -> None:
        write_text(path, self.text())

    def parse(self, sentence: str | Iterable[str]) -> Result:
        """Tokens are taken exactly. A string is split, and its first word keeps its capital."""
        if not isinstance(sentence, str):
            tokens = tuple(sentence)
            return self._parse(tokens, tokens) if tokens else no_parse(tokens, _EMPTY)
        # In a treebank, a hyphen at either end is part of the word, as in "pre- and post-war".
        whole = {word for word in sentence.split() if _HYPHENATED.fullmatch(word)}
        tokens, notes = tokenize(sentence, self.vocabulary | whole if whole else self.vocabulary)
        if not tokens:
            return no_parse(tokens, _EMPTY)
        first = sentence.lstrip()[: len(tokens[0])]
        typed = (first, *tokens[1:]) if first.lower() == tokens[0].lower() else tokens
        result = self._parse(tokens, typed)
        if list(typed) == sentence.split():
            return result
        return replace(result, diagnostics=(*notes, *result.diagnostics))

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """With `<unk>`, which tells the tokenizer that any word will do."""
        return self.words | {UNKNOWN}

    def __repr__(self) -> str:
        return f"<Model: {self.title}, trained on {self.trees:,} tree{'s' * (self.trees != 1)}>"

    @property
    @abstractmethod
    def trees(self) -> int:
        """How many it was trained on."""

    @property
    @abstractmethod
    def rules(self) -> int:
        """How many different ones those trees had."""

    @property
    @abstractmethod
    def words(self) -> frozenset[str]:
        """Those that it has seen."""

    @abstractmethod
    def unknown(self, tokens: Sequence[str]) -> list[int]:
        """The places of the words of a typed sentence that it has never seen."""

    @abstractmethod
    def _data(self) -> files.Data: ...

    @abstractmethod
    def _parse(self, tokens: Sequence[str], typed: Sequence[str]) -> Result:
        """The trees of `tokens`, over the words `typed`."""


def no_parse(tokens: Sequence[str], reason: str) -> Result:
    return Result(tokens, TreeList((), True), False, diagnostics=[Diagnostic("warning", reason)])


def train(kind: str, trees: Sequence[Tree], recipe: Recipe, head_rules: str | None = None) -> Model:
    """Learn from trees as they were written."""
    from edgewise.learning.saved.collins import CollinsModel
    from edgewise.learning.saved.pcfg import PcfgModel

    if kind == PcfgModel.kind:
        if head_rules is not None:
            raise InputError("Head rules apply only to the model collins.")
        return PcfgModel.from_trees(trees, recipe)
    if kind != CollinsModel.kind:
        raise InputError(f"There is no model {kind!r}. Use pcfg or collins.")
    if recipe != Recipe():
        raise InputError("Tree transforms apply only to the model pcfg.")
    return CollinsModel.from_trees(trees, head_rules)

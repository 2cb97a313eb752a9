"""A treebank PCFG as a saved model. Its word shapes are its tagger."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from edgewise.base.diagnostics import Diagnostic
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Sides, Symbol, Word
from edgewise.learning.pcfg.induction import Induction, Pcfg
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.saved.files import Data, damaged, setting, table
from edgewise.learning.saved.model import Model, no_parse
from edgewise.parsers import registry
from edgewise.parsers.result import Result
from edgewise.trees.reshaping import HIGHEST_ORDER, Transform
from edgewise.trees.transforms import ROOT, with_words
from edgewise.trees.tree import Tree

_MOST_REPEATS = 200
"""Endlessly many derivations can restore to one tree, so the search for another must stop."""

_PLAIN = "The model's own rules give this sentence no parse, so its plain grammar was used."
_PIECES = "The model's rules give this sentence no parse. These are its likeliest pieces."


class PcfgModel(Model):
    """It backs off as `BackOffParser` does: to the plain grammar, and then to fallback rules."""

    kind = "pcfg"
    title = "PCFG"

    def __init__(self, own: Pcfg, plain: Mapping[Sides, int] | None) -> None:
        """`plain` counts the rules of the same trees without transforms, if `own` has any."""
        self.own = own
        self._plain_counts = plain

    @staticmethod
    def from_trees(trees: Sequence[Tree], recipe: Recipe) -> PcfgModel:
        plain = None if recipe == Recipe() else Induction(trees, shapes=False).seen
        return PcfgModel(Induction(trees, recipe), plain)

    @staticmethod
    def from_data(data: Data) -> PcfgModel:
        orders = range(1, HIGHEST_ORDER + 1)
        transform = Transform(
            setting(data, "collapse", False, True),
            setting(data, "binarize", None, "left", "right"),
            setting(data, "vertical", *orders),
            setting(data, "horizontal", None, 0, *orders),
            setting(data, "splits", False, True),
        )
        recipe = Recipe(
            transform,
            setting(data, "strip_function_tags", False, True),
            setting(data, "strip_empty_elements", False, True),
        )
        plain = None if recipe == Recipe() else _counts(data, "plain_rules")
        return PcfgModel(Pcfg(_counts(data, "rules"), recipe), plain)

    def _data(self) -> Data:
        settings = asdict(self.own.recipe)
        # A horizontal order implies a side. It is written out, so that one model has one file.
        transform = settings.pop("transform") | {"binarize": self.own.recipe.transform.side}
        data = {**transform, **settings, "rules": _rows(self.own.seen)}
        return data | ({"plain_rules": _rows(self._plain_counts)} if self._plain_counts else {})

    @property
    def trees(self) -> int:
        """Each use of ROOT that is not inside another."""
        seen = self._plain_counts or self.own.seen
        return sum(times * ((lhs == ROOT) - rhs.count(ROOT)) for (lhs, rhs), times in seen.items())

    @property
    def rules(self) -> int:
        return len(self.own.seen)

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(s.text for _, rhs in self.own.seen for s in rhs if isinstance(s, Word))

    def unknown(self, tokens: Sequence[str]) -> list[int]:
        spellings = ({word, word.lower()} if at == 0 else {word} for at, word in enumerate(tokens))
        return [at for at, either in enumerate(spellings) if self.words.isdisjoint(either)]

    @cached_property
    def _grammar(self) -> Grammar:
        return self.own.grammar()

    @cached_property
    def _last_resort(self) -> tuple[Pcfg, Grammar]:
        plain = Pcfg(self._plain_counts, Recipe()) if self._plain_counts else self.own
        return plain, plain.grammar(fallback=True)

    def _parse(self, tokens: Sequence[str], typed: Sequence[str]) -> Result:
        found = registry.run("auto", self._grammar, tokens)
        if found.best:
            return _Restored(typed, found.parses, False, pcfg=self.own)
        plain, grammar = self._last_resort
        found = registry.run("auto", grammar, tokens)
        if not found.best:
            return no_parse(typed, "The model's rules give this sentence no parse.")
        warning = Diagnostic("warning", _PIECES if plain.is_fallback(found.best) else _PLAIN)
        return _Restored(typed, found.parses, False, diagnostics=[warning], pcfg=plain)


@dataclass(frozen=True, repr=False, kw_only=True)
class _Restored(Result):
    """Each tree comes once, with the probability of its likeliest derivation."""

    pcfg: Pcfg

    def trees(self) -> Iterator[Tree]:
        given: set[Tree] = set()
        repeats = 0
        for derivation in self.parses.trees():
            tree = self.pcfg.restore(with_words(derivation, self.tokens))
            repeats = repeats + 1 if tree in given else 0
            if repeats > _MOST_REPEATS:
                return
            if not repeats:
                given.add(tree)
                yield tree


def _rows(seen: Mapping[Sides, int]) -> list[list[object]]:
    return [
        [times, lhs, *([s.text] if isinstance(s, Word) else s for s in rhs)]
        for (lhs, rhs), times in seen.items()
    ]


def _counts(data: Data, name: str) -> dict[Sides, int]:
    seen = table(data, name, _sides)
    defined = {lhs for lhs, _ in seen}
    for label in ROOT, *(symbol for _, rhs in seen for symbol in rhs):
        if isinstance(label, str) and label not in defined:
            raise damaged(f"{label:.60} has no rule in “{name}”")
    return seen


def _sides(row: list[Any]) -> Sides | None:
    symbols: list[Symbol] = []
    for part in row:
        match part:
            case str(label):
                symbols.append(label)
            case [str(word)]:
                symbols.append(Word(word))
            case _:
                return None
    return (symbols[0], tuple(symbols[1:])) if symbols and isinstance(symbols[0], str) else None

"""Collins's Model 1 as a saved model. Its words' tags and shapes are its tagger."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

from edgewise.forests.treelist import TreeList
from edgewise.learning.collins.counting import Constituent, Counts, LexicalizedRule, count
from edgewise.learning.collins.head_rules import HeadRules
from edgewise.learning.collins.parser import CollinsParser, check_length
from edgewise.learning.saved.files import Data, damaged, setting, table
from edgewise.learning.saved.model import Model, no_parse
from edgewise.parsers.result import Result
from edgewise.trees.transforms import clean, with_words
from edgewise.trees.tree import Tree


class CollinsModel(Model):
    kind = "collins"
    title = "Collins's Model 1"

    def __init__(self, counts: Counts) -> None:
        self._counts = counts

    @staticmethod
    def from_trees(trees: Sequence[Tree], head_rules: str | None) -> CollinsModel:
        heads = None if head_rules is None else HeadRules(head_rules)
        return CollinsModel(count((clean(tree) or tree for tree in trees), heads))

    @staticmethod
    def from_data(data: Data) -> CollinsModel:
        words = table(data, "words", _tagged_word)
        tags = {tag for _, tag in words}
        roots = table(data, "roots", partial(_constituent, tags))
        rules = table(data, "rules", partial(_rule, tags))
        if not roots:
            raise damaged("it has no “roots”")
        phrases = {rule.parent for rule in rules}
        for label, tag, _, _ in *roots, *(child for rule in rules for child in rule.children):
            if label != tag and label not in phrases:
                raise damaged(f"{label:.60} has no rule in “rules”")
        return CollinsModel(Counts(words, roots, rules, setting(data, "refined", False, True)))

    def _data(self) -> Data:
        words, roots, rules, refined = self._counts
        return {
            "refined": refined,
            "words": [[times, *pair] for pair, times in words.items()],
            "roots": [[times, *_row(root)] for root, times in roots.items()],
            "rules": [
                [times, parent, at, *map(_row, children)]
                for (parent, at, children), times in rules.items()
            ],
        }

    @property
    def trees(self) -> int:
        return sum(self._counts.roots.values())

    @property
    def rules(self) -> int:
        return len(self._counts.rules)

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(word for word, _ in self._counts.words)

    def unknown(self, tokens: Sequence[str]) -> list[int]:
        seen = set(map(str.lower, self.words))
        return [at for at, word in enumerate(tokens) if word.lower() not in seen]

    @cached_property
    def _parser(self) -> CollinsParser:
        return CollinsParser(self._counts)

    def _parse(self, tokens: Sequence[str], typed: Sequence[str]) -> Result:
        check_length(tokens)
        if tree := self._parser.best(tokens):
            return Result(typed, TreeList([with_words(tree, typed)], True), False)
        return no_parse(typed, "Model 1 found no tree for this sentence.")


def _row(node: Constituent) -> list[object]:
    return [*node[:3], int(node.has_verb)]


def _tagged_word(row: list[Any]) -> tuple[str, str] | None:
    match row:
        case [str(word), str(tag)]:
            return word, tag
    return None


def _constituent(tags: set[str], row: object) -> Constituent | None:
    match row:
        case [str(label), str(tag), str(word), 0 | 1 as verb] if tag in tags:
            return Constituent(label, tag, word, bool(verb))
    return None


def _rule(tags: set[str], row: list[Any]) -> LexicalizedRule | None:
    match row:
        case [str(parent), int(at), *rest] if 0 <= at < len(rest):
            children = tuple(filter(None, [_constituent(tags, part) for part in rest]))
            if len(children) == len(rest):
                return LexicalizedRule(parent, at, children)
    return None

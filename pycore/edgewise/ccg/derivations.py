"""From a filled table to derivations, by way of the packed forest that every parser ends in."""

from collections.abc import Iterable, Iterator, Sequence

from edgewise.ccg.categories import Category, show
from edgewise.ccg.rules import LEXICON, Rule
from edgewise.ccg.table import Item, Table, Way
from edgewise.forests.forest import Forest
from edgewise.forests.graph import Derivation, Node
from edgewise.grammars.rules import Word
from edgewise.trees.tree import Tree

_BRACES = str.maketrans("()", "{}")
_ROOT = "root"


class Step(Tree):
    r"""A derivation: a tree that also knows its rule.

    Its label has braces for parentheses, `{S\NP}/NP`, so that the tree's own brackets stay plain.
    A lexicon reads either.
    """

    __slots__ = ("category", "rule")

    def __init__(self, category: Category, rule: Rule, children: Iterable[Tree | str]) -> None:
        super().__init__(show(category).translate(_BRACES), children)
        self.category = category
        self.rule = rule


class Derivations:
    """The derivations in a table. In the forest, a constituent is an item with one of its rules."""

    def __init__(self, table: Table, goals: Sequence[Item] | None = None) -> None:
        self._tokens = tokens = table.task.tokens
        self._goals = table.goals() if goals is None else goals
        if table.best_only and self._goals:
            self._goals = [max(self._goals, key=lambda item: item.score)]
        self._labels: dict[tuple[Item, Rule], str] = {}
        self._steps: list[tuple[Item, Rule]] = []
        root = (_ROOT, self._goals[0].start, self._goals[0].end) if self._goals else None
        self.forest = Forest(tokens, root, self._expand, weighted=table.task.weighted)

    def count(self) -> int | float:
        return self.forest.count()

    def total_logprob(self) -> float | None:
        return self.forest.total_logprob()

    def trees(self) -> Iterator[Step]:
        return map(self._from_forest, self.forest.trees())

    def tree_at(self, index: int) -> Step:
        return self._from_forest(self.forest.tree_at(index))

    def _from_forest(self, tree: Tree) -> Step:
        [top] = tree.children
        assert isinstance(top, Tree)
        derivation = top.fold(lambda word: word, self._step)
        assert isinstance(derivation, Step)
        derivation.logprob = tree.logprob
        return derivation

    def _step(self, tree: Tree, children: list[Tree | str]) -> Tree | str:
        item, rule = self._steps[int(tree.label)]
        return Step(item.sign.category, rule, children)

    def _expand(self, node: Node) -> Sequence[Derivation]:
        symbol, start, end = node
        if symbol == _ROOT:
            return [Derivation(0.0, ((goal, start, end),)) for goal in self._goals]
        if isinstance(symbol, str):
            item, rule = self._steps[int(symbol)]
            return [self._derivation(item, way) for way in item.ways if way.rule == rule]
        if not isinstance(symbol, Item):
            return []
        if symbol.sign.conjunct:  # No constituent, so a coordination has three children.
            return [self._derivation(symbol, way) for way in symbol.ways]
        rules = dict.fromkeys(way.rule for way in symbol.ways)
        return [Derivation(0.0, ((self._label(symbol, rule), start, end),)) for rule in rules]

    def _label(self, item: Item, rule: Rule) -> str:
        if (item, rule) not in self._labels:
            self._labels[item, rule] = str(len(self._steps))
            self._steps.append((item, rule))
        return self._labels[item, rule]

    def _derivation(self, item: Item, way: Way) -> Derivation:
        if way.rule is LEXICON:
            word = Word(self._tokens[item.start])
            return Derivation(way.logweight, ((word, item.start, item.end),))
        return Derivation(0.0, tuple((child, child.start, child.end) for child in way.children))


def first_derivation(table: Table, item: Item) -> Step:
    """The likeliest or simplest derivation of any item, goal or not."""
    return next(Derivations(table, [item]).trees())

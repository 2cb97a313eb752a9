"""Inside and outside scores and posteriors, one term at a time.

    inside(A, i, j)   = Σ  w × inside(X1) × … × inside(Xn)    over A → X1 … Xn [w] and its cuts
    outside(Xm)      += w × outside(A, i, j) × the inside of each other part
    posterior(A, i, j) = inside × outside / inside(start symbol, whole sentence)

The scores come from the forest, which solves cycles exactly. The steps spell out the sums that
they satisfy. Without weights every rule weighs 1, so inside scores count trees.
"""

import math
from collections.abc import Iterator, Sequence

from edgewise.base.diagnostics import InputError
from edgewise.base.equations import log_sum
from edgewise.forests.forest import Forest
from edgewise.forests.graph import Derivation, Node
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.parsers.tables.readout import back_pointers, forest_of
from edgewise.parsers.tables.table import Item, Order, Step, spans
from edgewise.parsers.tables.viterbi import Viterbi

TERM_LIMIT = 1_000_000
"""Every term is kept in memory, so there is a limit to their number."""

Constituent = tuple[str, int, int]


class Sums:
    def __init__(self, grammar: Grammar, tokens: Sequence[str], order: Order = "width") -> None:
        def watch(_: Step) -> None:
            if viterbi.table.steps > TERM_LIMIT:
                raise InputError(
                    f"The inside table has over {TERM_LIMIT:,} terms. Use a shorter sentence."
                )

        viterbi = Viterbi(grammar, tokens, watch)
        table = viterbi.fill()
        self._helpers = viterbi.short.helpers
        self._spans = list(spans(len(tokens), order, 0 if viterbi.rules.empty else 1))
        self._parses = forest_of(grammar, tokens, table)

        # The table also holds constituents that are in no parse, so give them all one root.
        entries = [(name, *span) for span, cell in table.cells.items() for name in cell]
        root, expand = (None, 0, len(tokens)), back_pointers(grammar, tokens, table)
        everything = [Derivation(0.0, (entry,)) for entry in entries]
        self._all = Forest(
            tokens, root, lambda n: everything if n == root else expand(n), weighted=True
        )
        self._cells: dict[tuple[int, int], list[Constituent]] = {}
        """In each cell, parts come before what is built from them."""
        for name, start, end in self._all.nodes():
            if isinstance(name, str) and name not in self._helpers:
                self._cells.setdefault((start, end), []).append((name, start, end))

    @property
    def logtotal(self) -> float:
        return self._all.inside()[self._parses.root] if self._parses.root else -math.inf

    def inside(self) -> Iterator[Step]:
        for start, end in self._spans:
            if (start, end) not in self._cells:
                yield Step("empty", start, end)
            for node in self._cells.get((start, end), ()):
                held: float | None = None
                for rule, parts in self._terms(node):
                    step = _term(node, rule, tuple(map(self._item, parts)), held)
                    held = step.logheld
                    yield step

    def outside(self) -> Iterator[Step]:
        """From the top down, each constituent hands a term to each of its parts."""
        root, outside = self._parses.root, self._parses.outside()
        if root is None:
            return
        held: dict[Node, float] = {root: 0.0}
        yield Step("insert", root[1], root[2], str(root[0]))
        for span in reversed(self._spans):
            for parent in reversed(self._cells.get(span, ())):
                for rule, parts in self._terms(parent) if parent in outside else ():
                    above = Item(*parent, outside[parent])
                    items = [self._item(part) for part in parts]
                    for index, part in enumerate(parts):
                        if isinstance(part[0], str):
                            sources = above, *items[:index], *items[index + 1 :]
                            step = _term(part, rule, sources, held.get(part))
                            held[part] = step.logheld
                            yield step

    def posteriors(self) -> Iterator[Step]:
        """The sources of a step are its own inside and outside scores, in that order."""
        if self.logtotal == math.inf:
            raise InputError(
                "The sum over all parses is infinite, so no constituent has a share of it. "
                "Give the rules of each cycle weights that multiply to less than 1."
            )
        inside, outside = self._all.inside(), self._parses.outside()
        for span in self._spans if self._parses.root else ():
            for node in self._cells.get(span, ()):
                sources = Item(*node, inside[node]), Item(*node, outside.get(node, -math.inf))
                log = inside[node] + outside[node] - self.logtotal if node in outside else -math.inf
                yield Step("insert", *span, node[0], None, sources, log, log)

    def _item(self, node: Node) -> Item:
        symbol, start, end = node
        assert isinstance(symbol, str | Word)
        return Item(symbol, start, end, self._all.inside()[node])

    def _terms(self, node: Node) -> Iterator[tuple[Rule, tuple[Node, ...]]]:
        """Each rule that builds `node`, with each way to cut the span among its parts."""
        for _, children, rule in self._all.derivations(node):
            assert rule is not None
            stack: list[tuple[tuple[Node, ...], tuple[Node, ...]]] = [(children, ())]
            while stack:
                todo, done = stack.pop()
                if not todo:
                    yield rule, done
                elif todo[-1][0] in self._helpers:
                    ways = reversed(self._all.derivations(todo[-1]))
                    stack += [(todo[:-1] + way.children, done) for way in ways]
                else:
                    stack.append((todo[:-1], (todo[-1], *done)))


def _term(node: Node, rule: Rule, sources: tuple[Item, ...], held: float | None) -> Step:
    category, start, end = node
    log = rule.logweight + sum(source.logvalue for source in sources)
    if held is None:
        return Step("insert", start, end, str(category), rule, sources, log, log)
    return Step("add", start, end, str(category), rule, sources, log, log_sum([held, log]))

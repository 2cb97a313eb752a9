"""The Viterbi algorithm: for each span and category, the one likeliest constituent.

    A → X1 … Xn [w]    X1 in (i, k1) with p1    …    Xn in (kn-1, j) with pn
    ────────────────────────────────────────────────────────────────────────
             A in (i, j) with w × p1 × … × pn, if that beats the A there

Trying every way to cut a span in n parts takes time exponential in n. So long rules are shortened,
and the table also keeps the best way to build each beginning of a rule. The observer sees none of
that: it sees the user's rule, once for each place where its last part can begin.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from edgewise.base.chains import Chained
from edgewise.base.diagnostics import Diagnostic
from edgewise.base.progress import checkpoint
from edgewise.forests.building import Builder
from edgewise.forests.graph import Derivation, Node
from edgewise.forests.treelist import TreeList
from edgewise.grammars.cnf import shorten
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol
from edgewise.parsers.result import Result
from edgewise.parsers.tables.index import RuleIndex, joining
from edgewise.parsers.tables.table import Fate, Item, Observer, Order, Step, Table, spans
from edgewise.trees.tree import Tree

TIE = 1e-11
"""Logs that differ by less than this differ only by rounding."""


@dataclass(slots=True, eq=False)
class Entry(Chained):
    """A constituent or a word. It never changes, so its back-pointers never form a cycle."""

    symbol: Symbol
    start: int
    end: int
    logprob: float = 0.0
    size: int = 0
    """The number of constituents in its tree. Of two equally likely trees, the smaller wins."""
    logweight: float = 0.0
    children: tuple[Entry, ...] = ()
    LINKS = ("children",)

    @property
    def node(self) -> Node:
        return self.symbol, self.start, self.end


class Viterbi:
    def __init__(self, grammar: Grammar, tokens: Sequence[str], observe: Observer | None = None):
        self.short = grammar.derived(shorten)
        self.rules = self.short.grammar.derived(RuleIndex)
        self.words = grammar.words_for(tokens)
        self.grammar = grammar
        self.tokens = tokens
        self.observe = observe
        self.table: Table[Entry] = Table(len(tokens))
        self.growing: dict[str, None] = {}
        """Categories found on a cycle whose weight is above 1. They have no likeliest tree."""

    def fill(self, order: Order = "width") -> Table[Entry]:
        for start, end in spans(len(self.words), order, 0 if self.rules.empty else 1):
            cell: dict[str, Entry] = {}
            steps = self.table.steps
            for rule, children in self._from_smaller_cells(start, end):
                self._offer(cell, start, end, rule, children)
            self._close(cell, start, end)
            self.table.store(start, end, cell)
            if self.table.steps == steps:
                self.table.steps += 1
                if self.observe:
                    self.observe(Step("empty", start, end))
        return self.table

    def result(self) -> Result:
        """The best parse only, so it has no count."""
        notes = [
            Diagnostic(
                "warning",
                f"{category} is on a cycle that weighs more than 1, so each turn gives a likelier "
                "tree. Viterbi does not go round it.",
            )
            for category in list(self.growing)[:1]
        ]
        best = self.best()
        trees = TreeList([best] if best else [], self.grammar.weighted)
        return Result(
            self.tokens, trees, exhaustive=False, steps=self.table.steps, diagnostics=notes
        )

    def best(self) -> Tree | None:
        """The tree that the back-pointers of the top cell's start symbol spell."""
        top = self.table.cell(0, len(self.tokens)).get(self.grammar.start)
        if top is None:
            return None

        def follow(_: Node, entry: Entry) -> tuple[Derivation, tuple[Entry, ...]]:
            return Derivation(
                entry.logweight, tuple(c.node for c in entry.children)
            ), entry.children

        hidden = self.grammar.hidden.union(self.short.helpers)
        return Builder(self.tokens, follow, self.grammar.weighted, hidden).tree(top.node, top)

    def _from_smaller_cells(self, start: int, end: int) -> Iterator[tuple[Rule, tuple[Entry, ...]]]:
        if start == end:
            yield from ((rule, ()) for rule in self.rules.empty)
        elif end - start == 1:
            word = Entry(self.words[start], start, end)
            yield from ((rule, (word,)) for rule in self.rules.unary.get(word.symbol, ()))
        for split in self.table.splits(start, end):
            left, right = self.table.cell(start, split), self.table.cell(split, end)
            for rule, first, second in joining(self.rules.binary, left, right):
                yield rule, (left[first], right[second])

    def _close(self, cell: dict[str, Entry], start: int, end: int) -> None:
        """Apply the rules that build an entry from one in the same cell, until nothing improves.

        Those are the unary rules, and the rules whose other part is empty.
        """
        waiting = deque(cell)
        queued = set(cell)
        while waiting:
            checkpoint("Filling the table")
            category = waiting.popleft()
            queued.remove(category)
            for rule, children in list(self._from_same_cell(cell, cell[category], queued)):
                if self._offer(cell, start, end, rule, children) and rule.lhs not in queued:
                    waiting.append(rule.lhs)
                    queued.add(rule.lhs)

    def _from_same_cell(
        self, cell: Mapping[str, Entry], entry: Entry, queued: set[str]
    ) -> Iterator[tuple[Rule, tuple[Entry, ...]]]:
        yield from ((rule, (entry,)) for rule in self.rules.unary.get(entry.symbol, ()))
        if not self.rules.empty:
            return
        before, after = (
            self.table.cell(entry.start, entry.start),
            self.table.cell(entry.end, entry.end),
        )
        if entry.start == entry.end:
            # Both parts are in this very cell. Each pair is tried once, when its later part is due.
            after = {name: other for name, other in cell.items() if name not in queued}
            before = {name: other for name, other in after.items() if other is not entry}
        alone = {str(entry.symbol): entry}
        for left, right in (alone, after), (before, alone):
            for rule, first, second in joining(self.rules.binary, left, right):
                yield rule, (left[first], right[second])

    def _offer(
        self, cell: dict[str, Entry], start: int, end: int, rule: Rule, children: tuple[Entry, ...]
    ) -> bool:
        """Keep the candidate if it beats the entry that the cell holds, and say whether it did."""
        original = self.short.original.get(rule)
        logprob = logweight = original.logweight if original else 0.0
        size = int(original is not None and rule.lhs not in self.grammar.hidden)
        for child in children:
            logprob += child.logprob
            size += child.size

        held = cell.get(rule.lhs)
        fate: Fate
        if held is None:
            fate = "insert"
        elif logprob < held.logprob - TIE or (logprob <= held.logprob + TIE and size >= held.size):
            fate = "discard"
        elif rule.lhs in (below := _within_cell(children, start, end)):
            fate = "loop"
            names = (rule.lhs, *below)
            self.growing[next(name for name in names if name not in self.short.helpers)] = None
        else:
            fate = "replace"
        kept = fate in ("insert", "replace")
        if kept:
            cell[rule.lhs] = Entry(rule.lhs, start, end, logprob, size, logweight, children)

        if original:
            self.table.steps += 1
            if self.observe:
                parts = self.parts(children)
                sources = tuple(Item(p.symbol, p.start, p.end, p.logprob) for p in parts)
                logheld = cell[rule.lhs].logprob
                self.observe(Step(fate, start, end, rule.lhs, original, sources, logprob, logheld))
        return kept

    def parts(self, children: tuple[Entry, ...]) -> list[Entry]:
        """The children as the user's rule has them, with the helpers spelled out."""
        found, stack = [], list(reversed(children))
        while stack:
            entry = stack.pop()
            if entry.symbol in self.short.helpers:
                stack.extend(reversed(entry.children))
            else:
                found.append(entry)
        return found


def _within_cell(children: tuple[Entry, ...], start: int, end: int) -> list[str]:
    """The categories among these entries and their descendants that cover the whole span."""
    seen: dict[Entry, None] = {}
    stack = list(children)
    while stack:
        entry = stack.pop()
        if entry.start == start and entry.end == end and entry not in seen:
            seen[entry] = None
            stack.extend(entry.children)
    return [entry.symbol for entry in seen if isinstance(entry.symbol, str)]

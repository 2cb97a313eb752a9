"""The chart: the edges found so far, indexed so that each finds its partners at once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word
from edgewise.parsers.chart.edges import Dotted, DottedRules, Edge, Inference

Constituent = tuple[Symbol, int, int]


class Chart:
    """What is known about one sentence.

    With `packing`, an edge exists once however many ways there are to build it, and the first
    complete edge of a category over a span stands for all the later ones.
    """

    def __init__(self, grammar: Grammar, tokens: Sequence[str], packing: bool = True) -> None:
        self.grammar = grammar
        self.tokens = tokens
        self.packing = packing
        self.rules = grammar.derived(DottedRules)
        self.words = grammar.words_for(tokens)
        self.edges: list[Edge] = []
        self.made: dict[tuple[Dotted, int, int], Edge] = {}
        """Every edge that a rule has proposed, whatever became of it."""
        self.waiting: defaultdict[tuple[Symbol | None, int], list[Edge]] = defaultdict(list)
        """The incomplete edges, by the symbol that they need and the place where they need it."""
        self.found: defaultdict[tuple[Symbol | None, int], list[Edge]] = defaultdict(list)
        """The complete edges, by their category or word and their start."""
        self.constituents: dict[Constituent, list[Edge]] = {}
        self.goals: defaultdict[int, set[Symbol]] = defaultdict(set)
        """For the top-down filter: the categories that could be of use at each position."""
        self.turned_away: dict[tuple[Symbol, int], list[Inference]] = {}
        self.beginnings: dict[Word | None, set[Symbol]] = {}
        """For lookahead: the symbols that can begin with each word."""
        self.repeating = False
        """Whether predictions follow from every edge that calls for them, not just the first."""
        self._leaves = {word: Dotted(word) for word in self.words}

    def edge(self, dotted: Dotted, start: int, end: int) -> Edge:
        """The one edge with this dotted rule and span. Asking for it does not add it."""
        key = (dotted, start, end)
        edge = self.made.get(key)
        if edge is None:
            edge = self.made[key] = Edge(dotted, start, end)
        return edge

    def predicted(self, rule: Rule, position: int) -> Edge:
        """The edge `A → • α` that starts and ends at `position`."""
        return self.edge(self.rules.of[rule], position, position)

    def advanced(self, edge: Edge, end: int) -> Edge:
        """`edge` with its dot moved over a constituent or word that stops at `end`."""
        return self.edge(edge.dotted.advanced, edge.start, end)

    def word_edge(self, position: int) -> Edge:
        return self.edge(self._leaves[self.words[position]], position, position + 1)

    def word_at(self, position: int) -> Word | None:
        return self.words[position] if position < len(self.words) else None

    def add(self, edge: Edge) -> bool:
        """Enter an edge. False if it is packed into a known constituent, so nothing follows."""
        edge.in_chart = True
        self.edges.append(edge)
        if not self.packing:
            self.made[edge.dotted, edge.start, edge.end] = edge
        if edge.next is not None:
            self.waiting[edge.next, edge.end].append(edge)
            return True
        readings = self.constituents.setdefault((edge.lhs, edge.start, edge.end), [])
        readings.append(edge)
        if self.packing and len(readings) > 1:
            return False
        self.found[edge.lhs, edge.start].append(edge)
        return True

    def is_first(self, edge: Edge) -> bool:
        """Whether no earlier edge needs, or offers, the same symbol at the same place.

        Only the first has to make predictions: the others would make the same ones again.
        """
        if edge.next is None:
            return self.found[edge.lhs, edge.start][0] is edge or self.repeating
        return self.waiting[edge.next, edge.end][0] is edge or self.repeating

    def holds(self, dotted: Dotted, start: int, end: int) -> bool:
        edge = self.made.get((dotted, start, end))
        return edge is not None and edge.in_chart

    def splits(self, dotted: Dotted, start: int, end: int) -> Iterator[int]:
        """Each place where the symbol before the dot can start, by what the chart holds.

        These are the edge's back-pointers. They can be read off the chart, so none are stored.
        """
        symbol = dotted.previous.next
        assert symbol is not None
        is_word = isinstance(symbol, Word)
        if is_word:
            places = range(end - 1, end) if start < end and self.words[end - 1] == symbol else ()
        else:
            places = range(start, start + 1 if dotted.dot == 1 else end + 1)
        for split in places:
            if (is_word or (symbol, split, end) in self.constituents) and (
                split == start if dotted.dot == 1 else self.holds(dotted.previous, start, split)
            ):
                yield split

    def premises(self, edge: Edge, split: int) -> tuple[Edge | None, Edge | None]:
        """The incomplete and the complete edge in the chart that meet at one of `splits`."""
        before = edge.dotted.previous
        assert before.next is not None
        left = self.made.get((before, edge.start, split))
        readings = self.constituents.get((before.next, split, edge.end))
        return left if left and left.in_chart else None, readings[0] if readings else None

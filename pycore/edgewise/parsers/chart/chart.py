"""The chart: the edges found so far, indexed so that each finds its partners at once."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word
from edgewise.parsers.chart.edges import Dotted, DottedRules, Edge, Inference
from edgewise.parsers.chart.estimate import Estimate

Constituent = tuple[Symbol, int, int]
Index = defaultdict[Symbol | None, list[Edge]]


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
        self.leaves = [Dotted(word) for word in self.words]
        self.word_after: list[Word | None] = [*self.words, None]
        self.parts_of_speech = [self.rules.lexical.get(word, {}) for word in self.word_after]
        self.positions = positions = range(len(tokens) + 1)

        self.edges: list[Edge] = []
        self.words_entered = 0
        self.waiting: list[Index] = [defaultdict(list) for _ in positions]
        """At each position, the incomplete edges that end there, by the symbol that they need."""
        self.found: list[Index] = [defaultdict(list) for _ in positions]
        """At each position, the complete edges that start there, by their category or word."""
        self.constituents: dict[Constituent, list[Edge]] = {}
        self.known: defaultdict[tuple[int, int], dict[Dotted, Edge]] = defaultdict(dict)
        """Over each span, every edge that has been inferred, whether or not it is in the chart."""

        self.goals: list[set[Symbol]] = [set() for _ in positions]
        """For the top-down filter: the symbols that could be of use at each position."""
        self.turned_away: list[list[Inference]] = [[] for _ in positions]
        self.beginnings: list[Collection[Symbol | None]] = []
        """For lookahead: the symbols that can begin with the word after each position."""
        self.nullable: Collection[str] = ()

    @cached_property
    def estimate(self) -> Estimate:
        """For A*: the most that the rest of a parse can add to an edge."""
        return Estimate(self.grammar, self.words)

    def leaf_after(self, position: int) -> Dotted | None:
        return self.leaves[position] if position < len(self.leaves) else None

    def pairs_with(self, edge: Edge) -> Sequence[tuple[Edge, Edge]]:
        """Each pair of an incomplete edge and the complete one that it wants, with `edge` in it.

        Either can enter the chart second. Even under Earley's order, an empty one can come first.
        """
        if edge.is_complete:
            return [(waiting, edge) for waiting in self.waiting[edge.start].get(edge.lhs, ())]
        partners = self.found[edge.end].get(edge.next)
        return [(edge, found) for found in partners] if partners else ()

    def predicted(self, rule: Rule, position: int) -> Edge:
        """The edge `A → • α` that starts and ends at `position`."""
        return Edge(self.rules.of[rule], position, position)

    def advanced(self, edge: Edge, end: int) -> Edge:
        """`edge` with its dot moved over a constituent or word that stops at `end`."""
        return Edge(edge.dotted.advanced, edge.start, end)

    def add(self, edge: Edge) -> bool:
        """Enter an edge. False if it is packed into a known constituent, so nothing follows."""
        edge.in_chart = True
        self.edges.append(edge)
        if not self.packing:
            self.known[edge.start, edge.end][edge.dotted] = edge
        if not edge.is_complete:
            alike = self.waiting[edge.end][edge.next]
            edge.is_first = not alike
            alike.append(edge)
            return True
        if not edge.dotted.rule:
            self.words_entered += 1
        readings = self.constituents.setdefault((edge.lhs, edge.start, edge.end), [])
        readings.append(edge)
        if self.packing and len(readings) > 1:
            return False
        alike = self.found[edge.start][edge.lhs]
        edge.is_first = not alike
        alike.append(edge)
        return True

    def is_packed(self, edge: Edge) -> bool:
        """Whether an earlier complete edge stands for this one, which is in the chart."""
        return edge.is_complete and edge not in self.found[edge.start][edge.lhs]

    def get(self, dotted: Dotted, start: int, end: int) -> Edge | None:
        """The edge with this dotted rule and span, if it is in the chart."""
        span = self.known.get((start, end))
        edge = span.get(dotted) if span else None
        return edge if edge and edge.in_chart else None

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
                split == start if dotted.dot == 1 else self.get(dotted.previous, start, split)
            ):
                yield split

    def premises(self, edge: Edge, split: int) -> tuple[Edge | None, Edge | None]:
        """The incomplete and the complete edge in the chart that meet at one of `splits`."""
        before = edge.dotted.previous
        assert before.next is not None
        readings = self.constituents.get((before.next, split, edge.end))
        return self.get(before, edge.start, split), readings[0] if readings else None

"""The packed forest that a chart holds, and the edges that its parses use."""

from edgewise.forests.forest import Forest
from edgewise.forests.graph import Derivation, Node
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Dotted, Edge


def forest_of(chart: Chart) -> Forest:
    """A constituent is built by any of its complete edges, and an edge at any of its splits."""

    def expand(node: Node) -> list[Derivation]:
        symbol, start, end = node
        if isinstance(symbol, Dotted):
            return [Derivation(0.0, parts) for parts in children(symbol, start, end)]
        assert isinstance(symbol, str)
        readings = {edge.dotted for edge in chart.constituents[symbol, start, end]}
        # In the grammar's order, so that every strategy lists equally good parses alike.
        return [
            Derivation(dotted.logweight, parts, dotted.rule)
            for dotted in sorted(readings, key=lambda dotted: dotted.number)
            for parts in children(dotted, start, end)
        ]

    def children(dotted: Dotted, start: int, end: int) -> list[tuple[Node, ...]]:
        before = dotted.previous
        if dotted.dot <= 1:
            return [((before.next, start, end),) if dotted.dot else ()]
        return [
            ((before, start, split), (before.next, split, end))
            for split in chart.splits(dotted, start, end)
        ]

    grammar = chart.grammar
    root = (grammar.start, 0, len(chart.tokens))
    return Forest(
        chart.tokens,
        root if root in chart.constituents else None,
        expand,
        weighted=grammar.weighted,
        hidden=grammar.hidden,
    )


class Usage:
    """Which edges some parse is built from. A prediction counts if its rule is used from there."""

    def __init__(self, forest: Forest) -> None:
        self._nodes = set(forest.nodes())
        self._begun = {
            (derivation.rule, node[1])
            for node in self._nodes
            if isinstance(node[0], str)
            for derivation in forest.derivations(node)
        }

    def __contains__(self, edge: Edge) -> bool:
        if edge.next is None:
            return (edge.lhs, edge.start, edge.end) in self._nodes
        if edge.dotted.dot == 0:
            return (edge.rule, edge.start) in self._begun
        return (edge.dotted, edge.start, edge.end) in self._nodes

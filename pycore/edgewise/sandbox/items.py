"""The steps of a visitor's Earley chart, as a run of the site's own parser would have them."""

from collections.abc import Sequence

from edgewise.base.graphs import reach
from edgewise.bridge.chart import ChartRun
from edgewise.exercises.items import RightChart
from edgewise.exercises.tasks import Case
from edgewise.exercises.verdicts import Item
from edgewise.grammars.rules import Word
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.earley import EARLEY
from edgewise.parsers.chart.edges import Edge
from edgewise.parsers.chart.events import Event
from edgewise.parsers.chart.trace import TracedParser, trace_of
from edgewise.parsers.options import Options
from edgewise.sandbox.recording import Entry
from edgewise.sandbox.steps import Step


def entry_of(edge: Edge) -> tuple[int, int, int, int]:
    return edge.start, edge.end, edge.dotted.number, edge.dot


def edge_of(entry: Entry, chart: Chart) -> Edge:
    start, end, rule, dot = entry
    dotted = chart.rules.of[chart.grammar.rules[int(rule)]]
    while dotted.dot < dot and dotted.next is not None:
        dotted = dotted.advanced
    return Edge(dotted, start, end)


def tell(case: Case, steps: Sequence[Step]) -> tuple[ChartRun, list[str]]:
    """Each step must bring a new item. It gets a sentence, and the premises that it could have."""
    parser = TracedParser(EARLEY, case.grammar, case.tokens, Options())
    right = RightChart(case)
    edges: dict[Item, Edge] = {}
    texts = []
    for step in steps:
        edge = edge_of(step.entry, parser.chart)
        assert edge.rule
        item = Item(edge.rule, edge.dot, edge.start, edge.end)
        ways = right.ways.get(item, [])
        if ways and not item.dot:
            ways = [(parent,) for parent in right.parents(item)]
        way = next((way for way in ways if all(part in edges for part in way)), ())
        scans = isinstance(edge.dotted.previous.next, Word)
        rule = "predictor" if not item.dot else "scanner" if scans else "completer"
        parser.events.append(Event("added", edge, 0, 0, rule, *map(edges.get, way)))  # type: ignore[arg-type]
        edges[item] = edge
        texts.append(f"Line {step.lines[0]} adds {item}{_reason(item, way)}." if step.lines else "")

    had = {item for item, step in zip(edges, steps, strict=True) if step.kind == "added"}
    parses = [item for item in right.parses if item in had]
    used = set(reach(parses, lambda item: (p for way in right.ways[item] for p in way if p in had)))
    trace = trace_of(parser)
    trace["edges"]["used"] = [number for number, item in enumerate(edges) if item in used]
    return {**trace, "ending": "exhausted", "notes": [], "move_ends": [], "choices": []}, texts


def _reason(item: Item, way: tuple[Item, ...]) -> str:
    if not way:
        return ""
    if not item.dot:
        return f", which {way[0]} predicts"
    return f", from {way[0]} and {way[1] if way[1:] else way[0].wanted}"

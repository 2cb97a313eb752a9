"""A chart parser that a person drives. A drive is a list of moves, so undoing drops the last one.

    auto-40       let the strategy work until 40 steps are done
    auto          let it work to the end
    next-7        take edge 7 from the agenda, and apply every rule to it
    take-7        take edge 7 from the agenda, and apply no rule yet
    apply-7-match apply one rule to edge 7, which is in the chart
    given         take every word, and Earley's dummy state, as with `next`

Edges are numbered from 0 in the order in which the steps first mention them.
"""

import math
from collections.abc import Iterable, Iterator, Sequence

from edgewise.base.limits import TRACE_STEPS
from edgewise.base.progress import checkpoint
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.chart.edges import Dotted, Edge, Inference
from edgewise.parsers.chart.loop import ChartParser
from edgewise.parsers.chart.rules import Infer, Inferences
from edgewise.parsers.chart.strategies import Strategy
from edgewise.parsers.chart.trace import Log


class DrivenParser(ChartParser):
    def __init__(self, strategy: Strategy, grammar: Grammar, tokens: Sequence[str]) -> None:
        self.log = Log()
        super().__init__(strategy, grammar, tokens, self.log.observer, TRACE_STEPS)
        self.move_ends: list[int] = []
        """The step at which each move ended. Moves stop at the first that cannot be made."""
        self._unfinished: dict[Edge, None] = {}  # Taken, with rules yet to apply.
        self._pairs: set[tuple[Dotted, Edge | None, Edge | None]] = set()
        self._filter_names = {rule.name for rule in strategy.rules if rule.keeps}

    def drive(self, moves: Iterable[str]) -> None:
        with self.bounded():
            self.start()
            for move in moves:
                checkpoint("Parsing")
                if not self._make(*move.split("-", 2)):
                    return
                self.move_ends.append(self.steps)
        if self.bound:
            self.move_ends.append(self.steps)

    def offer(self, rule: str, inferences: Inferences) -> None:
        """A rule that is applied late meets edges that have met already. Skip those meetings."""
        if rule not in self._filter_names and self.observer:
            inferences = self._not_yet_made(inferences)
            for dotteds, _, _, left, right in inferences:
                if left or right:
                    self._pairs.update((dotted, left, right) for dotted in dotteds)
        super().offer(rule, inferences)

    def choices(self) -> Iterator[tuple[Edge, str, int]]:
        """Each edge and rule that would do something now, and how many edges it would infer."""
        for edge in self._unfinished:
            checkpoint("Parsing")
            for name, infer in self._rules_for(edge).items():
                if count := sum(len(inference[0]) for inference in self._by_hand(infer, edge)):
                    yield edge, name, count

    def _make(self, kind: str, number: str = "", rule: str = "") -> bool:
        if number and not (number.isascii() and number.isdigit() and len(number) < 10):
            return False
        if kind == "auto":
            self._take_back(int(number) if number else math.inf)
            return True
        if kind == "given":
            dummy = self.chart.rules.dummy
            while given := [edge for edge in self.agenda if not edge.rule or edge.dotted is dummy]:
                for edge in given:
                    self.agenda.remove(edge)
                    self.process(edge)
            return True

        edges = self.log.edges()
        if not number or int(number) >= len(edges):
            return False
        edge = edges[int(number)]
        if kind in ("next", "take") and edge.queued and not edge.in_chart:
            self.agenda.remove(edge)
            self.process(edge, apply_rules=kind == "next")
            if kind == "take":
                self._leave_unfinished(edge)
            return True
        if kind == "apply" and edge in self._unfinished and rule in self._rules_for(edge):
            self.offer(rule, self._by_hand(self._rules_for(edge)[rule], edge))
            if self.strategy.beam:
                self.prune(self.strategy.beam)
            return True
        return False

    def _leave_unfinished(self, edge: Edge) -> None:
        if edge.next is not None:
            # A filter is no rule to choose: it learns of the edge at once.
            for name, infer in self.on_incomplete:
                if name in self._filter_names:
                    self.offer(name, infer(self.chart, edge))
        elif edge not in self.chart.found[edge.start][edge.lhs]:
            return  # It was packed into a known constituent.
        self._unfinished[edge] = None

    def _take_back(self, until: float) -> None:
        """Apply the rules that the driver left out, then go on as usual."""
        for edge in list(self._unfinished):
            if self.steps >= until:
                return
            for name, infer in self._rules_for(edge).items():
                self.offer(name, infer(self.chart, edge))
            del self._unfinished[edge]
        self.work(until)

    def _rules_for(self, edge: Edge) -> dict[str, Infer]:
        rules = self.on_complete if edge.next is None else self.on_incomplete
        return {name: infer for name, infer in rules if name not in self._filter_names}

    def _by_hand(self, infer: Infer, edge: Edge) -> list[Inference]:
        """What a rule infers from this very edge, even if an earlier edge calls for the same."""
        first, edge.first = edge.first, True
        inferences = self._not_yet_made(infer(self.chart, edge))
        edge.first = first

        def matters(dotted: Dotted, start: int, end: int, right: Edge | None) -> bool:
            """A known edge is worth inferring again only from a new child, which gets packed."""
            known = self.chart.known[start, end].get(dotted)
            return not (known and known.queued) or bool(dotted.dot and right)

        return [
            ([d for d in dotteds if matters(d, start, end, right)], start, end, left, right)
            for dotteds, start, end, left, right in inferences
        ]

    def _not_yet_made(self, inferences: Inferences) -> list[Inference]:
        return [
            ([d for d in dotteds if (d, left, right) not in self._pairs], start, end, left, right)
            for dotteds, start, end, left, right in inferences
        ]

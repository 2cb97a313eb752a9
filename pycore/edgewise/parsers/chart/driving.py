"""A chart parser that a person drives. A drive is a list of moves, so undoing drops the last one.

    auto-40       let the strategy work until 40 steps are done
    auto          let it work to the end
    next-7        take edge 7 from the agenda, and apply every rule to it
    take-7        take edge 7 from the agenda, and apply no rule yet
    apply-7-predict   apply one rule to edge 7, which is in the chart
    words         take every word from the agenda, as with `next`

Edges are numbered from 0 in the order in which the steps first mention them.
"""

import math
from collections.abc import Iterable, Iterator, Sequence

from edgewise.base.progress import checkpoint
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.chart.edges import Edge, Inference
from edgewise.parsers.chart.events import Recorder
from edgewise.parsers.chart.loop import ChartParser
from edgewise.parsers.chart.rules import Infer
from edgewise.parsers.chart.stopping import Bound
from edgewise.parsers.chart.strategies import Strategy


class DrivenParser(ChartParser):
    def __init__(
        self, strategy: Strategy, grammar: Grammar, tokens: Sequence[str], recorder: Recorder
    ) -> None:
        super().__init__(strategy, grammar, tokens, recorder)
        self.recorder = recorder
        self.move_ends: list[int] = []
        """The step at which each move ended. Moves stop at the first that cannot be made."""
        self._unfinished: dict[Edge, None] = {}  # Taken, with rules yet to apply.
        self._made: set[Inference] = set()
        self._filter_names = {rule.name for rule in strategy.rules if rule.refuses}

    def drive(self, moves: Iterable[str]) -> None:
        try:
            self.start()
            for move in moves:
                if not self._make(*move.split("-", 2)):
                    return
                self.move_ends.append(self.steps)
        except Bound as bound:
            self.bound = bound
            self.move_ends.append(self.steps)

    def offer(self, rule: str, inferences: Iterable[Inference]) -> None:
        """A rule that is applied late meets pairs of edges that have met already. Skip those."""
        if rule not in self._filter_names:
            inferences = self._unmade(inferences, remember=True)
        super().offer(rule, inferences)

    def choices(self) -> Iterator[tuple[Edge, str, int]]:
        """Each edge and rule that would do something now, and how many edges it would infer."""
        for edge in self._unfinished:
            checkpoint("Parsing")
            for name, infer in self._rules_for(edge).items():
                if count := len(self._by_hand(infer, edge)):
                    yield edge, name, count

    def _make(self, kind: str, number: str = "", rule: str = "") -> bool:
        if number and not (number.isascii() and number.isdigit() and len(number) < 10):
            return False
        if kind == "auto":
            self._take_back(int(number) if number else math.inf)
            return True
        if kind == "words":
            while words := [edge for edge in self.agenda.priorities if not edge.rule]:
                for word in words:
                    self.agenda.remove(word)
                    self.process(word)
            return True

        edges = self.recorder.edges()
        if not number or int(number) >= len(edges):
            return False
        edge = edges[int(number)]
        if kind in ("next", "take") and edge in self.agenda.priorities:
            self.agenda.remove(edge)
            if kind == "next":
                self.process(edge)
            else:
                self._take(edge)
            return True
        if kind == "apply" and edge in self._unfinished and rule in self._rules_for(edge):
            self.offer(rule, self._by_hand(self._rules_for(edge)[rule], edge))
            if self.strategy.beam:
                self.prune(self.strategy.beam)
            return True
        return False

    def _take(self, edge: Edge) -> None:
        if self.add(edge):
            self._unfinished[edge] = None
            # A filter is no rule to choose: it learns of the edge at once.
            for name, infer in self.on_incomplete if edge.next is not None else ():
                if name in self._filter_names:
                    self.offer(name, infer(self.chart, edge))

    def _take_back(self, until: float) -> None:
        """Apply the rules that the driver left out, then go on as usual."""
        for edge in list(self._unfinished):
            if self.steps >= until:
                return
            for name, infer in self._rules_for(edge).items():
                self.offer(name, infer(self.chart, edge))
            del self._unfinished[edge]
        while self.steps < until and self.has_work():
            self.process(self.agenda.pop())

    def _rules_for(self, edge: Edge) -> dict[str, Infer]:
        rules = self.on_complete if edge.next is None else self.on_incomplete
        return {name: infer for name, infer in rules if name not in self._filter_names}

    def _by_hand(self, infer: Infer, edge: Edge) -> list[Inference]:
        """What a rule infers from this very edge, even if an earlier edge calls for the same."""
        self.chart.repeating = True
        inferences = list(self._unmade(infer(self.chart, edge), remember=False))
        self.chart.repeating = False
        # A known edge is worth inferring again only from a new constituent, which gets packed.
        return [
            (new, left, right)
            for new, left, right in inferences
            if not new.queued or (new.dot and right)
        ]

    def _unmade(self, inferences: Iterable[Inference], remember: bool) -> Iterator[Inference]:
        for inference in inferences:
            if inference not in self._made:
                if remember:
                    self._made.add(inference)
                yield inference

"""The agenda loop, which is every chart parser. Only the strategy differs."""

from collections.abc import Hashable, Iterable, Sequence

from edgewise.base.progress import checkpoint
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.chart.agenda import Agenda
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Edge, Inference
from edgewise.parsers.chart.events import Event, Fate, Observer
from edgewise.parsers.chart.stopping import Bound, Quota, check_bounds
from edgewise.parsers.chart.strategies import Strategy

_STEPS_BETWEEN_CHECKS = 2_000


class ChartParser:
    def __init__(
        self,
        strategy: Strategy,
        grammar: Grammar,
        tokens: Sequence[str],
        observer: Observer | None = None,
    ) -> None:
        self.strategy = strategy
        self.observer = observer
        self.chart = Chart(grammar, tokens, strategy.packing)
        self.agenda = Agenda(strategy.stack)
        self.quota = Quota(self.chart, self.agenda, strategy) if strategy.stop_after else None
        self.steps = 0
        self.dropped = 0
        """How many edges the beam has pruned."""
        self.bound: Bound | None = None
        """The limit that ended the run, if one did."""
        self.on_complete = [(r.name, r.complete) for r in strategy.rules if r.complete]
        self.on_incomplete = [(r.name, r.incomplete) for r in strategy.rules if r.incomplete]
        self._filters = [(r.name, r.refuses) for r in strategy.rules if r.refuses]
        self._ways: set[Hashable] | None = None
        if strategy.composed or not strategy.packing:
            self._ways = set()
        self._next_check = 0

    def run(self) -> None:
        try:
            self.start()
            while self.has_work():
                self.process(self.agenda.pop())
        except Bound as bound:
            self.bound = bound

    def start(self) -> None:
        for rule in self.strategy.rules:
            if rule.axioms:
                self.offer(rule.name, rule.axioms(self.chart))

    def has_work(self) -> bool:
        return bool(self.agenda.priorities) and not (self.quota and self.quota.is_met())

    def process(self, edge: Edge) -> None:
        """Move an edge into the chart, and queue all that follows from it."""
        if self.add(edge):
            for name, infer in self.on_complete if edge.next is None else self.on_incomplete:
                self.offer(name, infer(self.chart, edge))
        if self.strategy.beam:
            self.prune(self.strategy.beam)

    def add(self, edge: Edge) -> bool:
        self.steps += 1
        if self.observer:
            self.observer(Event("added", edge, "", None, None, edge.score))
        if self.quota:
            self.quota.notice(edge)
        return self.chart.add(edge)

    def offer(self, rule: str, inferences: Iterable[Inference]) -> None:
        """Decide the fate of each edge that a rule has inferred."""
        strategy = self.strategy
        fate: Fate
        for inference in inferences:
            edge, left, right = inference
            score = _score(edge, left, right) if strategy.scored else 0.0
            priority = 0.0
            reason = self._refusal(inference) if self._filters and not edge.queued else ""
            if reason:
                fate = "pruned"
            elif self._ways is not None and not self._is_new_way(inference) and edge.queued:
                fate = "discarded"
            elif not edge.queued or (not strategy.packing and edge.dotted.dot):
                if edge.queued:  # Without packing, other children make it another edge.
                    edge = Edge(edge.dotted, edge.start, edge.end)
                fate, edge.queued, edge.score = "queued", True, score
                priority = strategy.priority(edge) if strategy.priority else 0.0
                self.agenda.push(edge, priority)
            elif score > edge.score + 1e-12 and not edge.in_chart:
                fate, edge.score = "replaced", score
                priority = self._requeue(edge)
            else:
                fate = "packed" if edge.dotted.dot else "discarded"
                if self.quota:
                    self.quota.notice(edge)

            self.steps += 1
            if self.observer:
                self.observer(Event(fate, edge, rule, left, right, score, priority, reason))
            if self.steps >= self._next_check:
                self._check()

    def prune(self, beam: int) -> None:
        """Drop edges from the end of the agenda until it fits the beam."""
        while edge := self.agenda.beyond(beam):
            self.agenda.remove(edge)
            edge.queued = False
            self.dropped += 1
            self.steps += 1
            if self.observer:
                self.observer(Event("pruned", edge, score=edge.score, reason="beam"))

    def _refusal(self, inference: Inference) -> str:
        for name, refuses in self._filters:
            if refuses(self.chart, inference):
                return name
        return ""

    def _is_new_way(self, inference: Inference) -> bool:
        """Whether the edge has not been built from these children before."""
        assert self._ways is not None
        edge, left, right = inference
        dot = edge.dotted.dot
        before = left if dot > 1 else None
        last = right if dot and right and right.rule else None
        way = (edge.dotted, edge.start, edge.end, before, last)
        known = way in self._ways
        self._ways.add(way)
        return not known

    def _requeue(self, edge: Edge) -> float:
        priority = self.strategy.priority(edge) if self.strategy.priority else 0.0
        if priority != self.agenda.priorities[edge]:
            self.agenda.remove(edge)
            self.agenda.push(edge, priority)
        return priority

    def _check(self) -> None:
        self._next_check = self.steps + _STEPS_BETWEEN_CHECKS
        checkpoint("Parsing", self.steps)
        check_bounds(self.chart, self.steps, len(self._ways or ()))


def _score(edge: Edge, left: Edge | None, right: Edge | None) -> float:
    """An edge pays for its rule at once, and for each child as the dot moves over it."""
    if edge.dotted.dot == 0:
        return edge.dotted.logweight
    before = left.score if left and edge.dotted.dot > 1 else edge.dotted.logweight
    return before + (right.score if right else 0.0)

"""The agenda loop, which is every chart parser. Only the strategy differs."""

import math
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import filterfalse, islice

from edgewise.base.collector import collector_paused
from edgewise.base.progress import checkpoint
from edgewise.forests.forest import Forest
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.chart.agenda import Agenda
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Dotted, Edge, Inference
from edgewise.parsers.chart.events import Event, Fate, Observer, Pruning
from edgewise.parsers.chart.forest import forest_of
from edgewise.parsers.chart.rules import Inferences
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
        observed_steps: float = math.inf,
    ) -> None:
        """`observer` is told of at least the first `observed_steps` steps."""
        self.strategy = strategy
        self.observer = observer
        self.chart = Chart(grammar, tokens, strategy.packing)
        self.agenda = Agenda(strategy.stack)
        self.quota = Quota(self.chart, self.agenda, strategy) if strategy.stop_after else None
        self.steps = 0
        self.dropped = 0
        """How many edges the beam has pruned."""
        self.bound: str | None = None
        """Which limit ended the run, if one did."""
        self.on_complete = [(r.name, r.complete) for r in strategy.rules if r.complete]
        self.on_incomplete = [(r.name, r.incomplete) for r in strategy.rules if r.incomplete]
        self._filters = [(r.name, r.keeps) for r in strategy.rules if r.keeps]
        self._ways: set[Hashable] | None = None
        if strategy.composed or not strategy.packing:
            self._ways = set()
        self._observed_steps = observed_steps
        self._next_check = 0

    def run(self, until: float = math.inf) -> None:
        with self.bounded():
            self.start()
            self.work(until)

    def work(self, until: float) -> None:
        """Take edges from the agenda until it is empty, or there are enough parses or steps."""
        while self.agenda.size and self.steps < until and not (self.quota and self.quota.is_met()):
            self.process(self.agenda.pop())

    @cached_property
    def forest(self) -> Forest:
        """The parses in the chart. Ask only once the work is over."""
        return forest_of(self.chart)

    def start(self) -> None:
        # Filters get ready first, since they judge the other rules' axioms too.
        for rule in sorted(self.strategy.rules, key=lambda rule: not rule.keeps):
            if rule.axioms:
                self.offer(rule.name, rule.axioms(self.chart))

    def process(self, edge: Edge, apply_rules: bool = True) -> None:
        """Move an edge into the chart, and queue all that follows from it."""
        self.steps += 1
        if self.observer:
            self.observer(("added", edge, "", None, None, edge.score, edge.priority, None))
        if self.quota:
            self.quota.notice(edge)
        if self.chart.add(edge) and apply_rules:
            for name, infer in self.on_complete if edge.next is None else self.on_incomplete:
                if inferences := infer(self.chart, edge):
                    self.offer(name, inferences)
        if self.strategy.beam:
            self.prune(self.strategy.beam)
        if self.steps >= self._next_check:
            self._check()

    def offer(self, rule: str, inferences: Inferences) -> None:
        """Decide the fate of each edge that a rule has inferred."""
        scored, priority = self.strategy.scored, self.strategy.priority
        fate: Fate
        for inference in inferences:
            dotteds, start, end, left, right = inference
            if self._filters:
                dotteds = self._filter(rule, inference)
            known = self.chart.known[start, end]
            for dotted in dotteds:
                score = _score(dotted, left, right) if scored else 0.0
                repeated = self._ways is not None and self._is_repeated(dotted, inference)
                edge = known.get(dotted)
                if edge is None:
                    edge = known[dotted] = Edge(dotted, start, end)
                elif edge.queued and not (self.chart.packing or repeated):
                    edge = Edge(dotted, start, end)  # Other children make it another edge.

                if not edge.queued:
                    fate, edge.queued, edge.score = "queued", True, score
                    if priority:
                        edge.priority = priority(edge)
                    self.agenda.push(edge)
                elif repeated or dotted.dot == 0:
                    fate = "discarded"
                elif score > edge.score + 1e-12 and not edge.in_chart:
                    fate, edge.score = "replaced", score
                    self._requeue(edge)
                else:
                    fate = "packed"
                    if self.quota:
                        self.quota.notice(edge)

                self.steps += 1
                if self.observer:
                    self.observer((fate, edge, rule, left, right, score, edge.priority, None))
            if self.steps >= self._next_check:
                self._check()

    def prune(self, beam: int) -> None:
        """Drop edges from the end of the agenda until it fits the beam.

        Words are given, not guessed, so they are neither counted nor dropped.
        """
        if self.agenda.size <= beam:
            return
        words = len(self.chart.words) - self.chart.words_entered
        excess = max(self.agenda.size - words - beam, 0)
        for edge in list(islice((edge for edge in reversed(self.agenda) if edge.rule), excess)):
            self.agenda.remove(edge)
            edge.queued = False
            self.dropped += 1
            self._tell(("pruned", edge, "", None, None, edge.score, edge.priority, Pruning("beam")))

    @contextmanager
    def bounded(self) -> Iterator[None]:
        """Work until a limit is reached, and note which."""
        try:
            with collector_paused():
                yield
        except Bound as bound:
            self.bound = str(bound)

    def _filter(self, rule: str, inference: Inference) -> Sequence[Dotted]:
        dotteds, start, end, left, right = inference
        self._next_check -= len(dotteds)  # Filtering takes time, though it may be a single step.
        for name, keeps in self._filters:
            kept = keeps(self.chart, inference)
            if len(kept) < len(dotteds):
                refused = list(filterfalse(set(kept).__contains__, dotteds)) if kept else dotteds
                edge, pruning = Edge(refused[0], start, end), Pruning(name, refused[1:])
                self._tell(("pruned", edge, rule, left, right, 0, 0, pruning))
                if not kept:
                    return ()
                dotteds, inference = kept, (kept, start, end, left, right)
        return dotteds

    def _is_repeated(self, dotted: Dotted, inference: Inference) -> bool:
        """Whether this edge has been built from these very children before."""
        assert self._ways is not None
        _, start, end, left, right = inference
        before = left if dotted.dot > 1 else None
        last = right if dotted.dot and right and right.rule else None
        way = (dotted, start, end, before, last)
        repeated = way in self._ways
        self._ways.add(way)
        return repeated

    def _requeue(self, edge: Edge) -> None:
        priority = self.strategy.priority(edge) if self.strategy.priority else 0.0
        if priority != edge.priority:
            self.agenda.remove(edge)
            edge.priority = priority
            self.agenda.push(edge)

    def _tell(self, event: Event) -> None:
        self.steps += 1
        if self.observer:
            self.observer(event)

    def _check(self) -> None:
        self._next_check = self.steps + _STEPS_BETWEEN_CHECKS
        if self.steps >= self._observed_steps:
            self.observer = None
        checkpoint("Parsing", self.steps)
        edges = len(self.chart.edges) + self.agenda.size + self.dropped
        check_bounds(self.chart, self.steps, max(edges, len(self._ways or ())))


def _score(dotted: Dotted, left: Edge | None, right: Edge | None) -> float:
    """An edge pays for its rule at once, and for each child as the dot moves over it."""
    if dotted.dot == 0:
        return dotted.logweight
    before = left.score if left and dotted.dot > 1 else dotted.logweight
    return before + (right.score if right else 0.0)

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
from dataclasses import dataclass, field

from edgewise.base.progress import checkpoint
from edgewise.parsers.chart.agenda import Agenda
from edgewise.parsers.chart.edges import Dotted, Edge, Inference
from edgewise.parsers.chart.strategy import Infer
from edgewise.parsers.chart.trace import TracedParser


def drive(parser: TracedParser, moves: Iterable[str]) -> "DrivenAgenda":
    parser.agenda = agenda = DrivenAgenda(parser, moves)
    if parser.run().limit:
        agenda.move_ends.append(agenda.steps)
    return agenda


@dataclass
class Trial:
    """What a rule would infer from an edge, and how many of those edges would be steps."""

    inferences: list[Inference] = field(default_factory=list)
    new: int = 0


class DrivenAgenda(Agenda):
    """Gives the strategy's loop the edges that the moves pick, and makes the other moves itself."""

    def __init__(self, parser: TracedParser, moves: Iterable[str]) -> None:
        super().__init__(parser.chart, parser.agenda.policy, parser.agenda.observer)
        self.observed_steps = parser.agenda.observed_steps
        self.move_ends: list[int] = []
        """The step at which each move ended. Moves stop at the first that cannot be made."""
        self._parser = parser
        self._moves = moves
        self._unfinished: dict[Edge, None] = {}  # Taken, with rules yet to apply.
        self._made: set[tuple[Dotted, Edge | None, Edge | None]] = set()
        self._by_hand = False
        self._trial: Trial | None = None

    def __iter__(self) -> Iterator[Edge]:
        for move in self._moves:
            checkpoint("Parsing")
            edges = self._make(*move.split("-", 2))
            if edges is None:
                return
            yield from edges
            self.move_ends.append(self.steps)

    def add_all(
        self,
        rule: str,
        dotteds: Sequence[Dotted],
        start: int,
        end: int,
        waiting: Edge | None = None,
        found: Edge | None = None,
    ) -> None:
        """A rule that is applied late meets edges that have met already. Skip those meetings."""
        if self._trial and dotteds:
            self._trial.inferences.append(Inference(dotteds, start, end, waiting, found))
        tracked = self.observer and all(rule != name for name, _ in self.policy.filters)
        if tracked or self._by_hand:
            dotteds = [dotted for dotted in dotteds if (dotted, waiting, found) not in self._made]
        if self._by_hand:
            # A known edge is worth inferring again only from a new child, which gets packed.
            known = self.chart.known[start, end]
            dotteds = [
                d for d in dotteds if (d.dot and found) or not (d in known and known[d].queued)
            ]
        if self._trial:
            self._trial.new += len(dotteds)
            return
        if tracked and (waiting or found):
            self._made.update((dotted, waiting, found) for dotted in dotteds)
        super().add_all(rule, dotteds, start, end, waiting, found)

    def choices(self) -> Iterator[tuple[Edge, str]]:
        """Each edge that was taken by hand, with each rule that would infer something from it."""
        for edge in self._unfinished:
            checkpoint("Parsing")
            for name, infer in self._rules_for(edge).items():
                if self.trial(infer, edge).new:
                    yield edge, name

    def trial(self, infer: Infer, edge: Edge) -> Trial:
        """Try a rule on an edge, and change nothing."""
        self._trial = trial = Trial()
        self._apply(infer, edge)
        self._trial = None
        return trial

    def _make(self, kind: str, number: str = "", rule: str = "") -> Iterable[Edge] | None:
        """The edges to which the move has every rule applied. None if it cannot be made."""
        if number and not (number.isascii() and number.isdigit() and len(number) < 10):
            return None
        if kind == "auto":
            return self._hand_back(int(number) if number else math.inf)
        if kind == "given":
            return self._given()

        edges = self._parser.edges()
        if not number or int(number) >= len(edges):
            return None
        edge = edges[int(number)]
        if kind in ("next", "take") and edge.queued and not edge.in_chart:
            return self._next(edge) if kind == "next" else self._take(edge)
        usable = edge.in_chart and not self.chart.is_packed(edge)
        if kind == "apply" and usable and rule in self._rules_for(edge):
            self._apply(self._rules_for(edge)[rule], edge)
            self.end_turn()
            return ()
        return None

    def _next(self, edge: Edge) -> Iterator[Edge]:
        self.queue.remove(edge)
        if self.enter(edge):
            yield edge
        self.end_turn()

    def _take(self, edge: Edge) -> Iterable[Edge]:
        if list(self._next(edge)):
            self._unfinished[edge] = None
            for rule in self._parser.rules:  # A filter is no rule to choose: it learns at once.
                if rule.keeps and (infer := rule.infer_from(edge)):
                    infer(self.chart, self, edge)
        return ()

    def _given(self) -> Iterator[Edge]:
        dummy = self.chart.rules.dummy
        while given := [edge for edge in self.queue if not edge.rule or edge.dotted is dummy]:
            for edge in given:
                if edge.queued:  # The beam may have dropped the dummy state meanwhile.
                    yield from self._next(edge)

    def _hand_back(self, until: float) -> Iterator[Edge]:
        """Apply the rules that the driver left out, then go on as usual."""
        for edge in list(self._unfinished):
            if self.steps >= until:
                return
            for infer in self._rules_for(edge).values():
                infer(self.chart, self, edge)
            del self._unfinished[edge]
        self.until = until
        yield from super().__iter__()

    def _rules_for(self, edge: Edge) -> dict[str, Infer]:
        rules = (rule for rule in self._parser.rules if not rule.keeps)
        return {rule.id: infer for rule in rules if (infer := rule.infer_from(edge))}

    def _apply(self, infer: Infer, edge: Edge) -> None:
        """Apply a rule to this very edge, even if an earlier edge calls for the same."""
        was_first, edge.is_first, self._by_hand = edge.is_first, True, True
        try:
            infer(self.chart, self, edge)
        finally:
            edge.is_first, self._by_hand = was_first, False

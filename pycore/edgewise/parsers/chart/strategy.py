"""How a chart parser is declared, and how it is set up for one sentence and run."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import InputError
from edgewise.forests.forest import Forest
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.algorithm import InferenceRule, SteppingParser, Work
from edgewise.parsers.chart.agenda import Agenda, Filter, Policy, Priority
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Edge
from edgewise.parsers.chart.events import Event, Observer
from edgewise.parsers.chart.forest import forest_of, used_edges
from edgewise.parsers.chart.outcome import gains, result_of
from edgewise.parsers.chart.stopping import LimitReached
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result

MOST_PARSES_TO_STOP_AT = 1_000

Infer = Callable[[Chart, Agenda, Edge], None]


def by_end(chart: Chart, agenda: Agenda, edge: Edge) -> float:
    """Finish each position before the next."""
    return edge.end


@dataclass(frozen=True)
class ChartRule(InferenceRule):
    """An inference rule with its functions, so that people can compose and apply it by name."""

    axioms: Callable[[Chart, Agenda], None] | None = None
    """Adds the edges that need no premise."""
    complete: Infer | None = None
    """Adds what follows from a complete edge as it enters the chart."""
    incomplete: Infer | None = None
    keeps: Filter | None = None
    """Makes the rule a filter on what other rules infer. All that it does not keep is pruned."""
    calls: Sequence[Callable[..., object]] = ()

    def infer_from(self, edge: Edge) -> Infer | None:
        return self.complete if edge.is_complete else self.incomplete


@dataclass(frozen=True, kw_only=True)
class Strategy(SteppingParser):
    family: str = "Charts"
    options: Sequence[str] = ("order", "packing", "inference_rules")
    trace: Literal["chart"] = "chart"
    parse: Callable[[Chart, Agenda], None]
    rules: Sequence[ChartRule] = ()
    """Those that `parse` applies, in its order."""
    fixed: Sequence[ChartRule] = ()
    """Those of them that stay, whichever rules the user composes."""
    priority: Priority | None = None
    order: str = ""
    """The priority, in words."""
    scored: bool = False
    optimal: bool = False
    """Whether parses are found best first, so long as no weight is above 1."""

    def run(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result:
        return result_of(ChartParser(self, grammar, tokens, options).run())

    def take_steps(self, grammar: Grammar, tokens: Sequence[str]) -> int:
        return ChartParser(self, grammar, tokens, Options()).run().agenda.steps

    def work(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Work:
        parses: list[int] = []

        def watch(event: Event) -> None:
            edge = event.edge
            whole = edge.start == 0 and edge.end == len(tokens) and edge.is_complete
            if whole and event.fate == "added" and edge.lhs == grammar.start:
                parses.append(parser.agenda.steps)

        parser = ChartParser(self, grammar, tokens, options, watch)
        result = result_of(parser.run())
        used = used_edges(parser.forest, parser.chart.edges)
        first = next(iter(parses), None)
        return Work(result.steps, len(parser.chart.edges), len(used), first, result)


class ChartParser:
    """One run of a strategy."""

    def __init__(
        self,
        strategy: Strategy,
        grammar: Grammar,
        tokens: Sequence[str],
        options: Options,
        observer: Observer | None = None,
    ) -> None:
        self.strategy = strategy
        self.rules, self._parse = strategy.rules, strategy.parse
        self.composed = options.inference_rules is not None
        """Whether the rules are the user's choice, and so may miss parses or repeat each other."""
        if options.inference_rules is not None:
            from edgewise.parsers.chart.composing import compose  # It knows every strategy.

            self.rules = [*compose(options.inference_rules), *strategy.fixed]
            self._parse = self.parse_by_rules
        self.chart = Chart(grammar, tokens, options.packing)
        self.agenda = Agenda(self.chart, self._policy(options), observer)
        self.limit: str | None = None
        """Which limit ended the run, if one did."""

    def run(self) -> ChartParser:
        try:
            with collector_paused():
                self._parse(self.chart, self.agenda)
        except LimitReached as limit:
            self.limit = str(limit)
        return self

    @cached_property
    def forest(self) -> Forest:
        """The parses in the chart. Ask only once the run is over."""
        return forest_of(self.chart)

    @property
    def listing(self) -> Sequence[Callable[..., object]]:
        priority = self.strategy.priority if self.strategy.scored else None
        found: list[Callable[..., object] | None] = [self._parse, priority]
        for rule in self.rules:
            found += rule.axioms, rule.complete, rule.incomplete, *rule.calls, rule.keeps
        return [function for function in dict.fromkeys(found) if function]

    def parse_by_rules(self, chart: Chart, agenda: Agenda) -> None:
        """The loop of a composed strategy. Filters start first."""
        for rule in sorted(self.rules, key=lambda rule: not rule.keeps):
            if rule.axioms:
                rule.axioms(chart, agenda)
        for edge in agenda:
            for rule in self.rules:
                if infer := rule.infer_from(edge):
                    infer(chart, agenda, edge)

    def _policy(self, options: Options) -> Policy:
        strategy, stop_after = self.strategy, options.stop_after
        if stop_after and stop_after > MOST_PARSES_TO_STOP_AT:
            raise InputError(
                f"A chart parser can stop at up to {MOST_PARSES_TO_STOP_AT:,} parses, not at "
                f"{stop_after:,}. Let it run to exhaustion to get them all."
            )
        by_cost = strategy.optimal and not options.priority and not gains(self.chart.grammar)
        if strategy.best_only:
            stop_after = (stop_after or 1) if by_cost else None
        return Policy(
            priority=_checked(options.priority) if options.priority else strategy.priority,
            stack=options.order == "stack",
            scored=strategy.scored,
            filters=[(rule.id, rule.keeps) for rule in self.rules if rule.keeps],
            may_repeat=self.composed or not options.packing,
            beam=options.beam if strategy.scored else None,
            stop_after=stop_after,
            by_cost=by_cost,
            seed=options.seed,
        )


def _checked(priority: Callable[[Edge], float]) -> Priority:
    def checked(chart: Chart, agenda: Agenda, edge: Edge) -> float:
        value = priority(edge)
        if not isinstance(value, int | float) or math.isnan(value):
            raise InputError(f"A priority must be a number, but that of {edge} is {value!r}.")
        return value

    return checked

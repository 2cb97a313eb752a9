"""Give a chart's next edges, or all of them. The answer has a line for each edge."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.forests.forest import Forest
from edgewise.grammars.rules import Word
from edgewise.homework.posed import Assessment, Drawing, Fault, Posed, counted, credit, lines_of
from edgewise.parsers import registry
from edgewise.parsers.chart.agenda import Agenda
from edgewise.parsers.chart.answers import ARROW, read_edge
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.driving import drive
from edgewise.parsers.chart.earley import COMPLETER, EARLEY, PREDICTOR, SCANNER, dummy_start
from edgewise.parsers.chart.edges import Dotted, Edge
from edgewise.parsers.chart.practice import is_lexical, why_not
from edgewise.parsers.chart.strategy import ChartRule, Strategy
from edgewise.parsers.chart.trace import TracedParser, trace_of
from edgewise.parsers.options import Options

MOST_EDGES = 2_000
STRATEGIES = ("earley", "top-down", "bottom-up", "left-corner")
_HEADING = re.compile(r"\W*(?:chart|state|set|column|position|[sci]|\s)*\W*([0-9]{1,4})\W*", re.I)
_WORD_EDGE = re.compile(r"\W*[0-9]+\W+[0-9]+\W+\S+\W*|\W*\S+\W+[0-9]+\W+[0-9]+\W*")

_read_edge = lru_cache(maxsize=4096)(read_edge)  # A class writes the same lines again and again.


class Claim(NamedTuple):
    dotted: Dotted
    start: int
    end: int

    def __str__(self) -> str:
        return f"{self.dotted} [{self.start},{self.end}]"


def _claim(edge: Edge) -> Claim:
    return Claim(edge.dotted, edge.start, edge.end)


class WholeChart(Posed):
    given: Sequence[Claim]

    def prepare(self) -> None:
        name = self.question.algorithm or STRATEGIES[0]
        if name not in STRATEGIES:
            raise InputError(f"The algorithm must be one of {', '.join(STRATEGIES)}.")
        self._strategy = registry.of_kind(name, Strategy)
        self._finished = parser = self._parser(self._strategy)
        parser.agenda.until = 20 * MOST_EDGES
        dummy = parser.run().chart.rules.dummy
        edges = [_claim(e) for e in parser.chart.edges if e.rule and e.dotted is not dummy]
        if parser.agenda.queue.size or len(edges) > MOST_EDGES:
            raise InputError(f"The chart has over {MOST_EDGES:,} edges: too many to ask for.")
        if not edges:
            raise InputError("The chart has no edges to ask for.")
        self._origins = {_claim(event.edge): event for event in reversed(parser.events)}
        self.given = edges[: min(self.question.given, len(edges) - 1)]
        self._rest = edges[len(self.given) :]
        self._wanted = len(self._rest)
        rest = "the rest of the edges" if self.given else "every edge"
        self.prompt = f"Give {rest} of the {self._strategy.title} chart, in any order."

    def _parser(self, strategy: Strategy) -> TracedParser:
        return TracedParser(strategy, self.grammar, self.tokens, Options())

    def _read(self, answer: str) -> tuple[dict[Claim, int], list[Fault]]:
        """Each edge with its line. What is given, or what only some books list, is passed over."""
        claims: dict[Claim, int] = {}
        faults, column, given = [], None, set(self.given)
        for number, line in lines_of(answer):
            checkpoint("Marking")
            if not ARROW.search(line) and len(line) < 100:
                if heading := _HEADING.fullmatch(line):
                    column = int(heading[1])
                if heading or _WORD_EDGE.fullmatch(line):
                    continue
            try:
                dotted, start, end = _read_edge(self.grammar, line)
                claim = self._placed(dotted, start, column if end is None else end)
            except InputError as error:
                faults.append(_on_line(number, error.diagnostics[0].message))
                continue
            if claim not in given and not self._passes_over(claim):
                claims.setdefault(claim, number)
        return claims, faults

    def _placed(self, dotted: Dotted, start: int | None, end: int | None) -> Claim:
        end = start if end is None and dotted.dot == 0 else end
        if start is None or end is None:
            example = f"{dotted} [0,{min(dotted.dot, 1)}]"
            raise InputError(f"Say where the edge starts and ends, as in {example}.")
        if not start <= end <= len(self.tokens):
            raise InputError(f"An edge runs forwards, between 0 and {len(self.tokens)}.")
        return Claim(dotted, start, end)

    def _passes_over(self, claim: Claim) -> bool:
        chart = self._finished.chart
        return claim.dotted.rule == chart.rules.dummy.rule or self._is_skipped(claim, chart)

    def _is_skipped(self, claim: Claim, chart: Chart) -> bool:
        """Whether it predicts one word, as many books do and this Earley's scanner does not."""
        dotted, start, end = claim
        predicted = dotted.dot == 0 and start == end and chart.waiting[start].get(dotted.lhs)
        return bool(predicted) and self._strategy is EARLEY and is_lexical(dotted)

    def _reasons(self, claims: Sequence[Claim]) -> dict[Claim, str]:
        """Why each wrong edge is wrong."""
        return {c: why_not(self._finished, *c) for c in claims if c not in self._origins}

    def mark(self, answer: str) -> Assessment:
        claims, faults = self._read(answer)
        reasons = self._reasons(list(claims))
        right, given = len(claims) - len(reasons), len(claims) + len(faults)
        for claim, reason in reasons.items():
            slip = f"Gives {claim.dotted} where it does not follow"
            faults.append(_on_line(claims[claim], reason, slip))
        faults.sort(key=lambda fault: int(fault.at))
        faults += self._missing([c for c in claims if c not in reasons])
        summary = f"Right edges: {min(right, self._wanted)} of {self._wanted}."
        return Assessment(credit(right, given, self._wanted), faults, summary)

    def _missing(self, right: Sequence[Claim]) -> Iterator[Fault]:
        lacked = dict.fromkeys(self._after(right))
        for claim in lacked:
            title, premises = self._origin(claim)
            follows = any(_claim(premise) in lacked for premise in premises)
            slip = "" if follows else f"Misses {claim.dotted}, by “{title}”"
            yield Fault(f"The chart lacks {claim}, by “{title}”.", slip, missing=True)

    def _after(self, right: Sequence[Claim]) -> list[Claim]:
        found = set(right)
        return [claim for claim in self._rest if claim not in found]

    def _origin(self, claim: Claim) -> tuple[str, list[Edge]]:
        event = self._origins[claim]
        rule = next(rule for rule in self._strategy.rules if rule.id == event.rule)
        title = rule.title or rule.id.replace("-", " ").capitalize()
        return title, [edge for edge in (event.waiting, event.found) if edge]

    def hints(self, answer: str) -> Sequence[str]:
        assessment = self.mark(answer)
        if wrong := [fault for fault in assessment.faults if not fault.missing]:
            return [f"Look at line {wrong[0].at}.", wrong[0].text]
        if assessment.score == 1:
            return []
        claim = self._after(list(self._read(answer)[0]))[0]
        title, premises = self._origin(claim)
        sources = " and ".join(map(str, premises))
        return [
            f"The rule “{title}” gives another edge that ends at {claim.end}.",
            *[f"It follows from {sources}."] * bool(premises),
            f"It is an edge of {claim.dotted.rule}, from {claim.start} to {claim.end}.",
        ]

    def solution(self) -> str:
        return "\n".join(map(str, self._rest[: self._wanted]))

    def draw(self, answer: str) -> Drawing:
        claims, faults = self._read(answer)

        def enter(chart: Chart, agenda: Agenda) -> None:
            if self._strategy is EARLEY:
                dummy_start(chart, agenda)
            for claim in [*self.given, *claims][:MOST_EDGES]:
                agenda.add(_look_of(claim.dotted).id, *claim)
            list(agenda)

        parser = self._parser(replace(self._strategy, parse=enter, rules=EARLEY.rules))
        parser.run()
        # These edges need not hold together, and which of them a parse uses is not to be shown.
        parser.forest = Forest(self.tokens, None, lambda _: (), weighted=False)
        return {
            "chart": trace_of(parser),
            "lines": [claims.get(_claim(edge), 0) for edge in parser.edges()],
            "problem": faults[0].text if faults else "",
        }


class NextEdges(WholeChart):
    """Here order counts: each edge must follow in one step from those before it."""

    def prepare(self) -> None:
        super().prepare()
        self._wanted = min(self.question.wanted or 1, self._wanted)
        self.prompt = (
            f"Give {counted(self._wanted, 'more edge')} of the {self._strategy.title} chart. "
            "An edge must follow in one step from those before it."
        )

    def _passes_over(self, claim: Claim) -> bool:
        """A prediction that the scanner skips still follows, and so is one of those asked for."""
        return claim.dotted.rule == self._finished.chart.rules.dummy.rule

    def _reasons(self, claims: Sequence[Claim]) -> dict[Claim, str]:
        parser, reasons = self._parser(self._strategy), {}

        def moves() -> Iterator[str]:
            yield "given"
            for claim in [*self.given, *claims]:
                edge = next((e for e in parser.agenda.queue if _claim(e) == claim), None)
                if edge:
                    yield from (f"next-{parser.edges().index(edge)}", "given")
                elif not self._is_skipped(claim, parser.chart):
                    reasons[claim] = why_not(parser, *claim)

        drive(parser, moves())
        return reasons

    def _missing(self, right: Sequence[Claim]) -> Iterator[Fault]:
        for claim in self._after(right)[: max(0, self._wanted - len(right))]:
            yield Fault(f"{claim} could have come next.", missing=True)


def _look_of(dotted: Dotted) -> ChartRule:
    """The rule whose colour an edge gets. It goes by form, and does not tell right from wrong."""
    if dotted.dot == 0:
        return PREDICTOR
    return SCANNER if isinstance(dotted.previous.next, Word) else COMPLETER


def _on_line(number: int, reason: str, slip: str = "") -> Fault:
    return Fault(f"Line {number}: {reason}", slip, str(number))

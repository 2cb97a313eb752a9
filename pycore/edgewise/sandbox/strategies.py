"""A visitor's inference rule or agenda order, in one of the site's chart parsers.

The first job writes down what each call of it gave. The second runs the parser again on those.
"""

from collections.abc import Callable, Iterator
from sys import float_info
from typing import Any, NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.bridge.chart import ChartRun, chart_run
from edgewise.exercises.checking import line_limit
from edgewise.exercises.tasks import Case
from edgewise.explain.prose import listed
from edgewise.parsers.chart.algorithms import ALGORITHMS
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Edge
from edgewise.parsers.chart.stopping import LimitReached
from edgewise.parsers.chart.strategy import Strategy
from edgewise.parsers.chart.trace import TracedParser
from edgewise.parsers.options import Options
from edgewise.sandbox.hooks import LOG, with_hooks
from edgewise.sandbox.items import edge_of, entry_of
from edgewise.sandbox.log import Log
from edgewise.sandbox.program import Ended, Program
from edgewise.sandbox.recording import MOST_CHANGES, Choices, Entry, Recording, Reply, plain
from edgewise.wire import count_text

OWN = "own"


class Part(NamedTuple):
    title: str
    statement: str
    skeleton: str


PARTS = {
    "rule": Part(
        "Inference rule",
        "Yield the edges that follow from an edge.",
        '''\
# An edge has start, end, lhs, rule, dot and next, which is
# None if it is complete. The chart has grammar, tokens,
# edges, predicted(rule, position) and advanced(edge, end).


def infer(chart, edge):
    """Yield what follows from an edge that has come in."""
    for rule in chart.grammar.rules:
        # To do: leave out rules that cannot fit the words.
        if rule.lhs == edge.next:
            yield chart.predicted(rule, edge.end)


# The whole strategy: your functions, and rules by name.
RULES = ["initialise-start", infer, "match", "fundamental"]
''',
    ),
    "order": Part(
        "Agenda order",
        "Return an edge's place on the agenda.",
        '''\
# An edge has start, end, lhs, rule, dot and next, which is
# None if it is complete.

STRATEGY = "bottom-up"  # Or any other chart parser.


def priority(edge):
    """Return a number. The lowest leaves the agenda first."""
    # To do: reach the first parse in fewer steps.
    return edge.end - edge.start
''',
    ),
}


def watch(program: Program, part: str, case: Case, recording: Recording) -> None:
    """Fills in `recording`. Raises `Ended`, after recording what was done until then."""
    log = vars(program.module)[LOG] = Log(keeps_writes=False)
    program.load(with_hooks)
    replies: list[Reply] = []
    name = str(getattr(program.module, "STRATEGY", "top-down" if part == "rule" else "bottom-up"))
    strategy = _strategy(name)
    choices: Choices = {"strategy": name, "rules": None, "replies": replies}
    if part == "rule":
        rules = getattr(program.module, "RULES", None)
        if not isinstance(rules, list | tuple) or not all(
            callable(r) or isinstance(r, str) for r in rules
        ):
            raise InputError("The code must set RULES to a list of names and functions.")
        rules = list(dict.fromkeys(rules))
        choices["rules"] = [OWN if callable(rule) else rule for rule in rules]
        watched = [_watched_rule(it, log, replies) if callable(it) else it for it in rules]
        options = Options(inference_rules=watched)
    else:
        options = Options(
            priority=_watched_order(program.function("priority", "edge"), log, replies)
        )

    said = recording["said"]
    try:
        work = program.call(lambda: strategy.work(*case, options), line_limit(case))
    except Ended:
        del replies[-1:]  # It may be the one that was refused.
        raise
    finally:
        if sum(1 + len(reply["edges"]) for reply in replies) > 5 * MOST_CHANGES:
            said["notes"].append("There is no picture, as the chart is too large.")
        else:
            recording["case"], recording["choices"] = plain(case), choices
    usual = strategy.work(*case, Options())
    warnings = [note.message for note in work.result.diagnostics if note.severity == "warning"]
    said["right"] = not warnings
    if warnings:
        said["verdict"] = warnings[0]
    elif part == "rule":
        said["verdict"] = (
            f"These rules find every parse ({count_text(work.result.count or 0)}) with "
            f"{work.edges:,} edges. {strategy.title} takes {usual.edges:,}."
        )
    elif work.first_parse and usual.first_parse:
        said["right"] = work.first_parse <= usual.first_parse
        said["verdict"] = (
            f"The first parse comes at step {work.first_parse:,} of {work.steps:,}. "
            f"In {strategy.title}’s own order, it comes {'' if said['right'] else 'sooner, '}"
            f"at step {usual.first_parse:,}."
        )
    else:
        said["verdict"] = "There is no parse, in this order or any other."


def _strategy(name: str) -> Strategy:
    for strategy in ALGORITHMS:
        if strategy.name == name:
            return strategy
    raise InputError(f"STRATEGY must be {listed([it.name for it in ALGORITHMS], limit=20)}.")


def _watched_rule(
    function: Callable[..., Any], log: Log, replies: list[Reply]
) -> Callable[..., Any]:
    def infer(chart: Chart, edge: Edge) -> Iterator[Edge]:
        reply: Reply = {"edges": [], "priority": 0, "line": 0}
        replies.append(reply)
        edges = function(chart, edge) or ()
        for new in edges:
            frame = getattr(edges, "gi_frame", None)
            if isinstance(new, Edge):
                reply["edges"].append(
                    (*entry_of(new), frame.f_lineno if frame else log.last_return)
                )
            yield new

    infer.__name__ = getattr(function, "__name__", OWN)
    return infer


def _watched_order(
    function: Callable[..., Any], log: Log, replies: list[Reply]
) -> Callable[..., Any]:
    def priority(edge: Edge) -> object:
        value = function(edge)
        number = (
            max(-float_info.max, min(float_info.max, value))
            if isinstance(value, int | float)
            else 0
        )
        replies.append({"edges": [], "priority": float(number), "line": log.last_return})
        return value

    return priority


def replay(case: Case, choices: Choices) -> tuple[ChartRun, list[int]]:
    """The run, and for each step the visitor's line that had a hand in it, or else 0."""
    replies, lines = iter(choices["replies"]), dict[Entry, int]()

    def next_reply() -> Reply:
        if (reply := next(replies, None)) is None:
            raise LimitReached("The code failed here.")
        return reply

    def own_rule() -> Callable[[Chart, Edge], Iterator[Edge]]:
        def own(chart: Chart, edge: Edge) -> Iterator[Edge]:
            for start, end, rule, dot, line in next_reply()["edges"]:
                lines.setdefault((start, end, rule, dot), line)
                yield edge_of((start, end, rule, dot), chart)

        return own

    def priority(edge: Edge) -> float:
        reply = next_reply()
        lines.setdefault(entry_of(edge), reply["line"])
        return reply["priority"]

    rules = choices["rules"]
    options = Options(priority=priority)
    if rules is not None:
        options = Options(inference_rules=[own_rule() if rule == OWN else rule for rule in rules])
    parser = TracedParser(_strategy(choices["strategy"]), *case, options)
    run = chart_run(parser, [])
    return run, [
        lines.get(entry_of(event.edge), 0)
        * (event.rule == OWN or (rules is None and event.fate == "queued"))
        for event in parser.events[: len(run["steps"]["edge"])]
    ]

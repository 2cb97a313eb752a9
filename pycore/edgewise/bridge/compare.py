"""The Compare view. The page asks for one algorithm and one length at a time."""

from collections.abc import Sequence
from itertools import cycle, islice
from typing import TypedDict

from edgewise.base.limits import check_sentence_length
from edgewise.base.timing import seconds_for
from edgewise.bridge.grammar import Problem, load_problem
from edgewise.bridge.methods import method
from edgewise.grammars.grammar import Grammar
from edgewise.parsers import registry
from edgewise.parsers.algorithm import SteppingParser
from edgewise.parsers.options import Options
from edgewise.wire import count_text


class WorkRequest(Problem):
    algorithm: str
    length: int | None
    """None is the sentence as it is. Any other is as `resized` makes it."""
    repeat: int


class TimeTaken(TypedDict):
    milliseconds: float
    """To two digits, since more would not repeat."""


class WorkDone(TypedDict):
    steps: int
    edges: int
    used: int
    first_parse: int | None
    found: str
    """The number of parses that the algorithm found."""
    exhaustive: bool
    warning: str | None


class ParseCount(TypedDict):
    count: str


def resized(tokens: Sequence[str], length: int, repeat: int) -> list[str]:
    """The first `length` words. Past its end, the sentence goes on with its last `repeat` words."""
    check_sentence_length(length)
    return [*tokens[:length], *islice(cycle(tokens[-repeat:]), max(0, length - len(tokens)))]


def _case(request: WorkRequest) -> tuple[SteppingParser, Grammar, Sequence[str]]:
    (grammar, (words, _)), length = load_problem(request), request["length"]
    tokens = words if length is None else resized(words, length, request["repeat"])
    parser = registry.of_kind(request["algorithm"], SteppingParser)  # type: ignore[type-abstract]
    return parser, grammar, tokens


@method
def time(request: WorkRequest) -> TimeTaken:
    parser, grammar, tokens = _case(request)
    seconds = seconds_for(lambda: parser.take_steps(grammar, tokens))
    return {"milliseconds": float(f"{1000 * seconds:.2g}")}


@method
def work(request: WorkRequest) -> WorkDone:
    parser, grammar, tokens = _case(request)
    steps, edges, used, first_parse, result = parser.work(grammar, tokens, Options())
    return {
        "steps": steps,
        "edges": edges,
        "used": used,
        "first_parse": first_parse,
        "found": count_text(result.parses.count()),
        "exhaustive": result.exhaustive,
        "warning": next((d.message for d in result.diagnostics if d.severity != "info"), None),
    }


@method
def parses(problem: Problem, *, length: int, repeat: int) -> ParseCount:
    grammar, tokenized = load_problem(problem)
    tokens = resized(tokenized.tokens, length, repeat)
    count = registry.run("auto", grammar, tokens).parses.count()
    return {"count": count_text(count)}

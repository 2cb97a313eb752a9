"""The parsers that keep no chart: recursive descent and shift-reduce.

Each is a `Machine`, which says what moves a state allows. One depth-first `Search` runs both.
"""

from collections.abc import Sequence

from edgewise.grammars.grammar import Grammar
from edgewise.parsers.backtracking.outcome import outcome
from edgewise.parsers.backtracking.recursive_descent import RecursiveDescent
from edgewise.parsers.backtracking.search import Observer, Search
from edgewise.parsers.backtracking.shift_reduce import ShiftReduce
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


def begin(
    algorithm: str,
    grammar: Grammar,
    tokens: Sequence[str],
    options: Options,
    observer: Observer | None = None,
) -> Search:
    """A search that has yet to take its first step."""
    if algorithm == "recursive-descent":
        return Search(RecursiveDescent(grammar, tokens), options.stop_after, observer)
    machine = ShiftReduce(grammar, tokens)
    return Search(machine, options.stop_after, observer, greedy=not options.backtrack)


def run(algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result:
    search = begin(algorithm, grammar, tokens, options)
    search.run()
    return outcome(search)

"""The declarations of the backtracking parsers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from edgewise.base.graphs import reach
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.algorithm import InferenceRule, SteppingParser, Work
from edgewise.parsers.backtracking.machine import Machine
from edgewise.parsers.backtracking.outcome import outcome, repeats
from edgewise.parsers.backtracking.recursive_descent import RecursiveDescent
from edgewise.parsers.backtracking.search import Observer, Search, Step
from edgewise.parsers.backtracking.shift_reduce import ShiftReduce
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


@dataclass(frozen=True, kw_only=True)
class SearchParser(SteppingParser):
    family: str = "Backtracking"
    trace: Literal["search"] = "search"
    machine: type[Machine]

    def begin(
        self,
        grammar: Grammar,
        tokens: Sequence[str],
        options: Options,
        observer: Observer | None = None,
    ) -> Search:
        """A search that has yet to take its first step."""
        greedy = "backtrack" in self.options and not options.backtrack
        return Search(self.machine(grammar, tokens), options.stop_after, observer, greedy=greedy)

    def run(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result:
        search = self.begin(grammar, tokens, options)
        search.run()
        return outcome(search)

    def take_steps(self, grammar: Grammar, tokens: Sequence[str]) -> int:
        search = self.begin(grammar, tokens, Options())
        search.run()
        return search.steps

    def work(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Work:
        accepted: list[int] = []

        def watch(step: Step) -> None:
            if step.action == "accept":
                accepted.append(search.steps)

        search = self.begin(grammar, tokens, options, watch)
        search.run()
        used = sum(part.rule is not None for part in reach(search.parses, lambda it: it.children))
        first = next(iter(accepted), None)
        return Work(search.steps, repeats(search.machine).built, used, first, outcome(search))


BACKTRACK = InferenceRule(
    "backtrack", "reject", "no move ⊢ the latest open choice", "its next move is tried"
)

RECURSIVE_DESCENT = SearchParser(
    name="recursive-descent",
    title="Recursive descent",
    other_names={"top-down depth-first": "Jurafsky and Martin"},
    idea="Recursive descent grows a tree from the start symbol, at its leftmost unfinished leaf.",
    options=["stop_after"],
    machine=RecursiveDescent,
    listing=[RecursiveDescent.moves, RecursiveDescent.apply, Search.step],
    rules=[
        InferenceRule("expand", "predict", "[• A β, i] ⊢ [• γ β, i]", "A → γ is a rule"),
        InferenceRule("match", "scan", "[• w β, i] ⊢ [• β, i + 1]", "w is the next word"),
        InferenceRule(
            "complete", "combine", "γ from i to j ⊢ A from i to j", "A was expanded to γ"
        ),
        InferenceRule("accept", "done", "[•, n] ⊢ a parse", "all n words are read"),
        BACKTRACK,
    ],
)
SHIFT_REDUCE = SearchParser(
    name="shift-reduce",
    title="Shift-reduce",
    idea="Shift-reduce builds a tree from the words up, on a stack.",
    options=["backtrack", "stop_after"],
    machine=ShiftReduce,
    listing=[ShiftReduce.moves, ShiftReduce.apply, Search.step],
    rules=[
        InferenceRule("shift", "scan", "[α •, i] ⊢ [α w •, i + 1]", "w is the next word"),
        InferenceRule("reduce", "combine", "[α γ •, i] ⊢ [α A •, i]", "A → γ is a rule"),
        InferenceRule("accept", "done", "[S •, n] ⊢ a parse", "all n words are read"),
        BACKTRACK,
    ],
)

ALGORITHMS = [RECURSIVE_DESCENT, SHIFT_REDUCE]

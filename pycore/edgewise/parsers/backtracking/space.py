"""The search space: every partial tree that a parser could make (Jurafsky and Martin).

Each ply uses one more rule: an expansion top-down, a reduction bottom-up. The moves in between
only read words or keep books, so they stay within one node. The space can be exponential. It holds
all that a search has met, and as much of the rest as a bounded, breadth-first look finds.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import Literal

from edgewise.base.progress import checkpoint
from edgewise.grammars.rules import Rule
from edgewise.parsers.backtracking.machine import Action, Move
from edgewise.parsers.backtracking.search import EFFORT_PER_STEP, Search, Step
from edgewise.parsers.backtracking.states import State

MOVES_BEYOND = 20_000
"""How many moves are made besides those of the search."""

Fate = Literal["open", "dead end", "loop", "parse"]
Untried = tuple[State, Sequence[Move]]


@dataclass(slots=True)
class Node:
    """A partial tree, or bottom-up a row of them. Nodes are named by their numbers."""

    parent: int
    ply: int
    rule: Rule | None
    read: int
    """Top-down, the words that it matches. Bottom-up, those shifted before its reduction."""
    reached: int | None
    """The step at which the search came to it, if it did."""
    children: list[int] = field(default_factory=list)
    end: Literal["loop", "parse"] | None = None
    untried: list[Untried] = field(default_factory=list)

    @property
    def fate(self) -> Fate:
        return self.end or ("open" if self.children or self.untried else "dead end")


class Space:
    """Watches a search from its first step. Call `look_beyond` once that has stopped."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.nodes = [Node(-1, 0, None, 0, 0)]
        self.at_step = [0]
        """The node at which the search stands after each step."""
        search.observer = self._watch

    def look_beyond(self) -> None:
        """Make untried moves: first those beside the search's path, then ply by ply."""
        search, machine = self.search, self.search.machine
        for choice in filter(None, [*search.open_choices, search.here]):
            node = self.nodes[self.at_step[choice.made_by]]
            node.untried.append((choice.state, choice.moves[choice.tried :]))
        queue = sorted(
            (False, it.ply, number) for number, it in enumerate(self.nodes) if it.untried
        )
        most_effort = machine.effort + MOVES_BEYOND * EFFORT_PER_STEP
        made = 0
        while queue:
            *_, number = heappop(queue)
            for child in self._try_moves(number):
                if child is not None:
                    heappush(queue, (True, self.nodes[child].ply, child))
                made += 1
                if made % 512 == 0:
                    checkpoint("Mapping the search space", made, MOVES_BEYOND)
                if made >= MOVES_BEYOND or machine.effort >= most_effort:
                    return

    @property
    def last_whole_ply(self) -> int | None:
        """The plies after this one may lack nodes. None if the whole space is known."""
        return min((node.ply for node in self.nodes if node.untried), default=None)

    def by_ply(self) -> list[int]:
        """The nodes row by row, with each one's children side by side."""
        order = [0]
        for number in order:
            order += self.nodes[number].children
        return order

    def _watch(self, step: Step) -> None:
        number = self.at_step[step.source]
        at = self._note(number, step.action, step.rule, step.state, len(self.at_step))
        self.at_step.append(at)

    def _try_moves(self, number: int) -> Iterator[int | None]:
        """Make a node's untried moves in the search's order. After each, give its child, if any."""
        machine, untried = self.search.machine, self.nodes[number].untried
        pending = [(state, iter(moves)) for state, moves in untried]
        while pending:
            state, moves = pending[-1]
            if (move := next(moves, None)) is None:
                pending.pop()
                continue
            action, rule = move
            if rule and action != "complete" and machine.loop(state, rule):
                action = "loop"
            at = self._note(number, action, rule, state, None)
            if action not in ("accept", "fail", "loop"):
                after = machine.apply(state, move)
                if at == number:
                    pending.append((after, iter(machine.moves(after))))
                else:
                    self.nodes[at].untried.append((after, machine.moves(after)))
            yield None if at == number else at
        untried.clear()

    def _note(
        self, number: int, action: Action, rule: Rule | None, state: State, step: int | None
    ) -> int:
        """The node to which a move leads from node `number`."""
        node = self.nodes[number]
        if action in ("expand", "reduce", "loop"):
            end: Literal["loop"] | None = "loop" if action == "loop" else None
            node.children.append(len(self.nodes))
            self.nodes.append(Node(number, node.ply + 1, rule, state.position, step, end=end))
            return node.children[-1]
        if action == "match":
            node.read += 1
        elif action == "accept":
            node.end = "parse"
        return number

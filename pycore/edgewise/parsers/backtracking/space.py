"""The search space: every partial tree that a parser could make (Jurafsky and Martin).

Each ply uses one more rule: an expansion top-down, a reduction bottom-up. The moves in between
only read words or keep books, so they stay within one node. The space can be exponential. It holds
all that a search has met, and as much of the rest as a bounded, breadth-first look finds.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Literal

from edgewise.base.progress import checkpoint
from edgewise.grammars.rules import Rule
from edgewise.parsers.backtracking.machine import FAIL, Action
from edgewise.parsers.backtracking.search import EFFORT_PER_STEP, Choice, Search, Step
from edgewise.parsers.backtracking.states import State

MOVES_BEYOND = 20_000
"""How many moves are made besides those of the search."""
MOVES_BESIDE = 12
"""How many of those each node on the search's path gets first, so that it has neighbours."""

Fate = Literal["open", "dead end", "loop", "parse"]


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
    untried: list[Choice] = field(default_factory=list)
    """Its states that have moves left, the next to be tried last."""

    @property
    def fate(self) -> Fate:
        return self.end or ("open" if self.children or self.untried else "dead end")


class Space:
    """Watches a search from its first step. `look_beyond` comes after it, and uses it up."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.nodes = [Node(-1, 0, None, 0, 0)]
        self.at_step = [0]
        """The node at which the search stands after each step."""
        search.observer = self._watch

    def look_beyond(self) -> None:
        """Make untried moves: first a few beside the search's path, then ply by ply."""
        search, machine = self.search, self.search.machine
        for choice in filter(None, [*search.open_choices, search.here]):
            self.nodes[self.at_step[choice.made_by]].untried.append(choice)
        most_effort = machine.effort + MOVES_BEYOND * EFFORT_PER_STEP
        for made, number in enumerate(self._turns()):
            if made >= MOVES_BEYOND or machine.effort >= most_effort:
                return
            if made % 512 == 0:
                checkpoint("Mapping the search space", made, MOVES_BEYOND)
            self._try_next(number)

    def unmapped(self) -> Counter[int]:
        """For each ply, how many further nodes it is known to have."""
        counts: Counter[int] = Counter()
        for node in self.nodes:
            for choice in node.untried:
                if choice.moves[0].action == "expand":  # Then all are, and there may be thousands.
                    counts[node.ply + 1] += choice.left
                else:
                    moves = choice.moves[choice.tried :]
                    counts[node.ply + 1] += sum(move.action == "reduce" for move in moves)
        return counts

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

    def _turns(self) -> Iterator[int]:
        """The node whose untried move is to be made next, again and again."""
        nodes = self.nodes
        for number in [number for number, node in enumerate(nodes) if node.untried]:
            yield from takewhile(lambda it: nodes[it].untried, [number] * MOVES_BESIDE)
        row = [0]
        while row:
            for number in row:
                while nodes[number].untried:
                    yield number
            row = [child for number in row for child in nodes[number].children]

    def _try_next(self, number: int) -> None:
        """Make the move that the search would make next at this node."""
        machine, untried = self.search.machine, self.nodes[number].untried
        choice = untried[-1]
        action, rule = move = choice.moves[choice.tried]
        choice.tried += 1
        if not choice.left:
            untried.pop()
        if rule and action != "complete" and machine.loop(choice.state, rule):
            action = "loop"
        node = self.nodes[self._note(number, action, rule, choice.state, None)]
        if action not in ("accept", "fail", "loop"):
            after = machine.apply(choice.state, move)
            if (moves := machine.moves(after))[0] is not FAIL:
                node.untried.append(Choice(after, moves, 0))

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

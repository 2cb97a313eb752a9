"""Shift-reduce: build a tree from the words up, on a stack.

    shift   push the next word
    reduce  the top of the stack is the right side of a rule: replace it with the left side

Reductions are tried first, in the grammar's order, then the shift. Empty rules come last, because
they fit any stack.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from edgewise.base.chains import Chained
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol
from edgewise.parsers.backtracking.machine import (
    ACCEPT,
    FAIL,
    SHIFT,
    Loop,
    Machine,
    Move,
    State,
    Subtree,
)


class ShiftReduce(Machine):
    name = "Shift-reduce"

    def in_hand(self, state: State) -> Symbol | None:
        return state.stack.top.symbol if state.stack else None

    def moves(self, state: State) -> Sequence[Move]:
        ending = everything = self.grammar.derived(_endings)
        fitting: list[tuple[int, Move]] = []
        for subtree in self.downwards(state.stack):
            if subtree.symbol not in ending.before:
                break
            ending = ending.before[subtree.symbol]
            fitting += ending.reductions
        moves = [move for _, move in sorted(fitting)]
        if state.position < len(self.words):
            moves.append(SHIFT)
        elif state.stack and not state.stack.below and state.stack.top.symbol == self.grammar.start:
            moves.insert(0, ACCEPT)
        moves += [move for _, move in everything.reductions]
        self.effort += len(moves)
        return moves or [FAIL]

    def apply(self, state: State, move: Move) -> State:
        if move.rule is None:
            return State(state.position + 1, self.read_word(state))
        return State(state.position, self.build(state, move.rule))

    def loop(self, state: State, rule: Rule) -> Loop | None:
        return self._cycle(state, rule) if rule.rhs else self._empty_again(state, rule)

    def _cycle(self, state: State, rule: Rule) -> Loop | None:
        """A category that is built on top of itself, over the same words, could be so for ever."""
        children = [tree for _, tree in zip(rule.rhs, self.downwards(state.stack), strict=False)]
        span = children[-1].start, state.position
        above: dict[Subtree, Subtree | None] = dict.fromkeys(children)
        while children:
            subtree = children.pop()
            self.effort += 1
            if (subtree.start, subtree.end) != span:
                continue
            if subtree.symbol == rule.lhs:
                rules, parent = [rule], above[subtree]
                while parent and parent.rule:
                    rules.append(parent.rule)
                    parent = above[parent]
                return Loop("cycle", tuple(rules))
            above.update(dict.fromkeys(subtree.children, subtree))
            children += subtree.children
        return None

    def _empty_again(self, state: State, rule: Rule) -> Loop | None:
        """An empty rule could be used any number of times between two words. Allow it once."""
        for item in self.downwards(state.stack):
            if item.start < item.end:
                break
            inside = [item]
            for subtree in inside:
                self.effort += 1
                if subtree.rule is rule:
                    return Loop("empty rule", (rule,))
                inside += subtree.children
        return None


@dataclass(slots=True, eq=False)
class _Ending(Chained):
    """A trie of right sides, read backwards as the stack is. Reductions carry their rank."""

    reductions: list[tuple[int, Move]]
    before: dict[Symbol, "_Ending"]
    LINKS = ("before",)


def _endings(grammar: Grammar) -> _Ending:
    root = _Ending([], {})
    for rank, rule in enumerate(grammar.rules):
        ending = root
        for symbol in reversed(rule.rhs):
            if symbol not in ending.before:
                ending.before[symbol] = _Ending([], {})
            ending = ending.before[symbol]
        ending.reductions.append((rank, Move("reduce", rule)))
    return root

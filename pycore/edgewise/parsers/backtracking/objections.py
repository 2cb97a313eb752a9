"""Why a move that a driver has picked cannot be made."""

from edgewise.grammars.rules import Rule, Word
from edgewise.parsers.backtracking.driving import command, rule_numbers
from edgewise.parsers.backtracking.machine import FAIL, Machine, Move
from edgewise.parsers.backtracking.search import Search
from edgewise.parsers.backtracking.shift_reduce import ShiftReduce
from edgewise.parsers.backtracking.states import State


def objection(search: Search, picked: str) -> str:
    """One sentence on a command of driving.py, or "" if it can be followed."""
    machine, here = search.machine, search.here
    grammar = machine.grammar
    offers = search.offers()
    if any(command(grammar, move) == picked for move in offers):
        return ""
    if not offers:
        return "The search is over, so no move is left."
    if here is None:
        return "This branch has ended, so the search must first go back to a choice that is open."
    state = here.state
    if any(command(grammar, move) == picked for move in machine.moves(state)):
        return f"That was tried here, {_place(machine, state)}, before the search came back."
    if picked in ("f", "b"):
        return _no_dead_end(machine, state, offers[0], len(offers))
    rule = next(
        (rule for rule, n in grammar.derived(rule_numbers).items() if str(n) == picked), None
    )
    if rule and rule.weight <= 0:
        return f"{rule} has the weight 0, so it takes no part in any parse."
    why_not = not_on_the_stack if isinstance(machine, ShiftReduce) else _not_at_the_leaf
    return why_not(machine, state, picked, rule) or f"{machine.name} has no such move."


def _place(machine: Machine, state: State) -> str:
    position, tokens = state.position, machine.tokens
    return f"at “{tokens[position]}” ({position})" if position < len(tokens) else "at the end"


def _no_dead_end(machine: Machine, state: State, first: Move, count: int) -> str:
    place = _place(machine, state)
    if first is FAIL:
        return f"The search goes back only after a parse, or once a dead end is declared {place}."
    moves = f"{count:,} moves are" if count > 1 else "a move is"
    symbol = machine.in_hand(state)
    return f"This is no dead end: {f'with {symbol} ' * bool(symbol)}{place}, {moves} still open."


def _unread(machine: Machine, state: State) -> str:
    word = machine.tokens[state.position]
    return f"A parse covers every word, and “{word}” ({state.position}) is still unread."


def _not_at_the_leaf(machine: Machine, state: State, picked: str, rule: Rule | None) -> str:
    leaf, place = machine.in_hand(state), _place(machine, state)
    if leaf is None:
        if picked == "a":
            return _unread(machine, state)
        return (
            f"The tree of {machine.grammar.start} is finished {place}: it has no leaf to work on."
        )
    if picked == "a":
        return f"The tree is not finished: it still wants {leaf} {place}."
    if rule:
        kind = "the word " * isinstance(leaf, Word)
        return f"{rule} expands {rule.lhs}, but the leftmost open leaf, {place}, is {kind}{leaf}."
    if picked != "m":
        return ""
    if isinstance(leaf, str):
        return f"Only a word can be matched, and the leftmost open leaf, {place}, is {leaf}."
    if machine.next_word(state) is None:
        return f"The tree wants {leaf}, but the words have run out."
    word = machine.tokens[state.position]
    return f"The tree wants {leaf} at {state.position}, but the word there is “{word}”."


def not_on_the_stack(machine: Machine, state: State, picked: str, rule: Rule | None) -> str:
    if rule:
        needs = f"{rule} needs {' '.join(map(str, rule.rhs))} on top of the stack"
        if not state.stack:
            return f"{needs}, which is empty."
        top = [tree for _, tree in zip(rule.rhs, machine.downwards(state.stack), strict=False)]
        held = " ".join(str(tree.symbol) for tree in reversed(top))
        verb = "holds only" if len(top) < len(rule.rhs) else "ends in"
        return f"{needs}, which {verb} {held} ({top[-1].start}–{state.position})."
    if picked == "s":
        return "Every word is on the stack already, so none is left to shift."
    if picked != "a":
        return ""
    if machine.next_word(state) is not None:
        return _unread(machine, state)
    start = machine.grammar.start
    return f"A parse is {start} alone on the stack, which holds {state.stack or 'nothing'}."

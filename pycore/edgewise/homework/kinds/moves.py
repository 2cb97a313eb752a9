"""Drive a shift-reduce parse. The answer has a line for each move: `shift`, `reduce A -> B C`."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.grammars.rules import Rule
from edgewise.homework.kinds.parses import UNFINISHED, first_parses, uses_in
from edgewise.homework.posed import Assessment, Drawing, Fault, Posed, counted, lines_of
from edgewise.parsers.backtracking.machine import ACCEPT, SHIFT, Move
from edgewise.parsers.backtracking.objections import not_on_the_stack
from edgewise.parsers.backtracking.shift_reduce import ShiftReduce
from edgewise.parsers.backtracking.states import State, Subtree
from edgewise.parsers.chart.answers import ARROW, read_rule
from edgewise.trees.tree import Tree
from edgewise.wire import tree_data

_ACTIONS = r"shift|reduce|accept"
_MOVE = re.compile(rf"(?:[0-9]+[.):]?\s+)?(?:({_ACTIONS}|[sra])\b[\s:]*(?:by\s)?)?(.*)", re.I)
_BETWEEN_MOVES = re.compile(rf"[,;]\s*(?=(?:{_ACTIONS})\b)", re.I)
_IN_A_ROW = re.compile(rf"(?:{_ACTIONS})\b(?!.*\b(?:{_ACTIONS})\b)", re.I)


class _Drive(NamedTuple):
    machine: ShiftReduce
    state: State
    moves: list[Move]
    lines: list[int]
    fault: Fault | None
    """Of the first move that could not be made. The drive stops there."""

    @property
    def parsed(self) -> bool:
        return ACCEPT in self.machine.moves(self.state)


class DriveShiftReduce(Posed):
    def prepare(self) -> None:
        trees, count = first_parses(self.grammar, self.tokens)
        self._knows_all = count == len(trees)
        self._ways = [self._moves_for(tree) for tree in trees]
        self.prompt = (
            "Drive a shift-reduce parser until it has read every word, "
            f"and the stack holds {self.grammar.start} alone."
        )

    def _moves_for(self, tree: Tree) -> list[Move]:
        rules = {Rule(rule.lhs, rule.rhs): rule for rule in self.grammar.rules}
        moves: list[Move] = []
        for rule, _, end in uses_in(tree, self.grammar.words_for(self.tokens)):
            moves += [*[SHIFT] * (end - moves.count(SHIFT)), Move("reduce", rules[rule])]
        return moves

    def _drive(self, answer: str) -> _Drive:
        drive = _Drive(ShiftReduce(self.grammar, self.tokens), State(), [], [], None)
        for number, line in _written_moves(answer):
            checkpoint("Marking")
            offers = drive.machine.moves(drive.state)
            try:
                move = self._read(line, offers)
            except InputError as error:
                text = f"Line {number}: {error.diagnostics[0].message}"
                return drive._replace(fault=Fault(text, at=str(number)))
            if move not in offers:
                reason = not_on_the_stack(drive.machine, drive.state, move.action[0], move.rule)
                slip = f"Tries to {move} where it does not apply"
                return drive._replace(fault=Fault(f"Line {number}: {reason}", slip, str(number)))
            if move is not ACCEPT:
                drive.moves.append(move)
                drive.lines.append(number)
                drive = drive._replace(state=drive.machine.apply(drive.state, move))
        return drive

    def _read(self, line: str, offers: Sequence[Move]) -> Move:
        found = _MOVE.fullmatch(line)
        action, rest = ((found[1] or " ")[0].lower(), found[2].strip()) if found else (" ", "")
        if action == "s" and ((found and len(found[1]) > 1) or not ARROW.search(rest)):
            return SHIFT
        if ARROW.search(rest):  # In `S -> NP VP`, the S is no shift.
            return Move("reduce", read_rule(self.grammar, line if ARROW.match(rest) else rest))
        if action == "a":
            return ACCEPT
        meant = [move for move in offers if move.rule and rest in ("", move.rule.lhs)]
        if action == "r" and len(meant) == 1:
            return meant[0]
        raise InputError("Write shift, or reduce and a rule, as in reduce A -> B C.")

    def _nearest(self, moves: Sequence[Move]) -> tuple[int, list[Move]]:
        """The way to a parse that these moves follow furthest, and how far they do."""

        def shared(way: list[Move]) -> int:
            pairs = enumerate(zip(moves, way, strict=False))
            return next((at for at, (a, b) in pairs if a != b), min(len(moves), len(way)))

        way = max(self._ways, key=shared)
        return shared(way), way

    def mark(self, answer: str) -> Assessment:
        drive = self._drive(answer)
        faults = [drive.fault] if drive.fault else []
        made = len(drive.moves)
        if drive.parsed:
            return Assessment(made / (made + len(faults)), faults, "The moves give a parse.")
        good, way = self._nearest(drive.moves)
        if good < min(made, len(way)) and self._knows_all:
            move, line = drive.moves[good], drive.lines[good]
            text = f"Line {line}: after this move, no parse can be reached."
            slip = f"Chooses to {move} where the parse needs to {way[good]}"
            faults.insert(0, Fault(text, slip, str(line)))
        elif not faults:
            faults.append(Fault("The moves stop before the parse is finished."))
        good = min(good, len(way) - 1)
        return Assessment(
            good / len(way), faults, f"{counted(good, 'move leads', 'moves lead')} towards a parse."
        )

    def hints(self, answer: str) -> Sequence[str]:
        drive = self._drive(answer)
        if drive.parsed:
            return [drive.fault.text] if drive.fault else []
        good, way = self._nearest(drive.moves)
        back = [f"Go back to before line {line}." for line in drive.lines[good : good + 1]]
        return [
            *back,
            *(f"The next move can be to {move.action}." for move in way[good : good + 1]),
            *(f"Use {move.rule}." for move in way[good : good + 1] if move.rule),
        ]

    def solution(self) -> str:
        return "\n".join(map(str, self._ways[0]))

    def draw(self, answer: str) -> Drawing:
        machine, state, _, lines, fault = self._drive(answer)
        stack = list(machine.downwards(state.stack))[::-1]
        built = iter(machine.trees([part for part in stack if part.rule]))

        def shown(part: Subtree) -> Tree | str:
            return next(built) if part.rule else self.tokens[part.start]

        return {
            "trees": [
                tree_data(Tree(UNFINISHED, [*map(shown, stack), *self.tokens[state.position :]]))
            ],
            "lines": lines,
            "read": state.position,
            "problem": fault.text if fault else "",
        }


def _written_moves(answer: str) -> Iterator[tuple[int, str]]:
    """A line may list several. In a row of a table, the stack and the input stand before it."""
    for number, line in lines_of(answer):
        action = _IN_A_ROW.search(line)
        before = line[: action.start()] if action else ""
        if before and not (
            ARROW.search(before) or re.match(rf"[\d\W]*(?:{_ACTIONS})", before, re.I)
        ):
            line = line[len(before) :]
        yield from ((number, move) for move in _BETWEEN_MOVES.split(line))

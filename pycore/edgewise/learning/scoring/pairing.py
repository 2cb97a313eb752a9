"""Lining up a file of guesses with a file of gold trees.

EVALB reads one sentence a line, and a blank line is a sentence with no parse. Treebanks spread a
tree over many lines, and put blank lines between trees. Either file may be in either layout.
"""

from dataclasses import replace
from typing import NamedTuple

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.progress import checkpoint
from edgewise.base.switches import ReadAs, pins
from edgewise.base.text import normalize
from edgewise.learning.scoring.parameters import Parameters
from edgewise.learning.scoring.parseval import Comparison, Counts, compare
from edgewise.learning.treebank.dialect import SWITCHES, read_as
from edgewise.learning.treebank.reading import TreeFile, read_file
from edgewise.trees.tree import Tree

Slot = Tree | Diagnostic | None
"""What stands for a sentence: its tree, the reason why that is broken, or a blank line."""

SIDE_BY_SIDE = "\0"
"""The label over several trees on one line, which are one sentence. It is never scored."""


class Pair(NamedTuple):
    gold: Tree | None
    guess: Tree | None
    comparison: Comparison


class Text(NamedTuple):
    name: str
    text: str


class Scored(NamedTuple):
    pairs: list[Pair]
    read_as: ReadAs


def score_texts(gold: Text, guess: Text, parameters: Parameters, notation: str = "") -> Scored:
    files = [read_file(text, name, pins(notation, SWITCHES)) for name, text in (gold, guess)]
    if refused := [found for file in files if file.refused_as for found in file.diagnostics]:
        raise InputError(refused)
    wanted, offered = map(_slots, files)
    if not any(isinstance(slot, Tree) for slot in wanted.values()):
        broken = [slot for slot in wanted.values() if isinstance(slot, Diagnostic)]
        raise InputError(broken or f"{gold.name} has no trees in brackets.")
    guesses = _lined_up(wanted, offered, guess)
    if guesses is None and not offered:
        raise InputError(f"{guess.name} has no trees in brackets.")
    if guesses is None:
        raise InputError(
            f"{gold.name} has {len(wanted):,} sentences, but {guess.name} has {len(offered):,}. "
            "Write (()) or a blank line for a sentence with no parse."
        )
    unscored = replace(parameters, deleted=parameters.deleted | {SIDE_BY_SIDE})
    pairs: list[Pair] = []
    for one, other in zip(wanted.values(), guesses, strict=True):
        checkpoint("Scoring", len(pairs), len(wanted))
        pairs.append(_pair(one, other, unscored))
    return Scored(pairs, read_as(file.dialect for file in files))


def _slots(file: TreeFile) -> dict[int, Slot]:
    """The sentences of a file, in order, by the line on which each begins."""
    entries, diagnostics = file.entries, file.diagnostics
    lines: dict[int, list[Tree]] = {}
    for entry in entries:
        lines.setdefault(entry.line, []).append(entry.tree)
    slots: dict[int, Slot] = {
        line: trees[0] if len(trees) == 1 else Tree(SIDE_BY_SIDE, trees)
        for line, trees in lines.items()
    }
    slots |= {
        found.line: found for found in diagnostics if found.severity == "error" and found.line
    }
    return dict(sorted(slots.items()))


def _lined_up(gold: dict[int, Slot], guesses: dict[int, Slot], source: Text) -> list[Slot] | None:
    if len(gold) == len(guesses):
        return list(guesses.values())
    lines = normalize(source.text).removesuffix("\n").split("\n")
    one_a_line = all(number in guesses or not line.strip() for number, line in enumerate(lines, 1))
    if one_a_line and max(guesses, default=0) <= len(gold) <= len(lines):
        return [guesses.get(number) for number in range(1, len(gold) + 1)]
    return None


def _pair(gold: Slot, guess: Slot, parameters: Parameters) -> Pair:
    if not isinstance(gold, Tree):
        return Pair(None, None, Comparison(Counts("error", 0, 0), problem=_said(gold)))
    if isinstance(guess, Diagnostic):
        counts = compare(gold, None, parameters).counts._replace(status="error")
        return Pair(gold, None, Comparison(counts, problem=_said(guess)))
    return Pair(gold, guess, compare(gold, guess, parameters))


def _said(broken: Diagnostic | None) -> str:
    return f"{broken.file}, line {broken.line}: {broken.message}" if broken else ""

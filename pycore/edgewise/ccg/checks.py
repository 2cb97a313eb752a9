"""Warnings about a lexicon that can be read, but probably does not say what was meant."""

from collections.abc import Iterator

from edgewise.base.diagnostics import Diagnostic, Edit, Fix
from edgewise.base.progress import checkpoint
from edgewise.ccg.categories import (
    Atom,
    Category,
    Function,
    is_conjunction,
    is_punctuation,
    parts,
    show,
)
from edgewise.ccg.lines import MAX_ERRORS, Lines
from edgewise.ccg.notation import USUAL
from edgewise.grammars.spelling import near_matches


def check(lines: Lines, goal: Category) -> Iterator[Diagnostic]:
    """Find the primitives that are only ever wanted, or only ever given."""
    given: set[str] = set()
    wanted: set[str] = set()
    for category in {entry.category for entry in lines.entries}:
        _sort_names(category, given, wanted)
    for source, result in lines.changes:
        _sort_names(source, wanted, given)
        _sort_names(result, given, wanted)
    goal_names = {part.name for part in parts(goal) if isinstance(part, Atom)}
    if isinstance(goal, Atom) and goal.name not in given:
        message = f"No word ends in the goal {show(goal)}, so no sentence can be parsed."
        yield Diagnostic("warning", message, lines.first_use.get(goal.name))

    one_sided = (given ^ wanted) - goal_names
    odd = [name for name in lines.first_use if name in one_sided]
    for at, name in enumerate(odd[:MAX_ERRORS]):
        checkpoint("Checking the lexicon")
        if is_conjunction(Atom(name)) or is_punctuation(Atom(name)):
            continue
        if name in wanted:
            message = f"{name} is wanted as an argument, but no word gives it."
        else:
            message = f"No word takes {name} as an argument, and it is not the goal."
        place = lines.first_use[name]
        near = near_matches(name, sorted(given if name in wanted else wanted | goal_names), 1)
        if name.isupper() and name.lower() in USUAL:
            near = []
        # Of two odd names that are alike, the later is taken for the slip.
        near = [o for o in near if not lines.primitives and o not in odd[at:]]
        fixes = tuple(Fix(f"Change to {other}", (Edit(place, other),)) for other in near)
        message += f" Did you mean {near[0]}?" if near else ""
        yield Diagnostic("warning", message, place, fixes)


def _sort_names(category: Category, given: set[str], wanted: set[str]) -> None:
    """The roles swap inside an argument: to want `S/NP` is to want an S and to give an NP."""
    if isinstance(category, Function):
        _sort_names(category.result, given, wanted)
        _sort_names(category.argument, wanted, given)
    elif isinstance(category, Atom):
        given.add(category.name)

r"""Categories. `X/Y` wants a Y on its right and `X\Y` wants one on its left; both then give an X.

No category has more than MAX_ATOMS primitives, so the functions on them may recurse.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

MAX_ATOMS = 40

FORWARD, BACKWARD = "/", "\\"
NO_CROSSING, NO_COMPOSING, ANY_RESTRICTION = ".", ",", "_"
PUNCTUATION = frozenset({".", ",", ";", ":", "punct", "lrb", "rrb", "lqu", "rqu"})


class Atom(NamedTuple):
    """A primitive category, such as `NP[sg]`."""

    name: str
    features: tuple[str, ...] | int = ()
    """Its features in sorted order, or the number of a variable for them, as in `S[X]`."""


class Variable(NamedTuple):
    """Stands for any category, the same one wherever it occurs in its own category."""

    number: int = 0


class Function(NamedTuple):
    result: Category
    slash: str
    argument: Category
    restrictions: str = ""
    exact: bool = False
    """Whether the argument must have no features beyond those named. Type raising sets this."""


Category = Atom | Variable | Function


def show(category: Category) -> str:
    """The category as a lexicon writes it."""
    if isinstance(category, Variable):
        return "var" + "'" * category.number
    if isinstance(category, Atom):
        name, features = category
        if isinstance(features, int):
            return name + "[X" + "'" * features + "]"
        return f"{name}[{','.join(features)}]" if features else name
    result, argument = (
        f"({show(part)})" if isinstance(part, Function) else show(part)
        for part in (category.result, category.argument)
    )
    return result + category.slash + category.restrictions + argument


def parts(category: Category) -> Iterator[Category]:
    """The category and everything inside it."""
    yield category
    if isinstance(category, Function):
        yield from parts(category.result)
        yield from parts(category.argument)


def spine(category: Category) -> Iterator[Function]:
    """The functions that the category becomes as it takes its arguments, itself first."""
    while isinstance(category, Function):
        yield category
        category = category.result


def size(category: Category) -> int:
    return sum(not isinstance(part, Function) for part in parts(category))


def without_features(category: Category) -> Category:
    if isinstance(category, Function):
        return category._replace(
            result=without_features(category.result), argument=without_features(category.argument)
        )
    return Atom(category.name) if isinstance(category, Atom) else category


def outline(category: Category) -> str | None:
    """Only categories with the same outline can match. One with a variable has none."""
    if isinstance(category, Function):
        result, argument = outline(category.result), outline(category.argument)
        return result and argument and f"({result}{category.slash}{argument})"
    return category.name if isinstance(category, Atom) else None


def is_conjunction(category: Category) -> bool:
    return isinstance(category, Atom) and category.name.lower() == "conj"


def is_punctuation(category: Category) -> bool:
    return isinstance(category, Atom) and category.name.lower() in PUNCTUATION

r"""Whether a category is the one that a function wants, and what its variables then stand for.

As in NLTK, a primitive is accepted if it has at least the features asked for: `S\NP` takes an
`NP[sg]`, but `S\NP[sg]` does not take a bare `NP`.
"""

from edgewise.ccg.categories import (
    ANY_RESTRICTION,
    MAX_ATOMS,
    Atom,
    Category,
    Function,
    Variable,
    parts,
)

_APART = 2 * MAX_ATOMS


class TooLarge(Exception):
    """Filling in the variables would give a category of more than MAX_ATOMS primitives."""


def apart(category: Category) -> Category:
    """The same category, with variables that no other category has."""
    if isinstance(category, Function):
        return category._replace(result=apart(category.result), argument=apart(category.argument))
    if isinstance(category, Variable):
        return Variable(category.number + _APART)
    name, features = category
    return Atom(name, features + _APART) if isinstance(features, int) else category


class Unifier:
    """The values that variables get during one step of a derivation."""

    def __init__(self) -> None:
        self.categories: dict[Variable, Category] = {}
        self.features: dict[int, tuple[str, ...] | int] = {}
        self.restrictions = ANY_RESTRICTION

    def match(self, wanted: Category, offered: Category, exact: bool = False) -> bool:
        """The two categories must share no variable: pass one through `apart`."""
        pairs = [(wanted, offered)]
        for _ in range(4 * MAX_ATOMS):
            if not pairs:
                return True
            wanted, offered = map(self._value, pairs.pop())
            if isinstance(wanted, Variable):
                fits = self._bind(wanted, offered)
            elif isinstance(offered, Variable):
                fits = self._bind(offered, wanted)
            elif isinstance(wanted, Function) and isinstance(offered, Function):
                fits = wanted.slash == offered.slash and self._match_restrictions(wanted, offered)
                pairs += [(wanted.argument, offered.argument), (wanted.result, offered.result)]
            elif isinstance(wanted, Atom) and isinstance(offered, Atom):
                fits = wanted.name == offered.name and self._match_features(wanted, offered, exact)
            else:
                fits = False
            if not fits:
                return False
        raise TooLarge

    def fill(self, category: Category) -> Category:
        """The category with its variables filled in. Those that remain are numbered from 0."""
        variables: dict[Variable, int] = {}
        feature_variables: dict[int, int] = {}
        functions = 0

        def filled(part: Category) -> Category:
            nonlocal functions
            part = self._value(part)
            if isinstance(part, Variable):
                return Variable(variables.setdefault(part, len(variables)))
            if isinstance(part, Atom):
                features = self._features(part)
                if isinstance(features, int):
                    features = feature_variables.setdefault(features, len(feature_variables))
                return Atom(part.name, features)
            functions += 1
            if functions >= MAX_ATOMS:
                raise TooLarge
            result, slash, argument, restrictions, exact = part
            if restrictions == ANY_RESTRICTION:
                restrictions = self.restrictions
            return Function(filled(result), slash, filled(argument), restrictions, exact)

        return filled(category)

    def _value(self, category: Category) -> Category:
        while isinstance(category, Variable) and category in self.categories:
            category = self.categories[category]
        return category

    def _bind(self, variable: Variable, value: Category) -> bool:
        """A variable cannot stand for a category that contains it."""
        if value == variable:
            return True
        inside, seen = [value], set()
        while inside:
            for part in parts(inside.pop()):
                if part == variable:
                    return False
                if isinstance(part, Variable) and part in self.categories and part not in seen:
                    seen.add(part)
                    inside.append(self.categories[part])
        self.categories[variable] = value
        return True

    def _features(self, atom: Atom) -> tuple[str, ...] | int:
        features = atom.features
        while isinstance(features, int) and features in self.features:
            features = self.features[features]
        return features

    def _match_features(self, wanted: Atom, offered: Atom, exact: bool) -> bool:
        asked, given = self._features(wanted), self._features(offered)
        if asked == given:
            return True
        if isinstance(asked, int):
            self.features[asked] = given
        elif isinstance(given, int):
            self.features[given] = asked
        else:
            return not exact and all(feature in given for feature in asked)
        return True

    def _match_restrictions(self, wanted: Function, offered: Function) -> bool:
        if wanted.restrictions == ANY_RESTRICTION:
            self.restrictions = offered.restrictions
        elif offered.restrictions == ANY_RESTRICTION:
            self.restrictions = wanted.restrictions
        else:
            return wanted.restrictions == offered.restrictions
        return True


def accepts(wanted: Category, offered: Category) -> bool:
    try:
        return Unifier().match(wanted, apart(offered))
    except TooLarge:
        return False

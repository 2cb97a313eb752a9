"""Finds a program's table or chart in its log, and the order in which it was filled.

Programs differ: `table[i, j]` or `table[j - i][i]`, sets or dicts, columns of states. So each
variable is followed down to all that was stored under it, and each way to read the numbers on the
way is tried. The table is what then has the most of the entries that are expected.
"""

import math
from collections.abc import Callable, Collection, Iterator, Sequence, Set
from itertools import islice, permutations
from random import Random
from typing import Literal, NamedTuple

from edgewise.exercises.tasks import Case
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Word
from edgewise.sandbox.log import CONTAINERS, GONE, Log, Moment, contents
from edgewise.sandbox.recording import Entry
from edgewise.sandbox.variables import attributes

Atom = int | float | str | Rule
Numbers = Literal["none", "counts", "probabilities"]
Paths = dict[int, list[Atom]]
"""Containers by identity, each with the keys and indexes that lead to it."""

_DEEPEST = 5
_MOST_ATOMS = 12
_SAMPLE = 200
_NEARLY_ALL = 0.9
_MORE_THAN_CHANCE = 3

_SPANS: Sequence[Callable[[int, int], tuple[int, int]]] = (
    lambda start, end: (start, end),
    lambda end, start: (start, end),
    lambda start, last: (start, last + 1),
    lambda last, start: (start, last + 1),
    lambda start, width: (start, start + width),
    lambda width, start: (start, start + width),
    lambda start, row: (start, start + row + 1),
    lambda row, start: (start, start + row + 1),
    lambda first, last: (first - 1, last),
    lambda first, width: (first - 1, first - 1 + width),
    lambda width, first: (first - 1, first - 1 + width),
)


class Fact(NamedTuple):
    """Something stored, before it is known what its integers mean."""

    integers: tuple[int, ...]
    category: str | None
    rule: int | None
    number: float | None


class Store(NamedTuple):
    time: int
    slot: tuple[int, object]
    fact: Fact | None
    """None empties the slot."""
    moment: Moment


Reading = Callable[[Fact], Entry | None]
Filling = list[tuple[Entry, float | None, Moment]]
"""Each entry as it gets a value, which is 1 if it has no number, or loses it."""


class Sought(NamedTuple):
    case: Case
    expected: Set[Entry]
    """The right entries, and any that the function returned."""
    numbers: Numbers
    returned: bool
    """Whether the function returned its table. If not, nothing confirms a reading of the keys."""


class _Candidate(NamedTuple):
    hits: int
    size: int
    done: int
    """When it had all its hits."""
    stores: Sequence[Store]
    reading: Reading


def filling(log: Log, roots: Sequence[object], sought: Sought) -> Filling:
    """`roots` are where the table may be besides in the variables of the program's functions."""
    variables = [value for frame in log.frames.values() for value in frame.f_locals.values()]
    facts = _Facts(sought.case.grammar, sought.expected, sought.numbers)
    candidates = [
        candidate
        for root in {id(it): it for it in [*variables, *log.results.values(), *roots]}.values()
        for paths in _levels(root, log, facts)
        if (candidate := _candidate(list(facts.stores(log, paths)), sought))
    ]
    if not candidates:
        return []
    most = max(candidate.hits for candidate in candidates)
    if most < _MORE_THAN_CHANCE and not sought.returned:
        best = max(candidates, key=lambda it: (it.size, -it.done))
    else:
        # A copy that is made at the end has as many entries as the table, but gets them later.
        full = [candidate for candidate in candidates if candidate.hits >= _NEARLY_ALL * most]
        best = min(full, key=lambda it: it.done)
    return _replay(best.stores, best.reading)


def _candidate(stores: Sequence[Store], sought: Sought) -> _Candidate | None:
    held = {store.slot: store for store in stores}.values()
    kept = [(store.fact, store.time) for store in held if store.fact]
    # A zero is no entry, though the log of a probability of 1 is.
    absent = -math.inf if _in_logs(stores) else 0
    kept = [(fact, time) for fact, time in kept if fact.number not in (absent, None)]
    sample = Random(0).sample([fact for fact, _ in kept], min(len(kept), _SAMPLE))
    best = _best_reading(sample, sought.expected)
    if not (reading := best if sought.returned else _believed(best, sample, sought)):
        return None
    times = {entry: time for fact, time in kept[::-1] if (entry := reading(fact))}
    hits = [time for entry, time in times.items() if entry in sought.expected]
    if not (hits if sought.returned else times):
        return None
    return _Candidate(len(hits), len(times), max(hits or times.values()), stores, reading)


def _believed(best: Reading, sample: Sequence[Fact], sought: Sought) -> Reading | None:
    """A wrong table fits some reading by chance, so (start, end) yields only to strong evidence."""
    theirs, usual = ({*filter(None, map(it, sample))} for it in (best, _as_cell(_SPANS[0])))
    hits = len(theirs & sought.expected)
    if any(isinstance(what, int) for _, _, what, _ in theirs):
        return best if hits else None
    if not any(isinstance(what, str) for _, _, what, _ in sought.expected) and sought.expected:
        return None

    def are_spans(entries: Set[Entry]) -> bool:
        length = len(sought.case.tokens)
        spans = [it for it in entries if 0 <= it[0] < it[1] <= length or it in sought.expected]
        return len(spans) >= _NEARLY_ALL * len(entries)

    if not are_spans(usual):
        return best if are_spans(theirs) and 2 * hits >= len(theirs) else None
    is_strong = hits >= max(_MORE_THAN_CHANCE, _NEARLY_ALL * len(theirs))
    return best if is_strong else _as_cell(_SPANS[0])


def _levels(root: object, log: Log, facts: "_Facts") -> Collection[Paths]:
    """The containers under `root`, in groups that are reached by the same kind of path."""
    groups: dict[tuple[str, ...], Paths] = {}
    seen = {id(root)}
    pending: list[tuple[object, tuple[str, ...], list[Atom]]] = [(root, (), [])]
    for holder, shape, path in pending:
        if isinstance(holder, CONTAINERS):
            groups.setdefault(shape, {})[id(holder)] = path
            keyed = not isinstance(holder, Set)
            held = [
                *islice(contents(holder).items(), log.horizon),
                *log.replaced.get(id(holder), ()),
            ]
            below = [("", [key] * keyed, it) for key, it in held]
        else:
            below = [(name, [], it) for name, it in attributes(holder).items()]
        for name, keys, it in below:
            leads_on = isinstance(it, CONTAINERS) or attributes(it)
            if leads_on and id(it) not in seen and len(shape) < _DEEPEST:
                seen.add(id(it))
                pending.append((it, (*shape, name), [*path, *facts.atoms(keys)]))
    return groups.values()


class _Facts:
    def __init__(self, grammar: Grammar, expected: Set[Entry], numbers: Numbers) -> None:
        self.numbers = numbers
        self.categories = {
            *grammar.by_lhs,
            *(it for _, _, it, _ in expected if isinstance(it, str)),
        }
        self.rules = {rule[:2]: number for number, rule in enumerate(grammar.rules)}
        self.by_spelling = {(rule.lhs, *_texts(rule.rhs)): rule for rule in grammar.rules}

    def atoms(self, things: Sequence[object]) -> list[Atom]:
        """The numbers, strings and rules in `things`, and in their tuples and objects."""
        found: list[Atom] = []
        pending = list(things[::-1])
        for _ in range(3 * _MOST_ATOMS):
            if not pending or len(found) == _MOST_ATOMS:
                break
            thing = pending.pop()
            if isinstance(thing, int | float | str | Rule):
                found += [thing] * (not isinstance(thing, bool))
            elif found and (rule := self._spelled(found[-1], thing)):
                found[-1] = rule
            elif isinstance(thing, tuple) and not isinstance(thing, Word):
                pending += thing[_MOST_ATOMS::-1]
            else:
                pending += [*attributes(thing).values()][::-1]
        return found

    def _spelled(self, lhs: Atom, rhs: object) -> Rule | None:
        is_rule = isinstance(lhs, str) and isinstance(rhs, tuple | list)
        return self.by_spelling.get((lhs, *_texts(rhs))) if is_rule else None  # type: ignore[arg-type]

    def stores(self, log: Log, paths: Paths) -> Iterator[Store]:
        for time, (holder, changes, moment) in log.writes_to(paths):
            for key, value in changes.items():
                fact = self._fact(holder, paths[id(holder)], key, value)
                yield Store(time, (id(holder), key), fact, moment)

    def _fact(self, holder: object, path: list[Atom], key: object, value: object) -> Fact | None:
        if value is GONE or value is False:
            return None
        is_dict = isinstance(holder, dict)
        atoms = [*path, *self.atoms([key, value] if is_dict else [value])]
        integers = [atom for atom in atoms if isinstance(atom, int)]
        rule = next((atom for atom in atoms if isinstance(atom, Rule)), None)
        named = (atom for atom in atoms if isinstance(atom, str) and atom in self.categories)
        number: float | None = 1
        if self.numbers == "probabilities":
            number = next((atom for atom in atoms if isinstance(atom, float)), None)
        elif is_dict and isinstance(value, int | float):
            number = value if self.numbers == "counts" else int(bool(value))
        if isinstance(key, int) and isinstance(holder, Sequence):
            integers.append(key)
        category = next(named, rule.lhs if rule else None)
        return Fact(
            tuple(integers[:5]), category, self.rules.get(rule[:2]) if rule else None, number
        )


def _texts(symbols: Sequence[object]) -> Iterator[str]:
    return (s.text if isinstance(s, Word) else s if isinstance(s, str) else "" for s in symbols)


def _best_reading(sample: Sequence[Fact], expected: Set[Entry]) -> Reading:
    readings = list(map(_as_cell, _SPANS))
    if any(isinstance(what, int) for _, _, what, _ in expected):
        places = range(max((len(fact.integers) for fact in sample), default=0))
        wanted = 3 if any(fact.rule is not None for fact in sample) else 4
        readings += map(_as_item, islice(permutations(places, wanted), 120))
    return max(readings, key=lambda reading: len(expected & set(map(reading, sample))))


def _as_cell(span_of: Callable[[int, int], tuple[int, int]]) -> Reading:
    def read(fact: Fact) -> Entry | None:
        if fact.category is None or fact.number is None or len(fact.integers) < 2:
            return None
        return (*span_of(*fact.integers[:2]), fact.category, 0)

    return read


def _as_item(places: tuple[int, ...]) -> Reading:
    """The places of the dot, the start and the end, and perhaps of the rule's number."""

    def read(fact: Fact) -> Entry | None:
        if max(places) >= len(fact.integers):
            return None
        dot, start, end, *number = (fact.integers[place] for place in places)
        rule = number[0] if number else fact.rule
        return None if rule is None else (start, end, rule, dot)

    return read


def _in_logs(stores: Sequence[Store]) -> bool:
    return any(store.fact and -math.inf < (store.fact.number or 0) < 0 for store in stores)


def _replay(stores: Sequence[Store], reading: Reading) -> Filling:
    """One statement can take an entry out and put it back, so only its net effect counts."""
    in_logs = _in_logs(stores)
    entry_in: dict[object, Entry] = {}
    holders: dict[Entry, dict[object, float]] = {}
    values: dict[Entry, float | None] = {}
    touched: dict[Entry, None] = {}
    changes: Filling = []
    for index, (_, slot, fact, moment) in enumerate(stores):
        if old := entry_in.pop(slot, None):
            del holders[old][slot]
            touched[old] = None
        if fact and fact.number is not None and (entry := reading(fact)):
            number = math.exp(min(fact.number, 700)) if in_logs else fact.number
            if number and number != -math.inf:
                entry_in[slot] = entry
                holders.setdefault(entry, {})[slot] = number
                touched[entry] = None
        if index + 1 == len(stores) or stores[index + 1].moment is not moment:
            for entry in touched:
                value = next(reversed(holders[entry].values()), None)
                if value != values.get(entry):
                    values[entry] = value
                    changes.append((entry, value, moment))
            touched.clear()
    return changes

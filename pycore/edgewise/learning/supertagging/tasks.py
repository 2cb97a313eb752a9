r"""From a supertagger's guesses to something that the parsers take.

Corpora leave three things unsaid that a lexicon spells out. A modifier such as `(S\NP)\(S\NP)`
passes on the features of the S that it modifies. Some phrases change their category with no word
to show for it. And a command is a sentence, though it lacks a subject.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

from edgewise.base.limits import check_sentence_length
from edgewise.ccg.categories import Atom, Category, Function
from edgewise.ccg.combiner import Change, Entry, Task
from edgewise.ccg.reading import read_whole
from edgewise.ccg.rules import SWITCHES, Rule

Ranking = Sequence[tuple[str, float]]

CHANGES = (
    ("N", "NP"),  # owls
    (r"S[pss]\NP", r"N\N"),  # a letter [written in French]
    (r"S[ng]\NP", r"N\N"),  # a dog [running in the snow]
    (r"S[adj]\NP", r"N\N"),  # a box [full of books]
    (r"S[to]\NP", r"N\N"),  # time [to leave]
    ("S[dcl]/NP", r"N\N"),  # the book [I read]
    (r"S[to]\NP", r"(S[X]\NP)\(S[X]\NP)"),  # came [to help]
    (r"S[ng]\NP", "NP"),  # [swimming] is fun
)
GOALS = ("S", r"S[b]\NP")


def task_for(
    words: Sequence[str],
    rankings: Sequence[Ranking],
    rules: Sequence[Rule] = SWITCHES,
    normal_form: bool = True,
) -> Task:
    check_sentence_length(len(words))
    entries = []
    for ranking in rankings:
        merged: dict[Category, float] = {}
        for text, probability in ranking:
            merged[category_of(text)] = merged.get(category_of(text), 0) + probability
        entries.append(tuple(Entry(category, math.log(p)) for category, p in merged.items()))
    changes = tuple(Change(*map(category_of, change)) for change in CHANGES)
    goals = tuple(map(category_of, GOALS))
    return Task(tuple(words), tuple(entries), goals, True, changes, tuple(rules), normal_form)


@lru_cache(maxsize=4096)
def category_of(text: str) -> Category:
    r"""The category in the usual spelling: `(s:dcl\np)/np` is `(S[dcl]\NP)/NP`."""
    return _tidy(read_whole(text), False)


def _tidy(category: Category, in_modifier: bool) -> Category:
    if isinstance(category, Function):
        in_modifier = in_modifier or category.result == category.argument
        result, argument = (
            _tidy(part, in_modifier) for part in (category.result, category.argument)
        )
        return category._replace(result=result, argument=argument)
    if not isinstance(category, Atom) or category.name == "conj":
        return category
    name = category.name.upper()
    if category.features == ("nb",):  # CCGbank's mark on a determiner's NP, which means nothing.
        return Atom(name)
    return Atom(
        name, 0 if in_modifier and name == "S" and not category.features else category.features
    )

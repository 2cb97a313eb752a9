"""Reading and writing grammar text. docs/notation.md describes what is accepted.

    text ── extract ──▶ rule text ── detect ──▶ Dialect ── read ──▶ rules

`extract` finds the rules in a container, such as a Python file. `detect` alone guesses. After it,
what a line means depends only on that line, the dialect, and which symbols have rules.
"""

from itertools import zip_longest

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import GrammarError
from edgewise.base.formats import is_model
from edgewise.base.limits import GRAMMAR_BYTES, check_size
from edgewise.base.switches import Pinned
from edgewise.base.text import normalize
from edgewise.grammars.containers import extract
from edgewise.grammars.containers.excerpt import Excerpt
from edgewise.grammars.notation.detect import Rival, detect
from edgewise.grammars.notation.dialect import pinned_by, pinned_in
from edgewise.grammars.notation.notes import Notes
from edgewise.grammars.notation.reader import read_rules
from edgewise.grammars.notation.reading import Reading

_MOST_GRAMMARS_OFFERED = 6


def read(text: str, notation: str = "") -> Reading:
    """Read `text`. The keywords of `notation`, and then of `%notation` lines, replace guesses.

    Faults in the rules are the reading's diagnostics. GrammarError is raised only for text past a
    limit, an unknown keyword, or a file whose rules only running it would give.
    """
    if is_model(text):
        raise GrammarError(
            "This is a saved model, not a grammar. Drop its file on the page, or give it to "
            "`edgewise parse`. `edgewise induce` prints a treebank's PCFG as a grammar."
        )
    check_size("The grammar", len(text.encode(errors="replace")), GRAMMAR_BYTES, GrammarError)
    text = normalize(text)
    pinned = pinned_in(text) | pinned_by(notation)
    with collector_paused():
        excerpt = extract(text, int(pinned.get("grammar", "1").removeprefix("grammar-")))
        reading, rivals = _read(excerpt, pinned, notation)
        notes = reading.notes
        for message, switch, keyword in rivals:
            other = _read(excerpt, {**pinned, switch: keyword}, notation)[0]
            if (index := _first_difference(reading, other)) is not None:
                taken = getattr(reading.dialect, switch)
                notes.guess(message, reading.layout.clause(index).place, taken, keyword)
    if len(places := excerpt.grammars) > 1:
        message = f"The file holds {len(places)} grammars, and the first is read. Here is another."
        offered = range(1, 1 + min(len(places), _MOST_GRAMMARS_OFFERED))
        notes.guess(message, places[1], *(f"grammar-{number}" for number in offered))
    return reading


def _read(excerpt: Excerpt, pinned: Pinned, notation: str) -> tuple[Reading, list[Rival]]:
    dialect, lines, rivals = detect(excerpt.text, pinned)
    reading = read_rules(excerpt, lines, dialect, Notes(pinned, excerpt.place_of))
    reading.notation = notation
    return reading, rivals


def _first_difference(reading: Reading, other: Reading) -> int | None:
    """The first rule that a rival dialect reads otherwise, if it can read the text at all."""
    pairs = zip_longest(reading.layout.written, other.layout.written)
    found = (index for index, (a, b) in enumerate(pairs) if a and (not b or a[:2] != b[:2]))
    return next(found, None) if other.ok else None

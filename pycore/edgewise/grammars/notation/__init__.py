"""Reading and writing grammar text. docs/notation.md describes what is accepted.

There are two readers. `strict` takes the text that leaves nothing to guess, and is fast.
`informal` takes the rest, and says what it guessed. `repeating` spares it most of a long text.
"""

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import GrammarError
from edgewise.base.limits import GRAMMAR_BYTES, check_size
from edgewise.grammars.notation.reading import Reading
from edgewise.grammars.notation.strict import read_strict
from edgewise.grammars.notation.style import KEYWORDS, unknown_keyword


def read(text: str, notation: str = "") -> Reading:
    """Read `text`, overruling guesses with the keywords of `notation`.

    Faults in the text are the reading's diagnostics. Only text past a limit, or an unknown
    keyword, raises GrammarError.
    """
    check_size("The grammar", len(text.encode(errors="replace")), GRAMMAR_BYTES, GrammarError)
    keywords = notation.replace(",", " ").split()
    for keyword in keywords:
        if keyword not in KEYWORDS:
            raise GrammarError(unknown_keyword(keyword))
    notation = " ".join(keywords)
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    with collector_paused():
        if notation in ("", "quoted") and (reading := read_strict(lines, notation)):
            return reading
        # Imported late, because compiling its patterns would slow every start.
        from edgewise.grammars.notation.repeating import read_repeating

        return read_repeating(lines, notation)

"""How a reader's guesses are said, and pinned. Each guess is a switch, which holds a keyword."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from edgewise.base.diagnostics import Diagnostic, InputError

Pinned = Mapping[str, str]
"""The keyword that the user chose, for some of a dialect's switches."""


class Switch(NamedTuple):
    question: str
    answers: dict[str, str]
    """The title of each keyword."""


class ReadAs(NamedTuple):
    """How a corpus was read, and what else the user may choose."""

    words: str
    keywords: Sequence[str]
    """A switch that has none among these has its first answer."""
    switches: Sequence[Switch]

    def note(self, file: str | None = None, option: str = "--notation ") -> Diagnostic:
        """For where there is no menu. The keywords are written after the `option`."""
        pin = " ".join(self.keywords)
        message = f"Read as {self.words}. To overrule that, change {option}'{pin}'."
        return Diagnostic("info", message, file=file)


def pins(notation: str, switches: Mapping[str, Switch]) -> dict[str, str]:
    """The keywords of a `--notation`, by switch. The last one for a switch wins."""
    switch_of = {keyword: name for name, (_, answers) in switches.items() for keyword in answers}
    keywords = notation.replace(",", " ").split()
    for keyword in keywords:
        if keyword not in switch_of:
            known = ", ".join(switch_of)
            raise InputError(f"There is no notation “{keyword[:40]}”. Use any of {known}.")
    return {switch_of[keyword]: keyword for keyword in keywords}

"""What the reader has to say about a text."""

from collections.abc import Callable
from typing import NamedTuple

from edgewise.base.diagnostics import Diagnostic, Edit, Fix, Place, Severity
from edgewise.base.switches import Pinned
from edgewise.grammars.names import quote
from edgewise.grammars.notation.dialect import switch_of, title_of

MOST_MESSAGES = 30
"""Of each severity."""

Offer = tuple[str, str, *tuple[Place, ...]]
"""A fix: its title, and the text for the message's own place or for each of some others."""


class Guess(NamedTuple):
    """A switch that could be set another way. `keywords` begins with the one that was taken."""

    message: str
    place: Place
    """Where the readings differ."""
    keywords: tuple[str, ...]


class Notes:
    """Collects diagnostics. Nothing that is read depends on what it holds.

    `locate` leads from a place in the rule text to the same place in the user's text.
    """

    def __init__(self, pinned: Pinned, locate: Callable[[Place], Place] = lambda at: at) -> None:
        self.locate = locate
        self.guesses: list[Guess] = []
        self.said: dict[Severity, list[Diagnostic]] = {"error": [], "warning": []}
        self._settled = set(pinned)

    def _say(self, severity: Severity, message: str, place: Place | None, *offers: Offer) -> None:
        own = [place] if place else []
        fixes = (
            Fix(title, tuple(Edit(self.locate(at), text) for at in other or own))
            for title, text, *other in offers
        )
        if len(self.said[severity]) < MOST_MESSAGES:
            found = Diagnostic(severity, message, place and self.locate(place), tuple(fixes))
            self.said[severity].append(found)

    def error(self, message: str, place: Place | None, *offers: Offer) -> None:
        self._say("error", message, place, *offers)

    def doubt(self, matter: str, message: str, place: Place, *offers: Offer) -> None:
        """Warn, once for each matter, that a piece of text could be meant another way."""
        if matter not in self._settled:
            self._settled.add(matter)
            self._say("warning", message, place, *offers)

    def guess(self, message: str, place: Place, *keywords: str) -> None:
        """A doubt that any of `keywords`, all of one switch, settles. `place` is the user's."""
        if (switch := str(switch_of(keywords[0]))) not in self._settled:
            self._settled.add(switch)
            self.guesses.append(Guess(message, place, keywords))
            top = Place(1, 1, 1, 1)
            fixes = (Fix(title_of(k), (Edit(top, f"%notation {k}\n"),)) for k in keywords)
            self.said["warning"].append(Diagnostic("warning", message, place, tuple(fixes)))


def quoting(word: str) -> Offer:
    return "It is a word: quote it", quote(word)


def before(place: Place) -> Place:
    return Place(place.line, place.column, place.line, place.column)


def brief(text: str) -> str:
    """Text short enough for a message."""
    return text if len(text) <= 40 else text[:39] + "…"

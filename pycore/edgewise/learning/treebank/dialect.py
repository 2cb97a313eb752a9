"""The ways in which a file of trees can be read, and the keywords that pin them."""

from collections.abc import Iterable
from typing import NamedTuple

from edgewise.base.switches import ReadAs, Switch


class Dialect(NamedTuple):
    """All that reading needs to know of a file as a whole. The defaults take it as written."""

    source: str = "brackets"
    labels: str = "plain-labels"
    quotes: str = "unquoted"
    leaves: str = "words"
    markup: str = "no-ids"
    empties: str = "no-stars"
    punctuation: str = "as-written"


SWITCHES = {
    "source": Switch(
        "The trees stand",
        {
            "brackets": "By themselves",
            "prose": "Among other text",
            "python": "In Python, or in strings",
        },
    ),
    "labels": Switch(
        "Labels",
        {
            "plain-labels": "As written",
            "colons": "End in a colon: (NP: …)",
            "features": "Lose their features: NP[NUM=sg]",
        },
    ),
    "quotes": Switch("Quotes", {"unquoted": "Are part of a word", "quoted": "Enclose words"}),
    "leaves": Switch(
        "Words",
        {
            "words": "As written: (NP the owl)",
            "lemmas": "Before lemmas: (N owls owl)",
            "dashed-lemmas": "Joined to lemmas: (N owls-owl)",
            "slashed-lemmas": "Joined to lemmas: (N owls/owl)",
            "barred-lemmas": "Joined to lemmas: (N owls|owl)",
            "lemma-nodes": "Beside nodes: (N owls (lemma owl))",
            "tagged-words": "Joined to tags: (NP owls/NNS)",
        },
    ),
    "markup": Switch("ID and CODE nodes", {"no-ids": "Hold words", "ids": "Are left out"}),
    "empties": Switch("*pro*, *T*-1 and 0", {"no-stars": "Are words", "stars": "Are empty"}),
    "punctuation": Switch(
        "(.) or a bare full stop",
        {"as-written": "As written", "untagged-punctuation": "Is its own tag: (. .)"},
    ),
}
"""What `--notation` takes. The keywords are public: links hold them."""

_PHRASES = {
    "prose": "text between trees skipped",
    "python": "taken out of code",
    "colons": "colons after labels",
    "features": "features dropped",
    "quoted": "quoted words",
    "lemmas": "a lemma after each word",
    "dashed-lemmas": "word-lemma",
    "slashed-lemmas": "word/lemma",
    "barred-lemmas": "word|lemma",
    "lemma-nodes": "lemma nodes dropped",
    "tagged-words": "word/TAG",
    "ids": "ID and CODE nodes dropped",
    "stars": "starred empty elements",
    "untagged-punctuation": "untagged punctuation",
}


def read_as(dialects: Iterable[Dialect]) -> ReadAs:
    """Of several files, every way in which any of them departs from plain brackets."""
    found = {keyword for dialect in dialects for keyword in dialect}
    keywords = [keyword for keyword in _PHRASES if keyword in found]
    phrases = ["brackets", *map(_PHRASES.__getitem__, keywords)] if keywords else ["plain brackets"]
    return ReadAs(", ".join(phrases) if found else "", keywords, list(SWITCHES.values()))

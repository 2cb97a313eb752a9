"""The ways in which a text can be read, and the keywords that pin them."""

import math
import re
from typing import NamedTuple

from edgewise.base.diagnostics import GrammarError
from edgewise.base.switches import Switch


class Dialect(NamedTuple):
    """All that reading needs to know of a text as a whole. Each switch holds a keyword."""

    family: str = "arrows"
    names: str = "plain-names"
    symbols: str = "typed"
    words: str = "unquoted"
    weights: str = "weights-in-brackets"
    lead: str = "after-space"
    counts: str = "no-counts"
    scale: str = "no-logs"
    operators: str = "snug-operators"
    sequence: str = "spaces"
    alternatives: str = "bars"
    empty: str = "usual-empties"
    stops: str = "no-stops"
    comments: str = "likely-comments"

    @property
    def bnf(self) -> bool:
        return self.names == "bnf"

    @property
    def quoted(self) -> bool:
        return self.words in ("quoted", "mostly-quoted")

    @property
    def unspaced(self) -> bool:
        return self.words in ("letters", "unspaced")

    def describe(self, *, weighted: bool) -> str:
        """As in "unquoted words, weights last"."""
        switches = [k for k in self if weighted or SWITCH_OF[k] not in ("weights", "lead")]
        switches = [k for k in switches if k != "unquoted" or self.symbols == "typed"]
        return ", ".join(_PHRASES[keyword] for keyword in switches if keyword in _PHRASES)


LEADS = {
    "after-semicolon": ";",
    "after-colon": ":",
    "after-comma": ",",
    "after-hash": "#",
    "after-bar": "|",
    "after-at": "@",
    "after-equals": "=",
    "after-slash": "/",
    "after-dash": "-",
}
"""The signs that can stand before a last weight."""
BASES = {"logs-2": 2.0, "logs-e": math.e, "logs-10": 10.0}

SWITCHES = {
    "family": Switch(
        "Rules",
        {
            "arrows": "With arrows: S → NP VP",
            "colons": "With : or =, as in yacc",
            "odd-arrows": "With any sign: S ! NP VP",
            "columns": "In columns: S NP VP",
            "prolog": "In Prolog: s --> np, vp.",
        },
    ),
    "names": Switch("Categories", {"plain-names": "Plain: NP", "bnf": "In brackets: <np>"}),
    "symbols": Switch(
        "Symbols",
        {
            "typed": "As people type them",
            "literal": "Whatever stands between spaces",
            "treebank": "The same, and tags hold only words",
        },
    ),
    "words": Switch(
        "Words",
        {
            "quoted": "Only in quotes: N → 'owls'",
            "mostly-quoted": "Mostly in quotes",
            "unquoted": "Bare, between spaces: N → owls",
            "unspaced": "Bare, touching signs: E → E+id",
            "letters": "Single letters: S → aSb",
        },
    ),
    "weights": Switch(
        "Numbers",
        {
            "weights-in-brackets": "Weights in brackets: [0.5]",
            "weights-in-parentheses": "Weights in parentheses: (0.5)",
            "weights-last": "Last numbers are weights",
            "fractions-last": "Last numbers up to 1 are weights",
            "weights-first": "First numbers are weights",
            "numbered": "They count the rules",
            "no-weights": "None is a weight",
        },
    ),
    "lead": Switch(
        "Before a last weight",
        {"after-space": "A space"} | {key: f"The sign {sign}" for key, sign in LEADS.items()},
    ),
    "counts": Switch(
        "A column of counts",
        {
            "no-counts": "None",
            "counts-first": "The first",
            "counts-second": "The second",
            "counts-next-to-last": "The last but one",
            "counts-last": "The last",
        },
    ),
    "scale": Switch(
        "Weights are",
        {"no-logs": "Probabilities or counts"} | {k: f"Logs to base {k[5:]}" for k in BASES},
    ),
    "operators": Switch(
        "? * + ( ) [ ] { }",
        {
            "snug-operators": "Operators, as in Adj* or (Det)",
            "operators": "Operators, however spaced",
            "no-operators": "Words",
        },
    ),
    "sequence": Switch(
        "Between symbols",
        {"spaces": "Only spaces", "commas": "Commas: NP, VP", "pluses": "Pluses: NP + VP"},
    ),
    "alternatives": Switch("Between alternatives", {"bars": "Only |", "slashes": "| or /"}),
    "empty": Switch(
        "A lone $, ~, e or null",
        {"usual-empties": "Is a word", "more-empties": "Is the empty rule"},
    ),
    "stops": Switch("A final . or ;", {"stops": "Ends the rule", "no-stops": "Is a word"}),
    "comments": Switch(
        "# or // in a rule",
        {
            "likely-comments": "A comment, unless only symbols follow",
            "comments": "Always a comment",
            "no-comments": "Always a word",
        },
    ),
}
"""What `%notation` and the `notation` argument take. The keywords are public: links hold them."""

SWITCH_OF = {keyword: name for name, switch in SWITCHES.items() for keyword in switch.answers}

_PHRASES = {
    "odd-arrows": "a sign for the arrow",
    "columns": "rules in columns",
    "prolog": "Prolog rules",
    "bnf": "BNF",
    "literal": "literal symbols",
    "treebank": "literal treebank symbols",
    "quoted": "quoted words",
    "mostly-quoted": "quoted words",
    "unquoted": "unquoted words",
    "unspaced": "unspaced symbols",
    "letters": "one letter a symbol",
    "weights-in-brackets": "weights in brackets",
    "weights-in-parentheses": "weights in parentheses",
    "weights-last": "weights last",
    "fractions-last": "weights last",
    "weights-first": "weights first",
    **dict.fromkeys(BASES, "as logs"),
    "commas": "commas between symbols",
    "pluses": "+ between symbols",
    "slashes": "/ between alternatives",
    "stops": "rules ended by stops",
} | {key: "counts ignored" for key in SWITCHES["counts"].answers if key != "no-counts"}


def switch_of(keyword: str) -> str | None:
    """`grammar-2` is no part of a dialect: it picks the second of a file's several grammars."""
    return "grammar" if re.fullmatch(r"grammar-[1-9]\d{0,3}", keyword) else SWITCH_OF.get(keyword)


def title_of(keyword: str) -> str:
    switch = SWITCH_OF.get(keyword)
    return SWITCHES[switch].answers[keyword] if switch else keyword.replace("-", " ").capitalize()


def unknown_keyword(keyword: str) -> str:
    return f"There is no notation “{keyword}”. Use any of {', '.join(SWITCH_OF)}."


def pinned_by(notation: str) -> dict[str, str]:
    pinned = {}
    for keyword in notation.replace(",", " ").split():
        if not (switch := switch_of(keyword)):
            raise GrammarError(unknown_keyword(keyword))
        pinned[switch] = keyword
    return pinned


def pinned_in(text: str) -> dict[str, str]:
    """What the text's `%notation` lines pin. The first keyword for a switch wins."""
    pinned: dict[str, str] = {}
    for line in re.finditer(r"%(?i:notation)\b:?([^#/\n]*)", text):
        if not text[text.rfind("\n", 0, line.start()) + 1 : line.start()].strip(" \t"):
            for keyword in line[1].replace(",", " ").split():
                if switch := switch_of(keyword):
                    pinned.setdefault(switch, keyword)
    return pinned

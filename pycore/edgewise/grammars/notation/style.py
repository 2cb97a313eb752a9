"""How a text was read, and how the user can overrule that."""

from dataclasses import dataclass, field
from typing import Literal

Topic = Literal["words", "weights", "operators", "stops"]
Choices = dict[Topic, str]

KEYWORDS: dict[str, Topic] = {
    "quoted": "words",
    "unquoted": "words",
    "letters": "words",
    "no-weights": "weights",
    "weights-first": "weights",
    "weights-last": "weights",
    "operators": "operators",
    "no-operators": "operators",
    "stops": "stops",
    "no-stops": "stops",
}
"""What `%notation` and the `notation` argument take. They are public, since links hold them."""


def unknown_keyword(keyword: str) -> str:
    return f"There is no notation “{keyword}”. Use any of {', '.join(KEYWORDS)}."


@dataclass(slots=True)
class Style:
    """The habits of a text: enough to describe it, and to add a rule that matches."""

    words: Literal["quoted", "unquoted", "letters"] = "quoted"
    bnf: bool = False
    prolog: bool = False
    arrow: str = "->"
    """Empty for rules in columns."""
    weight_before: str = ""
    weight_after: str = ""
    """How a weight is written before or after a rule, with # for the number."""
    stop: str = ""
    traits: dict[str, None] = field(default_factory=dict)
    """Further phrases for the description, as an ordered set."""

    def note(self, trait: str) -> None:
        self.traits[trait] = None

    def __str__(self) -> str:
        words = "one letter a symbol" if self.words == "letters" else f"{self.words} words"
        family = ["BNF"] if self.bnf else ["rules in columns"] if not self.arrow else []
        return ", ".join([*family, "Prolog word lists" if self.prolog else words, *self.traits])

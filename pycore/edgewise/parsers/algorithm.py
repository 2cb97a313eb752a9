"""How an algorithm is declared. The command line, Compare and the page all derive from this."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from edgewise.grammars.grammar import Grammar
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result

Fate = Literal[
    "queued", "added", "packed", "replaced", "discarded", "pruned",
    "summed", "looped", "missed", "empty",
]  # fmt: skip
"""What one step of a chart or a table does to an item.

queued     it is new, and joins the agenda
added      it enters the chart or the table
packed     it is known, and gains another back-pointer
replaced   it is known, and this likelier way to build it takes the old one's place
discarded  it is known, and this way to build it brings nothing
pruned     a filter turns it away, or a beam drops it
summed     its score gains a further term
looped     it would be replaced, but only by going round a cycle whose weight is above 1
missed     there is no item: no rule joins the two cells of a split
empty      there is no item: the cell stays empty
"""

Kind = Literal["start", "predict", "scan", "combine", "unary", "again", "reject", "done"]
"""What a rule does, which gives it one colour and glyph everywhere (web/src/stage/rules.tsx)."""


@dataclass(frozen=True)
class InferenceRule:
    id: str
    """Its name in links, traces and options."""
    kind: Kind
    deduction: str
    """As in "premise; premise ⊢ conclusion"."""
    when: str = ""
    """The side condition."""
    title: str = ""
    """Its name on the page, if that is not just its id in words."""
    symbol: str = ""
    """What marks it in a derivation."""


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    name: str
    """Its name in links, on the command line and in Python."""
    title: str
    other_names: Mapping[str, str] = field(default_factory=dict)
    """What books call it, and which."""
    family: str
    idea: str
    """One sentence, which the page says before the first step."""
    rules: Sequence[InferenceRule] = ()
    options: Sequence[str] = ()
    """The fields of `Options` that are worth offering with it."""
    best_only: bool = False
    """Whether it looks only for the best parse."""
    trace: Literal["chart", "table", "search"] | None
    listing: Sequence[Callable[..., object]] = ()
    """The functions for the Code view, where the declaration's other fields do not name them."""


class Work(NamedTuple):
    """What an algorithm does on a sentence, in figures that can be compared."""

    steps: int
    edges: int
    """The edges of a chart, the entries of a table, or the subtrees that a search builds."""
    used: int
    """Those that some parse is built from."""
    first_parse: int | None
    """The step, from 1, that found the first parse."""
    result: Result


class Parser(Algorithm, ABC):
    """An algorithm that parses with a context-free grammar."""

    @abstractmethod
    def run(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result: ...


class SteppingParser(Parser):
    @abstractmethod
    def work(self, grammar: Grammar, tokens: Sequence[str], options: Options) -> Work: ...

    @abstractmethod
    def take_steps(self, grammar: Grammar, tokens: Sequence[str]) -> int:
        """The algorithm alone, for timing: nothing watches, and no result is read off.

        Gives the number of steps.
        """

"""What every kind of question can do. An answer is always a text, which pointing also writes."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypedDict

from edgewise.base.diagnostics import InputError
from edgewise.base.text import normalize
from edgewise.grammars.grammar import Grammar
from edgewise.homework.formats import Question
from edgewise.parsers.chart.trace import ChartTrace
from edgewise.wire import TreeData


class Fault(NamedTuple):
    text: str
    slip: str = ""
    """The same in words that fit any student's sentence. Empty if it only follows from another."""
    at: str = ""
    """Its cell and entry as "0-2 NP", or the number of its line or tree."""
    missing: bool = False
    """It names what the answer lacks, so a check only counts it."""


class Assessment(NamedTuple):
    score: float
    """From 0 to 1."""
    faults: Sequence[Fault] = ()
    summary: str = ""
    doubt: str = ""
    """Why the teacher should look at this answer."""


class CellEntry(NamedTuple):
    start: int
    end: int
    label: str
    logvalue: float | None


class Drawing(TypedDict, total=False):
    """An answer as it was read, right or wrong."""

    entries: list[CellEntry]
    chart: ChartTrace
    trees: list[TreeData]
    lines: list[int]
    """The line that gives each move that was made, or each of the chart's edges. 0 if none does."""
    read: int
    """How many words have been shifted."""
    reading: str
    """How a grammar was read."""
    problem: str
    """What could not be read, or followed."""


class Posed(ABC):
    """A question as it is put to one student. Raises InputError if it cannot be set."""

    prompt: str
    needs_grammar = True
    needs_sentence = True
    weighted = False
    """Whether the rules' weights matter."""
    given: Sequence[object] = ()
    """The part of the work that is done for the student."""

    def __init__(self, question: Question, grammar: Grammar, tokens: Sequence[str]) -> None:
        self.question, self.grammar, self.tokens = question, grammar, tokens
        self.shown = grammar
        """The rules that the student works with."""
        self.prepare()

    @abstractmethod
    def prepare(self) -> None:
        """Work out the right answer, and word the prompt."""

    @abstractmethod
    def mark(self, answer: str) -> Assessment: ...

    @abstractmethod
    def hints(self, answer: str) -> Sequence[str]:
        """From the gentlest to the plainest, about what to do next. None for a right answer."""

    @abstractmethod
    def solution(self) -> str: ...

    def draw(self, answer: str) -> Drawing:
        return {}


def credit(right: float, given: int, wanted: int) -> float:
    """A wrong entry in place of a right one costs once, and listing everything does not pay."""
    return right / max(wanted, given) if wanted or given else 1.0


def counted(number: int, noun: str, nouns: str = "") -> str:
    return f"{number:,} {noun if number == 1 else nouns or noun + 's'}"


def lines_of(answer: str) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments, with their numbers."""
    for number, line in enumerate(map(str.strip, normalize(answer).split("\n")), 1):
        if line and not line.startswith(("# ", "//")):
            yield number, line


def first_error(error: InputError) -> str:
    found = next(it for it in error.diagnostics if it.severity == "error")
    return f"line {found.line}: {found.message}" if found.line else found.message

"""Checking a student's answer for one cell of a CKY or Viterbi table."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from edgewise.base.equations import log_sum
from edgewise.grammars.analysis import categories
from edgewise.grammars.cnf import recogniser
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Word
from edgewise.parsers.tables.answers import read_answer
from edgewise.parsers.tables.cky import CKY
from edgewise.parsers.tables.steps import Item, Step
from edgewise.parsers.tables.viterbi import VITERBI

TOLERANCE = 0.02
"""The table shows three digits, so a product of what it shows can be this far out."""


class Mark(NamedTuple):
    category: str
    reason: str | None
    """Why the entry is wrong. None if it is right."""


class Hint(NamedTuple):
    text: str
    spans: Sequence[tuple[int, int]] = ()
    """The cells to look at."""


class CellVerdict(NamedTuple):
    right: bool
    marks: list[Mark]
    missing: int
    hints: list[Hint]
    """From the gentlest to the plainest, all about one entry."""


class Exercise:
    """One cell. Only the words under it matter, so only they are parsed."""

    def __init__(
        self, algorithm: str, grammar: Grammar, tokens: Sequence[str], start: int, end: int
    ) -> None:
        self.start, self.end = start, end
        self.words = grammar.words_for(tokens[start:end])
        self.scored = algorithm == "viterbi" and grammar.weighted
        self.ways: dict[str, list[Step]] = {}
        self.grammar = grammar.derived(recogniser) if algorithm == "cky" else grammar
        parser = CKY if algorithm == "cky" else VITERBI
        self.table = parser.fill(grammar, tokens[start:end], self._note)
        self.names = {*grammar.derived(categories), *self.grammar.derived(categories)}

    def _note(self, step: Step) -> None:
        if isinstance(step.symbol, str) and step.end - step.start == len(self.words):
            moved = (Item(s, i + self.start, j + self.start, log) for s, i, j, log in step.sources)
            self.ways.setdefault(step.symbol, []).append(step._replace(sources=tuple(moved)))

    def check(self, text: str) -> CellVerdict:
        return self.judge(read_answer(text, self.names))

    def judge(self, answer: Mapping[str, float | None]) -> CellVerdict:
        marks = [Mark(name, self.fault(name, log)) for name, log in answer.items()]
        missing = [name for name in self.ways if name not in answer]
        wrong = [name for name, reason in marks if reason]
        open_ = [name for name in self.ways if name in missing or name in wrong]
        if open_:
            hints = list(self._hints(open_[0], open_[0] in answer))
        elif wrong:
            hints = [Hint("Keep a category only if a rule's whole right side is in the table.")]
            hints.append(Hint(f"Leave out {wrong[0]}."))
        else:
            hints = []
        return CellVerdict(not missing and not wrong, marks, len(missing), hints)

    def fault(self, name: str, log: float | None) -> str | None:
        if name not in self.names:
            return f"The grammar has no category {name}."
        if name not in self.ways:
            return self._why_absent(name)
        if not self.scored:
            return None
        if log is None:
            return f"{name} belongs here. Put its probability after it."
        ways = self.ways[name]
        if is_near(log, ways[-1].logtotal):
            return None
        for way in ways:
            if is_near(log, way.logvalue):
                return f"That is {name} from {_listed(way.sources)}, but another way is likelier."
        if len(ways) > 1 and is_near(log, log_sum(way.logvalue for way in ways)):
            return (
                f"That is the sum over all ways to build {name}. Viterbi keeps only the likeliest."
            )
        for way in ways:
            if way.rule and is_near(log, way.logvalue - way.rule.logweight):
                return f"That leaves out the weight of the rule {way.rule}."
            if way.rule and is_near(log, way.rule.logweight):
                return f"That is only the weight of {way.rule}. Multiply it by those of the parts."
        side = "high" if log > ways[-1].logtotal else "low"
        return f"{name} belongs here, but that probability is too {side}."

    def _why_absent(self, name: str) -> str:
        """Follow each rule from the left as far as the table allows, and report the furthest."""
        length = len(self.words)
        furthest, reason = -1, f"No rule has {name} on its left."
        if length == 1:
            furthest, reason = 0, f"There is no rule {name} → {self.words[0]}."
        for rule in self.grammar.by_lhs.get(name, ()):
            if length > 1 and [type(symbol) for symbol in rule.rhs] in ([], [Word]):
                if furthest < 0:
                    reason = f"No rule of {name} covers {length} words."
                continue
            reached, done = {0}, 0
            for symbol in rule.rhs:
                last = done == len(rule.rhs) - 1
                ends = {
                    end
                    for start in reached
                    for end in ([length] if last else range(start, length + 1))
                    if self._covers(symbol, start, end)
                }
                if not ends:
                    break
                reached, done = ends, done + 1
            unit = [type(symbol) for symbol in rule.rhs] == [str]
            if done < len(rule.rhs) and (done > furthest or (unit and furthest == 0)):
                furthest = done
                begin = min(reached) + self.start
                place = f"in {begin}–{self.end}" if last else f"that starts at {begin}"
                if last and begin == self.end and done:
                    place = f"after {rule.rhs[done - 1]}, which fills the span"
                reason = f"{rule} would need {rule.rhs[done]} {place}, and there is none."
        return reason

    def _covers(self, symbol: str | Word, start: int, end: int) -> bool:
        if isinstance(symbol, Word):
            return end == start + 1 and self.words[start] == symbol
        return symbol in self.table[start, end]

    def _hints(self, name: str, named: bool) -> Iterator[Hint]:
        best = next(way for way in self.ways[name][::-1] if way.fate in ("added", "replaced"))
        sources = best.sources
        spans = [(item.start, item.end) for item in sources]
        cuts = sorted({item.start for item in sources} - {self.start, self.end})
        if not sources:
            yield Hint("Look for a rule with nothing on its right.")
        elif cuts:
            yield Hint(f"Cut the span at {' and '.join(map(str, cuts))}.")
        elif any(isinstance(item.symbol, Word) for item in sources):
            yield Hint(f"Look for the rules that have {self.words[0]} on their right.")
        else:
            yield Hint("A rule can also build on a category of this same cell.")
        if sources and not named:
            yield Hint(f"Which rule has {_listed(sources)} on its right?", spans)
        tail = ", and multiply its weight by those of its parts" if self.scored and sources else ""
        yield Hint(f"Use {best.rule}{tail}.", spans)


def is_near(log: float, other: float) -> bool:
    return abs(log - other) <= math.log1p(TOLERANCE)


def _listed(items: Sequence[Item]) -> str:
    return " + ".join(map(str, items)) or "nothing"

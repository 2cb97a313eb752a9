"""Give the number of parses, or a probability."""

import math
import re
from collections.abc import Sequence

from edgewise.base.diagnostics import InputError
from edgewise.explain.prose import quoted
from edgewise.homework.kinds.parses import first_parses, uses_in
from edgewise.homework.kinds.tables import number_text
from edgewise.homework.posed import Assessment, Drawing, Fault, Posed
from edgewise.parsers.fast.forest import FastForest
from edgewise.parsers.tables.answers import read_probability
from edgewise.parsers.tables.practice import is_near
from edgewise.wire import count_text

_NAMES = {"none": "0", "no": "0"} | {
    name: str(number)
    for number, name in enumerate(
        ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
    )
}
_COUNT = re.compile(
    rf"[0-9]+(?:[,.' \xa0\u202f][0-9]{{3}}(?![0-9]))*|∞|\b(?:inf\w*|{'|'.join(_NAMES)})\b"
)
_NOT_A_COUNT = "Write one whole number, or “infinite”."
_NOT_A_PROBABILITY = "Write a number, such as 0.0012, 1.2e-3 or 0.3 * 0.004."


def _read_count(answer: str) -> str | None:
    """The one number in a text such as “There are 4,862 parses”, as `count_text` writes it."""
    found = _COUNT.findall(answer.rpartition("=")[2].lower())
    if len(found) != 1:
        return None
    if found[0].startswith(("inf", "∞")):
        return "infinite"
    return _NAMES.get(found[0]) or re.sub(r"\D", "", found[0]).lstrip("0") or "0"


class GiveCount(Posed):
    def prepare(self) -> None:
        self._forest = FastForest(self.grammar, self.tokens)
        self.prompt = "How many parses has the sentence?"

    def mark(self, answer: str) -> Assessment:
        digits = _read_count(answer)
        if digits is None:
            return Assessment(0, [Fault(_NOT_A_COUNT)])
        if digits == self.solution():
            return Assessment(1)
        return Assessment(0, [Fault("That is not the number of parses.", f"Answers {digits[:20]}")])

    def hints(self, answer: str) -> Sequence[str]:
        if self.mark(answer).score:
            return []
        forest = self._forest
        parts = [n for n in forest.nodes() if isinstance(n[0], str) and forest.count_of(n) > 1]
        narrowest = sorted(parts, key=lambda node: node[2] - node[1])[:-1][:1]
        return [
            "Count from the words up: add over the ways to build a constituent, "
            "and multiply the counts of each way's parts.",
            *(
                f"The {label} over {quoted(self.tokens[start:end])} has more than one tree."
                for label, start, end in narrowest
            ),
        ]

    def solution(self) -> str:
        return count_text(self._forest.count())

    def draw(self, answer: str) -> Drawing:
        return {"problem": _NOT_A_COUNT} if answer.strip() and not _read_count(answer) else {}


class GiveProbability(Posed):
    weighted = True

    def prepare(self) -> None:
        trees, _ = first_parses(self.grammar, self.tokens)
        self._best = trees[0]
        self._logs = [tree.logprob or 0.0 for tree in trees]
        self._total = FastForest(self.grammar, self.tokens).total_logprob() or 0.0
        if not math.isfinite(self._total):
            raise InputError("A cycle of rules makes the sentence's probability infinite.")
        self._sums = self.question.kind == "probability"
        self._right = self._total if self._sums else self._logs[0]
        what = "the sentence" if self._sums else "the sentence's likeliest tree"
        self.prompt = f"What is the probability of {what}? Give three digits, or the product."

    def mark(self, answer: str) -> Assessment:
        log = read_probability(answer)
        if log is None:
            return Assessment(0, [Fault(_NOT_A_PROBABILITY)])
        if is_near(log, self._right):
            return Assessment(1)
        if is_near(log, self._total):
            fault = Fault("That is the sum over all the trees.", "Sums over the trees")
        elif any(is_near(log, other) for other in self._logs):
            rest = "not the sum over all" if self._sums else "but another is likelier"
            fault = Fault(
                f"That is the probability of one tree, {rest}.", f"Takes one tree, {rest}"
            )
        else:
            side = "high" if log > self._right else "low"
            return Assessment(0, [Fault(f"That is too {side}.", f"Gives too {side} a probability")])
        return Assessment(0.5, [fault])

    def hints(self, answer: str) -> Sequence[str]:
        rules = len(uses_in(self._best, self.grammar.words_for(self.tokens)))
        hints = [
            "A tree's probability is the product of the weights of all its rules, words included.",
            "Find every tree, and " + ("add them up." if self._sums else "take the greatest."),
            f"The likeliest tree has {rules} factors.",
        ]
        return [] if self.mark(answer).score == 1 else hints

    def solution(self) -> str:
        return number_text(self._right)

    def draw(self, answer: str) -> Drawing:
        unread = answer.strip() and read_probability(answer) is None
        return {"problem": _NOT_A_PROBABILITY} if unread else {}

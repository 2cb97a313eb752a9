"""Fill a CKY or Viterbi table. The answer has a line for each cell: `0-2: NP 0.06, VP 0.1`."""

import math
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.grammars.analysis import categories
from edgewise.grammars.cnf import is_normal, recogniser
from edgewise.homework.posed import Assessment, CellEntry, Drawing, Fault, Posed, credit, lines_of
from edgewise.parsers.tables.answers import read_answer
from edgewise.parsers.tables.cky import CKY
from edgewise.parsers.tables.practice import Exercise, is_near
from edgewise.parsers.tables.steps import Step
from edgewise.parsers.tables.viterbi import VITERBI
from edgewise.wire import finite

MOST_ENTRIES = 500
_CELL = re.compile(r"(?:cell)?\W*([0-9]{1,4})\s*[-–,:\s]\s*([0-9]{1,4})[\])]?\s*[:=]?(.*)", re.I)

Span = tuple[int, int]
Cells = dict[Span, dict[str, float | None]]


class FillTable(Posed):
    def prepare(self) -> None:
        kind = self.question.kind
        self.weighted = kind == "viterbi"
        if self.weighted:
            self.prompt = (
                "Fill the Viterbi table. In each cell, give every category that covers its words, "
                "with the probability of its likeliest tree."
            )
        else:
            self.prompt = (
                "Fill the CKY table. In each cell, give every category that covers its words."
            )
            if not all(map(is_normal, self.grammar.rules)):
                self.shown = self.grammar.derived(recogniser)
                self.prompt += " The grammar is shown in Chomsky normal form."
        self._best: dict[tuple[Span, str], Step] = {}
        (VITERBI if self.weighted else CKY).fill(self.grammar, self.tokens, self._note)
        self._names = self.shown.derived(categories)
        self._exercise = cache(lambda span: Exercise(kind, self.grammar, self.tokens, *span))

    def _note(self, step: Step) -> None:
        kept = step.fate in ("added", "replaced") and step.start < step.end
        if kept and isinstance(step.symbol, str):
            self._best[(step.start, step.end), step.symbol] = step
            if len(self._best) > MOST_ENTRIES:
                raise InputError(f"The table has over {MOST_ENTRIES} entries: too many to ask for.")

    def _read(self, answer: str) -> tuple[Cells, list[Fault]]:
        cells: Cells = {}
        faults = []
        for number, line in lines_of(answer):
            checkpoint("Marking")
            cell = _CELL.fullmatch(line)
            start, end = (int(cell[1]), int(cell[2])) if cell else (0, 0)
            if not cell or not 0 <= start < end <= len(self.tokens):
                faults.append(Fault(f"Line {number} names no cell of the table, as 0-2: NP does."))
                continue
            try:
                cells.setdefault((start, end), {}).update(read_answer(cell[3], self._names))
            except InputError as error:
                text = f"Cell {start}–{end}: {error.diagnostics[0].message}"
                faults.append(Fault(text, at=f"{start}-{end}"))
        return cells, faults

    def mark(self, answer: str) -> Assessment:
        cells, faults = self._read(answer)
        given = len(faults) + sum(map(len, cells.values()))
        right = [key for key in self._best if self._is_right(cells, *key)]
        named = sum(name in cells.get(span, ()) for span, name in self._best)
        faults += self._wrong(cells, set(right))
        faults += self._missing(cells)
        # A right category with a wrong probability earns half.
        score = credit((len(right) + named) / 2, given, len(self._best))
        return Assessment(score, faults, f"Right entries: {len(right)} of {len(self._best)}.")

    def _is_right(self, cells: Cells, span: Span, name: str) -> bool:
        if name not in cells.get(span, ()):
            return False
        log = cells[span][name]
        return not self.weighted or (
            log is not None and is_near(log, self._best[span, name].logtotal)
        )

    def _wrong(self, cells: Cells, right: set[tuple[Span, str]]) -> Iterator[Fault]:
        for start, end in sorted(cells, key=lambda span: (span[1] - span[0], span)):
            for name, log in cells[start, end].items():
                if ((start, end), name) in right:
                    continue
                checkpoint("Marking")
                reason = self._exercise((start, end)).fault(name, log)
                slip = f"Puts {name} where no rule builds it"
                if step := self._best.get(((start, end), name)):
                    parts = (((p.start, p.end), p.symbol) for p in step.sources)
                    follows = any(part in self._best and part not in right for part in parts)
                    slip = "" if follows else f"Gets the probability of {step.rule} wrong"
                yield Fault(f"Cell {start}–{end}: {reason}", slip, f"{start}-{end} {name}")

    def _missing(self, cells: Cells) -> Iterator[Fault]:
        lacked = {
            key: step for key, step in self._best.items() if key[1] not in cells.get(key[0], ())
        }
        for ((start, end), name), step in lacked.items():
            follows = any(((p.start, p.end), p.symbol) in lacked for p in step.sources)
            parts = " + ".join(map(str, step.sources)) or "nothing"
            text = f"Cell {start}–{end} lacks {name}, which {step.rule} builds from {parts}."
            yield Fault(text, "" if follows else f"Misses {step.rule}", f"{start}-{end}", True)

    def hints(self, answer: str) -> Sequence[str]:
        places = {fault.at.split()[0] for fault in self.mark(answer).faults if fault.at}
        spans = [(int(start), int(end)) for start, end in (at.split("-") for at in places)]
        if not spans:
            return []
        start, end = span = min(spans, key=lambda span: (span[1] - span[0], span))
        hints = self._exercise(span).judge(self._read(answer)[0].get(span, {})).hints
        return [f"Look at cell {start}–{end}.", *(hint.text for hint in hints)]

    def solution(self) -> str:
        cells: dict[Span, list[str]] = {}
        for (span, name), step in self._best.items():
            value = f" {number_text(step.logtotal)}" if self.weighted else ""
            cells.setdefault(span, []).append(name + value)
        return "\n".join(f"{i}-{j}: {', '.join(entries)}" for (i, j), entries in cells.items())

    def draw(self, answer: str) -> Drawing:
        cells, faults = self._read(answer)
        entries = [
            CellEntry(start, end, name, finite(log) if self.weighted else None)
            for (start, end), cell in cells.items()
            for name, log in cell.items()
        ]
        problems = [fault.text for fault in faults]
        problems += (
            f"Cell {start}–{end}: The grammar has no category {label}."
            for start, end, label, _ in entries
            if label not in self._names
        )
        return {"entries": entries, "problem": next(iter(problems), "")}


def number_text(log: float) -> str:
    """A probability to four digits, however small."""
    return f"{math.exp(log):.4g}" if abs(log) < 700 else f"{Decimal(log).exp():.4g}"

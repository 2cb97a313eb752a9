"""The usual slips in filling a table.

Each is a claim about a cell, given the student's own shorter cells. It must hold of every cell.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from edgewise.exercises.tables import Cell, Way, close, gather, spans, total_of, ways
from edgewise.exercises.tasks import Case, Task
from edgewise.exercises.verdicts import Span, Table, Verdict
from edgewise.grammars.grammar import Grammar


@dataclass
class Seen:
    """One cell of a student's table."""

    task: Task
    case: Case
    table: Table
    span: Span

    @cached_property
    def ways(self) -> Sequence[Way]:
        return ways(self.case, self.table, self.span)

    @property
    def cell(self) -> Cell:
        return self.table.get(self.span, {})

    @property
    def width(self) -> int:
        return self.span[1] - self.span[0]

    def holds(
        self, found: Iterable[Way], total: Callable[[list[float]], float] | None = None
    ) -> bool:
        """Whether the cell is just what these ways give."""
        built = gather(found, total or total_of(self.task))
        return built.keys() == self.cell.keys() and all(
            close(self.cell[category], value) for category, value in built.items()
        )

    @cached_property
    def right(self) -> bool:
        return self.holds(self.ways)

    @property
    def splits(self) -> list[int | None]:
        """Those that build something. A word's cell has None."""
        return [*dict.fromkeys(way.split for way in self.ways)]

    def only_at(self, splits: Sequence[int | None]) -> bool:
        return self.holds(way for way in self.ways if way.split in (None, *splits))

    def skips(self, split: int) -> bool:
        return self.holds(way for way in self.ways if self.width == 2 or way.split != split)

    def empty_if(self, condition: bool) -> bool:
        return not self.cell if condition else self.right

    def one_rule_a_side(self, which: int, words_too: bool) -> bool:
        if self.width == 1 and not words_too:
            return self.right
        rules = self.case.grammar.rules
        return self.holds(
            way
            for way in self.ways
            if way.rule == [rule for rule in rules if rule.rhs == way.rule.rhs][which]
        )

    def last_rule_at(self, splits: Sequence[int | None]) -> bool:
        if self.width == 1:
            return self.right
        last = {rule.lhs: rule for rule in self.case.grammar.rules if rule.rhs[1:]}
        return self.holds(w for w in self.ways if w.split in splits and w.rule == last[w.rule.lhs])

    @property
    def spelt_out(self) -> bool:
        return self.cell.keys() == {letter for way in self.ways for letter in way.rule.lhs}

    def same_as(self, start: int, width: int) -> bool:
        return bool(self.cell) and self.cell == self.table.get((start, start + width))

    @property
    def one_category(self) -> bool:
        built = {way.rule.lhs for way in self.ways}
        return len(self.cell) == min(1, len(built)) and self.cell.keys() <= built

    @property
    def one_way_each(self) -> bool:
        """Whether each value comes from a single way, split point or rule."""
        groups = [
            *([way] for way in self.ways),
            *([way for way in self.ways if way.split == split] for split in self.splits),
            *([way for way in self.ways if way.rule == each.rule] for each in self.ways),
        ]
        options = [gather(group, total_of(self.task)) for group in groups]
        return self.cell.keys() == {way.rule.lhs for way in self.ways} and all(
            any(close(value, option.get(category, 0)) for option in options)
            for category, value in self.cell.items()
        )

    @property
    def mirrored(self) -> bool:
        case = self.case._replace(grammar=self.case.grammar.derived(_mirror))
        return self.holds(ways(case, self.table, self.span))

    def unweighted(self, words: bool) -> bool:
        if words != (self.width == 1):
            return self.right
        return self.holds(way._replace(rule=way.rule._replace(weight=1)) for way in self.ways)


def _mirror(grammar: Grammar) -> Grammar:
    return Grammar((rule._replace(rhs=rule.rhs[::-1]) for rule in grammar.rules), grammar.start)


Claims = Mapping[str, Sequence[Callable[[Seen], bool]]]
"""For each slip's sentence, the forms that the slip can take."""

_EXACT: Claims = {
    "No cell of two or more words holds anything. Check the range of split points, and the test "
    "that lets an entry in.": [lambda s: s.empty_if(s.width > 1)],
    "The cell of the whole sentence is never filled. Does a loop stop one short?": [
        lambda s: s.empty_if(1 < s.width == len(s.case.tokens))
    ],
    "Cells that reach the last word are never filled. Does a loop stop one short?": [
        lambda s: s.empty_if(s.span[1] == len(s.case.tokens)),
        lambda s: s.empty_if(s.span[1] == len(s.case.tokens) and s.width > 1),
    ],
    "The first split point is skipped: cell i–j splits at each of i+1 to j−1.": [
        lambda s: s.skips(s.span[0] + 1)
    ],
    "The last split point is skipped: cell i–j splits at each of i+1 to j−1.": [
        lambda s: s.skips(s.span[1] - 1)
    ],
    "Each cell holds only what its first split point gives. Are the others skipped, "
    "or tried before their left parts are filled?": [lambda s: s.only_at([s.span[0] + 1])],
    "Each cell holds only what its last split point gives. Is it overwritten at each split point, "
    "or are the others skipped, or tried before their right parts are filled?": [
        lambda s: s.only_at([s.span[1] - 1])
    ],
    "Each cell holds only what the last split point that works gives. Is it overwritten, where it "
    "should be added to?": [lambda s: s.only_at(s.splits[-1:])],
    "Each cell holds only what the first split point that works gives. Does the loop over split "
    "points end at its first success?": [lambda s: s.only_at(s.splits[:1])],
    "Each word gets only its first category, though a word may have several.": [
        lambda s: s.holds(s.ways[:1]) if s.width == 1 else s.right
    ],
    "Each word gets only its last category. Is its cell, or its entry in a lexicon, overwritten?": [
        lambda s: s.holds(s.ways[-1:]) if s.width == 1 else s.right
    ],
    "Of rules with the same right side, only one is used. Does an index keep one rule for each?": [
        lambda s: s.one_rule_a_side(0, words_too=True),
        lambda s: s.one_rule_a_side(0, words_too=False),
        lambda s: s.one_rule_a_side(-1, words_too=True),
        lambda s: s.one_rule_a_side(-1, words_too=False),
    ],
    "Each entry is only what its category's last rule gives, even where that is nothing. Is it "
    "overwritten, as by = in place of +=?": [
        lambda s: s.last_rule_at([s.span[1] - 1]),
        lambda s: s.last_rule_at(s.splits),
    ],
    "A category goes into a cell letter by letter. A str is a sequence, so update, extend and += "
    "take it apart: use add or append.": [
        lambda s: s.spelt_out,
        lambda s: s.spelt_out if s.width > 1 else s.right,
        lambda s: s.spelt_out if s.width == 1 else s.right,
    ],
    "The two parts are swapped: A → B C needs B on the left and C on the right.": [
        lambda s: s.mirrored
    ],
    "Each entry is the sum of its ways, where Viterbi takes their maximum.": [
        lambda s: s.task.name == "viterbi" and s.holds(s.ways, sum)
    ],
    "Each entry is the maximum of its ways, where an inside probability is their sum.": [
        lambda s: s.task.name == "inside" and s.holds(s.ways, max)
    ],
    "Each entry is its least likely way. Is a comparison the wrong way round?": [
        lambda s: s.holds(s.ways, min)
    ],
    "The weight of a rule A → B C is left out of the product.": [lambda s: s.unweighted(False)],
    "The weight of a word's rule is left out.": [lambda s: s.unweighted(True)],
    "The probabilities of a rule and its parts are added, where they should be multiplied.": [
        lambda s: (
            s.task.weighted
            and s.holds(
                Way(way.rule._replace(weight=way.rule.weight + sum(way.parts)), way.split, ())
                for way in s.ways
            )
        )
    ],
}
_LOOSE: Claims = {
    "A cell keeps only one category. Is it overwritten, or does the search end at the first?": [
        lambda s: s.one_category,
        lambda s: s.one_category if s.width > 1 else s.right,
    ],
    "An entry keeps only some of the ways to build it. Is it overwritten, or set only once?": [
        lambda s: s.task.weighted and s.one_way_each
    ],
    "All the cells of a row, or of a column, hold the same. Are they one object? [x] * n repeats "
    "x, and does not copy it.": [
        lambda s: s.same_as(s.span[0], 1),
        lambda s: s.same_as(s.span[1] - 1, 1),
        lambda s: s.same_as(0, s.width),
    ],
}
"""These are true of some exact slips too, so they count only where none of those fits."""


def cell_slips(task: Task, evidence: Sequence[tuple[Case, Verdict]]) -> list[str]:
    cells = [
        Seen(task, case, verdict.answer, span)
        for case, verdict in evidence
        if isinstance(verdict.answer, Mapping)
        for span in spans(len(case.tokens))
    ]

    def fitting(claims: Claims) -> list[str]:
        return [slip for slip, forms in claims.items() if any(all(map(f, cells)) for f in forms)]

    # Errors within the tolerance at each step can add up to a failure that every claim fits.
    return [] if all(cell.right for cell in cells) else fitting(_EXACT) or fitting(_LOOSE)

"""The Cocke–Kasami–Younger algorithm: a well-formed substring table, for Chomsky normal form.

    A → w   w is word i+1              A → B C   B in (i, k)   C in (k, j)
    ─────────────────────              ───────────────────────────────────
        A in (i, i+1)                              A in (i, j)

Any other grammar is converted first. Back-pointers go to the observer and are not stored, since
there are cubically many: `readout` finds again the ones that a parse needs.
"""

from collections.abc import Iterator, Sequence

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.grammars.cnf import recogniser
from edgewise.grammars.grammar import Grammar
from edgewise.parsers.tables.index import RuleIndex, joining
from edgewise.parsers.tables.table import Item, Observer, Order, Step, Table, spans

STEP_LIMIT = 5_000_000
"""Past this many back-pointers, the forest of parses would not fit in a browser's memory."""


def fill(
    grammar: Grammar, tokens: Sequence[str], observe: Observer | None = None, order: Order = "width"
) -> Table[None]:
    rules = grammar.derived(recogniser).derived(RuleIndex)
    words = grammar.words_for(tokens)
    table: Table[None] = Table(len(words))

    def work_on(start: int, end: int) -> Iterator[Step]:
        cell: dict[str, None] = {}
        if end - start == 1:
            word = Item(words[start], start, end)
            for rule in rules.unary.get(word.symbol, ()):
                cell[rule.lhs] = None
                yield Step("insert", start, end, rule.lhs, rule, (word,))
        splits = table.splits(start, end)
        for split in splits:
            left, right = table.cell(start, split), table.cell(split, end)
            missed = True
            for rule, first, second in joining(rules.binary, left, right):
                sources = Item(first, start, split), Item(second, split, end)
                known, missed = rule.lhs in cell, False
                cell[rule.lhs] = None
                yield Step("pack" if known else "insert", start, end, rule.lhs, rule, sources)
            if missed:
                yield Step("miss", start, end, split=split)
        if not cell and not splits:
            yield Step("empty", start, end)
        table.store(start, end, cell)

    for start, end in spans(len(words), order):
        for step in work_on(start, end):
            table.steps += 1
            if observe:
                observe(step)
            if table.steps % 4096 == 0:
                checkpoint("Filling the table")
            if table.steps > STEP_LIMIT:
                raise InputError(
                    f"CKY stops at its limit of {STEP_LIMIT:,} steps. "
                    "Use a shorter sentence, or the algorithm auto."
                )
    return table

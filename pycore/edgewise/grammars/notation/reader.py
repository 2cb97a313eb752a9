"""Reading lines in a known dialect. Nothing here looks at the text as a whole to guess."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import cast

from edgewise.base.progress import with_progress
from edgewise.grammars import names
from edgewise.grammars.containers.excerpt import Excerpt
from edgewise.grammars.notation import literal
from edgewise.grammars.notation.alternatives import alternatives, interpret
from edgewise.grammars.notation.asides import Asides
from edgewise.grammars.notation.dialect import Dialect
from edgewise.grammars.notation.lines import Line, Lines
from edgewise.grammars.notation.notes import Notes
from edgewise.grammars.notation.reading import Layout, Reading, Written, check_rule_count
from edgewise.grammars.notation.refusals import other_formalism, refuse_contexts
from edgewise.grammars.notation.regular import expand
from edgewise.grammars.notation.scanning import Context
from edgewise.grammars.notation.statements import begin, continue_column, gather
from edgewise.grammars.notation.symbols import label
from edgewise.grammars.notation.tokens import Statement, Token
from edgewise.grammars.notation.weights import amount, value
from edgewise.grammars.rules import Symbol, Word

_PLAIN = re.compile(r"""('\w[^'"\\’]*'|"\w[^"\\”]*")|\[(\d*\.?\d+(?:e-\d\d?)?)\]|([^\W\d]\w+)""")
_WIDE_GAP = re.compile(r"\S(?:\t|\s{3})\s*\S")
"""Among bare words, it may set off a remark."""


class _Chunks(dict[str, Symbol | float | None]):
    """The stretches between spaces that mean the same wherever they stand. None is the bar.

    Most lines of a large grammar hold nothing else. Their rules come from this table, and their
    tokens are made only if someone asks for them.
    """

    def __init__(self, context: Context) -> None:
        dialect = self.dialect = context.dialect
        # With stops or a bar before weights, what a chunk means depends on where it stands.
        usable = dialect.stops == "no-stops" and dialect.lead != "after-bar"
        ordinary = r"[^\W\d_].*(?<![)\]])" + r"|[-@_].*|\W+" * dialect.quoted
        certain = filter(re.compile(ordinary).fullmatch, context.names if usable else ())
        super().__init__({name: label(name, dialect) for name in certain} | {"|": None})
        self.names = context.names

    def __missing__(self, chunk: str) -> Symbol | float:
        match = None if chunk in self.names else _PLAIN.fullmatch(chunk)
        quoted, weight, bare = match.groups() if match else (None, None, None)
        meaning: Symbol | float
        if quoted:
            meaning = Word(quoted[1:-1])
        elif weight and self.dialect.weights != "no-weights":
            meaning = amount(weight, self.dialect)
            if isinstance(meaning, str):
                raise KeyError(chunk)
        elif bare and bare.isascii() and self.dialect.words == "unquoted" and not _special(bare):
            meaning = Word(bare)
        else:
            raise KeyError(chunk)
        self[chunk] = meaning
        return meaning


def _special(word: str) -> bool:
    return names.means_empty(word) or names.may_mean_empty(word) or word in names.DOTS


class _Reader:
    def __init__(self, lines: Lines, context: Context) -> None:
        self.lines, self.context = lines.rules, context
        self.chunks = _Chunks(context)
        self.bare = not context.dialect.quoted
        self.strays: list[Line] = []
        dialect, known, _ = context
        scripted = self.lines if dialect.symbols != "typed" else []
        found = [(line, own) for line in scripted if (own := literal.fields(line, dialect, known))]
        self.fields = {line.number: own for line, own in found}
        self.tags = literal.tags(((line.name, own.symbols) for line, own in found), dialect, known)

    @cached_property
    def used(self) -> set[str]:
        chunks = set(" ".join(line.body for line in self.lines if line.head).split())
        return chunks | set(re.findall(r"<[^<>]+>|[\w$'-]+", " ".join(chunks)))

    def written(self) -> list[Written]:
        """Every alternative, in the order of the text."""
        found: list[Written] = []
        pending: list[Statement] = []
        lines, fields, context = self.lines, self.fields, self.context
        heads = [index for index, line in enumerate(lines) if line.head]
        self.strays += lines[: heads[0] if heads else None]
        for start, end in pairwise(with_progress("Reading the grammar", [*heads, len(lines)])):
            line, below = lines[start], lines[start + 1 : end]
            side_by_side = len(pending) > 1 and pending[-2].head.line == line.number - 1
            if line.number in fields and not any("|" in other.text for other in below):
                plain = self._literal(line)
                self.strays += below
            else:
                plain = [] if below or side_by_side else self._plain(line)
            if plain:
                found += self._alternatives(pending) + plain if pending else plain
                pending = []
            elif refusal := next(filter(None, map(other_formalism, [line, *below])), None):
                context.notes.error(*refusal)
                self.strays.clear()
                return []
            else:
                check_rule_count(len(found) + _rules_on([line, *below]))
                more, strays = gather([line, *below], self.used if below else set(), context)
                self.strays += strays
                if side_by_side:
                    pending[-1], more[0] = continue_column(
                        pending[-2], pending[-1], more[0], context
                    )
                found += self._alternatives(pending)
                pending = more
        return found + self._alternatives(pending)

    def _alternatives(self, statements: list[Statement]) -> list[Written]:
        return [
            ((clause.statement.head.text, clause.symbols), weight, clause)
            for statement in statements
            for clause, weight in alternatives(interpret(statement, self.context), self.context)
        ]

    def _literal(self, line: Line) -> list[Written]:
        fields, words = self.fields[line.number], self.tags.get(line.name, ())
        known = self.context.names
        rhs = tuple(
            symbol if symbol in known and symbol not in words else Word(symbol)
            for symbol in fields.symbols
            if symbol not in names.EPSILONS or symbol in known
        )
        weight = amount(fields.weight, self.context.dialect) if fields.weight else None
        if isinstance(weight, str):
            return self._alternatives([self.statement(line)])
        return [((line.name, rhs), weight, line)]

    def _plain(self, line: Line) -> list[Written]:
        """The alternatives of a line that holds only chunks of the table. Otherwise none."""
        lhs, body = self.chunks.get(line.name), line.body
        if not isinstance(lhs, str) or line.weight or (self.bare and _WIDE_GAP.search(body)):
            return []
        try:
            items = tuple(map(self.chunks.__getitem__, body.split()))
        except KeyError:
            return []
        if "|" not in body:  # The commonest lines are one rule, with any weight last.
            if "[" not in body:
                return [((lhs, cast("tuple[Symbol, ...]", items)), None, line)]
            if isinstance(last := items[-1], float) and body.count("[") == 1:
                return [((lhs, cast("tuple[Symbol, ...]", items[:-1])), last, line)]
        found: list[Written] = []
        rhs: list[Symbol] = []
        weight = None
        for item in (*items, None):
            if item is None:
                found.append(((lhs, tuple(rhs)), weight, line))
                rhs, weight = [], None
            elif not isinstance(item, float):
                rhs.append(item)
            elif weight is None:
                weight = item
            else:
                return []
        return found if items != (None,) else []  # In columns, a lone bar is a word.

    def statement(self, line: Line) -> Statement:
        """The tokens of a line that was read without them."""
        context = self.context._replace(notes=Notes({}))
        if fields := self.fields.get(line.number):
            body = literal.tokens(line, fields, self.tags.get(line.name, set()), context.names)
            return begin(line, body, context)
        return interpret(gather([line], set(), context)[0][0], context)


def _rules_on(lines: Sequence[Line]) -> int:
    """About how many rules some lines have, so that too many are refused before they are read."""
    text = "".join(line.body for line in lines)
    members = text.count(",") if "{" in text else 0
    return 1 + text.count("|") - text.count("|<") - text.count("'|'") + members


def read_rules(excerpt: Excerpt, lines: Lines, dialect: Dialect, notes: Notes) -> Reading:
    context = Context(dialect, lines.names, notes)
    reader, asides = _Reader(lines, context), Asides()
    written = reader.written()
    if reader.strays and (refusal := next(filter(None, map(other_formalism, reader.strays)), None)):
        notes.error(*refusal)
    elif reader.strays:
        asides.strays(reader.strays, lines.rules, reader.used, context)
    if dialect.unspaced:
        refuse_contexts(lines.rules, notes)
    for line in lines.directives:
        asides.directive(line, context)
    check_rule_count(len(written))
    written, helpers = expand(written, notes)
    start = _start(asides, written, context)
    if not written and not start and not notes.said["error"]:
        notes.error("The grammar has no rules. A rule looks like: S -> NP VP", None)
    layout = Layout(excerpt, written, asides.tokens, reader.statement)
    hidden = frozenset(asides.hidden.union(helpers))
    return Reading(layout, dialect, notes, start and layout.located(start), hidden)


def _start(asides: Asides, written: list[Written], context: Context) -> Token | None:
    """Several weighted start symbols, or one that is not certain, get a root above them."""
    starts = [
        (name, weight and value(weight, context.dialect, context.notes))
        for name, weight in asides.starts
    ]
    if not starts or starts[-1][1] is None or (len(starts) == 1 and starts[0][1] == 1):
        return starts[-1][0] if starts else None
    taken = {lhs for (lhs, _), _, _ in written}
    root = next(
        n for n in ("ROOT", *(f"ROOT_{i + 1}" for i in range(len(taken)))) if n not in taken
    )
    for (name, weight), (_, typed) in zip(starts, asides.starts, strict=True):
        head = Token("category", root, name.line, name.start, name.start)
        statement = Statement(head, head.as_a("arrow", ""), (name, typed) if typed else (name,))
        written.append(((root, (name.text,)), weight, statement.clauses()[0]))
    return starts[0][0]._replace(text=root, end=starts[0][0].start)

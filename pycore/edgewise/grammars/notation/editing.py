"""Changes to a grammar's text, in the notation that the text already uses.

Each function gives None, or no edits, for a grammar that was not read from text.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from edgewise.base.diagnostics import Edit, InputError, Place
from edgewise.base.progress import checkpoint
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.notation import names, read
from edgewise.grammars.notation.reading import Reading
from edgewise.grammars.notation.tokens import Clause, Token, span
from edgewise.grammars.notation.weights import number
from edgewise.grammars.notation.writing import spell
from edgewise.grammars.rules import Rule, Symbol


def apply(lines: Sequence[str], edits: Sequence[Edit]) -> str:
    """The text after `edits`, which must not overlap."""
    text = "\n".join(lines)
    starts = [0]
    for line in lines:
        starts.append(starts[-1] + len(line) + 1)
    parts, position = [], 0
    for (line_number, column, end_line, end_column), new in sorted(edits):
        parts += [text[position : starts[line_number - 1] + column - 1], new]
        position = starts[end_line - 1] + end_column - 1
    return "".join(parts) + text[position:]


def typed(reading: Reading, token: Token) -> str:
    return reading.lines[token.line - 1][token.start : token.end]


def written(reading: Reading, symbol: Symbol) -> str:
    """A symbol as this text would spell it."""
    style = reading.style
    if isinstance(symbol, str):
        if symbol in reading.indexes and (head := reading.head(symbol)).text == symbol:
            return typed(reading, head) or symbol
        return f"<{symbol}>" if style.bnf else spell(symbol, has_rules=True)
    word = symbol.text
    if style.prolog:
        return f"[{word if word.isalnum() else names.quote(word)}]"
    bare = word.isalpha() and word not in reading.indexes and not names.means_empty(word)
    if style.words == "letters":
        bare = bare and len(word) == 1 and word.islower()
    return word if bare and style.words != "quoted" else names.quote(word)


def _number(weight: float) -> str:
    return f"{Decimal(f'{weight:.8g}'):f}" if weight > 1e-12 else f"{weight:.8g}"


def _insert(line: int, column: int, text: str) -> Edit:
    return Edit(Place(line, column, line, column), text)


def rule_text(reading: Reading, rule: Rule, *, weighted: bool) -> str:
    """A rule as this text would write it."""
    style = reading.style
    symbols = (", " if style.prolog else " ").join(written(reading, s) for s in rule.rhs)
    arrow = f" {style.arrow} " if style.arrow else "\t"
    text = written(reading, rule.lhs) + arrow + (symbols or ("[]" if style.prolog else "ε"))
    if weighted:
        weight = _number(rule.weight)
        after = "" if style.weight_before else (style.weight_after or " [#]").replace("#", weight)
        text = style.weight_before.replace("#", weight) + text + after
    return text + style.stop


def add_rule(grammar: Grammar, rule: Rule) -> Edit | None:
    """A new line for `rule`, after the last rule of its category."""
    reading = grammar.reading
    if not reading:
        return None
    line = len(reading.lines)
    if reading.sides:
        neighbours = reading.indexes.get(rule.lhs, [len(reading.sides) - 1])
        line = reading.layout.clause(neighbours[-1]).statement.place.end_line
    text = rule_text(reading, rule, weighted=grammar.weighted)
    return _insert(line, len(reading.lines[line - 1]) + 1, f"\n{text}")


def begin_rule(reading: Reading, category: str) -> Edit | None:
    """A last line such as `Det -> `, for the user to finish, if the notation allows that."""
    style = reading.style
    if not style.arrow or style.stop or not reading.sides:
        return None
    line = reading.layout.clause(len(reading.sides) - 1).statement.place.end_line
    text = f"\n{written(reading, category)} {style.arrow} "
    return _insert(line, len(reading.lines[line - 1]) + 1, text)


def set_start(grammar: Grammar, category: str) -> Edit | None:
    reading = grammar.reading
    if not reading:
        return None
    name, declared = written(reading, category), reading.declared_start
    if not declared:
        return _insert(1, 1, f"%start {name}\n")
    if declared.end > declared.start:
        return Edit(declared.place, name)
    return _insert(len(reading.lines), len(reading.lines[-1]) + 1, f"\n%start {name}")


def remove(reading: Reading, clause: Clause) -> Edit:
    """Take an alternative out with its bar, or a whole rule with its line."""
    if clause.opener.kind == "bar":
        last = clause.tokens[-1] if clause.tokens else clause.opener
        place = span(clause.opener, last)
        kept = reading.lines[place.line - 1][: place.column - 1].rstrip()
        return Edit(place._replace(column=len(kept) + 1), "")
    if clause.closer and clause.closer.kind == "bar":
        start = clause.tokens[0] if clause.tokens else clause.closer
        place = span(start, clause.closer)
        rest = reading.lines[place.end_line - 1][place.end_column - 1 :]
        return Edit(
            place._replace(end_column=place.end_column + len(rest) - len(rest.lstrip())), ""
        )
    if not clause.alone:  # The only member of a set.
        clause = next(c for c in clause.statement.clauses() if clause.opener in c.tokens)
        return remove(reading, clause)
    place = clause.statement.place
    lines = reading.lines
    rest = (
        lines[place.line - 1][: place.column - 1]
        + lines[place.end_line - 1][place.end_column - 1 :]
    )
    if rest.strip() or place.end_line == len(lines):
        return Edit(place, "")
    return Edit(Place(place.line, 1, place.end_line + 1, 1), "")


def scale_weights(reading: Reading, category: str, total: float) -> list[Edit]:
    """Divide by `total` each weight that is written for the category."""
    statements = {reading.layout.clause(i).statement: None for i in reading.indexes[category]}
    tokens = [t for s in statements for t in (*s.before, *s.body) if t.kind == "weight"]
    edits = []
    for token in tokens:
        text = _number(number(token.text) / total)
        text = text if "." in text or "e" in text else text + ".0"
        edits.append(Edit(token.place, text.replace(".", ",") if "," in token.text else text))
    return edits


def mentions(reading: Reading, category: str) -> Iterator[Token]:
    """Every token that names the category, in the order of the text."""
    # A name may be typed with brackets or escapes, but its longest run of letters is there.
    clue = max(re.findall("[A-Za-z0-9]+", category), key=len, default="")
    for index, line in enumerate(reading.lines):
        if not index & 4095:
            checkpoint("Searching the grammar", index, len(reading.lines))
        if clue in line or not line.isascii():
            tokens = reading.layout.tokens(index + 1)
            yield from (t for t in tokens if t.kind == "category" and t.text == category)


def rename(grammar: Grammar, old: str, new: str) -> list[Edit]:
    """Rename a category everywhere. Raises InputError if that would change anything else."""
    reading = grammar.reading
    if not reading:
        return []
    bnf = reading.style.bnf
    new = new.strip().removeprefix("<").removesuffix(">") if bnf else new.strip()
    label = "_".join(new.split())
    if not label:
        raise InputError("A category needs a name.")
    if (
        label != old
        and any(label in (rule.lhs, *rule.rhs) for rule in grammar.written)
        and old in reading.indexes
    ):
        raise InputError(f"There is a category {label} already.")
    text = f"<{new}>" if bnf else spell(label, has_rules=True)
    edits = [Edit(token.place, text) for token in mentions(reading, old)]
    expected = _shape(reading, {old: label})
    # Where symbols touch, a longer name needs the notation spelled out.
    for attempt in (edits, [_insert(1, 1, f"%notation {reading.style.words}\n"), *edits]):
        after = read(apply(reading.lines, attempt), reading.notation)
        if after.ok and _shape(after, {}) == expected:
            return attempt
    raise InputError(f"With the name {label}, other parts of the text would be read differently.")


def _shape(reading: Reading, renamed: Mapping[str, str]) -> list[list[Symbol]]:
    """The rules under new names. Helpers are named after their category, so theirs are ignored."""

    def name(symbol: Symbol) -> Symbol:
        if not isinstance(symbol, str):
            return symbol
        return "" if symbol in reading.hidden else renamed.get(symbol, symbol)

    return [[name(lhs), *map(name, rhs)] for lhs, rhs in reading.sides]

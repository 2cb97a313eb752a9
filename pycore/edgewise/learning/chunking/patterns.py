"""Reading tag patterns, such as `<DT>?<JJ.*>*<NN|NNS>{1,3}`.

A pattern is a regular expression over tags, and each `<…>` in it is a regular expression over the
characters of one tag. One reader serves both levels. White space means nothing in either.
"""

import re
import warnings
from collections.abc import Callable
from functools import lru_cache

from edgewise.base.diagnostics import Diagnostic, Edit, Fix, InputError, Place
from edgewise.learning.chunking.matcher import (
    MAX_SIZE,
    Condition,
    Either,
    Expression,
    One,
    Pattern,
    Repeat,
    Series,
    Text,
    TooLarge,
    look_ahead,
)

MAX_NESTING = 12

_REPEAT = re.compile(r"([*+?])|\{([0-9]+)\}|\{(?!,\})([0-9]*),([0-9]*)\}")
_CHARACTER = re.compile(r"\\[^A-Za-z0-9]|\\[dDsSwW]|\[\^?\]?(?:\\.|[^\]\\])*\]")
_BARE = re.compile(r"(?:\\.|[^<>{}()|*+?^$])+")
_NEVER = One(lambda _: False)
_ANCHORS = {
    "^": Condition(lambda text, position: text.first and position == 0),
    "$": Condition(lambda text, position: text.last and position == len(text.symbols)),
}


class PatternReader:
    """A cursor in the rule that stands from index `start` to `end` of one line."""

    def __init__(self, line: str, number: int, start: int, end: int) -> None:
        self._line = number
        self._columns = [i + 1 for i in range(start, end) if not line[i].isspace()]
        self.text = "".join(line[column - 1] for column in self._columns)
        self.at = 0
        self.notes: list[Diagnostic] = []
        self.tags: list[tuple[Callable[[str], bool], str, Place]] = []
        """Each `<…>` so far: its test, its text and its place."""
        self.size = 0
        self._depth = 0
        self._in_tag = False

    def place(self, start: int, end: int) -> Place:
        last = len(self._columns) - 1
        first_column, last_column = (self._columns[min(i, last)] for i in (start, end - 1))
        return Place(self._line, first_column, self._line, max(first_column, last_column) + 1)

    def error(self, message: str, start: int, end: int | None = None) -> InputError:
        return InputError([Diagnostic("error", message, self.place(start, end or start + 1))])

    def take(self, text: str) -> bool:
        found = self.text.startswith(text, self.at)
        self.at += len(text) * found
        return found

    def pattern(self) -> Pattern:
        """Read up to the next brace of the rule, or to its end."""
        start = self.at
        expression = self._either()
        if self.text.startswith((")", ">"), self.at):
            raise self.error(f"This {self.text[self.at]} closes nothing.", self.at)
        return self._compiled(expression, start)

    def _compiled(self, expression: Expression, start: int) -> Pattern:
        try:
            pattern = Pattern(expression)
        except TooLarge:
            message = f"With its repeats written out, this pattern has over {MAX_SIZE:,} parts."
            raise self.error(message, start, self.at) from None
        self.size += pattern.size
        if self.size > 5 * MAX_SIZE:
            raise self.error(f"This rule has over {5 * MAX_SIZE:,} parts.", 0, self.at)
        return pattern

    def _either(self) -> Expression:
        options = [self._series()]
        while self.take("|"):
            options.append(self._series())
        return options[0] if len(options) == 1 else Either(options)

    def _series(self) -> Expression:
        parts = []
        while self.at < len(self.text):
            if repeat := _REPEAT.match(self.text, self.at):
                message = f"{repeat[0]} must follow a tag or a group, which it repeats."
                raise self.error(message, *repeat.span())
            if self.text[self.at] in "|)>{}" or (self._in_tag and self.text[self.at] == "<"):
                break
            parts.append(self._repeated(self._part()))
        return parts[0] if len(parts) == 1 else Series(parts)

    def _repeated(self, part: Expression) -> Expression:
        repeat = _REPEAT.match(self.text, self.at)
        if not repeat:
            return part
        sign, exactly, least, most = repeat.groups()
        if sign:
            least, most = "1" if sign == "+" else "0", "1" if sign == "?" else ""
        elif exactly:
            least = most = exactly
        if max(len(least), len(most)) > 4:
            raise self.error(f"A count can be at most {MAX_SIZE:,}.", *repeat.span())
        if most and int(least or 0) > int(most):
            raise self.error(f"In {repeat[0]} the smaller count must come first.", *repeat.span())
        self.at = repeat.end()
        return Repeat(part, int(least or 0), int(most) if most else None, not self.take("?"))

    def _part(self) -> Expression:
        if self.take("("):
            return self._group(self.at - 1)
        if self._in_tag:
            return self._character()
        if self.take("<"):
            return self._tag(self.at - 1)
        start = self.at
        if bare := _BARE.match(self.text, start):
            self.at = bare.end()
            is_tag = any(map(str.isalpha, bare[0]))
            fix = (f"Write <{bare[0]}>", f"<{bare[0]}>") if is_tag else ("Remove it", "")
            self._never_matches(f"{bare[0]} is outside angle brackets", start, *fix)
            return _NEVER
        self.at += 1
        return _ANCHORS[self.text[start]]

    def _never_matches(self, reason: str, start: int, title: str, replacement: str) -> None:
        """NLTK takes such a pattern in silence, so it is no error here."""
        place = self.place(start, self.at)
        fix = Fix(title, (Edit(place, replacement),))
        self.notes.append(Diagnostic("warning", f"{reason}, so it matches no tag.", place, (fix,)))

    def _group(self, start: int) -> Expression:
        ahead = next((sign for sign in ("?=", "?!") if self.take(sign)), None)
        if not ahead and not self.take("?:") and self.take("?"):
            raise self.error(
                "Of the (?…) groups, only (?:…), (?=…) and (?!…) work.", start, self.at
            )
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self.error(f"Parentheses can be nested at most {MAX_NESTING} deep.", start)
        inner = self._either()
        self._depth -= 1
        if not self.take(")"):
            raise self.error("This ( is never closed.", start)
        return look_ahead(self._compiled(inner, start), ahead == "?=") if ahead else inner

    def _tag(self, start: int) -> Expression:
        self._in_tag, noted = True, len(self.notes)
        inner = self._either()
        self._in_tag = False
        if self.text.startswith(")", self.at):
            raise self.error(r"This ) closes nothing. For the tag itself, write \).", self.at)
        if not self.take(">"):
            raise self.error("This < is never closed by a >.", start)
        pattern = self._compiled(inner, start)

        @lru_cache(maxsize=256)
        def accepts(tag: str) -> bool:
            return pattern.over(Text(tag))(0, len(tag).__eq__) is not None

        if len(self.notes) == noted:
            self.tags.append((accepts, self.text[start : self.at], self.place(start, self.at)))
        return One(accepts)

    def _character(self) -> Expression:
        start, character = self.at, self.text[self.at]
        if character in "\\[":
            return self._character_class()
        self.at += 1
        if character in "^$":
            fix = ("Write \\$", "\\$") if character == "$" else ("Remove it", "")
            self._never_matches(f"Inside a tag, {character} is an anchor", start, *fix)
            return _NEVER
        return One((lambda _: True) if character == "." else character.__eq__)

    def _character_class(self) -> Expression:
        start = self.at
        found = _CHARACTER.match(self.text, start)
        if not found and self.text[start] == "[":
            raise self.error("This [ is never closed.", start)
        if not found:
            message = rf"{self.text[start : start + 2]} is not supported. \d, \w and \$ are."
            raise self.error(message, start, start + 2)
        self.at = found.end()
        try:
            with warnings.catch_warnings(action="ignore"):
                one_character = re.compile(found[0])
        except re.error as error:
            raise self.error(f"{found[0]} cannot be read: {error.msg}.", start, self.at) from None
        return One(lambda character: bool(one_character.fullmatch(character)))

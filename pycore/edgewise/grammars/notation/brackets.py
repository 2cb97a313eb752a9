"""Telling operators from words: brackets, commas, and ? * +.

Where words are quoted, a bare sign is an operator. Where they are not, it is a word, unless it is
set as only an operator would be: `Adj*`, `(a | b)`, `{owls, bats}`.

Afterwards every group opens with the operator "(" and closes with ")", ")?" or ")*".
"""

from dataclasses import dataclass, field
from itertools import pairwise

from edgewise.base.diagnostics import Edit, Fix
from edgewise.grammars.notation.draft import Draft, brief, replacement
from edgewise.grammars.notation.symbols import make_word
from edgewise.grammars.notation.tokens import Statement, Token, span
from edgewise.grammars.notation.weights import is_fraction, is_number, number

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_POSTFIX = ("?", "*", "+")
_ENDINGS = (")", ")?", ")*", "]", "}", *_POSTFIX)
_COMMAS = (",", "，", "、")
_EBNF_ARROWS = ("::=", ":=", "=", ":")
_MEANINGS = {")": "a group", ")?": "optional", ")*": "repeated", "": "words"}


@dataclass
class _Pair:
    """Two brackets, and how they are set."""

    opener: Token
    previous: Token | None
    nested: bool
    inside: list[Token] = field(default_factory=list)
    """What stands between them, with an inner pair shown by its own brackets alone."""
    closer: Token = field(init=False)
    following: Token | None = None
    suffixed: bool = False

    @property
    def snug(self) -> bool:
        return not self.inside[0].gap and not self.closer.gap

    @property
    def glued(self) -> bool:
        """As in `f(x)`."""
        return not self.opener.gap and self.previous is not None and self.previous.is_symbol

    @property
    def whole(self) -> bool:
        """Whether the pair is all of an alternative."""
        before = not self.previous or self.previous.kind == "bar" or self.previous.text == "("
        after = not self.following or self.following.kind == "bar" or self.following.text == ")"
        return before and after

    def items(self, separators: list[Token]) -> list[list[Token]]:
        cuts = set(separators)
        found: list[list[Token]] = [[]]
        for token in self.inside:
            if token in cuts:
                found.append([])
            else:
                found[-1].append(token)
        return found


def read_operators(draft: Draft) -> None:
    """Decide every token that is still bare."""
    if any(draft.bare()):
        reader = _Reader(draft)
        for statement in draft.each():
            if any(token.kind == "bare" for token in statement.body):
                reader.read(statement)


def _meaningful(statement: Statement) -> list[Token]:
    return [token for token in statement.body if token.kind not in ("weight", "punctuation")]


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.letters = draft.style.words == "letters"
        self.ebnf = draft.style.arrow in _EBNF_ARROWS
        self.choice = draft.choices.get("operators")
        tokens = [token for statement in draft.each() for token in statement.body]
        self.quoted = {token.text for token in tokens if token.kind == "quoted"}
        self.arithmetic = any(map(self._is_arithmetic, draft.each()))
        quotes = draft.style.words == "quoted" and not self.arithmetic
        self.marked = quotes or self.choice == "operators"
        """Whether a bare sign is an operator unless there is a reason to think otherwise."""
        signs = {"=", ";", "-", "/", "<", ">", "if", "while"}
        self.code = self.arithmetic or any(t.kind == "word" and t.text in signs for t in tokens)
        """Whether the language described is likely to have brackets of its own."""

    def _is_arithmetic(self, statement: Statement) -> bool:
        """Whether a sign is used as in `E -> E + T` or `R -> R*`, which no operator would be."""
        name, tokens = statement.head.text, _meaningful(statement)
        for index, sign in enumerate(tokens[1:], 1):
            if not sign.is_bare("*", "+") or sign.text in self.quoted:
                continue
            left, right = tokens[index - 1], tokens[index + 1] if index + 1 < len(tokens) else None
            if right and right.is_symbol and bool(sign.gap) == bool(right.gap):
                same = left.text == right.text and left.kind == "category"
                if same or name in (left.text, right.text):
                    return True
            begins = index == 1 or tokens[index - 2].kind == "bar"
            if begins and left.text == name and self.draft.style.words != "quoted":
                return True
        return False

    def read(self, statement: Statement) -> None:
        tokens = _meaningful(statement)
        if self.choice != "no-operators":
            self._brackets(statement, tokens)
            self._postfixes(statement, _meaningful(statement))
            self._commas(statement, _meaningful(statement))
        for token in statement.body:
            if token.kind == "bare":
                make_word(self.draft, token)

    def _guess(self, first: Token, last: Token, what: str, meaning: str) -> None:
        other = "operators" if "word" in meaning else "words"
        self.draft.guess(
            "operators",
            f"{what} read as {meaning}. Such signs could also be {other}.",
            span(first, last),
            operators="They are operators",
            no_operators="They are words",
        )

    def _is_postfix(self, tokens: list[Token], index: int) -> bool:
        if index >= len(tokens) or not tokens[index].is_bare(*_POSTFIX):
            return False
        if self.marked:
            return True
        after = tokens[index + 1] if index + 1 < len(tokens) else None
        ends = not after or after.gap > 0 or after.kind == "bar" or after.text in _ENDINGS
        operand = tokens[index - 1]
        literal = (self.letters or self.arithmetic) and operand.kind not in ("quoted", "operator")
        return not tokens[index].gap and (ends or operand.kind == "operator") and not literal

    def _brackets(self, statement: Statement, tokens: list[Token]) -> None:
        stack: list[_Pair] = []
        strays = []
        for index, token in enumerate(tokens):
            if stack and token.is_bare(_CLOSERS[stack[-1].opener.text]):
                pair = stack.pop()
                pair.closer = token
                pair.following = tokens[index + 1] if index + 1 < len(tokens) else None
                pair.suffixed = self._is_postfix(tokens, index + 1)
                if pair.inside:
                    self._pair(statement, pair)
            elif token.is_bare(")", "]", "}"):
                strays.append(token)
            if stack:
                stack[-1].inside.append(token)
            if token.is_bare(*_CLOSERS):
                stack.append(_Pair(token, tokens[index - 1] if index else None, bool(stack)))
        lone = [(p.opener, bool(p.inside) and not p.inside[0].gap) for p in stack]
        for token, touches in lone + [(stray, not stray.gap) for stray in strays]:
            unclosed_set = token.text == "{" and token is tokens[0] and not self.letters
            if touches and (self.marked or unclosed_set):
                fix = replacement("It is a word: quote it", token.place, f" '{token.text}' ")
                self.draft.error(f"This {token.text} has no partner.", token.place, fix)
                token.kind = "word"

    def _pair(self, statement: Statement, pair: _Pair) -> None:
        if pair.opener.text == "{" and self._word_set(statement, pair):
            closing, doubtful = ")", False
            self.draft.style.note("word sets in braces")
        else:
            closing, doubtful = self._meaning(statement, pair)
            if closing:
                self.draft.style.note("groups" if closing == ")" else "optional and repeated items")
        if doubtful:
            what = f"What stands in {pair.opener.text} {pair.closer.text} is"
            what = what if closing else f"{pair.opener.text} and {pair.closer.text} are"
            self._guess(pair.opener, pair.closer, what, _MEANINGS[closing])
        if closing:
            pair.opener.kind = pair.closer.kind = "operator"
            pair.opener.text, pair.closer.text = "(", closing

    def _meaning(self, statement: Statement, pair: _Pair) -> tuple[str, bool]:
        """The closing operator, or "" if the brackets are words; and whether that is in doubt."""
        bracket, inside = pair.opener.text, pair.inside
        bars = [token for token in inside if token.kind == "bar"]
        choice = bool(bars) and (self.marked or all(pair.items(bars)))
        itself = [token.text for token in inside] == [statement.head.text]
        set_apart = pair.snug and not (pair.whole or pair.glued or itself or self.letters)
        if bracket == "(":
            if pair.suffixed or choice:
                return ")", not self.marked and not pair.suffixed and (self.letters or pair.whole)
            if not self.marked:
                return (")?", True) if set_apart and not self.code and not bars else ("", False)
            phrase = any(token.kind == "category" for token in inside)
            literal = not (self.choice or pair.nested or "(" in self.quoted) and phrase
            if literal and (pair.whole or itself or not pair.snug):
                return "", False
            # Brackets that only group would be idle here. Linguists mean "optional" by them.
            single = sum(token.is_symbol for token in inside) == 1
            return (")", False) if pair.whole or self.ebnf else (")?", not single)
        if bracket == "[":
            if self.marked:
                return ")?", False
            likely = set_apart or choice or (self.ebnf and not pair.whole and len(inside) > 1)
            return (")?", True) if likely else ("", self.ebnf and not pair.whole)
        echo = (
            pair.previous
            and pair.previous.is_symbol
            and any(t.text == pair.previous.text for t in inside)
        )
        if choice and not echo and not self.ebnf:
            return ")", True
        if self.marked:
            return ")*", False
        if (echo and not self.letters) or choice or set_apart:
            return ")*", not echo
        return "", self.ebnf and not itself

    def _word_set(self, statement: Statement, pair: _Pair) -> bool:
        """Read `{owls, bats}` as alternatives, if that is what the braces hold."""
        inside = pair.inside
        phrasal = any(token.kind == "category" for token in inside)
        entire = not pair.previous and not pair.following
        commas = [token for token in inside if token.is_bare(*_COMMAS)]
        bars = [token for token in inside if token.kind == "bar"]
        if commas:
            items = pair.items(commas + bars)
            listed = all(items[:-1]) and (entire or pair.snug or not commas[0].gap)
            sequence = self.draft.style.arrow == "=" and self.marked and not entire
            if not listed or sequence or (phrasal and (self.letters or self.code or not pair.snug)):
                return False
        else:
            alone = (entire or (pair.whole and pair.snug)) and not (self.ebnf and self.marked)
            usual = "word sets in braces" in self.draft.style.traits and pair.snug
            if phrasal or not (alone or usual) or any(token.kind == "bare" for token in inside):
                return False
            if not bars and len(inside) > 1:
                words = brief(" ".join(token.text for token in inside))
                message = f"With no commas, {{{words}}} is read as one phrase, not as a choice."
                between = [
                    span(a, b)._replace(column=a.end + 1, end_column=b.start + 1)
                    for a, b in pairwise(inside)
                ]
                fix = Fix("Add commas", tuple(Edit(place, ", ") for place in between))
                self.draft.doubt("set", message, span(pair.opener, pair.closer), fix)
        for comma in commas:
            comma.kind = "punctuation" if comma is inside[-1] else "bar"
        for item in pair.items(commas + bars):
            self._set_item(statement, item)
        return True

    def _set_item(self, statement: Statement, item: list[Token]) -> None:
        if not item or item[-1].kind != "word":
            return
        last = item[-1]
        digits = last.part(0, len(last.text))
        if len(item) > 1 and is_number(self.draft, digits) and is_fraction(digits):
            if number(last.text) <= 1:
                last.kind = "weight"
        elif "," in last.text:  # {0,1} is two words, though 0,1 could be a number.
            parts, start = [], 0
            for piece in last.text.split(","):
                end = start + len(piece)
                parts += [last.part(start, end, "word"), last.part(end, end + 1, "bar")]
                start = end + 1
            index = statement.body.index(last)
            statement.body[index : index + 1] = parts[:-1]

    def _postfixes(self, statement: Statement, tokens: list[Token]) -> None:
        for index, token in enumerate(tokens[1:], 1):
            operand = tokens[index - 1]
            if not (operand.is_symbol or (operand.kind == "operator" and operand.text != "(")):
                continue
            last = index + 1 == len(tokens) or tokens[index + 1].kind == "bar"
            recursive = operand.text == statement.head.text
            what = f"The {token.text} after {brief(self.draft.typed(operand))} is"
            if self._is_postfix(tokens, index):
                token.kind = "operator"
                self.draft.style.note("optional and repeated items")
                opens_grammar = statement.head.text == self.draft.statements[0].head.text
                question = token.text == "?" and last and (opens_grammar or operand.kind == "word")
                if (token.gap and operand.kind == "category") or (question and not self.marked):
                    self._guess(
                        token, token, what, "optional" if token.text == "?" else "repetition"
                    )
            elif token.is_bare("*") and last and not (token.gap or self.arithmetic or recursive):
                self._guess(token, token, what, "a word")

    def _commas(self, statement: Statement, tokens: list[Token]) -> None:
        commas = [token for token in tokens if token.is_bare(*_COMMAS)]
        if not commas:
            return
        iso = self.marked and self.draft.style.arrow == "="
        listed = tokens[1::2] == commas and len(tokens) % 2 == 1 and not commas[0].gap
        if listed and not iso and all(token.kind in ("word", "quoted") for token in tokens[::2]):
            for comma in commas:
                comma.kind = "bar"
            edits = tuple(Edit(comma.place, " |") for comma in commas)
            self.draft.doubt(
                "list",
                "These commas are read as separating alternatives. They could also be words.",
                commas[0].place,
                Fix("Write | for them", edits),
                replacement("It is a word: quote it", commas[0].place, " ','"),
            )
        elif iso or (self.marked and not commas[0].gap and "," in self.quoted):
            for comma in commas:
                comma.kind = "punctuation"
            self.draft.style.note("commas between symbols")

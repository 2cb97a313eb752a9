"""Cutting the right side of a rule into tokens.

One principle settles most cases: a stretch between spaces that has rules of its own is a category,
whatever it looks like. So `''`, `#` and `NP|<JJ-NN>` need no escapes.
"""

import re
from itertools import takewhile

from edgewise.base.progress import checkpoint
from edgewise.grammars.notation import names
from edgewise.grammars.notation.draft import Draft, replacement
from edgewise.grammars.notation.names import ARROW, BARS
from edgewise.grammars.notation.reading import check_rule_length
from edgewise.grammars.notation.tokens import SPACED, TOUCHING, WIDE, Kind, Token

BNF_NAME = r"[<⟨〈](?=[^<>⟩〉|]{0,99}?\w)(?:\w|[^\s<>=|-])(?:[^<>⟩〉|]{0,200}[^\s<>⟩〉|])?[>⟩〉]"

_CLOSERS = {"'": "'’", '"': '"”', "`": "'`’", "´": "´'", "«": "»", "‹": "›", "「": "」", "『": "』"}
_CLOSERS |= dict.fromkeys("‘’‚", "’‘'") | dict.fromkeys("“”„", '”“"')

_CHUNK = re.compile(r"\S+")
_WORD = re.compile(r"\w+")
_NAME = re.compile(rf"[^\s{BARS}]{{1,200}}?(?=[?*+]?(?:[\s{BARS}]|$))")
_BNF_NAME = re.compile(BNF_NAME)
_SPACED_BNF_NAME = re.compile(r"< ?([^<>|]{1,200}?) ?>")
_EXACT_WORD = re.compile(r"\$'([^'\s]*)'")
_ARROW = re.compile(ARROW)
_BAR = re.compile(rf"[{BARS}]|\$?\\mid\b\$?")
_RUN_PART = rf"(?!{ARROW})[^\s{BARS}()\[\]{{}},;，、]|(?<=\d),(?=\d)"
_RUN = re.compile(rf"(?:{_RUN_PART}|(?<=\w)\|<[^\s>]{{0,200}}>)+|.")
_BNF_RUN = re.compile(rf"(?:(?!{BNF_NAME})(?:{_RUN_PART}))+|.")
_ENDS_A_WORD = re.compile(rf"[?*+]?(?:[\s{BARS},;)\]}}\[]|\.?$|\.\s)")
_BEFORE_QUOTE = re.compile(r"[\w?*+-]{1,200}(?=['\"])")
_SIMPLE_WORD = re.compile(r"""(?:'\w+'|"\w+")(?!\S)""")
_TYPESET_WORD = re.compile(r"``(\w[\w .-]{0,99})''")
_REMARK = re.compile(r"(?:--|%) [^\W\d]{1,30} \w")
_LONGEST_WORD = 2000


def bnf_label(typed: str) -> str:
    """`<noun phrase>` is the category noun_phrase: a space would break a tree's brackets."""
    return "_".join(typed[1:-1].split())


def scan(draft: Draft, line: str, number: int, position: int) -> list[Token]:
    """The tokens of `line` from `position` on. A comment is set aside."""
    tokens: list[Token] = []
    while chunk := _CHUNK.search(line, position):
        start = chunk.start()
        space = line[position:start]
        gap = SPACED if space == " " or not (space or tokens) else WIDE if space else TOUCHING
        position = start
        while position < chunk.end():
            if not len(tokens) + 1 & 1023:
                checkpoint("Reading the grammar")
                stretch = takewhile(lambda token: token.text not in "|,", reversed(tokens))
                check_rule_length(sum(1 for _ in stretch), number)
            if position == start and chunk[0] in draft.names:
                kind, text, end = _whole(chunk[0]), chunk[0], chunk.end()
            elif _starts_comment(draft, line, number, position, gap, tokens):
                draft.aside.append(Token("comment", "", number, position, len(line)))
                return tokens
            else:
                kind, text, end = _next(draft, line, number, position, gap)
            tokens.append(Token(kind, text, number, position, end, gap))
            position, gap = end, TOUCHING
    return tokens


def _whole(name: str) -> Kind:
    """A full stop, comma or number may yet turn out to end a rule or to be part of a weight."""
    return "category" if name[0].isalpha() else "bare"


def _next(draft: Draft, line: str, number: int, start: int, gap: int) -> tuple[Kind, str, int]:
    first = line[start]
    if simple := _SIMPLE_WORD.match(line, start):
        return "quoted", simple[0][1:-1], simple.end()
    if typeset := _TYPESET_WORD.match(line, start):
        return "quoted", typeset[1], typeset.end()
    if gap and (name := _NAME.match(line, start)) and name[0] in draft.names:
        return _whole(name[0]), name[0], name.end()
    if first in _CLOSERS and (quoted := _quoted(draft, line, start)):
        end, escaped = quoted
        text = draft.lines[number - 1][start + 1 : end - 1]
        text = re.sub(r"""\\([\\'"’])""", r"\1", text) if escaped else text
        return "quoted" if text else "empty", text, end
    if exact := _EXACT_WORD.match(line, start):
        return "quoted", names.unescape(exact[1]), exact.end()
    if gap and line.startswith("|| ", start):
        return "bare", "||", start + 2
    if bar := _BAR.match(line, start):
        return "bar", "|", bar.end()
    if draft.style.bnf:
        if name := _BNF_NAME.match(line, start):
            return "category", name[0], name.end()
        if (name := _SPACED_BNF_NAME.match(line, start)) and f"<{name[1]}>" in draft.names:
            return "category", f"<{name[1]}>", name.end()
    if arrow := _ARROW.match(line, start):
        return "arrow", arrow[0], arrow.end()
    # In S'b' the quote opens a word. In E' and isn't, it does not.
    if (before := _BEFORE_QUOTE.match(line, start)) and line[
        start : before.end() + 1
    ] not in draft.names:
        stem = before[0].rstrip("?*+")
        quoted = _quoted(draft, line, before.end()) if not stem or stem in draft.names else None
        if quoted and " " not in line[before.end() : quoted[0]]:
            return "bare", before[0], before.end()
    pattern = _CHUNK if first == "\\" and gap else _BNF_RUN if draft.style.bnf else _RUN
    run = pattern.match(line, start)
    text = run[0] if run else first
    return "bare", text, start + len(text)


def _quoted(draft: Draft, line: str, start: int) -> tuple[int, bool] | None:
    """Where the word that a quote opens at `start` ends, and whether it uses backslashes."""
    if line[start] in "`´" and not line[start + 1 : start + 2].isalnum():
        return None
    window = line[start : start + _LONGEST_WORD]
    closers = _CLOSERS[line[start]]
    ends = [start + found.end() for found in re.finditer(f"(?<=.)[{closers}]", window[:200])]
    if not ends and (far := re.search(f"(?<=.)[{closers}]", window)):
        ends = [start + far.end()]
    if not ends:
        return None
    end = ends[0]
    inside = line[start + 1 : end - 1]
    if inside[:1] == " " == inside[-1:] and not draft.names.isdisjoint(inside.split()):
        return None  # As in: Quote -> " S "
    after = line[end : end + 1]
    if inside.endswith("\\") and after.strip() and after not in BARS:
        for later in ends[1:]:
            if line[later - 2] != "\\" or line[later - 3] == "\\":
                return later, True
    if after and line[end - 1] != line[start] and line[start] in "'\"":
        # A curly apostrophe inside straight quotes belongs to the word.
        straight = line.find(line[start], end, start + _LONGEST_WORD) + 1
        if straight and _ENDS_A_WORD.match(line, straight):
            return straight, False
    following = _WORD.match(line, end)
    if following and following[0] in draft.names:
        return end, False
    if following or (after and after in closers and _ENDS_A_WORD.match(line, end + 1)):
        # An apostrophe inside the word, as in 'o'clock'.
        for later in ends[1:]:
            unbroken = " " not in line[end:later] and "|" not in line[start:later]
            if unbroken and _ENDS_A_WORD.match(line, later):
                return later, False
        return None
    return end, False


def _starts_comment(
    draft: Draft, line: str, number: int, start: int, gap: int, tokens: list[Token]
) -> bool:
    """Whether # or // starts a comment. Among unquoted words it can be a word: `S -> a S a | #`."""
    if gap == WIDE and tokens and _REMARK.match(line, start):
        return True
    marker = "#" if line[start] == "#" else "//" if line.startswith("//", start) else ""
    if not marker:
        return False
    if not gap:
        return tokens[-1].kind == "quoted" or tokens[-1].text in ("]", ";")
    if (gap == WIDE and tokens) or any(mark in line[:start] for mark in "'\"‘“"):
        return True
    rest = line[start + len(marker) :].replace("|", " | ").split()
    if not rest and tokens and tokens[-1].kind != "bar" and tokens[-1].text not in draft.names:
        return True

    def is_symbol(chunk: str) -> bool:
        formal = len(chunk) < 6 and any(c in draft.names for c in chunk[1:])
        return chunk in draft.names or formal or (len(chunk) == 1 and not chunk.isdigit())

    if rest[:1] != ["|"] and not all(map(is_symbol, rest)):
        return True
    place = Token("bare", marker, number, start, start + len(marker)).place
    draft.doubt(
        marker,
        f"This {marker} is read as a word, because only symbols follow it. It could also start a "
        "comment.",
        place,
        replacement("It is a word: quote it", place, f"'{marker}' "),
        replacement("It starts a comment", place, " " + marker),
    )
    return False

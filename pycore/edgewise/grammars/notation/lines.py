"""Sorting lines: comments, directives, the first lines of rules, and the rest."""

import re
from collections import Counter
from typing import NamedTuple

from edgewise.base.progress import checkpoint
from edgewise.grammars.notation.draft import Draft, brief, replacement
from edgewise.grammars.notation.dressing import undress
from edgewise.grammars.notation.names import ARROW, BARS, INVISIBLE
from edgewise.grammars.notation.reading import check_rule_count
from edgewise.grammars.notation.scanning import BNF_NAME
from edgewise.grammars.notation.style import KEYWORDS, unknown_keyword
from edgewise.grammars.notation.tokens import Token
from edgewise.grammars.notation.weights import NUMBER
from edgewise.grammars.spelling import near_matches


class Line(NamedTuple):
    """A line with something on it. If it starts a rule, `head` has the groups of `_FORMS`."""

    number: int
    text: str
    head: re.Match[str] | None
    form: str


_WEAK_ARROW = r"[:=：](?![:=>])|(?<=\s)(?:[à®>←]|- >|<-)(?=\s)"
_LABEL = (
    r"[-–•◦▪●■*·‣➢❑✓\uf0b7\uf0a7\uf0d8\uf071](?=\s)|•"
    r"|\(?(?:(?:Rule |[A-Za-z]{0,4})\d{1,6}[a-z]?|[ivx]{2,5}|[a-z])[.):](?!\d)"
)
_BEFORE = (
    rf"\s*+(?:(?P<label>{_LABEL})\s*+)??(?:[\[(]?(?P<weight>{NUMBER})(?:[\])]\s*+|[:;]?\s++))??"
)
_FORMS = {
    form: re.compile(pattern)
    for form, pattern in {
        "spaced": rf"\s*+(?P<name>\S++)\s++(?P<arrow>{ARROW})(?=\s|$)",
        "arrow": rf"{_BEFORE}(?P<name>{BNF_NAME}|<[^<>]{{1,99}}>|[^\s{BARS}]\S{{0,200}}?)\s*+"
        rf"(?P<arrow>{ARROW})",
        "sign": rf"{_BEFORE}(?P<name>{BNF_NAME}|[^\s{BARS}'\":=][^\s:=]{{0,200}}?)\s*+"
        rf"(?P<arrow>{_WEAK_ARROW})",
        "weight first": rf"\s*+(?P<weight>{NUMBER})\s++(?P<name>\S++)(?P<arrow>)",
        "tabs": r" *+(?P<name>[^\s|]\S*+) *+(?P<arrow>)(?=\t)",
        "weight last": rf"\s*+(?P<name>[^\s|]\S*+)(?P<arrow>)(?=\s.*\s{NUMBER}\s*+$)",
    }.items()
}
_LABELLED = re.compile(rf"\s*+(?P<label>{_LABEL})(?P<name>\S{{1,200}}?)\s*+(?P<arrow>{ARROW})")
_NUMBERED_NAME = re.compile(r"\(?\d+[.)][^\W\d]|•.")
_QUOTED_ARROW = re.compile(rf"""\s*(['"‘“])(?:{ARROW})['"’”]""")
_BLOCK_COMMENT = re.compile(r"(?<!\S)(?:/\*|\(\*(?=\s))")
_CELL_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?])(?=\t)")
_COMMENT = re.compile(r"\s*+(?:#|//|%\s|%+$|%%|;;|--(?:\s|-*$)|[=_*]{3,}\s*$)")
_COMMENT_LIKE_RULE = re.compile(
    rf"\s*+(?:([#%])\s+(?:{ARROW})\s+(['\"]?)(?:\1|£)\2(?:\s|$)|--\s+(?:{ARROW})\s)"
)
_WRAPPER = re.compile(r"""\s*+(?:```\w*|(?:"{3}|'{3})\)?)\s*$""")
_DIRECTIVE = re.compile(r"\s*+(%\s*(start|hidden|notation)\b:?|%([a-z]\w+))", re.IGNORECASE)
_START = re.compile(
    r"\s*+(?:Grammar with \d+ productions \(start state = (\S+)\)"
    r"|(?i:start(?:[ -]symbol)?) ?[:=] ?(\S+))\s*$"
)
_WEIGHTED_START = re.compile(rf"\s*+([^\s;|'\"]++)\s*+;\s*+({NUMBER})\s*+(?:#.*)?$")
_ARGUMENT = re.compile(rf"{BNF_NAME}|\S+")
_INVISIBLE = re.compile(f"[{INVISIBLE}\x1a]")


def sort_lines(draft: Draft) -> list[Line]:
    """The lines that hold rules. Comments and directives go into the draft."""
    texts = _without_block_comments(draft, _INVISIBLE.sub(" ", "\n".join(draft.lines)).split("\n"))
    texts = undress(draft, "\n".join(texts)).split("\n")
    rest: list[tuple[int, str, dict[str, re.Match[str]]]] = []
    for number, text in enumerate(texts, 1):
        if not number & 1023:
            checkpoint("Reading the grammar", number, len(texts))
            check_rule_count(len(rest) // 2)
            if len(rest) > 1000 and not any(heads for _, _, heads in rest):
                break  # This is no grammar, and there are errors enough to say so.
        if not text.strip() or _directive(draft, number, text):
            continue
        if cell := _CELL_ERROR.match(text):
            message = f"{brief(cell[0])} is a spreadsheet's error, not a weight."
            draft.error(message, Token("bare", "", number, *cell.span()).place)
        elif _WRAPPER.match(text) or (_COMMENT.match(text) and not _COMMENT_LIKE_RULE.match(text)):
            draft.aside.append(Token("comment", "", number, 0, len(text)))
        else:
            rest.append((number, text, _heads(text)))

    votes = Counter(form for _, _, heads in rest for form in heads)
    arrows = votes["spaced"] + votes["arrow"]
    usual = max(list(_FORMS)[2:], key=votes.__getitem__)
    unmarked = usual in ("tabs", "weight last")
    scarce = usual != "sign" and 2 * votes[usual] < len(rest)
    if votes[usual] <= arrows or (unmarked and arrows) or scarce:
        usual = "arrow"

    # Among arrows, `N: owls` is a rule if another rule uses N. Otherwise it may be a heading.
    mentions = Counter[str]()
    if arrows and votes["sign"]:
        mentions.update(name for _, text, _ in rest for name in re.findall(r"[\w$'-]+", text))

    lines = []
    for number, text, heads in rest:
        if "spaced" in heads:
            lines.append(Line(number, text, heads["spaced"], "spaced"))
            continue
        if (arrows or usual != "sign") and _start(draft, number, text):
            continue
        allowed = [usual, "arrow", "sign"]
        if arrows and (sign := heads.get("sign")):
            if mentions[sign["name"].strip("<>")] < 2 or not text[sign.end() :].strip():
                del heads["sign"]
        elif usual != "sign":
            allowed.remove("sign")
        if text.count("\t") > 1 or re.match(r"\s*[01][.,]\d+\s+\w+\s+[^\s|]", text):
            allowed.append("weight first")
        form = next((form for form in allowed if form in heads), "")
        lines.append(Line(number, text, heads.get(form), form))
    return lines


def _heads(text: str) -> dict[str, re.Match[str]]:
    """The ways in which the line could start a rule."""
    if _QUOTED_ARROW.match(text):
        return {}
    spaced = _FORMS["spaced"].match(text)
    if spaced and spaced["name"][0] not in BARS and not _NUMBERED_NAME.match(spaced["name"]):
        return {"spaced": spaced}
    if _NUMBERED_NAME.match(text.lstrip()):  # The label must be tried before the name takes it.
        labelled = _LABELLED.match(text)
        if labelled:
            return {"arrow": labelled}
    found = {form: pattern.match(text) for form, pattern in list(_FORMS.items())[1:]}
    if found["arrow"]:
        found["weight first"] = found["tabs"] = found["weight last"] = None
    elif found["weight first"]:
        found["tabs"] = found["weight last"] = None
    return {form: match for form, match in found.items() if match}


def _without_block_comments(draft: Draft, texts: list[str]) -> list[str]:
    """Blank out /* these */ and (* these *), keeping every other character in its column."""
    whole = "\n".join(texts)
    last = {"/*": whole.rfind("*/"), "(*": whole.rfind("*)")}
    if max(last.values()) < 0:
        return texts
    closer, offset = "", 0
    for index, text in enumerate(texts):
        parts, position = [], 0
        while closer or not _COMMENT.match(text):
            start = position
            if not closer:
                opening = _BLOCK_COMMENT.search(text, position)
                if not opening or last[opening[0]] < offset + opening.end():
                    break
                start, closer = opening.start(), "*/" if opening[0] == "/*" else "*)"
            found = text.find(closer, start)
            end = found + 2 if found >= 0 else len(text)
            draft.aside.append(Token("comment", "", index + 1, start, end))
            parts += [text[position:start], " " * (end - start)]
            position = end
            if found < 0:
                break
            closer = ""
        texts[index] = "".join(parts) + text[position:]
        offset += len(text) + 1
    return texts


def _directive(draft: Draft, number: int, text: str) -> bool:
    match = _DIRECTIVE.match(text)
    if not match or (match[3] or "") == "empty":
        return False
    arguments: list[Token] = []
    for found in _ARGUMENT.finditer(text, match.end()):
        if found[0].startswith(("#", "//")) and (arguments or len(found[0]) > 1):
            draft.aside.append(Token("comment", "", number, found.start(), len(text)))
            break
        arguments.append(Token("category", found[0], number, *found.span()))
    name = (match[2] or match[3]).lower()
    if match[1][1].isspace() and (name != "start" or len(arguments) != 1):
        return False  # A comment in the style of Prolog, such as "% start with the verbs".
    directive = Token("directive", "", number, *match.span(1))
    draft.aside.append(directive)
    draft.aside += arguments
    if name == "hidden":
        draft.hidden += arguments
    elif name == "start" and len(arguments) == 1:
        draft.starts = [(arguments[0], None)]
    elif name == "start":
        draft.error("%start takes one category, as in %start S.", directive.place)
    elif name == "notation":
        for argument in arguments:
            argument.kind = "directive"
            keyword = argument.text.rstrip(",")
            if keyword in KEYWORDS:
                draft.choices.setdefault(KEYWORDS[keyword], keyword)
            else:
                draft.error(unknown_keyword(brief(keyword)), argument.place)
    else:
        near = near_matches(name, ["start", "hidden", "notation"])
        draft.error(
            f"There is no directive %{brief(name)}. There are %start, %hidden and %notation.",
            directive.place,
            *[
                replacement(f"Change it to %{other}", directive.place, f"%{other}")
                for other in near
            ],
            replacement("Make this line a comment", directive.place, f"# {match[1]}"),
        )
    return True


def _start(draft: Draft, number: int, text: str) -> bool:
    """Take a line that only names the start symbol: `Start: S`, or `S ; 1.0`."""
    weight = None
    if match := _WEIGHTED_START.match(text):
        group = 1
        weight = draft.set_aside(Token("weight", match[2], number, *match.span(2)), "weight")
    elif match := _START.match(text):
        group = 1 if match[1] else 2
        draft.aside.append(Token("directive", "", number, 0, match.start(group)))
    else:
        return False
    name = Token("category", match[group], number, *match.span(group))
    draft.aside.append(name)
    draft.starts.append((name, weight))
    return True

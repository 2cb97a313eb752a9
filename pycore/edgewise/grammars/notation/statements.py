"""Gathering lines into statements: where each rule begins, continues and ends."""

import re
from collections import Counter

from edgewise.base.diagnostics import Place
from edgewise.base.progress import checkpoint
from edgewise.grammars.notation.draft import Draft, brief, insertion, replacement
from edgewise.grammars.notation.lines import Line, sort_lines
from edgewise.grammars.notation.names import ARROW, OPENING_QUOTES
from edgewise.grammars.notation.reading import check_rule_count
from edgewise.grammars.notation.scanning import BNF_NAME, scan
from edgewise.grammars.notation.tokens import WIDE, Statement, Token

_STOPS = ".;,。"
_BNF_HEAD = re.compile(rf"{BNF_NAME}|< [^<>]+ >")
_FEATURES = re.compile(r"(?<![\w'\"])[^\W\d][\w/-]{0,99}\[(?:[\w ,]{0,99}=|[?+-][^\W\d])[^\]]*\]?")
_ARGUMENTS = re.compile(r"\s*[a-z]\w*\(.*\)\s*-->")


def gather(draft: Draft) -> None:
    lines = _join_lone_heads(sort_lines(draft))
    check_rule_count(sum(map(_rules_on, lines)))
    if _refuse_other_formalisms(draft, lines):
        return
    draft.names |= {_head_text(line.head["name"]) for line in lines if line.head}
    draft.style.arrow = next((line.head["arrow"] for line in lines if line.head), "->")
    draft.style.bnf = any(_BNF_HEAD.fullmatch(name) for name in draft.names)
    rows: list[list[Token]] = []
    for line in lines:
        if not len(rows) & 511:
            checkpoint("Reading the grammar", line.number, len(draft.lines))
        rows.append(scan(draft, line.text, line.number, line.head.end() if line.head else 0))
    used = Counter(token.text for row in rows for token in row)
    closed = _ends_in_a_stop(lines, rows)

    current: Statement | None = None
    depth = 0
    for line, row, closes in zip(lines, rows, closed, strict=True):
        if not line.number & 511:
            checkpoint("Reading the grammar")
        wraps = bool(current and current.body and current.body[-1].is_bare("\\"))
        if current and wraps and not line.head:
            draft.set_aside(current.body.pop())
            current.body += row
        elif line.head:
            current, depth = _statement(draft, line, line.head, row), 0
            draft.statements.append(current)
        elif not row:
            continue
        elif current and _continues(draft, current, row, used, closes or depth > 0):
            current.body += row
        else:
            _no_arrow(draft, line, row)
        depth += sum(t.is_bare("(", "{") - t.is_bare(")", "}") for t in row)

    draft.statements = [part for whole in draft.each() for part in _separate(draft, whole)]
    draft.names.update(statement.head.text for statement in draft.statements)
    _continue_columns(draft)
    if draft.statements:
        draft.style.arrow = draft.statements[0].arrow.text
    _take_stops(draft)


def _rules_on(line: Line) -> int:
    """About how many rules a line has, so that too many are refused before they are read."""
    text = line.text
    members = text.count(",") if "{" in text else 0
    return bool(line.head) + text.count("|") - text.count("|<") - text.count("'|'") + members


def _head_text(typed: str) -> str:
    return f"<{typed[1:-1].strip()}>" if typed.startswith("< ") else typed


def _join_lone_heads(lines: list[Line]) -> list[Line]:
    """As in yacc, a category may stand alone on the line above its arrow."""
    for index, line in enumerate(lines[:-1]):
        if line.head or not re.match(rf"\s*+(?:{ARROW}|[:=])", lines[index + 1].text):
            continue
        lone = re.match(rf"\s*+(?P<name>{BNF_NAME}|\w\S*+)(?P<arrow>)\s*+$", line.text)
        if lone and lines[index + 1].form != "spaced":
            lines[index] = line._replace(head=lone, form="lone")
            lines[index + 1] = lines[index + 1]._replace(head=None)
    return lines


def _refuse_other_formalisms(draft: Draft, lines: list[Line]) -> bool:
    for number, text, head, _ in lines:
        if text.lstrip().startswith(":-") and not (head and head["name"] == ":-"):
            message = (
                "This is a CCG lexicon, not a context-free grammar. The playground and "
                "`edgewise parse` take it, but nothing that needs rules does."
            )
            draft.error(message, Place(number, 1, number, len(text) + 1))
            return True
        found = "[" in text and _FEATURES.search(re.sub(r"'[^']*'|\"[^\"]*\"|#.*", _blank, text))
        if found := found or _ARGUMENTS.match(text):
            message = (
                f"Features, as in {brief(found[0].strip())}, are not supported. Give each "
                "combination a category of its own, such as NP_sg and NP_pl."
            )
            draft.error(message, Place(number, found.start() + 1, number, found.end() + 1))
            return True
    return False


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _statement(draft: Draft, line: Line, head: re.Match[str], body: list[Token]) -> Statement:
    name = Token("category", _head_text(head["name"]), line.number, *head.span("name"))
    arrow = Token("arrow", head["arrow"], line.number, *head.span("arrow"))
    statement = Statement(name, arrow, body)
    groups = head.groupdict()
    if groups.get("label"):
        statement.before.append(Token("punctuation", "", line.number, *head.span("label")))
    if groups.get("weight"):
        statement.before.append(Token("bare", head["weight"], line.number, *head.span("weight")))
        if line.text[head.start("weight") - 1 : head.start("weight")] in ("[", "("):
            start = head.start("weight")
            statement.before.insert(-1, Token("punctuation", "", line.number, start - 1, start))
    if line.form == "weight last":
        draft.choices.setdefault("weights", "weights-last")
    if not arrow.text and len(body) == 1 and body[0].kind == "bar":
        body[0].kind = "bare"
    if name.text[0] in OPENING_QUOTES and any(c.isalnum() for c in name.text):
        draft.error(
            f"The left side of a rule is a category, but {brief(name.text)} is quoted like a word.",
            name.place,
            replacement(
                "Remove the quotes", name.place, name.text.strip(OPENING_QUOTES + "»›」』")
            ),
        )
    return statement


def _has_stop(tokens: list[Token]) -> bool:
    text = tokens[-1].text if tokens and tokens[-1].kind == "bare" else " "
    return text[-1] in _STOPS and text[:-1] != "\\"


def _ends_in_a_stop(lines: list[Line], rows: list[list[Token]]) -> list[bool]:
    """For each line, whether it or a later one before the next rule ends with . or ;"""
    found, closes = [], False
    for line, row in zip(reversed(lines), reversed(rows), strict=True):
        closes = closes or (_has_stop(row) and row[-1].text != ",")
        found.append(closes)
        closes = closes and not line.head
    return found[::-1]


def _continues(
    draft: Draft, statement: Statement, row: list[Token], used: Counter[str], unfinished: bool
) -> bool:
    """Whether a line with no category and arrow belongs to the rule above. May adjust `row`."""
    first = row[0]
    last = statement.body[-1] if statement.body else statement.arrow
    if not statement.body and not statement.arrow.text and first.line > statement.head.line:
        if first.kind == "bare" and first.text[0] in ":=" and len(first.text) > 1:
            row[:1] = [first.part(0, 1), first.part(1, len(first.text))]
        if row[0].kind == "arrow" or row[0].is_bare(":", "="):
            statement.arrow = row.pop(0)
            statement.arrow.kind = "arrow"
            return True
    if first.kind == "arrow":
        first.kind = "bar"
        return True
    if first.kind == "bar":
        if last.kind in ("bar", "arrow") and statement.arrow.text != ":":
            draft.set_aside(row.pop(0))
            draft.doubt(
                "bars",
                "Nothing stands before this |. That is read as layout, not as an empty rule.",
                first.place,
                replacement("It is layout: remove it", first.place, " "),
                replacement("Add the empty rule", first.place, "ε |"),
            )
        return True
    if any(token.kind == "arrow" for token in row):
        return False
    indented = first.start > (statement.before or [statement.head])[0].start
    # `N 'owls'` lacks its arrow if N is used, and has no other rules.
    is_head = first.kind != "quoted" and len(row) > 1 and used[first.text] > 1
    if is_head and first.text not in draft.names and first.text.lstrip("<")[:1].isupper():
        return False
    if last.kind == "bar" or (last.kind == "arrow" and last.text) or last.is_bare(","):
        return True
    if unfinished and not _has_stop(statement.body):
        return True
    if len(row) == 1 and first.is_bare(*_STOPS):
        return True
    if indented and statement.arrow.text and not _has_stop(statement.body):
        draft.doubt(
            "indent",
            "This indented line is read as more of the alternative above. It could also be a new "
            "alternative.",
            first.place,
            insertion("It is a new alternative", first.line, first.start + 1, "| "),
            insertion("It continues the line above", last.line, last.end + 1, " \\"),
        )
        return True
    return False


def _no_arrow(draft: Draft, line: Line, row: list[Token]) -> None:
    draft.aside += [token for token in row if token.kind == "quoted"]
    first, number = row[0], line.number
    place = Place(number, first.start + 1, number, row[-1].end + 1)
    comment = insertion("Make this line a comment", number, first.start + 1, "# ")
    arrow = next((token for token in row if token.kind == "arrow"), None)
    if first.kind == "bar":
        draft.error("This | continues a rule, but there is no rule above it.", place, comment)
    elif first is arrow:
        draft.error("This rule has no category before its arrow.", place, comment)
    elif arrow:
        left = line.text[first.start : arrow.start].rstrip()
        draft.error(
            f"A rule has one category before its arrow, but here stands “{brief(left)}”. Only "
            "context-free rules are supported.",
            place._replace(end_column=first.start + len(left) + 1),
            comment,
        )
    else:
        usual = draft.statements[-1].arrow.text if draft.statements else draft.style.arrow
        name = brief(draft.typed(first))
        if not usual:
            draft.error("This line does not have the columns of the others.", place, comment)
            return
        # What stands where the arrow should may be a mistyped one.
        slip = row[1] if row[1:] and re.fullmatch(r"[-–—=:<>~]+", row[1].text) else None
        target = slip.place if slip else Place(number, first.end + 1, number, first.end + 1)
        add = replacement(f"Put {usual} after {name}", target, usual if slip else f" {usual}")
        helps = row[1:] and first.kind != "quoted" and row[1].text != usual
        fixes = [add, comment] if helps else [comment]
        draft.error(f"This line has no arrow. A rule looks like: S {usual} NP VP", place, *fixes)


def _separate(draft: Draft, statement: Statement) -> list[Statement]:
    """Split rules that share a line, as in two columns or `A -> a; B -> b`."""
    found = [statement]
    tokens, statement.body = statement.body, []
    for token in tokens:
        body = found[-1].body
        same = token.text == statement.arrow.text and token.kind in ("arrow", "bare")
        if token.kind != "arrow" and not same:
            body.append(token)
            continue
        name = body[-1] if body and body[-1].kind in ("bare", "category") else None
        stopped = _has_stop(body[-2:-1])
        apart = name and len(body) > 1 and (name.gap == WIDE or _ends_a_weight(body[-2]))
        if name and (stopped or (apart and token.kind == "arrow")):
            name.kind, token.kind = "category", "arrow"
            body.pop()
            if stopped:
                _take_stop(found[-1], len(body) - 1)
            found.append(Statement(name, token, []))
            continue
        if same and token.kind == "arrow":
            fixes = [replacement("It is a word: quote it", token.place, f"'{token.text}'")]
            if name and len(body) > 1:
                fixes.insert(0, insertion("Start a new line", name.line, name.start + 1, "\n"))
            draft.error("This rule has a second arrow. Is it two rules?", token.place, *fixes)
        token.kind = "bare"
        body.append(token)
    return found


def _ends_a_weight(token: Token) -> bool:
    return token.kind == "bare" and bool(re.fullmatch(r"\]|[01]?[.,]\d+", token.text))


def _continue_columns(draft: Draft) -> None:
    """With rules on the left and a lexicon on the right, `S → VP | meal` goes on in both."""
    triples = zip(draft.statements, draft.statements[1:], draft.statements[2:], strict=False)
    for left, right, below in triples:
        line = left.head.line
        bar = next((i for i, token in enumerate(below.body) if token.kind == "bar"), 0)
        if not bar or (right.head.line, below.head.line) != (line, line + 1):
            continue
        own, rest = below.body[:bar], below.body[bar:]
        lexical = draft.names.isdisjoint(token.text for token in (*right.body, *rest))
        if lexical and not draft.names.isdisjoint(token.text for token in own):
            below.body, right.body = own, right.body + rest
            message = (
                f"The rules stand in two columns, so this | is read as going on with "
                f"{brief(right.head.text)}. It could belong to {brief(below.head.text)}."
            )
            fixes = (
                replacement(f"It belongs to {s.head.text}", rest[0].place, f"\n{written}")
                for s in (right, below)
                for written in [f"{draft.typed(s.head)} {s.arrow.text}"]
            )
            draft.doubt("columns", message, rest[0].place, *fixes)


def _take_stop(statement: Statement, index: int) -> None:
    token = statement.body[index]
    size = len(token.text)
    statement.stop = token.part(size - 1, size, "punctuation")
    statement.body[index : index + 1] = [token.part(0, size - 1)] if size > 1 else []


def _take_stops(draft: Draft) -> None:
    """A full stop or semicolon ends the rules if it ends nearly all. Otherwise it is a word."""
    choice = draft.choices.get("stops")
    unended = [statement for statement in draft.each() if not statement.stop]
    ended: list[tuple[Statement, int]] = []
    for statement in unended:
        body = statement.body
        end = len(body) - 3 if len(body) > 3 and body[-1].is_bare("]") else len(body)
        if _has_stop(body[end - 1 : end]) and (choice or body[end - 1].text not in draft.names):
            ended.append((statement, end - 1))
    if choice == "no-stops" or not ended:
        return
    first = ended[0][0].body[ended[0][1]]
    everywhere = len(ended) == len(unended)
    mostly = 3 * len(ended) >= 2 * len(unended) and len({s.head.text for s, _ in ended}) > 1
    if not (choice or everywhere or mostly):
        return
    mark = first.text[-1]
    if not everywhere or (len(draft.statements) == 1 and first.text == "."):
        draft.guess(
            "stops",
            f"This “{mark}” is read as the end of the rule. It could also be a word.",
            first.place,
            stops="It ends the rule",
            no_stops="It is a word",
        )
    for statement, index in ended:
        _take_stop(statement, index)
    draft.style.stop = " " + mark if first.text == mark and first.gap else mark
    draft.style.note(f"rules ended by “{mark}”")

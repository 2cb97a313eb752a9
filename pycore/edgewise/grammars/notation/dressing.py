"""Taking off what a grammar's source put round its rules: LaTeX, yacc's code, headings and so on.

Each source is known by a sign that plain rules do not have. What is taken off becomes spaces, so
every other character keeps its column, and the editor shows it as a comment.
"""

import re
from bisect import bisect_right
from collections import Counter
from functools import cached_property
from itertools import accumulate
from unicodedata import normalize

from edgewise.base.progress import checkpoint
from edgewise.grammars.notation.draft import Draft
from edgewise.grammars.notation.names import ARROW
from edgewise.grammars.notation.tokens import Token

# Patterns are compiled when a text needs them. In each, ^ and $ are a line's ends.
_LATEX = (
    r"\\(?:begin|end)\{[\w*]{1,20}\}(?:\{[lcr|]{1,9}\})?|\\[\[\]]|\\\\|\\[ ,;:]|\\q?quad\b|&(?!gt;)"
    r"|(?<!\\)(?<!PRP)(?<!WP)\$|(\\(?:text|math|emph|mbox)[a-z]{0,6}\{)[^{}\n]{0,99}(\})"
)
_YACC_DECLARATION = r"%(?:token|left|right|nonassoc|precedence)\b(.*)"
_YACC_PIECE = r"""'(?:\\.|[^'\n]){1,9}'|"(?:\\.|[^"\n]){0,200}"|%prec[ \t]++\S++|[{}]"""
_PROBABILITY_OF = rf"^[ \t]*+([PpQq]r? ?\().{{1,99}}?(?:{ARROW}).{{0,200}}(\) *+=)(?= *+[\d.])"
_NAMED_WEIGHT = (
    r"(?<=\s)(\(?(?:[pPw]|prob) ?= ?|<)[\d.,]{1,20}(?:e-\d{1,3})?([)>]?)(?=[ \t]*+(?:\||$))"
)
_RULE_SET = (
    rf"^[ \t]*+((?:\w{{1,12}} ?[=:] ?)?\{{)\s*+[\w<][^\s{{}}]{{0,40}}? ?(?:{ARROW})"
    r"(?s:.{0,5000}?)(\}[.,]?)[ \t]*+$"
)
_HEADING = (
    r"^[ \t]*+(?:(?:The )?(?:(?:Grammar|Lexicon|Lexical|Rules?|Productions?|Vocabulary"
    r"|Phrase[ -][Ss]tructure|GRAMMAR|LEXICON|RULES)"
    r"(?:[ \t]++(?i:rules?|lexicon|entries|prob(?:ability)?|weight|p|G\d?)){0,3})"
    r" ?:?[ \t]*+$|(?i:(?:non-?)?terminals|variables|alphabet) ?[:=].*"
    r"|G\d? ?= ?[(⟨<].*,.*|Σ ?= ?\{.*)"
)
_RULES_LABEL = rf"^[ \t]*+((?:[PR]|Productions|Rules) ?[:=]) ++[\w<>]++ ?(?:{ARROW})"
_AND_SO_ON = rf"(?:{ARROW})(?:[\w '‘’-]{{1,99}}+[|,])++[\w '‘’-]{{0,99}}[\w'’] ?(\.\.\.|…)[ \t]*+$"
_WORD = r"[^\W\d]{2,30}+"
_WORD_LIST = rf"((?:{ARROW}) ?)(\[{_WORD}(?:, ?{_WORD})*+\]|{_WORD}(?:; {_WORD})++)(?=[ \t]*+$)"
_AS_SET = str.maketrans("[];", "{}|")
_SYMBOL_SET = r"^[ \t]*+([NVT]|V_?[NT]) ?= ?\{.*"
_PHRASE_HEAD = (
    r"^[ \t]*+((?:[A-Z][a-z]{1,20}(?: [A-Z][a-z]{1,20}){1,4})|[A-Za-z][a-z]{1,20}"
    rf"(?: [a-z]{{2,20}}){{1,4}})[ \t]*+(?:{ARROW}|=(?=\s))"
)
_MATH_LETTER = "[\U0001d400-\U0001d7ffℎ]"


class _Text:
    def __init__(self, draft: Draft, text: str) -> None:
        self.draft = draft
        self.text = text

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]

    @cached_property
    def firsts(self) -> set[str]:
        """What stands alone before an arrow."""
        return set(re.findall(rf"(?m)^[ \t]*+(\S{{1,99}}?)[ \t]*+(?:{ARROW}|=\s)", self.text))

    def has(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.text, re.MULTILINE))

    def find(self, pattern: str) -> list[re.Match[str]]:
        checkpoint("Reading the grammar")
        return list(re.finditer(pattern, self.text, re.MULTILINE))

    def remove(self, matches: list[re.Match[str]]) -> None:
        """Blank the groups of each match, or all of it if it has none."""
        spans = []
        for match in matches:
            groups = [match.span(i) for i, group in enumerate(match.groups(), 1) if group]
            spans += groups or [match.span()]
        self.blank(spans)

    def blank(self, spans: list[tuple[int, int]]) -> None:
        """The spans are in order, and do not overlap."""
        parts, position = [], 0
        for start, end in spans:
            line = bisect_right(self._line_starts, start)
            column = start - self._line_starts[line - 1]
            pieces = self.text[start:end].split("\n")
            for number, piece in enumerate(pieces, line):
                self.draft.aside.append(Token("comment", "", number, column, column + len(piece)))
                column = 0
            parts += [self.text[position:start], "\n".join(" " * len(piece) for piece in pieces)]
            position = end
        self.text = "".join(parts) + self.text[position:]


def undress(draft: Draft, whole: str) -> str:
    """The text with only its rules, directives and line comments left."""
    text = _Text(draft, whole)
    if text.has(rf"^[ \t]*+{_MATH_LETTER}"):  # An equation editor's italics.
        text.text = re.sub(_MATH_LETTER, lambda m: normalize("NFKC", m[0])[0], text.text)
    if text.has(r"\\(?:(?:long)?[rR]ightarrow|to)\b"):
        text.remove(text.find(_LATEX))
    _python(text)
    _markdown(text)
    if text.has(r"^\d++ (?:UNARY|BINARY)RULE "):  # The counts of Collins's homework.
        text.remove(text.find(r"^\d++ (?:NONTERMINAL .*|(UNARYRULE|BINARYRULE))"))
    if text.has(r"^[a-z]\w*+ *+-->") and text.has(r"\]\.|^:- ?[a-z]\w*+\("):  # Prolog.
        text.remove(text.find(r"^:- ?[a-z].*|(?<=[.,;])[ \t]++%.*|^%(?!start|hidden|notation).*"))
    if text.has(r"^\w++\s*+:(?![:=])") and not text.has(rf"^\w++ ++(?:{ARROW})"):
        _yacc(text)
    _weights(text)
    if text.has(ARROW):
        _textbook(text)
    _phrases(text)
    return text.text


def _python(text: _Text) -> None:
    """Keep the string that a program or a session gives to NLTK."""
    if text.has(r"^[ \t]*+>>> "):
        text.remove(text.find(r"^[ \t]*+(?:>>>|\.\.\.)(?= |$)"))
    opening = re.search(r"""(?:\w\(\s*+|\w ?= ?)r?("{3}|'{3})\\?""", text.text[:5000])
    if opening and not re.search(ARROW, text.text[: opening.start()]):
        closing = re.compile(f"{opening[1]}(?!['\"])").search(text.text, opening.end())
        text.blank([(0, opening.end()), *([(closing.start(), len(text.text))] if closing else [])])


def _markdown(text: _Text) -> None:
    """Tables, emphasis, and quotes round whole rules."""
    if text.has(r"^\|[-:| ]{5,}$"):
        text.remove(text.find(r"^\|.*\n\|[-:| ]{5,}$"))
        text.remove(text.find(r"^(\|).*(\|)[ \t]*+$"))
    if text.has(rf"^\*\*\w++\*\* *+(?:{ARROW})"):
        text.remove(text.find(r"(?<!\S)(\*\*?)\w++(\*\*?)(?!\S)"))
    text.remove(text.find(rf"""^[ \t]*+([`"'])\w++ (?:{ARROW}) .*(\1,?)[ \t]*+$"""))


def _yacc(text: _Text) -> None:
    """Keep the rules between the two %%, without their actions. Declared tokens are words."""
    marks = text.find(r"^%%[ \t]*+$")
    declarations = text.find(f"^{_YACC_DECLARATION}")
    if not (marks or declarations or text.has(r"\$\$|%prec\b|^grammar \w++;")):
        return
    for declaration in declarations:
        text.draft.words.update(re.findall(r"(?<![<'\"\w])[A-Za-z_]\w*", declaration[1]))
    if len(marks) > 1:
        text.blank([(marks[1].start(), len(text.text))])
    if marks and not re.search(r"(?m)^\w++\s*+:", text.text[: marks[0].start()]):
        prologue = re.finditer(r"(?m)^(?!%start|%notation).+", text.text[: marks[0].start()])
        text.remove(list(prologue))
    text.blank([m.span() for m in text.find(rf"^{_YACC_DECLARATION}|^%type\b.*|^grammar \w++;")])
    spans, depth, opened = [], 0, 0
    for piece in text.find(_YACC_PIECE):
        if piece[0] == "{":
            opened, depth = opened if depth else piece.start(), depth + 1
        elif piece[0] == "}" and depth:
            depth -= 1
            spans += [] if depth else [(opened, piece.end())]
        elif piece[0][0] == "%" and not depth:
            spans.append(piece.span())
    text.blank(spans)
    text.draft.style.note("yacc's actions and precedences ignored")


def _weights(text: _Text) -> None:
    """Leave just the number of `P(N → owls) = 0.25`, `(p = 0.25)` and `<0.25>`."""
    text.remove(text.find(_PROBABILITY_OF))
    named = [m for m in text.find(_NAMED_WEIGHT) if (m[1][0] in "(<") == bool(m[2])]
    if len(named) > 1 and any("." in match[0] for match in named):
        text.remove(named)
    column = text.find(r"^[^|\n]++(\|) *+(?:[01]|[01]?\.\d++)[ \t]*+$")
    if 1 < len(column) == text.text.count("|") and any("." in match[0] for match in column):
        text.remove(column if len(column) == len(text.find(ARROW)) else [])
    # A semicolon beside a few of the weights is a misprint. Beside most, it ends the rules.
    strays = text.find(r"(?<=\d\]);(?=[ \t]*+$)|(?<=\w);(?= \[[\d.]++\][ \t]*+$)")
    if 2 * len(strays) < text.text.count("\n"):
        text.remove(strays)


def _textbook(text: _Text) -> None:
    """What books and slides put in and round rules."""
    text.text = re.sub(r"(?<=[\w)])[⁺∗](?![^\s)])", lambda m: "+*"[m[0] == "∗"], text.text)
    text.remove(text.find(_RULES_LABEL))
    if endless := text.find(_AND_SO_ON):
        text.remove(endless)
        text.draft.style.note("dots after lists ignored")
    if text.has(rf"(?:{ARROW}) ?NP ?\+ ?(?:VP|Aux)\b") and "NP+VP" not in text.firsts:
        text.remove(text.find(r"(?<=[\w)]) ?(\+) ?(?=[\w(])"))  # As early Chomsky writes.
        text.draft.style.note("+ between symbols")
    if "{" in text.text:
        text.remove([m for m in text.find(_RULE_SET)[:1] if m[0].count("{") == m[0].count("}")])

        def bars(match: re.Match[str]) -> str:
            return match[0] if match[0][1:-1] in text.firsts else match[0].replace("/", "|")

        text.text = re.sub(r"(?<![^\s(])\{[^\W\d]++(?: ?/ ?[^\W\d]++){1,20}\}", bars, text.text)
    _word_lists(text)
    _headings(text)


def _word_lists(text: _Text) -> None:
    """`N → [owls, bats]` and `N → owls; bats` are sets of words."""

    def is_list(match: re.Match[str]) -> bool:
        words = re.findall(r"\w+", match[2])
        return len(set(words)) == len(words) and text.firsts.isdisjoint(words)

    def as_set(match: re.Match[str]) -> str:
        return match[1] + match[2].translate(_AS_SET) if is_list(match) else match[0]

    if any(is_list(match) and not match[2][1:-1].isalpha() for match in text.find(_WORD_LIST)):
        text.text = re.sub(_WORD_LIST, as_set, text.text, flags=re.MULTILINE)
        text.draft.style.note("word lists")


def _headings(text: _Text) -> None:
    """Titles, and the parts of a formal definition that the rules make plain anyway."""
    headings = text.find(_HEADING)
    if not headings:
        return
    # A heading's word may be a category after all, and then some rule uses it.
    right_sides = " ".join(m[1] for m in text.find(rf"(?:{ARROW}|\|)\s*+((?:.*\| *+\n)*+.*)"))
    used = set(re.findall(r"\w+", right_sides))
    if any(re.match(r"\s*[GΣ]\d? ?=", heading[0]) for heading in headings):
        headings += text.find(_SYMBOL_SET)
    continued = re.compile(rf"\s*+(?:{ARROW}|[|:=])")
    text.blank(
        sorted(
            heading.span()
            for heading in headings
            if re.split(r"\W+", heading[0].strip())[0] not in used
            and not continued.match(text.text, heading.end())
        )
    )


def _phrases(text: _Text) -> None:
    """`Noun Phrase → Det Noun` defines one category, Noun_Phrase, if the phrase is also used."""
    heads = Counter(match[1] for match in text.find(_PHRASE_HEAD)[:500])
    phrases = [
        phrase
        for phrase, count in heads.items()
        if not text.firsts.issuperset(phrase.split())
        and (text.text.count(phrase) > count or text.text.lstrip().startswith(phrase))
    ]
    if phrases:
        pattern = rf"(?<![\w'\"])(?:{'|'.join(sorted(phrases, key=len, reverse=True))})(?![\w'\"])"
        text.text = re.sub(pattern, lambda match: match[0].replace(" ", "_"), text.text)
        text.draft.style.note("names with spaces")

"""A right solution to each task, as source, and slips that a few changed lines make of it.

The page's tests use these too. Each source defines a function named for its task.
"""

from typing import NamedTuple

_SPANS = """\
from edgewise import Word


def {name}(grammar, tokens):
    n = len(tokens)
    table = {{}}
    for start, token in enumerate(tokens):
        cell = table[start, start + 1] = {empty}
        for rule in grammar.rules:
            if rule.rhs == (Word(token),):
                {word}
    for width in range(2, n + 1):
        for start in range(n - width + 1):
            end = start + width
            cell = table[start, end] = {empty}
            for split in range(start + 1, end):
                left, right = table[start, split], table[split, end]
                for rule in grammar.rules:
                    if len(rule.rhs) == 2:
                        b, c = rule.rhs
                        if b in left and c in right:
                            {pair}
    return table
"""
_PRODUCT = "p = rule.weight * left[b] * right[c]\n" + " " * 28
_MAX = "cell[rule.lhs] = max(cell.get(rule.lhs, 0), p)"
_SUM = "cell[rule.lhs] = cell.get(rule.lhs, 0) + p"
_WEIGHT = "cell[rule.lhs] = rule.weight"

RIGHT = {
    "recognise": """\
from edgewise import Word


def recognise(grammar, tokens):
    n = len(tokens)
    found = {(Word(token), i): {i + 1} for i, token in enumerate(tokens)}
    changed = True
    while changed:
        changed = False
        for rule in grammar.rules:
            for start in range(n + 1):
                ends = {start}
                for symbol in rule.rhs:
                    ends = {end for at in ends for end in found.get((symbol, at), ())}
                known = found.setdefault((rule.lhs, start), set())
                if not ends <= known:
                    known |= ends
                    changed = True
    return n in found.get((grammar.start, 0), ())
""",
    "count": """\
from functools import cache

from edgewise import Word


def count(grammar, tokens):
    @cache
    def trees(symbol, start, end):
        if isinstance(symbol, Word):
            return int(tokens[start:end] == [symbol.text])
        return sum(ways(rule.rhs, start, end) for rule in grammar.rules if rule.lhs == symbol)

    def ways(symbols, start, end):
        if len(symbols) == 1:
            return trees(symbols[0], start, end)
        total = 0
        for split in range(start + 1, end):
            total += trees(symbols[0], start, split) * ways(symbols[1:], split, end)
        return total

    return trees(grammar.start, 0, len(tokens))
""",
    "cky": _SPANS.format(
        name="cky", empty="set()", word="cell.add(rule.lhs)  # A word", pair="cell |= {rule.lhs}"
    ),
    "viterbi": _SPANS.format(name="viterbi", empty="{}", word=_WEIGHT, pair=_PRODUCT + _MAX),
    "inside": _SPANS.format(name="inside", empty="{}", word=_WEIGHT, pair=_PRODUCT + _SUM),
    "earley": """\
from edgewise import Word


def earley(grammar, tokens):
    n = len(tokens)
    columns = [[] for _ in range(n + 1)]

    def add(rule, dot, start, end):
        if (rule, dot, start, end) not in columns[end]:
            columns[end].append((rule, dot, start, end))

    def predict(category, end):
        for rule in grammar.rules:
            if rule.lhs == category:
                add(rule, 0, end, end)

    predict(grammar.start, 0)
    for column in columns:
        empty = set()
        for rule, dot, start, end in column:
            if dot == len(rule.rhs):
                if start == end:
                    empty.add(rule.lhs)
                for parent, at, origin, _ in columns[start]:
                    if parent.rhs[at : at + 1] == (rule.lhs,):
                        add(parent, at + 1, origin, end)
            elif isinstance(rule.rhs[dot], Word):
                if end < n and tokens[end] == rule.rhs[dot].text:
                    add(rule, dot + 1, start, end + 1)
            else:
                predict(rule.rhs[dot], end)
                if rule.rhs[dot] in empty:
                    add(rule, dot + 1, start, end)
    return [item for column in columns for item in column]
""",
}


class Slip(NamedTuple):
    task: str
    name: str
    old: str
    new: str
    named: str | None
    """Words of the sentence that names it. None if it must go unnamed."""

    @property
    def source(self):
        return changed(self.task, self.old, self.new)


def changed(task, *edits):
    """The right solution, with each old text (given first) replaced by its new one."""
    source = RIGHT[task]
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    return source


def function(task, source=None):
    names = {"__name__": "student"}
    exec(compile(source or RIGHT[task], "student.py", "exec"), names)
    return names[task]


def _then(line, depth, more):
    """An edit that adds a line after this one."""
    return line, f"{line}\n{'    ' * depth}{more}"


_SPLITS = "range(start + 1, end)"
_RULES = "for rule in grammar.rules:"
_IS_WORD = "rule.rhs == (Word(token),)"
_ANSWER = "n in found.get((grammar.start, 0), ())"
_PARTS = "left, right = table[start, split], table[split, end]"

_SLIPS = {
    "recognise": [
        ("one pass", "            changed = True", "            pass", None),
        ("no empty rules", _RULES, "for rule in [r for r in grammar.rules if r.rhs]:", "no empty"),
        ("start is S", "(grammar.start, 0)", "('S', 0)", "always S"),
        ("a prefix", _ANSWER, "bool(found.get((grammar.start, 0)))", "before the last word"),
        (
            "any category",
            _ANSWER,
            "any(n in found[rule.lhs, 0] for rule in grammar.rules)",
            "any category",
        ),
        ("two symbols", "in rule.rhs:", "in rule.rhs[:2]:", "over two symbols"),
        ("a suffix", _ANSWER, "any(n in found[grammar.start, i] for i in range(n + 1))", None),
        ("nothing empty at the end", "range(n + 1)", "range(n)", "an empty rule"),
    ],
    "count": [
        ("overwritten", "total +=", "total =", None),
        ("a split skipped", _SPLITS, "range(start + 1, end - 1)", None),
        ("the best rule", "return sum(", "return max(", None),
        ("parts added", "split) * ways", "split) + ways", None),
        ("yes or no", "return sum(", "return any(", "more than one parse"),
        ("first rule starts", "trees(grammar.start", "trees(grammar.rules[0].lhs", "first rule"),
    ],
    "cky": [
        ("a split skipped", _SPLITS, "range(start + 1, end - 1)", "range of split points"),
        ("first split only", _SPLITS, "[start + 1]", "its first split point"),
        (
            "last split skipped",
            _SPLITS,
            "range(start + 1, max(end - 1, start + 2))",
            "the last split",
        ),
        ("cleared at each split", *_then(_PARTS, 4, "cell.clear()"), "overwritten at each split"),
        ("overwritten", "cell |= {rule.lhs}", "table[start, end] = {rule.lhs}", "overwritten"),
        ("first category", *_then("# A word", 4, "break"), "only its first category"),
        ("no whole sentence", "range(2, n + 1)", "range(2, n)", "whole sentence"),
        ("no last cell", "range(n - width + 1)", "range(n - width)", "the last word"),
        ("swapped", "b, c =", "c, b =", "swapped"),
        ("part of a word", _IS_WORD, "not rule.rhs[1:] and token in rule.rhs[0].text", None),
        ("small letters", "Word(token)", "Word(token.lower())", None),
        ("a str for a Word", "Word(token)", "token", "Compare its .text"),
        ("letters", "cell |= {rule.lhs}", "cell.update(rule.lhs)", "letter by letter"),
        ("shared", "[start, end] = set()", "[start, end] = table[start, end - 1]", "one object"),
        ("either part", "left and c", "left or c", None),
    ],
    "viterbi": [
        ("a sum", _MAX, _SUM, "where Viterbi takes their maximum"),
        ("overwritten", _MAX, "cell[rule.lhs] = p", "overwritten"),
        ("a minimum", _MAX, "cell[rule.lhs] = min(cell.get(rule.lhs, 1), p)", "least likely"),
        ("no rule weight", "p = rule.weight * ", "p = ", "A → B C is left out"),
        ("no word weight", _WEIGHT, "cell[rule.lhs] = 1", "word's rule is left out"),
        ("added", "* left[b] * right[c]", "+ left[b] + right[c]", "should be multiplied"),
        ("a margin", _MAX, f"if p > cell.get(rule.lhs, 0) + 1e-15: {_MAX}", None),
        ("left part twice", "* right[c]", "* left[b]", None),
    ],
    "inside": [
        ("a maximum", _SUM, _MAX, "where an inside probability is their sum"),
        ("overwritten", _SUM, "cell[rule.lhs] = p", "overwritten"),
        ("first way", _SUM, "cell.setdefault(rule.lhs, p)", "set only once"),
        ("last split only", _SPLITS, "[end - 1]", "its last split point"),
        ("first category", *_then(_WEIGHT, 4, "break"), "only its first category"),
        (
            "zeros overwrite",
            f"if b in left and c in right:\n{' ' * 28}{_PRODUCT}{_SUM}",
            "cell[rule.lhs] = rule.weight * left.get(b, 0) * right.get(c, 0)",
            "= in place of +=",
        ),
        ("rounded", _SUM, "cell[rule.lhs] = round(cell.get(rule.lhs, 0) + p, 3)", None),
    ],
    "earley": [
        ("empty rule", "if rule.rhs[dot] in empty:", "if False:", "missed after an empty rule"),
        ("one parent", *_then("origin, end)", 6, "break"), "only some of the items"),
        ("one rule", *_then("add(rule, 0, end, end)", 4, "break"), "only one of a category's"),
        ("last column", "for column in columns:", "for column in columns[:n]:", "last column"),
        ("any word", " and tokens[end] == rule.rhs[dot].text", "", "not the next token"),
        ("same column", "start, end + 1)", "start, end)", "stays in its column"),
        ("a str for a Word", "rule.rhs[dot].text", "rule.rhs[dot]", "Compare its .text"),
        (
            "one start rule",
            "predict(grammar.start, 0)",
            "add(grammar.by_lhs[grammar.start][0], 0, 0, 0)",
            "only one of the start symbol's rules",
        ),
        ("child's start", "at + 1, origin, end", "at + 1, start, end", None),
        ("any category", "parent.rhs[at : at + 1] == (rule.lhs,)", "at < len(parent.rhs)", None),
        (
            "start ignored",
            "(rule, dot, start, end) not in columns[end]",
            "all(item[:2] != (rule, dot) for item in columns[end])",
            "only in their start",
        ),
    ],
}
SLIPS = [Slip(task, *slip) for task, slips in _SLIPS.items() for slip in slips]

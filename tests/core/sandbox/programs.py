"""Right solutions in many styles. In each, `# fills` marks the lines that fill the table."""

_WORDS = "[r for r in grammar.rules if r.rhs == (Word(tokens[i]),)]"
_PAIRS = "[(r, *r.rhs) for r in grammar.rules if len(r.rhs) == 2]"
_IMPORTS = """\
import math
from collections import defaultdict, deque
from dataclasses import dataclass, field
from functools import cache
from edgewise import Word
"""


def _table(task, start, word, pair, end, before=""):
    """`word` and `pair` are the bodies of the usual two loops."""
    return f"""{_IMPORTS}{before}
def {task}(grammar, tokens):
    n = len(tokens)
    {start}
    for i in range(n):
        for r in {_WORDS}:
            {word}
    for width in range(2, n + 1):
        for i in range(n - width + 1):
            j = i + width
            for k in range(i + 1, j):
                for r, b, c in {_PAIRS}:
                    {pair}
    return {end}
"""


def _spans(cell):
    return f"{{(i, j): {cell} for i in range(n) for j in range(i + 1, n + 1)}}"


CKY = {
    "a defaultdict of sets": _table(
        "cky",
        "t = defaultdict(set)",
        "t[i, i + 1].add(r.lhs)  # fills",
        "if b in t[i, k] and c in t[k, j]: t[i, j].add(r.lhs)  # fills",
        "t",
    ),
    "new sets in place of the old": _table(
        "cky",
        "t = defaultdict(frozenset)",
        "t[i, i + 1] = t[i, i + 1] | {r.lhs}  # fills",
        "if b in t[i, k] and c in t[k, j]: t[i, j] |= {r.lhs}  # fills",
        "dict(t)",
    ),
    "nested lists, converted at the end": _table(
        "cky",
        "t = [[[] for _ in range(n + 1)] for _ in range(n)]",
        "t[i][i + 1].append(r.lhs)  # fills",
        "if b in t[i][k] and c in t[k][j]: t[i][j] += [r.lhs]  # fills",
        _spans("set(t[i][j])"),
    ),
    "rows by length, copied by a loop": _table(
        "cky",
        "t = [[set() for _ in range(n)] for _ in range(n)]",
        "t[0][i].add(r.lhs)  # fills",
        "if b in t[k - i - 1][i] and c in t[j - k - 1][k]: t[width - 1][i].add(r.lhs)  # fills",
        "copied(t, n)",
        """
def copied(rows, n):
    table = {}
    for i in range(n):
        for j in range(i + 1, n + 1):
            table[i, j] = list(rows[j - i - 1][i])
    return table
""",
    ),
    "one set of triples": _table(
        "cky",
        "t = set()",
        "t.add((r.lhs, i, i + 1))  # fills",
        "if (b, i, k) in t and (c, k, j) in t: t.add((r.lhs, i, j))  # fills",
        _spans("{a for a, *span in t if span == [i, j]}"),
    ),
    "a class with back-pointers": _table(
        "cky",
        "t = Table()",
        "t.put(i, i + 1, r.lhs, None)",
        "if b in t.cells[i, k] and c in t.cells[k, j]: t.put(i, j, r.lhs, (k, b, c))",
        _spans("list(t.cells[i, j])"),
        """
class Table:
    def __init__(self):
        self.cells = defaultdict(dict)

    def put(self, i, j, category, way):
        self.cells[i, j].setdefault(category, []).append(way)  # fills
""",
    ),
    "recursion under a cache": f"""{_IMPORTS}
def cky(grammar, tokens):
    n = len(tokens)

    @cache
    def cell(i, j):
        if j == i + 1:
            return {{r.lhs for r in {_WORDS}}}  # fills
        parts = [(cell(i, k), cell(k, j)) for k in range(i + 1, j)]
        return {{r.lhs for x, y in parts for r, b, c in {_PAIRS} if b in x and c in y}}  # fills

    return {_spans("cell(i, j)")}
""",
}

VITERBI = {
    "a flat dict with zeros": _table(
        "viterbi",
        "t = defaultdict(float)",
        "t[i, i + 1, r.lhs] = r.weight  # fills",
        "t[i, j, r.lhs] = max(t[i, j, r.lhs], r.weight * t[i, k, b] * t[k, j, c])  # fills",
        _spans("{a: p for (x, y, a), p in t.items() if (x, y) == (i, j)}"),
    ),
    "logs, with back-pointers": _table(
        "viterbi",
        "t = defaultdict(lambda: defaultdict(lambda: (-math.inf, 0)))",
        "t[i, i + 1][r.lhs] = math.log(r.weight), 0  # fills",
        "p = math.log(r.weight) + t[i, k][b][0] + t[k, j][c][0]; "
        "t[i, j][r.lhs] = max(t[i, j][r.lhs], (p, k))  # fills",
        _spans("{a: math.exp(p) for a, (p, _) in t[i, j].items()}"),
    ),
}


def _earley(start, add, states, parts, end, before=""):
    """For grammars with no empty rule. `parts` gives the rule, dot and start of `state`."""
    return f"""{_IMPORTS}{before}
def earley(grammar, tokens):
    n = len(tokens)
    {start}

    def add(rule, dot, start, end):
        {add}

    def parts(state):
        return {parts}

    for rule in grammar.by_lhs[grammar.start]:
        add(rule, 0, 0, 0)
    for end in range(n + 1):
        for rule, dot, start in map(parts, {states.format("end")}):
            if dot == len(rule.rhs):
                for parent, at, origin in map(parts, {states.format("start")}):
                    if parent.rhs[at : at + 1] == (rule.lhs,):
                        add(parent, at + 1, origin, end)
            elif end < n and rule.rhs[dot] == Word(tokens[end]):
                add(rule, dot + 1, start, end + 1)
            else:
                for other in grammar.by_lhs.get(rule.rhs[dot], ()):
                    add(other, 0, end, end)
    return {end}
"""


def _in_columns(state, parts, before=""):
    return _earley(
        "columns = [[] for _ in range(n + 1)]",
        f"if (new := {state}) not in columns[end]: columns[end].append(new)  # fills",
        "columns[{}]",
        parts,
        "[(*parts(state), end) for end in range(n + 1) for state in columns[end]]",
        before,
    )


EARLEY = {
    "columns of tuples": _in_columns("(rule, dot, start)", "state"),
    "rules by number": _in_columns(
        "(grammar.rules.index(rule), dot, start)", "grammar.rules[state[0]], *state[1:]"
    ),
    "rules by their sides": _in_columns(
        "(start, rule.lhs, rule.rhs, dot)",
        "Rule(*state[1:3]), state[3], state[0]",
        "from edgewise import Rule\n",
    ),
    "objects in objects": _earley(
        "columns = [Column() for _ in range(n + 1)]",
        "columns[end].add(State(start, rule, dot))",
        "columns[{}].states",
        "state.rule, state.dot, state.origin",
        "{(*parts(s), end) for end, column in enumerate(columns) for s in column.states}",
        """
@dataclass(frozen=True, slots=True)
class State:
    origin: int
    rule: object
    dot: int

@dataclass
class Column:
    states: list = field(default_factory=list)

    def add(self, state):
        if state not in self.states:
            self.states.append(state)  # fills
""",
    ),
}

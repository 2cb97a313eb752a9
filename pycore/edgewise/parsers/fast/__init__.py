"""The fast engine, `auto`."""

from collections.abc import Sequence

from edgewise.forests.forest import Forest
from edgewise.forests.graph import Derivation, Node
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word
from edgewise.parsers.options import Options
from edgewise.parsers.result import Result


def run(algorithm: str, grammar: Grammar, tokens: Sequence[str], options: Options) -> Result:
    words = grammar.words_for(tokens)
    ways: dict[Node, dict[Derivation, None]] = {}
    waiting: dict[tuple[Symbol, int], list[tuple[Rule, int, int]]] = {}
    ends: dict[tuple[Symbol, int], list[int]] = {(w, i): [i + 1] for i, w in enumerate(words)}
    agenda: list[tuple[Rule, int, int, int]] = []

    def add(rule: Rule, dot: int, start: int, end: int, children: tuple[Node, ...]) -> None:
        if ((rule, dot), start, end) not in ways:
            agenda.append((rule, dot, start, end))
        ways.setdefault(((rule, dot), start, end), {})[Derivation(0.0, children)] = None

    def advance(rule: Rule, dot: int, start: int, middle: int, end: int) -> None:
        add(rule, dot + 1, start, end, (((rule, dot), start, middle), (rule.rhs[dot], middle, end)))

    for rule in grammar.by_lhs.get(grammar.start, ()):
        add(rule, 0, 0, 0, ())
    while agenda:
        rule, dot, start, end = agenda.pop()
        if dot == len(rule.rhs):
            new = (rule.lhs, start, end) not in ways
            way = Derivation(rule.logweight, (((rule, dot), start, end),), rule)
            ways.setdefault((rule.lhs, start, end), {})[way] = None
            if new:
                ends.setdefault((rule.lhs, start), []).append(end)
                for item in waiting.get((rule.lhs, start), ()):
                    advance(*item, start, end)
            continue
        wanted = rule.rhs[dot]
        if (wanted, end) not in waiting and not isinstance(wanted, Word):
            for predicted in grammar.by_lhs.get(wanted, ()):
                add(predicted, 0, end, end, ())
        waiting.setdefault((wanted, end), []).append((rule, dot, start))
        for later in ends.get((wanted, end), ()):
            advance(rule, dot, start, end, later)

    root = (grammar.start, 0, len(tokens))
    forest = Forest(
        tokens,
        root if root in ways else None,
        lambda node: list(ways[node]),
        weighted=grammar.weighted,
        hidden=grammar.hidden,
    )
    return Result(tokens, forest)

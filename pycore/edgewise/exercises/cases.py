"""The cases of a check, from easy to awkward. They are the same on every run and machine.

Every category has a tree, every token is a word of the grammar, and weights sum to 1.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from random import Random
from typing import TypeVar

from edgewise.exercises.tasks import TASKS, Case, Feature, Task, features
from edgewise.grammars.analysis import productive
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.rules import Rule, Symbol, Word

Choice = TypeVar("Choice")


def _chains(top: str, foot: str) -> list[str]:
    """A dozen unary rules in a row, from A down, in each order of the rules and of their names."""
    names = "BCDEFGHIJKLM"
    down = "; ".join(f"{a} → {b}" for a, b in pairwise(["A", *names, foot]))
    up = "; ".join(f"{a} → {b}" for b, a in pairwise([foot, *names, "A"]))
    return [f"{top}; {down}", f"{top}; {up}"]


_WRITTEN = {
    # Plain sentences.
    "S → NP VP; NP → owls | mice | Det N; Det → the; N → cats; VP → hoot | V NP; V → see": (
        "owls hoot, hoot owls, owls see mice, the cats hoot, the cats see the cats, owls, "
        "owls hoot hoot, mice owls hoot, owls see"
    ),
    # Words of two categories, and two rules with one right side.
    "S → N V | N VP | V N; VP → V N; N → fish | people; V → fish | swim": (
        "fish fish, fish swim, people fish, people fish fish, swim swim"
    ),
    # Another start symbol, which has not the first rule.
    "%NP; Adj → old; NP → Adj NP | NP Rest | men | women; Rest → And NP; And → and": (
        "men, old men, old men and women, men and, men and women and men"
    ),
    # S is not the start symbol. Words differ in case, lie inside others, or spell a category.
    "%Q; S → N V; Q → V S; N → 'I' | 'May' | 'N' | ant; V → may | 's | 'S' | an": (
        "may May may, 's I S, S N may, may an may, ant I may"
    ),
    # The start symbol covers the end of the sentence, or its beginning, but not all of it.
    "S → Adv Rest | go | stop | wait; Rest → S Tag; Adv → now | just; Tag → please": (
        "now go, now go please, go please"
    ),
    # A long sentence. Without recursion, a parser with no table is still quick.
    "S → C Rest; Rest → And C; C → NP VP; NP → D N; VP → V NP; And → and; D → a; N → b; V → c": (
        "a b c a b and a b c a b"
    ),
    # Tiny probabilities.
    "S → S S | S A | rare [0.000001] | a; A → rare [0.000002] | a": "rare rare rare rare rare",
    # Ambiguity: in the split point, in the rule, and in both parts of a rule.
    "S → S S | la": "la la la, la la la la",
    "S → A B | B A | B B; A → A B | B A | a | b; B → B B | A A | a | b": "a b, b a b, a a b b",
    "S → NP VP; VP → V NP | VP PP; NP → NP PP | we | owls | hats; PP → P NP; P → in; V → see": (
        "we see owls in hats, owls in hats see owls in hats"
    ),
    # Long rules, and words beside categories.
    "S → a S b | a b | a S S c": "a b, a a b b, a a b, a b b, a a b a b c",
    "S → A A A | A x; A → x | x x": "x x, x x x, x x x x",
    # Unary rules, in both orders.
    "S → VP | NP VP; VP → V | V NP; NP → N; N → fish; V → fish": "fish, fish fish, fish fish fish",
    "%S; C → c; B → C | c; A → B | C; S → A | A B": "c, c c, c c c",
    **dict.fromkeys(_chains("S → A | A A", "x"), "x x"),
    # Left recursion: direct, and through another category.
    "%E; E → E plus E | T; T → T times n | n": "n plus n, n times n, n plus, n plus n plus n",
    "S → A a | b; A → S c | S": "b a, b c a a, b c",
    # Empty rules: first, last, twice over, through a chain, and hiding left recursion.
    "S → Det N V Adv; Det → the | ; N → owls; V → hoot; Adv → now | ": (
        "owls hoot, the owls hoot now, the hoot"
    ),
    "S → A A x; A → | a": "x, a x, a a a x",
    "S → A B A | x S; A → B B; B → | b": ", x, b x, x b b",
    "S → A S x | y; A → ": "y x x, x y",
    **dict.fromkeys(_chains("S → A A x", ""), "x"),
    # Cycles.
    "S → A x | B y; A → B | a; B → A": "a y",
    "S → A | S S; A → S | a | b A": "a, b a a, a b",
}
_RANDOM_GRAMMARS = 10
_STAGES: Sequence[Feature] = ("long", "unary", "empty", "cyclic")


def cases(task: Task) -> Sequence[Case]:
    return _cases(task.name)


@cache
def _cases(name: str) -> Sequence[Case]:
    task = TASKS[name]
    random = Random(1)
    found: list[Case] = []
    for text, sentences in _WRITTEN.items():
        grammar = _weigh(task, _read(text), random)
        found += [Case(grammar, tuple(sentence.split())) for sentence in sentences.split(",")]
    for number in range(_RANDOM_GRAMMARS):
        grammar = _weigh(task, _random_grammar(task, random), random)
        sentences_made = sorted(set(_sentences(grammar, random)), key=lambda s: (len(s), s))
        words = sorted(grammar.vocabulary)
        jumbled = tuple(_pick(random, words) for _ in range(2 + number % 3))
        found += [
            Case(grammar, tokens) for tokens in dict.fromkeys([*sentences_made[-2:], jumbled])
        ]
    allowed = [case for case in found if case.grammar.derived(features) <= task.allows]
    return sorted(allowed, key=_awkwardness)


def _awkwardness(case: Case) -> list[bool]:
    return [stage in case.grammar.derived(features) for stage in reversed(_STAGES)]


def _read(text: str) -> Grammar:
    """The start symbol is S, unless % names another. Only a rare rule has its weight given."""
    lines = text.split("; ")
    start = lines.pop(0)[1:] if text.startswith("%") else "S"
    rules = (
        Rule(lhs, tuple(map(_symbol, rhs.split())), float(weight.strip("] ") or 1))
        for lhs, _, sides in (line.partition(" → ") for line in lines)
        for rhs, _, weight in (side.partition("[") for side in sides.split("|"))
    )
    return Grammar(rules, start)


def _symbol(name: str) -> Symbol:
    """A word is in small letters, or in quotes."""
    return Word(name) if name.islower() else Word(name[1:-1]) if name[0] == "'" else name


def _pick(random: Random, choices: Sequence[Choice]) -> Choice:
    """Of Random's methods, only `random` is promised to stay the same in later Pythons."""
    return choices[int(random.random() * len(choices))]


def _weigh(task: Task, grammar: Grammar, random: Random) -> Grammar:
    """Share out unevenly, in tenths, what each category's rare rules leave."""
    if not task.weighted:
        return Grammar((Rule(lhs, rhs) for lhs, rhs, _ in grammar.rules), grammar.start)
    weights: dict[Rule, float] = {}
    for rules in grammar.by_lhs.values():
        common = [rule for rule in rules if rule.weight == 1]
        tenths = [*common, *(_pick(random, common) for _ in range(10 - len(common)))]
        weights |= {rule: tenths.count(rule) / 10 for rule in common}
        weights[common[0]] -= sum(rule.weight for rule in rules if rule not in common)
    weighed = [r._replace(weight=round(weights.get(r, r.weight), 12)) for r in grammar.rules]
    return Grammar(weighed, grammar.start, weighted=True)


def _random_grammar(task: Task, random: Random) -> Grammar:
    categories = "S", "A", "B", "C"
    words = Word("a"), Word("b"), Word("c")
    symbols: Sequence[Symbol] = categories if task.normal_form else (*categories, *words[:2])
    lengths = [2] if task.normal_form else [1, 2, 2, 2, 3] + [0] * ("empty" in task.allows)
    while True:
        rules = []
        for lhs in categories:
            for _ in range(_pick(random, [1, 2, 2])):
                rhs = tuple(_pick(random, symbols) for _ in range(_pick(random, lengths)))
                rules.append(Rule(lhs, rhs))
            rules += [Rule(lhs, (_pick(random, words),)) for _ in range(_pick(random, [0, 1, 2]))]
        grammar = Grammar(dict.fromkeys(rules), "S")
        usable = len(productive(grammar)) == len(categories) and grammar.vocabulary
        if usable and features(grammar) <= task.allows - {"cyclic"}:
            return grammar


def _sentences(grammar: Grammar, random: Random) -> Iterator[tuple[str, ...]]:
    """Some of the grammar's sentences, of up to five words."""
    for _ in range(20):
        pending: list[Symbol] = [grammar.start]
        tokens: list[str] = []
        for _ in range(25):
            if not pending:
                break
            symbol = pending.pop()
            if isinstance(symbol, Word):
                tokens.append(symbol.text)
            else:
                pending += reversed(_pick(random, grammar.by_lhs[symbol]).rhs)
        if not pending and 1 <= len(tokens) <= 5:
            yield tuple(tokens)

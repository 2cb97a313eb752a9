"""Time and memory at the usual size of grammar, sentence and treebank, and at ten times that."""

import re
from collections.abc import Callable
from typing import NamedTuple

from edgewise import Grammar, parse
from edgewise.grammars.notation.writing import write
from edgewise.grammars.rules import Rule, Word
from edgewise.learning.pcfg.induction import induce
from edgewise.trees.brackets import read_trees
from tests.benchmarks import workloads
from tests.benchmarks.measuring import agree, duration, peak_bytes, timed, times

HEADINGS = ["Work", "Size", "Time", "Growth", "Peak memory", "Growth", "The algorithm needs"]

FACTORS = "F -> 'x' | '(' E ')'"
LEFT = f"E -> E '+' T | T\nT -> T '*' F | F\n{FACTORS}"
RIGHT = f"E -> T '+' E | T\nT -> F '*' T | F\n{FACTORS}"


class Case(NamedTuple):
    work: str
    sizes: str
    needs: str
    make: Callable
    """From 1 or 10 to the input, which is not measured."""
    run: Callable
    runs: int = 3


def copies_of_atis(copies):
    """Copies with categories and words of their own, but for the first, under one start symbol."""

    def renamed(symbol, copy):
        if not copy:
            return symbol
        return Word(f"{symbol.text}{copy}") if isinstance(symbol, Word) else f"{symbol}_{copy}_"

    atis = workloads.atis()
    rules = [Rule("TOP", (renamed(atis.start, copy),)) for copy in range(copies)]
    for copy in range(copies):
        for lhs, rhs, _ in atis.rules:
            rules.append(Rule(renamed(lhs, copy), tuple(renamed(s, copy) for s in rhs)))
    return write(Grammar(rules, "TOP"))


def load_and_count(text):
    grammar = Grammar.from_text(text)
    sentences, counts = zip(*workloads.atis_sentences()[::10], strict=True)
    agree("ATIS among its copies", tuple(parse(grammar, s).count for s in sentences), counts)


def expression(rules):
    def make(scale):
        tokens = ("x + ( x * x + x ) * " * (10 * scale)).split()[:-1]
        return Grammar.from_text(rules), tokens

    return make


def count_and_best(problem):
    result = parse(*problem)
    agree("the words of the best parse", result.best.leaves(), problem[1])
    return result.count


def copies_of_gum(copies):
    """Each copy has words of its own, so that the lexicon grows too.

    The training trees would take minutes here, since tracing memory is slow.
    """
    text = workloads.text("gum/dev.ptb") + "\n" + workloads.text("gum/test.ptb")
    return "\n".join(re.sub(r"(?<=[^\s)])\)", "x" * copy + ")", text) for copy in range(copies))


CASES = [
    Case(
        "Grammar: load, index and count every 10th ATIS sentence",
        "5,518 → 55,180 rules",
        "10×",
        copies_of_atis,
        load_and_count,
    ),
    *(
        Case(
            f"Sentence: count and best tree, {side}-recursive arithmetic",
            "99 → 999 tokens",
            "10×",
            expression(rules),
            count_and_best,
            runs=7,
        )
        for side, rules in (("left", LEFT), ("right", RIGHT))
    ),
    Case(
        "Sentence: count and best tree, fish",
        "21 → 201 tokens",
        "1,000× the time, 100× the memory",
        lambda scale: (Grammar.from_text(workloads.FISH), ["fish"] * (20 * scale + 1)),
        count_and_best,
    ),
    Case(
        "Treebank: read it and induce a PCFG",
        "929 → 9,290 trees",
        "10×",
        copies_of_gum,
        lambda text: induce(read_trees(text).trees),
        runs=1,
    ),
]


def measure(case):
    makers = [lambda scale=scale: case.make(scale) for scale in (1, 10)]
    usual, tenfold = (timed(case.run, case.runs, make).seconds for make in makers)
    small, large = (peak_bytes(case.run, make) / 1e6 for make in makers)
    return [
        case.work,
        case.sizes,
        f"{duration(usual)} → {duration(tenfold)}",
        times(tenfold / usual),
        f"{small:.3g} → {large:.3g} MB",
        times(large / small),
        case.needs,
    ]

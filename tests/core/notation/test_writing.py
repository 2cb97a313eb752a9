"""What is written reads back the same, and strict text reads as NLTK reads it."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from edgewise.grammars.grammar import Grammar
from edgewise.grammars.notation.writing import write, write_nltk
from edgewise.grammars.rules import Rule, Word
from tests.support import data_path

TREEBANK = ["S", "NP", "np", "PRP$", *",.:;#$", "''", "``", "-LRB-", "NP|<JJ-NN>", "NP^<S>"]
TREEBANK += ["S+VP", "@NP", "ADVP|PRT", "1", "0.5"]
ODD = ["", "|", "->", "→", "ε", "epsilon", "mid", "%start", "%", "[1]", "<s>", "a b", "\\", "A*"]
ODD += [
    "'a'",
    'it\'s "so"',
    "\n",
    "\\u0041",
    "N[x=1]",
    "//",
    "$'a'",
    "A->B",
    "S₁",
    "\u200b",
    "é",
    "e\u0301",
]
odd_names = st.sampled_from(TREEBANK + ODD) | st.text("aA'\"\\|[]#%$<>- (", max_size=3)
weights = st.sampled_from([0.0, 1.0, 0.1, 1 / 3, 1e-7, 5e-324, 12.0, 1e22])


@st.composite
def grammars(draw, names=odd_names):
    categories = st.sampled_from(draw(st.lists(names, min_size=1, max_size=4)))
    sides = st.tuples(categories, st.lists(categories | names.map(Word), max_size=3).map(tuple))
    weighted = draw(st.booleans())
    written = draw(st.lists(sides, min_size=1, max_size=4, unique=True))
    rules = [Rule(lhs, rhs, draw(weights) if weighted else 1.0) for lhs, rhs in written]
    hidden = draw(st.frozensets(categories, max_size=1))
    return Grammar(rules, draw(categories), weighted=weighted, hidden=hidden)


def essence(grammar):
    return grammar.written, grammar.start, grammar.weighted, grammar.hidden


@settings(max_examples=120)
@given(grammars())
@example(Grammar([Rule("'", ("'", "'", Word("N[x=1]")))], "'"))
@example(Grammar([Rule("é", ("S", Word("")))], "S"))
@example(Grammar([Rule("ε", (Word("$"), "S+VP"))], "ε"))
@example(Grammar([Rule("%", (Word("$"), "1"))], "1"))
def test_any_grammar_reads_back(grammar):
    again = Grammar.from_text(write(grammar))
    assert essence(again) == essence(grammar)
    first = write(grammar).count("\n") - len(grammar.written) + 1
    assert [again.places[rule].line - first for rule in again.written] == [
        *range(len(again.written))
    ]


@given(grammars(st.sampled_from(TREEBANK)))
def test_a_printed_treebank_grammar_survives_a_comment(grammar):
    text = write(grammar).rstrip() + "  # mine\n"
    assert essence(Grammar.from_text(text)) == essence(grammar)


def as_nltk_reads(text, weighted):
    nltk = pytest.importorskip("nltk")
    theirs = (nltk.PCFG if weighted else nltk.CFG).fromstring(text)
    rules = [
        Rule(
            str(rule.lhs()),
            tuple(Word(s) if isinstance(s, str) else str(s) for s in rule.rhs()),
            rule.prob() if weighted else 1.0,
        )
        for rule in theirs.productions()
    ]
    return tuple(dict.fromkeys(rules)), str(theirs.start())


@settings(max_examples=60)
@given(grammars())
def test_nltk_loads_the_export(grammar):
    rules, _ = as_nltk_reads(write_nltk(grammar), grammar.weighted)
    assert len({rule.lhs for rule in rules}) == len({rule.lhs for rule in grammar.written})
    assert {len(rule.rhs) for rule in rules} == {len(rule.rhs) for rule in grammar.written}


def test_the_export_says_what_it_changed():
    grammar = Grammar.from_text("S -> PRP$ , [3]\nS -> PRPS [1]\nPRP$ -> 'my'\n, -> ','")
    assert write_nltk(grammar).splitlines()[:6] == [
        "# 'PRP$' is written PRPS_2.",
        "# ',' is written COMMA.",
        "# The weights of S summed to 4, and are scaled.",
        "%start S",
        "S -> PRPS_2 COMMA [0.75]",
        "S -> PRPS [0.25]",
    ]


PIECES = ["S", "np", "S/np", "N^<S>", "2", "Missing", "|", "'a'", "'a b'", '"it\'s"', "'#'", "'\\'"]
PIECES += ["'|'", "'->'", "'ε'", "'[0.5]'", "'x Y z'", "'\\\\'", "'.'", "'N[x=1]'"]


@given(st.lists(st.tuples(st.sampled_from(PIECES), st.sampled_from([" ", "\t", ""])), max_size=6))
def test_strict_text_reads_as_in_nltk(pieces):
    body = "".join(p + (gap or " " * p[-1].isalnum() or " " * (p[-1] == ">")) for p, gap in pieces)
    text = f"# note\nS -> {body}\n  np -> 'x'\nS/np -> 'y'\nN^<S> -> 2\n2 -> \n% start np"
    grammar = Grammar.from_text(text)
    assert (grammar.written, grammar.start) == as_nltk_reads(text, weighted=False)
    spaced = " ".join(piece for piece, _ in pieces)
    text = text.replace(f"S -> {body}\n", f"S -> {spaced} \\\n 'z'\n", 1)
    assert Grammar.from_text(text).written == as_nltk_reads(text, weighted=False)[0]


def test_public_grammars_read_as_in_nltk():
    files = sorted(data_path("grammars/small").glob("*.[pc]*fg"))
    assert len(files) == 11
    for file in files:
        text = file.read_text("utf-8")
        expected = as_nltk_reads(text, file.suffix == ".pcfg")
        grammar = Grammar.from_text(text)
        assert (grammar.written, grammar.start) == expected

"""A rule means the same wherever it stands, whatever else the text holds, in every layout."""

import random
from collections import Counter

import pytest

from edgewise import Grammar, GrammarError, parse
from edgewise.base.decoding import decode
from edgewise.grammars.notation import read, reader
from edgewise.grammars.notation.detect.survey import Survey
from edgewise.grammars.notation.joining import join
from edgewise.grammars.rules import Rule, Word
from edgewise.trees.brackets import read_trees
from edgewise.trees.tree import Tree
from tests.core.notation.test_containers import CONTAINED
from tests.core.notation.test_reading import CERTAIN, DOUBTFUL
from tests.support import data_path

SCRIPTED = [
    "{weight}\t{lhs}\t{rhs}",
    "{weight} {lhs} {rhs}",
    "{lhs}\t{rhs}\t{weight}",
    "{lhs} {rhs} {weight}",
    "{lhs}\t{rhs}\t{count}\t{weight}",
    "{count} {weight} {lhs} {rhs}",
    "{lhs} -> {rhs} {weight} {count}",
    "{weight} {lhs} --> {rhs}",
    "{lhs} -> {rhs} {weight}",
    "{lhs} -> {rhs} [{weight}]",
    "{lhs} → {rhs} ({weight})",
    "{lhs} -> {rhs} ; {weight}",
    "{lhs} -> {rhs} # {weight}",
]
TYPED = [
    "{lhs} -> {rhs}",
    "{lhs} → {quoted}",
    "{lhs} -> {quoted} [{weight}]",
    "{lhs} {rhs}",
    "{lhs} : {quoted} ;",
    "{lhs} ! {rhs}",
    "{line}. {lhs} --> {rhs} .",
    "{lhs},{rhs},{weight}",
]
PHRASES = ["ROOT", "S", "NP", "VP"]
TAGS = ["Det", "N", "V"]
TREEBANK_TAGS = ["NN", "CD", "PRP$", ".", ",", ":", "''", "``", "#", "-NONE-", "-LRB-", "'S"]
WORDS = ["owls", "the", "Sam", "if", "über", "猫", "X-ray"]
TREEBANK_WORDS = [
    *WORDS,
    *[
        "'s",
        "'em",
        '"',
        "7,",
        "1,000",
        "3.5",
        "*U*",
        "*T*-1",
        "*",
        "[",
        "(",
        "?",
        ";",
        "|",
        "--",
        "...",
        "C++",
        "eps",
        "&",
        "/",
    ],
]


def random_rules(chance, tags, words):
    """A grammar that uses all its categories, and whose tags have only words."""
    rules = {
        (lhs, (below, chance.choice(tags)))
        for lhs, below in zip(PHRASES, [*PHRASES[1:], tags[0]], strict=True)
    }
    rules |= {
        ("VP", tuple(tags[at : at + 2]) if tags[at + 1 :] else (tags[at], "NP"))
        for at in range(len(tags))
    }
    for _ in range(chance.randint(0, 5)):
        rules.add(
            (
                chance.choice(PHRASES),
                tuple(chance.choices([*PHRASES[1:], *tags], k=chance.randint(1, 3))),
            )
        )
    for tag in tags:
        own = (
            [tag]
            if tag in (".", ",", "''", "``", "#")
            else chance.sample(words, chance.randint(1, 3))
        )
        rules |= {(tag, (Word(word),)) for word in own}
    ordered = sorted(rules, key=str)
    chance.shuffle(ordered)
    return [Rule(lhs, rhs, chance.choice([0.5, 0.125, 2.5e-05, 1.0])) for lhs, rhs in ordered]


def written(rules, layout):
    return "\n".join(
        layout.format(
            lhs=lhs,
            rhs=" ".join(s if isinstance(s, str) else s.text for s in rhs),
            quoted=" ".join(map(str, rhs)),
            weight=weight,
            count=7 * line % 11,
            line=line,
        )
        for line, (lhs, rhs, weight) in enumerate(rules, 1)
    )


@pytest.mark.parametrize("layout", SCRIPTED + TYPED)
def test_any_grammar_reads_back_the_same_in_each_layout(layout):
    chance = random.Random(layout)
    for treebank in [False] * 8 + [True] * 8 * (layout in SCRIPTED):
        rules = random_rules(
            chance, *((TREEBANK_TAGS, TREEBANK_WORDS) if treebank else (TAGS, WORDS))
        )
        wanted = rules if "weight" in layout else [Rule(lhs, rhs) for lhs, rhs, _ in rules]
        reading = read(written(rules, layout))
        assert (reading.rules, reading.diagnostics) == (wanted, [])


TYPED_RULES = [
    "S -> NP VP",
    "NP -> (Det) Adj* N",
    "NP -> Det? N+ | NP and NP",
    "VP -> VP + VP | V (NP)",
    "VP -> V V [NP] | ( VP )",
    "VP -> if (S) VP ; | {go, stop} NP",
    "Adj -> ε | very Adj",
]
FORMAL_RULES = ["S -> aSb | AB", "A -> abf | aA | ε", "B -> (B) | B+B | c", "S -> SS"]
LEXICON = ["Det -> the", "N -> owls", "V -> hoot", "Adj -> old"]
NEW_WORDS = [
    *WORDS,
    *[
        "while",
        "+",
        "*",
        "(",
        ")",
        ";",
        "=",
        ".",
        ",",
        "/",
        "0",
        "42",
        "0.5",
        "Mr.",
        "NASA",
        "Vera",
        "aNb",
        "'quoted'",
        "e",
        "'s",
    ],
]


def by_line(lines):
    """The rules that each line gives. Helpers lose their numbers, which go by order."""
    reading = read("\n".join(lines))
    assert reading.ok
    found = {line: set() for line in lines}
    for index, (lhs, rhs) in enumerate(reading.sides):
        rule = tuple("helper" if s in reading.hidden else s for s in (lhs, *rhs))
        found[lines[reading.layout.clause(index).place.line - 1]].add(rule)
    return found


def some_texts(chance):
    for _ in range(12):
        yield (
            ["S -> NP VP", "NP -> N", "VP -> V", *chance.sample(TYPED_RULES[1:], 2), *LEXICON],
            "{} -> {}",
        )
    yield FORMAL_RULES, "{} -> {}"
    for layout in chance.sample(SCRIPTED, 6):
        lines = written(random_rules(chance, TREEBANK_TAGS, TREEBANK_WORDS), layout).split("\n")
        yield lines, layout.format(lhs="{}", rhs="{}", weight=0.5, count=3)


def test_reordering_rules_changes_none():
    chance = random.Random(1)
    for lines, _ in some_texts(chance):
        plain = [line for line in lines if "N+" not in line]  # It overlaps with another rule.
        assert by_line(chance.sample(plain, len(plain))) == by_line(plain)


def test_adding_a_lexical_rule_changes_no_other():
    chance = random.Random(2)
    for lines, form in some_texts(chance):
        before = by_line(lines)
        for word in chance.sample(NEW_WORDS, 9):
            added = form.format(chance.choice(["C", "Conj"]), word)
            at = chance.randint(0, len(lines))
            after = by_line([*lines[:at], added, *lines[at:]])
            assert {line: after[line] for line in lines} == before, added


def test_a_line_reads_the_same_near_the_top_and_far_down():
    filler = [f"N -> owl{n}" for n in range(400)]
    for line in TYPED_RULES[1:]:
        rest = ["S -> NP VP", "NP -> N", "VP -> V", *LEXICON]
        assert by_line([*rest, line, *filler])[line] == by_line([*rest, *filler, line])[line]


TEXTS = [text for texts in CERTAIN.values() for text in texts]
TEXTS += [case[0] for case in DOUBTFUL + CONTAINED]


def test_a_pinned_dialect_reads_the_same_and_cannot_be_flipped():
    for text in TEXTS:
        reading = read(text)
        pinned = read(text, " ".join(reading.dialect))
        assert (pinned.rules, pinned.notes.guesses) == (reading.rules, []), text
    dialect = read("S -> a S b | c").dialect
    assert read("S -> aSb .\nS -> 'c' 0.5 .", " ".join(dialect)).dialect == dialect


def test_the_table_of_chunks_gives_what_scanning_gives(monkeypatch):
    quick = [read(text) for text in TEXTS]
    monkeypatch.setattr(reader._Reader, "_plain", lambda *_: None)
    for text, first in zip(TEXTS, quick, strict=True):
        again = read(text)
        assert (again.rules, again.diagnostics) == (first.rules, first.diagnostics), text
        for line in range(1, len(first.lines) + 1):
            assert again.layout.tokens(line) == first.layout.tokens(line), text


@pytest.mark.parametrize("lexicon", ["{lhs} {rhs} {weight}", "{rhs}\t{lhs}\t{weight}", SCRIPTED[0]])
@pytest.mark.parametrize(
    "layout", ["{lhs} -> {rhs} {weight}", "{lhs} -> {rhs} [{weight}]", SCRIPTED[0]]
)
def test_a_treebank_grammar_is_the_same_in_two_files(layout, lexicon):
    rules = random_rules(random.Random(layout + lexicon), TREEBANK_TAGS, TREEBANK_WORDS)
    words = [rule for rule in rules if isinstance(rule.rhs[0], Word)]
    phrases = [rule for rule in rules if rule not in words]
    text = join([("lexicon", written(words, lexicon)), ("rules", written(phrases, layout))])
    assert read(text).rules == phrases + words


def test_only_a_tag_has_itself_as_a_word():
    text = "S -> NP TO . 1\nNP -> NP 0.5\nNP -> N N 0.5\nN -> owls 1\nTO -> TO 1\n. -> . 1"
    rules = [str(rule) for rule in read(text).rules]
    assert {"NP → NP", "TO → 'TO'", ". → '.'"} <= set(rules)


def masc():
    """The trees of MASC, traces and all, and their PCFG."""
    text = "\n".join(decode(f.read_bytes()).text for f in sorted(data_path("masc").glob("*.mrg")))
    trees = [
        Tree("ROOT", [tree] if tree.label else tree.children) for tree in read_trees(text).trees
    ]
    counts = Counter(
        (node.label, tuple(Word(c) if isinstance(c, str) else c.label for c in node.children))
        for tree in trees
        for node in tree.subtrees()
    )
    totals = Counter()
    for (lhs, _), count in counts.items():
        totals[lhs] += count
    return trees, [Rule(lhs, rhs, count / totals[lhs]) for (lhs, rhs), count in counts.items()]


def test_a_naively_written_treebank_grammar_parses_as_with_safe_names():
    trees, rules = masc()
    naive = Grammar.from_text(written(rules, SCRIPTED[0]))
    assert list(naive.written) == rules
    safe = Grammar(rules, "ROOT", weighted=True)
    for words in [tree.leaves() for tree in trees if 5 < len(tree.leaves()) < 12][:10]:
        assert str(parse(naive, " ".join(words)).best) == str(parse(safe, words).best) != "None"


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("S → " + "a|" * 200_001, "200,000"),
        ("S → {" + "a," * 200_001 + "}", "200,000"),
        ("S → " + "aS" * 11_000, "20,000 symbols"),
        ("S → " + "(" * 22_000, "20,000 symbols"),
    ],
    ids=["bars", "set", "letters", "groups"],
)
def test_one_enormous_line(text, limit):
    with pytest.raises(GrammarError, match=limit):
        read(text)


@pytest.mark.parametrize("word", [".5", "$5", "#1", "/"])
def test_a_quoted_number_or_slash_spares_the_rules_a_closer_look(word, monkeypatch):
    monkeypatch.delattr(Survey, "alternatives")
    words = [word, *"abcdefghijklmnopqrs"]
    rules = read("\n".join(f"S -> '{text}' [0.05]" for text in words)).rules
    assert rules == [Rule("S", (Word(text),), 0.05) for text in words]

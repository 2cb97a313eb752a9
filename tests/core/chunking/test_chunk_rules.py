import random

import pytest

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import Dropped, listening
from edgewise.learning.chunking.cascade import apply_rules
from edgewise.learning.chunking.chunks import Sentence, bracketed
from edgewise.learning.chunking.rules import read_rules
from tests.support import data_path


def chunked(rules, tags, loop=1):
    tags = tags.split()
    chunks = apply_rules(read_rules(rules).stages, tags, loop)
    return bracketed(Sentence([""] * len(tags), tags), chunks).replace("/", "").replace(" ]", "]")


def as_nltk_does(parser, tags):
    def spelled(node):
        if isinstance(node, tuple):
            return node[1]
        return f"[{node.label()} {' '.join(map(spelled, node))}]"

    return " ".join(map(spelled, parser.parse([("", tag) for tag in tags.split()])))


@pytest.mark.parametrize(
    ("rules", "tags", "expected"),
    [
        ("NP: {<DT>?<JJ>*<NN.*>}", "DT JJ NNS VB NN", "[NP DT JJ NNS] VB [NP NN]"),
        ("NP:\n {<.*>+}\n }<VB|IN>+{", "DT NN VB IN NN", "[NP DT NN] VB IN [NP NN]"),
        ("NP: {<DT|NN>+}\n <NN>}{<DT>", "DT NN DT NN", "[NP DT NN] [NP DT NN]"),
        ("NP: {<.*>}\n <NN>{}<NN>", "DT NN NN NN", "[NP DT] [NP NN NN NN]"),
        ("NP: <IN>{<VBG>}<NN>", "IN VBG NN VBG NN", "IN [NP VBG] NN VBG NN"),
        ("N: {<NN>{2,3}}", "NN NN NN NN", "[N NN NN NN] NN"),
        ("NP: {<NN>}\nPP: {<IN><NP>}", "IN NN", "[PP IN [NP NN]]"),
        ("X: {<(?!VB).*>+}", "DT NN VBD NN", "[X DT NN] VBD [X NN]"),
        (r"X: {<PRP\$><\.>}  # a comment", "PRP$ .", "[X PRP$ .]"),
        # NLTK refuses or misreads the rest.
        ("# note: a colon\nX:\n {<:|#|[.,]>+}", ": # . , A", "[X : # . ,] A"),
        ("X: <A>{2}{<B>}", "A B A A B", "A B A A [X B]"),
        ("X:\n (?:<A>){<B>}", "B A B", "B A [X B]"),
        ("X: {<B>+}\n }<C>*{\n <A>}{<A>", "A A B B", "A A [X B B]"),
    ],
)
def test_each_kind_of_rule(rules, tags, expected):
    assert chunked(rules, tags) == expected


def test_a_loop_lets_a_stage_see_later_ones():
    rules = "A: {<B><x>}\nB: {<y>}"
    assert chunked(rules, "y x", loop=2) == "[A [B y] x]"
    with pytest.raises(InputError, match="from 1 to 10"):
        chunked(rules, "V", loop=11)


def test_endless_nesting_is_refused():
    with pytest.raises(InputError, match="over 30 chunks around each word"):
        chunked("X: {<.*>}\n" * 4, "A B", loop=10)


def random_pattern(draw, depth=0):
    parts = []
    for _ in range(draw.choice([1, 1, 2, 3])):
        if depth < 2 and draw.random() < 0.25:
            options = "|".join(random_pattern(draw, depth + 1) for _ in range(draw.randint(1, 2)))
            opening = draw.choice(["(", "(", "(", "(", "(?=", "(?!"])
            part = f"{opening}{options})"
            if opening in ("(?=", "(?!"):
                parts.append(part)
                continue
        else:
            part = draw.choice(["<A>", "<B>", "<A.*>", "<.*>", "<B|AB>", "<[AC]B?>", "<X>", "<.>"])
        parts.append(part + draw.choice([*[""] * 6, *"*+?*+?", "*?", "+?", "??", "{2}", "{1,2}"]))
    return draw.choice([*[""] * 30, "^"]) + "".join(parts) + draw.choice([*[""] * 30, "$"])


def random_rules(draw):
    lines = []
    for label in "XY"[: draw.randint(1, 2)]:
        forms = ["{a}", "{a}", "}a{", "a}{b", "a{}b", "a{b}c", "{a}b", "a{b}", "{}a"]
        lines.append(f"{label}: " + draw.choice(["{a}", "{<.*>}", "{<.*>+}", "a{b}c"]))
        lines += draw.choices(forms, k=draw.randint(0, 2))
    return "".join(random_pattern(draw) if c in "abc" else c for c in "\n".join(lines))


def test_random_rules_agree_with_nltk(rounds=300):
    nltk = pytest.importorskip("nltk")
    draw, compared = random.Random(0), 0
    for _ in range(rounds):
        rules = random_rules(draw)
        sentences = [draw.choices(["A", "B", "AB", "C"], k=draw.randint(1, 7)) for _ in range(4)]
        for tags in map(" ".join, sentences):
            found = chunked(rules, tags)
            try:
                expected = as_nltk_does(nltk.RegexpParser(rules), tags)
            except ValueError:  # Such as a split outside a chunk, which here does nothing.
                continue
            assert found == expected, (rules, tags)
            compared += 1
    assert compared > 2 * rounds


@pytest.mark.parametrize("number", range(1, 6))
@pytest.mark.parametrize(
    ("language", "tags"),
    [
        ("spanish", "da0ms0 di0fs0 ncms000 np00000 aq0cs0 vmip3s0 sps00 pp3ms000 Fp rg"),
        ("basque", "IZE_ARR IZE_LIB ADJ DET_DZH ADI_SIN ADL ADT POST LOT ADB PUNT_PUNT"),
    ],
)
def test_the_spanish_and_basque_rules_agree_with_nltk(language, tags, number):
    rules = data_path(f"grammars/small/{language}{number}.regexp").read_text(encoding="utf-8")
    parser = pytest.importorskip("nltk").RegexpParser(rules)
    draw = random.Random(number)
    for _ in range(30):
        sentence = " ".join(draw.choices(tags.split(), k=12))
        assert chunked(rules, sentence) == as_nltk_does(parser, sentence)


@pytest.mark.parametrize(
    "pattern", ["((<A>*)*)*<B>", "(<A>|<A>|<.*>)+<B>", "(<A>?){30}<A>{30}<B>", "<((A*)*)*B>"]
)
def test_patterns_that_make_re_backtrack_for_ever_are_harmless(pattern):
    tags = ["A"] * 120 + ["A" * 100]
    assert apply_rules(read_rules(f"X: {{{pattern}}}").stages, tags) == []


def test_a_long_match_can_be_stopped():
    stages = read_rules("X: {<.*>*<A><.*>{200}<C>}").stages
    calls = iter(range(100))

    def drop_soon(*_):
        if next(calls, None) is None:
            raise Dropped

    with listening(drop_soon), pytest.raises(Dropped):
        apply_rules(stages, random.Random(0).choices("AB", k=1000))


@pytest.mark.parametrize(
    ("rules", "line", "column", "says"),
    [
        ("{<NN>}", 1, 1, "label and a colon"),
        ("NP: {<NN>}\n  {<DT><NN}", 2, 8, "never closed by a >"),
        ("NP: {<NN>", 1, 5, "needs a }"),
        ("NP: <NN>", 1, 5, "no braces"),
        ("NP: {(<NN>}", 1, 6, "( is never closed"),
        ("NP: {<NN>)}", 1, 10, "closes nothing"),
        ("NP: {*<NN>}", 1, 6, "must follow"),
        ("NP: {<*>}", 1, 7, "must follow"),
        ("NP: {<NN>{3,2}}", 1, 10, "smaller count"),
        ("NP: {<[Z-A]>}", 1, 7, "bad character range"),
        (r"NP: {<(A)\1>}", 1, 10, "not supported"),
        ("NP: {<A>} {<B>}", 1, 11, "one pair"),
        ("NP: {(<A>{99}){99}}", 1, 6, "2,000 parts"),
        ("NP: {((){999}){999}}", 1, 6, "2,000 parts"),
        ("NP: {" + "(" * 5000, 1, 18, "nested"),
        ("noun phrase: {<NN>}", 1, 1, "One label"),
    ],
)
def test_mistakes_are_named_and_placed(rules, line, column, says):
    with pytest.raises(InputError) as refusal:
        read_rules(rules)
    (found,) = refusal.value.diagnostics
    assert (found.line, found.column) == (line, column) and says in found.message


def test_any_text_is_read_or_refused():
    draw = random.Random(0)
    for _ in range(2000):
        text = "X:" + "".join(draw.choices([*"{}{}<>()[]|*+?\\^$#:,.1A \n", "<A>"], k=7))
        try:
            assert chunked(text, "A A").count("A") >= 2
        except InputError as error:
            assert all(found.place for found in error.diagnostics)


@pytest.mark.parametrize(
    ("rules", "mended"),
    [
        ("NP: {<PRP$>}", r"NP: {<PRP\$>}"),
        ("NP: {DT<NN>}", "NP: {<DT><NN>}"),
        ('A: {<B>} "', "A: {<B>} "),
    ],
)
def test_patterns_that_can_never_match_get_a_fix(rules, mended):
    (warning,) = read_rules(rules).diagnostics
    ((place, text),) = warning.fixes[0].edits
    assert rules[: place.column - 1] + text + rules[place.end_column - 1 :] == mended


def test_tags_that_the_text_lacks_are_noted():
    (note,) = read_rules("NP: {<Det><NN>}\nPP: {<NP>}").unmatched({"DT", "NN"})
    assert (note.message, note.column) == ("No tag in this text matches <Det>.", 6)

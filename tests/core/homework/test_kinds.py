"""Each kind of question: what it accepts, the credit that it gives, and what it says."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise.base.diagnostics import InputError
from edgewise.homework.formats import Question
from edgewise.homework.marking import judge
from edgewise.homework.posing import KINDS
from tests.core.homework.tasks import BALANCED, SHORT, posed
from tests.core.oracle import problems

ON_A_SENTENCE = [kind for kind, made in KINDS.items() if made.needs_sentence]
STRATEGIES = st.sampled_from(["earley", "top-down", "bottom-up", "left-corner"])


def said(verdict):
    return " ".join(fault.text for fault in verdict.faults)


@pytest.mark.parametrize("kind", [*ON_A_SENTENCE, "cnf"])
@settings(max_examples=25)
@given(problems(weighted=True), STRATEGIES)
def test_the_solution_is_right_and_can_be_drawn(kind, problem, algorithm):
    question = Question(kind=kind, algorithm=algorithm, given=2, wanted=3, length=4)
    try:
        asked = KINDS[kind](question, *problem)
    except InputError:
        return
    answer = asked.solution()
    assert asked.mark(answer)[:2] in ((1, []), (1, ()))
    assert not asked.hints(answer)
    assert not asked.draw(answer).get("problem")


@pytest.mark.parametrize("kind", [*ON_A_SENTENCE, "cnf"])
@settings(max_examples=25)
@given(st.randoms(use_true_random=False))
def test_a_mangled_answer_gets_a_score_and_a_hint(kind, random):
    asked = posed(kind, BALANCED, length=6) if kind == "cnf" else posed(kind, wanted=2)
    pieces = asked.solution().replace("\n", " \n ").split(" ")
    for _ in range(random.randint(1, 4)):
        at = random.randrange(len(pieces))
        pieces[at] = random.choice(["", "(", ")", "9", ".", "NP", "->", "\n", *pieces])
    answer = " ".join(pieces)
    verdict = judge(asked, answer)
    assert 0 <= verdict.score <= 1
    assert verdict.score == 1 or verdict.faults or not answer.strip()
    assert verdict.doubt or verdict.score == 1 or asked.hints(answer)
    asked.draw(answer)


@pytest.mark.parametrize("kind", [*ON_A_SENTENCE, "cnf"])
def test_no_answer_earns_nothing_but_has_hints(kind):
    asked = posed(kind, BALANCED, length=6) if kind == "cnf" else posed(kind)
    assert judge(asked, " \n").score == 0
    assert asked.hints("")


CKY = "0-1: NP\n1-2: V\n2-3: NP\n1-3: VP\n0-3: S"


@pytest.mark.parametrize(
    ("answer", "score", "reason"),
    [
        ("[0,1] np\n(1,2) = {V}\n2 3 NP\n0-2: ∅\n1–3: VP\ncell 0-3: S", 1, ""),
        (CKY.replace("0-3: S", "0-3: S1, S₂"), 1, ""),
        (CKY.replace("1-3: VP", "1-3: VP → V NP"), 1, ""),
        (CKY.replace("0-3: S", ""), 4 / 5, "Cell 0–3 lacks S, which S → NP VP builds from NP 0–1"),
        (CKY + "\n0-2: S", 5 / 6, "S → NP VP would need VP in 1–2"),
        (CKY.replace("0-3: S", "0-3: VP"), 4 / 5, "Cell 0–3: VP → V NP would need V"),
        (CKY + "\n3-9: S", 5 / 6, "Line 6 names no cell"),
    ],
)
def test_a_cky_table(answer, score, reason):
    verdict = posed("cky", sentence=SHORT).mark(answer)
    assert verdict.score == pytest.approx(score)
    assert reason in said(verdict)


def test_filling_every_cell_with_everything_does_not_pay():
    cells = [f"{i}-{j}: S NP VP PP V P" for j in range(6) for i in range(j)]
    assert posed("cky").mark("\n".join(cells)).score < 0.15


def test_only_the_first_of_a_chain_of_omissions_is_a_slip():
    faults = posed("cky", sentence=SHORT).mark("0-1: NP\n1-2: V\n2-3: NP").faults
    assert [fault.slip for fault in faults] == ["Misses VP → V NP", ""]


def test_a_right_category_with_a_wrong_probability_earns_half():
    answer = "0-1: NP → owls .3\n1-2: V 1/2\n2-3: NP 30 %\n1-3: VP .6 x .5 x .3 = 0.09\n0-3: S 0.5"
    verdict = posed("viterbi", sentence=SHORT).mark(answer)
    assert verdict.score == pytest.approx(4.5 / 5)
    assert said(verdict) == "Cell 0–3: S belongs here, but that probability is too high."


def test_cky_shows_the_rules_that_it_works_with():
    asked = posed("cky", BALANCED, sentence="a a b b")
    assert all(len(rule.rhs) <= 2 for rule in asked.shown.rules)
    assert "Chomsky normal form" in asked.prompt


@pytest.mark.parametrize(
    "answer",
    [
        "S -> . A B [0,0]\nA -> a. [0,1]\nS -> A.B [0,1]\nB -> b . 1 2\nS -> A B. (0–2)",
        "Chart[0]\nS0 γ → • S [0,0] Dummy start state\nS1 S → • A B [0,0] Predictor\nChart[1]\n"
        "S2 A → a • [0,1] Scanner\nS3 S → A • B [0,1]\nS4 B → b • [1,2]\nS5 S → A B • [0,2]",
        "S(0):\n(S' → •S, 0)\n(S → •A B, 0)\n(A → •a, 0)\nS(1):\n(A → a•, 0)\n(S → A•B, 0)\n"
        "(B → •b, 1)\nS(2):\n(B → b•, 1)\n(S → A B•, 0)\n(S' → S•, 0)",
        "[0:1] 'a'\n[0:0] S -> * A B\n[0:1] A -> 'a' *\n[0:1] S -> A * B\n[1:2] B -> 'b' *\n"
        "[0:2] S -> A B *",
        "[S → •AB, 0, 0]\n[A → a•, 0, 1]\n[S → A•B, 0, 1]\n[B → b•, 1, 2]\n[S → AB•, 0, 2]",
        "1. <0,0, S → . A B>\n2. <0,1, A → a .>\n3. <0,1, S → A . B>\n4. <1,2, B → b .>\n"
        "5. <0,2, S → A B .>",
    ],
)
def test_a_chart_as_courses_write_it(answer):
    verdict = posed("chart", "S -> A B\nA -> 'a'\nB -> 'b'", sentence="a b").mark(answer)
    assert (said(verdict), verdict.score) == ("", 1)


def test_a_wrong_edge_is_named_by_its_line_and_still_drawn():
    asked = posed("chart", sentence=SHORT)
    answer = "S -> . NP VP [0,0]\n\nS -> NP VP . [0,2]"
    wrong = [fault for fault in asked.mark(answer).faults if not fault.missing]
    assert [(fault.at, fault.text[:30]) for fault in wrong] == [
        ("3", "Line 3: The dot has passed VP,")
    ]
    assert asked.draw(answer)["lines"] == [0, 1, 3]


def test_the_next_edges_must_come_in_an_order_that_works():
    asked = posed("edges", sentence=SHORT, given=1, wanted=2)
    scanned, completed = "NP -> owls. [0,1]", "S -> NP . VP [0,1]"
    assert asked.mark(f"{scanned}\n{completed}").score == 1
    backwards = asked.mark(f"{completed}\n{scanned}")
    assert backwards.score == 0.5
    assert "Line 1: The dot has passed NP, but the chart has none over 0–1." in said(backwards)


def test_predicting_a_word_is_a_next_edge_where_it_is_wanted():
    asked = posed("edges", sentence=SHORT, given=1, wanted=2)
    assert asked.mark("NP -> . owls (0)\nNP -> . mice [0,0]").score == 1
    assert asked.mark("NP -> . owls (0)\nV -> . hunt [1,1]").score == 0.5


MOVES = "shift\nreduce NP -> owls\ns\nr V\nshift mice\nNP → 'mice'\n7. Reduce by VP -> V NP"


@pytest.mark.parametrize(
    ("answer", "score", "reason"),
    [
        (MOVES + "\nS -> NP VP\naccept", 1, ""),
        ("$  owls hunt mice$  shift\n$owls  hunt mice$  reduce by NP → owls", 2 / 8, "stop before"),
        ("shift, reduce NP; shift, reduce V -> hunt", 4 / 8, "stop before"),
        (MOVES, 7 / 8, "stop before the parse is finished"),
        ("shift\nshift\nreduce V -> hunt", 1 / 8, "Line 2: after this move, no parse"),
        ("shift\nreduce VP -> V NP\nshift", 1 / 8, "Line 2: VP → V NP needs V NP on top"),
        ("jump", 0, "Line 1: Write shift, or reduce and a rule"),
    ],
)
def test_a_drive(answer, score, reason):
    verdict = posed("shift-reduce", sentence=SHORT).mark(answer)
    assert verdict.score == pytest.approx(score)
    assert reason in said(verdict)


HIGH = "(S (NP owls) (VP (VP (V hunt) (NP mice)) (PP (P in) (NP barns))))"
LOW = "[S [NP owls] [VP [V hunt] [NP [NP mice] [PP [P in] [NP barns]]]]]"


@pytest.mark.parametrize(
    ("answer", "score", "reason"),
    [
        (f"(ROOT {HIGH})\n{LOW}", 1, ""),
        (f"Tree 1 (VP attachment):\n{HIGH.replace('owls', 'Owls')}\n{LOW}", 1, ""),
        (HIGH, 0.5, "A tree is missing"),
        (f"{HIGH}\n{HIGH}", 0.5, "Tree 2: It is the same as an earlier one."),
        (f"{LOW}\n{HIGH[:-1]}", 0.5, "Line 2: This tree lacks 1 closing"),
        (HIGH.replace("(P in)", "in"), 7 / 9 / 4, "PP → 'in' NP, over 3–5, is not a rule"),
        (HIGH.replace("barns", "mice"), 0, "which is not the sentence"),
        ("(? (NP owls) hunt mice in barns)", 1 / 9 / 4, "its top must be S"),
    ],
)
def test_trees(answer, score, reason):
    verdict = posed("trees").mark(answer)
    assert verdict.score == pytest.approx(score)
    assert reason in said(verdict)


@pytest.mark.parametrize(
    "answer", ["(S '(' (S ε) ')')", '(S "(" (S) ")")', "[S ( [S λ] )]", "(S -LRB- (S e) -RRB-)"]
)
def test_a_tree_with_brackets_for_words_and_an_empty_node(answer):
    assert posed("trees", "S -> '(' S ')' |", sentence="( )").mark(answer).score == 1


@pytest.mark.parametrize(
    ("kind", "answer"),
    [("cky", "0-1: Noun"), ("count", "a few"), ("best", "small"), ("trees", HIGH[:-1])],
)
def test_what_cannot_be_read_is_said_without_a_check(kind, answer):
    assert posed(kind).draw(answer)["problem"]


def test_the_prompt_for_every_tree_does_not_say_how_many():
    assert posed("trees").prompt == "Build every tree of the sentence."


@pytest.mark.parametrize(
    ("kind", "answer", "score"),
    [
        *(("count", text, 1) for text in ("2", " two ", "There are 2 parses.", "1 + 1 = 2")),
        *(("count", text, 0) for text in ("3", "2.5", "2 or 3", "infinite", "a few")),
        *(("best", text, 1) for text in ("0.001512", "0,00151", "1.5 x 10^-3", "P(t) = 1.512e-3")),
        ("best", "0.3 * 0.4 * 0.6 * 0.5 * 0.3 * 0.7 * 0.2", 1),
        ("best", "0.002268", 0.5),
        ("probability", "0.001512 + 0.000756", 1),
        ("probability", "0.001512", 0.5),
        *(("probability", text, 0) for text in ("0.1", "1/0", "small")),
    ],
)
def test_numbers(kind, answer, score):
    assert posed(kind).mark(answer).score == score


@pytest.mark.parametrize("answer", ["4862", "4,862", "4.862", "4 862"])
def test_thousands_in_a_count(answer):
    assert posed("count", "S -> S S | 'a'", sentence="a " * 10).mark(answer).score == 1


NORMAL = "S -> A T | A B\nT -> S B\nA -> a\nB -> b"


@pytest.mark.parametrize(
    ("answer", "scores", "reason"),
    [
        (NORMAL, (1, 1), ""),
        (BALANCED, (0, 0), "S → 'a' S 'b' is not in normal form. Give the word a category"),
        ("S -> A S B | A B\nA -> a\nB -> b", (0.5, 0.5), "Give two of its symbols a new category"),
        ("S -> A B\nA -> a\nB -> b", (0.1, 0.2), "difference is “a a b b”: the grammar should"),
        (NORMAL + "\nS -> S S", (0.05, 0.4), "difference is “a b a b”: the grammar has it"),
    ],
)
def test_normal_form(answer, scores, reason):
    verdict = posed("cnf", BALANCED, length=8).mark(answer)
    assert scores[0] <= verdict.score <= scores[1]
    assert reason in said(verdict)


def test_a_grammar_that_only_lists_the_tests_fails_the_comparison():
    asked = posed("grammar", tests="a b\n* a", hidden="1 : a a b b", model=BALANCED, length=8)
    assert asked.mark("S → aSb | ab").score == 1
    verdict = asked.mark("S -> a b | a a b b")
    assert verdict.score == 0.75
    assert "“a a a b b b”: the grammar should have it" in said(verdict)
    assert asked.mark("S -> ab | aabb").score == 0.75
    assert asked.mark("S -> a b").score == pytest.approx(0.5)


def test_a_start_symbol_that_is_not_first_is_pointed_out():
    verdict = posed("grammar", tests="owls hoot").mark("NP -> owls\nS -> NP VP\nVP -> hoot")
    assert "Is S meant?" in verdict.faults[0].text


@pytest.mark.parametrize(
    ("kind", "keys", "reason"),
    [
        ("trees", {"sentence": "owls mice"}, "no parse"),
        ("trees", {"grammar": "S -> S S | 'a'", "sentence": "a " * 6}, "has 42 trees"),
        ("cky", {"sentence": "owls hoot"}, "no word “hoot”"),
        ("viterbi", {"grammar": BALANCED, "sentence": "a b"}, "needs weights"),
        ("chart", {"algorithm": "cky"}, "must be one of earley"),
        ("cnf", {"length": 5}, "already"),
        ("cnf", {"grammar": "S -> S 'a' | S 'b' | 'b' 'a'", "length": 30}, "Compare up to 14"),
        ("grammar", {"tests": "a a", "model": BALANCED}, "model grammar fails a test"),
        ("count", {"grammar": ":- S, NP\nowls => NP"}, "CCG lexicon"),
    ],
)
def test_a_question_that_cannot_be_set(kind, keys, reason):
    with pytest.raises(InputError, match=reason):
        posed(kind, **keys)

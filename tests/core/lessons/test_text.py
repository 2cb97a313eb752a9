"""The lessons' form, their figures, and the order in which they bring in notions."""

import re
from math import isclose

import pytest

from tools.lessons import lessons, read

LESSONS = lessons()
each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson["id"])

SECTIONS = "The problem|A worked example|The algorithm|What it costs|The usual mistake|Questions"
RELEASED = """ambiguity backtracking dynamic-programming cky charts earley packing viterbi
    best-first learning chunking heads ccg"""
# A lesson must introduce each of these, and each abbreviation, if any lesson uses it.
JARGON = """admissible, agenda, ambiguous, argument, back-pointer, backtracking, beam, bottom-up,
    category, cell, chart, chunk, complete, constituent, context-free, cubic, derivation, edge,
    exponential, feature, forest, gold, grammar, head, lexicon, logarithm, lookahead, node,
    nonterminal, packing, parse, parser, posterior, precision, predict, probability, prune, recall,
    recursive, root, rule, smoothing, span, split, stack, start symbol, state, tag, terminal,
    top-down, tree, treebank, weight"""
NUMBER = r"(?<![\w.,])\d+(?:[.,]\d+)*"
SUM = re.compile(rf"({NUMBER}(?: [-−+×÷] {NUMBER})+) = ({NUMBER})")


def prose(text):
    """Markdown without its links' addresses and its escapes."""
    return re.sub(r"\]\(#[^)]*\)|\\(?=\*)", "", text).replace("[", "")


def whole(passage):
    """All that the reader may see of a passage."""
    question = passage["question"] or {"answers": [], "otherwise": ""}
    answers = [f"{answer['text']} {answer['reason']}" for answer in question["answers"]]
    return prose(" ".join([passage["text"], *answers, question["otherwise"] or ""]))


def stems(text):
    """Its words, with little difference left between “parse”, “Parses” and “parsing”."""
    return [
        word if word.isupper() else re.sub(r"(?<=\w{3})(ies|y|ing|ed|es|s|e)$", "", word.lower())
        for word in re.findall(r"[\w-]+\*?", re.sub(r"(?<=[A-Z]{2})s\b", "", text))
    ]


def used_too_soon(text):
    """The notions that `text` uses before it has them in bold, or never has in bold."""
    introduced = {}
    for bold in re.finditer(r"\*\*(.+?\*?)\*\*", text):
        introduced.setdefault(" ".join(stems(bold[1])), bold.start())
    needed = [*JARGON.split(","), *re.findall(r"\b([A-Z]{2,})s?\b", text)]
    places = {" ".join(stems(notion)): len(text) for notion in needed} | introduced
    words = " ".join(stems(text.replace("**", " ")))

    def is_used_before(notion, place):
        earlier = len(" ".join(stems(text[:place].replace("**", " "))))
        return f" {notion} " in f" {words[:earlier]} "

    return sorted(notion for notion, place in places.items() if is_used_before(notion, place))


def value(arithmetic):
    return eval(arithmetic.translate(str.maketrans("×÷−", "*/-", ",")), {})


def test_no_notion_is_used_before_it_is_introduced():
    course = "\n".join(whole(passage) for lesson in LESSONS for passage in lesson["passages"])
    assert used_too_soon(course) == []


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("An **edge** is an arc. Edges wait.", []),
        ("Edges wait. An **edge** is an arc.", ["edg"]),
        ("It is a left corner. The **left corners** are these.", ["left corner"]),
        ("The agenda holds two NPs.", ["NP", "agenda"]),
    ],
)
def test_a_notion_that_comes_too_soon_is_noticed(text, found):
    assert used_too_soon(text) == found


@each_lesson
def test_a_lesson_has_every_section(lesson):
    headings = [passage["heading"] for passage in lesson["passages"] if passage["heading"]]
    assert headings == SECTIONS.split("|")


@each_lesson
def test_a_lesson_shows_its_algorithm_in_the_code_view_or_in_its_text(lesson):
    headings = [passage["heading"] for passage in lesson["passages"]]
    first = lesson["passages"][headings.index("The algorithm")]
    assert first["state"].get("code") == "1" or "```" in first["text"]


@each_lesson
def test_a_lesson_has_two_or_three_questions_each_with_one_right_answer(lesson):
    questions = [passage["question"] for passage in lesson["passages"] if passage["question"]]
    assert len(questions) in (2, 3)
    for question in questions:
        assert sorted(answer["right"] for answer in question["answers"])[-2:] == [False, True]


@each_lesson
def test_the_arithmetic_in_a_lesson_is_right(lesson):
    text = " ".join(map(whole, lesson["passages"]))
    wrong = [it for it in SUM.findall(text) if not isclose(*map(value, it), rel_tol=0.005)]
    assert wrong == []


@each_lesson
def test_every_figure_in_a_lesson_is_on_the_page_or_is_worked_out(lesson):
    """The browser tests look for what the links say is shown. Questions have their own tests."""
    known, unchecked = {"0", "1"}, []
    for passage in lesson["passages"]:
        text = prose(re.sub(r"```.*", "", passage["text"], flags=re.DOTALL))
        sums = [" ".join(found) for found in SUM.findall(text)]
        sources = [*passage["shows"], passage["state"].get("grammar", ""), *sums]
        known.update(re.findall(NUMBER, " ".join(sources)))
        if not passage["question"]:
            unchecked += [(it, text[:40]) for it in re.findall(NUMBER, text) if it not in known]
    assert unchecked == []


def test_released_links_still_find_their_lessons():
    assert set(RELEASED.split()) <= {lesson["id"] for lesson in LESSONS}


def test_a_link_without_an_example_changes_the_figure_before_it():
    text = '# T\n\n[a](owls?step=1&view=x "A")\n\nb\n\n[c](?step=2&view= "B;C")'
    passages = read("t", text, {"owls": {"sentence": "owls"}})["passages"]
    first = {"sentence": "owls", "lesson": "t", "step": "1", "view": "x"}
    last = {"sentence": "owls", "lesson": "t", "step": "2"}
    found = [(passage["state"], passage["shows"]) for passage in passages]
    assert found == [(first, ["A"]), (first, []), (last, ["B", "C"])]


@pytest.mark.parametrize("text", ["no link", "[a](owls)", '[a](owls "A") [b](owls "B")'])
def test_a_passage_whose_figure_is_unclear_fails_the_build(text):
    with pytest.raises(ValueError, match="Lesson t: a passage may have one link"):
        read("t", f"# T\n\n{text}", {"owls": {}})

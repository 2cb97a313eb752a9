"""Homework, from the teacher's form to the student's sheet to the grade book."""

import csv
import io
import json

import pytest
from playwright.sync_api import expect

from edgewise.cli import main
from edgewise.homework.formats import read_task
from edgewise.homework.posing import pose
from tests.browser import fit
from tests.core.exercises.solutions import RIGHT
from tests.core.homework.tasks import AMBIGUOUS, BALANCED, GRAMMAR, SHORT, hand_in_text, task_text
from tests.support import ROOT

MARKUP = '<img/src=x/onerror="hit()">'
ALLOWED = {"checks": True, "hints": True, "show": True}


def box(app, name):
    return app.page.get_by_role("textbox", name=name)


def feedback(app):
    return app.region("Feedback")


def open_task(app, *questions, mode="solve", **keys):
    task = task_text(*questions, **keys)
    return app.open({"workspace": "homework", "homework.task": task, "homework.mode": mode})


def link_from(app, button):
    app.press(button)
    link = box(app, "Link").input_value()
    app.press("Close")
    return link


def follow(app, link):
    app.page.goto(link)
    return app.settle()


def marks(app):
    """The grade book's rows, by name."""
    expect(app.button("Save the CSV")).to_be_enabled()
    rows = csv.DictReader(io.StringIO(app.download("Save the CSV").decode("utf-8-sig")))
    return {row["name"]: row for row in rows}


def drop(app, files):
    app.drop([(name, text.encode()) for name, text in files.items()], app.page.locator("main > *"))
    expect(app.region("Marks")).to_be_visible()
    return app.settle()


def fill_cells(*cells):
    def answer(app):
        for cell in cells:
            box(app, "Cell").fill(cell)
            app.page.keyboard.press("Enter")

    return answer


def press(*buttons):
    return lambda app: [app.button(name).click() for name in buttons]


def typed(label, text):
    return lambda app: app.type_grammar(text, label)


def point_out_a_tree(app):
    joins = {"NP": ["owls, 0"], "V": ["hunt, 1"], "NP ": ["mice, 2"], "VP": ["V, 1", "NP, 2"]}
    for label, parts in (joins | {"S": ["NP, 0", "VP, 1"]}).items():
        for part in parts:
            app.page.get_by_role("button", name=part).click()
        app.press(label.strip())


MOVES = "Shift", "NP → 'owls'", "Shift", "V → 'hunt'", "Shift", "NP → 'mice'", "VP → V NP"
EDGES = "S → • NP VP, [0,0]\nNP -> .NP PP [0,0]\nNP -> owls. [0,1]"
NEXT = "S -> NP.VP [0,1]\nNP -> NP . PP [0,1]\nVP -> .V NP [1,1]\nVP -> . VP PP [1,1]"
# For each kind: the teacher's further texts, what the student does, and the mark out of 1.
KINDS = {
    "cky": ({}, fill_cells("NP", "V", "np", "", "VP", "S"), "1"),
    "viterbi": ({}, fill_cells("NP .3", "V 0.5", "NP .3", "", "VP .6*.5*.3", "S 0.9"), "0.9"),
    "edges": ({}, typed("Your edges", NEXT), "0.8"),
    "chart": ({}, typed("Your edges", EDGES), "0.18"),
    "shift-reduce": ({}, press(*MOVES, "S → NP VP"), "1"),
    "trees": ({}, point_out_a_tree, "1"),
    "count": ({}, typed("Number of parses", "one"), "1"),
    "probability": ({}, typed("Probability", "2.7e-2"), "1"),
    "best": ({}, typed("Probability", "0.3"), "0"),
    "cnf": (
        {"Grammar": BALANCED},
        typed("Your grammar", "S -> A S B | A B\nA -> a\nB -> b"),
        "0.5",
    ),
    "grammar": (
        {"Tests": "a b\n* a", "Hidden tests": "a a b b\n* b a"},
        typed("Your grammar", "S -> a b"),
        "0.75",
    ),
    "parser": ({}, typed("Your code", RIGHT["cky"]), "1"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_from_teacher_to_student_to_marking(app, kind):
    texts, answer, score = KINDS[kind]
    app.open(grammar=GRAMMAR, sentence=SHORT, algorithm="cky").press("Share")
    app.press("Make a task of this")
    app.page.get_by_label("Kind").select_option(kind)
    for label, text in (texts | {"Title": "Week 2"}).items():
        app.type_grammar(text, label)
    for_students = link_from(app, "Give to students")

    follow(app, for_students)
    box(app, "Your name").fill("Student 1")
    answer(app)
    hand_in = link_from(app, "Hand in")

    app.my_work("Week 2").last.get_by_role("button").first.click()
    app.tab("Mark").press("Paste links")
    box(app, "Links").fill(f"Here is mine: {hand_in}.")
    app.press("Mark them")
    if kind == "parser":
        app.press("Run the class’s code")
        expect(app.region("Marks")).not_to_contain_text("has not been run")
    assert marks(app)["Student 1"]["score"] == score


def test_a_task_shows_nothing_that_gives_its_answer_away(app):
    open_task(app, {"kind": "count"})
    expect(app.region("The question")).to_contain_text("How many parses")
    for hidden in "Check", "Hint", "Show", "Another one", "Parse":
        expect(app.button(hidden)).to_have_count(0)
    expect(app.count.or_(app.page.get_by_role("tab"))).to_have_count(0)


def test_the_students_file_has_no_hidden_tests_nor_an_answer_that_it_can_spare(app):
    question = {"kind": "grammar", "tests": "a b", "hidden": "* a", "model": BALANCED, "length": 4}
    open_task(app, question, mode="edit").press("Share")
    saved = json.loads(app.download("Save the students’ file"))
    assert saved["questions"] == [{"kind": "grammar", "id": "1", "length": 4, "tests": "a b"}]
    assert "grammar" not in saved


def test_a_task_that_cannot_be_set_is_not_given_out(app):
    open_task(app, {"kind": "trees"}, sentence="owls mice", mode="edit").press("Share")
    expect(app.page.get_by_role("dialog")).to_contain_text("Question 1: The grammar gives")
    expect(box(app, "Link")).to_have_count(0)


def test_checks_hints_and_show_are_in_the_hand_in(app, tmp_path, capsys):
    open_task(app, {"kind": "cky"}, sentence=SHORT, **ALLOWED)
    box(app, "Your name").fill("Student 1")
    fill_cells("NP", "P")(app)
    app.press("Check").press("Hint").press("Hint")
    expect(feedback(app)).to_contain_text("Cell 1–2: There is no rule P → 'hunt'.")
    expect(feedback(app)).not_to_contain_text("lacks")
    expect(app.page.locator('[data-entry="P 1-2"]')).to_have_attribute("data-fault", "wrong")
    app.press("Show").press("Show the answer")
    expect(app.page.locator('[data-entry="S 0-3"]')).to_be_visible()
    app.choose("Yours")
    expect(box(app, "Cell")).not_to_be_editable()

    app.press("Hand in")
    (tmp_path / "hand-in").write_bytes(app.download("Save as a file"))
    (tmp_path / "task").write_text(task_text({"kind": "cky"}, sentence=SHORT), "utf-8")
    main(["mark", str(tmp_path / "task"), str(tmp_path), "--json"])
    row = json.loads(capsys.readouterr().out)
    assert [row[key] for key in ("score", "tries", "hints", "shown", "note")] == [0.2, 1, 2, 1, ""]


def test_a_name_chooses_the_sentence_and_practice_leaves_the_answer_alone(app):
    keys = {"variants": True, "checks": True}
    task = read_task(task_text({"kind": "count"}, **keys))
    own = " ".join(pose(task, task.questions[0], "student 1").tokens)
    sentence = open_task(app, {"kind": "count"}, **keys).page.get_by_test_id("task-sentence")
    box(app, "Your name").fill("Student 1")
    app.press("Start").type_grammar("2", "Number of parses")
    expect(sentence).to_have_text(own)
    assert own != AMBIGUOUS
    app.press("Another one").type_grammar("7", "Number of parses")
    expect(sentence).not_to_have_text(own)
    app.press("Back to your own question").page.reload()
    expect(box(app.settle(), "Number of parses")).to_have_value("2")


def test_code_is_run_only_at_a_press_and_can_be_taken_to_your_own(app):
    open_task(app, {"kind": "parser", "algorithm": "cky", "starter": RIGHT["cky"]}, checks=True)
    expect(app.button("Run and check")).to_be_enabled()
    expect(app.page.locator("iframe")).to_have_count(0)
    expect(box(app.press("Step through a copy"), "Python")).to_contain_text("def cky")


def test_an_embedded_task_can_be_handed_in(app):
    task = task_text({"kind": "count"})
    app.open({"workspace": "homework", "homework.task": task, "embed": "1"})
    app.type_grammar("Student 1", "Your name").press("Finish")
    expect(box(app, "Link")).to_be_visible()


def test_practice_has_another_one(app):
    app.open(grammar=GRAMMAR, sentence=AMBIGUOUS, algorithm="cky", view="practice")
    app.press("Another one")
    expect(app.sentence).not_to_have_value(AMBIGUOUS)
    expect(app.count).to_have_text("2 parses")


def test_a_class_dropped_with_its_task(app):
    task = task_text({"kind": "cky", "points": 5}, sentence=SHORT, title=MARKUP)
    files = {f"{n}.json": hand_in_text(f"Student {n}", "0-1: NP\n1-2: P") for n in range(30)}
    files |= {"x.json": hand_in_text(f"={MARKUP}", "0-1: NP"), "cut.json": files["0.json"][:-5]}
    rows = marks(drop(app.open(), files | {"task.json": task}))
    assert (len(rows), rows[f"'={MARKUP}"]["score"]) == (32, "1")
    assert "JSON is broken" in rows["cut"]["note"]
    expect(app.region("Commonest mistakes")).to_contain_text("30Q1: Puts P where no rule builds it")
    expect(app.page.locator("main img")).to_have_count(0)
    assert app.violations() == []

    app.press("Student 7")
    expect(feedback(app)).to_contain_text("Cell 1–2 lacks V")
    app.page.go_back()
    expect(app.region("Marks")).to_be_visible()
    expect(app.press("Student 8").press("The class").region("Marks")).to_be_visible()


def test_the_students_copy_sent_back_does_not_replace_the_task(app):
    open_task(app, {"kind": "grammar", "tests": "a b", "hidden": "a a b b"}, mode="mark")
    copy = task_text({"kind": "grammar", "tests": "a b"}, for_students=True)
    rows = marks(drop(app, {"back.json": copy, "one.txt": "S -> a b", "Thumbs.db": ""}))
    assert {name: row["score"] for name, row in rows.items()} == {"back": "0", "one": "0.5"}


def test_grammar_files_against_a_list_of_tests(app):
    app.open().press("Share").press("Mark hand-ins")
    app.open_file("Open a task or a list of tests", "tests.txt", b"a b\r\na a b b\r\n* a\r\n")
    expect(app.button("Add hand-ins")).to_be_visible()
    rows = marks(drop(app, {"one.cfg": BALANCED, "two.cfg": "S -> a b", "none.cfg": "Sorry."}))
    assert [rows[name]["score"] for name in ("one", "two", "none")] == ["3", "2", "0"]


def test_a_runaway_hand_in_spoils_no_other(visitor):
    app = open_task(visitor(), {"kind": "grammar", "tests": "a" * 60 + "!"}, mode="mark")
    app.page.clock.install()
    files = {"a.lark": "start: W\nW: /(a+)+b/\n", "b.txt": f"S -> '{'a' * 60}!'"}
    app.drop([(name, text.encode()) for name, text in files.items()], app.page.locator("main > *"))
    expect(app.page.get_by_role("progressbar", name="Marking").first).to_be_visible()
    app.page.clock.fast_forward(12_500)
    rows = marks(app)
    assert (rows["a"]["note"], rows["b"]["score"]) == ("Marking it ran away, and was stopped.", "1")


def test_a_hand_in_of_format_version_1_opens(app):
    saved = (ROOT / "tests/core/homework/v1/hand-in.json").read_bytes()
    app.open().drop([("hand-in.json", saved)], app.page.locator("header").first)
    app.press("Check")
    expect(feedback(app).locator(".good")).to_contain_text("Right entries")


def test_a_task_of_a_newer_version_says_so(app):
    open_task(app, {"kind": "count"}, version=2)
    expect(app.page.get_by_role("alert")).to_contain_text("format version 2")


@pytest.mark.parametrize("kind", ["viterbi", "chart", "shift-reduce", "trees"])
def test_a_sentence_of_15_words_fits(app, kind):
    sentence = fit.SENTENCES[15]
    open_task(app, {"kind": kind, "wanted": 1}, grammar=fit.GRAMMAR, sentence=sentence, **ALLOWED)
    app.press("Show").press("Show the answer")
    for window, words in (fit.LAPTOP, sentence), (fit.PHONE, ""):
        app.page.set_viewport_size(window)
        assert fit.faults(app.settle().page, words) == []


@pytest.mark.parametrize("mode", ["edit", "mark"])
def test_the_teachers_views_are_accessible_and_fit_a_phone(app, mode):
    open_task(app, {"kind": "grammar", "tests": "a"}, {"kind": "edges"}, mode=mode)
    assert app.violations() == []
    app.page.set_viewport_size(fit.PHONE)
    assert fit.faults(app.settle().page) == []

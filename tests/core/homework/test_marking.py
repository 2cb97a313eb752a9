"""Tasks and hand-ins as files and links, and `edgewise mark`."""

import csv
import io
import json
import quopri
import random
import signal
import textwrap
import zipfile

import pytest

from edgewise.base.diagnostics import InputError
from edgewise.base.links import link_to
from edgewise.bridge.homework.teacher import check
from edgewise.cli import main
from edgewise.homework import marking
from edgewise.homework.formats import read_task
from edgewise.homework.gathering import HAND_IN_BYTES, gather
from edgewise.homework.posing import pose
from tests.core.homework.tasks import BALANCED, SHORT, hand_in_text, task_text
from tests.support import ROOT

COUNT, TABLE = {"kind": "count"}, {"kind": "cky", "sentence": SHORT, "points": 5}
TASK = task_text(COUNT, TABLE)
WORDS = "0-1: NP\n1-2: V\n2-3: NP"
TESTS = "a b\na a b b\n* a\n* b a"


@pytest.fixture
def run(tmp_path, capsys):
    def run(task, files, *flags):
        (tmp_path / "class").mkdir()
        (tmp_path / "class/task.txt").write_text(task, "utf-8")
        for name, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            (tmp_path / "class" / name).write_bytes(data)
        paths = str(tmp_path / "class/task.txt"), str(tmp_path / "class")
        assert main(["mark", *paths, *(flags or ["--json"])]) == 0
        out = capsys.readouterr().out
        return out if flags else [json.loads(line) for line in out.splitlines()]

    return run


def link(name, *answers):
    return link_to({"homework.task": TASK, "homework.answers": hand_in_text(name, *answers)})


def test_marks_come_from_the_answers_and_not_from_the_hand_in(run):
    forged = json.loads(hand_in_text("A", {"text": "7", "score": 1, "tries": 3, "hints": 2}, WORDS))
    forged |= {"score": 6, "task": json.loads(task_text({"kind": "count", "points": 99}))}
    [row] = run(TASK, {"a.json": json.dumps(forged)})
    assert (row["score"], row["out_of"], row["scores"]) == (3, 6, [0, 3])
    assert (row["name"], row["tries"], row["hints"]) == ("A", 3, 2)


def test_answers_to_a_changed_task_are_marked_with_a_note(run):
    saved = json.loads(hand_in_text("A", "2"))
    same, changed = (json.loads(task_text(COUNT, TABLE, title=title)) for title in ("", "Old"))
    rows = run(
        TASK, {"a": json.dumps(saved | {"task": same}), "b": json.dumps(saved | {"task": changed})}
    )
    assert [(row["score"], "another version" in row["note"]) for row in rows] == [
        (1, False),
        (1, True),
    ]


def test_a_test_list_gives_a_point_a_test(run):
    rows = run(TESTS, {"a.txt": BALANCED, "b.txt": "S -> a b | a", "c.txt": "I could not do it."})
    assert [(row["score"], row["out_of"]) for row in rows] == [(4, 4), (2, 4), (0, 4)]
    assert "cannot be read: line" in rows[2]["note"]
    assert rows[0]["file"].endswith("a.txt")


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (hand_in_text("A", "2")[:-9], "JSON is broken"),
        (hand_in_text("A", "2").replace('"version": 1', '"version": 2'), "format version 2"),
        (hand_in_text("A", {"text": 2}), "needs a text for “text”"),
        (hand_in_text("A", {"tries": -1}), "whole number"),
        (hand_in_text("A", "2", task="other"), "another task"),
        ('{"format": "edgewise-hand-in", "name": ' + "[" * 5000, "nest too deeply"),
        (b"x" * (HAND_IN_BYTES + 1), "over the limit"),
        (b"%PDF-1.7\n\x00\x01\x02\x03", "plain text file"),
        (TASK, "This is a task"),
        (" \r\n", "is empty"),
        ("2", "plain file"),
        (link("A", "2", WORDS)[:-8], "cut short"),
        (link_to({"homework.task": TASK}), "holds no answers"),
        (link_to({"grammar": "x" * 7_000_000}), "unpacks to more than"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_a_broken_hand_in_is_reported_and_spoils_no_other(run, content, reason):
    broken, sound = run(TASK, {"a.json": content, "b.json": hand_in_text("B", "2")})
    assert (broken["score"], sound["score"], sound["note"]) == (0, 1, "")
    assert reason in broken["note"]


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="It takes a signal to stop a regex.")
def test_a_runaway_pattern_is_stopped(run, monkeypatch):
    monkeypatch.setattr(marking, "SECONDS_AN_ANSWER", 0.5)
    rows = run(
        "a" * 60 + "!", {"a.lark": "start: W\nW: /(a+)+b/\n", "b.txt": f"S -> '{'a' * 60}!'"}
    )
    assert "was stopped" in rows[0]["note"]
    assert [row["score"] for row in rows] == [0, 1]


def test_long_work_is_stopped_at_a_checkpoint(run, monkeypatch):
    monkeypatch.setattr(marking, "SECONDS_AN_ANSWER", -1)
    assert "was stopped" in run(TESTS, {"a.txt": BALANCED})[0]["note"]


def test_code_is_never_run(run, tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w')"
    [row] = run(task_text({"kind": "parser", "algorithm": "cky"}), {"a.py": code})
    assert (row["score"], row["note"]) == (0, "Its code has not been run, and counts 0.")
    assert not (tmp_path / "ran").exists()


def test_a_hand_in_is_found_in_a_message():
    [found] = gather("mail.txt", f"Mine:\n```json\n{hand_in_text('A', '2')}\n```\nThanks".encode())
    assert (found["name"], found["problem"]) == ("A", "")


def test_links_are_found_in_mail():
    wrapped = "\n> ".join(textwrap.wrap(link("B", "3"), 70))
    escaped = link("C", "4").replace("&", "&amp;")
    text = f"Here it is: {link('A', '2')}.\r\n\r\n> {wrapped}\r\nThanks\r\n<a href='{escaped}'>"
    found = gather("mail.txt", text.encode("utf-16"))
    assert [(it["name"], it["answers"]["1"]["text"]) for it in found] == [
        *(("A", "2"), ("B", "3"), ("C", "4"))
    ]
    assert found[1]["file"] == "mail.txt, line 3"


def test_a_link_is_found_in_a_saved_mail():
    [found] = gather("mail.eml", quopri.encodestring(f"Mine: {link('A', '2')}".encode()))
    assert (found["name"], found["problem"]) == ("A", "")


def test_a_grammar_that_was_perhaps_misread_gets_a_note(run):
    rows = run(TESTS, {"a.txt": "S -> zzz", "b.txt": "A -> 'a'\nB -> 'b'\nS -> A S B | A B"})
    assert [row["name"] for row in rows] == ["a", "b"]
    assert "none of the words" in rows[0]["note"]
    assert "Is S meant?" in rows[1]["note"]


def test_the_teacher_is_told_when_one_question_gives_another_away():
    text = task_text(
        {"kind": "cky"}, {"kind": "cnf", "length": 4}, grammar=BALANCED, sentence="a b"
    )
    assert ["gives this one away" in it.caution for it in check({"task": text})["questions"]] == [
        False,
        True,
    ]


def test_a_link_to_a_grammar_serves_as_a_file_of_it(run):
    commented = f"# From {link_to({'grammar': 'S -> a'})}\n{BALANCED}"
    rows = run(TESTS, {"a.txt": link_to({"grammar": BALANCED}), "b.txt": commented})
    assert [row["score"] for row in rows] == [4, 4]


def test_a_zip_from_a_course_system(run):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("one/grammar.txt", BALANCED)
        archive.writestr("__MACOSX/one/._grammar.txt", b"\0\5")
        archive.writestr("two/grammar.txt", "x" * 3 * HAND_IN_BYTES)
    rows = run(TESTS, {"all.zip": packed.getvalue(), "cut.zip": packed.getvalue()[:99], ".x": ""})
    assert [(row["name"], row["score"]) for row in rows[:2]] == [
        *(("one/grammar", 4), ("two/grammar", 0))
    ]
    assert ["over the limit" in rows[1]["note"], rows[2]["note"]] == [True, "The zip is damaged."]
    assert len(rows) == 3


def test_names_stay_text_in_the_csv(run):
    names = ["=HYPERLINK(1)", 'A, "B"', "x;=1+1", "@x", "\ud800"]
    out = run(TASK, {f"{n}.json": hand_in_text(it, "2") for n, it in enumerate(names)}, "--csv")
    header, *rows = csv.reader(io.StringIO(out))
    assert header[:6] == ["name", "file", "score", "out_of", "q1", "q2"]
    assert [row[0] for row in rows] == ["'=HYPERLINK(1)", 'A, "B"', "x;'=1+1", "'@x", "?"]


def test_the_commonest_mistakes_count_first_tries(run):
    mended = {"text": WORDS + "\n1-3: VP\n0-3: S", "first": "0-1: V"}
    files = {"a": hand_in_text("A", "2", mended), "b": hand_in_text("A", "2", WORDS + " V")}
    out = run(TASK, files, "--")
    assert "Commonest mistakes:\n   2  Question 2: Puts V where no rule builds it\n" in out
    assert "2 hand-ins have this name." in out


def test_practice_is_never_on_the_only_sentence_that_there_is():
    task = read_task(task_text({"kind": "cky"}, grammar=BALANCED, sentence="a b"))
    with pytest.raises(InputError, match="No other sentence"):
        pose(task, task.questions[0], practice=1)


def test_each_student_is_marked_on_their_own_variant(run):
    text = task_text({"kind": "trees"}, variants=True)
    task = read_task(text)
    ann, bo = (pose(task, task.questions[0], name).solution() for name in ("Ann  LEE", "Bo"))
    rows = run(text, {"a": hand_in_text("ann-lée", ann), "b": hand_in_text("Bo", ann)})
    assert ann != bo
    assert [row["score"] for row in rows] == [1, 0]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (task_text({"kind": "essay"}), "Question 1 has the kind “essay”"),
        (task_text({"kind": "count", "points": "2"}), "Question 1 needs a number"),
        (task_text(COUNT, version=2), "format version 2"),
        (task_text({"kind": "count", "id": "2"}, COUNT), "the same “id”"),
        (task_text(), "no questions"),
        (task_text(COUNT, {"kind": "grammar"}), "Question 2: It needs tests"),
        ("# Nothing", "The task is empty"),
    ],
    ids=range(7),
)
def test_a_bad_task_is_refused(text, reason, tmp_path, capsys):
    (tmp_path / "task").write_text(text, "utf-8")
    assert main(["mark", str(tmp_path / "task"), str(tmp_path)]) == 2
    assert reason in capsys.readouterr().err


def test_a_task_with_any_value_spoilt_is_read_or_refused():
    chooser, refused = random.Random(1), 0
    for _ in range(200):
        saved = json.loads(TASK)
        part = chooser.choice([saved, *saved["questions"]])
        part[chooser.choice(list(part))] = chooser.choice([None, [], [1], {}, -1, 1e999, True, ""])
        try:
            read_task(json.dumps(saved))
        except InputError:
            refused += 1
    assert 100 < refused < 200


def test_files_of_format_version_1_keep_their_marks(capsys):
    folder = ROOT / "tests/core/homework/v1"
    assert main(["mark", str(folder / "task.json"), str(folder), "--json"]) == 0
    rows = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(row["score"] == row["out_of"], row["note"]) for row in rows] == [(True, "")] * 2

"""Links and workspace files."""

import base64
import json
import random
import zlib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from edgewise.cli import main
from tests.browser.driver import example

V1 = Path(__file__).parent / "v1"
OWLS = "S -> N V\nN -> 'owls'\nV -> 'hoot'"
QUERY = b"grammar=S+-%3E+'a'+S+%7C+'b'&sentence=a+a+b"


def packed(query):
    return base64.urlsafe_b64encode(zlib.compress(query, wbits=-15)).decode().rstrip("=")


def open_workspace_file(app, path):
    app.button("Export").click()
    with app.page.expect_file_chooser() as chooser:
        app.button("Open a workspace…").click()
    chooser.value.set_files(path)


@pytest.fixture
def edited(app):
    """The opening example, with its grammar, its sentence, its algorithm and an option changed."""
    app.open().type_grammar("S -> S S | 'a'").sentence.fill("a a a a")
    expect(app.count).to_have_text("5 parses")
    app.page.get_by_label("Algorithm").select_option("bottom-up")
    return app.option("Stack")


@pytest.fixture
def large_work(app, tmp_path):
    """Work too large for a link, which has been opened from big.edgewise.json."""
    rng = random.Random(1)
    work = example("old-men-and-women")
    work["grammar"] += "".join(f"# {rng.randbytes(30).hex()}\n" for _ in range(9000))
    file = tmp_path / "big.edgewise.json"
    file.write_text(json.dumps({"format": "edgewise-workspace", "version": 1, "work": work}))
    open_workspace_file(app.open(), file)
    expect(app.button("Go back")).to_be_visible()
    return work


def test_the_animation_plays_to_its_end_and_stops(edited):
    edited.page.get_by_label("Speed").select_option("16")
    edited.go_to_step(0).button("Play").click()
    expect(edited.slider).to_have_value(edited.slider.get_attribute("max"))
    expect(edited.button("Play")).to_be_visible()


def test_a_step_forward_and_a_step_back_return_to_the_same_place(edited):
    seventh = edited.go_to_step(7).narration.text_content()
    expect(edited.press("Forward").narration).not_to_have_text(seventh)
    edited.page.keyboard.press("ArrowLeft")
    expect(edited.narration).to_have_text(seventh)


def test_a_reload_returns_to_the_same_step(edited):
    seventh = edited.go_to_step(7).narration.text_content()
    edited.page.reload()
    expect(edited.narration).to_have_text(seventh)


def test_a_link_brings_another_visitor_to_the_same_step_and_options(edited, visitor):
    seventh = edited.go_to_step(7).narration.text_content()
    student = visitor()
    student.page.goto(edited.share())
    expect(student.narration).to_have_text(seventh)
    expect(student.slider).to_have_value("7")
    expect(student.sentence).to_have_value("a a a a")
    expect(student.page.get_by_role("radio", name="Stack")).to_be_checked()


def test_a_broken_grammar_keeps_the_last_picture_dimmed(app):
    app.open(grammar=OWLS, sentence="owls hoot", view="trees")
    app.type_grammar("S -> N V\nN 'owls'\nV -> 'hoot'")
    expect(app.page.get_by_role("alert").first).to_contain_text("line 2")
    expect(app.page.locator(".scene")).to_have_css("opacity", "0.35")
    expect(app.page.locator(".scene .tree-node.word")).to_have_text(["owls", "hoot"])
    app.type_grammar(OWLS)
    expect(app.page.locator(".scene")).to_have_css("opacity", "1")


def test_a_link_opens_after_what_mail_does_to_it(app):
    """tests/page/links.test.ts has the other things that happen to links."""
    link = app.open(grammar=OWLS, sentence="owls hoot", step="3").share()
    app.open(sentence="elsewhere").page.goto(link.replace("&", "&amp;") + ").")
    expect(app.sentence).to_have_value("owls hoot")
    expect(app.slider).to_have_value("3")


def test_a_link_that_has_lost_a_line_never_opens(visitor, tmp_path, capsys):
    app = visitor().without_python()
    rng = random.Random(2)
    grammar = "".join(f"N -> '{rng.randbytes(5).hex()}'\n" for _ in range(90))
    (tmp_path / "g.txt").write_text(grammar)
    main(["link", str(tmp_path / "g.txt"), "whole", "--base", app.url])
    causes = set()
    for link in (
        capsys.readouterr().out.strip(),
        app.open(grammar=grammar, sentence="whole").share(),
    ):
        app.open(sentence="elsewhere").page.goto(link)
        expect(app.sentence).to_have_value("whole")
        for at in range(72, len(link), 72):
            app.page.goto(link[:at] + link[at + 72 :])
            alert = app.page.get_by_role("banner").get_by_role("alert")
            expect(alert).to_contain_text("This link is damaged")
            causes.add("checksum" in alert.inner_text())
            app.button("Dismiss").click()
    assert True in causes


def test_a_damaged_link_says_why_and_leaves_the_work_open(app):
    app.open().sentence.fill("mine")
    good = packed(QUERY)
    bomb = packed(b"grammar=" + b"a" * 30_000_000)
    for fragment, cause in {
        f"v=1&z={good[:-9]}": "cut short",
        f"v=1&z={bomb}": "limit of 10 MB",
        "v=1&z=a!!!b": "cut short or changed",
        "v=1&z=": "empty",
        f"v=2&z={good}": "format version 2",
        "grammar=S": "version",
        "v=1&grammar=S%E2%86": "broken % escape",
        "v=1": "nothing follows",
    }.items():
        app.page.goto(f"{app.url}#{fragment}")
        expect(app.page.get_by_role("banner").get_by_role("alert")).to_contain_text(cause)
        expect(app.sentence).to_have_value("mine")


def test_whatever_happens_to_a_link_the_page_raises_no_error(app):
    rng = random.Random(1)
    for _ in range(20):
        letters = list(f"v=1&z={packed(QUERY)}")
        letters[rng.randrange(6, len(letters))] = rng.choice("Aa0_-%&=é")
        app.page.goto(f"{app.url}#{''.join(letters)}")
        app.page.wait_for_function("() => history.state")
    assert app.settle().errors == []


def test_nonsense_in_the_keys_of_a_link_gives_way_to_defaults(app):
    nonsense = dict.fromkeys(["step", "tree", "view", "panel", "beam", "order", "new"], "-1e9x")
    app.open(nonsense | {"__proto__": "x"}, grammar=OWLS, sentence="owls hoot", algorithm="none")
    expect(app.count).to_have_text("1 parse")
    expect(app.page.get_by_text("There is no algorithm “none”")).to_be_visible()


def test_links_of_version_1_open_for_ever(app):
    for sample in json.loads((V1 / "links.json").read_bytes()):
        app.page.goto(app.url + sample["fragment"])
        for text in sample["shows"]:
            expect(app.page.get_by_role("main")).to_contain_text(text)


def test_files_of_version_1_open_for_ever(app):
    open_workspace_file(app.open(), V1 / "owls.edgewise.json")
    expect(app.sentence).to_have_value("owls hoot")
    expect(app.slider).to_have_value("3")


def test_a_link_from_the_command_line_opens(app, tmp_path, capsys):
    (tmp_path / "g.txt").write_text("S → 'é' S | '&=+'", "utf-8")
    main(["link", str(tmp_path / "g.txt"), "é é &=+", "--base", app.url])
    app.page.goto(capsys.readouterr().out.strip())
    expect(app.sentence).to_have_value("é é &=+")
    expect(app.count).to_have_text("1 parse")


def test_a_workspace_file_opens_in_any_encoding(app):
    app.open()
    for encoding in "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252":
        sentence = f"les chouettes hululent près de l’été, déjà en {encoding}"
        saved = {"format": "edgewise-workspace", "version": 1, "work": {"sentence": sentence}}
        app.drop([("w.json", json.dumps(saved, ensure_ascii=False).encode(encoding))])
        expect(app.sentence).to_have_value(sentence)
    expect(app.page.get_by_text("w.json (read as ")).to_be_visible()


def test_large_work_survives_a_reload(app, large_work):
    app.my_work()
    app.page.reload()
    expect(app.count).to_have_text("2 parses")


def test_large_work_is_shared_as_a_file(app, large_work):
    app.button("Share").click()
    with app.page.expect_download() as download:
        app.button("Save the workspace").click()
    assert json.loads(download.value.path().read_bytes())["work"] == large_work


def test_a_workspace_file_that_is_cut_short_is_refused(app, tmp_path):
    file = tmp_path / "cut.edgewise.json"
    file.write_bytes((V1 / "owls.edgewise.json").read_bytes()[:-20])
    open_workspace_file(app.open(example("old-men-and-women")), file)
    refusal = app.page.get_by_text("cut.edgewise.json was not opened. Its JSON is broken")
    expect(refusal).to_be_visible()
    expect(app.count).to_have_text("2 parses")

"""Saved work: no text is lost to another tab, a link, an example, a file or a closed window."""

import json
import random
import re

import pytest
from playwright.sync_api import expect

from tools.lessons import lessons

OWLS = "S -> N V\nN -> 'owls'\nV -> 'hoot'"
MINE = "S -> 'mine'"
EXERCISE = {"grammar": "S -> 'todo'", "sentence": "exercise"}
# Changes reach IndexedDB only when the test calls saveNow.
HOLD_SAVES = """() => {
  const plain = setTimeout;
  window.setTimeout = (run, ms) => (ms === 250 ? ((window.saveNow = run), 1) : plain(run, ms));
  Storage.prototype.setItem = () => {};
}"""
BREAK_DATABASE = "() => { IDBDatabase.prototype.transaction = () => { throw new Error('no'); }; }"


@pytest.fixture
def user(visitor):
    return visitor().without_python()


@pytest.fixture
def two_tabs(user):
    """Both show one document, whose grammar the first has typed since the second opened."""
    user.open().sentence.fill("owls hoot")
    expect(user.work_menu).to_have_text("owls hoot")
    second = user.new_tab().open()
    user.type_grammar(OWLS)
    expect(second.editor).to_contain_text("'owls'")
    return user, second


@pytest.fixture
def homework(user):
    """The open document, which has been named, and a copy of it. Gives their rows in My work."""
    user.open(grammar=OWLS, sentence="owls").sentence.fill("owls <b>hoot</b>")
    rows = user.my_work()
    expect(rows).to_contain_text(["owls <b>hoot</b>"])
    rows.get_by_role("button", name="Rename").click()
    user.page.keyboard.type("Homework 2\n")
    rows.get_by_role("button", name="Duplicate").click()
    expect(rows.locator(".menu-item > span")).to_have_text(["Copy of Homework 2", "Homework 2"])
    return rows


@pytest.fixture
def backup(user, homework):
    """The file that Export all gives for those two."""
    with user.page.expect_download() as download:
        user.button("Export all").click()
    return download.value.path().read_bytes()


@pytest.fixture
def revised(user):
    """A grammar that was edited six times, ten seconds apart."""
    user.page.clock.install(time="2030-01-07T10:00:00Z")
    user.open(grammar=OWLS, sentence="owls hoot")
    for number in range(6):
        user.page.clock.fast_forward("00:10")
        user.type_grammar(f"{OWLS}\nN -> 'noun{number}'").my_work()
    return user


def workspace_file(**work):
    saved = {"format": "edgewise-workspace", "version": 1, "work": work}
    return [("theirs.edgewise.json", json.dumps(saved).encode())]


def reopen(app, words):
    app.my_work(words).locator(".menu-item").first.click()


def find_version(app, words):
    app.my_work(words).get_by_role("button", name="In an earlier version").click()
    return app.page.get_by_role("dialog")


def restore(app, words):
    find_version(app, words)
    app.page.clock.fast_forward("00:10")
    app.button("Restore this version").click()
    expect(app.editor).to_contain_text(words)


def test_a_change_of_view_in_another_tab_writes_no_text(two_tabs):
    first, second = two_tabs
    second.button("Treebank").click()
    second.my_work()
    second.button("Parse").click()
    first.page.reload()
    expect(first.editor).to_contain_text("'owls'")
    expect(first.my_work()).to_have_count(1)


def test_tabs_follow_each_other_and_each_undoes_only_its_own_edit(two_tabs):
    first, second = two_tabs
    for tab, place, mark in (second, "Home", "# two\n"), (first, "End", " # one"):
        tab.editor.press(f"ControlOrMeta+{place}")
        tab.page.keyboard.insert_text(mark)
        for one in two_tabs:
            expect(one.editor).to_contain_text(mark.strip())
    second.editor.press("ControlOrMeta+z")
    expect(first.editor).to_have_text(f"{OWLS} # one", use_inner_text=True)


def test_when_two_tabs_change_one_text_at_once_both_are_kept(two_tabs):
    first, second = two_tabs
    for tab, text in (first, "S -> 'first'"), (second, "S -> 'second'"):
        tab.page.evaluate(HOLD_SAVES)
        tab.type_grammar(text).page.wait_for_function("() => window.saveNow")
    for tab in two_tabs:
        tab.page.evaluate("saveNow()")
    expect(second.page.get_by_text("Another tab changed the same text")).to_be_visible()
    for tab, text in (first, "'first'"), (second, "'second'"):
        tab.page.reload()
        expect(tab.editor).to_contain_text(text)
    expect(first.my_work()).to_have_count(2)


def test_the_answers_in_two_tabs_outlast_any_number_of_links(user):
    user.open(EXERCISE).type_grammar(MINE)
    other = user.new_tab().open(EXERCISE, sentence="another").type_grammar("S -> 'other'")
    for lesson in lessons()[:6]:
        user.page.goto(user.url + lesson["link"])
        expect(user.page.get_by_role("heading", name=lesson["title"])).to_be_visible()
    user.page.evaluate("history.go(-6)")
    expect(user.editor).to_have_text(MINE)
    other.page.reload()
    expect(other.editor).to_have_text("S -> 'other'")
    expect(user.my_work()).to_have_count(2)


def test_a_link_that_the_user_has_answered_offers_the_answer(user):
    user.open(EXERCISE).type_grammar(MINE).open(EXERCISE, step="1")
    expect(user.editor).to_have_text("S -> 'todo'")
    user.button("Open my version").click()
    expect(user.editor).to_have_text(MINE)
    expect(user.my_work()).to_have_count(1)


def test_work_begun_under_a_lesson_is_there_on_the_next_visit(user):
    user.page.goto(user.url + lessons()[0]["link"])
    user.button("Close the lesson").click()
    user.type_grammar(MINE)
    expect(user.page.get_by_text("shared link")).to_have_count(0)
    later = user.new_tab()
    user.page.close()
    expect(later.open().editor).to_have_text(MINE)


def test_an_example_becomes_a_document_only_once_its_text_is_edited(app):
    app.open().type_grammar(MINE)
    expect(app.my_work()).to_contain_text(["they can fish"])
    expect(app.open_example("They can fish").editor).not_to_have_text(MINE)
    expect(app.sentence).to_have_value("they can fish")
    app.settle().go_to_step(3).tab("Parses")
    expect(app.my_work()).to_have_count(1)
    app.editor.press("Space")
    app.open_example("Old men and women")
    expect(app.my_work()).to_have_count(2)


def test_a_file_opens_as_a_copy_with_a_way_back(app):
    app.open().drop(workspace_file(grammar="S -> 'theirs'"))
    expect(app.editor).to_have_text("S -> 'theirs'")
    app.type_grammar("S -> 'edited'").drop([("owls.cfg", OWLS.encode())])
    expect(app.editor).to_contain_text("'owls'")
    app.button("Go back").click()
    expect(app.editor).to_have_text("S -> 'edited'")


def test_a_document_keeps_the_work_of_every_workspace(app):
    app.open().type_grammar(MINE).press("Chunk").type_grammar("NP: {<MINE>}", "Chunk rules")
    expect(app.open_example("They can fish").sentence).to_have_value("they can fish")
    reopen(app, "<MINE>")
    expect(app.page.get_by_role("textbox", name="Chunk rules")).to_have_text("NP: {<MINE>}")
    expect(app.press("Parse").editor).to_have_text(MINE)


def test_undo_stays_in_its_document(app):
    sentence = app.open().type_grammar(MINE).sentence.input_value()
    app.open(EXERCISE).type_grammar("S -> 'answer'").sentence.fill("filled")
    app.sentence.press_sequentially(" typed")
    app.page.go_back()
    expect(app.editor).to_have_text(MINE)
    for field in app.editor, app.sentence, app.sentence:
        field.press("ControlOrMeta+z")
    expect(app.settle().editor).to_have_text(MINE)
    expect(app.sentence).to_have_value(sentence)


def test_the_name_of_a_document_and_its_copy_are_stored(user, homework):
    user.page.reload()
    names = user.my_work().locator(".menu-item > span")
    expect(names).to_have_text(["Copy of Homework 2", "Homework 2"])


def test_my_work_is_accessible(app):
    app.open(grammar=OWLS, sentence="owls").sentence.fill("owls hoot")
    rows = app.my_work()
    rows.get_by_role("button", name="Duplicate").click()
    expect(rows).to_have_count(2)
    assert app.settle().violations() == []


def test_a_name_that_was_given_no_longer_follows_the_text(user, homework):
    user.sentence.fill("owls hoot")
    expect(user.my_work("owls hoot")).to_have_count(1)
    expect(user.work_menu).to_have_text("Homework 2")


def test_deleting_the_open_document_opens_another_and_can_be_undone(user, homework):
    user.sentence.fill("owls hoot")
    # The menu opens with its last listing, in which the copy came first.
    expect(user.my_work()).to_have_text([re.compile("^Homework 2"), re.compile("^Copy of")])
    homework.first.get_by_role("button", name="Delete").click()
    expect(user.work_menu).to_have_text("Copy of Homework 2")
    user.button("Undo").click()
    expect(user.sentence).to_have_value("owls hoot")


def test_a_double_click_deletes_one_document_which_can_be_restored_later(user, homework):
    homework.first.get_by_role("button", name="Delete").dblclick()
    expect(homework).to_have_count(1)
    user.page.reload()
    expect(user.my_work()).to_have_count(1)
    user.page.get_by_text("Deleted (1)").click()
    user.button("Restore").click()
    expect(homework).to_have_count(2)


def test_a_new_document_starts_empty_and_is_found_by_its_text(user, homework):
    user.button("New").click()
    expect(user.sentence).to_have_value("")
    expect(user.type_grammar(MINE).my_work("MINE")).to_contain_text([MINE])


def test_a_backup_brings_each_document_to_another_browser_once(visitor, backup):
    home = visitor().without_python().open()
    for said in "2 documents added", "0 documents added to My work; 2 already there":
        home.drop([("all.json", backup)])
        expect(home.page.get_by_text(said)).to_be_visible()
    expect(home.my_work("<b>").first).to_contain_text("owls <b>hoot</b>")


def test_a_damaged_backup_is_refused_and_harms_nothing(user, backup):
    damaged = json.loads(backup)
    damaged["documents"][1]["versions"]["sentence"]["earlier"] = [7]
    user.drop([("all.json", json.dumps(damaged).encode())])
    expect(user.page.get_by_text("Its document 2 is damaged")).to_be_visible()
    expect(user.my_work("<b>")).to_contain_text(["owls <b>hoot</b>"] * 2)


def test_a_search_finds_an_earlier_version_and_marks_its_line(revised):
    dialog = find_version(revised, "noun2")
    expect(dialog.get_by_role("option")).to_have_count(7)
    expect(dialog.locator("mark")).to_have_text("N -> 'noun2'")
    assert revised.violations("label", "select-name", "aria-dialog-name", "button-name") == []


def test_restoring_a_version_loses_no_later_one_and_can_be_undone_until_the_next_edit(revised):
    restore(revised, "noun2")
    expect(revised.button("Undo")).to_be_visible()
    revised.editor.press("Space")
    expect(revised.my_work("noun5")).to_have_count(1)
    assert revised.button("Undo").count() == 0  # Waiting would pass, since every toast goes.


def test_versions_are_thinned_as_they_age(revised):
    revised.page.clock.fast_forward(2 * 24 * 3600 * 1000)
    revised.page.reload()
    revised.settle().page.clock.fast_forward("00:10")
    revised.my_work().first.get_by_role("button", name="Earlier versions").click()
    dialog = revised.page.get_by_role("dialog")
    expect(dialog.get_by_role("option")).to_have_count(2)
    expect(dialog.locator("pre").first).to_have_text(OWLS)


@pytest.mark.parametrize("lines", [0, 110_000])
@pytest.mark.parametrize("stored_in_time", [True, False])
def test_the_last_keystroke_survives_closing_the_tab(user, lines, stored_in_time):
    rng = random.Random(1)
    comments = "".join(f"\n# {rng.randbytes(30).hex()}" for _ in range(lines))
    user.page.add_init_script("navigator.storage.persist = async () => (window.persisted = true)")
    user.open().drop(workspace_file(grammar=f"S -> 'a' {comments}", sentence="a"))
    expect(user.sentence).to_have_value("a")
    user.sentence.fill("a a")
    user.page.wait_for_function("() => window.persisted")
    if not stored_in_time:
        user.page.evaluate(BREAK_DATABASE)
    later = user.new_tab()
    user.editor.press("End")
    user.page.keyboard.type("'z'")
    user.page.close()
    later.page.goto(later.url)
    expect(later.editor).to_contain_text(re.compile("^S -> 'a' 'z'"))
    expect(later.my_work()).to_have_count(1)

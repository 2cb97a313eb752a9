"""The grammar editor, and the Problems and Analysis panels."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import example


def lines(app):
    return app.editor.locator(".cm-line").all_text_contents()


@pytest.fixture
def weighted(app):
    """A line that lacked its arrow, mended by the fix. An emoji before it tries the columns."""
    app.open(example("grammar-to-mend"), algorithm="auto")
    app.type_grammar("S -> 🦉 N 0.5 | N 0.5\nN owls 1.0")
    expect(app.region("Problems")).to_contain_text("Line 2: This line has no arrow")
    return fix(app, "Put -> after N")


@pytest.fixture
def analysed(app):
    text = "S -> Noun | S Opt 'x'\nNoun -> 'owls'\nOpt -> 'y' |\n"
    return app.open(grammar=text, sentence="owls", algorithm="auto", panel="analysis")


@pytest.fixture
def long_grammar(app):
    """Its list of categories is open, and searched for one far down."""
    chain = "".join(f"C{n} -> 'w{n}' | C{n + 1}\n" for n in range(600)) + "C600 -> 'end'"
    app.open(grammar=chain, sentence="w0", algorithm="auto").press("Categories")
    app.page.get_by_role("searchbox", name="Find a category").fill("c555")
    return app.settle()


def fix(app, title):
    app.region("Problems").get_by_role("button", name=title, exact=True).click()
    return app.settle()


def type_at_the_end(app, text):
    app.editor.click()
    app.page.keyboard.press("ControlOrMeta+End")
    app.page.keyboard.type(text)
    return app.settle()


def rename(app, name):
    app.page.get_by_role("textbox", name="New name").fill(name)
    app.page.keyboard.press("Enter")
    return app.page.get_by_role("dialog")


def test_the_problems_are_accessible(app):
    app.open(example("grammar-to-mend"), algorithm="auto")
    expect(app.editor.locator(".cm-lintRange").first).to_be_visible()
    assert app.violations() == []


def test_fixes_in_the_editor_and_in_the_list_mend_a_grammar(app):
    expect(app.open(example("grammar-to-mend"), algorithm="auto").count).to_contain_text("0")
    app.editor.locator(".cm-lintRange", has_text="Np").hover()
    app.page.locator(".cm-tooltip").get_by_role("button", name="Change it to NP").click()
    app.settle()
    for title in "Start from S", "Remove the repeat", "Normalise N":
        fix(app, title)
    expect(app.region("Problems")).to_have_text("No problems found.")
    expect(app.count).to_contain_text("1 parse")
    assert lines(app)[2] == "N -> 'owl' [0.55555556] | 'mouse' [0.44444444]"


def test_a_fix_begins_a_rule_that_typing_finishes(app):
    app.open(example("grammar-to-mend"), algorithm="auto").type_grammar("S -> Det N\n# the end")
    fix(app, "Write a rule for Det").page.keyboard.insert_text("an")
    expect(app.editor.locator(".cm-line")).to_have_text(["S -> Det N", "Det -> an", "# the end"])


def test_words_and_weights_are_coloured_as_they_were_read(weighted):
    expect(weighted.page.get_by_test_id("read-as")).to_contain_text("unquoted words, weights last")
    expect(weighted.editor.locator(".gram-word")).to_have_text(["🦉", "owls"])
    expect(weighted.editor.locator(".gram-weight")).to_have_text(["0.5", "0.5", "1.0"])


def test_the_reading_can_be_overruled_and_left_to_the_reader_again(weighted):
    words = weighted.press("As read").press("Overrule").editor.locator(".gram-word")
    weighted.page.get_by_label("Numbers").select_option("no-weights")
    expect(words).to_have_text(["🦉", "0.5", "0.5", "owls", "1.0"])
    weighted.page.keyboard.press("Escape")
    weighted.press("Read automatically")
    expect(words).to_have_text(["🦉", "owls"])


def test_a_grammar_exports_in_the_notation_of_nltk(weighted):
    exported = weighted.export("Grammar as NLTK notation").decode()
    assert exported == "%start S\nS -> '🦉' N [0.5]\nS -> N [0.5]\nN -> 'owls' [1.0]\n"


def test_rules_and_a_lexicon_open_together_in_any_order_and_encoding(app):
    lexicon, rules = "niños N\nríen V".encode("cp1252"), "S → N V".encode("utf-16")
    app.open(grammar="S -> 'a'").drop([("words.txt", lexicon), ("rules.cfg", rules)])
    expect(app.page.get_by_text("words.txt (read as windows-1252)")).to_be_visible()
    app.sentence.fill("¡Niños ríen!")
    expect(app.count).to_contain_text("1 parse")


def test_the_code_page_of_any_other_file_is_named(app):
    app.open(grammar="S -> 'a'").panel("Tests")
    tests = app.page.get_by_role("textbox", name="Tests", exact=True)
    app.drop([("tests.txt", "совы спят".encode("koi8-r"))], on=tests)
    expect(app.page.get_by_text("Read tests.txt as koi8-r.")).to_be_visible()


def test_the_analysis_has_what_is_nullable_left_recursive_first_and_following(analysed):
    analysis = analysed.region("Analysis")
    expect(analysis.locator("dd")).to_have_text(["Opt", "S → S Opt 'x'"])
    expect(analysis.get_by_role("row").nth(2).get_by_role("cell")).to_have_text(["owls", "x y ⊣"])


def test_pointing_at_the_analysis_lights_the_editor(analysed):
    analysed.region("Analysis").get_by_text("S → S Opt 'x'").hover()
    expect(analysed.editor.locator(".gram-pointed")).to_have_text("S Opt 'x'")


def test_pointing_at_the_editor_lights_the_analysis(analysed):
    analysed.editor.get_by_text("'owls'").hover()
    expect(analysed.region("Analysis").locator("tr.gram-pointed")).to_contain_text("Noun")


def test_tab_completes_a_category(analysed):
    page = type_at_the_end(analysed, "S -> No").page
    expect(page.get_by_role("option", name="Noun")).to_be_visible()
    page.keyboard.press("Tab")
    assert lines(analysed.settle())[3] == "S -> Noun"


def test_f2_renames_a_category_everywhere(analysed):
    type_at_the_end(analysed, "S -> Noun").page.keyboard.press("F2")
    expect(rename(analysed, "N")).to_have_count(0)
    assert lines(analysed) == ["S -> N | S Opt 'x'", "N -> 'owls'", "Opt -> 'y' |", "S -> N"]


def test_f2_renames_a_category_that_is_not_yet_coloured(analysed):
    type_at_the_end(analysed, "").editor.evaluate("""(editor) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "S -> Noun");
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      editor.dispatchEvent(new KeyboardEvent("keydown", { key: "F2", bubbles: true }));
    }""")
    expect(analysed.page.get_by_role("dialog")).to_contain_text(re.compile("Rename .?Noun"))


def test_f2_outside_a_category_says_so(analysed):
    type_at_the_end(analysed, "S -> 'z'").page.keyboard.press("F2")
    expect(analysed.page.get_by_text("The cursor is not in a category.")).to_be_visible()


def test_a_category_cannot_be_given_the_name_of_another(analysed):
    type_at_the_end(analysed, "S -> Noun").page.keyboard.press("F2")
    expect(rename(analysed, "Opt")).to_contain_text("There is a category Opt already.")


def test_f12_goes_to_the_rule_of_a_category(analysed):
    type_at_the_end(analysed, "S -> Noun").page.keyboard.press("F12")
    head = "getSelection().anchorNode.parentElement.closest('.gram-head')"
    analysed.page.wait_for_function(f"() => {head}?.textContent === 'Noun'")


def test_far_down_a_long_grammar_the_lines_in_sight_are_coloured(long_grammar):
    long_grammar.page.get_by_role("button", name="C555 2 rules").click()
    expect(long_grammar.editor.locator(".gram-word", has_text="'w555'")).to_be_in_viewport()


def test_the_list_of_categories_is_accessible(long_grammar):
    assert long_grammar.violations() == []

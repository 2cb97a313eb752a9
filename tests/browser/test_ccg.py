import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.browser.driver import example


def texts(app, selector):
    return app.page.locator(selector).all_text_contents()


def test_typing_a_lexicon_then_its_table_rules_and_derivations(app):
    page = app.page
    app.open(grammar="S -> a", sentence="the owl that Ann saw hoots")
    app.type_grammar(
        "Ann: NP\nthe: NP/N\nowl: N\nthat: (N\\N)/(S/NP)\nsaw: (S\\NP)/NP\nhoots: (S\\NP"
    )
    app.tab("Problems")
    expect(page.get_by_role("alert")).to_contain_text("line 6: This “(” is never closed.")
    app.button("Change to (S\\NP)").click()
    expect(page.get_by_test_id("ccg-counts")).to_have_text("2 derivations in all, 1 in normal form")
    page.get_by_label("Normal form").check()
    expect(app.count).to_have_text("1 parse")

    app.settle().go_to_step(3)
    expect(app.narration).to_contain_text("The NP/N “the” takes the N “owl” on its right")
    assert len(texts(app, ".triangle .entry")) == 3
    app.button("Rule card").click()
    expect(page.locator(".rule-card [aria-current=true]")).to_contain_text("Application >")
    assert app.violations() == []

    app.tab("Rules")
    page.get_by_label("Forward type raising").uncheck()
    expect(app.count).to_have_text("0 parses")
    expect(page.get_by_text("It parses with forward type raising switched on.")).to_be_visible()
    app.button("Switch on").click()
    app.tab("Derivation")
    assert [text for text in texts(app, ".ccg-symbol") if text] == [">T", ">B", ">", "<", ">", "<"]
    page.locator(".ccg-line").nth(2).hover()
    expect(page.locator(".gram-pointed")).to_have_text("(N\\N)/(S/NP)")

    app.sentence.fill("the <b>&% hoots")
    app.button("Add <b>&% => N").click()
    expect(app.count).to_have_text("1 parse")
    app.settle()
    svg = ElementTree.fromstring(app.export("Derivation as SVG"))
    assert "<b>&%" in svg.itertext()
    latex = app.export("Derivation as LaTeX").decode()
    assert r"{\textless{}b\textgreater{}\&\%}" in latex
    assert r"\multicolumn{3}{c}{\step{{<}}}" in latex

    for name, symbols in ("ccg-long-range", {">T", ">B"}), ("ccg-coordination", {"<T", "<B", "Φ"}):
        app.open(example(name))
        expect(app.count).to_have_text("1 parse")
        assert set(texts(app, ".ccg-symbol")) - {"", ">", "<"} == symbols


def test_astar_and_the_supertagger(app):
    page = app.page
    app.open(example("ccg-astar"))
    best = "S spans all 5 words, at 0.151"
    expect(app.narration).to_contain_text(best)
    saving = page.get_by_test_id("ccg-saving")
    expect(saving).to_contain_text(re.compile(r"A\* saves [1-9]\d%.*best scores are the same"))
    app.go_to_step(11)
    priorities = [float(text) for text in texts(app, ".ccg-row > span")]
    assert len(priorities) == 11 and priorities == sorted(priorities, reverse=True)
    app.go_to_step(12)
    expect(app.narration).to_contain_text("The NP “time” is first on the agenda")
    page.get_by_label("Algorithm").select_option("viterbi")
    expect(app.narration).to_contain_text(best)

    app.open(example("ccg-supertagger"))
    expect(page.get_by_test_id("ccg-training")).to_contain_text("Trained on 188 sentences")
    app.settle()
    cooks = page.locator(".ccg-tagged", has_text="cooks")
    expect(cooks.locator(".used")).to_contain_text("(S[dcl]\\NP)/NP")
    assert app.violations() == []
    page.get_by_role("slider", name="Cut-off").press("End")
    expect(page.get_by_text("9 categories go to the parser")).to_be_visible()
    app.tab("Evaluation")
    expect(page.locator(".ccg-figures")).to_contain_text(re.compile(r"Accuracy[89]\d\.\d%"))

    with page.expect_file_chooser() as chooser:
        app.button("Open training files").click()
    data = ("búhos\tN\nululan\tS\\NP\n\n" * 5).encode("utf-16")
    chooser.value.set_files({"name": "own.tsv", "mimeType": "text/plain", "buffer": data})
    app.sentence.fill("búhos ululan")
    expect(page.get_by_test_id("ccg-training")).to_contain_text("Trained on 5 sentences")
    expect(app.count).to_have_text("1 parse")

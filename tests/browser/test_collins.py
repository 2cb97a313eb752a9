"""The Heads and Collins tabs of the Treebank workspace."""

from playwright.sync_api import expect

from tests.browser.driver import example

EATING = "(S (NP (PRP I)) (VP (VBD ate) (PP (IN with) (NP (NN <b>forks</b>)))))"


def arcs(app):
    return app.page.locator("[data-arc]").evaluate_all("all => all.map(arc => arc.dataset.arc)")


def type_rules(app, text):
    app.type_grammar(text, "Head rules")


def test_heads_rise_and_follow_the_rules(app):
    page = app.page
    app.open({"workspace": "treebank", "treebank.tab": "heads", "treebank.trees": EATING})
    assert arcs(app) == ["ate → I", "root → ate", "ate → with", "with → <b>forks</b>"]
    assert app.export("Dependencies as CoNLL-U").decode().startswith("1\tI\t_\t_\tPRP\t_\t2\tNP\t")

    app.go_to_step(3)
    expect(app.narration).to_contain_text("finds IN: “with” rises, and “<b>forks</b>” depends")
    expect(page.locator(".collins-rising")).to_have_text("with/IN")
    expect(page.locator(".lit-line")).to_contain_text("PP")
    assert arcs(app) == ["with → <b>forks</b>"]
    assert app.violations() == []

    type_rules(app, "S left VP\nPP left NP")
    assert arcs(app) == ["<b>forks</b> → with"]
    type_rules(app, "S left VP\nPP rigth NP")
    expect(page.get_by_role("alert")).to_contain_text("line 2: After PP comes the side")
    expect(page.locator(".collins-rules .cm-lintRange-error")).to_have_text("rigth")

    page.get_by_label("Set of head rules").select_option("standard")
    app.settle()
    assert arcs(app) == ["with → <b>forks</b>"]
    app.button("Undo").click()
    expect(page.get_by_role("textbox", name="Head rules")).to_contain_text("PP rigth NP")


def test_factors_table_and_the_contrast_with_the_pcfg(app):
    page = app.page
    app.open(example("head-left-right"))
    constituent = page.get_by_test_id("constituent")
    expect(constituent).to_have_text("VP(put) → VBD(put) NP(report) PP(on)")
    # Each of the sample's six uses of "put" in the past has a PP after its object.
    expect(page.get_by_role("row", name="VP(put/VBD), after NP").first).to_contain_text("6/6")
    page.get_by_role("button", name="PP on/IN").click()
    expect(constituent).to_have_text("PP(on) → IN(on) NP(table)")
    assert app.violations() == []

    app.sentence.fill("She read the report on wombats .")
    app.settle()
    expect(page.locator(".picture .footnote")).to_contain_text("“wombats” as <unk-low-s>")
    probability = page.get_by_test_id("best-parse").inner_text().split()[-1]
    page.get_by_role("radio", name="Table").check()
    app.settle()
    expect(app.narration).to_contain_text(f"the best tree has probability {probability}")
    expect(page.locator("[data-entry^='ROOT 0']")).to_have_count(1)
    app.go_to_step(1)
    expect(app.narration).to_contain_text("“She” (0–1) may be PRP")
    expect(page.locator("[data-entry]")).to_have_count(1)
    page.get_by_label("Rule card").check()
    expect(page.locator(".rule-card [aria-current=true]")).to_contain_text("Word")
    items = page.get_by_test_id("item-count")
    before = int(items.inner_text().split()[0])
    page.get_by_label("PCFG posterior").select_option("0.000001")
    app.settle()
    assert int(items.inner_text().split()[0]) > before
    assert app.violations() == []

    app.open(example("fork-and-anchovies"))
    governors = page.get_by_test_id("attachment").locator("b")
    expect(governors).to_have_text(["“ate”", "“ate”", "“ate”", "“pizza”"])
    expect(page.get_by_role("heading", name="Model 1 tells them apart")).to_be_visible()
    page.get_by_label("Set of head rules").select_option("standard")
    expect(governors).to_have_text(["“ate”"] * 4, timeout=60_000)

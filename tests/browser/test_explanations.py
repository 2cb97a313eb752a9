from playwright.sync_api import expect

from tests.browser.driver import example


def test_choices_in_the_forest_pick_out_a_tree(app):
    page = app.open(example("packed-forest")).page
    expect(page.get_by_text("5 parses in 17 constituents, 3 of them ambiguous")).to_be_visible()
    assert app.violations() == []

    # This NP is not in the first tree that has a VP over "watched owls", so choosing brings it in.
    app.button("Way 2, 1 to 7: VP → VP PP").click()
    app.settle().button("Way 2, 2 to 7: NP → NP PP").press("Enter")
    expect(app.button("Way 1, 1 to 7: VP → V NP")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("radio", name="Chosen tree").check()
    chosen = b"(NP (NP (NP owls) (PP (P in) (NP barns))) (PP (P with) (NP torches)))"
    assert chosen in app.settle().export("Brackets")
    page.goto(app.share())
    assert chosen in app.settle().export("Brackets")

    app.open(grammar="X -> X X | 'w'", sentence="w " * 16, view="forest")
    expect(page.get_by_text("too large to draw whole")).to_be_visible()
    app.button("More ways").click()
    expect(page.locator(".way-card")).to_have_count(15)

    app.open(example("dangling-else"))
    expect(page.get_by_text("by Stmt → 'if' Test 'then' Stmt or by Stmt")).to_be_visible()
    assert app.violations() == []
    app.button("Parse it").click()
    expect(app.sentence).to_have_value("if wet then if wet then stay else stay")
    app.settle().page.locator(".way-card").last.click()
    expect(page.locator(".way-card").last).to_have_attribute("aria-pressed", "true")

    app.open(example("endless-parses"))
    expect(page.get_by_text("again and again, by NP → Nom and Nom → NP")).to_be_visible()
    page.locator(".way-card").last.click()
    app.settle().page.get_by_role("radio", name="Chosen tree").check()
    assert b"(NP (Nom (NP (Nom owls))))" in app.settle().export("Brackets")

    app.open(grammar="S -> '(' S ')' S |", sentence="( )", view="why")
    expect(page.get_by_text("No sentence of up to 13 words is ambiguous")).to_be_visible()


def test_each_explanation_of_a_failure_has_a_fix(app):
    page = app.open(example("missing-rule")).page
    expect(page.get_by_text("“old” (word 2) cannot come next")).to_be_visible()
    assert app.violations() == []
    app.button("Add NP → Det Adj N").click()
    expect(app.count).to_have_text("1 parse")
    expect(app.editor).to_contain_text("NP -> Det Adj N")

    def mend(sentence, button):
        app.sentence.fill(sentence)
        expect(app.count).to_have_text("0 parses")
        app.settle().button(button).first.click()
        expect(app.count).to_have_text("1 parse")

    mend("the owl caugth a vole", "caught")
    mend("the owl caught a", "mouse")
    mend("the <b>shrew</b> caught a vole", "Add as N")
    expect(app.editor).to_contain_text("<b>shrew</b>")
    mend("heard a vole", "Start from VP")
    expect(app.editor).to_contain_text("%start VP")


def test_tests_run_live_and_generation_feeds_them(app):
    page = app.open(example("overgeneration")).page
    summary = page.get_by_role("status", name="Test results")
    expect(summary).to_have_text("4 of 6 pass")
    expect(page.get_by_text("✗ parses, but should not")).to_have_count(2)
    assert app.violations() == []
    app.button("Next failure").click()
    app.button("Next failure").click()
    expect(app.sentence).to_have_value("this owl hoot")

    app.type_grammar("S -> 'this' 'owl' 'hoots' | 'these' 'owls' ('hoot' | 'hoots')")
    expect(summary).to_have_text("5 of 6 pass")
    app.tab("Generate")
    expect(page.get_by_text("The grammar has no other sentences.")).to_be_visible()
    app.button("Should not parse: these owls hoots").click()
    page.get_by_role("radio", name="Sampled").check()
    expect(page.locator(".generate-sentence")).to_have_count(25)
    assert app.violations() == []
    page.goto(app.tab("Tests").share())
    expect(summary).to_have_text("5 of 7 pass")

    listed = "# Ljunglöf's form\r\n1 : this owl hoots\r\n0 : owl\r\n".encode("latin-1")
    with page.expect_file_chooser() as chooser:
        app.button("Open a file of tests").click()
    chooser.value.set_files({"name": "tests.txt", "mimeType": "text/plain", "buffer": listed})
    expect(summary).to_have_text("2 of 2 pass")

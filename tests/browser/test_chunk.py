from playwright.sync_api import expect

from tests.browser.driver import example

COLUMNS = "the DT B-NP\n<i>café NN I-NP\nopens VBZ B-VP\n\nowls NNS B-NP\nhoot VBP B-VP\n"


def type_rules(app, text):
    app.type_grammar(text, "Chunk rules")


def f1(app):
    return app.page.get_by_test_id("chunk-scores").locator("b").last


def test_rules_are_stepped_scored_and_plotted(app):
    page = app.page
    app.open(example("chunk-strip-split-merge"))
    expect(app.narration).to_contain_text("takes “gave” and “.” out of NP")
    expect(page.locator(".lit-line")).to_contain_text("# strip")
    app.go_to_step(4)
    expect(app.narration).to_contain_text("joins NP chunks before “the”. In the end, 3 of 3")
    iob = "B-NP I-NP I-NP O B-NP I-NP B-NP I-NP O"
    expect(page.locator(".chunk-column .iob")).to_have_text(iob.split())
    expect(f1(app)).to_have_text("80.00")

    type_rules(app, "NP: {<DT><NN")
    expect(page.get_by_role("alert")).to_contain_text("Line 1: This < is never closed")
    type_rules(app, "NP: {DT<NN>}")
    app.button("Write <DT>").click()
    expect(f1(app)).to_have_text("54.55")
    expect(page.get_by_role("img", name="Scores across edits")).to_be_visible()
    assert app.violations() == []

    app.tab("Errors")
    page.get_by_role("button", name="2 missed NP <PRP>").click()
    app.settle()
    expect(page.locator(".chunk-entry .missed")).to_have_text(["[NP She]", "[NP them]"])
    entries = page.locator(".chunk-entry")
    entries.first.press("Tab")
    expect(page.locator(".chunk-entry:focus")).to_have_count(0)
    entries.first.press("ArrowDown")
    expect(entries.last).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_label("Sentence number")).to_have_value("3")
    page.get_by_role("button", name="Back to edit 0").click()
    expect(f1(app)).to_have_text("80.00")


def test_the_sample_files_and_learned_chunkers(app):
    page = app.page
    app.open(workspace="chunk")
    scores = page.get_by_test_id("chunk-scores")
    expect(scores).to_contain_text("200 sentences")
    learned = []
    for name, says in ("Baseline", "in training, . was O"), ("Perceptron", "The features of “.”"):
        page.get_by_role("radio", name=name).check()
        expect(app.narration).to_contain_text(says)
        learned.append(float(f1(app.settle()).inner_text()))
    assert 60 < learned[0] < learned[1]

    trees = "(S (NP (NNS Owls)) (VP (VBP hoot)))"
    app.open({"workspace": "chunk", "treebank.trees": trees})
    page.goto(app.share())
    expect(page.locator(".chunk-column .word")).to_have_text(["Owls", "hoot"])

    with page.expect_file_chooser() as chooser:
        app.button("Open tagged text").click()
    file = {"name": "a.txt", "mimeType": "text/plain", "buffer": COLUMNS.encode("utf-16")}
    chooser.value.set_files(file)
    expect(page.get_by_text("2 sentences, 5 words, read as columns")).to_be_visible()
    type_rules(app, "NP: {((<DT|NN.*>*)*)*}")
    expect(f1(app)).to_have_text("66.67")
    page.get_by_label("Score", exact=True).select_option("NP")
    expect(f1(app)).to_have_text("100.00")
    app.tab("Sentences")
    expect(page.locator(".chunk-entry").first).to_contain_text("[NP the <i>café] opens")
    assert app.export("Chunked text as CoNLL").startswith(b"the\tDT\tB-NP\tB-NP\n")
    assert b"NP,100,100,100,2,2,2" in app.export("Scores as CSV")

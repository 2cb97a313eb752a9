import pytest
from playwright.sync_api import expect

from tests.browser.driver import example

COLUMNS = "the DT B-NP\n<i>café NN I-NP\nopens VBZ B-VP\n\nowls NNS B-NP\nhoot VBP B-VP\n"


def type_rules(app, text):
    return app.type_grammar(text, "Chunk rules")


def f1(app):
    return app.page.get_by_test_id("chunk-scores").locator("b").last


@pytest.fixture
def stepped(app):
    return app.open(example("chunk-strip-split-merge"))


@pytest.fixture
def edited(stepped):
    """The example, whose rules were then replaced by a poorer one."""
    return type_rules(stepped, "NP: {<DT><NN>}")


@pytest.fixture
def missed(edited):
    """The sentences in which a pronoun was missed."""
    edited.tab("Errors").page.get_by_role("button", name="2 missed NP <PRP>").click()
    return edited.settle().page.locator(".chunk-entry")


@pytest.fixture
def own_file(app):
    """Two sentences from a file, under a rule whose stars are nested."""
    app.open(workspace="chunk").open_file("Open tagged text", "a.txt", COLUMNS.encode("utf-16"))
    expect(app.page.get_by_text("2 sentences, 5 words. Read as columns")).to_be_visible()
    return type_rules(app, "NP: {((<DT|NN.*>*)*)*}")


def test_a_step_is_narrated_and_lights_the_line_of_its_rule(stepped):
    expect(stepped.narration).to_contain_text("takes “gave” and “.” out of NP")
    expect(stepped.page.locator(".lit-line")).to_contain_text("# strip")


def test_the_last_step_gives_the_tags_and_the_score(stepped):
    stepped.go_to_step(4)
    expect(stepped.narration).to_contain_text("joins NP chunks before “the”. In the end, 3 of 3")
    iob = "B-NP I-NP I-NP O B-NP I-NP B-NP I-NP O"
    expect(stepped.page.locator(".chunk-column .iob")).to_have_text(iob.split())
    expect(f1(stepped)).to_have_text("80.00")


def test_a_tag_that_is_never_closed_is_reported(stepped):
    alert = type_rules(stepped, "NP: {<DT><NN").page.get_by_role("alert")
    expect(alert).to_contain_text("Line 1: This < is never closed")


def test_a_tag_without_brackets_is_offered_them(stepped):
    expect(f1(type_rules(stepped, "NP: {DT<NN>}").press("Write <DT>"))).to_have_text("54.55")


def test_scores_are_plotted_across_edits_and_lead_back_to_each(edited):
    expect(edited.page.get_by_role("img", name="Scores across edits")).to_be_visible()
    edited.page.get_by_role("button", name="Back to edit 0").click()
    expect(f1(edited)).to_have_text("80.00")


def test_the_steps_and_the_plot_are_accessible(edited):
    assert edited.violations() == []


def test_a_kind_of_error_lists_its_sentences(missed):
    expect(missed.locator(".missed")).to_have_text(["[NP She]", "[NP them]"])


def test_the_list_of_sentences_is_one_stop_for_the_tab_key(app, missed):
    missed.first.press("Tab")
    expect(app.page.locator(".chunk-entry:focus")).to_have_count(0)


def test_the_arrow_keys_and_enter_choose_a_sentence(app, missed):
    missed.first.press("ArrowDown")
    expect(missed.last).to_be_focused()
    app.page.keyboard.press("Enter")
    expect(app.page.get_by_label("Sentence number")).to_have_value("3")


def test_on_the_sample_the_perceptron_beats_the_baseline(app):
    app.open(workspace="chunk")
    expect(app.page.get_by_test_id("chunk-scores")).to_contain_text("200 sentences")
    learned = []
    for name, says in ("Baseline", "in training, . was O"), ("Perceptron", "The features of “.”"):
        expect(app.choose(name).narration).to_contain_text(says)
        learned.append(float(f1(app.settle()).inner_text()))
    assert 60 < learned[0] < learned[1]


def test_a_link_carries_the_treebank_that_is_chunked(app):
    trees = "(S (NP (NNS Owls)) (VP (VBP hoot)))"
    app.page.goto(app.open({"workspace": "chunk", "treebank.trees": trees}).share())
    expect(app.settle().page.locator(".chunk-column .word")).to_have_text(["Owls", "hoot"])


def test_a_file_is_scored_on_all_its_chunks_or_on_one_type(own_file):
    expect(f1(own_file)).to_have_text("66.67")
    own_file.page.get_by_label("Score", exact=True).select_option("NP")
    expect(f1(own_file)).to_have_text("100.00")


def test_sentences_are_listed_with_their_chunks_in_brackets(own_file):
    first = own_file.tab("Sentences").page.locator(".chunk-entry").first
    expect(first).to_contain_text("[NP the <i>café] opens")


def test_the_chunks_and_their_scores_are_exported(own_file):
    own_file.tab("Sentences")
    assert own_file.export("Chunked text as CoNLL").startswith(b"the\tDT\tB-NP\tB-NP\n")
    assert b"NP,100,100,100,2,2,2" in own_file.export("Scores as CSV")

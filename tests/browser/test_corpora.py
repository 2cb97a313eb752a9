from playwright.sync_api import expect

HISTORICAL = "( (IP (NP-SBJ *con*) (VB hooted-hoot) (NP (N owls-owl)) (. .-.)) (ID OWL,.1))"
ENTITIES = "Ada NNP B-NP B-PER\nsees VBZ B-VP O\nowls NNS B-NP O\n"
DERIVATION = "ID=a.1\n(<T S[dcl] 1 2> (<L NP N N Owls NP>) (<L S[dcl]\\NP V V hoot S[dcl]\\NP>) )\n"


def read_as(app):
    return app.page.get_by_test_id("corpus-read-as")


def overrule(app, question, keyword):
    app.button("Overrule").click()
    app.page.get_by_label(question, exact=True).select_option(keyword)
    app.page.keyboard.press("Escape")


def test_a_treebank_s_reading_is_said_and_can_be_overruled(app):
    app.open({"treebank.trees": HISTORICAL}, workspace="treebank")
    expect(read_as(app)).to_contain_text("1 tree, 3 words. Read as brackets, word-lemma, ID")
    overrule(app, "ID and CODE nodes", "no-ids")
    expect(read_as(app)).to_contain_text("1 tree, 4 words. Pinned to")


def test_english_head_rules_say_how_little_they_cover(app):
    app.open({"treebank.trees": HISTORICAL, "treebank.tab": "heads"}, workspace="treebank")
    expect(app.region("Head rules")).to_contain_text("only 0% of the phrases")


def test_columns_lead_from_the_treebank_to_chunk_where_one_can_be_chosen(app):
    app.open({"treebank.trees": ENTITIES}, workspace="treebank").press("Open this text in Chunk")
    expect(read_as(app)).to_contain_text("chunks in 3; 4 unused")
    overrule(app, "Gold chunks", "chunk-4")
    expect(app.page.get_by_label("Score", exact=True)).to_contain_text("PER only")


def test_derivations_lead_from_the_treebank_to_the_supertagger(app):
    app.open({"treebank.trees": DERIVATION}, workspace="treebank")
    app.press("Open this text in the supertagger")
    expect(read_as(app)).to_contain_text("2 words, 2 categories. Read as CCGbank derivations")

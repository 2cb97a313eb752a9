import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise.base.diagnostics import InputError
from edgewise.cli import main
from edgewise.learning.chunking.chunks import bracketed
from edgewise.learning.chunking.corpus import layout_of, read_corpus
from edgewise.learning.chunking.layout import SWITCHES

COLUMNS = {
    "number": "1 2 3",
    "word": "Ada sees owls",
    "lemma": "Ada see owl",
    "tag": "NNP VBZ NNS",
    "chunk": "B-NP B-VP B-NP",
    "guess": "B-NP O B-NP",
    "entity": "B-PER O O",
    "none": "O O O",
    "named": "B-PER O B-PER",
}
CONLL_U = """# text = can't
1-2\tcan't\t_\t_\t_\t_\t_\t_\t_\t_
1\tca\tcan\tAUX\tMD\t_\t0\troot\t_\t_
2\tn't\tnot\tPART\tRB\t_\t1\tadvmod\t_\t_
"""


def table(names):
    return "\n".join(map(" ".join, zip(*(COLUMNS[n].split() for n in names.split()), strict=True)))


@pytest.mark.parametrize(
    ("names", "notation", "said"),
    [
        ("word tag", "", "words in 1, tags in 2"),
        ("word chunk", "", "words in 1, chunks in 2"),
        ("word entity", "", "words in 1, chunks in 2"),
        ("entity word", "", "words in 2, chunks in 1"),
        ("word tag chunk none", "", "words in 1, tags in 2, chunks in 3; 4 unused"),
        ("word tag entity", "", "words in 1, tags in 2, chunks in 3"),
        ("word tag chunk entity", "", "words in 1, tags in 2, chunks in 3; 4 unused"),
        ("word tag chunk guess", "", "words in 1, tags in 2, chunks in 3, guesses in 4"),
        ("word entity named", "", "words in 1, chunks in 2, guesses in 3"),
        (
            "word tag chunk entity named",
            "",
            "words in 1, tags in 2, chunks in 4, guesses in 5; 3 unused",
        ),
        ("word lemma tag chunk entity", "", "words in 1, tags in 3, chunks in 4; 2, 5 unused"),
        ("number word tag chunk", "", "words in 2, tags in 3, chunks in 4; 1 unused"),
        ("word tag chunk entity", "chunk-4", "words in 1, tags in 2, chunks in 4; 3 unused"),
        ("word tag chunk entity", "guess-4", "words in 1, tags in 2, chunks in 3, guesses in 4"),
        ("word tag chunk guess", "no-guess", "words in 1, tags in 2, chunks in 3; 4 unused"),
        ("word chunk", "tag-2", "words in 1, tags in 2"),
        ("tag word chunk", "tag-1 word-2", "words in 2, tags in 1, chunks in 3"),
    ],
)
def test_the_columns_are_worked_out_said_and_pinned(names, notation, said):
    corpus = read_corpus(table(names), notation=notation)
    assert corpus.read_as.words == f"columns: {said}"
    assert corpus.sentences[0].words == ["Ada", "sees", "owls"]
    assert read_corpus(table(names), notation=" ".join(corpus.read_as.keywords)) == corpus


def test_without_tags_each_word_is_its_own_and_that_is_said():
    corpus = read_corpus(table("word entity"))
    assert corpus.sentences[0].tags == ["Ada", "sees", "owls"]
    assert "No column holds tags" in corpus.diagnostics[0].message


def test_a_column_that_is_not_there_is_refused():
    with pytest.raises(InputError, match="“Ada” has no chunk tag in column 5"):
        read_corpus(table("word tag chunk"), notation="chunk-5")


def test_conll_u_gives_its_words_and_its_own_tags():
    assert read_corpus(CONLL_U).sentences == [(["ca", "n't"], ["MD", "RB"], None)]
    bare = CONLL_U.replace("MD", "_").replace("RB", "_")
    assert read_corpus(bare).sentences[0].tags == ["AUX", "PART"]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        (
            "[ an/DT owl/NN ]\nsees/VBZ\n\n[ it/PRP ]\n./.\n",
            "[NP an/DT owl/NN ] sees/VBZ [NP it/PRP ] ./.",
        ),
        ("owls_N\nhoot_V\n._.\n", "owls/N hoot/V ./."),
    ],
)
def test_a_sentence_over_several_lines_ends_at_its_full_stop(text, first):
    sentences = read_corpus(text * 2).sentences
    assert [bracketed(sentence, sentence.gold or []) for sentence in sentences] == [first] * 2


def test_the_command_scores_no_entities_as_guesses(tmp_path, capsys):
    path = tmp_path / "text"
    path.write_text(table("word tag chunk entity"))
    assert main(["chunk", str(path)]) == 2
    assert "chunks in 3; 4 unused" in capsys.readouterr().err
    assert main(["chunk", str(path), "--train", str(path), "--notation", "chunk-4", "--json"]) == 0
    assert list(json.loads(capsys.readouterr().out)["types"]) == ["PER"]


def test_other_formats_are_refused_by_name():
    with pytest.raises(InputError, match=r"CCGbank.*supertagger"):
        read_corpus("ID=1\n(<T S 0 1> (<L N NN NN owls N>) )")


KEYWORDS = [keyword for switch in SWITCHES.values() for keyword in list(switch.answers)[:5]]
PIECES = [*"   \t\n\n,#1O", "a", "NN", "B-NP", "a/DT", "[", "]", "./."]


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from(PIECES), max_size=25), st.lists(st.sampled_from(KEYWORDS), max_size=3)
)
def test_any_text_in_any_layout_is_read_or_refused(pieces, keywords):
    text, notation = "".join(pieces), " ".join(keywords)
    assert layout_of(text, notation).read_as().words
    try:
        sentences = read_corpus(text, notation=notation).sentences
    except InputError as refusal:
        assert refusal.diagnostics
    else:
        assert all(len(sentence.words) == len(sentence.tags) for sentence in sentences)

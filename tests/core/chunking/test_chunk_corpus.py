import json

import pytest

from edgewise.base.diagnostics import InputError
from edgewise.cli import main
from edgewise.learning.chunking.chunks import Chunk, bracketed, from_iob, outermost
from edgewise.learning.chunking.corpus import read_corpus
from edgewise.learning.chunking.learned import MODELS
from edgewise.learning.chunking.scoring import chunk_all, error_patterns, score
from tests.support import ROOT, data_path

MARKED = "[NP the/DT owl/NN ] [VP hoots/VBZ ] ./."
COLUMNS = "the DT B-NP\nowl NN I-NP\nhoots VBZ B-VP\n. . O\n"


def spelled(text):
    return [bracketed(sentence, sentence.gold or []) for sentence in read_corpus(text).sentences]


@pytest.mark.parametrize(
    "text",
    [
        MARKED,
        "[the/DT owl/NN] [VP hoots/VBZ] ./.",
        "# a comment\n[ the/DT owl/NN ] [VP hoots/VBZ ] ./.\n\n",
        "[NP the_DT owl_NN ] [VP hoots_VBZ ] ._.",
        COLUMNS,
        "\ufeff# sentence 1\r\n" + COLUMNS.replace(" ", "\t").replace("\n", " \r\n"),
        "-DOCSTART- -X- O\n\n" + COLUMNS.replace("B-", "I-"),
        "the DT B-NP\nowl NN E-NP\nhoots VBZ S-VP\n. . O",
        "( (S (NP-SBJ (DT the) (NN owl))\n (VP (VBZ hoots) (NP (-NONE- *)))\n (. .)))",
        "(S (NP the/DT owl/NN) (VP hoots/VBZ) ./.)",
        "Tree('S', [Tree('NP', [('the', 'DT'), ('owl', 'NN')]),\n"
        "  Tree('VP', [('hoots', 'VBZ')]), ('.', '.')])",
        "( (S (NP (DT the) (NN owl)) (VP (VBZ hoots) (NP *pro*)) (. .)) (ID OWL,.1))",
        "==========\n\n[ the/DT owl/NN ]\n\n[VP hoots/VBZ ]\n./.",
        "word,pos,chunk\n" + COLUMNS.replace(" ", ",") + ",,\n",
        f"```text\n{COLUMNS}```",
        "1 the DT B-NP\n2 owl NN I-NP\n3 hoots VBZ B-VP\n4 . . O",
        "the the DT B-NP O\nowl owl NN I-NP B-MISC\nhoots hoot VBZ B-VP O\n. . . O O",
        "[S [NP [DT the] [NN owl]] [VP [VBZ hoots]] [. .]]",
    ],
)
def test_every_form_gives_the_same_sentence(text):
    assert spelled(text) == [MARKED]


@pytest.mark.parametrize(
    ("text", "words", "tags"),
    [
        ("1/2/CD and/or/CC [/( ]/) //SYM", "1/2 and/or [ ] /", "CD CC ( ) SYM"),
        ("#/# 5/CD", "# 5", "# CD"),
        ("# # B-NP\n1/2 CD I-NP", "# 1/2", "# CD"),
        ("( ( O\n( ( O\na DT B-NP", "( ( a", "( ( DT"),
        ("a_b_NN 1/2_CD __SYM", "a_b 1/2 _", "NN CD SYM"),
        ("A_B NN_X B-NP", "A_B", "NN_X"),
        ("(NN owl)", "owl", "NN"),
        ("owls NNS", "owls", "NNS"),
        ("New York\tNNP\tB-NP", "New York", "NNP"),
    ],
)
def test_awkward_words(text, words, tags):
    (sentence,) = read_corpus(text).sentences
    assert (" ".join(sentence.words), " ".join(sentence.tags)) == (words, tags)


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("a/DT b/NN\nthe/DT owl hoots/VBZ", 2, "“owl” has no tag"),
        ("the owl hoots at night", 1, "“the” has no tag"),
        ("[NP a/DT [NP b/NN ] ]", 1, "inside another"),
        ("[NP a/DT", 1, "never closed"),
        ("a/DT ]", 1, "closes no chunk"),
        ("a DT B-NP\nb NN", 2, "no chunk tag"),
        ("a DT B-NP\nb NN NP\nc VB O", 2, "“NP” is not a chunk tag"),
        ("the owl hoots\nthe bat flies", 1, "“the” has no tag"),
        ("owls\nhoot", 1, "“owls” has no tag"),
        ("a DT\n" * 1001, 1, "A blank line ends"),
        ("[('the', 'DT'), ('owl', 'NN')]", None, "a Python value"),
        (" \n", None, "no tagged words"),
    ],
)
def test_broken_text_is_refused_with_its_line(text, line, says):
    with pytest.raises(InputError, match=says) as refusal:
        read_corpus(text)
    assert refusal.value.diagnostics[0].line == line


def test_a_sentence_without_chunk_tags_is_pointed_out():
    (note,) = read_corpus(f"{COLUMNS}\nMy title\n\n{COLUMNS}").diagnostics
    assert note.line == 6 and "not scored" in note.message


def test_chunks_derived_from_a_tree_follow_conll():
    tree = """(S (NP (NP (DT the) (NN owl) (POS 's)) (ADJP (RB very) (JJ old)) (NN aunt))
      (VP (VBZ has) (ADVP (RB never)) (VP (VBN tried) (S (VP (TO to) (VP (VB look) (PRT (RP up))
      (NP (NP (NNS mice)) (CC or) (NP (NNS voles))) (PP (IN in) (NP (NNS books)))))))) (. .))"""
    assert spelled(tree) == [
        "[NP the/DT owl/NN ] [NP 's/POS very/RB old/JJ aunt/NN ] "
        "[VP has/VBZ never/RB tried/VBN to/TO look/VB ] [PRT up/RP ] [NP mice/NNS ] or/CC "
        "[NP voles/NNS ] [PP in/IN ] [NP books/NNS ] ./."
    ]


def test_an_inside_tag_that_continues_nothing_begins_a_chunk():
    assert from_iob(["I-A", "I-A", "I-B", "O", "I-B"]) == [(0, 2, "A"), (2, 3, "B"), (4, 5, "B")]


def test_of_nested_chunks_the_outermost_of_the_scored_types_counts():
    nested = [Chunk(1, 2, "NP"), Chunk(0, 2, "PP"), Chunk(0, 2, "X")]
    assert (outermost(nested), outermost(nested, ["NP"])) == (nested[2:], nested[:1])


def test_scores_and_errors():
    sentences = read_corpus(f"{MARKED}\n{MARKED}").sentences
    scored = score(sentences, [[Chunk(1, 2, "NP"), Chunk(2, 3, "VP")], []])
    assert (scored.total.precision, scored.total.recall, scored.accuracy) == (50, 25, 37.5)
    counts = {label: (t.right, t.guessed, t.gold) for label, t in scored.by_type.items()}
    assert counts == {"NP": (0, 1, 2), "VP": (1, 1, 2)}
    commonest, errors = error_patterns(sentences, scored.errors)[0]
    assert (commonest, len(errors)) == (("missed", "NP", ("DT", "NN")), 2)


def test_the_perceptron_beats_the_baseline_on_unseen_sentences():
    sentences = read_corpus((ROOT / "static/samples/treebank.mrg").read_text("utf-8")).sentences
    training, test = sentences[:160], sentences[160:]
    f1 = {n: score(test, chunk_all(learn(training), test)).total.f1 for n, learn in MODELS.items()}
    assert f1["perceptron"] > f1["baseline"] > 60


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = {"gold": COLUMNS, "plain": "an/DT owl/NN", "rules": "NP: {<DT><NN>}", "bad": "NP: {<"}
    for name, text in texts.items():
        (tmp_path / name).write_text(text, encoding="utf-16")


@pytest.mark.parametrize(
    ("words", "recall"),
    [("--rules rules", 50), ("--rules rules --types NP", 100), ("--train gold", 100)],
)
def test_the_command_scores(files, capsys, words, recall):
    assert main(["chunk", "gold", "--json", *words.split()]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["precision"], report["recall"]) == (100, recall)


@pytest.mark.parametrize(
    ("words", "status", "says"),
    [
        ("plain --rules rules", 0, "[NP an/DT owl/NN ]"),
        ("gold --rules rules", 0, "All      100.00   50.00   66.67"),
        ("gold --rules bad", 2, "bad: line 1, column 6"),
        ("gold --train plain", 2, "marks no chunks"),
        ("gold", 2, "Give --rules"),
    ],
)
def test_what_the_command_prints(files, capsys, words, status, says):
    assert main(["chunk", *words.split()]) == status
    assert says in "".join(capsys.readouterr())


def test_the_scorer_reproduces_conlleval(capsys):
    main(["chunk", str(data_path("conll2000/scored-sample.txt"))])
    assert "68.83   80.83   74.35" in capsys.readouterr().out

"""A model's file: it gives what was trained, and anything else gets a message."""

import json
import random
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edgewise import Grammar, GrammarError, InputError, Model, parse, read_trees, train
from edgewise.cli import main
from edgewise.learning import models
from edgewise.learning.pcfg.recipe import KLEIN_MANNING, Recipe
from tests.core.treebank.strategies import trees
from tests.support import ROOT

SAMPLE = read_trees(ROOT / "static/samples/treebank.mrg")
RELEASED = {kind: ROOT / f"tests/core/released/{kind}-v1.model" for kind in ("pcfg", "collins")}
TEXTS = {kind: path.read_text("ascii") for kind, path in RELEASED.items()}
SETTINGS = [
    {},
    {"preset": "klein-manning"},
    {"binarize": "left", "vertical": 3, "collapse_unary": True},
    {"keep_function_tags": True, "keep_empty_elements": True},
    {"model": "collins"},
]
COOK = "The cook read a book on wombats ."


def first_trees(model, words):
    return [(tree, tree.logprob) for tree in islice(parse(model, words).trees(), 2)]


def edited(kind, change):
    """As a program might write it, without a checksum."""
    saved = json.loads(TEXTS[kind])
    del saved["model-checksum"]
    change(saved)
    return json.dumps(saved)


@pytest.fixture
def run(capsys):
    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize("chosen", SETTINGS, ids=str)
def test_a_loaded_model_gives_the_trees_and_scores_of_the_trained_one(chosen):
    trained = train(SAMPLE[:30], **chosen)
    loaded = Model.from_text(trained.text())
    assert (loaded.text(), loaded.trees) == (trained.text(), 30)
    for words in COOK.split(), SAMPLE[31].leaves(), ["the", "the"]:
        assert first_trees(loaded, words) == first_trees(trained, words)


@settings(max_examples=20)
@given(st.lists(trees(leaves=4), min_size=1, max_size=2), st.sampled_from(SETTINGS))
def test_any_trees_give_a_model_that_opens(forest, chosen):
    trained, words = train(forest, **chosen), forest[0].leaves()
    assert first_trees(Model.from_text(trained.text()), words) == first_trees(trained, words) != []


@pytest.mark.parametrize(
    ("kind", "chosen", "recipe"),
    [("pcfg", {"preset": "klein-manning"}, Recipe(KLEIN_MANNING)), ("collins", {}, Recipe())],
)
def test_a_model_parses_as_the_parser_that_is_evaluated(kind, chosen, recipe):
    evaluated = models.train(kind, SAMPLE[:20], recipe, back_off=kind == "pcfg")
    model = train(SAMPLE[:20], kind, **chosen)
    for tree in SAMPLE[20:25]:
        assert parse(model, tree.leaves()).best == evaluated.parse(tree.leaves())


@pytest.mark.parametrize(
    ("kind", "sentence", "tree", "logprob"),
    [
        (
            "pcfg",
            COOK,
            "(ROOT (S (NP (DT The) (NN cook)) (VP (VBD read) (NP (NP (DT a) (NN book))"
            " (PP (IN on) (NP (NNS wombats))))) (. .)))",
            -15.522417185365843,
        ),
        (
            "pcfg",
            "Maya ordered a fork .",
            "(ROOT (S (NP (NNP Maya)) (VP (VBD ordered) (NP (DT a) (NN fork))) (. .)))",
            -12.354400405014639,
        ),
        ("pcfg", "the the", "(ROOT (DT the) (DT the))", -238.8934855264772),
        (
            "collins",
            COOK,
            "(ROOT (S (NP (DT The) (NN cook)) (VP (VBD read) (NP (DT a) (NN book))"
            " (PP (IN on) (NP (NNS wombats)))) (. .)))",
            -12.62253618763053,
        ),
    ],
)
def test_files_of_version_1_parse_as_they_did(kind, sentence, tree, logprob):
    """They were trained on the sample's first six trees. Never write them again."""
    best = parse(Model.load(RELEASED[kind]), sentence).best
    assert (str(best), best.logprob) == (tree, pytest.approx(logprob, rel=1e-12))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_survives_a_windows_editor(encoding, tmp_path):
    text = train(read_trees("(S (N Łódź) (V 眠る))")).text()
    (tmp_path / "m").write_bytes((text.replace("\n", " \r\n") + "\r\n").encode(encoding))
    assert Model.load(tmp_path / "m").text() == text


@pytest.mark.parametrize("kind", TEXTS)
def test_a_file_survives_a_json_formatter(kind):
    formatted = json.dumps(json.loads(TEXTS[kind]), indent="\t", sort_keys=True)
    assert Model.from_text(formatted).text() == TEXTS[kind]


@pytest.mark.parametrize("kind", TEXTS)
def test_a_file_that_is_cut_off_anywhere_says_so(kind):
    text = TEXTS[kind]
    for end in range(24, text.index("model-checksum"), 7):
        with pytest.raises(InputError, match="damaged: its end is cut off"):
            Model.from_text(text[:end])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXTS["pcfg"].replace('"version": 1', '"version": 2'), "version 2.*newer release"),
        ('{"format": "edgewise-model", "version": 7}', "version 7.*newer release"),
        (TEXTS["pcfg"].replace('"version": 1', '"version": "1"'), "not the number 1"),
        (TEXTS["pcfg"].replace('"kind": "pcfg"', '"kind": "neural"'), "“kind” cannot be"),
        (TEXTS["pcfg"].replace("[1,", "[2,", 1), "changed since it was saved"),
        (TEXTS["pcfg"].replace("],\n", "]\n", 1), "line 11.*JSON is broken"),
        (TEXTS["pcfg"][500:], "damaged"),
        (TEXTS["pcfg"] * 2, "JSON is broken"),
        ('{"format": "edgewise-model", "data": ' + "[" * 100_000, "nest more than"),
        ('{"format": "edgewise-model", "version": ' + "9" * 5000 + "}", "thousands of digits"),
        ("S -> 'a'", "not a saved model"),
        (edited("pcfg", lambda s: s["data"].update(vertical=99)), "“vertical” cannot be 99"),
        (edited("pcfg", lambda s: s["data"].update(rules=[])), "ROOT has no rule"),
        (edited("pcfg", lambda s: s["data"].pop("plain_rules")), "lacks the list “plain_rules”"),
        (edited("pcfg", lambda s: s["data"]["rules"].insert(1, [-1, "S"])), "row 2 of “rules”"),
        (edited("collins", lambda s: s["data"].update(roots=[])), "no “roots”"),
        (edited("collins", lambda s: s["data"].update(rules=[])), "ROOT has no rule"),
    ],
    ids=lambda value: value[-25:].replace("\n", " "),
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        Model.from_text(text)


@pytest.mark.parametrize("kind", TEXTS)
def test_nonsense_is_refused_or_parses(kind):
    choose = random.Random(1).choice
    values = [None, 0, 1, 3, 1e999, 10**9, "", "ROOT", "NP", "NP|<x>", "(STOP)", [], ["a"], {}]

    def spoil(saved):
        holder, key = saved, "data"
        for _ in range(choose([1, 2, 3, 3, 3, 4, 4])):
            if isinstance(inner := holder[key], list | dict):
                holder = inner
                key = choose([*inner] if isinstance(inner, dict) else range(len(inner)))
        holder[key] = choose(values)

    refused = 0
    for _ in range(150):
        try:
            model = Model.from_text(edited(kind, spoil))
        except InputError:
            refused += 1
        else:
            assert all(tree.leaves() == ["We", "x"] for tree, _ in first_trees(model, "We x"))
    assert 0 < refused < 150


def test_the_size_limit_holds_for_saving_and_opening(monkeypatch):
    monkeypatch.setattr("edgewise.learning.saved.files.MODEL_BYTES", 1000)
    for attempt in train(SAMPLE[:6]).text, lambda: Model.from_text(TEXTS["pcfg"]):
        with pytest.raises(InputError, match="over the limit"):
            attempt()


def test_a_model_is_not_read_as_a_grammar():
    with pytest.raises(GrammarError, match="saved model, not a grammar"):
        Grammar.from_text(TEXTS["pcfg"])


def test_a_model_is_not_read_as_trees():
    with pytest.raises(InputError, match="This is a saved model, not"):
        read_trees(TEXTS["pcfg"])


def test_a_tree_comes_once_though_several_derivations_give_it():
    forest = read_trees("(S (NP (N a) (N a)) (V is))\n(S (NP (N a) (N a)) (V a))")
    forest += read_trees("(S (NP-TMP (N a) (N a)) (V is))")
    found = list(parse(train(forest, preset="klein-manning"), "a a is").trees())
    assert [str(tree) for tree in found] == ["(ROOT (S (NP (N a) (N a)) (V is)))"]


def test_a_first_word_keeps_its_capital_and_is_still_known():
    model = Model.load(RELEASED["pcfg"])
    typed, small = (parse(model, f"{word} cook read a book.").best for word in "Aa")
    assert (typed.leaves()[0], typed.logprob) == ("A", small.logprob)


def test_a_sentence_is_split_as_a_treebank_would_be():
    tokens = parse(Model.load(RELEASED["pcfg"]), "We read pre- and -ish well-known books.").tokens
    assert " ".join(tokens) == "We read pre- and -ish well-known books ."


@pytest.mark.parametrize(("kind", "places"), [("pcfg", [1, 3]), ("collins", [3])])
def test_only_collins_knows_a_word_in_other_capitals(kind, places):
    assert Model.load(RELEASED[kind]).unknown(["A", "Cook", "read", "wombats"]) == places


@pytest.mark.parametrize("flags", [["--preset", "klein-manning"], ["--model", "collins"]])
def test_train_and_parse_on_the_command_line(flags, run, tmp_path):
    bank, model = tmp_path / "bank", tmp_path / "model"
    bank.write_text("\n".join(map(str, SAMPLE[:6])))
    status, out, _ = run("train", bank, *flags, "--out", model, "--json")
    assert (status, json.loads(out)["trees"]) == (0, 6)
    (tmp_path / "sentences").write_text(f"{COOK}\n\n# A comment\nShe put the book on a fork.\n")
    status, out, _ = run("parse", model, "--sentences", tmp_path / "sentences", "--json")
    first, second = (json.loads(line) for line in out.splitlines())
    released = parse(Model.load(RELEASED["collins" if "collins" in flags else "pcfg"]), COOK).best
    assert first["trees"] == [{"tree": str(released), "logprob": released.logprob}]
    assert (status, second["tokens"][-2:]) == (0, ["fork", "."])


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["a", "--algorithm", "cky", "--greedy"], 2, "--algorithm, --greedy cannot be used"),
        (["I ate", "--trees", "3"], 0, "only its best tree"),
        ([""], 1, "no words"),
        (["a " * 101], 2, "takes at most 100"),
    ],
)
def test_parse_says_what_a_model_cannot_do(words, status, message, run):
    found, _, said = run("parse", RELEASED["collins"], *words)
    assert (found, message in said) == (status, True)


def test_parse_names_a_damaged_file(run, tmp_path):
    (tmp_path / "cut").write_text(TEXTS["pcfg"][:900])
    status, _, said = run("parse", tmp_path / "cut", "a")
    assert status == 2
    assert said.startswith(f"{tmp_path / 'cut'}: line ")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--out", "bank"], "would be overwritten"),
        (["--out", "nowhere/m"], "no folder nowhere"),
        (["--out", "."], "name of a file"),
        (["--out", "m", "--model", "collins", "--vertical", "2"], "only to the model pcfg"),
    ],
)
def test_train_refuses_and_writes_nothing(flags, message, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bank").write_text("(S (N owls))")
    status, _, said = run("train", "bank", *flags)
    assert (status, message in said) == (2, True)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["(S (N owls))"]

import json
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgewise
from edgewise.base.diagnostics import InputError
from edgewise.cli import main
from edgewise.learning.treebank.corpus import Treebank
from edgewise.learning.treebank.dialect import SWITCHES, Dialect
from edgewise.trees.brackets import read_trees
from tests.core.treebank.strategies import chain
from tests.support import cases, data_path

OWLS = "(S (NP (N owls)) (VP (V hoot)))"
VALUE = "Tree('S', [Tree('NP', [Tree('N', ['owls'])]), Tree('VP', [Tree('V', ['hoot'])])])"


def read(text, notation=""):
    return Treebank([("a", text)], notation=notation)


def cleaned(text, notation=""):
    treebank = read(text, notation)
    assert [found for found in treebank.diagnostics if found.severity != "info"] == []
    return [str(tree)[len("(ROOT ") : -1] for tree in treebank.trees]


@pytest.mark.parametrize("case", cases("treebanks"))
def test_cases(case, tmp_path, capsys):
    (tmp_path / "trees").write_text(case["file"], encoding="utf-8")
    status = main(["induce", str(tmp_path / "trees")])
    if "refused_as" in case:
        assert status == 2 and case["refused_as"] in capsys.readouterr().err
    else:
        words = {word for tree in read(case["file"]).trees for word in tree.leaves()}
        assert (status, sorted(words)) == (0, case["words"])
        assert "Read as brackets, " in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "keywords"),
    [
        (f"( {OWLS} (ID OWL,1.2))\n\n( (CODE <P_2>))", "ids"),
        (f"( (META (ID-CORPUS 7.1) (URL x)) {OWLS})\n( (VERSION (FORMAT dash)))", "ids"),
        (f"/*\nowl.psd (2 hits)\n*/\n/~*\nowls hoot (OWL,1)\n*~/\n( {OWLS} (ID OWL,1))", "ids"),
        ("(S (NP (N owls)) (VP (V hoot)) (ID 1_owl;EN))", "ids"),
        ("( (S (CODE {COM:x}) (C 0) (NP (N owls)) (VP (V hoot) (NP *))) (ID A,1))", "ids stars"),
        ("(S (NP (N owls) (CP *ICH*-1)) (VP (V hoot)) (CP-1 (C 0)))", "stars"),
        ("(S (NP (N owls)) (VP (V hoot) (*T1* -)))", "stars"),
        ("(S (sn.e *0*) (NP (N owls owl)) (VP (V hoot hoot)))", "lemmas stars"),
        ("\x1b[1m(S (NP (N owls owl)) (VP (V hoot hoot)))\x1b[0m".replace(" ", "\xa0"), "lemmas"),
        ("(S (NP (N owls/owl)) (VP (V hoot/hoot)))", "slashed-lemmas"),
        ("(S (NP (N owls|owl)) (VP (V hoot|hoot)))", "barred-lemmas"),
        (">>> (S (NP (N owls))\n...   (VP (V hoot)))", "python"),
        ("(S (NP (N owls))\n...   (VP (V hoot)))", "python"),
        ("(S (sn-SUJ *pro*) (NP (N owls)) (VP (V hoot)))", "stars"),
        ("(S (NP (N owls-owl)) (VP (V hoot-hoot)))", "dashed-lemmas"),
        ("(S (NP (N owls (lemma owl))) (VP (V hoot (lemma hoot))))", "lemma-nodes"),
        ("(S (NP (N (ORTHO owls) (META (CASE n)))) (VP (V (ORTHO hoot))))", "lemma-nodes"),
        ("(S (NP owls/N) (VP hoot/V))", "tagged-words"),
        ("(S: (NP: (N: 'owls')) (VP: (V: \"hoot\")))", "colons quoted"),
        ("(S: (NP: (N: owls)) (VP: (V: hoot)))", "colons"),
        ("(S: (NP: <owls/N>) (VP: <hoot/V>))", "colons quoted tagged-words"),
        ("(S: (NP: ('owls', 'N')) (VP: ('hoot', 'V')))", "colons quoted tagged-words"),
        ("(S[SEM=<hoot(x)>]\n (NP[AGR=[N='pl', P=3]] (N[] owls)) (VP[+F] (V[] hoot)))", "features"),
        ("(S (NP (N##lem=owl|n=p## owls)) (VP (V##lem=hoot## hoot)))", "features"),
        (f"{OWLS} (p=1.5e-05)", ""),
        (VALUE, "python"),
        (f"In [3]: parse(words)\nOut[3]: [{VALUE}]".replace("'", "u'", 1), "python"),
        (f'>>> t = Tree.fromstring("{OWLS}")\n>>> print(t)\n{OWLS}\n>>> t\n{VALUE}', "python"),
        (f">>> for t in p.parse(s):\n...     print(t)\n{OWLS}\n>>> s\n['owls', 'hoot']", "python"),
        (f'import nltk  # (a b)\ns = """\n  {OWLS}\n"""\nprint("(done)", f(s))', "python"),
        ("s = ('(S (NP (N owls)) '\n     '(VP (V hoot)))')", "python"),
        (json.dumps({"tokens": ["owls", "hoot"], "tree": OWLS}), "python"),
        (f"Sentence 1 (2 tokens):\n{OWLS}\n\nnsubj(hoot-2, owls-1)", "prose"),
    ],
)
def test_every_dialect_gives_the_same_tree_and_is_named(text, keywords):
    assert cleaned(text) == cleaned(text, keywords) == [OWLS]
    assert read(text).read_as.keywords == keywords.split()


def test_all_of_nltk_s_printed_forms_read_back():
    nltk = pytest.importorskip("nltk")
    words = ["the_old_grey_owl_of_the_wood", "'s", '"friend"', "búho", ",", "hoots"]
    text = "(S (NP (NP (N {}) (POS {})) (N {}) (N {})) (, {}) (VP (V {})))".format(*words)
    tree = nltk.Tree.fromstring(text)
    rules = [nltk.ProbabilisticProduction(r.lhs(), r.rhs(), prob=0.5) for r in tree.productions()]
    rules = list({(rule.lhs(), rule.rhs()): rule for rule in rules}.values())
    grammar = nltk.induce_pcfg(nltk.Nonterminal("S"), rules)
    (weighted,) = nltk.ViterbiParser(grammar).parse(words)
    forms = [str(tree), repr(tree), repr([tree]), ascii(tree), str(weighted), repr(weighted)]
    forms += [tree.pformat(margin=20, nodesep=":", quotes=True), tree.pformat(quotes=True)]
    forms += [repr(tree.freeze()), repr(str(tree)), tree.pformat(parens="[]")]
    for form in forms:
        assert cleaned(form) == [text], form
    drawn = nltk.tree.TreePrettyPrinter(tree)
    for drawing in drawn.text(), drawn.text(unicodelines=True):
        assert "pretty_print" in read(drawing).diagnostics[0].message


@pytest.mark.parametrize(
    "text",
    [
        "(S (NP the owl) (VP hoots loudly))",
        "(S (NP (JJ well-read) (N owl-lovers)) (VP (V co-operate)))",
        "( N owls )\n( N bats )",
        "(S (UH *sigh*) (SYM *) (CD 0))",
        "(expr (term (ID x1)) + (term (ID y2)))",
        "(E (E (N 2)) * (E (N 0)))",
        "(S (NP (CD 1/2)) (CC and/or) (NP (N all)))",
        "(S (`` \") (NP (N owls)) ('' \") (POS 's) (: :) (`` ') (N x) ('' '))",
        "(S (META (N aside)) (SYM >>>) (N Tree))",
    ],
)
def test_what_only_resembles_a_dialect_is_read_as_written(text):
    assert read(text).written == read_trees(text).trees
    assert read(text).read_as.words == "plain brackets"


def test_a_number_and_a_dashed_word_survive_in_a_historical_corpus():
    text = "( (IP (NUM 0-0) (N Suður-Kína-suður-kína) (N x-ið-x) (, ---) (C 0)) (ID A,1))"
    assert read(text).trees[0].leaves() == ["0", "Suður-Kína", "x-ið", "-"]


def test_punctuation_needs_no_lemma():
    assert cleaned("(S (N owls owl) (V ran run) (. .))") == ["(S (N owls) (V ran) (. .))"]


def test_the_german_tag_with_a_bracket_is_read():
    assert cleaned("(S (NN Eulen) ($( -))") == ["(S (NN Eulen) ($-LRB- -))"]


def test_empty_elements_can_still_be_searched_and_kept():
    assert str(read("(S (NP *pro*) (V go))").written[0]) == "(S (NP (-NONE- *pro*)) (V go))"


@pytest.mark.parametrize("mark", ["(.)", "( . )", "."])
def test_punctuation_becomes_its_own_tag(mark):
    assert cleaned(f"(S (N owls) (V hoot) {mark})") == ["(S (N owls) (V hoot) (. .))"]


def test_a_reading_can_be_overruled_either_way():
    assert cleaned("(S (N owls owl) (V hoot hoot))", "words") == ["(S (N owls owl) (V hoot hoot))"]
    assert cleaned("(S (N uilen owls) (V roepen hoot))", "lemmas") == ["(S (N uilen) (V roepen))"]
    assert read("the/DT (S owl/NN)", "brackets").entries
    with pytest.raises(InputError, match="no notation “lemma”"):
        read(OWLS, "lemma")


def test_a_plausible_other_reading_is_offered_until_one_is_pinned():
    text = "(S (N uilen owls) (V roepen hoot))\n" * 4
    assert "“lemmas”" in read(text).diagnostics[0].message
    assert read(text, "words").diagnostics == []


def test_a_changed_notation_reads_the_files_again():
    files = [("a", "(S (N a b))")]
    assert Treebank(files, Treebank(files), "lemmas").written[0].leaves() == ["a"]


def test_trees_in_python_keep_their_lines():
    text = f"a = 1\nb = {VALUE}\nc = Tree('S', [b,\n 'x'])\nd = '(S (A a)'\ne = '{OWLS}'"
    treebank = read(text)
    assert [entry.line for entry in treebank.entries] == [2, 6]
    assert [found.line for found in treebank.diagnostics] == [3, 5]
    assert "built from “b”" in treebank.diagnostics[0].message


def test_deep_trees_need_no_recursion():
    value = "Tree('A', [" * 5_000 + "'x'" + "])" * 5_000
    assert read(value).written[0].height() == 5_001
    assert read(f"( {chain(5_000)} (ID A,1))").written[0].height() == 5_003


NEGRA = "%% x\n#BOS 1 0 0 1\nEulen\tNN\t--\tSB\t500\n(\t$(\t--\t--\t0\n#500\tS\t--\t--\t0\n#EOS 1"
TIGER = '<corpus>\n<s id="1">\n<graph>\n<t word="(a b)" pos="NN"/>\n</graph>\n</s>\n</corpus>'


@pytest.mark.parametrize(
    ("text", "name", "points_to"),
    [
        (NEGRA, "NEGRA export", "Treebank workspace"),
        (TIGER, "TIGER XML", "Treebank workspace"),
        (TIGER.replace("\n", ""), "TIGER XML", "Treebank workspace"),
        ('<?xml version="1.0"?>\n<node cat="np">\n<node word="a (b c)"/>\n</node>', "XML", "Penn"),
        ("1 owls owl N N _ 2 nsubj _ _\n2 hoot hoot V V _ 0 root _ _", "CoNLL-U", "Chunk"),
        ("( ( O\nowls NNS B-NP\n) ) O\nhoot VBP B-VP", "CoNLL columns", "Chunk"),
        ("a 0 0 owls NNS (TOP(S(NP*) -\na 0 1 hoot VBP (VP*))) -", "CoNLL-2012", "Chunk"),
        ("owls_NNS (_-LRB- birds_NNS )_-RRB- hoot_VBP", "tagged text", "Chunk"),
        ("(/( owls/NNS hoot/VBP )/)", "tagged text", "Chunk"),
        ("[('owls', 'NNS'), ('hoot', 'VBP')]", "tagged words", "Chunk"),
        ("owls\tNP\nsee\t(S\\NP)/NP\nbats\tNP", "CCG categories", "supertagger"),
        ("owls|NNS|NP hoot|VBP|S\\NP", "CCG categories", "supertagger"),
        ("(<T S 1 2>\n (<L NP N N owls NP>)\n (<L S\\NP V V hoot S\\NP>) )", "CCGbank", "supertag"),
        ("s(np(owls), vp(hoot))", "Prolog", "(s (np"),
        ("S -> NP VP [1.0]\nNP -> (Det) N [1.0]", "a grammar", "Parse workspace"),
        ("Trees (made by us) of owls.\n(See Ada (1843) too.)\n[a link](b c)", "prose", "(S (NP"),
    ],
)
def test_other_formats_are_refused_by_name(text, name, points_to):
    treebank = read(text)
    (found,) = treebank.diagnostics
    assert not treebank.entries and found.severity == "error"
    assert name in found.message and points_to in found.message


def test_trees_in_an_xml_frame_are_trees():
    frame = '<?xml version="1.0"?>\n<DOC>\n<TEXT>\n<S ID=1>\n{}\n</S>\n</TEXT>\n</DOC>'
    assert [str(tree) for tree in read(frame.format(OWLS)).written] == [OWLS]


def test_only_the_trees_of_a_folder_are_learned_from(tmp_path, capsys):
    (tmp_path / ".git").mkdir()
    texts = {"a.mrg": OWLS, "README.md": "Such as:\n(S (N bats))", ".git/x": "(S (N bats))"}
    for name, text in (texts | {"notes": "Owls (and bats too) were seen."}).items():
        (tmp_path / name).write_text(text)
    (tmp_path / "manual.pdf").write_bytes(b"%PDF-1.4\n\0\0\1\xff" * 20)
    assert main(["induce", str(tmp_path), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["trees"] == 1 and "bats" not in report["grammar"]
    assert len(report["diagnostics"]) == 3


def test_a_notebook_is_told_the_reading_until_it_pins_one():
    text = "(S (N owls owl) (V hoot hoot))"
    with pytest.warns(UserWarning, match="notation='lemmas'"):
        assert edgewise.read_trees(text)[0].leaves() == ["owls", "hoot"]
    with warnings.catch_warnings(action="error"):
        assert len(edgewise.read_trees(text, "words")[0].leaves()) == 4


def test_score_reads_gold_trees_in_their_dialect(tmp_path, capsys):
    (tmp_path / "gold").write_text("( (S (NP (N owls-owl)) (VP (V hoot-hoot))) (ID A,1))")
    (tmp_path / "guess").write_text(f"( {OWLS})")
    assert main(["score", str(tmp_path / "gold"), str(tmp_path / "guess"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["f1"] == 100


PIECES = [*"(())[]'\" \n\n,:*0-/.#", "Tree(", ">>> ", "ID", "CODE", "S", "a", "'''", "(p=1)", "\\"]
KEYWORDS = [keyword for switch in SWITCHES.values() for keyword in switch.answers]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=30), st.lists(st.sampled_from(KEYWORDS)))
def test_any_text_in_any_dialect_gives_trees_or_placed_problems(pieces, keywords):
    text = "".join(pieces)
    treebank = read(text, " ".join(keywords))
    assert treebank.entries or treebank.diagnostics
    for found in *treebank.entries, *treebank.diagnostics:
        assert 1 <= (found.line or 1) <= text.count("\n") + 1
    assert all(tree.leaves() for tree in treebank.trees)


def test_each_switch_starts_with_its_default():
    assert {name: next(iter(s.answers)) for name, s in SWITCHES.items()} == Dialect()._asdict()


@pytest.mark.parametrize("name", ["gum/dev.ptb", "masc/110CYL067.mrg", "evalb/sample.gld"])
def test_penn_files_are_read_as_written(name):
    text = data_path(name).read_text(encoding="utf-8")
    assert read(text).written == read_trees(text).trees

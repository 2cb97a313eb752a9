import pytest

from edgewise.base.diagnostics import InputError
from edgewise.cli import main
from edgewise.learning.supertagging.corpus import read_corpus

AUTO = r"""ID=a.1 PARSER=GOLD NUMPARSE=1
(<T S[dcl] 0 2> (<T S[dcl] 1 2> (<T NP 0 1> (<L N NNS NNS Owls N>) ) (<T S[dcl]\NP 0 2> \
(<L (S[dcl]\NP)/NP VBP VBP see (S[dcl]\NP_1)/NP_2>) (<L NP SYM SYM :-> NP>) ) ) (<L . . . . .>) )
""".replace("\\\n", "")
SENTENCE = ("Owls", "see", ":->", "."), ("N", r"(S[dcl]\NP)/NP", "NP", ".")


@pytest.mark.parametrize(
    "text",
    [AUTO, AUTO.partition("\n")[2], AUTO.replace(" (<", "\r\n  (<"), f"# C&C (v1)\n\nID=0\n{AUTO}"],
)
def test_a_derivation_gives_its_words_and_their_categories(text):
    assert read_corpus(text * 2) == [SENTENCE] * 2


def test_a_leaf_may_have_a_lemma_after_its_word():
    assert read_corpus("(<T NP 0 1> (<L N owls owl NNS O I-NP N>) )") == [(("owls",), ("N",))]


@pytest.mark.parametrize("broken", [AUTO[:-3], AUTO.replace("Owls N>", "Owls")])
def test_a_broken_derivation_is_refused_with_its_line(broken):
    with pytest.raises(InputError, match=r"line 4.*cut short"):
        read_corpus(f"{AUTO}{broken}\n{AUTO}")


def test_the_columns_can_be_chosen():
    assert read_corpus("owl\tOwls\tNP/N\tN", notation="word-2 category-4") == [(("Owls",), ("N",))]


def test_trees_are_refused_by_name():
    with pytest.raises(InputError, match=r"a treebank in brackets.*Treebank"):
        read_corpus("(S (NP (N owls)) (VP (V hoot)))")


def test_the_command_learns_from_derivations_and_says_so(tmp_path, capsys):
    (tmp_path / "a.auto").write_text(AUTO * 3)
    assert main(["supertag", *[str(tmp_path / "a.auto")] * 2]) == 0
    out, err = capsys.readouterr()
    assert "100.00% of 12 words" in out and "3 of 3 sentences" in out
    assert "Read as CCGbank derivations" in err

import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

WORDS = ["\\input{x}", "<b>&%$", "[x]*", "שלום"]
GRAMMAR = "S -> A_1 S [0.001] | [0.5]\nA_1 -> " + " | ".join(f"'{w}' [0.25]" for w in WORDS)
LEXICON = "a_1: NP[3]\n<b>&%$: (S\\NP)/NP\n[x]*: conj\nשלום: NP"
NO_TEX = "pdflatex is not installed, so nothing was compiled."
needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason=NO_TEX)


def table(app):
    app.open(grammar=GRAMMAR, sentence=" ".join(WORDS), algorithm="viterbi")
    expect(app.page.locator(".triangle .word").nth(1)).to_have_text("<b>&%$")
    return app.export("Viterbi table as LaTeX")


def tree(app):
    app.open(grammar=GRAMMAR, sentence=" ".join(WORDS), algorithm="viterbi", view="trees")
    return app.export("Tree as LaTeX")


def derivation(app):
    app.open(grammar=LEXICON, sentence="a_1 <b>&%$ [x]* a_1 <b>&%$ שלום", view="derivation")
    return app.export("Derivation as LaTeX")


def chart(app):
    app.open(grammar=GRAMMAR, sentence=" ".join(WORDS), algorithm="earley")
    return app.export("Chart as TikZ")


def beamer(app):
    app.open(grammar=GRAMMAR, sentence=" ".join(WORDS), algorithm="viterbi")
    app.choose_slides("Beamer", 3, 6)
    return app.download("Download")


def compiled(latex, folder):
    """How many pages pdflatex makes of it."""
    if not shutil.which("pdflatex"):
        pytest.skip(NO_TEX)
    (folder / "figure.tex").write_bytes(latex)
    command = ["pdflatex", "-halt-on-error", "figure.tex"]
    log = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True).stdout
    written = re.search(rb"figure.pdf \((\d+) page", log)
    assert written, log[-1000:]
    return int(written[1])


def test_a_table_has_each_category_with_its_score(app):
    assert b"A\\_1 0.25" in table(app)


def test_type_raising_composition_and_coordination_each_have_a_symbol(app):
    latex = derivation(app)
    assert all(mark in latex for mark in (b"{T}", b"{B}", b"\\Phi"))


def test_tikz_has_each_word_as_a_node_in_the_order_of_the_sentence(app):
    latex = app.open(grammar="S -> 'ab' 'cd' 'ef'", sentence="ab cd ef").export("Chart as TikZ")
    nodes = re.findall(rb"\\node\[.*\] at \(([\d.]+),[\d.]+\) \{(ab|cd|ef)\};", latex)
    assert [word for _, word in sorted(nodes, key=lambda n: float(n[0]))] == [b"ab", b"cd", b"ef"]


@pytest.mark.parametrize(
    ("export", "pages"), [(table, 1), (tree, 1), (derivation, 1), (chart, 1), (beamer, 4)]
)
def test_latex_keeps_text_as_text_and_compiles(app, tmp_path, export, pages):
    latex = export(app)
    assert b"\\input" not in latex
    assert compiled(latex, tmp_path) == pages


@needs_tex
def test_a_deep_tree_compiles(app, tmp_path):
    app.open(grammar="S -> 'a' S | 'a'", sentence="a " * 40, view="trees")
    assert compiled(app.export("Tree as LaTeX"), tmp_path) == 1


@needs_tex
def test_a_large_table_compiles_to_several_pages(app, tmp_path):
    app.open(grammar="S -> 'a' S | 'a'", sentence="a " * 42, algorithm="cky")
    assert compiled(app.export("CKY table as LaTeX"), tmp_path) == 3

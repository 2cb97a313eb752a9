import shutil
import subprocess

import pytest
from playwright.sync_api import expect

WORDS = ["\\input{x}", "<b>&%$", "[x]*", "שלום"]


def test_latex_keeps_text_as_text_and_compiles(app, tmp_path):
    grammar = "S -> A_1 S [0.001] | [0.5]\nA_1 -> " + " | ".join(f"'{w}' [0.25]" for w in WORDS)
    app.open(grammar=grammar, sentence=" ".join(WORDS), algorithm="viterbi")
    expect(app.page.locator(".triangle .word").nth(1)).to_have_text("<b>&%$")
    files = {"table": app.export("Viterbi table as LaTeX")}
    assert b"A\\_1 0.25" in files["table"]
    files["tree"] = app.tab("Trees").export("Tree as LaTeX")

    # Type raising, composition and coordination each have a symbol of their own.
    lexicon = "a_1: NP[3]\n<b>&%$: (S\\NP)/NP\n[x]*: conj\nשלום: NP"
    app.open(grammar=lexicon, sentence="a_1 <b>&%$ [x]* a_1 <b>&%$ שלום", view="derivation")
    files["derivation"] = app.export("Derivation as LaTeX")
    assert all(mark in files["derivation"] for mark in (b"{T}", b"{B}", b"\\Phi"))
    assert not any(b"\\input" in latex for latex in files.values())

    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed, so nothing was compiled.")
    for name, latex in files.items():
        (tmp_path / f"{name}.tex").write_bytes(latex)
        command = ["pdflatex", "-halt-on-error", "-draftmode", f"{name}.tex"]
        subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, check=True)

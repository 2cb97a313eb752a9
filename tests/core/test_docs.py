"""The docs' examples run, and their links, flags and link keys exist."""

import json
import math
import re
import shlex

import pytest

import edgewise
from edgewise.cli import COMMANDS, main
from tests.support import ALGORITHMS, ROOT

PAGES = {
    page: page.read_text("utf-8")
    for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
}
PAGE_CODE = "\n".join(file.read_text("utf-8") for file in ROOT.glob("web/src/**/*.ts*"))


def blocks(language):
    return [
        pytest.param(code, id=page.name)
        for page, text in PAGES.items()
        for code in re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    ]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", PAGES[page], re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples_run(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "assert " in code
    names = {}
    exec(code, names)
    for name in filter(lambda name: name.startswith("test_"), names):
        names[name]()


@pytest.mark.parametrize("session", blocks("console"))
def test_commands_print_what_the_docs_show(session, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lexicon.txt").write_text(blocks("ccg")[0].values[0], "utf-8")
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, _, output = step.partition("\n")
        program, *args = shlex.split(command)
        if program == "cat":
            (tmp_path / args[0]).write_text(output, "utf-8")
        else:
            assert main(args) == 0
            assert capsys.readouterr().out == output


@pytest.mark.parametrize("text", blocks("ccg"))
def test_a_spurious_derivation_counts_in_the_total(text):
    result = edgewise.parse(edgewise.Lexicon.from_text(text), "the owl that Ann saw hoots")
    assert math.exp(result.total_logprob) == pytest.approx(2 * 0.9)


@pytest.mark.parametrize("text", blocks("json"))
def test_the_workspace_file_holds_a_grammar(text):
    saved = json.loads(text)
    work = saved.get("documents", [saved])[0]["work"]
    assert edgewise.parse(edgewise.Grammar.from_text(work["grammar"]), work["sentence"]).count == 1


def test_links_between_pages_lead_somewhere():
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#\s]+\.\w+|(?=#))#?([^)]*)\)", text):
            file = (page.parent / target).resolve() if target else page
            assert file.exists(), f"{page.name}: {target}"
            assert not anchor or anchor in anchors(file), f"{page.name}: {target}#{anchor}"


def test_help_links_lead_to_the_manual():
    targets = re.findall(r'<HelpLink\s+to="([\w-]+)#?([^"]*)"', PAGE_CODE)
    assert len(targets) == PAGE_CODE.count("<HelpLink")
    for page, anchor in targets:
        assert anchor in ["", *anchors(ROOT / f"docs/{page}.md")], f"{page}#{anchor}"


def test_the_table_of_link_keys_has_each_key_of_the_page_once():
    table = PAGES[ROOT / "docs/links.md"].partition("\n## Link keys\n")[2]
    listed = re.findall(r"`(.*?)`", "".join(re.findall(r"^\|[^|]*", table, re.MULTILINE)))
    declared = re.findall(r'\b(?:text|flag|number|choice)Field\(\s*"(.*?)"', PAGE_CODE)
    not_fields = ["v", "z", "embed"]
    computed = ["left", "right", "left-agenda", "right-agenda"]
    assert sorted(listed) == sorted({*declared, *not_fields, *computed})


def test_the_docs_name_the_whole_public_surface_and_only_real_flags(capsys):
    docs = "\n".join(PAGES.values())
    for name in [*edgewise.__all__, *ALGORITHMS, *COMMANDS]:
        assert re.search(rf"`{name}\b", docs), name
    assert all(getattr(edgewise, name) for name in edgewise.__all__)
    for command in COMMANDS:
        with pytest.raises(SystemExit):
            main([command, "--help"])
        helped = capsys.readouterr().out
        for use in re.findall(rf"edgewise {command} ([^`\n]*)", docs):
            for flag in re.findall(r"--[a-z-]+", use):
                assert flag in helped, f"edgewise {command} {flag}"

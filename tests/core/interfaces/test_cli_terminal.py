import io
import os
import subprocess
import sys

import pytest

from edgewise.base.limits import over_limit
from edgewise.cli import main, progress
from tests.support import ROOT


class Terminal(io.StringIO):
    def isatty(self):
        return True


def on_screen(written):
    """The lines that are left, once each carriage return has been written over."""
    screen = []
    for line in written.split("\n"):
        shown = ""
        for part in line.split("\r"):
            shown = part + shown[len(part) :]
        screen.append(shown.rstrip())
    return screen


@pytest.fixture
def ambiguous(tmp_path, monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(progress, "REDRAW_SECONDS", 0)
    (tmp_path / "g").write_text("S -> S S | 'a'")
    return ["parse", str(tmp_path / "g"), "a " * 30]


def test_progress_shows_on_a_terminal_and_leaves_no_trace(ambiguous, monkeypatch, capsys):
    main(ambiguous)
    piped = capsys.readouterr()
    terminal = Terminal()
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", terminal)
        patch.setattr(sys, "stderr", terminal)
        main(ambiguous)
    assert "\rParsing… " in terminal.getvalue() and "…" not in piped.err
    assert on_screen(terminal.getvalue()) == (piped.err + piped.out).split("\n")


@pytest.mark.skipif(sys.platform != "linux", reason="Only here can Python start in ASCII.")
def test_arguments_keep_their_accents_in_an_ascii_locale(tmp_path):
    (tmp_path / "español.cfg").write_text("S -> 'búho'", encoding="utf-8")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "edgewise", "parse", "español.cfg", "búho"]
    environment = os.environ | locale | {"PYTHONPATH": str(ROOT / "pycore")}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
    assert done.stdout.decode().startswith("búho: 1 parse")


@pytest.mark.parametrize(
    ("size", "extent"),
    [(50_000_001, "just over"), (50_099_999, "just over"), (50_100_000, "50.1 MB, over")],
)
def test_a_refused_size_never_reads_as_the_limit(size, extent):
    assert over_limit("It", size, 50_000_000) == f"It is {extent} the limit of 50 MB."


def test_a_file_is_refused_with_its_whole_size(tmp_path, capsys):
    (tmp_path / "g").write_bytes(b" " * 10_500_000)
    assert main(["check", str(tmp_path / "g")]) == 2
    assert "10.5 MB, over the limit of 10 MB" in capsys.readouterr().err

"""What `pip install` gives, outside the checkout."""

import json
import lzma
import os
import re
import shutil
import subprocess
import sys
import venv
from urllib.request import urlopen

import pytest

from tests.support import ROOT

CLEAN = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}


def install(target, folder):
    venv.create(folder / "env")
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    pip = [sys.executable, "-m", "pip", "--python", shutil.which("python", path=programs)]
    subprocess.run([*pip, "install", "-q", target], check=True, env=CLEAN, cwd=folder)
    return shutil.which("edgewise", path=programs)


def wheel(folder):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(command, check=True, cwd=ROOT, env=CLEAN)
    return next(folder.glob("*.whl"))


def git_url(_folder):
    if not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout.")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_installed_command_parses_and_serves(source, tmp_path):
    edgewise = install(source(tmp_path), tmp_path)
    (tmp_path / "g.cfg").write_text("S -> S S | 'a'")
    here = {"cwd": tmp_path, "env": CLEAN, "text": True}
    printed = subprocess.check_output([edgewise, "parse", "g.cfg", "a a a", "--json"], **here)
    assert json.loads(printed)["count"] == "2"

    serve = [edgewise, "serve", "--port", "0", "--no-open", "--json"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, **here) as server:
        try:
            url = json.loads(server.stdout.readline())["url"]
            release = re.search(r"release-\w+", urlopen(url).read().decode())[0]
            assert lzma.decompress(urlopen(f"{url}{release}/core.bin").read())[:2] == b"PK"
            notices = urlopen(f"{url}NOTICES.txt").read().decode()
            assert all(name in notices for name in ("Pyodide", "preact", "@codemirror/view"))
        finally:
            server.terminate()

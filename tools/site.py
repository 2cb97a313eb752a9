"""Builds the static site.

Everything but index.html and the service worker lives in a folder named after its contents, so a
visitor can never be given a mix of two releases.
"""

import json
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from tools import protocol, python_zips
from tools.examples import examples
from tools.lessons import lessons
from tools.notices import notices
from tools.opening import opening
from tools.setup import CORE, ROOT, WEB, SetupError, digest, files_under, node, run

STATIC = ROOT / "static"
PYODIDE = WEB / "node_modules/pyodide"
_STAMP = "build-id.txt"
_BUILT = ("index.html", "service-worker.js", "NOTICES.txt", "release-*", "pyodide-*")


def _inputs() -> str:
    folders = (STATIC, CORE, ROOT / "tools", WEB / "src", WEB / "scripts")
    generated = protocol.TARGET, protocol.TASKS
    files = [file for folder in folders for file in files_under(folder) if file not in generated]
    return digest([*files, *sorted(ROOT.glob("docs/*.md")), WEB / "package-lock.json"])


def _runtime(site: Path) -> str:
    """Pyodide has a folder of its own, so that a new release does not download it again."""
    version = json.loads((PYODIDE / "package.json").read_bytes())["version"]
    folder = site / f"pyodide-{version}"
    folder.mkdir()
    for name in "pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm":
        # Not every static host knows that .mjs is JavaScript.
        shutil.copyfile(PYODIDE / name, folder / name.replace(".mjs", ".js"))
    return folder.name


def _assemble(site: Path, build_id: str, source_maps: bool) -> None:
    release = site / f"release-{build_id}"
    # Some hosts, such as IIS, refuse a file whose extension they do not know.
    (release / "samples").mkdir(parents=True)
    for sample in (STATIC / "samples").iterdir():
        shutil.copyfile(sample, release / "samples" / f"{sample.stem}.txt")
    shutil.copyfile(STATIC / "icon.svg", release / "icon.svg")
    # Not named .xz or .gz, which some hosts would unpack on the way.
    for name, made in (
        ("stdlib", python_zips.stdlib_zip().read_bytes()),
        ("core", python_zips.core_zip().read_bytes()),
        ("exercises", python_zips.exercises_zip()),
    ):
        (release / f"{name}.bin").write_bytes(python_zips.packed(name, made))
    (release / "examples.json").write_text(json.dumps(examples()), "utf-8")
    (release / "lessons.json").write_text(json.dumps(lessons()), "utf-8")
    run(node(), WEB / "scripts/lessons.js", release / "lessons.json", cwd=WEB)
    run(node(), WEB / "scripts/manual.js", release / "manual.json", cwd=WEB)
    runtime = _runtime(site)
    sizes = [site / runtime / "pyodide.asm.wasm", release / "stdlib.bin", release / "core.bin"]
    constants = {
        "runtime": runtime,
        "downloadBytes": sum(file.stat().st_size for file in sizes),
        "pyodideInfo": json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"],
        "opening": opening(),
    }
    template = (STATIC / "index.html").read_text("utf-8")
    job = site.with_name("job.json")
    described = {
        "site": str(site),
        "release": release.name,
        "template": template,
        "constants": constants,
        "sourceMaps": source_maps,
    }
    job.write_text(json.dumps(described), "utf-8")
    run(node(), WEB / "scripts/bundle.js", job, cwd=WEB)
    (site / "NOTICES.txt").write_text(notices(json.loads(job.read_bytes())), "utf-8")


def contents(site: Path) -> list[str]:
    """The names of the files and folders that a build has put in `site`."""
    return sorted(path.name for pattern in _BUILT for path in site.glob(pattern))


def build(out: Path, source_maps: bool = False) -> Path:
    """Build the site in `out`, unless it is there and up to date."""
    build_id = _inputs() + "-maps" * source_maps
    stamp = out / _STAMP
    if stamp.exists() and stamp.read_text() == build_id:
        return out
    if contents(out) and not stamp.exists():
        raise SetupError(f"{out} already holds {contents(out)[0]}. Choose an empty or new folder.")
    node()
    protocol.write()
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, "site")
        _assemble(draft, build_id, source_maps)
        out.mkdir(parents=True, exist_ok=True)
        stamp.write_text("unfinished")
        for name in contents(out):
            if (out / name).is_dir():
                shutil.rmtree(out / name)
        for name in contents(draft):
            shutil.move(draft / name, out / name)
    stamp.write_text(build_id)
    return out


def keep_built() -> None:
    """Build again after each change, in a new process: a build imports the core."""
    built = _inputs()
    while True:
        time.sleep(0.5)
        with suppress(OSError):  # An editor can move a file just as it is read.
            if built != (built := _inputs()):
                run(sys.executable, ROOT / "build.py", "build", "--source-maps", check=False)

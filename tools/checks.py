"""The stages of `build.py test`."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from tools import browsers, protocol, pyodide, site
from tools.python_zips import core_zip, stdlib_zip
from tools.setup import DIST, ROOT, WEB, dev_python, node, run

_BIOME = WEB / "node_modules/@biomejs/biome/bin/biome"
PAGE_TESTS = ROOT / "tests/page"


def _tool(name: str) -> Path:
    return dev_python().with_name(name)


def _lint() -> list[int]:
    return [
        run(_tool("ruff"), "check", check=False),
        run(_tool("ruff"), "format", "--check", check=False),
        run(_tool("lint-imports"), check=False),
        run(node(), _BIOME, "ci", "--error-on-warnings", check=False),
    ]


def format_code() -> int:
    run(_tool("ruff"), "check", "--fix-only")
    run(_tool("ruff"), "format")
    return run(node(), _BIOME, "check", "--write", check=False)


def run_tests(arguments: list[str]) -> int:
    """The tests that a path names. pytest's options may follow."""
    if arguments[0].endswith(".ts"):
        return page_tests(*map(Path, arguments))
    return run(dev_python(), "-m", "pytest", *arguments, check=False)


def _types() -> list[int]:
    protocol.write()
    tsc = WEB / "node_modules/typescript/bin/tsc"
    projects = WEB, WEB / "src/offline", PAGE_TESTS
    return [
        run(_tool("mypy"), check=False),
        *(run(node(), tsc, "-p", project, check=False) for project in projects),
    ]


def _pytest(jobs: int, *folders: str) -> list[int]:
    shared = ["-n", str(jobs), "--dist", "worksteal"] if jobs > 1 else []
    return [run(dev_python(), "-m", "pytest", "-q", *shared, *folders, check=False)]


def page_tests(*files: Path) -> int:
    """Bundle these .test.ts files and run them in Node. Returns the exit status."""
    protocol.write()
    esbuild = WEB / "node_modules/esbuild/bin/esbuild"
    flags = ["--bundle", "--platform=node", "--format=esm", "--out-extension:.js=.mjs"]
    flags += ["--sourcemap", "--log-level=warning"]
    flags += [f"--inject:{PAGE_TESTS}/support/globals.ts", f"--define:PYTHON={sys.executable!r}"]
    with tempfile.TemporaryDirectory() as out:
        failed = run(node(), esbuild, *files, *flags, f"--outdir={out}", check=False)
        bundles = sorted(Path(out).rglob("*.mjs"))
        return failed or run(node(), "--enable-source-maps", "--test", *bundles, check=False)


def _in_pyodide(jobs: int) -> list[int]:
    dev_python()
    zips = [z.relative_to(ROOT).as_posix() for z in (core_zip(), stdlib_zip())]
    shares = min(4, jobs)
    runs = [
        subprocess.Popen(pyodide.command("tests.in_pyodide", [*zips, str(share), str(shares)]))
        for share in range(shares)
    ]
    return [process.wait() for process in runs]


def _prepare_browsers() -> None:
    """Install and build once, before several processes each try to."""
    dev_python()
    browsers.headless_shell()
    browsers.firefox()
    site.build(DIST)


def _browser(jobs: int) -> list[int]:
    folders = "tests/browser", "tests/packaging"
    if not any(_pytest(jobs, *folders)):
        return [0]
    # A real browser on a busy machine can lose a race. A test that fails twice fails the stage.
    print("Trying the failed tests once more. If one passes now, it is flaky: mend it.", flush=True)
    return _pytest(jobs, *folders, "--last-failed")


STAGES: dict[str, Callable[[int], list[int]]] = {
    "lint": lambda _: _lint(),
    "types": lambda _: _types(),
    "core": lambda jobs: _pytest(jobs, "tests/core"),
    "page": lambda _: [page_tests(*PAGE_TESTS.rglob("*.test.ts"))],
    "pyodide": _in_pyodide,
    "browser": _browser,
}


def _run_in_turn(names: list[str], jobs: int) -> list[str]:
    """Returns the stages that failed."""
    failed = []
    for name in names:
        print(f"== {name}", flush=True)
        began = time.monotonic()
        if any(STAGES[name](jobs)):
            failed.append(name)
        print(f"== {name} took {time.monotonic() - began:.0f} s", flush=True)
    return failed


def _run_beside_the_browser(names: list[str], cores: int) -> list[str]:
    """Browser tests often wait, so the other stages run meanwhile, and report first."""
    command = [sys.executable, str(ROOT / "build.py"), "test", "--only", "browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as browser:
        failed = _run_in_turn(names, max(1, cores // 2))
        for line in browser.stdout or ():
            sys.stdout.buffer.write(line)
            sys.stdout.flush()
    return [*failed, "browser"] if browser.returncode else failed


def run_stages(names: list[str]) -> int:
    """Run every stage, even after one fails. Returns the exit status."""
    # The tests start Python many times, and each would compile the core anew.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    cores = os.cpu_count() or 1
    others = [name for name in names if name != "browser"]
    if others != names:
        _prepare_browsers()
    if others and others != names:
        failed = _run_beside_the_browser(others, cores)
    else:
        failed = _run_in_turn(names, cores)
    print(f"Failed: {', '.join(failed)}" if failed else f"Passed: {', '.join(names)}")
    return int(bool(failed))

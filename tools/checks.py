"""The stages of `build.py test`."""

import time
from collections.abc import Callable
from pathlib import Path

from tools import protocol, site
from tools.setup import DIST, WEB, dev_python, node, run


def _tool(name: str) -> Path:
    return dev_python().with_name(name)


def _lint() -> list[int]:
    biome = WEB / "node_modules/@biomejs/biome/bin/biome"
    return [
        run(_tool("ruff"), "check", check=False),
        run(_tool("ruff"), "format", "--check", check=False),
        run(_tool("lint-imports"), check=False),
        run(node(), biome, "ci", "--error-on-warnings", check=False),
    ]


def _types() -> list[int]:
    protocol.write()
    tsc = WEB / "node_modules/typescript/bin/tsc"
    return [
        run(_tool("mypy"), check=False),
        *(run(node(), tsc, "-p", project, check=False) for project in (WEB, WEB / "src/offline")),
    ]


def _pytest(*folders: str) -> list[int]:
    return [run(dev_python(), "-m", "pytest", "-q", "-n", "auto", *folders, check=False)]


def _browser() -> list[int]:
    site.build(DIST)
    return _pytest("tests/browser")


STAGES: dict[str, Callable[[], list[int]]] = {
    "lint": _lint,
    "types": _types,
    "core": lambda: _pytest("tests/core"),
    "browser": _browser,
}


def run_stages(names: list[str]) -> int:
    """Run every stage, even after one fails. Returns the exit status."""
    failed = []
    for name in names:
        print(f"== {name}", flush=True)
        began = time.monotonic()
        if any(STAGES[name]()):
            failed.append(name)
        print(f"== {name} took {time.monotonic() - began:.0f} s", flush=True)
    print(f"Failed: {', '.join(failed)}" if failed else "Every stage passed.")
    return int(bool(failed))

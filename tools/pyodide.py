"""Runs a Python module in Pyodide, under Node.

    python -m tools.pyodide [--stdlib ZIP] MODULE [ARG...]

The checkout, the development packages and EDGEWISE_DATA are mounted, and the checkout is the
working directory. Only pure-Python packages can be imported.
"""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from tools.setup import ROOT, VENV, WEB, node


def command(
    module: str, args: Sequence[str] = (), stdlib: Path | None = None, extra: Path | None = None
) -> list[str]:
    """The command line that runs `module` as `__main__`. The folder `extra` appears as /extra."""
    mounts = {"/project": ROOT} | ({"/extra": extra} if extra else {})
    env = {
        "PYTHONNODEBUGRANGES": "1"
    }  # Bytecode without columns for tracebacks is a sixth smaller.
    for packages in VENV.glob("[Ll]ib/**/site-packages"):
        mounts["/packages"] = packages.resolve()
        break
    if data := os.environ.get("EDGEWISE_DATA"):
        mounts["/data"] = Path(data).resolve()
        env["EDGEWISE_DATA"] = "/data"
    job = {
        "module": module,
        "args": list(args),
        "mounts": {inside: str(outside) for inside, outside in mounts.items()},
        "env": env,
        "stdlib": str(stdlib) if stdlib else None,
    }
    return [node(), str(WEB / "scripts/run-python.js"), json.dumps(job)]


if __name__ == "__main__":
    words = sys.argv[1:]
    zip_file = Path(words[1]).resolve() if words[0] == "--stdlib" else None
    name, *rest = words[2:] if zip_file else words
    sys.exit(subprocess.call(command(name, rest, zip_file)))

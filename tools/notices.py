"""The licence notices of what the site bundles."""

import json
import sysconfig
from collections.abc import Iterable
from pathlib import Path

from tools.setup import WEB

_PYODIDE = """\
Pyodide {version} (MPL-2.0), in the folder pyodide-{version}

Pyodide is subject to the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its files are served unchanged. Its source is at https://github.com/pyodide/pyodide/tree/{version}

Pyodide holds CPython, whose licence follows, and is built with Emscripten (MIT), which holds musl
(MIT): https://github.com/emscripten-core/emscripten/blob/main/LICENSE
The software that CPython incorporates is listed at https://docs.python.org/3/license.html
stdlib.bin is the part of Python's and Pyodide's libraries that Edgewise uses, as bytecode.
"""


def _manifest(package: str) -> dict[str, str]:
    manifest: dict[str, str] = json.loads(
        (WEB / "node_modules" / package / "package.json").read_bytes()
    )
    return manifest


def _package(name: str) -> str:
    manifest = _manifest(name)
    folder = WEB / "node_modules" / name
    files = [it for it in folder.iterdir() if it.name.upper().startswith(("LICENSE", "LICENCE"))]
    if files:
        text = files[0].read_text("utf-8")
    else:  # Its notice is the comment that opens its script.
        text = "".join((folder / manifest["main"]).read_text("utf-8").partition("*/\n")[:2])
    return f"{name} {manifest['version']} ({manifest['license']})\n\n{text}"


def _python() -> str:
    """The licence that came with this Python, which is the one that Pyodide's has too."""
    library = Path(sysconfig.get_path("stdlib"))
    for file in library / "LICENSE.txt", library.parent / "LICENSE.txt":
        if file.exists():
            return f"CPython\n\n{file.read_text('utf-8')}"
    return "CPython\n\nCopyright the Python Software Foundation: https://docs.python.org/3/license.html"


def notices(packages: Iterable[str]) -> str:
    parts = [
        "Edgewise bundles the following software.\n",
        _PYODIDE.format(version=_manifest("pyodide")["version"]),
        _python(),
        *map(_package, sorted(packages)),
    ]
    return f"\n{'=' * 80}\n".join(parts)

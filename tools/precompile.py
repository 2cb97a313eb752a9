"""Runs inside Pyodide, whose bytecode differs from the host's: writes the site's Python zips.

stdlib TARGET MODULE...   the standard library, trimmed to what the named modules import
core TARGET SOURCE...     the given source files of pycore/
"""

import marshal
import sys
import zipfile
from collections.abc import Iterable
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from pathlib import Path

# A .pyc header that says: trust this bytecode, there is no source to compare it with.
_HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def _write(target: str, sources: Iterable[tuple[str, bytes]], optimize: int) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for name, source in sources:
            code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
            entry = zipfile.ZipInfo(name + "c")
            archive.writestr(entry, _HEADER + marshal.dumps(code), zipfile.ZIP_DEFLATED, 9)


def _stdlib(target: str, modules: list[str]) -> None:
    for module in modules:
        import_module(module)
    full = next(path for path in sys.path if path.endswith(".zip"))
    # Frozen modules have no file, and need none.
    used = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with zipfile.ZipFile(full) as archive:
        names = [
            name
            for name in archive.namelist()
            if name.endswith(".py") and (f"{full}/{name}" in used or name.startswith("encodings/"))
        ]
        # Level 1 keeps docstrings, which Pyodide's own start-up reads.
        _write(target, ((name, archive.read(name)) for name in names), optimize=1)


if __name__ == "__main__":
    kind, zip_name, *rest = sys.argv[1:]
    if kind == "stdlib":
        _stdlib(zip_name, rest)
    else:
        _write(zip_name, ((name, Path("pycore", name).read_bytes()) for name in rest), optimize=0)

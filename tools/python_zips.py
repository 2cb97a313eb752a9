"""The zips that the page's Python starts from. Those of bytecode are cached by their inputs."""

import ast
import gzip
import io
import os
import sys
import zipfile
import zlib
from pathlib import Path

from tools import pyodide
from tools.setup import CACHE, CORE, ROOT, WEB, digest, files_under, run

# Imported late, by the standard library itself or by the script that runs modules under Node.
_LATE_IMPORTS = {"runpy", "pkgutil", "traceback", "zipfile", "copy", "_pylong"}
_HOST_ONLY = ("edgewise/__main__.py", "edgewise/cli/")
# These are downloaded only by those who run code of their own.
_EXERCISES = ("edgewise/exercises/", "edgewise/sandbox/")
_FOR_VISITORS = ("pprint.py",)


def _browser_sources() -> list[Path]:
    sources = files_under(CORE, "*.py")
    return [p for p in sources if not p.relative_to(CORE).as_posix().startswith(_HOST_ONLY)]


def _stdlib_imports() -> list[str]:
    found = set(_LATE_IMPORTS)
    for source in _browser_sources():
        for statement in ast.walk(ast.parse(source.read_bytes())):
            if isinstance(statement, ast.Import):
                found.update(alias.name for alias in statement.names)
            elif isinstance(statement, ast.ImportFrom) and statement.module and not statement.level:
                found.add(statement.module)
    return sorted(name for name in found if name.partition(".")[0] in sys.stdlib_module_names)


def _make(kind: str, args: list[str], inputs: list[Path], stdlib: Path | None) -> Path:
    recipe = [ROOT / "tools/precompile.py", WEB / "node_modules/pyodide/package.json"]
    target = CACHE / f"{kind}-{digest([*args, *inputs, *recipe])}.zip"
    if not target.exists():
        CACHE.mkdir(exist_ok=True)
        for old in CACHE.glob(f"{kind}-*.zip"):
            old.unlink()
        draft = target.with_suffix(f".{os.getpid()}")
        name = draft.relative_to(ROOT).as_posix()
        run(*pyodide.command("tools.precompile", [kind, name, *args], stdlib))
        draft.replace(target)
    return target


def stdlib_zip() -> Path:
    return _make("stdlib", _stdlib_imports(), [], None)


def _sources(exercises: bool) -> dict[str, Path]:
    named = {path.relative_to(CORE).as_posix(): path for path in _browser_sources()}
    return {name: path for name, path in named.items() if name.startswith(_EXERCISES) == exercises}


def core_zip() -> Path:
    sources = _sources(exercises=False)
    return _make("core", list(sources), list(sources.values()), stdlib_zip())


def exercises_zip() -> bytes:
    """Bare source, a third the size of its bytecode. The sandbox compiles it once in a visit."""
    made = io.BytesIO()
    with zipfile.ZipFile(made, "w") as archive:
        for name, path in _sources(exercises=True).items():
            tree = _WithoutDocstrings().visit(ast.parse(path.read_bytes()))
            archive.writestr(zipfile.ZipInfo(name), ast.unparse(tree))
        with zipfile.ZipFile(WEB / "node_modules/pyodide/python_stdlib.zip") as library:
            for name in _FOR_VISITORS:
                archive.writestr(zipfile.ZipInfo(name), library.read(name))
    return made.getvalue()


def packed(name: str, data: bytes) -> bytes:
    """xz finds what modules share, and so beats gzip by 30%. Not every Python is built with it."""
    try:
        import lzma
    except ImportError:
        return gzip.compress(data, mtime=0)
    target = CACHE / f"{name}-{zlib.crc32(data):x}-{len(data)}.xz"
    if not target.exists():
        for old in CACHE.glob(f"{name}-*.xz"):
            old.unlink()
        draft = target.with_suffix(f".{os.getpid()}")
        draft.write_bytes(lzma.compress(data, check=lzma.CHECK_CRC32))
        draft.replace(target)
    return target.read_bytes()


class _WithoutDocstrings(ast.NodeTransformer):
    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        return ast.Pass() if isinstance(node.value, ast.Constant) else node

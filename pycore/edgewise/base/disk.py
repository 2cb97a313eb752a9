"""Reading and writing files by name, with a plain message where that fails."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path

from edgewise.base.decoding import decode
from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.limits import over_limit


def read_bytes(path: str | PathLike[str], limit: int) -> bytes:
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{fspath(path)} cannot be read: {error.strerror}.") from None
    if len(data) > limit:
        size = Path(path).stat().st_size  # A pipe has none.
        raise InputError(over_limit(fspath(path), size if size > limit else None, limit))
    return data


def read_text(path: str | PathLike[str], limit: int) -> str:
    """In any usual encoding."""
    data = read_bytes(path, limit)
    with in_file(fspath(path)):
        return decode(data).text


@contextmanager
def in_file(name: str) -> Iterator[None]:
    """Say in which file the cause of a refusal is."""
    try:
        yield
    except InputError as error:
        raise InputError(replace(found, file=name) for found in error.diagnostics) from None


def texts_in(
    path: str | PathLike[str], read: Callable[[str], str], passed_over: list[Diagnostic]
) -> Iterator[tuple[str, str]]:
    """The name and text of a file, or of all that a folder shows.

    A folder may also hold what is no text, such as a manual in PDF. That is `passed_over`.
    """
    if not Path(path).is_dir():
        yield fspath(path), read(fspath(path))
        return
    for file in sorted(Path(path).rglob("*")):
        if file.is_file() and not any(part[0] == "." for part in file.relative_to(path).parts):
            try:
                yield str(file), read(str(file))
            except InputError as error:
                passed_over += [replace(found, severity="warning") for found in error.diagnostics]


def write_text(path: str | PathLike[str], text: str) -> None:
    """In UTF-8, with the same line ends on every system."""
    try:
        with open(path, "wb") as file:
            file.write(text.encode(errors="replace"))
    except OSError as error:
        raise InputError(f"{fspath(path)} cannot be written: {error.strerror}.") from None

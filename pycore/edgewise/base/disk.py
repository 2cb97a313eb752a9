"""Reading and writing files by name, with a plain message where that fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path

from edgewise.base.decoding import decode
from edgewise.base.diagnostics import InputError


def read_bytes(path: str | PathLike[str], limit: int) -> bytes:
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{fspath(path)} cannot be read: {error.strerror}.") from None
    if len(data) > limit:
        raise InputError(f"{fspath(path)} is over the limit of {limit / 1e6:,.0f} MB.")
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


def files_in(path: str | PathLike[str]) -> list[str]:
    """The file itself, or all that a folder shows."""
    if not Path(path).is_dir():
        return [fspath(path)]
    return [str(file) for file in sorted(Path(path).rglob("[!.]*")) if file.is_file()]


def write_text(path: str | PathLike[str], text: str) -> None:
    """In UTF-8, with the same line ends on every system."""
    try:
        with open(path, "wb") as file:
            file.write(text.encode(errors="replace"))
    except OSError as error:
        raise InputError(f"{fspath(path)} cannot be written: {error.strerror}.") from None

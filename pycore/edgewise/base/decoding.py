"""Turning a file's bytes into text."""

import codecs
from typing import NamedTuple

from edgewise.base.diagnostics import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Decoded(NamedTuple):
    text: str
    encoding: str


def decode(data: bytes) -> Decoded:
    """The text of a file, with \\n for every line end. Raises InputError if it is not text."""
    marked = [name for mark, name in _MARKS if data.startswith(mark)]
    for encoding in marked[:1] or ["utf-8", "windows-1252", "latin-1"]:
        try:
            text = data.decode(encoding).removeprefix("\ufeff")
        except UnicodeDecodeError:
            continue
        return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), encoding)
    raise InputError("This is not a text file.")

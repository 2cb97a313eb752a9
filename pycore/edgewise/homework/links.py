"""Finding packed links in pasted text, whatever mail has done to them, and unpacking them."""

import re
import zlib
from binascii import a2b_base64
from collections.abc import Iterator
from urllib.parse import parse_qsl

from edgewise.base.diagnostics import InputError

_START = re.compile(
    r"v(?:=|%(?:25)*3D)([0-9]{1,4})(?:&(?:amp;|#0?38;)*|%(?:25)*26)z(?:=|%(?:25)*3D)", re.I
)
# Mail wraps a link, and quotes its lines. What is taken after its end does no harm.
_PACKED = re.compile(r"(?:[A-Za-z0-9_-]+|[ \t]*\n[ \t>]*)*")
_CHECKED = b"\0\0\0"


def links_in(text: str) -> Iterator[tuple[int, str, str]]:
    """The line, the version and the packed part of each link."""
    line, at = 1, 0
    for start in _START.finditer(text):
        line, at = line + text.count("\n", at, start.start()), start.start()
        packed = _PACKED.match(text, start.end())
        yield line, start[1], re.sub(r"[\s>]", "", packed[0] if packed else "")


def unpack(version: str, packed: str, limit: int) -> dict[str, str]:
    """The link's keys. Raises InputError if it is damaged, or unpacks to over `limit` bytes."""
    if version != "1":
        raise InputError(f"The link has format version {version}, and this Edgewise reads 1.")
    data = a2b_base64(packed.translate(str.maketrans("-_", "+/")) + "A" * (-len(packed) % 4))
    inflater = zlib.decompressobj(wbits=-15)
    try:
        query = inflater.decompress(data, limit + 1)
    except zlib.error:
        query = b""
    if len(query) > limit:
        raise InputError(f"The link unpacks to more than the limit of {limit / 1e6:g} MB.")
    checksum = zlib.crc32(query).to_bytes(4, "big") if data.startswith(_CHECKED) else b""
    if not (inflater.eof and inflater.unused_data.startswith(checksum)):
        raise InputError("The link is damaged: it is cut short or changed. Ask for it again.")
    return dict(parse_qsl(query.decode(errors="replace")))

"""Links that open work in the playground, in the packed form of docs/links.md."""

import zlib
from base64 import urlsafe_b64encode
from collections.abc import Mapping
from urllib.parse import urlencode

from edgewise.base.limits import GRAMMAR_BYTES, check_size

DEFAULT_PORT = 8342
LOCAL_SITE = f"http://127.0.0.1:{DEFAULT_PORT}/"
"""Where `edgewise serve` puts the playground."""

_CHECKED = b"\0\0\0\xff\xff"
"""An empty deflate block, which says that a checksum follows the data."""


def link_to(keys: Mapping[str, object], base: str = LOCAL_SITE) -> str:
    query = urlencode(keys, errors="replace").encode()
    check_size("The unpacked link", len(query), GRAMMAR_BYTES)
    data = _CHECKED + zlib.compress(query, 9, wbits=-15) + zlib.crc32(query).to_bytes(4, "big")
    packed = urlsafe_b64encode(data).decode().rstrip("=")
    return f"{base.partition('#')[0]}#v=1&z={packed}"

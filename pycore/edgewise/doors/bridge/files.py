"""Files that the user opens or drops."""

from binascii import a2b_base64
from typing import TypedDict

from edgewise.base import decoding
from edgewise.doors.bridge.methods import method


class FileBytes(TypedDict):
    data: str
    """In base64."""


class FileText(TypedDict):
    text: str
    encoding: str


@method
def decode(file: FileBytes) -> FileText:
    text, encoding = decoding.decode(a2b_base64(file["data"]))
    return {"text": text, "encoding": encoding}

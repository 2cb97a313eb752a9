"""Turning what a class sends into hand-ins: files of ours, links, zips and plain grammars."""

import io
import zipfile
from collections.abc import Iterator

from edgewise.base.decoding import decode
from edgewise.base.diagnostics import InputError
from edgewise.base.limits import CORPUS_BYTES, over_limit
from edgewise.base.progress import checkpoint
from edgewise.base.text import normalize
from edgewise.homework import links
from edgewise.homework.formats import (
    HAND_IN,
    NO_ANSWER,
    TASK,
    HandIn,
    format_of,
    hand_in_among,
    read_hand_in,
    work_in,
)
from edgewise.homework.posed import first_error

HAND_IN_BYTES = 2_000_000
ARCHIVE_BYTES = CORPUS_BYTES
MOST_IN_AN_ARCHIVE = 5_000


def gather(file: str, data: bytes) -> list[HandIn]:
    """At least one hand-in, which may only say why the file is none. Nothing is raised."""
    if file.lower().endswith(".zip"):
        return list(_unzipped(file, data)) or [unread(file, "The zip holds no files.")]
    return _from_file(file, data)


def unread(file: str, problem: str) -> HandIn:
    return {"file": file, "name": "", "task": "", "setting": "", "answers": {}, "problem": problem}


def is_clutter(path: str) -> bool:
    """Whether a system, not a student, put this file into a folder or zip."""
    parts = path.replace("\\", "/").lower().split("/")
    return any(
        part[:1] == "." or part in ("__macosx", "thumbs.db", "desktop.ini") for part in parts
    )


def _unzipped(file: str, data: bytes) -> Iterator[HandIn]:
    room = ARCHIVE_BYTES
    try:
        if len(data) > room:
            raise InputError(over_limit("The zip", None, ARCHIVE_BYTES))
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # A damaged zip can raise almost anything.
        yield unread(
            file, first_error(error) if isinstance(error, InputError) else "The zip is damaged."
        )
        return
    members = [it for it in archive.infolist() if not (it.is_dir() or is_clutter(it.filename))]
    for done, member in enumerate(members):
        checkpoint("Unpacking", done, len(members))
        if room < 0 or done == MOST_IN_AN_ARCHIVE:
            yield unread(
                file, f"The zip is too large. Its last {len(members) - done:,} files were left."
            )
            return
        try:
            with archive.open(member) as opened:
                content = opened.read(HAND_IN_BYTES + 1)
        except Exception:
            yield unread(member.filename, "It is damaged or locked, and cannot be unpacked.")
            continue
        room -= len(content)
        yield from _from_file(member.filename, content)


def _from_file(file: str, data: bytes) -> list[HandIn]:
    try:
        if len(data) > HAND_IN_BYTES:
            raise InputError(over_limit("The file", None, HAND_IN_BYTES))
        return _from_text(file, normalize(decode(data).text))
    except InputError as error:
        return [unread(file, first_error(error))]


def _from_text(file: str, text: str) -> list[HandIn]:
    if not text.strip():
        raise InputError("The file is empty.")
    braced = text[text.find("{") : text.rfind("}") + 1 or None]  # It may be pasted into a message.
    if HAND_IN in (format_of(text), format_of(braced)):
        return [read_hand_in(braced, file)]
    if format_of(text) == TASK:
        raise InputError("This is a task, with no answers in it.")
    if (work := work_in(text)) is not None:
        return [_from_keys(file, work)]
    if "#v=3D" in text.replace("=\n", ""):  # A saved mail, in quoted-printable.
        text = text.replace("=\n", "").replace("=3D", "=")
    # A grammar may name a link in a comment.
    found = [link for link in links.links_in(text) if not _is_comment(text, link[0])]
    places = [f"{file}, line {line}" if len(found) > 1 else file for line, *_ in found]
    return [_from_link(at, *link[1:]) for at, link in zip(places, found, strict=True)] or [
        _plain(file, text)
    ]


def _is_comment(text: str, line: int) -> bool:
    return text.split("\n", line)[line - 1].lstrip().startswith(("# ", "% ", "// "))


def _from_link(place: str, version: str, packed: str) -> HandIn:
    checkpoint("Unpacking")
    try:
        return _from_keys(place, links.unpack(version, packed, 3 * HAND_IN_BYTES))
    except InputError as error:
        return unread(place, first_error(error))


def _from_keys(file: str, work: dict[str, str]) -> HandIn:
    """The link of a grammar in the playground serves as a plain file of it."""
    if "homework.answers" in work:
        return hand_in_among(work, file)
    if "grammar" in work:
        return _plain(file, work["grammar"])
    raise InputError("It holds no answers. The student must use Hand in.")


def _plain(file: str, text: str) -> HandIn:
    return {**unread(file, ""), "answers": {"": {**NO_ANSWER, "text": text}}}

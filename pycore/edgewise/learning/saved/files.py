"""What every model's file has: a format, a version, a kind, its data and a checksum.

The text is JSON in ASCII, which comes through an editor of any encoding unchanged.
"""

import json
import zlib
from collections.abc import Callable
from typing import Any, TypeVar

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import Diagnostic, InputError, Place
from edgewise.base.formats import DEEPEST_JSON, MODEL_FORMAT, is_model, json_depths
from edgewise.base.limits import MODEL_BYTES, check_size
from edgewise.base.progress import with_progress
from edgewise.base.text import normalize

Data = dict[str, Any]
Key = TypeVar("Key")

VERSION = 1
MOST_TIMES = 10**9

_CHECKSUM = "model-checksum"

_compact = json.JSONEncoder(separators=(",", ":"), sort_keys=True).encode


def damaged(fault: str, place: Place | None = None) -> InputError:
    message = f"This model is damaged: {fault}. Save it again, or get another copy."
    return InputError([Diagnostic("error", message, place)])


def write(kind: str, data: Data) -> str:
    """Each row of a table gets a line."""

    def entry(name: str, value: object) -> str:
        if isinstance(value, list):
            rows = with_progress("Writing the model", value)
            return f'"{name}": [\n' + ",\n".join(map(_compact, rows)) + "\n]"
        return f'"{name}": {json.dumps(value)}'

    heading = f'"format": "{MODEL_FORMAT}", "version": {VERSION}, "kind": "{kind}"'
    body = ",\n".join(entry(*pair) for pair in data.items())
    text = f'{{{heading}, "data": {{\n{body}\n}}, "{_CHECKSUM}": "{_checksum(data)}"}}\n'
    check_size("The model", len(text), MODEL_BYTES)
    return text


@collector_paused()
def read(text: str) -> tuple[object, Data]:
    """The kind, and data that is whole, but whose rows are still to be checked."""
    check_size("The model", len(text), MODEL_BYTES)
    text = normalize(text)
    if not is_model(text):
        raise InputError("This is not a saved model. `edgewise train` and the page make those.")
    saved = _json(text)
    if not isinstance(saved, dict) or saved.get("format") != MODEL_FORMAT:
        raise damaged(f"its “format” is not {MODEL_FORMAT}")
    version = saved.get("version")
    if isinstance(version, int | float) and version > VERSION:
        raise InputError(
            f"This model has format version {version!s:.20}, and this Edgewise reads version "
            f"{VERSION}. Open it with a newer release, or train it again with this one."
        )
    if version != VERSION:
        raise damaged(f"its “version” is {_shown(version)}, and not the number {VERSION}")
    data = saved.get("data")
    if not isinstance(data, dict):
        raise damaged("it has no “data”")
    if _CHECKSUM in saved and saved[_CHECKSUM] != _checksum(data):
        raise damaged(f"it has changed since it was saved, for its “{_CHECKSUM}” does not fit")
    return saved.get("kind"), data


def _json(text: str) -> Any:
    depths = json_depths(text)
    if max(depths) > DEEPEST_JSON:
        raise damaged(f"its brackets nest more than {DEEPEST_JSON} deep")
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        place = Place(error.lineno, error.colno, error.lineno, error.colno + 1)
        cut_off = depths[-1] > 0 and "\n" not in text[error.pos :].strip() and _CHECKSUM not in text
        raise damaged("its end is cut off" if cut_off else "its JSON is broken", place) from None
    except ValueError:
        raise damaged("it has a number of thousands of digits") from None


def _checksum(data: Data) -> str:
    """Of the values, so that spacing, line ends and the order of keys do not matter."""
    return f"{zlib.crc32(_compact(data).encode()):08x}"


def _shown(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 60 else text[:59] + "…"


def setting(data: Data, name: str, *choices: object) -> Any:
    value = data.get(name, "missing")
    if not any(type(value) is type(choice) and value == choice for choice in choices):
        raise damaged(
            f"“{name}” cannot be {_shown(value)}" if name in data else f"it lacks “{name}”"
        )
    return value


@collector_paused()
def table(data: Data, name: str, key_of: Callable[[list[Any]], Key | None]) -> dict[Key, int]:
    """Each row is a count, and then what was counted. `key_of` gives None for nonsense."""
    rows = data.get(name)
    if not isinstance(rows, list):
        raise damaged(f"it lacks the list “{name}”")
    counts: dict[Key, int] = {}
    for number, row in enumerate(with_progress("Reading the model", rows), 1):
        match row:
            case [int(times), *rest] if 0 < times <= MOST_TIMES and (key := key_of(rest)):
                counts[key] = counts.get(key, 0) + times
            case _:
                raise damaged(f"row {number:,} of “{name}” makes no sense: {_shown(row)}")
    return counts

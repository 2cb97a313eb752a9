"""Answers one message from the page: JSON in, JSON out."""

import json
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import cache
from time import monotonic
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.progress import Dropped, listening
from edgewise.bridge.methods import find

SLICE_SECONDS = 0.05

_hints = cache(get_type_hints)
_texts: dict[str, str] = {}


def remember(key: str, text: str) -> None:
    """Keep a long text, so that requests can say `{"$text": key}` in its place."""
    _texts[key] = text


def forget(key: str) -> None:
    del _texts[key]


def _fits(value: object, hint: Any) -> bool:
    origin, args = get_origin(hint), get_args(hint)
    if is_typeddict(hint):
        return (
            isinstance(value, dict)
            and hint.__required_keys__ <= value.keys()
            and all(_fits(value[key], kind) for key, kind in _hints(hint).items() if key in value)
        )
    if origin is Literal:
        return value in args
    if origin in (Union, UnionType):
        return any(_fits(value, option) for option in args)
    if origin is list or (origin is tuple and args[-1] is Ellipsis):
        return isinstance(value, list) and all(_fits(item, args[0]) for item in value)
    if origin is tuple:
        return isinstance(value, list) and len(value) == len(args) and all(map(_fits, value, args))
    if origin is dict:
        return isinstance(value, dict) and all(_fits(item, args[1]) for item in value.values())
    return isinstance(value, (int, float) if hint is float else hint or NoneType)


def is_record(hint: Any) -> bool:
    """Whether this is a NamedTuple or a dataclass. In a reply, either becomes a JSON object."""
    return hasattr(hint, "_fields") or is_dataclass(hint)


@cache
def _writer(hint: Any) -> Callable[[Any], Any] | None:
    """What turns the records within a value of this type into dicts.

    None for a type that holds no record, so the long arrays of a trace are never walked.
    """
    if not (is_record(hint) or is_typeddict(hint)):
        item = next(filter(None, map(_writer, get_args(hint))), None)
        if not item or get_origin(hint) in (Union, UnionType):
            return item
        return lambda items: list(map(item, items))
    fields = _hints(hint)
    nested = {name: write for name, kind in fields.items() if (write := _writer(kind))}

    def as_dict(value: Any) -> dict[str, object]:
        data = value.copy() if type(value) is dict else {n: getattr(value, n) for n in fields}
        for name, write in nested.items():
            if data.get(name) is not None:
                data[name] = write(data[name])
        return data

    return as_dict if nested or is_dataclass(hint) else getattr(hint, "_asdict", None)


def _plain(value: object, hint: Any) -> object:
    write = _writer(hint)
    return write(value) if write else value


def _call(name: str, message: str) -> object:
    call, shared, own, reply = find(name)
    request = json.loads(message, object_hook=lambda o: _texts[o["$text"]] if "$text" in o else o)
    own_fit = all(key in request and _fits(request[key], kind) for key, kind in own.items())
    if not (own_fit and _fits(request, shared)):
        kinds = _hints(shared) | own
        wrong = [key for key, kind in kinds.items() if not _fits(request.get(key), kind)]
        raise InputError(f"These settings have values that cannot be used: {', '.join(wrong)}.")
    return _plain(call(request), reply)


def answer(name: str, message: str, end_slice: Callable[[str, float, float], bool]) -> str:
    """Run a method. `end_slice` gets its progress, and returns whether to drop the work."""
    deadline = monotonic() + SLICE_SECONDS

    def listen(doing: str, done: float, total: float) -> None:
        nonlocal deadline
        if monotonic() > deadline:
            if end_slice(doing, done, total):
                raise Dropped
            deadline = monotonic() + SLICE_SECONDS

    try:
        with listening(listen):
            reply = _call(name, message)
        return json.dumps({"reply": reply}, allow_nan=False, separators=(",", ":"))
    except Dropped:
        return json.dumps({"dropped": True})
    except InputError as error:
        return json.dumps({"refused": _plain(error.diagnostics, list[Diagnostic])})
    except MemoryError:
        return json.dumps({"fault": "Python ran out of memory."})
    except Exception as error:
        import traceback

        traceback.print_exc()  # To the browser's console, for a bug report.
        return json.dumps({"fault": f"{type(error).__name__} in {name}."})

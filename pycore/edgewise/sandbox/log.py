"""All that a program has put in its dicts, sets and lists, in order. `hooks.py` makes the calls.

Which of them is its table is not known until it has returned. `filling.py` works that out.
"""

import sys
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable
from itertools import count, takewhile
from types import BuiltinMethodType, CodeType, FrameType
from typing import Any, NamedTuple, TypeVar

from edgewise.sandbox.program import FILE
from edgewise.sandbox.variables import Stale, is_plain, variables_at

Value = TypeVar("Value")

CONTAINERS = (dict, set, frozenset, list, deque)
GONE = object()

_MOST_WRITES = 400_000
_MOST_CALLERS = 3
_PLAIN_DICTS = {dict, defaultdict, Counter}


class Moment(NamedTuple):
    lines: list[int]
    """The line that is running, and then those that called it."""
    variables: dict[str, object]


class Write(NamedTuple):
    container: object
    changes: dict[object, object]
    """Each key, index or identity in the container, with its new value or `GONE`."""
    moment: Moment


def contents(container: Any) -> dict[object, object]:
    if isinstance(container, dict):
        return dict(dict.items(container))
    if isinstance(container, set | frozenset):
        return {id(member): member for member in container}
    return dict(enumerate(container))


class Log:
    def __init__(self, stale: Stale | None = None, keeps_writes: bool = True) -> None:
        self.stale = stale or {}
        self.replaced: dict[int, list[tuple[object, object]]] = {}
        """By a container's identity, the containers that it once held, each with its key."""
        self.frames: dict[CodeType, FrameType] = {}
        """Each function's first call. Its variables outlive it here."""
        self.results: dict[CodeType, dict[object, object]] = {}
        """What each decorated function has returned, by its arguments."""
        self.last_return = 0
        self.horizon = _MOST_WRITES
        """How many writes are kept, and so how far into a container it is worth looking."""
        self._writes: dict[int, list[tuple[int, Write]]] = {}
        self._time = count()
        self._known: dict[int, tuple[object, dict[object, object]]] = {}
        self._room = _MOST_WRITES * keeps_writes

    @property
    def is_full(self) -> bool:
        return self._room <= 0

    def storing(self, container: Any) -> Any:
        return _Store(container, self) if isinstance(container, CONTAINERS) else container

    def adding(self, method: Callable[..., Value]) -> Callable[..., Value]:
        container = getattr(method, "__self__", None)
        if not isinstance(container, CONTAINERS):
            return method

        def add(*given: Any, **named: Any) -> Value:
            before = len(container)
            result = method(*given, **named)
            grew = len(container) > before
            name = method.__name__ if isinstance(method, BuiltinMethodType) else "update"
            if name == "append" and grew:
                self.note(container, {before: given[0]})
            elif name == "add" and grew and isinstance(container, set):
                self.note(container, {id(given[0]): given[0]})
            elif name == "setdefault" and grew:
                self.note(container, {given[0]: result})
            elif grew or name == "update":
                self.note(container)
            return result

        return add

    def made(self, value: Value) -> Value:
        if isinstance(value, CONTAINERS) and id(value) not in self._known:
            self.note(value)
        return value

    def changed(self, value: object) -> None:
        if isinstance(value, CONTAINERS):
            self.note(value)

    def returned(self, value: Value) -> Value:
        frame = sys._getframe(1)
        self.frames.setdefault(frame.f_code, frame)
        self.last_return = frame.f_lineno
        return value

    def remembered(self, value: Value) -> Value:
        frame = sys._getframe(1)
        code, self.last_return = frame.f_code, frame.f_lineno
        given = map(frame.f_locals.get, code.co_varnames[: code.co_argcount])
        key = tuple(argument for argument in given if is_plain(argument))
        results = self.results.setdefault(code, {})
        results[key] = value
        self.note(results, {key: value})
        return value

    def note(self, container: object, stored: dict[object, object] | None = None) -> None:
        """Write down what is new in `container`. Saying what was `stored` saves a search of it."""
        if self.is_full:
            return
        found: list[tuple[object, dict[object, object]]] = []
        pending = [(container, stored if id(container) in self._known else None)]
        for holder, given in pending:
            _, known = self._known.setdefault(id(holder), (holder, {}))
            now = dict.fromkeys(known, GONE) | contents(holder) if given is None else given
            changes = {k: new for k, new in now.items() if known.get(k, GONE) is not new}
            in_place = given is not None  # As by `table[i, j] |= found`.
            for new in now.values():
                if isinstance(new, CONTAINERS) and (in_place or id(new) not in self._known):
                    self._known.setdefault(id(new), (new, {}))
                    pending.append((new, None))
            for key in changes:
                if isinstance(old := known.get(key), CONTAINERS) and id(old) in self._known:
                    self.replaced.setdefault(id(holder), []).append((key, old))
                    found.append((old, dict.fromkeys(self._known[id(old)][1], GONE)))
                    self._known[id(old)][1].clear()
            known.update(changes)
            found.append((holder, changes))
            self._room -= len(changes) + 1
        if any(changes for _, changes in found):
            moment = self._moment()
            for holder, changes in found:
                write = next(self._time), Write(holder, changes, moment)
                self._writes.setdefault(id(holder), []).append(write)

    def keep_first(self, writes: int) -> bool:
        """Code that never ends makes too many to search. Gives whether any were forgotten."""
        self.horizon = writes
        self._writes = {
            identity: list(takewhile(lambda write: write[0] < writes, made))
            for identity, made in self._writes.items()
            if made[0][0] < writes
        }
        return next(self._time) > writes

    def writes_to(self, identities: Iterable[int]) -> list[tuple[int, Write]]:
        """In order, each with its time."""
        return sorted(write for identity in identities for write in self._writes.get(identity, ()))

    def _moment(self) -> Moment:
        own: list[tuple[FrameType, int]] = []
        frame: FrameType | None = sys._getframe()
        while frame and len(own) <= _MOST_CALLERS:
            if frame.f_code.co_filename == FILE:
                own.append((frame, frame.f_lineno))
                self.frames.setdefault(frame.f_code, frame)
            frame = frame.f_back
        return Moment([line for _, line in own], variables_at(own, self.stale))


class _Store:
    """Stands in for a container on the left of an assignment."""

    __slots__ = ("container", "log")

    def __init__(self, container: Any, log: Log) -> None:
        self.container, self.log = container, log

    def __getitem__(self, key: object) -> object:
        return self.container[key]

    def __setitem__(self, key: object, value: object) -> None:
        self.container[key] = value
        kind = type(self.container)
        plain = kind in _PLAIN_DICTS or (kind is list and isinstance(key, int) and key >= 0)
        self.log.note(self.container, {key: value} if plain else None)

"""What a student's code keeps between calls: in defaults, globals, closures, classes or caches."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from types import CodeType, FunctionType, MethodType
from typing import Any

from edgewise.base.graphs import reach
from edgewise.exercises.running import is_library

Container = dict[Any, Any] | list[Any] | set[Any]

_MOST_VALUES = 5_000
"""A notebook's globals may hold a whole corpus."""


class State:
    """It is found before the first call, by following the names that the function uses."""

    def __init__(self, function: object) -> None:
        self._containers: list[tuple[str, Container, list[int] | None]] = []
        """Each with what it held. That is None for a default argument, which is always suspect."""
        self._globals: list[tuple[str, dict[str, object], object]] = []
        self._caches: list[tuple[str, Any]] = []
        self._modules: set[str] = set()
        self._defaults: set[int] = set()
        seen: dict[int, object] = {}
        pending = [("the function", function)]
        for name, value in pending:
            if id(value) not in seen and len(seen) < _MOST_VALUES:
                seen[id(value)] = value
                pending += self._parts(name, value)

    def _parts(self, name: str, value: Any) -> Iterator[tuple[str, object]]:
        if isinstance(value, dict | list | set):
            if len(value) < _MOST_VALUES:
                held = None if id(value) in self._defaults else _identities(value)
                self._containers.append((name, value, held))
                yield from ((name, part) for part in _values(value))
        elif isinstance(value, FunctionType):
            if not is_library(value.__code__.co_filename, value.__module__):
                yield from self._used_by(value)
        elif isinstance(value, MethodType):
            yield from ((name, value.__func__), (name, value.__self__))
        elif hasattr(type(value), "cache_clear"):
            self._caches.append((name, value))
            yield name, getattr(value, "__wrapped__", None)
        elif isinstance(value, type):
            if value.__module__ in self._modules:
                yield from ((key, part) for key, part in vars(value).items())
        elif type(value).__module__ in self._modules:
            yield from ((name, type(value)), (name, getattr(value, "__dict__", None)))

    def _used_by(self, function: FunctionType) -> Iterator[tuple[str, object]]:
        code, scope = function.__code__, function.__globals__
        self._modules.add(function.__module__)
        last = zip(
            code.co_varnames[: code.co_argcount][::-1],
            reversed(function.__defaults__ or ()),
            strict=False,
        )
        for name, value in (*last, *(function.__kwdefaults__ or {}).items()):
            self._defaults.add(id(value))
            yield name, value
        for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
            with suppress(ValueError):  # It has no value yet.
                yield name, cell.cell_contents
        inner = reach([code], lambda outer: (c for c in outer.co_consts if isinstance(c, CodeType)))
        for name in sorted({name for each in inner for name in each.co_names} & scope.keys()):
            self._globals.append((name, scope, scope[name]))
            yield name, scope[name]

    @contextmanager
    def forgotten(self) -> Iterator[list[str]]:
        """For the while, empty or reset all that the calls have changed. Gives the names."""
        names = []
        with ExitStack() as afterwards:
            for name, container, held in self._containers:
                if container and _identities(container) != held:
                    names.append(name)
                    afterwards.callback(_refill, container, container.copy())
                    container.clear()
            for name, scope, first in self._globals:
                if scope.get(name, first) is not first:
                    names.append(name)
                    afterwards.callback(scope.update, {name: scope[name]})
                    scope[name] = first
            for name, cache in self._caches:
                names.append(f"the cache of {name}")
                cache.cache_clear()
            yield [*dict.fromkeys(names)]


def _values(container: Container) -> list[object]:
    return list(container.values() if isinstance(container, dict) else container)


def _identities(container: Container) -> list[int]:
    return [*map(id, _values(container))]


def _refill(container: Any, contents: Container) -> None:
    container.clear()
    (container.extend if isinstance(container, list) else container.update)(contents)

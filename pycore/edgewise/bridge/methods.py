"""The table of bridge methods."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple, TypedDict, TypeVar

Reply = TypeVar("Reply")


class Nothing(TypedDict):
    """What a request shares with others, if its method has no parameter before the `*`."""


class Method(NamedTuple):
    call: Callable[[Any], object]
    shared: Any
    """The TypedDict of the keys that its request shares with others."""
    own: dict[str, Any]
    """The type of each further key."""
    reply: Any


METHODS: dict[str, Method] = {}


def method(function: Callable[..., Reply]) -> Callable[[Any], Reply]:
    """Offer `function` to the page as "module.function". The result takes a whole request."""
    own, has_shared = dict(function.__annotations__), function.__code__.co_argcount
    reply = own.pop("return")
    shared = own.pop(next(iter(own))) if has_shared else Nothing

    def call(request: Any) -> Reply:
        keys = {key: request[key] for key in own}
        return function(request, **keys) if has_shared else function(**keys)

    group = function.__module__.removeprefix("edgewise.").removeprefix("bridge.")
    METHODS[f"{group}.{function.__name__}"] = Method(call, shared, own, reply)
    return call


def find(name: str) -> Method:
    """The method of that name. Its module is loaded on first use."""
    if name not in METHODS:
        import_module(f"edgewise.bridge.{name.rpartition('.')[0]}")
    return METHODS[name]

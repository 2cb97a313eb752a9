"""How long work reports progress, and how it is dropped.

Any loop that can run for long calls `checkpoint` every few milliseconds. That costs almost nothing
until something listens. In the browser the listener ends a slice of work: it reports progress, lets
the worker read its messages, and raises `Dropped` if the answer is no longer wanted. So code that
fills a cache must do so only once the value is whole.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, float, float], None]

_listeners: list[Listener] = []


class Dropped(BaseException):
    """The work is no longer wanted. Like KeyboardInterrupt, `except Exception` lets it pass."""


def checkpoint(doing: str, done: float = 0, total: float = 0) -> None:
    """Say what is being done ("Parsing") and how far it is. A `total` of 0 means unknown."""
    if _listeners:
        _listeners[-1](doing, done, total)


def with_progress(doing: str, items: Collection[Item], every: int = 1024) -> Iterator[Item]:
    """The items, with a checkpoint before each batch of `every`. Slow work needs small batches."""
    rest = iter(items)

    def batch(done: int) -> Iterator[Item]:
        checkpoint(doing, done, len(items))
        return islice(rest, every)

    # Unlike a generator, this runs no Python for the items within a batch.
    return chain.from_iterable(map(batch, range(0, len(items), every)))


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.pop()


def present_listener() -> Listener:
    """For a new listener to pass its reports on to."""
    return _listeners[-1] if _listeners else lambda *_: None


@contextmanager
def stage(doing: str, done: float, total: float) -> Iterator[None]:
    """One part of a longer job. Checkpoints inside it report the job's progress, not their own."""
    checkpoint(doing, done, total)
    if not _listeners:
        yield
        return
    outer = present_listener()
    with listening(lambda *_: outer(doing, done, total)):
        yield

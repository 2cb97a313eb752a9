"""Timing a piece of work with a clock that may be coarse: a browser's ticks every 0.1 to 100 ms."""

from collections.abc import Callable
from time import perf_counter

from edgewise.base.collector import collector_paused
from edgewise.base.progress import listening, present_listener

BATCH_SECONDS = 0.01
BATCHES = 3
PATIENCE_SECONDS = 0.1
"""A batch that takes this long is not repeated."""


def seconds_for(work: Callable[[], object], clock: Callable[[], float] = perf_counter) -> float:
    """The mean time of one call, in the quickest of a few batches of calls.

    A batch lasts until the clock has moved far enough, so it ends, and the next begins, just after
    a tick. The first batch does not count: it starts between ticks, and pays for first uses.
    Nor does the time that a listener takes, since the browser's lets other work in.
    """
    listener, waited = present_listener(), 0.0

    def listen(doing: str, done: float, total: float) -> None:
        nonlocal waited
        before = clock()
        listener("Timing", 0, 0)
        waited += clock() - before

    def batch() -> float:
        start, calls = clock() - waited, 0
        while (taken := clock() - waited - start) < BATCH_SECONDS or not calls:
            work()
            calls += 1
        return taken / calls

    with listening(listen), collector_paused():
        batch()
        best = batch()
        for _ in range(BATCHES - 1 if best < PATIENCE_SECONDS else 0):
            best = min(best, batch())
    return best

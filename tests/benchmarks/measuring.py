"""Clocks, and the Markdown in which figures are printed."""

import gc
import sys
import time
import tracemalloc
from statistics import median
from typing import NamedTuple

IN_PYODIDE = sys.platform == "emscripten"


def clock():
    """Processor time, which leaves out whatever else the machine is doing."""
    if not IN_PYODIDE:
        return time.process_time()
    from js import process  # WebAssembly has no such clock, but Node has.

    used = getattr(process, "threadCpuUsage", process.cpuUsage)()
    return (used.user + used.system) / 1e6


class Timing(NamedTuple):
    seconds: float
    runs: int
    answer: object


def timed(work, runs, prepare=lambda: None):
    """The median time of `work(prepare())`, and its answer. `prepare` is not timed."""
    times = []
    for _ in range(runs):
        given = answer = None
        given = prepare()
        gc.collect()
        gc.freeze()  # Or each side would pay for the collector's walks over the other's objects.
        started = clock()
        answer = work(given)
        times.append(clock() - started)
        gc.unfreeze()
    return Timing(median(times), runs, answer)


def peak_bytes(work, prepare=lambda: None):
    """The most memory that `work(prepare())` held at once, beyond what was prepared."""
    given = prepare()
    gc.collect()
    tracemalloc.start()
    try:
        work(given)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def agree(what, ours, theirs):
    if ours != theirs:
        raise SystemExit(f"The answers differ on {what}: {ours} against {theirs}.")


def duration(seconds):
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def times(ratio):
    return f"{ratio:,.0f}×" if ratio >= 20 else f"{ratio:.1f}×"


def print_table(title, headings, rows):
    """Each row is printed as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)

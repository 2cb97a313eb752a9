"""Measure Edgewise beside NLTK and Lark, and print the figures as Markdown tables.

The peers take minutes on whole sets, so some rows use a subset, chosen by position in the file.
"""

import argparse
import os
import platform
import subprocess
import sys
from functools import partial

from edgewise import parse
from tests.benchmarks import growth, peers, release, workloads
from tests.benchmarks.measuring import IN_PYODIDE, duration, print_table, timed, times

COMPARED = {
    "atis": peers.atis,
    "viterbi": peers.viterbi,
    "fish": peers.fish,
    "stepping": peers.stepping,
    "load": peers.load,
}
HEADINGS = ["Work", "Edgewise", "Peer", "Peer's time", "Ratio", "Must", "Aim", "Outcome"]
ALSO_IN_PYODIDE = ["atis", "viterbi", "fish", "latency"]


def with_data(name, rows):
    try:
        yield from rows
    except workloads.NoData as reason:
        print(f"Skipped {name}: {reason}.", file=sys.stderr)


def comparisons(names):
    def shown(timing):
        runs = f"median of {timing.runs}" if timing.runs > 1 else "1 run"
        return f"{duration(timing.seconds)} ({runs})"

    for name in names:
        for work, ours, peer, theirs, must, aim in with_data(name, COMPARED[name]()):
            ratio = theirs.seconds / ours.seconds
            outcome = "aim met" if ratio >= aim else "met" if ratio >= must else "**falls short**"
            targets = f"{must:,}×", f"{aim:,}×"
            yield [work, shown(ours), peer, shown(theirs), times(ratio), *targets, outcome]


def latencies():
    """What the comparisons leave out: the first parse under a grammar, and a long sentence."""
    short, long = (workloads.gum_sentences(length) for length in (10, 25))
    atis, gum = workloads.atis(), workloads.gum()
    for work, grammar, first in [
        ("First ATIS count, with indexing", atis, lambda g: parse(g, ["flights"]).count),
        ("First 10-word GUM tree, with indexing", gum, lambda g: parse(g, short[0]).best),
    ]:
        yield [work, duration(timed(first, 3, lambda g=grammar: workloads.unused(g)).seconds)]
    parse(gum, short[0]).parses.count()
    each = timed(lambda tokens: parse(gum, tokens).best, 5, iter(long).__next__)
    yield ["Best GUM tree of 25 words (the first 5 training sentences)", duration(each.seconds)]


def print_latency():
    print_table("Latency", ["Work", "Median"], with_data("latency", latencies()))


def print_growth():
    rows = (
        row for case in growth.CASES for row in with_data("growth", map(growth.measure, [case]))
    )
    print_table("Growth", growth.HEADINGS, rows)


def print_pyodide():
    from tools.pyodide import command

    if subprocess.call(command("tests.benchmarks.bench", ALSO_IN_PYODIDE)):
        raise SystemExit("The benchmark failed in Pyodide.")


def print_release(in_pyodide):
    from tools.pyodide import command

    try:
        release.sentences()
        with release.checked_out() as folder:
            if not in_pyodide:
                release.print_comparison(folder)
            elif subprocess.call(command(release.__name__, ["/extra"], extra=folder)):
                raise SystemExit("The benchmark failed in Pyodide.")
    except workloads.NoData as reason:
        print(f"Skipped the last release: {reason}.", file=sys.stderr)


def print_page(part):
    from tests.benchmarks import page  # It needs Playwright, which Pyodide does not have.

    print_table(f"In Chromium: {part}", page.HEADINGS, with_data(part, page.rows(part)))


IN_THE_PAGE = ["start-up", "keystrokes", "atis-page", "frames", "large", "edits"]
TABLES = {"latency": print_latency, "growth": print_growth, "pyodide": print_pyodide}
TABLES |= {
    "release": partial(print_release, False),
    "release-pyodide": partial(print_release, True),
}
TABLES |= {part: partial(print_page, part) for part in IN_THE_PAGE}
"""The rows that print tables of their own."""


def main():
    known = [*COMPARED, *TABLES]
    parser = argparse.ArgumentParser(prog="python build.py bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"{', '.join(known)} (default: all)")
    names = parser.parse_args().rows or known
    if unknown := [name for name in names if name not in known]:
        parser.error(f"There is no row {unknown[0]}. Use {', '.join(known)}.")
    sys.stdout.reconfigure(encoding="utf-8")

    where = "Pyodide" if IN_PYODIDE else f"CPython on {platform.machine()}, {os.cpu_count()} cores"
    versions = f"NLTK {peers.nltk.__version__}, Lark {peers.lark.__version__}"
    print(f"\n## {where} (Python {platform.python_version()}, {versions})", flush=True)
    if compared := [name for name in names if name in COMPARED]:
        print_table("Beside the peers", HEADINGS, comparisons(compared))
    for name in names:
        if name in TABLES:
            TABLES[name]()


if __name__ == "__main__":
    main()

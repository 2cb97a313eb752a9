"""One line on the terminal that says how far long work is."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from time import monotonic
from typing import Any, TextIO, cast

from edgewise.base.progress import listening

QUIET_SECONDS = 1.0
"""Work that is done sooner shows nothing."""
REDRAW_SECONDS = 0.2


@contextmanager
def progress_on_terminal() -> Iterator[None]:
    """Where standard error is a file or a pipe, nothing is written and nothing listens."""
    if not sys.stderr.isatty():
        yield
        return
    line = _Line(sys.stderr)
    output = _wiping(sys.stdout, line.wipe) if sys.stdout.isatty() else sys.stdout
    errors = _wiping(sys.stderr, line.wipe)
    try:
        with redirect_stdout(output), redirect_stderr(errors), listening(line.draw):
            yield
    finally:
        line.wipe()


class _Line:
    def __init__(self, terminal: TextIO) -> None:
        self._terminal = terminal
        self._width = 0
        self._began = monotonic()
        self._due = self._began + QUIET_SECONDS

    def draw(self, doing: str, done: float, total: float) -> None:
        if (now := monotonic()) < self._due:
            return
        self._due = now + REDRAW_SECONDS
        share = f" {min(done / total, 1):.0%}" if total else ""
        text = f"{doing}…{share} ({now - self._began:.0f} s)"
        text = text[: shutil.get_terminal_size().columns - 1]
        print("\r" + text.ljust(self._width), end="", file=self._terminal, flush=True)
        self._width = len(text)

    def wipe(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=self._terminal, flush=True)
            self._width = 0


def _wiping(stream: TextIO, wipe: Callable[[], None]) -> TextIO:
    """The stream, but what is written to it never lands on the line of progress."""

    class Wiping:
        def write(self, text: str) -> int:
            wipe()
            return stream.write(text)

        def __getattr__(self, name: str) -> Any:
            return getattr(stream, name)

    return cast(TextIO, Wiping())

"""Running a student's code so that it ends, with no signal or thread.

A trace function counts the lines that the student's own code runs, and the calls inside libraries,
and raises past a limit. A tracer that was there before, a debugger's or coverage's, still gets
every event.
"""

import linecache
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from itertools import takewhile
from opcode import opmap
from traceback import walk_stack, walk_tb
from types import FrameType
from typing import Any, Generic, NamedTuple, TypeVar

Value = TypeVar("Value")
Stack = list[tuple[FrameType, int]]
"""Frames with their lines, the outermost first."""

_BATCH = 256
"""Time, depth and memory are looked at once in this many lines."""
_SLOW_LINE = 4e-6
"""A line counts once for each time it takes this many seconds, as it does to copy a long list."""
_DEEPEST = 5_000
"""A program that lifts Python's own limit would otherwise overflow the machine's stack."""
_HEADROOM = 60
"""How many calls the guard itself may need."""
_MEMORY = 500_000_000

_SPIN = bytes([opmap["JUMP_BACKWARD"], 1])
"""`while True: pass` jumps to itself, which Python 3.11 does not report as a line."""
_LIBRARIES = {"edgewise", *sys.stdlib_module_names}


class Frame(NamedTuple):
    file: str
    line: int
    function: str

    def __str__(self) -> str:
        place = f'  File "{self.file}", line {self.line}, in {self.function}'
        source = linecache.getline(self.file, self.line).strip()
        return f"{place}\n    {source}" if source else place


class Crash(NamedTuple):
    """An exception, or a run that was stopped."""

    kind: str
    """The exception's class, or "endless"."""
    message: str
    frames: tuple[Frame, ...]
    """Only the student's, the outermost first."""

    @property
    def line(self) -> int | None:
        return self.frames[-1].line if self.frames else None

    @property
    def traceback(self) -> str:
        """Each place once, so that deep recursion stays short."""
        places = [*dict.fromkeys(reversed(self.frames))][::-1]
        lines = [str(frame) for frame in places[-8:]]
        if len(lines) < len(self.frames):
            lines.append(f"  ({len(self.frames):,} calls in all)")
        return "\n".join(lines)


class Run(NamedTuple, Generic[Value]):
    outcome: Value | Crash
    lines: int


def run(call: Callable[[], Value], limit: int, own_file: str = "") -> Run[Value]:
    """Call it, for at most `limit` lines. `own_file` is the student's, wherever it is installed."""
    guard = _Guard(limit, own_file)
    outcome: Value | Crash
    try:
        sys.settrace(guard.on_call)
        try:
            outcome = call()
        finally:
            guard.active = False  # Before any call, at which the guard could still raise.
            # A debugger that began inside the student's code keeps its place.
            if sys.gettrace() in (guard.on_call, None):
                sys.settrace(guard.other)
    except (Exception, SystemExit, _Stop) as error:
        outcome = guard.crash or guard.raised(error, list(walk_tb(error.__traceback__)))
    return Run(guard.crash or outcome, guard.lines)


def is_library(file: str, module: object) -> bool:
    installed = "site-packages" in file or "dist-packages" in file
    return installed or str(module).partition(".")[0] in _LIBRARIES


def _stack(frame: FrameType) -> Stack:
    inner = takewhile(lambda call: call[0].f_code is not run.__code__, walk_stack(frame))
    return list(inner)[::-1]


def _is_deeper(calls: int) -> bool:
    with suppress(ValueError):
        return bool(sys._getframe(calls))
    return False


def _peak_memory() -> int:
    """In bytes, or 0 where Python cannot tell. In a browser, Python raises MemoryError instead."""
    if sys.platform in ("win32", "emscripten"):
        return 0
    resource = import_module("resource")
    peak: int = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


class _Stop(BaseException):
    """`except Exception` lets it pass."""

    def __init__(self, guard: "_Guard") -> None:
        self.guard = guard

    def __del__(self) -> None:
        # Python drops a trace function that raises. If a bare `except` swallowed this, try again.
        if self.guard.active:
            sys.settrace(self.guard.on_call)
            sys._getframe(1).f_trace = self.guard.on_line


class _Guard:
    def __init__(self, limit: int, own_file: str) -> None:
        self.limit = limit
        self.lines = 0
        self.active = True
        self.crash: Crash | None = None
        self._own = {own_file: True}
        self._next_look = _BATCH
        self._clock = time.process_time()
        self._memory = _peak_memory() + max(_MEMORY, 10 * limit)
        self.other: Any = sys.gettrace()

    def is_own(self, frame: FrameType) -> bool:
        file = frame.f_code.co_filename
        if file not in self._own:
            self._own[file] = not is_library(file, frame.f_globals.get("__name__"))
        return self._own[file]

    def on_call(self, frame: FrameType, event: str, argument: object) -> Any:
        theirs: Any = None
        if self.other:
            theirs = self.other(frame, event, argument)
            sys.settrace(self.on_call)  # Coverage puts itself back at each call.
        if not self.is_own(frame):
            if not self.crash:  # Once the run is stopped, libraries may tidy up.
                self.on_line(frame, "line", None)
            return theirs
        if sys.version_info < (3, 12) and _SPIN in frame.f_code.co_code:
            frame.f_trace_opcodes = True
        if theirs is None:
            return self.on_line

        def both(frame: FrameType, event: str, argument: object) -> Any:
            nonlocal theirs
            if event != "opcode":
                theirs = theirs(frame, event, argument) or theirs
            self.on_line(frame, event, argument)
            return both

        return both

    def on_line(self, frame: FrameType, event: str, argument: object) -> Any:
        self.lines += 1
        if self.lines >= self._next_look and event in ("line", "opcode") and self.active:
            self.crash = self.crash or self._look(frame)
            if self.crash:
                raise _Stop(self)
        return None  # The frame keeps its trace function.

    def _look(self, frame: FrameType) -> Crash | None:
        before, self._clock = self._clock, time.process_time()
        # One long wait, as for an import, counts for little.
        self.lines += max(0, min(int((self._clock - before) / _SLOW_LINE), 20 * _BATCH) - _BATCH)
        if self.lines > self.limit:
            return self._stopped(frame, "does not seem to end")
        if _peak_memory() > self._memory:
            return self._stopped(frame, "does not seem to end, and is filling the memory")
        # Python's own RecursionError would end the tracing, and the student might catch it.
        deepest = min(sys.getrecursionlimit() - _HEADROOM, _DEEPEST)
        near = _is_deeper(deepest - _BATCH)
        if near and _is_deeper(deepest):
            return self.raised(RecursionError("maximum recursion depth exceeded"), _stack(frame))
        self._next_look = self.lines + (1 if near else _BATCH)
        return None

    def _stopped(self, frame: FrameType, reason: str) -> Crash:
        frames = self._frames(_stack(frame))
        place = f" at line {frames[-1].line}" if frames else ""
        return Crash("endless", f"The function {reason}. It was stopped{place}.", frames)

    def raised(self, error: BaseException, stack: Stack) -> Crash:
        frames = self._frames(stack)
        if isinstance(error, RecursionError) and len(frames) > 1:
            frames = frames[:-1]  # The last call had hardly begun.
        kind = type(error).__name__
        place = f"Line {frames[-1].line}" if frames else "The call"
        said = ""
        with suppress(Exception):  # Its __str__ may be the student's too.
            said = str(error)[:300]
        return Crash(kind, f"{place} raised {kind}{': ' * bool(said)}{said}", frames)

    def _frames(self, stack: Stack) -> tuple[Frame, ...]:
        return tuple(
            Frame(frame.f_code.co_filename, line, frame.f_code.co_name)
            for frame, line in stack
            if self.is_own(frame)
            # The methods that dataclasses write have no lines of the student's.
            and not (frame.f_code.co_filename == "<string>" and frame.f_code.co_name[:2] == "__")
        )

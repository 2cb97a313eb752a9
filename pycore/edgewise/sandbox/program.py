"""A visitor's code, run so that whatever goes wrong ends in a plain message."""

import ast
import io
import linecache
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from traceback import walk_tb
from types import FrameType, ModuleType, TracebackType
from typing import Any, TypeVar

from edgewise.base.diagnostics import InputError
from edgewise.exercises.running import Crash, Frame, run
from edgewise.explain.prose import listed

Value = TypeVar("Value")

FILE = "<your code>"
MODULE = "your_code"
MODULES = (
    "bisect", "collections", "copy", "dataclasses", "enum", "functools", "heapq", "itertools",
    "json", "math", "operator", "pprint", "random", "re", "string", "typing",
)  # fmt: skip
"""Those that the site promises. Others of the standard library may happen to be there."""

KEPT_OUTPUT = 20_000
MOST_OUTPUT = 1_000_000
_LINES_TO_LOAD = 1_000_000
_RESERVE = 8_000_000


class Ended(BaseException):
    """The code cannot go on. `except Exception` lets this pass."""

    def __init__(self, crash: Crash) -> None:
        self.crash = crash


class _Flood(BaseException):
    pass


class _Output(io.StringIO):
    size = 0

    def write(self, text: str) -> int:
        super().write(text[: max(0, KEPT_OUTPUT - self.size)])
        self.size += len(text)
        if self.size > MOST_OUTPUT:
            raise _Flood
        return len(text)


class Program:
    def __init__(self, code: str) -> None:
        self.code = code
        self.module = ModuleType(MODULE)
        self._output = _Output()
        self._failure: TracebackType | None = None

    @property
    def failed_in(self) -> list[tuple[FrameType, int]]:
        """The code's own calls at its last failure, the innermost first, each with its line."""
        return [it for it in walk_tb(self._failure) if it[0].f_code.co_filename == FILE][::-1]

    @property
    def output(self) -> str:
        more = self._output.size - KEPT_OUTPUT
        return self._output.getvalue() + (f"\n… and {more:,} more characters" if more > 0 else "")

    def forget_output(self) -> None:
        self._output.seek(0)
        self._output.size = self._output.truncate()

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Keeps what is printed. Raises `Ended` when time, memory or room for output runs out."""
        reserve = bytearray(_RESERVE)  # To write the message with.
        typed, sys.stdin = sys.stdin, io.StringIO()
        try:
            with redirect_stdout(self._output), redirect_stderr(self._output):
                yield
        except (Ended, InputError):
            raise
        except BaseException as error:
            del reserve
            raise Ended(_stopped(error)) from None
        finally:
            sys.stdin = typed

    def load(self, rewrite: Callable[[ast.Module], ast.Module] = lambda tree: tree) -> None:
        """Run its top level. Raises `Ended`."""
        linecache.cache[FILE] = 0, None, self.code.splitlines(keepends=True), FILE
        sys.modules[MODULE] = self.module  # Dataclasses look there.
        try:
            compiled = compile(rewrite(ast.parse(self.code, FILE)), FILE, "exec", dont_inherit=True)
        except SyntaxError as error:
            line = error.lineno or 1
            message = f"Line {line} cannot be read: {error.msg}."
            raise Ended(Crash("SyntaxError", message, (Frame(FILE, line, "<module>"),))) from None
        except (RecursionError, ValueError) as error:
            raise Ended(Crash("SyntaxError", f"The code cannot be read: {error}.", ())) from None
        self.call(lambda: exec(compiled, vars(self.module)), _LINES_TO_LOAD)

    def function(self, name: str, parameters: str) -> Callable[..., Any]:
        found = getattr(self.module, name, None)
        if not callable(found):
            raise Ended(Crash("NameError", f"The code must define {name}({parameters}).", ()))
        return found  # type: ignore[no-any-return]

    def call(self, call: Callable[[], Value], lines: int) -> Value:
        """Raises `Ended`."""

        def noting_failure() -> Value:
            try:
                return call()
            except MemoryError:
                raise  # Its frames hold the memory.
            except BaseException as error:
                self._failure = error.__traceback__
                raise

        try:
            outcome = run(noting_failure, lines, FILE).outcome
        except (KeyboardInterrupt, _Flood) as error:
            raise Ended(_stopped(error)) from None
        if isinstance(outcome, Crash):
            raise Ended(reworded(outcome))
        return outcome


def reworded(crash: Crash) -> Crash:
    """In terms of the visitor's own file, and of the sandbox."""
    # The shipped library has no path by which `run` could tell it from the visitor's code.
    frames = tuple(frame for frame in crash.frames if frame.file == FILE)
    if crash.kind == "RecursionError" and frames[1:] and frames[-1] not in frames[:-1]:
        frames = frames[:-1]  # The last call never began.
    crash = crash._replace(frames=frames)
    where = f"Line {crash.line}" if crash.line else "The code"
    if crash.kind == "ModuleNotFoundError":
        name = next(iter(crash.message.split("'")[1:]), "it")
        message = (
            f"{where} imports {name}, which is not here. There are {listed(MODULES, 'and', 20)}."
        )
    elif crash.kind == "InputError":
        message = crash.message.partition(": ")[2].removeprefix("error: ")
    elif crash.kind == "MemoryError":
        message = f"{where} ran out of memory. Does something grow without end?"
    elif crash.kind == "RecursionError":
        message = f"{where} is too many calls deep. Does the recursion have an end?"
    elif frames:
        message = re.sub(r"(?<=[Ll]ine )\d+", str(crash.line), crash.message, count=1)
    else:
        message = crash.message
    return crash._replace(message=message)


def _stopped(error: BaseException) -> Crash:
    # While memory is short, handling one MemoryError can raise another.
    stacks = (walk_tb(it.__traceback__) for it in (error, error.__context__) if it)
    frames = tuple(
        Frame(FILE, line, frame.f_code.co_name)
        for stack in stacks
        for frame, line in stack
        if frame.f_code.co_filename == FILE
    )
    if isinstance(error, MemoryError):
        return reworded(Crash("MemoryError", "", frames))
    stopped = f"was stopped at line {frames[-1].line}" if frames else "was stopped"
    if isinstance(error, _Flood):
        return Crash(
            "flood", f"The code printed over {MOST_OUTPUT:,} characters, and {stopped}.", frames
        )
    if isinstance(error, KeyboardInterrupt):
        return Crash("time", f"The code ran out of time, and {stopped}.", frames)
    kind = type(error).__name__
    return Crash(kind, f"The code {stopped} by {kind}.", frames)

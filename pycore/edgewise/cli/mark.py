"""Mark hand-ins against a task, or grammar files against a list of tests. Code is never run."""

import signal
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.progress import present_listener, stage
from edgewise.cli.files import read_text
from edgewise.cli.output import print_diagnostics, print_json
from edgewise.homework import gathering, gradebook, marking
from edgewise.homework.formats import TASK_BYTES, HandIn, read_task_or_tests
from edgewise.homework.posing import check_task

_MISTAKES_LISTED = 5


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("task", metavar="TASK", help="a task file, or a list of tests")
    about = "a hand-in, a grammar, a file of links, or a folder or zip of them"
    parser.add_argument("hand_ins", metavar="HANDIN", nargs="+", help=about)
    parser.add_argument("--csv", action="store_true", help="print a table for the grade book")


def run(args: Namespace) -> int:
    if args.csv and args.json:
        raise InputError("Choose one of --csv and --json.")
    task = read_task_or_tests(read_text(args.task, TASK_BYTES))
    check_task(task)
    if task.for_students:
        message = "This is the students' copy of the task. It lacks any hidden tests."
        print_diagnostics([Diagnostic("warning", message, file=args.task)])
    hand_ins = [it for path in _files(args.hand_ins, Path(args.task)) for it in _gather(path)]
    if not hand_ins:
        raise InputError(f"There are no hand-ins in {', '.join(args.hand_ins)}.")
    marked = []
    for done, hand_in in enumerate(hand_ins):
        with stage("Marking", done, len(hand_ins)), _interrupting_silence():
            marked.append(marking.mark(task, hand_in))
    rows = gradebook.rows_of(marked)
    if args.json:
        for row, marks in zip(rows, marked, strict=True):
            print_json({**row._asdict(), "questions": marks["questions"]})
    elif args.csv:
        sys.stdout.write(gradebook.to_csv(rows, len(task.questions)).replace("\r\n", "\n"))
    else:
        _print_table(rows, gradebook.commonest_mistakes(marked))
    return 0


def _files(given: list[str], task: Path) -> Iterator[Path]:
    """The task itself may lie in a folder of hand-ins."""
    for path in map(Path, given):
        if not path.is_dir():
            yield path
            continue
        for file in sorted(path.rglob("*")):
            clutter = gathering.is_clutter(file.relative_to(path).as_posix())
            if file.is_file() and not clutter and file.resolve() != task.resolve():
                yield file


def _gather(path: Path) -> list[HandIn]:
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
            return gathering.gather(str(path), file.read(gathering.ARCHIVE_BYTES + 1))
    except OSError as error:
        return [gathering.unread(str(path), f"The file cannot be read: {error.strerror}.")]


@contextmanager
def _interrupting_silence() -> Iterator[None]:
    """A student's regular expression can run away and reach no checkpoint. A signal stops it."""
    if not hasattr(signal, "setitimer"):
        yield
        return
    before = signal.signal(signal.SIGALRM, lambda *_: present_listener()("Marking", 0, 0))
    signal.setitimer(signal.ITIMER_REAL, 1, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def _print_table(rows: list[gradebook.GradeRow], mistakes: list[gradebook.CommonMistake]) -> None:
    def show(line: str) -> None:
        """A name must not move the terminal's cursor."""
        print("".join(sign if sign.isprintable() else " " for sign in line).rstrip())

    width = min(40, max(len(row.name) for row in rows))
    for row in rows:
        show(f"{row.name:{width}}  {row.score:>5} of {row.out_of}  {row.note}")
    if mistakes:
        print("\nCommonest mistakes:")
    for question, slip, _, students in mistakes[:_MISTAKES_LISTED]:
        where = f"Question {question}: " * (len(rows[0].scores) > 1)
        show(f"{len(students):>4}  {where}{slip}")

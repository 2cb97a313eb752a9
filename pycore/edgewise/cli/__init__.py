"""The command line. Each command is a module here, with `configure(parser)` and `run(args)`.

`run` returns the exit status: 0 on success, 1 when a sentence has no parse. For bad input it
raises InputError, which exits with 2.
"""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from edgewise import __version__
from edgewise.base.diagnostics import InputError
from edgewise.cli.output import report
from edgewise.cli.progress import progress_on_terminal

COMMANDS = {
    "serve": "open the playground in a browser",
    "parse": "parse sentences with a grammar or a saved model",
    "check": "list a grammar's problems",
    "cnf": "convert a grammar to Chomsky normal form",
    "link": "print a link that opens a grammar in the playground",
    "mark": "mark hand-ins against a task, or grammars against tests",
    "meters": "count the meters of short and long syllables",
    "induce": "read a PCFG off a treebank",
    "train": "train a parser on trees, and save it",
    "reestimate": "re-estimate a grammar's weights from plain sentences",
    "score": "score parses against gold trees",
    "evaluate": "train a parser on trees, and score it on others",
    "chunk": "chunk tagged text, and score the result",
    "supertag": "train a CCG supertagger, and score it",
}


def _spare_the_collector() -> None:
    """The process is ours. Grammars and charts are many objects and little garbage, so cycles are
    looked for seldom, and not at all on the way out. That saves a tenth of a large grammar's run.
    """
    gc.set_threshold(500_000, 1, 1)
    atexit.register(gc.freeze)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if argv is None and sys.getfilesystemencoding() == "ascii" and not "".join(words).isascii():
        # Python has mangled the accents. Mended words would do for a sentence, but not for a file's
        # name, which only a Python that started in UTF-8 can both open and print.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    if argv is None:
        _spare_the_collector()
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")

    parser = argparse.ArgumentParser(prog="edgewise", description="A visual parser playground.")
    parser.add_argument("--version", action="version", version=f"edgewise {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    parsers = {name: commands.add_parser(name, help=text) for name, text in COMMANDS.items()}
    name = words[0] if words and words[0] in COMMANDS else parser.parse_args(words).command

    command = import_module(f"edgewise.cli.{name}")
    parsers[name].description = command.__doc__
    parsers[name].add_argument("--json", action="store_true", help="print JSON")
    command.configure(parsers[name])
    args = parsers[name].parse_intermixed_args(words[1:])
    try:
        with progress_on_terminal():
            return int(command.run(args))
    except InputError as error:
        report(args, {}, [], error.diagnostics)
        return 2
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130

"""How commands read their input files."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from edgewise.base.decoding import decode
from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.disk import read_bytes
from edgewise.base.limits import CORPUS_BYTES, GRAMMAR_BYTES, over_limit
from edgewise.cli.output import print_diagnostics
from edgewise.grammars.notation.dialect import SWITCH_OF


def add_grammar_argument(parser: ArgumentParser) -> None:
    about = "a grammar file, or - for standard input"
    parser.add_argument("grammar", metavar="GRAMMAR", help=about)


def add_notation_option(parser: ArgumentParser) -> None:
    about = f"overrule the reader with any of {', '.join(SWITCH_OF)}"
    parser.add_argument("--notation", default="", help=about)


def add_corpus_notation(parser: ArgumentParser, example: str = "ids stars lemmas") -> None:
    about = f"overrule how the files are read, as in '{example}'"
    parser.add_argument("--notation", default="", metavar="WORDS", help=about)


def grammar_text(args: Namespace) -> str:
    return read_text(args.grammar, GRAMMAR_BYTES)


def read_text(path: str, limit: int = CORPUS_BYTES) -> str:
    """The text of a file of at most `limit` bytes, in any usual encoding. `-` is standard input."""
    name = "Standard input" if path == "-" else str(path)
    data = sys.stdin.buffer.read(limit + 1) if path == "-" else read_bytes(path, limit)
    if len(data) > limit:
        raise InputError(over_limit(name, None, limit))
    try:
        decoded = decode(data)
    except InputError as error:
        raise InputError(replace(found, file=name) for found in error.diagnostics) from None
    lines = decoded.text.split("\n") if decoded.guessed else []
    if not all(line.isascii() or line.startswith("# ") for line in lines):
        message = f"The file is not in UTF-8, and is read as {decoded.encoding}."
        print_diagnostics([Diagnostic("info", message, file=name)])
    return decoded.text


def check_output(path: str, inputs: Iterable[str | None]) -> None:
    """Before long work, refuse a place where its result cannot go, or would replace an input."""
    target = Path(path)
    if path == "-" or target.is_dir():
        raise InputError(f"Give the name of a file to write, not “{path}”.")
    if not target.parent.is_dir():
        raise InputError(f"{path} cannot be written: there is no folder {target.parent}.")
    for given in map(Path, filter(None, inputs)):
        if target.resolve().is_relative_to(given.resolve()) and target.exists():
            raise InputError(f"{path} is among the inputs, and would be overwritten.")

"""Parse sentences with a context-free grammar, a CCG lexicon or a saved model."""

import os
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from edgewise.api import parse
from edgewise.base.diagnostics import Diagnostic, InputError, Place
from edgewise.base.disk import in_file
from edgewise.base.formats import is_model
from edgewise.base.limits import GRAMMAR_BYTES, MODEL_BYTES
from edgewise.ccg.lexicon import Lexicon
from edgewise.cli.files import read_text
from edgewise.cli.output import diagnostics_json, print_diagnostics, print_json, report
from edgewise.explain import expectations
from edgewise.formalisms import FORMALISMS, recognised
from edgewise.grammars.grammar import Grammar
from edgewise.learning.saved.model import Model
from edgewise.parsers import registry
from edgewise.parsers.result import Result, order_warnings
from edgewise.trees.tree import Tree
from edgewise.wire import count_text, finite

_ALGORITHMS = "algorithms:"
_OPTIONS = ("order", "packing", "beam", "stop_after", "seed", "backtrack", "rules", "normal_form")
_FOR_GRAMMARS: dict[str, tuple[str, object]] = {
    "algorithm": ("--algorithm", "auto"),
    "start": ("--start", None),
    "notation": ("--notation", ""),
    "order": ("--order", None),
    "packing": ("--no-packing", True),
    "beam": ("--beam", None),
    "stop_after": ("--stop-after", None),
    "seed": ("--seed", 0),
    "backtrack": ("--greedy", True),
    "rules": ("--rules", None),
    "normal_form": ("--normal-form", False),
}
"""The options that a saved model does not take, each with its flag and its value when not given."""


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def _algorithms() -> str:
    lines = [_ALGORITHMS]
    for algorithm in registry.algorithms():
        others = "".join(f"; {name} in {book}" for name, book in algorithm.other_names.items())
        lines.append(f"  {algorithm.name:22}{algorithm.title}{others}")
    return "\n".join(lines)


class _Help(RawDescriptionHelpFormatter):
    """Listing the algorithms loads them all, so that waits until help is asked for."""

    def add_text(self, text: str | None) -> None:
        super().add_text(_algorithms() if text == _ALGORITHMS else text)


def configure(parser: ArgumentParser) -> None:
    parser.epilog, parser.formatter_class = _ALGORITHMS, _Help
    add = parser.add_argument
    add("grammar", metavar="GRAMMAR", help="a grammar or a saved model, or - for standard input")
    add("sentence", metavar="SENTENCE", nargs="?")
    add("--sentences", metavar="FILE", help="a file with one sentence on each line")
    add("--algorithm", default="auto", metavar="NAME", help="one of those below")
    add("--start", metavar="X", help="the start symbol")
    add("--trees", type=int, default=1, metavar="K", help="how many trees to print (default: 1)")
    add("--notation", default="", help="how to read the grammar, if not as it is recognised")
    add = parser.add_argument_group("options of some algorithms").add_argument
    add("--order", choices=("queue", "stack"), help="a chart parser's agenda order")
    add("--no-packing", dest="packing", action="store_false", help="keep duplicate edges apart")
    add("--beam", type=int, metavar="N", help="the size of a probabilistic agenda")
    add("--stop-after", type=int, metavar="K", help="stop at this many parses")
    add("--seed", type=int, default=0, metavar="N", help="for the random agenda")
    add("--greedy", dest="backtrack", action="store_false", help="shift-reduce never backtracks")
    add("--rules", type=_names, metavar="A,B", help="CCG's rules, or a chart's inference rules")
    add("--normal-form", action="store_true", help="CCG keeps one derivation of each reading")


def _limit(path: str) -> int:
    """A model may be larger than a grammar. A pipe cannot be looked at twice."""
    with suppress(OSError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                start = file.read(1000).replace(b"\0", b"").decode(errors="ignore")
            return MODEL_BYTES if is_model(start) else GRAMMAR_BYTES
    return MODEL_BYTES


def _load(args: Namespace) -> tuple[Grammar | Lexicon | Model, Sequence[Diagnostic]]:
    text = read_text(args.grammar, _limit(args.grammar))
    if is_model(text):
        return _load_model(args, text)
    formalism = recognised(text, args.notation)
    grammar = formalism.read(text, args.notation)
    if args.start is not None:
        grammar = grammar.with_start(args.start)
    return grammar, formalism.problems(grammar)


def _load_model(args: Namespace, text: str) -> tuple[Model, Sequence[Diagnostic]]:
    if given := [
        flag for name, (flag, unset) in _FOR_GRAMMARS.items() if vars(args)[name] != unset
    ]:
        raise InputError(
            f"A saved model has its own decoder and start symbol, so {', '.join(given)} cannot be "
            "used with it. It takes --sentences, --trees and --json."
        )
    with in_file(args.grammar):
        model = Model.from_text(text)
    if args.trees > 1 and model.kind == "collins":
        message = f"Model 1 finds only its best tree, so --trees {args.trees} gives one."
        return model, [Diagnostic("info", message)]
    return model, []


def _sentences(args: Namespace, vocabulary: frozenset[str]) -> list[tuple[int, str]]:
    """Each sentence with its line. A file may be a test list, whose expectations are set aside."""
    if (args.sentence is None) == (args.sentences is None):
        raise InputError("Give either a sentence or --sentences FILE.")
    if args.sentence is not None:
        return [(0, args.sentence)]
    text = read_text(args.sentences)
    found = {test.line: test.sentence for test in expectations.read(text)}
    for number, line in enumerate(text.split("\n"), 1):
        if line.split() and vocabulary.issuperset(line.split()):
            found[number] = line  # What looks like a mark or a comment is the grammar's own word.
    if not found:
        raise InputError(f"{args.sentences} holds no sentence.")
    return sorted(found.items())


def _print_text(result: Result, trees: Sequence[Tree]) -> None:
    verdict = result.verdict()
    if (total := finite(result.total_logprob)) is not None:
        verdict += f", total log probability {total:.6g}"
    print(f"{' '.join(result.tokens) or '(empty)'}: {verdict}")
    for tree in trees:
        print(
            f"  {tree}" + ("" if tree.logprob is None else f"  log probability {tree.logprob:.6g}")
        )


def _result(args: Namespace, grammar: Grammar | Lexicon | Model, sentence: str) -> Result:
    """Its diagnostics also say how the sentence was read."""
    if isinstance(grammar, Model):
        return grammar.parse(sentence)
    tokens, adapted = FORMALISMS[grammar.formalism].split(sentence, grammar)
    options = {name: getattr(args, name) for name in _OPTIONS}
    result = parse(grammar, tokens, args.algorithm, **options)
    return replace(result, diagnostics=[*adapted, *result.diagnostics])


def _parse_one(
    args: Namespace, grammar: Grammar | Lexicon | Model, sentence: str, found: Sequence[Diagnostic]
) -> bool:
    """Print one sentence's result. Returns whether it has a parse."""
    result = _result(args, grammar, sentence)
    trees = list(islice(result.trees(), args.trees))
    parsed = bool(trees or result.count or result.best)
    notes = [*result.diagnostics, *(order_warnings(result) if trees else ())]
    if not parsed and not isinstance(grammar, Model):
        notes += FORMALISMS[grammar.formalism].why_no_parse(grammar, result.tokens)
    if args.json:
        print_json(
            {
                "tokens": list(result.tokens),
                "count": None if result.count is None else count_text(result.count),
                "total_logprob": finite(result.total_logprob),
                "steps": result.steps,
                "trees": [{"tree": str(tree), "logprob": finite(tree.logprob)} for tree in trees],
                "diagnostics": diagnostics_json([*found, *notes]),
            }
        )
    else:
        _print_text(result, trees)
        print_diagnostics(notes)
    return parsed


def run(args: Namespace) -> int:
    if args.trees < 0:
        raise InputError(f"--trees must be 0 or more, not {args.trees}.")
    grammar, found = _load(args)
    sentences = _sentences(args, grammar.vocabulary)
    if not args.json:
        print_diagnostics(found)
    status = 0
    for line, sentence in sentences:
        try:
            status = max(status, int(not _parse_one(args, grammar, sentence, found)))
        except InputError as error:
            if not line:
                raise
            place = Place(line, 1, line, len(sentence) + 1)
            refusal = [replace(d, place=place, file=args.sentences) for d in error.diagnostics]
            report(args, {}, [], refusal)
            status = 2
    return status

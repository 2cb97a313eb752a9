"""Train a parser on trees, and score it on held-out trees."""

import argparse
import os
import shlex
from collections.abc import Sequence
from itertools import compress

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.disk import write_text
from edgewise.cli.files import add_corpus_notation, check_output, read_text
from edgewise.cli.output import diagnostics_json, print_diagnostics, print_json
from edgewise.cli.score import add_parameters_option, parameters_of, sentences_json
from edgewise.cli.treebanks import add_model_options, add_recipe_options, read_treebank, recipe_of
from edgewise.learning.models import train
from edgewise.learning.pcfg.recipe import Recipe
from edgewise.learning.scoring import evalb
from edgewise.learning.scoring.evaluation import evaluate, root_label, short_enough
from edgewise.learning.scoring.pairing import Pair
from edgewise.learning.scoring.parameters import STANDARD_TEXT, Parameters
from edgewise.learning.scoring.summary import summarize
from edgewise.learning.treebank.corpus import Treebank
from edgewise.learning.treebank.suitability import check_tags, label_warnings


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("train", metavar="TRAIN", help="a file or folder of trees to learn from")
    add("test", metavar="TEST", help="a file or folder of held-out trees")
    add_model_options(parser)
    add("--gold-tags", action="store_true", help="give the parser the right tags")
    add("--back-off", action="store_true", help="with no parse, try the plain grammar, then pieces")
    add("--max-length", type=int, metavar="N", help="test only on sentences of at most N tokens")
    add("--guesses", metavar="FILE", help="write the parses for EVALB, with FILE.gold and FILE.prm")
    add_parameters_option(parser)
    add_corpus_notation(parser)
    add_recipe_options(parser)


def run(args: argparse.Namespace) -> int:
    recipe, parameters = recipe_of(args), parameters_of(args)
    if args.model != "pcfg" and (args.back_off or recipe != Recipe()):
        raise InputError("Tree transforms and --back-off apply only to --model pcfg.")
    if args.model != "collins" and args.head_rules:
        raise InputError("--head-rules applies only to --model collins.")
    for path in _outputs(args):
        check_output(path, [args.train, args.test, args.params, args.head_rules])
    head_rules = read_text(args.head_rules) if args.head_rules else None
    training, testing = (read_treebank([path], args.notation) for path in (args.train, args.test))
    if args.gold_tags:
        check_tags(training.written)
        check_tags(testing.written)
    tested = short_enough(testing.trees, args.max_length)
    trees = list(compress(testing.written, tested))
    if not trees:
        raise InputError(f"{args.test} has no sentence of at most {args.max_length} tokens.")
    problems = training.diagnostics + testing.diagnostics
    problems += label_warnings(training.written, args.model, recipe, head_rules)
    if not args.json:
        print_diagnostics(problems)

    parser = train(args.model, training.written, recipe, args.back_off, head_rules)
    outcomes = list(evaluate(parser, trees, gold_tags=args.gold_tags, parameters=parameters))
    if args.guesses is not None:
        notes = _write_guesses(args, testing, tested, outcomes, parameters)
        problems += notes
        if not args.json:
            print_diagnostics(notes)
    rows = [outcome.comparison.counts for outcome in outcomes]
    summary = summarize(rows)
    if args.json:
        more = {"by_sentence": sentences_json(rows), "diagnostics": diagnostics_json(problems)}
        print_json({**summary, **more})
        return 0
    print(f"Training trees    {len(training.entries):6}")
    print(f"Test sentences    {summary['sentences']:6}")
    print(f"Unparsed          {summary['unparsed']:6}")
    print(f"Precision         {summary['precision']:6.2f}")
    print(f"Recall            {summary['recall']:6.2f}")
    print(f"F1                {summary['f1']:6.2f}")
    print(f"Exact match       {summary['exact_match']:6.2f}")
    print(f"Tagging accuracy  {summary['tagging_accuracy']:6.2f}")
    print(f"Average crossing  {summary['average_crossing']:6.2f}")
    return 0


def _outputs(args: argparse.Namespace) -> list[str]:
    """The guesses, their gold trees, and the parameters unless those are in a file already."""
    endings = ["", ".gold"] if args.params else ["", ".gold", ".prm"]
    paths = [] if args.guesses is None else [args.guesses + ending for ending in endings]
    for path in paths[1:]:
        if os.path.exists(path) and not os.path.exists(args.guesses):  # So no earlier run wrote it.
            raise InputError(f"{path} would be overwritten. Give the guesses another name.")
    return paths


def _write_guesses(
    args: argparse.Namespace,
    testing: Treebank,
    tested: Sequence[bool],
    outcomes: Sequence[Pair],
    parameters: Parameters,
) -> list[Diagnostic]:
    """A line for each of the test trees, even those that were too long to be tested."""
    golds, guesses, notes = [], [], []
    parses = (outcome.guess for outcome in outcomes)
    for written, gold, was_tested in zip(testing.written, testing.trees, tested, strict=True):
        root = root_label(written, parameters)
        golds.append(evalb.gold_line(gold, root))
        guesses.append(
            evalb.guess_line(gold, next(parses), root, parameters) if was_tested else evalb.SKIPPED
        )
        if (was_tested and evalb.overflows(guesses[-1], gold)) or evalb.overflows(golds[-1], gold):
            message = f"Sentence {len(golds):,} is too long for EVALB, unless its MAX_ sizes grow."
            notes.append(Diagnostic("warning", message))
    paths = _outputs(args)
    texts = "\n".join(guesses) + "\n", "\n".join(golds) + "\n", STANDARD_TEXT
    for path, text in zip(paths, texts, strict=False):
        write_text(path, text)
    command = shlex.join(["evalb", "-p", args.params or paths[2], paths[1], paths[0]])
    return [*notes, Diagnostic("info", f"Wrote the guesses. To score them: {command}")]

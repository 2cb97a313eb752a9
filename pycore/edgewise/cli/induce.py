"""Read a PCFG off a treebank by relative frequency, and print it."""

import argparse

from edgewise.cli.files import add_corpus_notation
from edgewise.cli.output import report
from edgewise.cli.treebanks import add_recipe_options, read_treebank, recipe_of
from edgewise.grammars.notation.writing import write
from edgewise.learning.pcfg.induction import Induction
from edgewise.learning.treebank.suitability import label_warnings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("treebank", nargs="+", metavar="TREEBANK", help="a file or folder of trees")
    parser.add_argument(
        "--counted-only",
        action="store_true",
        help="leave out the word shapes and fallback rules that let any sentence parse",
    )
    add_corpus_notation(parser)
    add_recipe_options(parser)


def run(args: argparse.Namespace) -> int:
    recipe = recipe_of(args)
    treebank = read_treebank(args.treebank, args.notation)
    unsuited = label_warnings(treebank.written, "pcfg", recipe)
    induction = Induction(treebank.written, recipe, shapes=not args.counted_only)
    grammar = induction.grammar(fallback=not args.counted_only)
    text = write(grammar)
    data = {"trees": len(treebank.entries), "rules": len(grammar.written), "grammar": text}
    report(args, data, [text.removesuffix("\n")], treebank.diagnostics + unsuited)
    return 0

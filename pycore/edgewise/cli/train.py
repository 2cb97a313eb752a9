"""Train a parser on trees, and save it as a file that `edgewise parse` and the page open."""

import argparse

from edgewise.base.disk import write_text
from edgewise.cli.files import add_corpus_notation, check_output, read_text
from edgewise.cli.output import report
from edgewise.cli.treebanks import add_model_options, add_recipe_options, read_treebank, recipe_of
from edgewise.learning.saved.model import train
from edgewise.learning.treebank.suitability import label_warnings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("treebank", nargs="+", metavar="TREEBANK", help="a file or folder of trees")
    parser.add_argument("--out", required=True, metavar="FILE", help="where to save the model")
    add_model_options(parser)
    add_corpus_notation(parser)
    add_recipe_options(parser)


def run(args: argparse.Namespace) -> int:
    recipe = recipe_of(args)
    check_output(args.out, [*args.treebank, args.head_rules])
    head_rules = read_text(args.head_rules) if args.head_rules else None
    treebank = read_treebank(args.treebank, args.notation)
    notes = treebank.diagnostics + label_warnings(treebank.written, args.model, recipe, head_rules)
    model = train(args.model, treebank.written, recipe, head_rules)
    text = model.text()
    write_text(args.out, text)
    data = {"file": args.out, "model": model.kind, "trees": model.trees, "rules": model.rules}
    line = f"Saved {args.out}: {model.title}. Trees: {model.trees:,}. Rules: {model.rules:,}."
    report(args, {**data, "bytes": len(text)}, [line], notes)
    return 0

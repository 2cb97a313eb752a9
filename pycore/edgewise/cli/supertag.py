"""Train a CCG supertagger and score it: by its categories, and by parsing with them.

Both files have a word and its category on each line, and a blank line after each sentence,
or else CCGbank's derivations.
"""

import argparse

from edgewise.base.text import as_copied
from edgewise.cli.files import add_corpus_notation, read_text
from edgewise.cli.output import diagnostics_json, print_diagnostics, print_json
from edgewise.learning.supertagging.corpus import read_corpus
from edgewise.learning.supertagging.evaluation import SupertagScores, evaluate
from edgewise.learning.supertagging.layout import detect
from edgewise.learning.supertagging.supertagger import CUT_OFF, Supertagger, check_cut_off


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("train", metavar="TRAIN", help="the file to learn from")
    parser.add_argument("test", metavar="TEST", help="the file to score on")
    parser.add_argument(
        "--cut-off",
        type=float,
        default=CUT_OFF,
        metavar="X",
        help="keep categories at least X times as likely as a word's best (default %(default)s)",
    )
    parser.add_argument("--no-parse", action="store_true", help="score the categories only")
    add_corpus_notation(parser, "word-2 category-5")


def run(args: argparse.Namespace) -> int:
    check_cut_off(args.cut_off)
    texts = [(as_copied(read_text(path)), path) for path in (args.train, args.test)]
    train, test = (read_corpus(text, path, args.notation) for text, path in texts)
    notes = [detect(text, args.notation).read_as().note(path) for text, path in texts]
    if not args.json:
        print_diagnostics(notes)
    scores = evaluate(Supertagger(train), test, args.cut_off, not args.no_parse)
    figures: dict[str, float] = {
        "accuracy": 100 * scores["right"] / scores["words"],
        "coverage": 100 * scores["covered"] / scores["words"],
        "categories_per_word": scores["kept"] / scores["words"],
    }
    if args.json:
        counts = dict(scores)
        left_out = {"right", "covered", "kept", "confusions"}
        shown = (
            ["sentences", "words"] if args.no_parse else [n for n in counts if n not in left_out]
        )
        more = {name: counts[name] for name in shown} | {"diagnostics": diagnostics_json(notes)}
        print_json(figures | more)
        return 0
    print(f"Accuracy     {figures['accuracy']:.2f}% of {scores['words']:,} words")
    print(
        f"Cut-off      {args.cut_off:g} keeps {figures['categories_per_word']:.2f} categories a "
        f"word, and the right one for {figures['coverage']:.2f}%"
    )
    if not args.no_parse:
        _print_parsing(scores)
    return 0


def _print_parsing(scores: SupertagScores) -> None:
    share = scores["parsed"] / scores["sentences"]
    print(f"Parsed       {scores['parsed']:,} of {scores['sentences']:,} sentences ({share:.1%})")
    for name, full, guided in (
        ("Items", scores["cky_items"], scores["astar_items"]),
        ("Inferences", scores["cky_steps"], scores["astar_steps"]),
    ):
        saving = 1 - guided / full if full else 0
        print(f"{name:13}{full:,} by CKY, {guided:,} by A*, which saves {saving:.1%}")
    compared = scores["sentences"] - scores["too_large"]
    print(
        f"Best score   the same by both on {compared - scores['disagreements']:,} of {compared:,}"
    )
    if scores["too_large"]:
        print(f"Over limit   {scores['too_large']:,}, left out of the items and inferences")

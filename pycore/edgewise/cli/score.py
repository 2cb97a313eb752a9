"""Score guessed trees against gold trees, as EVALB does."""

import argparse
from collections.abc import Sequence

from edgewise.base.diagnostics import Diagnostic
from edgewise.cli.files import add_corpus_notation, read_text
from edgewise.cli.output import diagnostics_json, print_diagnostics, print_json
from edgewise.learning.scoring.pairing import Text, score_texts
from edgewise.learning.scoring.parameters import STANDARD, Parameters, read_parameters
from edgewise.learning.scoring.parseval import Counts
from edgewise.learning.scoring.summary import Summary, percent, summarize

_HEADING = """\
  Sent.                        Matched  Bracket   Cross        Correct Tag
 ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy"""
_RULE = "=" * 76
_STATUS = {"scored": 0, "unparsed": 0, "error": 1, "skipped": 2}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", metavar="GOLD", help="a file of right trees")
    parser.add_argument("guess", metavar="GUESS", help="a parser's trees for the same sentences")
    add_parameters_option(parser)
    add_corpus_notation(parser)


def add_parameters_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--params", metavar="FILE", help="an EVALB parameter file")


def parameters_of(args: argparse.Namespace) -> Parameters:
    return read_parameters(read_text(args.params), args.params) if args.params else STANDARD


def run(args: argparse.Namespace) -> int:
    parameters = parameters_of(args)
    gold, guess = (Text(path, read_text(path)) for path in (args.gold, args.guess))
    pairs, read_as = score_texts(gold, guess, parameters, args.notation)
    comparisons = [pair.comparison for pair in pairs]
    rows = [comparison.counts for comparison in comparisons]
    problems = [read_as.note()] if read_as.keywords else []
    problems += [
        Diagnostic("warning", f"Sentence {number} is not scored. {comparison.problem}")
        for number, comparison in enumerate(comparisons, 1)
        if comparison.problem
    ]
    every, short = summarize(rows), summarize(c for c in rows if c.length <= parameters.cutoff)
    if args.json:
        cutoff = {"length": parameters.cutoff, **short}
        more = {"by_sentence": sentences_json(rows), "diagnostics": diagnostics_json(problems)}
        print_json({**every, "within_cutoff": cutoff, **more})
        return 0
    print_diagnostics(problems)
    _print_table(rows, every)
    print("=== Summary ===")
    for title, summary in ("All", every), (f"len<={parameters.cutoff}", short):
        print(f"\n-- {title} --")
        _print_summary(summary)
    return 0


def sentences_json(rows: Sequence[Counts]) -> list[dict[str, object]]:
    return [
        counts._asdict()
        | {"precision": percent(counts.matched, counts.guessed)}
        | {"recall": percent(counts.matched, counts.gold)}
        for counts in rows
    ]


def _print_table(rows: Sequence[Counts], total: Summary) -> None:
    """EVALB's own layout, which scripts read by column."""
    print(_HEADING, _RULE, sep="\n")
    for number, c in enumerate(rows, 1):
        print(
            f"{number:4}  {c.length:3}    {_STATUS[c.status]}  {percent(c.matched, c.gold):6.2f}"
            f" {percent(c.matched, c.guessed):6.2f}   {c.matched:3}    {c.gold:3}  {c.guessed:3}"
            f"    {c.crossing:3}   {c.words:4}  {c.right_tags:4}"
            f"   {percent(c.right_tags, c.words):6.2f}"
        )
    print(_RULE)
    print(
        f"{total['recall']:22.2f} {total['precision']:6.2f} {total['matched']:6} {total['gold']:6}"
        f" {total['guessed']:4} {total['crossing']:6} {total['words']:6} {total['right_tags']:5}"
        f" {total['tagging_accuracy']:8.2f}"
    )


def _print_summary(summary: Summary) -> None:
    counts = {
        "Number of sentence": summary["sentences"],
        "Number of Error sentence": summary["errors"],
        "Number of Skip  sentence": summary["skipped"],
        "Number of Valid sentence": summary["sentences"] - summary["errors"] - summary["skipped"],
    }
    figures = {
        "Bracketing Recall": summary["recall"],
        "Bracketing Precision": summary["precision"],
        "Bracketing FMeasure": summary["f1"],
        "Complete match": summary["exact_match"],
        "Average crossing": summary["average_crossing"],
        "No crossing": summary["no_crossing"],
        "2 or less crossing": summary["two_or_less_crossing"],
        "Tagging accuracy": summary["tagging_accuracy"],
    }
    for name, count in counts.items():
        print(f"{name:25} = {count:6}")
    for name, figure in figures.items():
        print(f"{name:25} = {figure:6.2f}")

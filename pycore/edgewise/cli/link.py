"""Print a link that opens a grammar, and perhaps a sentence, in the playground."""

from argparse import ArgumentParser, Namespace

from edgewise.base.links import LOCAL_SITE, link_to
from edgewise.cli.files import add_grammar_argument, grammar_text
from edgewise.cli.output import report
from edgewise.parsers import registry


def configure(parser: ArgumentParser) -> None:
    add_grammar_argument(parser)
    parser.add_argument("sentence", metavar="SENTENCE", nargs="?")
    names = [algorithm.name for algorithm in registry.algorithms()]
    parser.add_argument("--algorithm", choices=names, metavar="NAME")
    parser.add_argument("--start", metavar="X", help="the start symbol")
    parser.add_argument("--step", type=int, metavar="N", help="default: the last")
    parser.add_argument(
        "--base",
        metavar="URL",
        default=LOCAL_SITE,
        help="where the playground is hosted (default: where `edgewise serve` puts it)",
    )


def run(args: Namespace) -> int:
    keys = {key: getattr(args, key) for key in ("sentence", "algorithm", "start", "step")}
    given = {key: value for key, value in keys.items() if value is not None}
    link = link_to({"grammar": grammar_text(args), **given}, args.base)
    report(args, {"link": link}, [link])
    return 0

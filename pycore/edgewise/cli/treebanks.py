"""What the commands that learn from trees share."""

import argparse
from collections.abc import Sequence

from edgewise.base.diagnostics import Diagnostic, InputError
from edgewise.base.disk import texts_in
from edgewise.cli.files import read_text
from edgewise.learning.pcfg.recipe import Recipe, transform_of
from edgewise.learning.treebank.corpus import Treebank


def read_treebank(paths: Sequence[str], notation: str = "") -> Treebank:
    """The trees of files and folders. Raises InputError if there are none."""
    passed_over: list[Diagnostic] = []
    files = (file for path in paths for file in texts_in(path, read_text, passed_over))
    treebank = Treebank(files, notation=notation)
    treebank.diagnostics += passed_over
    if not treebank.entries:
        raise InputError([*treebank.diagnostics, Diagnostic("error", "No tree could be read.")])
    if (read_as := treebank.read_as).keywords:
        treebank.diagnostics.insert(0, read_as.note(paths[0] if len(paths) == 1 else None))
    return treebank


def add_model_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--model", choices=["pcfg", "collins"], default="pcfg", help="the parser (default: pcfg)")
    add("--head-rules", metavar="FILE", help="head rules for --model collins")


def add_recipe_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("tree transforms").add_argument
    add("--vertical", type=int, metavar="V", help="generations in a label; 2 is parent annotation")
    add("--horizontal", type=int, metavar="H", help="binarize, remembering H sisters")
    add("--binarize", choices=["left", "right"], help="the side to which long rules branch")
    add("--collapse-unary", action="store_true", help="merge chains of only children")
    add("--preset", choices=["klein-manning"], help="Markov orders and further splits for English")
    add("--keep-function-tags", action="store_true", help="tell NP-SBJ from NP")
    add("--keep-empty-elements", action="store_true", help="turn -NONE- into empty rules")


def recipe_of(args: argparse.Namespace) -> Recipe:
    orders = args.vertical, args.horizontal
    transform = transform_of(args.preset, args.collapse_unary, args.binarize, *orders)
    return Recipe(transform, not args.keep_function_tags, not args.keep_empty_elements)

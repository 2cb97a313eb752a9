"""Edgewise: a visual parser playground. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from edgewise.api import parse
    from edgewise.base.diagnostics import Diagnostic, GrammarError, InputError
    from edgewise.ccg.lexicon import Lexicon
    from edgewise.exercises.checking import check_parser
    from edgewise.grammars.grammar import Grammar
    from edgewise.grammars.rules import Rule, Word
    from edgewise.learning.saved.model import Model
    from edgewise.notebook import link, read_trees, score, train
    from edgewise.parsers.chart.chart import Chart
    from edgewise.parsers.chart.edges import Edge
    from edgewise.parsers.result import Result
    from edgewise.trees.tree import Tree

__version__ = "0.2.0"

__all__ = [
    "Chart",
    "Diagnostic",
    "Edge",
    "Grammar",
    "GrammarError",
    "InputError",
    "Lexicon",
    "Model",
    "Result",
    "Rule",
    "Tree",
    "Word",
    "check_parser",
    "link",
    "parse",
    "read_trees",
    "score",
    "train",
]

# Each name is loaded on first use: the page starts sooner for not importing every parser.
_HOMES = {
    "Chart": "parsers.chart.chart",
    "Diagnostic": "base.diagnostics",
    "Edge": "parsers.chart.edges",
    "Grammar": "grammars.grammar",
    "GrammarError": "base.diagnostics",
    "InputError": "base.diagnostics",
    "Lexicon": "ccg.lexicon",
    "Model": "learning.saved.model",
    "Result": "parsers.result",
    "Rule": "grammars.rules",
    "Tree": "trees.tree",
    "Word": "grammars.rules",
    "check_parser": "exercises.checking",
    "link": "notebook",
    "parse": "api",
    "read_trees": "notebook",
    "score": "notebook",
    "train": "notebook",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

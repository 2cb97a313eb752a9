"""Agenda-driven chart parsers.

Read `rules.py` for the inference rules, `strategies.py` for which algorithm uses which, and
`loop.py` for the one loop that runs them all.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from edgewise.grammars.grammar import Grammar
    from edgewise.parsers.chart.events import Observer
    from edgewise.parsers.options import Options
    from edgewise.parsers.result import Result


def run(
    algorithm: str,
    grammar: Grammar,
    tokens: Sequence[str],
    options: Options,
    observer: Observer | None = None,
) -> Result:
    # Imported here so that naming `Chart` or `Edge` does not load every strategy.
    from edgewise.parsers.chart.loop import ChartParser
    from edgewise.parsers.chart.outcome import result_of
    from edgewise.parsers.chart.strategies import strategy_for

    strategy = strategy_for(algorithm, grammar, tokens, options)
    parser = ChartParser(strategy, grammar, tokens, observer)
    parser.run()
    return result_of(algorithm, parser)

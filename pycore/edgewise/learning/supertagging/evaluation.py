"""Scoring a supertagger: by its categories, and by what the two parsers make of them."""

from collections.abc import Sequence
from dataclasses import dataclass

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import stage
from edgewise.ccg.astar import astar
from edgewise.ccg.cky import cky
from edgewise.learning.supertagging.corpus import Tagged
from edgewise.learning.supertagging.supertagger import Supertagger
from edgewise.learning.supertagging.tasks import Ranking, task_for


@dataclass
class Scores:
    """Counts over a test set. Those of items and steps cover the sentences that both finish."""

    sentences: int = 0
    words: int = 0
    right: int = 0
    """Words whose likeliest category is the right one."""
    covered: int = 0
    """Words whose right category passes the cut-off."""
    kept: int = 0
    """Categories that pass the cut-off."""
    parsed: int = 0
    too_large: int = 0
    """Sentences on which a parser reached its limit of steps."""
    disagreements: int = 0
    """Sentences on which the two parsers' best scores differ."""
    cky_items: int = 0
    astar_items: int = 0
    cky_steps: int = 0
    astar_steps: int = 0


def evaluate(
    supertagger: Supertagger, sentences: Sequence[Tagged], cut_off: float, parse: bool = True
) -> Scores:
    scores = Scores(sentences=len(sentences))
    for done, (words, categories) in enumerate(sentences):
        with stage("Scoring the supertagger", done, len(sentences)):
            rankings = supertagger.rank(words, cut_off)
            for ranking, right in zip(rankings, categories, strict=True):
                scores.words += 1
                scores.right += ranking[0][0] == right
                scores.covered += right in dict(ranking)
                scores.kept += len(ranking)
            if parse:
                _parse(words, rankings, scores)
    return scores


def _parse(words: Sequence[str], rankings: Sequence[Ranking], scores: Scores) -> None:
    task = task_for(words, rankings)
    try:
        guided = astar(task)
        scores.parsed += bool(guided.goals())
        full = cky(task, best_only=True)
    except InputError:
        scores.too_large += 1
        return
    scores.disagreements += not guided.agrees_with(full)
    scores.cky_items += full.size()
    scores.astar_items += guided.size()
    scores.cky_steps += full.steps
    scores.astar_steps += guided.steps

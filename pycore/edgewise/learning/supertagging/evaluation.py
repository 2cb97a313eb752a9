"""Scoring a supertagger: by its categories, and by what the two parsers make of them."""

from collections.abc import Sequence
from typing import TypedDict, cast

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import stage
from edgewise.ccg.astar import astar
from edgewise.ccg.cky import cky
from edgewise.learning.supertagging.corpus import Tagged
from edgewise.learning.supertagging.supertagger import Supertagger
from edgewise.learning.supertagging.tasks import Ranking, task_for


class Confusion(TypedDict):
    """The words that should have had one category, and got another."""

    right: str
    guessed: str
    count: int
    examples: list[str]


class SupertagScores(TypedDict):
    """Counts over a test set. Those of items and steps cover the sentences that both finish."""

    sentences: int
    words: int
    right: int
    """Words whose likeliest category is the right one."""
    covered: int
    """Words whose right category passes the cut-off."""
    kept: int
    """Categories that pass the cut-off."""
    parsed: int
    too_large: int
    """Sentences on which a parser reached its limit of steps."""
    disagreements: int
    """Sentences on which the two parsers' best scores differ."""
    cky_items: int
    astar_items: int
    cky_steps: int
    astar_steps: int
    confusions: list[Confusion]
    """The commonest, in order."""


def evaluate(
    supertagger: Supertagger, sentences: Sequence[Tagged], cut_off: float, parse: bool = True
) -> SupertagScores:
    scores = cast(SupertagScores, dict.fromkeys(SupertagScores.__annotations__, 0))
    scores["sentences"] = len(sentences)
    mistakes: dict[tuple[str, str], list[str]] = {}
    for done, (words, categories) in enumerate(sentences):
        with stage("Scoring the supertagger", done, len(sentences)):
            rankings = supertagger.rank(words, cut_off)
            for word, ranking, right in zip(words, rankings, categories, strict=True):
                if ranking[0][0] != right:
                    mistakes.setdefault((right, ranking[0][0]), []).append(word)
                scores["words"] += 1
                scores["right"] += ranking[0][0] == right
                scores["covered"] += right in dict(ranking)
                scores["kept"] += len(ranking)
            if parse:
                _parse(words, rankings, scores)
    commonest = sorted(mistakes.items(), key=lambda mistake: -len(mistake[1]))[:20]
    scores["confusions"] = [
        {
            "right": right,
            "guessed": guessed,
            "count": len(wrong),
            "examples": [*dict.fromkeys(wrong)][:4],
        }
        for (right, guessed), wrong in commonest
    ]
    return scores


def _parse(words: Sequence[str], rankings: Sequence[Ranking], scores: SupertagScores) -> None:
    task = task_for(words, rankings)
    try:
        guided = astar(task)
        scores["parsed"] += bool(guided.goals())
        full = cky(task, best_only=True)
    except InputError:
        scores["too_large"] += 1
        return
    scores["disagreements"] += not guided.agrees_with(full)
    scores["cky_items"] += full.size()
    scores["astar_items"] += guided.size()
    scores["cky_steps"] += full.steps
    scores["astar_steps"] += guided.steps

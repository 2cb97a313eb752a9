"""Sentences' counts, summed into PARSEVAL's figures."""

from collections.abc import Iterable
from typing import TypedDict

from edgewise.learning.scoring.parseval import Counts


class Summary(TypedDict):
    """Shares are in percent, and are 0 where there is nothing to share.

    Tags and crossings are counted in the sentences that have a parse.
    """

    precision: float
    recall: float
    f1: float
    exact_match: float
    tagging_accuracy: float
    average_crossing: float
    no_crossing: float
    two_or_less_crossing: float
    sentences: int
    errors: int
    skipped: int
    unparsed: int
    matched: int
    gold: int
    guessed: int
    crossing: int
    words: int
    right_tags: int


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def summarize(sentences: Iterable[Counts]) -> Summary:
    every = list(sentences)
    valid = [counts for counts in every if counts.status in ("scored", "unparsed")]
    parsed = [counts for counts in valid if counts.status == "scored"]
    matched, gold = sum(c.matched for c in valid), sum(c.gold for c in valid)
    guessed, crossing = sum(c.guessed for c in valid), sum(c.crossing for c in valid)
    words, right_tags = sum(c.words for c in parsed), sum(c.right_tags for c in parsed)
    return {
        "precision": percent(matched, guessed),
        "recall": percent(matched, gold),
        "f1": percent(2 * matched, gold + guessed),
        "exact_match": percent(sum(c.matched == c.gold == c.guessed for c in parsed), len(valid)),
        "tagging_accuracy": percent(right_tags, words),
        "average_crossing": crossing / len(parsed) if parsed else 0.0,
        "no_crossing": percent(sum(c.crossing == 0 for c in parsed), len(parsed)),
        "two_or_less_crossing": percent(sum(c.crossing <= 2 for c in parsed), len(parsed)),
        "sentences": len(every),
        "errors": sum(c.status == "error" for c in every),
        "skipped": sum(c.status == "skipped" for c in every),
        "unparsed": len(valid) - len(parsed),
        "matched": matched,
        "gold": gold,
        "guessed": guessed,
        "crossing": crossing,
        "words": words,
        "right_tags": right_tags,
    }

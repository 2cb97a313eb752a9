"""A left-to-right tagger, trained as an averaged perceptron (Collins 2002).

The caller says what the features of a token are. A tag's score is the sum of its weights for those
features. When the right tag does not win by a margin, its weights go up by one and its best
rival's go down. The finished tagger uses the average of the weights over the whole of training.
"""

import math
import random
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.learning.vectors import Vector, Vectors

Token = TypeVar("Token")

Features = Callable[[Sequence[Token], int], Iterable[Hashable]]
"""The features of `tokens[i]` that do not depend on any tag. They are computed once."""
History = Callable[[Sequence[Token], int, Sequence[str]], Iterable[Hashable]]
"""The features of `tokens[i]` that depend on the tags chosen for `tokens[:i]`."""

MAX_TAGS = 2_000
MAX_MODEL_BYTES = 300_000_000
SNAPSHOTS = 256
"""The weights are averaged over this many evenly spaced moments of training."""


@dataclass
class Tagger(Generic[Token]):
    """A trained tagger. `tags` holds the tags that it knows, commonest first."""

    tags: Sequence[str]
    weights: dict[Hashable, Vector]
    features: Features[Token]
    history: History[Token] | None = None
    temperature: float = SNAPSHOTS

    def __post_init__(self) -> None:
        self._vectors = Vectors(len(self.tags))

    def scores(self, tokens: Sequence[Token]) -> Iterator[list[int]]:
        """For each token, the score of each tag, given the best tags of the tokens before it."""
        chosen: list[str] = []
        for i in range(len(tokens)):
            active = [*self.features(tokens, i)]
            if self.history:
                active += self.history(tokens, i, chosen)
            scores = self._vectors.unpack(sum(filter(None, map(self.weights.get, active))))
            chosen.append(self.tags[scores.index(max(scores))])
            yield scores

    def tag(self, tokens: Sequence[Token]) -> list[str]:
        return [self.tags[scores.index(max(scores))] for scores in self.scores(tokens)]

    def rank(self, tokens: Sequence[Token], beta: float = 0) -> list[list[tuple[str, float]]]:
        """Each token's tags with their probabilities, likeliest first.

        Tags less than `beta` times as likely as the best are left out.
        """
        rankings = []
        for scores in self.scores(tokens):
            odds = _odds(scores, self.temperature)
            total = sum(odds)
            kept = [(tag, x / total) for tag, x in zip(self.tags, odds, strict=True) if x >= beta]
            rankings.append(sorted(kept, key=lambda pair: -pair[1]))
        return rankings


def train(
    sentences: Sequence[tuple[Sequence[Token], Sequence[str]]],
    features: Features[Token],
    history: History[Token] | None = None,
    *,
    epochs: int = 5,
    margin: int = 10,
    seed: int = 0,
    calibrate: bool = True,
) -> Tagger[Token]:
    """Learn from pairs of tokens and their tags. The same arguments give the same tagger.

    With `calibrate`, a few sentences are kept back until the last epoch, to fit the temperature
    that turns scores into probabilities. Turn it off if `rank` will not be used.
    """
    tags = [tag for tag, _ in Counter(t for _, gold in sentences for t in gold).most_common()]
    if not tags:
        raise InputError("There is nothing to learn from: the training data has no tagged word.")
    if len(tags) > MAX_TAGS:
        raise InputError(
            f"The training data has {len(tags):,} different tags, and the limit is {MAX_TAGS:,}. "
            "Are the tags in the right column?"
        )
    shuffle = random.Random(seed).shuffle
    order = list(range(len(sentences)))
    shuffle(order)
    held_out = order[: min(len(order) // 20, 200) if calibrate and epochs > 1 else 0]
    schedule: list[int] = []
    for _ in range(epochs - 1):
        epoch = order[len(held_out) :]
        shuffle(epoch)
        schedule += epoch
    last_epoch = len(schedule)
    schedule += order

    learner = _Learner(tags, features, history, margin)
    temperature: float = SNAPSHOTS * max(margin, 2) / 4
    for step, index in enumerate(schedule):
        checkpoint("Training the tagger", step, len(schedule))
        to_come = SNAPSHOTS - step * SNAPSHOTS // len(schedule)
        if held_out and step == last_epoch:
            so_far = Tagger(tags, learner.summed(without=to_come), features, history)
            fitted = _fit_temperature(so_far, [sentences[i] for i in held_out])
            temperature = fitted * SNAPSHOTS / (SNAPSHOTS - to_come)
        if step % 1000 == 999:
            learner.check_size()
        learner.learn(index, *sentences[index], to_come)
    return Tagger(tags, learner.summed(), features, history, temperature)


class _Learner(Generic[Token]):
    """The weights during training. Features are numbered, so that each is stored only once."""

    def __init__(
        self,
        tags: list[str],
        features: Features[Token],
        history: History[Token] | None,
        margin: int,
    ) -> None:
        self.tags, self.features, self.history, self.margin = tags, features, history, margin
        self.tag_numbers = {tag: number for number, tag in enumerate(tags)}
        self.vectors = Vectors(len(tags))
        self.numbers: dict[Hashable, int] = {}
        self.weights: list[Vector] = []
        self.sums: list[Vector] = []
        self.seen: dict[int, list[tuple[int, ...]]] = {}

    def _numbered(self, features: Iterable[Hashable]) -> tuple[int, ...]:
        numbers = self.numbers
        found = tuple([numbers.setdefault(feature, len(numbers)) for feature in features])
        if new := len(numbers) - len(self.weights):
            self.weights += [0] * new
            self.sums += [0] * new
        return found

    def learn(self, key: int, tokens: Sequence[Token], gold: Sequence[str], to_come: int) -> None:
        """Tag one sentence and correct the mistakes. A change lasts for `to_come` snapshots."""
        first_time = key not in self.seen
        if first_time:
            self.seen[key] = [self._numbered(self.features(tokens, i)) for i in range(len(tokens))]
        weights, sums, vectors = self.weights, self.sums, self.vectors
        chosen: list[str] = []
        for i, (active, tag) in enumerate(zip(self.seen[key], gold, strict=True)):
            if self.history:
                active += self._numbered(self.history(tokens, i, chosen))
            right = guess = self.tag_numbers[tag]
            total = sum(filter(None, map(weights.__getitem__, active)))
            if not vectors.leads(total, right, self.margin):
                scores = vectors.unpack(total)
                guess = scores.index(max(scores))
                scores[right] = min(scores) - 1
                change = vectors.unit(right) - vectors.unit(scores.index(max(scores)))
                lasting = change * to_come
                for feature in active:
                    weights[feature] += change
                    sums[feature] += lasting
            # At first the guesses are noise. Later they teach it to recover from its mistakes.
            chosen.append(tag if first_time else self.tags[guess])

    def summed(self, without: int = 0) -> dict[Hashable, Vector]:
        """Each feature's weights, summed over all snapshots but the last `without`."""
        rows = zip(self.numbers, self.sums, self.weights, strict=True)
        return {f: total - without * now if without else total for f, total, now in rows if total}

    def check_size(self) -> None:
        if sum(map(int.bit_length, self.sums)) // 4 + 150 * len(self.sums) > MAX_MODEL_BYTES:
            raise InputError(
                f"The tagger has outgrown its limit of {MAX_MODEL_BYTES // 10**6} MB. "
                "Train it on fewer sentences, or with fewer different tags."
            )


def _odds(scores: Sequence[int], temperature: float) -> list[float]:
    """How likely each tag is, relative to the best."""
    best = max(scores)
    return [math.exp((score - best) / temperature) for score in scores]


def _fit_temperature(
    tagger: Tagger[Token], sentences: Iterable[tuple[Sequence[Token], Sequence[str]]]
) -> float:
    """The temperature under which the right tags of unseen sentences are likeliest."""
    numbers = {tag: number for number, tag in enumerate(tagger.tags)}
    rows = []
    for tokens, gold in sentences:
        checkpoint("Calibrating the tagger")
        for scores, tag in zip(tagger.scores(tokens), gold, strict=True):
            best = sorted(scores, reverse=True)[:20]  # The rest add next to nothing.
            rows.append((best, best[0] - scores[numbers[tag]]))

    def surprise(temperature: float) -> float:
        checkpoint("Calibrating the tagger")
        return sum(
            math.log(sum(_odds(best, temperature))) + gap / temperature for best, gap in rows
        )

    return min((SNAPSHOTS * 1.3**power for power in range(-3, 14)), key=surprise)

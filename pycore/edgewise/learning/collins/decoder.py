"""The lexicalized chart decoder: CKY over Model 1's own moves.

    word      a word, with one of its tags, is a finished item
    project   a finished item is the head child of a new phrase, open on the right
    attach    an open phrase takes the finished item next to it as a dependent
    stop      a phrase open on the right turns to its left; one open on the left is finished

Two items of a cell are rivals only if the model cannot tell them apart from then on, so without
pruning the best item over the sentence is the model's likeliest tree.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal, NamedTuple

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import checkpoint
from edgewise.learning.collins.counting import hides_verbs, is_verb
from edgewise.learning.collins.heads import Head, Headed
from edgewise.learning.collins.model import TOP, Context, Model, after
from edgewise.learning.collins.posteriors import Posteriors, Span

Rule = Literal["word", "project", "attach", "stop"]

ITEM_LIMIT = 400_000
"""The most items that one table may hold."""


class TableFull(InputError):
    """The table passed ITEM_LIMIT."""


class State(NamedTuple):
    """All that the model can see of an item."""

    label: str
    head: Head
    has_verb: bool
    context: Context | None
    """What the next dependent is conditioned on. None once the phrase is finished."""


@dataclass(eq=False, slots=True)
class Item:
    """The best way found to a state over a span."""

    state: State
    span: Span
    logprob: float
    """Of everything in the span but the head word, which is paid for when it is attached."""
    rule: Rule
    base: Item | None = None
    """The item, with the same head, that this one grew from."""
    dependent: Item | None = None

    def __str__(self) -> str:
        return self.state.label


class Cell(NamedTuple):
    """What became of a span. `items` come after those that they grew from."""

    span: Span
    items: list[Item]
    outscored: int
    """Items that fell outside the beam."""
    ruled_out: int
    """Moves not tried, because the PCFG found their result too unlikely."""


class Pruning(NamedTuple):
    beam: float = 0.0
    """Drop an item whose probability, times its prior, is below this share of its cell's best."""
    posterior: float = 0.0
    """Build no item whose posterior under the PCFG is below this."""


class Decoder:
    """One sentence's table. `tags` lists each word's possible tags.

    With `posteriors`, it builds only the items that they list.
    """

    def __init__(
        self,
        model: Model,
        words: Sequence[str],
        tags: Sequence[Sequence[str]],
        beam: float,
        posteriors: Posteriors | None = None,
    ) -> None:
        self._model = model
        self._words = words
        self._forms = [model.lexicon.form(word) for word in words]
        self._tags = tags
        self._beam = beam
        self._posteriors = posteriors
        self._by_side: dict[Span, dict[str | None, list[Item]]] = {}
        self._attachments: dict[tuple[Context, str, Head], float] = {}
        self._stops: dict[Context, float] = {}
        self._priors: dict[tuple[str, Head], float] = {}
        self._ruled_out = 0
        self._size = 0
        self._progress = ("Decoding", 0, 0)

    def run(self, observer: Callable[[Cell], None] | None = None) -> tuple[Item, float] | None:
        """The best item over the whole sentence, and the log probability of its tree."""
        n = len(self._words)
        spans = [(i, i + width) for width in range(1, n + 1) for i in range(n - width + 1)]
        for done, span in enumerate(spans):
            self._progress = ("Decoding", done, len(spans))
            cell = self._fill(span)
            if observer:
                observer(cell)
        roots = self._by_side[0, n][None] if n else []
        scored = [(item, item.logprob + self._attachment(TOP, item.state)) for item in roots]
        return max((r for r in scored if r[1] > -math.inf), key=lambda r: r[1], default=None)

    def _fill(self, span: Span) -> Cell:
        checkpoint(*self._progress)
        start, end = span
        self._ruled_out = 0
        found: dict[State, Item] = {}
        if end == start + 1:
            for tag in self._tags[start]:
                state = State(tag, Head(start, self._words[start], tag), is_verb(tag), None)
                if self._allowed(span, tag):
                    found[state] = Item(state, span, 0.0, "word")
        for split in range(start + 1, end):
            before, beyond = self._by_side[start, split], self._by_side[split, end]
            self._attach(before["right"], beyond[None], span, found)
            self._attach(beyond["left"], before[None], span, found)
        items = self._close(span, found)
        kept = self._within_beam(items) if end - start < len(self._words) else items

        self._size += len(kept)
        if self._size > ITEM_LIMIT:
            raise TableFull(
                f"The decoder's table passed its limit of {ITEM_LIMIT:,} items. "
                "Prune more, or shorten the sentence."
            )
        sides = self._by_side[span] = {None: [], "left": [], "right": []}
        for item in kept:
            context = item.state.context
            sides[context.side if context else None].append(item)
        return Cell(span, kept, len(items) - len(kept), self._ruled_out)

    def _allowed(self, span: Span, label: str, child: str = "", side: str = "") -> bool:
        if self._posteriors is None:
            return True
        shape = (label, self._model.coarse_child(label, child), side) if side else (label,)
        if shape in self._posteriors[span]:
            return True
        self._ruled_out += 1
        return False

    def _attach(
        self, phrases: list[Item], dependents: list[Item], span: Span, found: dict[State, Item]
    ) -> None:
        if not dependents:
            return
        for phrase in phrases:
            label, head, has_verb, context = phrase.state
            assert context
            if not self._allowed(span, label, context.child, context.side):
                continue
            checkpoint(*self._progress)
            for dependent in dependents:
                other = dependent.state
                logprob = phrase.logprob + dependent.logprob + self._attachment(context, other)
                if logprob == -math.inf:
                    continue
                following = after(context, other.label, other.has_verb)
                state = State(label, head, has_verb or other.has_verb, following)
                if state not in found or logprob > found[state].logprob:
                    found[state] = Item(state, span, logprob, "attach", phrase, dependent)

    def _attachment(self, context: Context, dependent: State) -> float:
        label, head = dependent.label, dependent.head
        key = context, label, head
        if (logprob := self._attachments.get(key)) is None:
            if len(self._attachments) > ITEM_LIMIT:
                self._attachments.clear()
            events = self._model.dependent_events(
                context, label, head.tag, self._forms[head.position]
            )
            logprob = self._attachments[key] = self._model.logprob(events)
        return logprob

    def _close(self, span: Span, found: dict[State, Item]) -> list[Item]:
        """Add what stopping and projecting give. No move raises a probability, so taking the best
        item first settles each state once, even where unary phrases form a cycle."""
        order = count()
        agenda = [(-item.logprob, next(order), item) for item in found.values()]
        heapq.heapify(agenda)
        settled: dict[State, Item] = {}
        while agenda:
            item = heapq.heappop(agenda)[2]
            if settled.setdefault(item.state, item) is not item:
                continue
            if len(settled) % 256 == 0:
                checkpoint(*self._progress)
            for new in self._stop(item) if item.state.context else self._project(item):
                if new.state not in settled and new.logprob > -math.inf:
                    heapq.heappush(agenda, (-new.logprob, next(order), new))
        return list(settled.values())

    def _project(self, item: Item) -> list[Item]:
        model, (child, head, has_verb, _) = self._model, item.state
        word = self._forms[head.position]
        found = []
        for parent in model.parents.get(child, ()):
            if self._allowed(item.span, parent, child, "right"):
                context = Context(parent, child, head.tag, word, "right")
                state = State(parent, head, has_verb, context)
                factor = model.logprob(model.head_events(parent, head.tag, word, child))
                found.append(Item(state, item.span, item.logprob + factor, "project", item))
        return found

    def _stop(self, item: Item) -> list[Item]:
        label, head, has_verb, context = item.state
        assert context
        if context.side == "right":
            if not self._allowed(item.span, label, context.child, "left"):
                return []
            state = State(label, head, has_verb, Context(*context[:4], "left"))
        elif self._allowed(item.span, label):
            state = State(label, head, has_verb and not hides_verbs(label), None)
        else:
            return []
        if context not in self._stops:
            self._stops[context] = self._model.logprob(self._model.stop_events(context))
        return [Item(state, item.span, item.logprob + self._stops[context], "stop", item)]

    def _within_beam(self, items: list[Item]) -> list[Item]:
        """Inside probabilities alone would favour rare labels and heads, which are cheap so far
        and dear later. So each is weighed by its prior."""
        if not self._beam or not items:
            return items
        merits = [item.logprob + self._prior(item.state) for item in items]
        least = max(merits) + math.log(self._beam)
        kept = {item for item, merit in zip(items, merits, strict=True) if merit >= least}
        for item in reversed(items):  # What a survivor grew from in this cell survives with it.
            if item in kept and item.base and item.base.span == item.span:
                kept.add(item.base)
        return [item for item in items if item in kept]

    def _prior(self, state: State) -> float:
        key = label, head = state.label, state.head
        if key not in self._priors:
            self._priors[key] = self._model.prior(label, head.tag, self._forms[head.position])
        return self._priors[key]


def sources(root: Item) -> list[Item]:
    """The items that `root` was built from, itself included, each before its own sources."""
    items = [root]
    for item in items:
        items += (source for source in (item.base, item.dependent) if source)
    return items


def tree_of(root: Item) -> Headed:
    """The tree of a finished item."""
    built: dict[Item, Headed] = {}
    for item in reversed(sources(root)):
        label, head, _, context = item.state
        if item.base is None:
            node = Headed(label, head)
        elif item.rule == "project":
            node = Headed.phrase(label, [built[item.base]], 0)
        else:
            node = built[item.base]
            if item.dependent and context:
                dependent, children, at = built[item.dependent], node.children, node.head_child
                if context.side == "right":
                    node = Headed.phrase(label, [*children, dependent], at)
                else:
                    node = Headed.phrase(label, [dependent, *children], at + 1)
        built[item] = node
    return built[root]

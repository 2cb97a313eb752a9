"""Model 1 of Collins (1999), "Head-Driven Statistical Models for Natural Language Parsing".

A phrase, whose label and head word are given, is generated from the inside out: first its head
child, then its dependents to the right up to STOP, then those to the left up to STOP. A dependent
is three choices: its label, its head's tag, and its head word.

It departs from Collins in that he chooses label and tag at once, and has separate parameters for
punctuation and coordination. Here those are ordinary dependents, and each dependent is conditioned
on the label of the one before, which also tells whether it is adjacent to the head.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from edgewise.base.collector import collector_paused
from edgewise.base.diagnostics import InputError
from edgewise.base.progress import with_progress
from edgewise.learning.collins.counting import Counts, LexicalizedRule, constituents, rules_of
from edgewise.learning.collins.heads import Headed
from edgewise.learning.collins.lexicon import Lexicon
from edgewise.learning.collins.smoothing import Condition, Distribution

Side = Literal["left", "right"]
Role = Literal["top", "head", "left", "right"]
Kind = Literal["root", "child", "label", "tag", "word"]

STOP = "(STOP)"
"""In brackets, so that it is no label of any treebank."""

DIVERSITY = 5
MAX_PHRASES = 1_000
"""The first pass of the decoder has a table of labels by labels."""


class Context(NamedTuple):
    """All that a dependent, or STOP, is conditioned on."""

    parent: str
    child: str
    """The label of the head child."""
    tag: str
    word: str
    side: str
    adjacent: bool = True
    """Distance: no dependent has come on this side yet."""
    verb: bool = False
    """Distance: there is a verb among the dependents so far on this side."""
    previous: str = ""
    """The label of the last dependent on this side, if any."""


TOP = Context("", "", "", "", "top")
"""The context of a sentence's root."""

_FIELDS = (*Context._fields, "label", "its_tag")

LEVELS: dict[Kind, list[str]] = {
    "root": [""],
    "child": ["parent tag word", "parent tag", "parent"],
    "label": [
        "parent child side previous verb tag word",
        "parent child side previous verb tag",
        "parent child side previous verb",
        "parent side adjacent",
        "",
    ],
    "tag": [
        "label parent child side previous tag word",
        "label parent child side previous tag",
        "label parent side",
        "label",
    ],
    "word": [
        "its_tag label parent child side tag word",
        "its_tag label parent child side tag",
        "its_tag label parent",
        "its_tag",
    ],
}
"""For each kind of choice, what each level of back-off is conditioned on."""


class Event(NamedTuple):
    """One choice: one factor of a tree's probability."""

    kind: Kind
    condition: Condition
    outcome: str


class Move(NamedTuple):
    """The choices that generate one child of a phrase, or STOP (where `child` is None)."""

    phrase: Headed
    role: Role
    child: Headed | None
    events: Sequence[Event]


class Model:
    """The probabilities that follow from the counts."""

    def __init__(self, counts: Counts) -> None:
        self.counts = counts
        self.lexicon = Lexicon(counts.words)
        self.phrases = frozenset(rule.parent for rule in counts.rules)
        if len(self.phrases) > MAX_PHRASES:
            raise InputError(
                f"There are {len(self.phrases):,} different labels of phrases, "
                f"and Model 1 takes at most {MAX_PHRASES:,}."
            )
        pairs: Counter[tuple[str, str]] = Counter()
        self._uses: Counter[tuple[str, str]] = Counter()
        for root, times in counts.roots.items():
            self._uses[root[:2]] += times
        for (parent, at, children), times in with_progress("Counting labels", counts.rules.items()):
            pairs[children[at].label, parent] += times
            for node in children:
                self._uses[node[:2]] += times
        self._nodes, phrases = self._uses.total(), pairs.total()
        self._common = {pair for pair, times in pairs.items() if times * 1000 >= phrases}
        self.parents: dict[str, list[str]] = {}
        """For each label, the phrases that it has been the head child of."""
        for child, parent in sorted(pairs):
            self.parents.setdefault(child, []).append(parent)

        outcomes = {"tag": len(self.lexicon.tags), "word": len(self.lexicon.forms)}
        self.distributions = {
            kind: Distribution(_FIELDS, levels, DIVERSITY, outcomes.get(kind, 0))
            for kind, levels in LEVELS.items()
        }
        self.unlexicalized = Distribution(
            _FIELDS, ["parent child side adjacent", "parent side adjacent", ""], 1
        )
        """The choice of a dependent's label without regard to words, as a PCFG makes it."""
        self._smooth()

    @collector_paused()
    def _smooth(self) -> None:
        events: dict[Event, int] = {}
        for root, times in self.counts.roots.items():
            for event in self.dependent_events(TOP, *root[:3]):
                events[event] = events.get(event, 0) + times
        for rule, times in with_progress("Counting choices", self.counts.rules.items(), every=256):
            for _, _, choices in self._moves_of(rule):
                for event in choices:
                    events[event] = events.get(event, 0) + times
        for event, times in with_progress("Smoothing the counts", events.items()):
            kind, condition, outcome = event
            self.distributions[kind].add(condition, outcome, times)
            if kind == "label":
                context = Context._make(condition)
                child = self.coarse_child(context.parent, context.child)
                self.unlexicalized.add((context.parent, child, *context[2:]), outcome, times)

    def coarse_child(self, parent: str, child: str) -> str:
        """A head child as the PCFG sees it. The rare ones of a parent are all "", for speed."""
        return child if (child, parent) in self._common else ""

    def head_events(self, parent: str, tag: str, word: str, child: str) -> list[Event]:
        return [Event("child", (parent, "", tag, word), child)]

    def stop_events(self, context: Context) -> list[Event]:
        return [Event("label", context, STOP)]

    def dependent_events(self, context: Context, label: str, tag: str, word: str) -> list[Event]:
        events = [Event("root" if context is TOP else "label", context, label)]
        if label in self.phrases:  # Otherwise the label is the tag.
            events.append(Event("tag", (*context, label), tag))
        events.append(Event("word", (*context, label, tag), word))
        return events

    def moves(self, tree: Headed) -> Iterator[Move]:
        """How the model generates `tree`."""
        nodes = constituents(tree, self.lexicon.form)
        yield Move(tree, "top", tree, self.dependent_events(TOP, *nodes[tree][:3]))
        for node, rule in rules_of(nodes):
            for role, at, events in self._moves_of(rule):
                yield Move(node, role, None if at is None else node.children[at], events)

    def _moves_of(self, rule: LexicalizedRule) -> Iterator[tuple[Role, int | None, list[Event]]]:
        """Each with the place of its child, or None for STOP."""
        parent, at, children = rule
        head, tag, word, _ = children[at]
        yield "head", at, self.head_events(parent, tag, word, head)
        sides: dict[Side, range] = {"left": range(at)[::-1], "right": range(at + 1, len(children))}
        for side, places in sides.items():
            context = Context(parent, head, tag, word, side)
            for place in places:
                child = children[place]
                yield side, place, self.dependent_events(context, *child[:3])
                context = after(context, child.label, child.has_verb)
            yield side, None, self.stop_events(context)

    def probability(self, event: Event) -> float:
        return self.distributions[event.kind].probability(event.condition, event.outcome)

    def logprob(self, events: Sequence[Event]) -> float:
        product = 1.0
        for kind, condition, outcome in events:
            product *= self.distributions[kind].probability(condition, outcome)
        return math.log(product) if product else -math.inf

    def word_given_tag(self, word: str, tag: str) -> float:
        nowhere = (None,) * (len(_FIELDS) - 1)  # Only the last level of back-off knows it.
        return self.distributions["word"].probability((*nowhere, tag), word)

    def prior(self, label: str, tag: str, word: str) -> float:
        """The log of how common such a constituent is, wherever it stands."""
        share = (self._uses[label, tag] + 0.1) / self._nodes
        return math.log(share * self.word_given_tag(word, tag))


def after(context: Context, label: str, has_verb: bool) -> Context:
    """The context of the next dependent, once one with this label has been added."""
    parent, child, tag, word, side, _, verb, _ = context
    return Context(parent, child, tag, word, side, False, verb or has_verb, label)

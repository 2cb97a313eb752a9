"""The inference rules. Each docstring reads "premises ⊢ conclusion", and i, j, k are positions.

After Kay (1980), Earley (1970) and Rosenkrantz and Lewis (1970). A rule is tried on an edge as it
enters the chart. A rule with two premises has a function for each, since either may come second.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Edge, Inference

Infer = Callable[[Chart, Edge], Iterable[Inference]]


@dataclass(frozen=True)
class InferenceRule:
    name: str
    axioms: Callable[[Chart], Iterable[Inference]] | None = None
    """Gives the edges that need no premise."""
    complete: Infer | None = None
    """Gives what follows from a complete edge."""
    incomplete: Infer | None = None
    refuses: Callable[[Chart, Inference], bool] | None = None
    """Makes the rule a filter, which turns away edges that other rules propose."""


# Bottom-up


def initialise_words(chart: Chart) -> Iterator[Inference]:
    """⊢ [word, i, i+1], and ⊢ [A → •, i, i] for each empty rule, which no word would predict."""
    for position in range(len(chart.words) + 1):
        for dotted in chart.rules.empty:
            yield chart.edge(dotted, position, position), None, None
        if position < len(chart.words):
            yield chart.word_edge(position), None, None


def predict(chart: Chart, found: Edge) -> Iterator[Inference]:
    """[B → γ •, i, j] ⊢ [A → • B β, i, i]"""
    if chart.is_first(found):
        for dotted in chart.rules.by_first.get(found.lhs, ()):
            yield chart.edge(dotted, found.start, found.start), None, found


def extend(chart: Chart, waiting: Edge) -> Iterator[Inference]:
    """The fundamental rule: [A → α • B β, i, j], [B → γ •, j, k] ⊢ [A → α B • β, i, k]"""
    for found in chart.found.get((waiting.next, waiting.end), ()):
        yield chart.edge(waiting.dotted.advanced, waiting.start, found.end), waiting, found


def supply(chart: Chart, found: Edge) -> Iterator[Inference]:
    """The fundamental rule, when the complete edge comes second."""
    for waiting in chart.waiting.get((found.lhs, found.start), ()):
        yield chart.edge(waiting.dotted.advanced, waiting.start, found.end), waiting, found


# Top-down


def initialise_start(chart: Chart) -> Iterator[Inference]:
    """⊢ [S → • α, 0, 0]"""
    for dotted in chart.rules.by_lhs.get(chart.grammar.start, ()):
        yield chart.edge(dotted, 0, 0), None, None


def expand(chart: Chart, waiting: Edge) -> Iterator[Inference]:
    """[A → α • B β, i, j] ⊢ [B → • γ, j, j]"""
    if chart.is_first(waiting):
        for dotted in chart.rules.by_lhs.get(waiting.next, ()):
            yield chart.edge(dotted, waiting.end, waiting.end), waiting, None


def match(chart: Chart, waiting: Edge) -> Iterator[Inference]:
    """[A → α • word β, i, j] ⊢ [word, j, j+1] if the sentence has that word there."""
    if waiting.next == chart.word_at(waiting.end):
        yield chart.word_edge(waiting.end), waiting, None


# Earley


def dummy_start(chart: Chart) -> Iterator[Inference]:
    """⊢ [γ → • S, 0, 0]"""
    yield chart.edge(chart.rules.dummy, 0, 0), None, None


def predictor(chart: Chart, waiting: Edge) -> Iterator[Inference]:
    """[A → α • B β, i, j] ⊢ [B → • γ, j, j] unless γ is one word, which the scanner takes."""
    if chart.is_first(waiting):
        for dotted in chart.rules.phrasal.get(waiting.next, ()):
            yield chart.edge(dotted, waiting.end, waiting.end), waiting, None


def scanner(chart: Chart, waiting: Edge) -> Iterator[Inference]:
    """[A → α • B β, i, j] ⊢ [B → word •, j, j+1]. A word after the dot is simply stepped over."""
    word = chart.word_at(waiting.end)
    if word is None:
        return
    if waiting.next == word:
        yield chart.advanced(waiting, waiting.end + 1), waiting, None
    elif (lexical := chart.rules.lexical.get((waiting.next, word))) and chart.is_first(waiting):
        yield chart.edge(lexical.advanced, waiting.end, waiting.end + 1), waiting, None


def completer(chart: Chart, found: Edge) -> Iterator[Inference]:
    """The fundamental rule. Completing the dummy state would only give the verdict, not a state."""
    for waiting in chart.waiting.get((found.lhs, found.start), ()):
        if waiting.dotted is not chart.rules.dummy:
            yield chart.edge(waiting.dotted.advanced, waiting.start, found.end), waiting, found


def late_completer(chart: Chart, waiting: Edge) -> Iterable[Inference]:
    """An empty constituent can be complete before a state that needs it arrives."""
    return () if waiting.dotted is chart.rules.dummy else extend(chart, waiting)


# Left corners


def propose(chart: Chart, found: Edge) -> Iterator[Inference]:
    """[B → γ •, i, j] ⊢ [A → B • β, i, j]"""
    for dotted in chart.rules.by_first.get(found.lhs, ()):
        yield chart.edge(dotted.advanced, found.start, found.end), None, found


INITIALISE_WORDS = InferenceRule("initialise-words", axioms=initialise_words)
PREDICT = InferenceRule("predict", complete=predict)
FUNDAMENTAL = InferenceRule("fundamental", complete=supply, incomplete=extend)
INITIALISE_START = InferenceRule("initialise-start", axioms=initialise_start)
EXPAND = InferenceRule("expand", incomplete=expand)
MATCH = InferenceRule("match", incomplete=match)
DUMMY_START = InferenceRule("dummy-start", axioms=dummy_start)
PREDICTOR = InferenceRule("predictor", incomplete=predictor)
SCANNER = InferenceRule("scanner", incomplete=scanner)
COMPLETER = InferenceRule("completer", complete=completer, incomplete=late_completer)
PROPOSE = InferenceRule("propose", complete=propose)
COMBINE = InferenceRule("combine", complete=supply, incomplete=extend)

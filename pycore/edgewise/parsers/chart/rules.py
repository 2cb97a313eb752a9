"""The inference rules. Each docstring reads "premises ⊢ conclusion", and i, j, k are positions.

After Kay (1980), Earley (1970) and Rosenkrantz and Lewis (1970). A rule is tried on an edge as it
enters the chart. A rule with two premises has a function for each, since either may come second.
Each gives a list of inferences: (dotted rules, start, end, incomplete premise, complete premise).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.edges import Dotted, Edge, Inference

Inferences = Sequence[Inference]
Infer = Callable[[Chart, Edge], Inferences]


@dataclass(frozen=True)
class InferenceRule:
    name: str
    axioms: Callable[[Chart], Inferences] | None = None
    """Gives the edges that need no premise."""
    complete: Infer | None = None
    """Gives what follows from a complete edge."""
    incomplete: Infer | None = None
    keeps: Callable[[Chart, Inference], Sequence[Dotted]] | None = None
    """Makes the rule a filter on what other rules infer. All that it does not keep is pruned."""


# Bottom-up


def initialise_words(chart: Chart) -> Inferences:
    """⊢ [word, i, i+1], and ⊢ [A → •, i, i] for each empty rule, which no word would predict."""
    axioms: list[Inference] = []
    for i, leaf in enumerate(chart.leaves):
        axioms += (chart.rules.empty, i, i, None, None), ([leaf], i, i + 1, None, None)
    end = len(chart.leaves)
    return [*axioms, (chart.rules.empty, end, end, None, None)]


def predict(chart: Chart, found: Edge) -> Inferences:
    """[B → γ •, i, j] ⊢ [A → • B β, i, i]"""
    if not found.first:
        return ()
    return [(chart.rules.by_first.get(found.lhs, ()), found.start, found.start, None, found)]


def extend(chart: Chart, waiting: Edge) -> Inferences:
    """The fundamental rule: [A → α • B β, i, j], [B → γ •, j, k] ⊢ [A → α B • β, i, k]"""
    partners = chart.found[waiting.end].get(waiting.next)
    if not partners:
        return ()
    return [([waiting.dotted.advanced], waiting.start, it.end, waiting, it) for it in partners]


def supply(chart: Chart, found: Edge) -> Inferences:
    """The fundamental rule, when the complete edge comes second."""
    partners = chart.waiting[found.start].get(found.lhs, ())
    return [([it.dotted.advanced], it.start, found.end, it, found) for it in partners]


# Top-down


def initialise_start(chart: Chart) -> Inferences:
    """⊢ [S → • α, 0, 0]"""
    return [(chart.rules.by_lhs.get(chart.grammar.start, ()), 0, 0, None, None)]


def expand(chart: Chart, waiting: Edge) -> Inferences:
    """[A → α • B β, i, j] ⊢ [B → • γ, j, j]"""
    if not waiting.first:
        return ()
    return [(chart.rules.by_lhs.get(waiting.next, ()), waiting.end, waiting.end, waiting, None)]


def match(chart: Chart, waiting: Edge) -> Inferences:
    """[A → α • word β, i, j] ⊢ [word, j, j+1] if the sentence has that word there."""
    j = waiting.end
    if waiting.next != chart.word_after[j]:
        return ()
    return [([chart.leaves[j]], j, j + 1, waiting, None)]


# Earley


def dummy_start(chart: Chart) -> Inferences:
    """⊢ [γ → • S, 0, 0]"""
    return [([chart.rules.dummy], 0, 0, None, None)]


def predictor(chart: Chart, waiting: Edge) -> Inferences:
    """[A → α • B β, i, j] ⊢ [B → • γ, j, j] unless γ is one word, which the scanner takes."""
    if not waiting.first:
        return ()
    return [(chart.rules.phrasal.get(waiting.next, ()), waiting.end, waiting.end, waiting, None)]


def scanner(chart: Chart, waiting: Edge) -> Inferences:
    """[A → α • B β, i, j] ⊢ [B → word •, j, j+1]. A word after the dot is simply stepped over."""
    j = waiting.end
    if waiting.next == chart.word_after[j]:
        return [([waiting.dotted.advanced], waiting.start, j + 1, waiting, None)]
    lexical = chart.parts_of_speech[j].get(waiting.next)
    if lexical and waiting.first:
        return [([lexical.advanced], j, j + 1, waiting, None)]
    return ()


def completer(chart: Chart, found: Edge) -> Inferences:
    """The fundamental rule. Completing the dummy state would only give the verdict, not a state."""
    verdict = chart.rules.dummy.advanced
    return [inference for inference in supply(chart, found) if inference[0][0] is not verdict]


def late_completer(chart: Chart, waiting: Edge) -> Inferences:
    """An empty constituent can be complete before a state that needs it arrives."""
    if waiting.next not in chart.found[waiting.end] or waiting.dotted is chart.rules.dummy:
        return ()
    return extend(chart, waiting)


# Left corners


def propose(chart: Chart, found: Edge) -> Inferences:
    """[B → γ •, i, j] ⊢ [A → B • β, i, j]"""
    return [(chart.rules.past_first.get(found.lhs, ()), found.start, found.end, None, found)]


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

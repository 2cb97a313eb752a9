"""Why an inference rule that a driver has picked infers nothing from an edge."""

from edgewise.grammars.rules import Word
from edgewise.parsers.chart.chart import Chart
from edgewise.parsers.chart.driving import DrivenAgenda
from edgewise.parsers.chart.edges import Edge, Inference
from edgewise.parsers.chart.strategy import ChartRule


def objection(agenda: DrivenAgenda, edge: Edge, rule: ChartRule) -> str:
    """One sentence, or "" if the rule would infer something new."""
    chart, infer = agenda.chart, rule.infer_from(edge)
    if not (rule.complete or rule.incomplete):
        return f"This rule starts the parse from no edge at all, so it cannot use {edge}."
    if not edge.in_chart:
        return f"{edge} is not in the chart, and rules apply only to edges that are."
    if not infer and edge.is_complete:
        return f"This rule needs an edge that still wants something, but {edge} is complete."
    if not infer:
        return f"This rule needs a complete edge, but {edge} still wants {edge.next}."
    if chart.is_packed(edge):
        return f"{edge} is packed into an earlier {edge.lhs} over that span, which stands for it."
    trial = agenda.trial(infer, edge)
    if trial.new:
        return ""
    if trial.inferences:
        return _nothing_new(chart, trial.inferences[0])
    return _UNMET.get(rule.id, _no_partner)(chart, edge)


def _nothing_new(chart: Chart, inference: Inference) -> str:
    dotted, start, end = inference.rules[0], inference.start, inference.end
    known = chart.known[start, end].get(dotted)
    if known and known.queued:
        fate = "is in the chart already" if known.in_chart else "is on the agenda already"
    else:
        fate = "was inferred before, and left out"
    return f"Nothing new follows: {dotted} ({start}–{end}) {fate}."


def _no_partner(chart: Chart, edge: Edge) -> str:
    if chart.pairs_with(edge):
        start = chart.grammar.start
        return f"Only the dummy state waits for {start} at 0, and its dot is never moved."
    if edge.is_complete:
        return f"No edge in the chart ends at {edge.start} and wants {edge.lhs} next."
    return f"{edge} wants {edge.next}, but the chart has no complete one that starts at {edge.end}."


def _begins_no_rule(chart: Chart, edge: Edge) -> str:
    return f"No production has {edge.lhs} first on its right side."


def _nothing_to_expand(chart: Chart, edge: Edge) -> str:
    if isinstance(edge.next, Word):
        return f"{edge} wants the word {edge.next}, and only a category has productions."
    if chart.rules.expanding(edge.next):
        return f"Each production of {edge.next} is one word, and those are scanned, not predicted."
    return f"{edge} wants {edge.next}, which has no production."


def _wrong_word(chart: Chart, edge: Edge) -> str:
    wants = f"{edge} wants {edge.next} at {edge.end}"
    if edge.end == len(chart.tokens):
        return f"{wants}, where the words have run out."
    word = chart.tokens[edge.end]
    if isinstance(edge.next, Word):
        return f"{wants}, but the word there is “{word}”."
    return f"{wants}, where the word is “{word}”, and {edge.next} → '{word}' is no production."


def _nothing_to_match(chart: Chart, edge: Edge) -> str:
    if isinstance(edge.next, Word):
        return _wrong_word(chart, edge)
    return f"{edge} wants the category {edge.next}, and only a word can be matched."


_UNMET = {
    "predict": _begins_no_rule,
    "propose": _begins_no_rule,
    "expand": _nothing_to_expand,
    "predictor": _nothing_to_expand,
    "match": _nothing_to_match,
    "scanner": _wrong_word,
}
"""Why each rule may infer nothing at all. The others join two edges."""

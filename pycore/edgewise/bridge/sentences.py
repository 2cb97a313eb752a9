"""The Tests and Generate panels, and another sentence to practise on."""

from functools import lru_cache
from typing import Literal, TypedDict

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import stage
from edgewise.bridge.grammar import Problem, Source, load_grammar, load_problem
from edgewise.bridge.methods import method
from edgewise.explain import expectations
from edgewise.explain.generation import EXTRA_WORDS, Sampler, Shortest
from edgewise.explain.variants import Variants
from edgewise.grammars.grammar import Grammar
from edgewise.grammars.lexing import typed_out
from edgewise.wire import PlainText, count_text

MOST_GENERATED = 1_000
_REMEMBERED_OUTCOMES = 20_000


class TestResult(TypedDict):
    line: int
    sentence: str
    passed: bool
    found: str | None
    """The number of parses. None if the sentence was refused."""
    wanted: str | None
    """The number that it should have. None for any above 0."""
    note: str


class TestResults(TypedDict):
    results: list[TestResult]


class Generated(TypedDict):
    sentences: list[str]
    note: str


@lru_cache(maxsize=1)
def _outcomes(grammar: Grammar) -> dict[str, expectations.Outcome]:
    """So that an edit to one test does not parse all the others again."""
    return {}


@method
def tests(source: Source, *, tests: str) -> TestResults:
    grammar = load_grammar(source)
    known = _outcomes(grammar)
    listed = expectations.read(tests)
    results: list[TestResult] = []
    for done, expectation in enumerate(listed):
        line, sentence, parses, exactly = expectation
        if len(known) > _REMEMBERED_OUTCOMES:
            known.clear()
        if sentence not in known:
            with stage("Running the tests", done, len(listed)):
                known[sentence] = expectations.outcome(grammar, sentence)
        outcome = known[sentence]
        results.append(
            {
                "line": line,
                "sentence": sentence,
                "passed": outcome.meets(expectation),
                "found": None if outcome.found is None else count_text(outcome.found),
                "wanted": "0" if not parses else count_text(exactly) if exactly else None,
                "note": outcome.note,
            }
        )
    return {"results": results}


@method
def generate(
    source: Source, *, order: Literal["shortest", "sampled"], count: int, seed: int
) -> Generated:
    grammar = load_grammar(source)
    count = min(max(count, 1), MOST_GENERATED)
    if order == "shortest":
        shortest = Shortest(grammar, count)
        sentences = list(shortest)
        note = {
            "all": "The grammar has no other sentences.",
            "limit": "",
            "bound": f"The search stopped after those of up to {shortest.complete_to} words.",
        }[shortest.ended]
    else:
        sampler = Sampler(grammar, seed)
        sentences = sampler.sample(count)
        note = (
            "Each rule is drawn by its weight." if grammar.weighted else "Rules are drawn evenly."
        )
        if sampler.damped:
            note = "Nearly every draw grew too long, so rules with smaller trees were favoured."
        note += f" None is over {EXTRA_WORDS} words longer than the shortest."
    if not sentences:
        note = f"{grammar.start} has no sentence within the limits."
    return {"sentences": [typed_out(sentence, grammar) for sentence in sentences], "note": note}


@method
def another(problem: Problem, *, seed: str) -> PlainText:
    grammar, (tokens, _) = load_problem(problem)
    other = Variants(grammar, tokens).of(seed)
    if other == tuple(tokens):
        raise InputError("No other sentence of this length and ambiguity was found.")
    return {"text": typed_out(other, grammar)}

import pytest

from edgewise.bridge.compare import resized
from edgewise.grammars.grammar import Grammar
from edgewise.parsers import registry
from edgewise.parsers.options import Options
from tests.support import STEPPING

GRAMMAR = Grammar.from_text("S -> N V\nN -> 'owls' | 'hoot'\nV -> 'hoot'")
TOKENS = ["owls", "hoot"]


def work(algorithm, grammar, tokens):
    return registry.named(algorithm).work(grammar, tokens, Options())


@pytest.mark.parametrize("algorithm", STEPPING)
def test_the_figures_are_those_of_an_ordinary_run(algorithm):
    done = work(algorithm, GRAMMAR, TOKENS)
    assert done.steps == registry.run(algorithm, GRAMMAR, TOKENS).steps
    assert done.steps == registry.named(algorithm).take_steps(GRAMMAR, TOKENS)
    assert 0 < done.first_parse <= done.steps
    assert 3 <= done.used <= done.edges
    failed = work(algorithm, GRAMMAR, ["hoot", "owls"])
    assert (failed.used, failed.first_parse) == (0, None)


@pytest.mark.parametrize("algorithm", ["cky", "viterbi"])
def test_a_table_counts_its_entries(algorithm):
    assert work(algorithm, GRAMMAR, TOKENS)[:4] == (4, 4, 3, 4)


def test_a_sentence_is_cut_short_or_drawn_out():
    assert ["".join(resized("abcd", n, 2)) for n in (1, 4, 7)] == ["a", "abcd", "abcdcdc"]
    assert resized([], 3, 2) == []

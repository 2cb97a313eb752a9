"""Comparing two grammars' sentences, and finding variants of a sentence."""

from itertools import product

from hypothesis import given, settings

from edgewise.bridge import sentences
from edgewise.explain.languages import compare
from edgewise.explain.variants import Variants
from edgewise.grammars.grammar import Grammar
from tests.core.homework.tasks import AMBIGUOUS, GRAMMAR
from tests.core.oracle import Oracle, grammars, problems


@settings(max_examples=60)
@given(grammars(), grammars())
def test_the_difference_is_a_shortest_one(first, second):
    def has(grammar, words):
        return Oracle(grammar, words).count() > 0

    alphabet = sorted(first.vocabulary | second.vocabulary)
    strings = (words for length in range(4) for words in product(alphabet, repeat=length))
    shortest = next((words for words in strings if has(first, words) != has(second, words)), None)
    found = compare(first, second, 3)
    assert found.complete_to == 3
    if shortest is None:
        assert found.difference is None
    else:
        assert len(found.difference) == len(shortest)
        assert has(first, found.difference) == found.in_first != has(second, found.difference)


def test_one_missing_word_of_a_large_lexicon_is_found():
    def grammar(nouns):
        return Grammar.from_text("S -> N N | N S\nN -> " + " | ".join(f"'n{n}'" for n in nouns))

    assert compare(grammar(range(500)), grammar(range(500)), 12)[::2] == (None, 12)
    assert "n499" in compare(grammar(range(500)), grammar(range(499)), 12).difference


@settings(max_examples=40)
@given(problems())
def test_a_variant_has_the_same_length_and_ambiguity(problem):
    grammar, tokens = problem
    variant = Variants(grammar, tokens).of("seed")
    assert len(variant) == len(tokens)
    assert Oracle(grammar, variant).count() == Oracle(grammar, tokens).count()


def test_what_a_seed_gives_never_changes_nor_depends_on_the_order_of_rules():
    grammar = Grammar.from_text(GRAMMAR)
    for rules in grammar.rules, grammar.rules[::-1]:
        variants = Variants(Grammar(rules, "S"), ("owls in barns " + AMBIGUOUS[5:]).split())
        assert [" ".join(variants.of(seed)) for seed in ("ann\n0", "ü\n1")] == [
            "mice near barns watch owls in mice",
            "owls in mice in mice hunt mice",
        ]


def test_another_sentence_to_practise_on():
    problem = {"grammar": GRAMMAR, "notation": "", "start": "", "sentence": AMBIGUOUS}
    others = {sentences.another(problem | {"seed": str(n)})["text"] for n in range(10)}
    assert len(others) > 5
    assert AMBIGUOUS not in others

import math
from itertools import islice
from unittest.mock import patch

import pytest
from hypothesis import given, settings

from edgewise.forests.forest import Forest
from edgewise.parsers.fast import chart
from tests.core.oracle import check_against_oracle, problems


@settings(max_examples=100)
@given(problems())
def test_auto_agrees_with_brute_force(problem):
    check_against_oracle("auto", *problem)


@settings(max_examples=50)
@given(problems())
def test_the_filter_of_long_sentences_loses_nothing(problem):
    with patch.object(chart, "LONG_SENTENCE", 0):
        check_against_oracle("auto", *problem)


@settings(max_examples=50)
@given(problems(weighted=True, heavy=True, max_tokens=3))
def test_weights_above_one(problem):
    """Where the oracle's sum does not settle, the two ways of summing must still agree."""
    fast = check_against_oracle("auto", *problem).parses
    general = Forest(fast.tokens, fast.root, fast.derivations, weighted=True)
    assert fast.total_logprob() == pytest.approx(general.total_logprob(), abs=1e-7)
    assert fast.count() == general.count()
    assert list(islice(fast.trees(), 5)) == list(islice(general.trees(), 5))
    assert not fast.unbounded or fast.total_logprob() == math.inf

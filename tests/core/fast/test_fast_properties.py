from hypothesis import given, settings

from tests.core.oracle import check_against_oracle, problems


@settings(max_examples=250)
@given(problems())
def test_auto_agrees_with_brute_force(problem):
    check_against_oracle("auto", *problem)


@settings(max_examples=100)
@given(problems(weighted=True, heavy=True, max_tokens=3))
def test_weights_above_one(problem):
    check_against_oracle("auto", *problem)

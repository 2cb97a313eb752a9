import math

import pytest

from edgewise.base.equations import greatest_products, least_solution, log_sum


def solve(**system):
    """Terms are (coefficient, "xy") in plain numbers, with one letter an unknown."""
    logs = {x: [(math.log(c), tuple(ys)) for c, ys in terms] for x, terms in system.items()}
    return {x: math.exp(log) for x, log in least_solution(logs).items()}


@pytest.mark.parametrize("p", [0.1, 0.4, 0.499, 0.5, 0.501, 0.6, 0.99])
def test_a_branching_process_dies_out_with_its_known_probability(p):
    found = solve(x=[(p, "xx"), (1 - p, "")])["x"]
    assert found == pytest.approx(min(1, (1 - p) / p), abs=1e-9)


def test_critical_systems_inside_each_other_stay_exact():
    system = {
        x: [(0.5, x + x), (0.5, below)] for x, below in zip("abcde", [*"bcde", ""], strict=True)
    }
    assert solve(**system) == dict.fromkeys("abcde", 1.0)


def test_critical_systems_of_other_shapes():
    assert solve(x=[(1, "xx"), (0.25, "")])["x"] == pytest.approx(0.5, abs=1e-9)
    assert solve(x=[(1 / 3, "xxx"), (2 / 3, "")])["x"] == pytest.approx(1, abs=1e-9)
    mutual = solve(x=[(0.5, "yy"), (0.5, "")], y=[(0.3, "x"), (0.7, "y")])
    assert mutual == pytest.approx({"x": 1, "y": 1}, abs=1e-9)


@pytest.mark.parametrize(
    "terms", [[(1, "x")], [(2, "x")], [(0.7, "x"), (0.3, "x")], [(0.2501, "xx")], [(9, "xx")]]
)
def test_divergent_sums_are_infinite_and_so_is_what_uses_them(terms):
    assert solve(x=[*terms, (1, "")], y=[(0.5, "x")]) == {"x": math.inf, "y": math.inf}


def test_zero_times_infinity_is_zero():
    found = solve(x=[(2, "x"), (1, "")], z=[(1, "z")], y=[(1, "xz"), (1, "w"), (0.25, "")])
    assert found == {"x": math.inf, "z": 0, "y": 0.25}


def test_nothing_underflows_or_recurses_on_a_long_cycle():
    size = 3000
    system = {i: [(-5.0, [i + 1])] for i in range(size)}
    system[size] = [(5.0 * size + math.log(0.5), [0]), (0.0, [])]
    assert least_solution(system)[0] == pytest.approx(-5.0 * size + math.log(2), abs=1e-6)


def test_greatest_products():
    assert greatest_products({"x": [(0.0, "x"), (-1.0, "")], "z": [(0.0, "z")]}) == {"x": -1.0}
    assert greatest_products({"x": [(0.1, "x"), (-1.0, "")]}) is None


def test_log_sum():
    assert log_sum([]) == -math.inf
    assert log_sum([-2000.0, -2000.0]) == pytest.approx(-2000 + math.log(2))

"""Least solutions of the polynomial systems that cycles and empty rules give.

`A → A A [0.5] | ε [0.5]` says that the probability of an empty A is the least `a` for which
`a = 0.5·a·a + 0.5`. As a system, that is `{"A": [(log(0.5), ("A", "A")), (log(0.5), ())]}`.
Coefficients and solutions are natural logs, so nothing underflows.

The method is Newton's, one strongly connected component at a time (Etessami and Yannakakis).
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

from edgewise.base.graphs import components
from edgewise.base.progress import checkpoint

Unknown = TypeVar("Unknown", bound=Hashable)

Term = tuple[float, Sequence[Unknown]]
"""The log of a coefficient, and the unknowns that it multiplies."""

_Polynomials = list[list[tuple[float, list[int]]]]

_ROUNDING = 1e-13
_NEWTON_STEPS = 200


def log_sum(logs: Iterable[float]) -> float:
    """The log of the sum of the numbers whose logs are given."""
    values = list(logs)
    top = max(values, default=-math.inf)
    if len(values) == 1 or math.isinf(top):
        return top
    return top + math.log(sum([math.exp(value - top) for value in values]))


def least_solution(system: Mapping[Unknown, Sequence[Term[Unknown]]]) -> dict[Unknown, float]:
    """The log of each unknown's least value: -inf for 0, and inf where the sum diverges.

    An unknown that has no equation is 0.
    """
    live = _without_zeros(system)
    solution = dict.fromkeys(system, -math.inf)
    for group in components(live, lambda x: [y for _, factors in live[x] for y in factors]):
        inner = set(group)
        local = {
            x: [
                (
                    log + sum(solution[y] for y in factors if y not in inner),
                    [y for y in factors if y in inner],
                )
                for log, factors in live[x]
            ]
            for x in group
        }
        solution.update(_solve_component(local))
    return solution


def greatest_products(
    system: Mapping[Unknown, Sequence[Term[Unknown]]],
) -> dict[Unknown, float] | None:
    """The solution with `max` in place of the sum, or None if a cycle gains without limit.

    This is Bellman and Ford's relaxation. Unknowns whose value is 0 are left out.
    """
    users: dict[Unknown, list[tuple[Unknown, Term[Unknown]]]] = {}
    pending = []
    for x, terms in system.items():
        for term in terms:
            if not term[1]:
                pending.append((x, term))
            for y in term[1]:
                users.setdefault(y, []).append((x, term))
    best: dict[Unknown, float] = {}
    for _ in range(len(system) + 1):
        improved: dict[Unknown, None] = {}
        for x, (log, factors) in pending:
            if all(y in best for y in factors):
                value = log + sum(best[y] for y in factors)
                if x not in best or value > best[x] + 1e-9:
                    best[x] = value
                    improved[x] = None
        if not improved:
            return best
        if any(best[x] > 1e300 for x in improved):
            break
        checkpoint("Solving cycles")
        pending = [use for y in improved for use in users.get(y, ())]
    return None


def _without_zeros(
    system: Mapping[Unknown, Sequence[Term[Unknown]]],
) -> dict[Unknown, list[Term[Unknown]]]:
    """The unknowns that are above 0, with their terms that are."""
    terms = [(x, term) for x in system for term in system[x] if term[0] > -math.inf]
    missing = [len(term[1]) for _, term in terms]
    users: dict[Unknown, list[int]] = {}
    for index, (_, term) in enumerate(terms):
        for y in term[1]:
            users.setdefault(y, []).append(index)
    live: dict[Unknown, list[Term[Unknown]]] = {}
    ready = [index for index, count in enumerate(missing) if not count]
    for index in ready:
        x, term = terms[index]
        if x not in live:
            live[x] = []
            for user in users.get(x, ()):
                missing[user] -= 1
                if not missing[user]:
                    ready.append(user)
        live[x].append(term)
    return live


def _solve_component(system: Mapping[Unknown, Sequence[Term[Unknown]]]) -> dict[Unknown, float]:
    if not any(factors for terms in system.values() for _, factors in terms):
        return {x: log_sum(log for log, _ in terms) for x, terms in system.items()}
    # Each unknown is measured in units of its greatest product, so plain floats can hold it.
    finite = all(log < math.inf for terms in system.values() for log, _ in terms)
    unit = greatest_products(system) if finite else None
    if unit is not None:
        index = {x: number for number, x in enumerate(system)}
        scaled = [
            [
                (math.exp(log + sum(unit[y] for y in ys) - unit[x]), [index[y] for y in ys])
                for log, ys in terms
            ]
            for x, terms in system.items()
        ]
        if values := _newton(scaled):
            logs = {x: unit[x] + math.log(values[index[x]]) for x in system}
            # A critical system magnifies any error in its coefficients to its square root, so a
            # probability of 1 has to be handed on as exactly 1.
            if all(abs(log) < 1e-9 for log in logs.values()):
                ones = [math.exp(-unit[x]) for x in system]
                if _is_solution(scaled, ones):
                    return dict.fromkeys(system, 0.0)
            return logs
    return dict.fromkeys(system, math.inf)


def _newton(system: _Polynomials) -> list[float] | None:
    """Climb to the least solution from below. None if there is no finite one."""
    values = [1.0] * len(system)
    for _ in range(_NEWTON_STEPS):
        residuals = _residuals(system, values)
        step = _solve_linear(_slopes(system, values), residuals)
        if step is None:
            return None
        size = max(abs(change) / value for change, value in zip(step, values, strict=True))
        if size < 1e-5:
            # At a double root each step goes only half of the way, so try the whole way.
            doubled = [value + 2 * change for value, change in zip(values, step, strict=True)]
            if size > 1e-7 and _is_solution(system, doubled):
                return doubled
        values = [value + change for value, change in zip(values, step, strict=True)]
        if not all(0 < value < math.inf for value in values):
            return None
        if _is_solution(system, values):
            break
    return values


def _residuals(system: _Polynomials, values: list[float]) -> list[float]:
    return [
        sum([c * math.prod([values[y] for y in factors]) for c, factors in terms]) - value
        for terms, value in zip(system, values, strict=True)
    ]


def _is_solution(system: _Polynomials, values: list[float]) -> bool:
    pairs = zip(_residuals(system, values), values, strict=True)
    return all(abs(residual) <= _ROUNDING * value for residual, value in pairs)


def _slopes(system: _Polynomials, values: list[float]) -> list[dict[int, float]]:
    """The Jacobian matrix, as sparse rows."""
    rows: list[dict[int, float]] = []
    for terms in system:
        row: dict[int, float] = {}
        for coefficient, factors in terms:
            product = coefficient * math.prod([values[y] for y in factors])
            for y in factors:
                row[y] = row.get(y, 0.0) + product / values[y]
        rows.append(row)
    return rows


def _solve_linear(rows: list[dict[int, float]], constants: list[float]) -> list[float] | None:
    """Solve `x = rows·x + constants` by elimination, in place. None if the series diverges."""
    users: list[set[int]] = [set() for _ in rows]
    for x, row in enumerate(rows):
        for y in row:
            users[y].add(x)
    # Eliminating the least connected unknowns first keeps the rows sparse.
    order = sorted(range(len(rows)), key=lambda x: len(rows[x]) * len(users[x]))
    for done, x in enumerate(order):
        checkpoint("Solving cycles", done, len(order))
        pivot = 1 - rows[x].pop(x, 0.0)
        if not pivot > 10 * _ROUNDING:
            return None
        row = rows[x] = {y: slope / pivot for y, slope in rows[x].items()}
        constants[x] /= pivot
        remaining = users[x] - {x}
        for y in row:
            users[y].discard(x)
            users[y] |= remaining
        for user in remaining:
            target = rows[user]
            share = target.pop(x)
            constants[user] += share * constants[x]
            for y, slope in row.items():
                target[y] = target.get(y, 0.0) + share * slope
    for x in reversed(order):
        constants[x] += sum([slope * constants[y] for y, slope in rows[x].items()])
    return constants

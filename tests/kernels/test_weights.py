"""Shrunk weights order all solutions, and the budget among them, as the old ones do."""

import itertools
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from minpac import Deadline, InputError, Instance, LimitReached, brute_force, kernels
from minpac.kernels.frank_tardos import decompose, recompose
from minpac.kernels.weights import MOST_VALUES_TRIED
from tests.kernels.instances import checked, optimum, randoms, sparse, two_way


def sign(number):
    return (number > 0) - (number < 0)


def long_number(draws, units):
    """Mix a few long units, so that sums tie or all but tie."""
    return sum(unit * draws.randint(0, 3) for unit in units)


def long_units(draws):
    return [1, *(draws.getrandbits(draws.randint(1, 900)) for _ in range(draws.randint(1, 3)))]


def largest(instance):
    return max((weight for _, _, weight in instance.arcs()), default=0)


@given(st.integers(1, 4), st.integers(1, 4), randoms)
def test_every_small_combination_keeps_its_sign(length, norm, draws):
    units = long_units(draws)
    values = [long_number(draws, units) * draws.choice([1, 1, -1]) for _ in range(length)]
    _, shrunk = recompose(decompose(values, norm, Deadline()).vectors, length, norm)
    for factors in itertools.product(range(-norm, norm + 1), repeat=length):
        if sum(map(abs, factors)) <= norm:
            old, new = (sum(map(int.__mul__, factors, numbers)) for numbers in (values, shrunk))
            assert sign(old) == sign(new)


def test_optima_and_budgets_carry_over_alone_and_in_the_full_kernels():
    shrank = []

    @settings(max_examples=150)
    @given(
        sparse(most_vertices=7),
        st.sampled_from([kernels.Reduction.identity, kernels.vertex_cover_kernel, kernels.reduce]),
        st.integers(-1, 1),
        randoms,
    )
    def holds(shape, exact, slack, draws):
        units = long_units(draws)
        long = {weight: long_number(draws, units) for _, _, weight in shape.arcs()}
        arcs = [(tail, head, long[weight]) for tail, head, weight in shape.arcs()]
        instance = Instance.from_arcs(shape.vertex_count, arcs)
        budget = max(0, optimum(instance) + slack)
        first = exact(instance)
        shrinking = kernels.shrink_weights(first.kernel, budget=first.kernel_budget(budget))
        whole = first.then(shrinking).then(kernels.subtract_cheapest(shrinking.kernel))

        best = brute_force(whole.kernel)
        assert whole.lift(best).cost == optimum(instance)
        assert (best.cost <= whole.kernel_budget(budget)) == (optimum(instance) <= budget)
        verdict = checked(whole, budget)
        assert (verdict.budget, verdict.offset, whole.offset) == (budget, None, None)

        n, m = first.kernel.vertex_count, first.kernel.arc_count
        assert largest(shrinking.kernel) < 2 ** (4 * m**3) * (4 * n * m + 1) ** (m * (m + 2))
        shrank.append(largest(shrinking.kernel) < largest(first.kernel))

    holds()
    assert sum(shrank) >= 30


def ring(weights):
    count = len(weights) // 2
    return two_way([(v, (v + 1) % count, *weights[2 * v : 2 * v + 2]) for v in range(count)])


def test_thirty_random_weights_past_the_interpreters_digit_limit_shrink():
    draws = random.Random(0)
    instance = ring([draws.randrange(10**5000) for _ in range(30)])
    reduction = kernels.shrink_weights(instance)
    assert largest(reduction.kernel) < 10**700
    assert checked(reduction)
    best = kernels.solve_by_feedback_edges(reduction.kernel)
    assert reduction.lift(best).cost == kernels.solve_by_feedback_edges(instance).cost


@pytest.mark.parametrize(
    "instance",
    [
        Instance.from_arcs(1, []),
        ring([0] * 6),
        ring([3, 14, 15, 92, 65, 35]),
        ring([10**30 + weight for weight in range(MOST_VALUES_TRIED + 2)]),
    ],
)
def test_the_weights_stay_when_there_is_nothing_to_gain(instance):
    reduction = kernels.shrink_weights(instance)
    assert (reduction.kernel, reduction.offset) == (instance, None)
    assert checked(reduction)


def test_only_the_budget_that_was_shrunk_carries_over():
    instance = ring([10**40, 1, 2, 3, 4, 5])
    for reduction in kernels.shrink_weights(instance), kernels.shrink_weights(instance, budget=8):
        with pytest.raises(InputError, match="without this budget"):
            reduction.kernel_budget(9)
    with pytest.raises(InputError, match="an integer"):
        kernels.shrink_weights(instance, budget=1.5)
    with pytest.raises(InputError, match="a natural number"):
        kernels.certify_kernel(kernels.reduce(instance), budget=-1)


def test_shrinking_stops_at_the_deadline():
    with pytest.raises(LimitReached):
        kernels.shrink_weights(ring([10**40, 1, 2, 3, 4, 5]), deadline=Deadline(0))

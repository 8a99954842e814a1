"""Brute force, Z3 and the branch and cut agree, and so does every other algorithm."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import minpac
from minpac import generators
from minpac._certificates.checking import checker_graph
from minpac._solving.algorithms import DECIDERS, OPTIMISERS
from minpac_certify import z3_encoding
from tests.solving.instances import covers, rules_in, small


def assert_all_three_agree(instance, version=2):
    optimum = minpac.brute_force(instance).cost
    result = minpac.solve(instance, algorithm="branch-and-cut", certificate_version=version)
    assert (result.status, result.cost, result.lower_bound) == ("optimal", optimum, optimum)
    graph = checker_graph(instance)
    assert z3_encoding.decide(graph, optimum).answer is True
    assert z3_encoding.decide(graph, optimum - 1).answer is False
    return result


@settings(max_examples=200)
@given(small())
def test_on_small_instances(instance):
    assert_all_three_agree(instance)


@pytest.mark.parametrize("base", [10, 10**9, 10**30])
def test_on_set_covers_which_branch(base):
    reached = Counter()

    @settings(max_examples=25)
    @given(covers(bases=[base]))
    def agree(instance):
        reached.update(rules_in(assert_all_three_agree(instance, version=1).certificate))

    agree()
    assert reached["split"] >= 10
    assert reached["narrow"] >= 10


@pytest.mark.parametrize("algorithm", OPTIMISERS)
@settings(max_examples=25)
@given(small())
def test_every_algorithm_is_certified(algorithm, instance):
    result = minpac.solve(instance, algorithm=algorithm)
    assert result.cost == minpac.brute_force(instance).cost
    assert minpac.check(instance, result.certificate).lower_bound == result.cost


@pytest.mark.parametrize("algorithm", DECIDERS)
@settings(max_examples=20)
@given(st.data())
def test_every_algorithm_decides_at_the_threshold(algorithm, data):
    # A set cover has too many components for the algorithms by obligatory arcs.
    instance = data.draw(small() if algorithm in ("obligatory", "ears") else small() | covers())
    optimum = minpac.brute_force(instance).cost
    for budget in {0, optimum // 2, max(optimum - 1, 0), optimum, optimum + 1}:
        decision = minpac.decide(instance, budget, algorithm=algorithm)
        assert decision.answer is (budget >= optimum)
        verdict = minpac.check(instance, decision.certificate)
        assert (verdict.claim, verdict.budget) == ("yes" if decision else "no", budget)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "family", [generators.waterway, generators.power_levels, generators.random_digraph]
)
def test_reducing_first_changes_nothing(family, seed):
    network = family(120, seed=seed)
    direct = minpac.solve(network, algorithm="branch-and-cut")
    reduced = minpac.solve(network)
    assert (direct.status, reduced.status) == ("optimal", "optimal")
    assert direct.cost == reduced.cost
    assert minpac.decide(network, direct.cost - 1).answer is False

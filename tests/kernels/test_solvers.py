"""The search by dual ascent, and the two solvers that run it on a kernel."""

import pytest
from hypothesis import given, settings

import minpac
from minpac import Deadline, LimitReached, generators, kernels
from minpac._certificates.checking import checker_graph
from minpac.kernels._tuned.dual_ascent import dual_ascent_search
from minpac_certify import z3_encoding
from tests.kernels.instances import optimum, sparse, with_a_long_path

SOLVERS = [dual_ascent_search, kernels.solve_by_feedback_edges, kernels.solve_by_vertex_cover]
DENSE = sparse(most_ears=14, most_vertices=6, lengths=(0, 0, 0, 1), leaves=0)


@settings(max_examples=300)
@given(sparse(most_vertices=9) | with_a_long_path() | DENSE)
def test_they_agree_with_brute_force(instance):
    assert {solve(instance).cost for solve in SOLVERS} == {optimum(instance)}


@settings(max_examples=30)
@given(sparse(most_vertices=16) | DENSE)
def test_they_agree_with_z3(instance):
    [cost] = {solve(instance).cost for solve in SOLVERS}
    graph = checker_graph(instance)
    assert z3_encoding.decide(graph, cost).answer is True
    assert cost == 0 or z3_encoding.decide(graph, cost - 1).answer is False


@pytest.mark.parametrize(
    ("solve", "suits", "network"),
    [
        (
            kernels.solve_by_feedback_edges,
            kernels.suits_feedback_edges,
            generators.waterway(2000, feedback_edges=7, seed=2),
        ),
        (
            kernels.solve_by_vertex_cover,
            kernels.suits_vertex_cover,
            generators.power_levels(600, cover=4, levels=3),
        ),
    ],
)
def test_a_large_instance_with_a_small_parameter_is_solved(solve, suits, network):
    assert suits(network.instance)
    assert solve(network.instance).cost == minpac.solve(network, algorithm="branch-and-cut").cost


def test_a_hopeless_request_names_the_parameter_and_the_way_out():
    instance = generators.random_points(40).instance
    assert not kernels.suits_feedback_edges(instance)
    assert not kernels.suits_vertex_cover(instance)
    with pytest.raises(LimitReached, match=r"g = 741 .* use the algorithm auto"):
        kernels.solve_by_feedback_edges(instance)
    with pytest.raises(LimitReached, match=r"x = 40 with q = \d+ .* use the algorithm auto"):
        kernels.solve_by_vertex_cover(instance)


@pytest.mark.parametrize("solve", SOLVERS)
def test_the_search_itself_stops_at_the_deadline(solve):
    asked = iter(range(10**6))
    deadline = Deadline(interrupted=lambda: next(asked) >= 10)
    with pytest.raises(LimitReached):
        solve(generators.random_points(15).instance, deadline=deadline)

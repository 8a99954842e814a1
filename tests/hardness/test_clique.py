"""The reduction from Clique, and the claim behind the matching upper bound."""

import itertools
import random

import networkx as nx
import pytest

import minpac
from minpac import InputError, Instance, Solution
from minpac.hardness import reduce_clique


def cliques(graph, k):
    return [
        nodes
        for nodes in itertools.combinations(graph, k)
        if all(graph.has_edge(*pair) for pair in itertools.combinations(nodes, 2))
    ]


@pytest.mark.parametrize("k", range(5))
@pytest.mark.parametrize("count", range(6))
def test_the_budget_suffices_just_if_there_is_a_clique(count, k):
    for density in 0.3, 0.6, 0.9:
        graph = nx.gnp_random_graph(count, density, seed=10 * count + k)
        graph = nx.relabel_nodes(graph, {node: f"node {9 - node}" for node in graph})
        reduction = reduce_clique(graph, k)
        decision = minpac.decide(reduction.instance, reduction.budget)
        assert decision.answer == bool(cliques(graph, k))
        if decision.answer:
            found = reduction.clique_from_solution(decision.witness.solution)
            assert sorted(found) in map(sorted, cliques(graph, k))
        for clique in cliques(graph, k):
            solution = reduction.solution_from_clique(clique)
            assert solution.cost == reduction.budget
            assert reduction.clique_from_solution(solution) == clique
        assert all(min(tail, head) <= 2 * k for tail, head, _ in reduction.instance.arcs())


def test_what_is_no_clique_or_too_costly_is_refused():
    reduction = reduce_clique(nx.Graph(["ab", "bc", "bb"]), 2)
    for nodes in "ac", "bb", "a", "az":
        with pytest.raises(InputError, match="clique"):
            reduction.solution_from_clique(nodes)
    everything = [arc[:2] for arc in reduction.instance.arcs()]
    with pytest.raises(InputError, match="more than the budget"):
        reduction.clique_from_solution(Solution.from_arcs(reduction.instance, everything))


@pytest.mark.parametrize(("graph", "k"), [(nx.DiGraph(), 1), ([(0, 1)], 1), (nx.Graph(), -1)])
def test_bad_arguments_are_refused(graph, k):
    with pytest.raises(InputError):
        reduce_clique(graph, k)


@pytest.mark.parametrize("x", range(2, 5))
def test_2x_minus_2_vertices_outside_a_cover_can_have_to_pay_more_and_no_more_do(x):
    draw = random.Random(x)
    chain = [(hub, hub + 1) for hub in range(x - 1)] + [(hub + 1, hub) for hub in range(x - 1)]
    counts = []
    for extra in range(12):
        # Each sensor answers one hub of the cover for nothing, and can relay to another for 1.
        links = chain + [draw.sample(range(x), 2) for _ in range(extra)]
        arcs = [
            arc
            for sensor, (near, far) in enumerate(links, x)
            for arc in [(near, sensor, 0), (sensor, near, 0), (sensor, far, 1)]
        ]
        counts.append(minpac.solve(Instance.from_arcs(x + len(links), arcs)).cost)
    assert max(counts) == 2 * x - 2

"""The prover's own duties: exactness, stopping at any moment, and surviving its LP solver."""

import itertools
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import minpac
from minpac import Deadline, Instance, generators
from minpac._certificates.writer import certify_bounds
from minpac.branch_and_cut import tiny
from minpac.branch_and_cut.linear.highs import LinearProgram, Optimum
from minpac.branch_and_cut.model.arrays import integers, to_floats, to_integers
from minpac.branch_and_cut.search import branch_and_cut
from minpac.branch_and_cut.separation.flows import UNLIMITED, FlowNetwork
from tests.solving.instances import affine_cover, covers, rules_in, small


@pytest.fixture
def no_shortcut(monkeypatch):
    monkeypatch.setattr(tiny, "MOST_VERTICES", 0)


@pytest.mark.usefixtures("no_shortcut")
def test_tiny_instances_need_no_shortcut():
    @settings(max_examples=200)
    @given(small())
    def still_optimal(instance):
        result = minpac.solve(instance, algorithm="branch-and-cut")
        assert (result.status, result.cost) == ("optimal", minpac.brute_force(instance).cost)

    still_optimal()


def reweighted(instance, new_weight):
    arcs = [(tail, head, new_weight(weight)) for tail, head, weight in instance.arcs()]
    return Instance.from_arcs(instance.vertex_count, arcs)


@pytest.mark.parametrize("factor", [10**12, 10**30, 10**400])
def test_huge_weights_that_differ_by_one_are_told_apart(factor):
    """Ties under the large part are broken by the small part alone, whatever the factor."""
    points = generators.random_points(40, side=12, seed=1).instance

    def with_noise(scale):
        draws = random.Random(0)
        return minpac.solve(reweighted(points, lambda w: w * scale + draws.randint(0, 1)))

    huge, modest = with_noise(factor), with_noise(100)
    assert huge.status == "optimal"
    assert divmod(huge.cost, factor) == divmod(modest.cost, 100)
    assert huge.cost % factor > 0
    assert len(huge._proof.steps) < 100, "refinement, not enumeration, must close the gap"


def test_weights_too_long_for_str_are_solved():
    draws = random.Random(1)
    shape = generators.random_digraph(6, seed=2).instance
    instance = reweighted(shape, lambda _: draws.getrandbits(20_000))
    assert minpac.solve(instance).cost == minpac.brute_force(instance).cost


def test_the_same_input_gives_the_same_certificate():
    network = generators.random_points(150, seed=1)
    first, second = minpac.solve(network), minpac.solve(network)
    assert {"narrow", "round"} <= rules_in(first.certificate)
    assert first.certificate == second.certificate


@pytest.mark.parametrize(
    "instance", [affine_cover(2, cost=7), generators.random_points(150, seed=1).instance]
)
def test_a_stop_at_any_moment_leaves_true_bounds(instance):
    optimum = minpac.solve(instance).cost
    bounds = set()
    for patience in (int(1.6**power) - 1 for power in itertools.count()):
        looks = itertools.count()
        deadline = Deadline(interrupted=lambda: next(looks) >= patience)  # noqa: B023
        solution, proof = branch_and_cut(instance, deadline=deadline)
        verdict = minpac.check(instance, certify_bounds(instance, solution, proof))
        assert verdict.lower_bound <= optimum <= verdict.cost
        bounds.add(verdict.lower_bound)
        if verdict.settled:
            break
    assert len(bounds) >= 3


def test_progress_brackets_the_optimum():
    reports = []
    solution, _ = branch_and_cut(affine_cover(2), progress=lambda *pair: reports.append(pair))
    assert solution.cost == 5
    assert reports
    assert all(lower_bound <= 5 <= cost for lower_bound, cost in reports)


@pytest.mark.usefixtures("no_shortcut")
def test_branching_alone_ends_if_the_lp_solver_always_fails(monkeypatch):
    monkeypatch.setattr(LinearProgram, "minimum", lambda self, deadline: None)
    reached = set()

    @settings(max_examples=60)
    @given(small(most_vertices=4) | covers())
    def still_optimal(instance):
        result = minpac.solve(instance, algorithm="branch-and-cut")
        assert (result.status, result.cost) == ("optimal", minpac.brute_force(instance).cost)
        reached.update(rules_in(result.certificate))

    still_optimal()
    assert reached >= {"split", "bound", "blocked"}


@pytest.mark.usefixtures("no_shortcut")
def test_wrong_duals_cost_time_but_not_truth(monkeypatch):
    honest = LinearProgram.solve
    noise = np.random.default_rng(0)

    def sloppy(self, deadline):
        found = honest(self, deadline)
        if found is None:
            return None
        duals = found.duals * noise.uniform(0.5, 1.5, len(found.duals))
        return Optimum(found.values, found.reduced_costs, duals)

    monkeypatch.setattr(LinearProgram, "solve", sloppy)

    @settings(max_examples=60)
    @given(small(most_vertices=4) | covers())
    def still_optimal(instance):
        result = minpac.solve(instance, algorithm="branch-and-cut")
        assert (result.status, result.cost) == ("optimal", minpac.brute_force(instance).cost)

    still_optimal()


@settings(max_examples=300)
@given(st.data())
def test_flows_find_a_starved_set_just_when_there_is_one(data):
    nodes = range(data.draw(st.integers(2, 6)))
    arcs = [
        (tail, head, data.draw(st.sampled_from([0, 0.25, 0.5, UNLIMITED if tail < head else 0.75])))
        for tail, head in itertools.permutations(nodes, 2)
    ]

    def is_starved(side):
        return (
            sum(capacity for tail, head, capacity in arcs if tail not in side and head in side) < 1
        )

    found = list(FlowNetwork(len(nodes), arcs).starved_sets(0, nodes, Deadline()))
    sides = (side for size in nodes[1:] for side in itertools.combinations(nodes[1:], size))
    assert all(0 not in side and is_starved(side) for side in found)
    assert bool(found) == any(map(is_starved, sides))


@given(st.integers(0, 2**40), st.integers(0, 3000))
def test_numbers_of_any_size_survive_floating_point(mantissa, exponent):
    number = mantissa << exponent
    assert to_integers(to_floats(integers([number]), exponent), exponent).tolist() == [number]

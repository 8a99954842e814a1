"""Testing a Python solver: ``python -m pytest examples/test_solver.py``."""

from hypothesis import given, settings

from examples.solver import solve  # import your own solver instead
from minpac import Instance
from minpac.testing import assert_passes, assert_solves, strategies


def my_solver(instance: Instance) -> int:
    return solve(instance.vertex_count, list(instance.arcs()))


def test_a_whole_campaign() -> None:
    assert_passes(my_solver)


@settings(deadline=None)  # the time of a solver varies too much for Hypothesis's 200 ms
@given(strategies.few_components(max_vertices=6))
def test_few_components(instance: Instance) -> None:
    assert_solves(my_solver, instance)

"""The definition of MinPAC, run as it stands."""

import itertools
import math

from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import LimitReached
from minpac._core.graphs import is_strongly_connected
from minpac._core.instance import Instance, affordable_heads, assignment_digits
from minpac._core.solution import Solution

_MOST_ASSIGNMENTS = 10**8


def brute_force(instance: AnyGraph, *, deadline: Deadline = NO_DEADLINE) -> Solution:
    """Try every assignment of powers, and keep the cheapest that connects the graph.

    A vertex that pays for an arc gets all its lighter arcs for free, so choosing a power for
    each vertex is as general as choosing a subgraph.

    :param instance: the graph to solve.
    :param deadline: when to give up.

    >>> brute_force(Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (1, 0, 2), (2, 1, 1)]))
    Solution(arcs=((0, 1), (1, 0), (1, 2), (2, 1)), powers=(4, 2, 1))
    """
    instance = as_instance(instance)
    refuse_if_hopeless(instance)
    levels = [instance.power_levels(vertex) for vertex in instance.vertices]
    best = tuple(max(choices) for choices in levels)
    for powers in itertools.product(*levels):
        deadline.check()
        if sum(powers) < sum(best) and is_strongly_connected(affordable_heads(instance, powers)):
            best = powers
    return Solution.from_powers(instance, best)


def refuse_if_hopeless(instance: Instance) -> None:
    """Raise :class:`LimitReached` if trying every assignment would take many minutes."""
    exponent = assignment_digits(instance)
    if exponent > math.log10(_MOST_ASSIGNMENTS):
        raise LimitReached(
            f"brute force would try about 10^{exponent:.0f} assignments of powers to "
            f"n = {instance.vertex_count} vertices; use the algorithm auto or branch-and-cut"
        )

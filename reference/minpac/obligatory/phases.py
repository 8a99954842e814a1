"""Theorem 2.10: the three phases, one after another."""

from collections.abc import Sequence

from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac.obligatory.connectors import minimum_cost_connectors
from minpac.obligatory.lower_bounds import (
    LOWER_BOUNDS,
    BoundRule,
    require_provable,
    sole_in_arc_bound,
)
from minpac.obligatory.obligatory_arcs import obligatory_subgraph, refuse_if_hopeless
from minpac.obligatory.pruned_search import cheapest_connections
from minpac.obligatory.relevant_arcs import relevant_subgraph


def solve_by_obligatory_arcs(
    instance: Instance,
    *,
    lower_bound: BoundRule | Sequence[int] | None = None,
    trust_bound: bool = False,
    deadline: Deadline = NO_DEADLINE,
) -> Solution:
    """Return an optimal solution, in linear time for a fixed number c of components.

    ``lower_bound`` is one of :data:`LOWER_BOUNDS` (the sole in-arc rule by default), a function
    like them, or a power for each vertex. A bound of the caller's that cannot be confirmed
    raises :class:`InputError`. With ``trust_bound`` it is used all the same, and the solution
    is optimal only if the bound holds. Raises :class:`LimitReached` at once if c is hopeless.

    >>> triangle = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (1, 0, 2), (2, 1, 1)])
    >>> solve_by_obligatory_arcs(triangle).powers
    (4, 2, 1)
    """
    rule = sole_in_arc_bound if lower_bound is None else lower_bound
    bounds = rule(instance, deadline=deadline) if callable(rule) else rule
    if not trust_bound and not any(rule is proved for proved in LOWER_BOUNDS.values()):
        require_provable(instance, bounds, deadline)

    obligatory = obligatory_subgraph(instance, bounds, deadline=deadline)
    refuse_if_hopeless(obligatory.component_count)
    relevant = relevant_subgraph(obligatory, deadline=deadline)
    connectors = minimum_cost_connectors(relevant, deadline=deadline)
    connections = cheapest_connections(connectors, deadline=deadline)
    return Solution.from_arcs(instance, [*obligatory.arcs(), *connections.arcs])

"""Theorem 2.10: the three phases, one after another."""

from collections.abc import Sequence
from typing import Protocol

from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.solution import Solution
from minpac.obligatory.auxiliary_graphs import Connections
from minpac.obligatory.connectors import ConnectorTable, minimum_cost_connectors
from minpac.obligatory.lower_bounds import (
    LOWER_BOUNDS,
    BoundRule,
    require_provable,
    sole_in_arc_bound,
)
from minpac.obligatory.obligatory_arcs import (
    MOST_COMPONENTS,
    obligatory_subgraph,
    require_few_components,
)
from minpac.obligatory.pruned_search import pruned_search
from minpac.obligatory.relevant_arcs import relevant_subgraph


class Search(Protocol):
    """Phase 3: finds the cheapest links that connect the components."""

    def __call__(
        self, connectors: Sequence[ConnectorTable], /, *, deadline: Deadline = ...
    ) -> Connections: ...


def solve_by_obligatory_arcs(
    instance: AnyGraph,
    *,
    lower_bound: BoundRule | Sequence[int] | None = None,
    trust_bound: bool = False,
    search: Search = pruned_search,
    max_components: int = MOST_COMPONENTS,
    deadline: Deadline = NO_DEADLINE,
) -> Solution:
    """Return an optimal solution, in linear time for a fixed number c of components.

    :param instance: the graph to solve.
    :param lower_bound: one of :data:`LOWER_BOUNDS` (the sole in-arc rule by default), a function
        like them, or a power for each vertex. One that cannot be confirmed is refused.
    :param trust_bound: use the bound unconfirmed. The solution is optimal only if it holds.
    :param search: phase 3. By default it is the search of :func:`cheapest_connections`; the others
        are :func:`try_all_connections` and :func:`connect_by_ears`.
    :param max_components: with a larger c, raise :class:`LimitReached` at once.
    :param deadline: when to give up.

    >>> from minpac import Instance
    >>> triangle = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (1, 0, 2), (2, 1, 1)])
    >>> solve_by_obligatory_arcs(triangle).powers
    (4, 2, 1)
    """
    instance = as_instance(instance)
    rule = sole_in_arc_bound if lower_bound is None else lower_bound
    bounds = rule(instance, deadline=deadline) if callable(rule) else rule
    if not trust_bound and not any(rule is proved for proved in LOWER_BOUNDS.values()):
        require_provable(instance, bounds, deadline)

    obligatory = obligatory_subgraph(instance, bounds, deadline=deadline)
    require_few_components(obligatory.component_count, max_components)
    relevant = relevant_subgraph(obligatory, deadline=deadline)
    connectors = minimum_cost_connectors(relevant, max_components=max_components, deadline=deadline)
    connections = search(connectors, deadline=deadline)
    return Solution.from_arcs(instance, [*obligatory.arcs(), *connections.arcs])

"""Algorithm 2: the cheapest way for one component to reach each set of the others."""

import itertools
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.graphs import Arc
from minpac.obligatory.obligatory_arcs import MOST_COMPONENTS, require_few_components
from minpac.obligatory.relevant_arcs import RelevantSubgraph


class ExitArc(NamedTuple):
    """A relevant arc that leaves its component and enters the component ``target``."""

    arc: Arc
    target: int
    weight: int


class Connector(NamedTuple):
    """One arc into each of some components, and what their tails pay for them together."""

    cost: int
    arcs: tuple[Arc, ...]


ConnectorTable = Mapping[frozenset[int], Connector]
"""The paper's D: for each set of components that can be reached, its cheapest connector."""


def minimum_cost_connectors(
    relevant: RelevantSubgraph,
    *,
    max_components: int = MOST_COMPONENTS,
    deadline: Deadline = NO_DEADLINE,
) -> tuple[ConnectorTable, ...]:
    """Algorithm 2, in O(2^c c^2 n) time. Entry ``[S][T]`` is the mcc(S, T) of Definition 2.7.

    :param relevant: what :func:`relevant_subgraph` returned.
    :param max_components: with a larger c, raise :class:`LimitReached` at once.
    :param deadline: when to give up.

    >>> from minpac import Instance
    >>> from minpac.obligatory import obligatory_subgraph, relevant_subgraph
    >>> arcs = [(0, 1, 0), (1, 0, 0), (0, 2, 3), (1, 2, 1), (2, 0, 4)]
    >>> obligatory = obligatory_subgraph(Instance.from_arcs(3, arcs), [0, 0, 4])
    >>> obligatory.components
    ((2,), (0, 1))
    >>> minimum_cost_connectors(relevant_subgraph(obligatory))[1][frozenset({0})]
    Connector(cost=1, arcs=((1, 2),))
    """
    require_few_components(relevant.obligatory.component_count, max_components)
    tables = []
    for component in relevant.obligatory.components:
        table: ConnectorTable = {frozenset(): Connector(0, ())}
        for vertex in component:
            deadline.check()
            if exits := _exit_arcs(relevant, vertex):
                table = add_vertex(table, exits)
        tables.append(table)
    return tuple(tables)


def add_vertex(previous: ConnectorTable, exits: Sequence[ExitArc]) -> ConnectorTable:
    """One step of Algorithm 2: from D(i-1) and the exit arcs of the i-th vertex to D(i).

    The vertex either stays at its bound, or pays for one exit arc, gets the lighter ones too,
    and leaves the other targets to the vertices before it. A set that they cannot reach is
    simply absent from the table, which makes the paper's initialisation phase unnecessary.

    :param previous: the table D(i-1).
    :param exits: the relevant arcs by which the i-th vertex leaves its component.

    >>> table = {frozenset(): Connector(0, ()), frozenset({1}): Connector(2, ((0, 5),))}
    >>> add_vertex(table, [ExitArc((4, 5), 1, 6), ExitArc((4, 9), 2, 3)])[frozenset({1, 2})]
    Connector(cost=5, arcs=((0, 5), (4, 9)))
    """
    # Repairs E2 and E3: inherit once, and before the loop over the arcs.
    table = dict(previous)
    reached_before = within_reach(previous)
    for paid in exits:
        affordable = {other.target: other.arc for other in exits if other.weight <= paid.weight}
        for targets in subsets(reached_before.union(affordable)):
            rest = previous[targets.difference(affordable)]
            cost = rest.cost + paid.weight
            if targets not in table or cost < table[targets].cost:
                own = tuple(arc for target, arc in affordable.items() if target in targets)
                table[targets] = Connector(cost, rest.arcs + own)
    return table


def within_reach(table: ConnectorTable) -> frozenset[int]:
    """Definition 2.6: the components that some arc of this one enters."""
    return max(table, key=len)


def _exit_arcs(relevant: RelevantSubgraph, vertex: int) -> list[ExitArc]:
    component_of = relevant.obligatory.component_of
    return [
        ExitArc((vertex, head), component_of[head], weight)
        for head, weight in relevant.instance.out_arcs[vertex].items()
        if component_of[head] != component_of[vertex]
    ]


def subsets(components: Set[int]) -> Iterator[frozenset[int]]:
    """Yield every set of these components."""
    for size in range(len(components) + 1):
        yield from map(frozenset, itertools.combinations(sorted(components), size))

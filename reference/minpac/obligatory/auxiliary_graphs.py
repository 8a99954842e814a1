"""Algorithm 3: try every way in which the components might connect to each other.

The *auxiliary graph* has a vertex for each component. We call its arcs *links*.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.graphs import Arc, is_strongly_connected
from minpac.obligatory.connectors import ConnectorTable, within_reach

Targets = tuple[frozenset[int], ...]
"""An auxiliary graph: for each component, those that it links to."""


@dataclass(frozen=True)
class Connections:
    """Component ``S`` connects to ``targets[S]``. All this takes ``arcs``, at relevant ``cost``."""

    targets: Targets
    arcs: tuple[Arc, ...]
    cost: int


def try_all_connections(
    connectors: Sequence[ConnectorTable], *, deadline: Deadline = NO_DEADLINE
) -> Connections:
    """Algorithm 3 as the paper has it, in O(4^c c^(2c - 3/2)) time. It suits c up to about 5.

    With it, :func:`solve_by_obligatory_arcs` meets the bound of Theorem 2.10,
    O(c^2 2^c n + m + 4^c c^(2c - 3/2)).

    :param connectors: what :func:`minimum_cost_connectors` returned.
    :param deadline: when to give up.

    >>> from minpac.obligatory import Connector
    >>> nothing = {frozenset(): Connector(0, ())}
    >>> there = {**nothing, frozenset({1}): Connector(3, ((0, 7),))}
    >>> back = {**nothing, frozenset({0}): Connector(1, ((8, 2),))}
    >>> try_all_connections([there, back])
    Connections(targets=(frozenset({1}), frozenset({0})), arcs=((0, 7), (8, 2)), cost=4)
    """
    c = len(connectors)
    reach = [within_reach(table) for table in connectors]
    best = connect(connectors, tuple(reach))  # with c = 1 the loop is empty, and this is the answer
    for k in range(c, most_links(c) + 1):
        for degrees in _positive_summands(k, c):
            for choice in itertools.product(*map(itertools.combinations, reach, degrees)):
                deadline.check()
                if is_strongly_connected(choice):
                    candidate = connect(connectors, tuple(map(frozenset, choice)))
                    if candidate.cost < best.cost:
                        best = candidate
    return best


def most_links(c: int) -> int:
    """A tree out of one component and a tree into it connect all, with c - 1 links each."""
    return 2 * c - 2


def connect(connectors: Sequence[ConnectorTable], targets: Targets) -> Connections:
    """Let each component buy the connector into its targets."""
    chosen = [table[reached] for table, reached in zip(connectors, targets, strict=True)]
    arcs = tuple(arc for connector in chosen for arc in connector.arcs)
    return Connections(targets, arcs, sum(connector.cost for connector in chosen))


def _positive_summands(k: int, c: int) -> Iterator[list[int]]:
    """Yield every k_1, ..., k_c >= 1 whose sum is k."""
    for bars in itertools.combinations(range(1, k), c - 1):
        yield [right - left for left, right in itertools.pairwise([0, *bars, k])]

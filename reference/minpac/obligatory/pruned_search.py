"""Algorithm 3: choose which components each component connects to.

A *link* ``(S, T)`` is an arc of the paper's auxiliary graph, whose vertices are the components.
"""

import bisect
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass

from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.graphs import Arc, is_strongly_connected, search_tree
from minpac.obligatory.connectors import ConnectorTable
from minpac.obligatory.obligatory_arcs import refuse_if_hopeless

_Link = tuple[int, int]
_Targets = tuple[frozenset[int], ...]


@dataclass(frozen=True)
class Connections:
    """Component ``S`` connects to ``targets[S]``. All this takes ``arcs``, at relevant ``cost``."""

    targets: tuple[frozenset[int], ...]
    arcs: tuple[Arc, ...]
    cost: int


def cheapest_connections(
    connectors: Sequence[ConnectorTable], *, deadline: Deadline = NO_DEADLINE
) -> Connections:
    """Algorithm 3: the cheapest choice of links that makes the auxiliary graph strongly connected.

    At most 2c - 2 links are needed, none if c = 1, and the paper lists all graphs of that size.
    This search grows them a link at a time, meets none twice, and drops one as soon as it
    cannot beat the best so far: more links never cost less.

    >>> from minpac.obligatory import Connector
    >>> nothing = {frozenset(): Connector(0, ())}
    >>> there = {**nothing, frozenset({1}): Connector(3, ((0, 7),))}
    >>> back = {**nothing, frozenset({0}): Connector(1, ((8, 2),))}
    >>> cheapest_connections([there, back])
    Connections(targets=(frozenset({1}), frozenset({0})), arcs=((0, 7), (8, 2)), cost=4)
    """
    refuse_if_hopeless(len(connectors))
    everything = tuple(max(table, key=len) for table in connectors)
    best = _connect(connectors, everything)
    least = [_least_costs(table) for table in connectors]

    def search(targets: _Targets, allowed: Set[_Link], links_left: int) -> None:
        nonlocal best
        deadline.check()
        if is_strongly_connected(targets):
            best = _connect(connectors, targets)
            return
        if links_left == 0:
            return
        so_far = sum(costs[reached] for costs, reached in zip(least, targets, strict=True))
        cost_with = {
            (s, t): so_far - least[s][targets[s]] + least[s][targets[s] | {t}] for s, t in allowed
        }
        promising = [link for link in sorted(allowed) if cost_with[link] < best.cost]
        remaining = set(promising)
        for link in _dearest_cut(targets, sorted(promising, key=cost_with.__getitem__)):
            # This branch covers every graph with the link, so later ones go without it.
            remaining.remove(link)
            if cost_with[link] < best.cost:
                search(_with_links(targets, [link]), remaining, links_left - 1)

    links = {(source, target) for source, targets in enumerate(everything) for target in targets}
    search((frozenset(),) * len(connectors), links, 2 * len(connectors) - 2)
    return best


def _least_costs(table: ConnectorTable) -> dict[frozenset[int], int]:
    """What a component pays at least, given some of its targets: it cannot stay without any."""
    costs = {targets: connector.cost for targets, connector in table.items()}
    costs[frozenset()] = min((cost for targets, cost in costs.items() if targets), default=0)
    return costs


def _dearest_cut(targets: _Targets, links: Sequence[_Link]) -> list[_Link]:
    """Of ``links``, cheapest first, return some of which one is needed; none if all are too few.

    Add them in order. The one that completes the graph crosses a cut that no cheaper one does.
    """

    def completes(last: int) -> bool:
        return is_strongly_connected(_with_links(targets, links[: last + 1]))

    last = bisect.bisect_left(range(len(links)), True, key=completes)
    if last == len(links):
        return []
    inside = search_tree(_with_links(targets, links[:last]), root=links[last][0])
    return [
        (source, target) for source, target in links if source in inside and target not in inside
    ]


def _with_links(targets: _Targets, links: Iterable[_Link]) -> _Targets:
    extended = list(targets)
    for source, target in links:
        extended[source] |= {target}
    return tuple(extended)


def _connect(connectors: Sequence[ConnectorTable], targets: _Targets) -> Connections:
    chosen = [table[reached] for table, reached in zip(connectors, targets, strict=True)]
    arcs = tuple(arc for connector in chosen for arc in connector.arcs)
    return Connections(targets, arcs, sum(connector.cost for connector in chosen))

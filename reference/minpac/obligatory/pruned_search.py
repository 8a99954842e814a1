"""Algorithm 3 with pruning, which is ours. It is tuned, and claims no bound on its time."""

import bisect
from collections.abc import Iterable, Sequence, Set

from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.graphs import is_strongly_connected, search_tree
from minpac.obligatory.auxiliary_graphs import Connections, Targets, connect, most_links
from minpac.obligatory.connectors import ConnectorTable, within_reach
from minpac.obligatory.obligatory_arcs import MOST_COMPONENTS, require_few_components

_Link = tuple[int, int]


def cheapest_connections(
    connectors: Sequence[ConnectorTable],
    *,
    max_components: int = MOST_COMPONENTS,
    deadline: Deadline = NO_DEADLINE,
) -> Connections:
    """Find connections as cheap as those of :func:`try_all_connections`, usually far sooner.

    :param connectors: what :func:`minimum_cost_connectors` returned.
    :param max_components: with a larger c, raise :class:`LimitReached` at once.
    :param deadline: when to give up.
    """
    require_few_components(len(connectors), max_components)
    return pruned_search(connectors, deadline=deadline)


def pruned_search(
    connectors: Sequence[ConnectorTable], *, deadline: Deadline = NO_DEADLINE
) -> Connections:
    """Grow auxiliary graphs a link at a time, and meet none twice.

    A graph is dropped as soon as it cannot beat the best so far: more links never cost less.
    """
    everything = tuple(within_reach(table) for table in connectors)
    best = connect(connectors, everything)
    least = [_least_costs(table) for table in connectors]

    def search(targets: Targets, allowed: Set[_Link], links_left: int) -> None:
        nonlocal best
        deadline.check()
        if is_strongly_connected(targets):
            best = connect(connectors, targets)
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
    search((frozenset(),) * len(connectors), links, most_links(len(connectors)))
    return best


def _least_costs(table: ConnectorTable) -> dict[frozenset[int], int]:
    """What a component pays at least, given some of its targets: it cannot stay without any."""
    costs = {targets: connector.cost for targets, connector in table.items()}
    costs[frozenset()] = min((cost for targets, cost in costs.items() if targets), default=0)
    return costs


def _dearest_cut(targets: Targets, links: Sequence[_Link]) -> list[_Link]:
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


def _with_links(targets: Targets, links: Iterable[_Link]) -> Targets:
    extended = list(targets)
    for source, target in links:
        extended[source] |= {target}
    return tuple(extended)

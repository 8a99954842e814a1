"""A solution to start from, so that there is an answer whenever the search is stopped."""

import heapq
from collections.abc import Iterator, Mapping, Sequence

from minpac._core.graphs import Arc
from minpac._core.instance import Instance


def two_trees(instance: Instance) -> list[int]:
    """Return powers that pay for a greedy tree into vertex 0 and a greedy tree out of it."""
    powers = [0] * instance.vertex_count
    in_arcs: list[dict[int, int]] = [{} for _ in instance.vertices]
    for tail, weights in enumerate(instance.out_arcs):
        for head, weight in weights.items():
            in_arcs[head][tail] = weight
    for head, tail in _grow_tree(in_arcs):
        powers[tail] = instance.out_arcs[tail][head]
    for tail, head in _grow_tree(instance.out_arcs):
        powers[tail] = max(powers[tail], instance.out_arcs[tail][head])
    return powers


def _grow_tree(costs: Sequence[Mapping[int, int]]) -> Iterator[Arc]:
    """Follow Prim: always take the cheapest arc from the tree to a new vertex."""
    cheapest = {0: -1}
    queue: list[tuple[int, int, int]] = []
    newest = 0
    for _ in range(len(costs) - 1):
        for head, cost in costs[newest].items():
            if head not in cheapest or cost < cheapest[head]:
                cheapest[head] = cost
                heapq.heappush(queue, (cost, newest, head))
        while cheapest[queue[0][2]] < 0:
            heapq.heappop(queue)
        _, tail, newest = heapq.heappop(queue)
        cheapest[newest] = -1
        yield tail, newest

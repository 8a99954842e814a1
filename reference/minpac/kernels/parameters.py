"""The underlying undirected graph: its paths, and the two parameters that are read from it."""

from collections.abc import Iterator, Sequence

from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.instance import Instance


def neighbour_lists(instance: Instance) -> list[tuple[int, ...]]:
    """Return each vertex's neighbours, whichever way the arcs between them point."""
    out_arcs = instance.out_arcs
    one_way_tails: dict[int, list[int]] = {}
    for tail, weights in enumerate(out_arcs):
        for head in weights:
            if tail not in out_arcs[head]:
                one_way_tails.setdefault(head, []).append(tail)
    return [(*heads, *one_way_tails.get(vertex, ())) for vertex, heads in enumerate(out_arcs)]


def feedback_edge_number(instance: AnyGraph) -> int:
    """Return the paper's g: how many edges the underlying graph has beyond a spanning tree.

    :param instance: the graph.

    >>> feedback_edge_number(Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (2, 1, 1)]))
    1
    """
    instance = as_instance(instance)
    edge_count = sum(map(len, neighbour_lists(instance))) // 2
    return edge_count - (instance.vertex_count - 1)


def matching_cover(instance: AnyGraph) -> frozenset[int]:
    """Return the ends of a maximal matching: a vertex cover at most twice the smallest.

    :param instance: the graph.

    >>> star = Instance.from_arcs(3, [(0, 1, 1), (1, 0, 1), (0, 2, 1), (2, 0, 1)])
    >>> sorted(matching_cover(star))
    [0, 1]
    """
    cover: set[int] = set()
    for tail, weights in enumerate(as_instance(instance).out_arcs):
        unmatched_heads = (head for head in weights if head not in cover)
        if tail not in cover and (head := min(unmatched_heads, default=None)) is not None:
            cover |= {tail, head}
    return frozenset(cover)


def induced_paths(instance: Instance) -> list[list[int]]:
    """List the inner vertices of each maximal induced path. A path may end where it starts."""
    neighbours = neighbour_lists(instance)
    paths = []
    far_ends = set()
    for end, around in enumerate(neighbours):
        if len(around) != 2:
            for first in around:
                if len(neighbours[first]) == 2 and first not in far_ends:
                    paths.append(list(_walk(neighbours, end, first)))
                    far_ends.add(paths[-1][-1])
    return paths


def single_cycle(instance: Instance) -> list[int]:
    """List the vertices around the graph if it is one cycle, and else none."""
    neighbours = neighbour_lists(instance)
    if any(len(around) != 2 for around in neighbours):
        return []
    return [0, *_walk(neighbours, 0, neighbours[0][0])]


def _walk(neighbours: Sequence[Sequence[int]], start: int, first: int) -> Iterator[int]:
    """Leave ``start`` by ``first``, and yield vertices for as long as they have degree two."""
    previous, vertex = start, first
    while len(neighbours[vertex]) == 2 and vertex != start:
        yield vertex
        one, other = neighbours[vertex]
        previous, vertex = vertex, other if one == previous else one

"""The underlying undirected graph, and the two parameters that are read from it."""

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


def feedback_edge_number(instance: Instance) -> int:
    """Return the paper's g: how many edges the underlying graph has beyond a spanning tree.

    >>> feedback_edge_number(Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (2, 1, 1)]))
    1
    """
    edge_count = sum(map(len, neighbour_lists(instance))) // 2
    return edge_count - (instance.vertex_count - 1)


def matching_cover(instance: Instance) -> frozenset[int]:
    """Return the ends of a maximal matching: a vertex cover at most twice the smallest.

    >>> star = Instance.from_arcs(3, [(0, 1, 1), (1, 0, 1), (0, 2, 1), (2, 0, 1)])
    >>> sorted(matching_cover(star))
    [0, 1]
    """
    cover: set[int] = set()
    for tail, weights in enumerate(instance.out_arcs):
        unmatched_heads = (head for head in weights if head not in cover)
        if tail not in cover and (head := min(unmatched_heads, default=None)) is not None:
            cover |= {tail, head}
    return frozenset(cover)

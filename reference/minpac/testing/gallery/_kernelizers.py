"""Kernelizers that each make one plausible mistake."""

from collections import Counter
from collections.abc import Collection

from minpac._core.graphs import reverse, strong_components
from minpac._core.instance import Instance

_KernelAndOffset = tuple[Instance, int]


def leaf_without_discount(instance: Instance) -> _KernelAndOffset:
    """Removes a leaf and pays for both its arcs, but leaves its neighbour's weights as they are."""
    rows, predecessors = instance.out_arcs, reverse(instance.out_arcs)
    for leaf in instance.vertices:
        if list(rows[leaf]) == predecessors[leaf] and len(rows[leaf]) == 1:
            [parent] = predecessors[leaf]
            return _without(instance, [leaf]), rows[leaf][parent] + rows[parent][leaf]
    return instance, 0


def leaf_on_long_path(instance: Instance) -> _KernelAndOffset:
    """Forgets a leaf's discount, but only on a path where 20 vertices have a choice of power."""
    rows, predecessors = instance.out_arcs, reverse(instance.out_arcs)
    neighbours = [{*row, *tails} for row, tails in zip(rows, predecessors, strict=True)]
    leaves = {vertex for vertex in instance.vertices if len(neighbours[vertex]) == 1}
    inner = {vertex for vertex in instance.vertices if len(neighbours[vertex] - leaves) == 2}
    paths = strong_components(
        [neighbours[v] & inner if v in inner else () for v in range(len(rows))]
    )
    lengths = Counter(paths[v] for v in inner if len(instance.power_levels(v)) > 1)
    for leaf in sorted(leaves):
        [parent] = neighbours[leaf]
        if lengths[paths[parent]] >= 20:
            return _without(instance, [leaf]), rows[leaf][parent] + rows[parent][leaf]
    return instance, 0


def twins_by_neighbours(instance: Instance) -> _KernelAndOffset:
    """Takes vertices with the same neighbours for twins, whatever the weights of their arcs."""
    predecessors = reverse(instance.out_arcs)
    kept = {
        (frozenset(instance.out_arcs[vertex]), frozenset(predecessors[vertex])): vertex
        for vertex in instance.vertices
    }
    removed = set(instance.vertices) - set(kept.values())
    return _without(instance, removed), sum(instance.power_levels(v)[0] for v in removed)


def drops_heavy_arcs(instance: Instance) -> _KernelAndOffset:
    """Drops an arc that has a lighter detour, though the detour may cost more in all."""
    rows = instance.out_arcs
    arcs = [
        (tail, head, weight)
        for tail, head, weight in instance.arcs()
        if not any(
            max(first, rows[via].get(head, weight)) < weight for via, first in rows[tail].items()
        )
    ]
    return Instance.from_arcs(instance.vertex_count, arcs), 0


def _without(instance: Instance, removed: Collection[int]) -> Instance:
    kept = [vertex for vertex in instance.vertices if vertex not in removed]
    names = {vertex: name for name, vertex in enumerate(kept)}
    arcs = [(names[v], names[u], w) for v, u, w in instance.arcs() if v in names and u in names]
    return Instance.from_arcs(len(kept), arcs)

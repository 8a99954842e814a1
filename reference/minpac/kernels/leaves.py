"""Rule 4.5: a vertex with one neighbour has no choice to make."""

from minpac._certificates.reduction import Reduction
from minpac._core.graphs import Arc
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac.kernels._numbering import from_one, induced_arcs, original_arcs, survivors
from minpac.kernels.parameters import neighbour_lists
from minpac.kernels.path_gadget import discounted, leaf_offset


def remove_leaves(instance: Instance) -> Reduction:
    """Apply Rule 4.5 until no leaf is left, in linear time. A tree ends as a lone vertex.

    To lower all arcs of a hub for each of its leaves would take quadratic time. So, as in
    Lemma 4.7, ``paid`` records what each vertex has spent on leaves, and arcs are lowered once.

    >>> path = Instance.from_arcs(3, [(0, 1, 1), (1, 0, 5), (1, 2, 3), (2, 1, 2)])
    >>> reduction = remove_leaves(path)
    >>> reduction.kernel, reduction.offset
    (Instance.from_arcs(1, []), 8)
    """
    pendant_edges = _peel(instance)
    if not pendant_edges:
        return Reduction.identity(instance)

    paid = [0] * instance.vertex_count
    offset = 0
    for leaf, neighbour in pendant_edges:
        from_leaf = discounted(instance.out_arcs[leaf][neighbour], paid[leaf])
        to_leaf = discounted(instance.out_arcs[neighbour][leaf], paid[neighbour])
        offset += leaf_offset(from_leaf, to_leaf)
        paid[neighbour] += to_leaf

    leaves = [leaf for leaf, _ in pendant_edges]
    kept = survivors(instance, leaves)
    out_arcs = (
        {head: discounted(weight, paid[vertex]) for head, weight in weights.items()}
        for vertex, weights in zip(kept, induced_arcs(instance, kept), strict=True)
    )

    def lift(solution: Solution) -> Solution:
        to_leaves = [(neighbour, leaf) for leaf, neighbour in pendant_edges]
        arcs = original_arcs(solution, kept) + pendant_edges + to_leaves
        return Solution.from_arcs(instance, arcs)

    return Reduction(
        original=instance,
        kernel=Instance(tuple(out_arcs)),
        offset=offset,
        origins=kept,
        steps=({"rule": "leaves", "offset": offset, "vertices": from_one(leaves)},),
        lift=lift,
    )


def _peel(instance: Instance) -> list[Arc]:
    """List each ``(leaf, neighbour)`` in an order in which they can be removed."""
    neighbours = neighbour_lists(instance)
    degree = [len(around) for around in neighbours]
    pendant_edges = []
    for start in instance.vertices:
        leaf = start
        # The last edge of a tree has two leaves. The second has degree 0 by its turn, and stays.
        while degree[leaf] == 1:
            neighbour = next(other for other in neighbours[leaf] if degree[other] > 0)
            pendant_edges.append((leaf, neighbour))
            degree[leaf] = 0
            degree[neighbour] -= 1
            leaf = neighbour
    return pendant_edges

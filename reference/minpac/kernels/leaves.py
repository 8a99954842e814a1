"""Rule 4.5: a vertex with one neighbour has no choice to make."""

from minpac._certificates.reduction import Reduction
from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.graphs import Arc
from minpac._core.instance import Instance
from minpac.kernels._bookkeeping import rewrite
from minpac.kernels.cheapest_arcs import discounted
from minpac.kernels.parameters import neighbour_lists


def remove_leaves(instance: AnyGraph) -> Reduction:
    """Apply Rule 4.5 until no leaf is left, in linear time. A tree ends as a lone vertex.

    :param instance: the graph to reduce.

    >>> path = Instance.from_arcs(3, [(0, 1, 1), (1, 0, 5), (1, 2, 3), (2, 1, 2)])
    >>> reduction = remove_leaves(path)
    >>> reduction.kernel, reduction.offset
    (Instance.from_arcs(1, []), 8)
    """
    instance = as_instance(instance)
    pendant_edges = _peel(instance)
    if not pendant_edges:
        return Reduction.identity(instance)
    leaves = [leaf for leaf, _ in pendant_edges]

    # Every solution holds both arcs of a leaf. As in Lemma 4.7, their tails' payments are
    # gathered first: to lower a hub's arcs once for each leaf would take quadratic time.
    forced = pendant_edges + [(neighbour, leaf) for leaf, neighbour in pendant_edges]
    paid = [0] * instance.vertex_count
    for tail, head in forced:
        paid[tail] = max(paid[tail], instance.out_arcs[tail][head])

    return rewrite(
        instance,
        "leaves",
        offset=sum(paid),
        remove=leaves,
        new_weight=lambda tail, weight: discounted(weight, paid[tail]),
        restore=lambda chosen: forced,
        applied_to={"vertices": leaves},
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

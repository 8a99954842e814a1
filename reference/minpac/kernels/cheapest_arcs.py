"""Rule 4.3: every vertex pays for its cheapest out-arc in advance."""

from minpac._certificates.reduction import Reduction
from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.instance import Instance
from minpac.kernels._bookkeeping import rewrite


def subtract_cheapest(instance: AnyGraph) -> Reduction:
    """Apply Rule 4.3 to every vertex, which leaves each with an out-arc of weight 0.

    :param instance: the graph to reduce.

    >>> reduction = subtract_cheapest(Instance.from_arcs(2, [(0, 1, 4), (1, 0, 3)]))
    >>> reduction.kernel, reduction.offset
    (Instance.from_arcs(2, [(0, 1, 0), (1, 0, 0)]), 7)
    """
    instance = as_instance(instance)
    paid = [cheapest_weight(instance, vertex) for vertex in instance.vertices]
    if sum(paid) == 0:
        return Reduction.identity(instance)
    return rewrite(
        instance,
        "cheapest",
        offset=sum(paid),
        new_weight=lambda tail, weight: discounted(weight, paid[tail]),
    )


def cheapest_weight(instance: Instance, vertex: int) -> int:
    """Return the least that the vertex can pay."""
    return min(instance.out_arcs[vertex].values(), default=0)


def discounted(weight: int, paid: int) -> int:
    """Return what an arc still costs a tail that pays ``paid`` anyway."""
    return max(0, weight - paid)

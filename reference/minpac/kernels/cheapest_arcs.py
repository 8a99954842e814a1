"""Rule 4.3: every vertex pays for its cheapest out-arc in advance."""

from minpac._certificates.reduction import Reduction
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac.kernels.path_gadget import cheapest, discounted


def subtract_cheapest(instance: Instance) -> Reduction:
    """Apply Rule 4.3 to every vertex, which leaves each with an out-arc of weight 0.

    >>> reduction = subtract_cheapest(Instance.from_arcs(2, [(0, 1, 4), (1, 0, 3)]))
    >>> reduction.kernel, reduction.offset
    (Instance.from_arcs(2, [(0, 1, 0), (1, 0, 0)]), 7)
    """
    shares = [cheapest(weights.values()) if weights else 0 for weights in instance.out_arcs]
    offset = sum(shares)
    if offset == 0:
        return Reduction.identity(instance)
    out_arcs = (
        {head: discounted(weight, share) for head, weight in weights.items()}
        for weights, share in zip(instance.out_arcs, shares, strict=True)
    )
    return Reduction(
        original=instance,
        kernel=Instance(tuple(out_arcs)),
        offset=offset,
        origins=tuple(instance.vertices),
        steps=({"rule": "cheapest", "offset": offset},),
        lift=lambda solution: Solution.from_arcs(instance, solution.arcs),
    )

"""Theorem 3.7: weights whose length depends on the size of the graph alone."""

from minpac._certificates.reduction import Reduction
from minpac._core.any_graph import AnyGraph, as_instance, as_instance_with_budget
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.instance import distinct_weights
from minpac.kernels._bookkeeping import rewrite
from minpac.kernels.frank_tardos import Decomposition, Vector, decompose, recompose

MOST_VALUES_TRIED = 64
"""With more distinct values LLL is slow, so it runs only where the theorem's bound needs it."""


def shrink_weights(
    instance: AnyGraph, *, budget: int | None = None, deadline: Deadline = NO_DEADLINE
) -> Reduction:
    """Shorten the weights, so that the same solutions are optimal and the same meet ``budget``.

    The difference of two costs is a combination of at most 2n weights, and that of a cost and the
    budget has fewer terms. All these keep their sign. Costs change, so the offset is ``None``;
    ``kernel_budget(budget)`` gives the new budget. The weights stay if new ones are no shorter.

    :param instance: the graph to reduce.
    :param budget: a budget that is to be shrunk along with the weights.
    :param deadline: when to give up.

    >>> from minpac import Instance
    >>> huge = 10**50
    >>> pair = Instance.from_arcs(2, [(0, 1, huge), (1, 0, 2 * huge)])
    >>> reduction = shrink_weights(pair, budget=3 * huge - 1)
    >>> reduction.kernel, reduction.kernel_budget(3 * huge - 1)
    (Instance.from_arcs(2, [(0, 1, 10), (1, 0, 20)]), 27)
    """
    if budget is None:
        instance = as_instance(instance)
    else:
        instance = as_instance_with_budget(instance, budget)
    weights = distinct_weights(instance)
    values = sorted(weights if budget is None else weights | {budget})
    norm = 2 * instance.vertex_count
    decomposition = _shortening_decomposition(values, norm, deadline)
    coefficients, shrunk_values = recompose(decomposition.vectors, len(values), norm)
    shrunk = dict(zip(values, shrunk_values, strict=True))

    terms = zip(decomposition.vectors, decomposition.coefficients, coefficients, strict=True)
    return rewrite(
        instance,
        "weights",
        offset=None,
        new_weight=lambda tail, weight: shrunk[weight],
        evidence={
            "budget": budget,
            "shrunk_budget": None if budget is None else shrunk[budget],
            "scale": decomposition.scale,
            "terms": [
                {"vector": vector, "coefficient": old, "shrunk_coefficient": new}
                for vector, old, new in terms
            ],
        },
    )


def _shortening_decomposition(values: Vector, norm: int, deadline: Deadline) -> Decomposition:
    """Return that of Frank and Tardos if it pays, or else the one that changes nothing."""
    if not any(values):
        return Decomposition(scale=1, coefficients=[], vectors=[])
    largest = max(map(abs, values))
    if len(values) <= MOST_VALUES_TRIED or largest.bit_length() > 4 * len(values) ** 3:
        decomposition = decompose(values, norm, deadline)
        _, shrunk_values = recompose(decomposition.vectors, len(values), norm)
        if max(map(abs, shrunk_values)) < largest:
            return decomposition
    return Decomposition(scale=1, coefficients=[1], vectors=[values])

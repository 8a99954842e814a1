"""Theorem 3.7: weights whose length depends on the size of the graph alone."""

from minpac._certificates.reduction import Reduction, ReductionStep
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import InputError
from minpac._core.instance import Instance, distinct_weights
from minpac._core.solution import Solution
from minpac.kernels.frank_tardos import Decomposition, Vector, decompose, recompose

MOST_VALUES_TRIED = 64
"""With more distinct values LLL is slow, so it runs only where the theorem's bound needs it."""


def shrink_weights(
    instance: Instance, *, budget: int | None = None, deadline: Deadline = NO_DEADLINE
) -> Reduction:
    """Shorten the weights, so that the same solutions are optimal and the same meet ``budget``.

    The difference of two costs is a combination of at most 2n weights, and that of a cost and the
    budget has fewer terms. All these keep their sign. Costs change, so the offset is ``None``;
    ``kernel_budget(budget)`` gives the new budget. The weights stay if new ones are no shorter.

    >>> huge = 10**50
    >>> pair = Instance.from_arcs(2, [(0, 1, huge), (1, 0, 2 * huge)])
    >>> reduction = shrink_weights(pair, budget=3 * huge - 1)
    >>> reduction.kernel, reduction.kernel_budget(3 * huge - 1)
    (Instance.from_arcs(2, [(0, 1, 10), (1, 0, 20)]), 27)
    """
    if budget is not None and type(budget) is not int:
        raise InputError("the budget of an Instance is an integer")
    weights = distinct_weights(instance)
    values = sorted(weights if budget is None else weights | {budget})
    norm = 2 * instance.vertex_count
    decomposition = _shortening_decomposition(values, norm, deadline)
    coefficients, shrunk_values = recompose(decomposition.vectors, len(values), norm)
    shrunk = dict(zip(values, shrunk_values, strict=True))

    terms = zip(decomposition.vectors, decomposition.coefficients, coefficients, strict=True)
    step: ReductionStep = {
        "rule": "weights",
        "offset": None,
        "budget": budget,
        "shrunk_budget": None if budget is None else shrunk[budget],
        "scale": decomposition.scale,
        "terms": [
            {"vector": vector, "coefficient": old, "shrunk_coefficient": new}
            for vector, old, new in terms
        ],
    }
    out_arcs = ({head: shrunk[w] for head, w in arcs.items()} for arcs in instance.out_arcs)
    return Reduction(
        original=instance,
        kernel=Instance(tuple(out_arcs)),
        offset=None,
        origins=tuple(instance.vertices),
        steps=(step,),
        lift=lambda solution: Solution.from_arcs(instance, solution.arcs),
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

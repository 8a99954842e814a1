"""The kernels that keep the optimum, up to an offset: the rules, put in order."""

from collections.abc import Iterable

from minpac._certificates.reduction import Reduction
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.instance import Instance
from minpac.kernels.cheapest_arcs import subtract_cheapest
from minpac.kernels.leaves import remove_leaves
from minpac.kernels.parameters import matching_cover
from minpac.kernels.paths import collapse_cycle, is_cycle, long_paths, replace_paths
from minpac.kernels.twins import remove_twins


def vertex_cover_kernel(
    instance: Instance, *, cover: Iterable[int] | None = None, deadline: Deadline = NO_DEADLINE
) -> Reduction:
    """Reduce to at most ``(q + 1)**(2x) + x`` vertices, for q weights and a cover of x vertices.

    This is Theorem 3.1. The cover comes from a maximal matching unless one is given.
    """
    deadline.check()
    return remove_twins(instance, cover=matching_cover(instance) if cover is None else cover)


def feedback_edge_kernel(instance: Instance, *, deadline: Deadline = NO_DEADLINE) -> Reduction:
    """Reduce to at most ``20g - 20`` vertices and ``42g - 42`` arcs, in linear time.

    This is Theorem 4.1. A tree (g = 0) or a graph with one cycle (g = 1) ends as a lone vertex.

    Rule 4.3 must come after the leaves, not before as in Lemma 4.7: a vertex whose arc of weight 0
    led to a leaf would be left without one, and the gadget would then charge it twice.

    >>> ring = Instance.from_arcs(100, [(v, (v + 1) % 100, 3) for v in range(100)])
    >>> reduction = feedback_edge_kernel(ring)
    >>> reduction.kernel.vertex_count, reduction.offset
    (1, 300)
    """
    reduction = Reduction.identity(instance)
    for rule in remove_leaves, subtract_cheapest, replace_paths, collapse_cycle:
        deadline.check()
        reduction = reduction.then(rule(reduction.kernel))
    return reduction


def reduce(instance: Instance, *, deadline: Deadline = NO_DEADLINE) -> Reduction:
    """Apply all exact rules, in linear time. If none removes a vertex, there are no steps.

    One rule can make room for another, so rounds repeat for as long as each removes an eighth of
    the vertices. When the deadline passes, the result is what has been reached.
    """
    reduction = Reduction.identity(instance)
    while True:
        before = reduction.kernel.vertex_count
        for rule in _remove_any_leaves, _shorten_any_paths, remove_twins:
            if deadline.has_passed():
                return reduction
            reduction = reduction.then(rule(reduction.kernel))
        if 8 * reduction.kernel.vertex_count > 7 * before:
            return reduction


def _remove_any_leaves(instance: Instance) -> Reduction:
    """Skip a dense graph without reading its arcs: a leaf has one out-arc."""
    if any(len(weights) == 1 for weights in instance.out_arcs):
        return remove_leaves(instance)
    return Reduction.identity(instance)


def _shorten_any_paths(instance: Instance) -> Reduction:
    """Copy the graph for Rule 4.3 only if a cycle or a path then goes."""
    if any(len(weights) <= 2 for weights in instance.out_arcs):
        if is_cycle(instance):
            lowered = subtract_cheapest(instance)
            return lowered.then(collapse_cycle(lowered.kernel))
        if long_paths(instance):
            lowered = subtract_cheapest(instance)
            return lowered.then(replace_paths(lowered.kernel))
    return Reduction.identity(instance)

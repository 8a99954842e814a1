"""All exact rules together, with tests that spare a large dense graph the cost of trying them."""

from collections import Counter

from minpac._certificates.reduction import Reduction
from minpac._core.any_graph import AnyGraph
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.instance import Instance
from minpac.kernels.cheapest_arcs import subtract_cheapest
from minpac.kernels.leaves import remove_leaves
from minpac.kernels.parameters import induced_paths, single_cycle
from minpac.kernels.paths import LEAST_H, collapse_cycle, replace_paths
from minpac.kernels.twins import remove_twins_among


def reduce(instance: AnyGraph, *, deadline: Deadline = NO_DEADLINE) -> Reduction:
    """Apply all exact rules, in linear time. If none removes a vertex, there are no steps.

    One rule can make room for another, so rounds repeat for as long as each removes an eighth of
    the vertices.

    :param instance: the graph to reduce.
    :param deadline: when to return what has been reached.
    """
    reduction = Reduction.identity(instance)
    while True:
        before = reduction.kernel.vertex_count
        for rule in _remove_any_leaves, _shorten_any_paths, _remove_any_twins:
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
        if single_cycle(instance):
            lowered = subtract_cheapest(instance)
            return lowered.then(collapse_cycle(lowered.kernel))
        if any(len(path) >= LEAST_H for path in induced_paths(instance)):
            lowered = subtract_cheapest(instance)
            return lowered.then(replace_paths(lowered.kernel))
    return Reduction.identity(instance)


def _remove_any_twins(instance: Instance) -> Reduction:
    """Pass over the vertices that a few sums show to have no twin. In most graphs that is all."""
    sums = [(len(weights), sum(weights), sum(weights.values())) for weights in instance.out_arcs]
    count = Counter(sums)
    return remove_twins_among(instance, (v for v in instance.vertices if count[sums[v]] > 1))

"""Theorem 4.1 and Corollary 4.2: a kernel by the feedback edge number g, and solving by it."""

from minpac._certificates.reduction import Reduction
from minpac._core.any_graph import AnyGraph
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.solution import Solution
from minpac.kernels._tuned.dual_ascent import dual_ascent_search, is_searchable, too_large
from minpac.kernels.cheapest_arcs import subtract_cheapest
from minpac.kernels.leaves import remove_leaves
from minpac.kernels.parameters import feedback_edge_number
from minpac.kernels.paths import collapse_cycle, replace_paths

# Repair E4: Rule 4.3 comes after the leaves, because a vertex's arc of weight 0 may lead to a leaf.
RULES = (remove_leaves, subtract_cheapest, replace_paths, collapse_cycle)


def feedback_edge_kernel(instance: AnyGraph, *, deadline: Deadline = NO_DEADLINE) -> Reduction:
    """Theorem 4.1: reduce to at most 20g - 20 vertices and 42g - 42 arcs, in linear time.

    A tree (g = 0) or a graph with one cycle (g = 1) ends as a lone vertex.

    :param instance: the graph to reduce.
    :param deadline: when to give up.

    >>> from minpac import Instance
    >>> ring = Instance.from_arcs(100, [(v, (v + 1) % 100, 3) for v in range(100)])
    >>> reduction = feedback_edge_kernel(ring)
    >>> reduction.kernel.vertex_count, reduction.offset
    (1, 300)
    """
    reduction = Reduction.identity(instance)
    for rule in RULES:
        deadline.check()
        reduction = reduction.then(rule(reduction.kernel))
    return reduction


def solve_by_feedback_edges(instance: AnyGraph, *, deadline: Deadline = NO_DEADLINE) -> Solution:
    """Corollary 4.2: return an optimal solution in time 2^O(g) + O(n + m).

    :param instance: the graph to solve.
    :param deadline: when to give up.
    """
    reduction = feedback_edge_kernel(instance, deadline=deadline)
    if not is_searchable(reduction.kernel):
        g = feedback_edge_number(reduction.original)
        raise too_large(reduction.kernel, f"the feedback edge number g = {g}")
    return reduction.lift(dual_ascent_search(reduction.kernel, deadline=deadline))


def suits_feedback_edges(instance: AnyGraph) -> bool:
    """Tell in linear time whether :func:`solve_by_feedback_edges` would start its search.

    :param instance: the graph to solve.
    """
    return is_searchable(feedback_edge_kernel(instance).kernel)

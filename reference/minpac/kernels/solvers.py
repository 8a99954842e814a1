"""Solve by a kernel: reduce, search the kernel exhaustively, and lift (Corollary 4.2)."""

import math
from collections.abc import Iterable

from minpac._certificates.reduction import Reduction
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import LimitReached
from minpac._core.instance import Instance, assignment_digits, distinct_weights
from minpac._core.solution import Solution
from minpac.kernels._tuned.dual_ascent import exhaustive_search
from minpac.kernels.parameters import feedback_edge_number, matching_cover
from minpac.kernels.theorems import feedback_edge_kernel, vertex_cover_kernel

# The search prunes most assignments, but past this many it is unlikely to end within hours.
_MOST_DIGITS = 40
# The vertices outside a cover add little work, however many assignments they have.
_MOST_COVER_DIGITS = 8


def solve_by_feedback_edges(instance: Instance, *, deadline: Deadline = NO_DEADLINE) -> Solution:
    """Return an optimal solution in time ``2**O(g) + O(n + m)``.

    >>> ring = Instance.from_arcs(100, [(v, (v + 1) % 100, 3) for v in range(100)])
    >>> solve_by_feedback_edges(ring).cost
    300
    """
    reduction = feedback_edge_kernel(instance, deadline=deadline)
    if not _is_searchable(reduction):
        raise _hopeless(reduction, f"the feedback edge number g = {feedback_edge_number(instance)}")
    return reduction.lift(exhaustive_search(reduction.kernel, deadline=deadline))


def solve_by_vertex_cover(
    instance: Instance, *, cover: Iterable[int] | None = None, deadline: Deadline = NO_DEADLINE
) -> Solution:
    """Return an optimal solution in linear time, if the cover and the set of weights are small."""
    members = matching_cover(instance) if cover is None else frozenset(cover)
    reduction = vertex_cover_kernel(instance, cover=members, deadline=deadline)
    if not _is_small_cover(instance, members) and not _is_searchable(reduction):
        parameters = f"x = {len(members)} with q = {len(distinct_weights(instance))} weights"
        raise _hopeless(reduction, f"a cover of {parameters}")
    return reduction.lift(exhaustive_search(reduction.kernel, deadline=deadline))


def suits_feedback_edges(instance: Instance) -> bool:
    """Tell in linear time whether :func:`solve_by_feedback_edges` would accept the instance."""
    return _is_searchable(feedback_edge_kernel(instance))


def suits_vertex_cover(instance: Instance) -> bool:
    """Tell in linear time whether :func:`solve_by_vertex_cover` would accept the instance."""
    cover = matching_cover(instance)
    return _is_small_cover(instance, cover) or _is_searchable(
        vertex_cover_kernel(instance, cover=cover)
    )


def _is_small_cover(instance: Instance, cover: frozenset[int]) -> bool:
    return len(cover) * math.log10(len(distinct_weights(instance)) + 1) <= _MOST_COVER_DIGITS


def _is_searchable(reduction: Reduction) -> bool:
    return assignment_digits(reduction.kernel) <= _MOST_DIGITS


def _hopeless(reduction: Reduction, parameter: str) -> LimitReached:
    return LimitReached(
        f"{parameter} leaves a kernel of {reduction.kernel.vertex_count} vertices with about "
        f"10^{assignment_digits(reduction.kernel):.0f} assignments of powers; "
        "use the algorithm auto or branch-and-cut"
    )

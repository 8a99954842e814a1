"""Theorem 3.1: a kernel by the size x of a vertex cover and the number q of weights."""

import math
from collections.abc import Iterable

from minpac._certificates.reduction import Reduction
from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.instance import Instance, distinct_weights
from minpac._core.solution import Solution
from minpac.kernels._tuned.dual_ascent import dual_ascent_search, is_searchable, too_large
from minpac.kernels.parameters import matching_cover
from minpac.kernels.twins import remove_twins

# The vertices outside a cover add little work, so a cover with up to 10^8 assignments is searched.
_MOST_COVER_DIGITS = 8


def vertex_cover_kernel(
    instance: AnyGraph, *, cover: Iterable[int] | None = None, deadline: Deadline = NO_DEADLINE
) -> Reduction:
    """Theorem 3.1: reduce to at most (q + 1)^(2x) + x vertices.

    :param instance: the graph to reduce.
    :param cover: the numbers of a vertex cover; by default, the ends of a maximal matching.
    :param deadline: when to give up.
    """
    deadline.check()
    instance = as_instance(instance)
    return remove_twins(instance, cover=matching_cover(instance) if cover is None else cover)


def solve_by_vertex_cover(
    instance: AnyGraph, *, cover: Iterable[int] | None = None, deadline: Deadline = NO_DEADLINE
) -> Solution:
    """Return an optimal solution, in linear time for a fixed x and q.

    :param instance: the graph to solve.
    :param cover: the numbers of a vertex cover; by default, the ends of a maximal matching.
    :param deadline: when to give up.
    """
    instance = as_instance(instance)
    members = matching_cover(instance) if cover is None else frozenset(cover)
    reduction = vertex_cover_kernel(instance, cover=members, deadline=deadline)
    x, q = len(members), len(distinct_weights(instance))
    if not _suits(reduction.kernel, x, q):
        raise too_large(reduction.kernel, f"a cover of x = {x} with q = {q} weights")
    return reduction.lift(dual_ascent_search(reduction.kernel, deadline=deadline))


def suits_vertex_cover(instance: AnyGraph) -> bool:
    """Tell in linear time whether :func:`solve_by_vertex_cover` would start its search.

    :param instance: the graph to solve.
    """
    instance = as_instance(instance)
    cover = matching_cover(instance)
    kernel = vertex_cover_kernel(instance, cover=cover).kernel
    return _suits(kernel, x=len(cover), q=len(distinct_weights(instance)))


def _suits(kernel: Instance, x: int, q: int) -> bool:
    return x * math.log10(q + 1) <= _MOST_COVER_DIGITS or is_searchable(kernel)

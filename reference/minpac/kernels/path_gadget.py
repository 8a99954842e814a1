"""Definitions 4.9 and 4.10: what a path costs, and a gadget that costs the same.

A solution holds all arcs of a path to the right (case R), all to the left (L), both (B), or both
on every edge but one (N). If each vertex of the path has an out-arc of weight 0, then the heavier
of its two arcs costs as much as both together, so each case costs the sum of its arcs.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Cost = int | None
"""``None`` is infinity, the weight of an arc that does not exist."""


class PathCosts(NamedTuple):
    """C_R, C_L and C_N, and the edge that case N omits, counted from 0."""

    right: Cost
    left: Cost
    neither: Cost
    gap: int


def path_costs(rightward: Sequence[Cost], leftward: Sequence[Cost]) -> PathCosts:
    """Definition 4.9: price the ways to use a path. Case N omits the dearest edge.

    :param rightward: the weight of each edge from left to right, or ``None`` for no such arc.
    :param leftward: the weights of the same edges from right to left.

    >>> path_costs([0, 5, 0], [2, 4, None])
    PathCosts(right=5, left=None, neither=11, gap=2)
    """
    both_ways = [_total(edge) for edge in zip(rightward, leftward, strict=True)]
    gap = 0
    for edge in range(1, len(both_ways)):
        if not _at_most(both_ways[edge], both_ways[gap]):
            gap = edge
    neither = _total(both_ways[:gap] + both_ways[gap + 1 :])
    return PathCosts(_total(rightward), _total(leftward), neither, gap)


class GadgetWeights(NamedTuple):
    """The four arcs of the gadget that may cost something."""

    a1_b1: Cost
    a2_b2: Cost
    a1_b2: Cost
    a2_b1: Cost


def gadget_weights(right: Cost, left: Cost, neither: Cost) -> GadgetWeights:
    """Definition 4.10: weigh the gadget on a1, a2, b1 and b2 that replaces a path.

    Its other six arcs weigh 0: b1 to a2, b2 to a1, and both ways between a1 and the path's first
    vertex, and between a2 and its last.

    :param right: C_R, or ``None`` if it is infinite.
    :param left: C_L, likewise.
    :param neither: C_N, likewise.

    >>> gadget_weights(9, None, 7)
    GadgetWeights(a1_b1=9, a2_b2=None, a1_b2=4, a2_b1=3)
    """
    if neither is None or _at_most(right, neither) or _at_most(left, neither):
        # Case N is never needed: one direction costs no more, and connects more.
        return GadgetWeights(a1_b1=right, a2_b2=left, a1_b2=right, a2_b1=left)
    return GadgetWeights(a1_b1=right, a2_b2=left, a1_b2=(neither + 1) // 2, a2_b1=neither // 2)


def _total(costs: Iterable[Cost]) -> Cost:
    result = 0
    for cost in costs:
        if cost is None:
            return None
        result = result + cost
    return result


def _at_most(first: Cost, second: Cost) -> bool:
    return second is None or (first is not None and first <= second)

"""All that the exact rules compute from weights, apart from the graphs they walk.

These functions only add, subtract, halve and compare, so they run on symbolic integers too.
``None`` is infinity, the weight of an arc that does not exist.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Cost = int | None


def cheapest(weights: Iterable[int]) -> int:
    """Return the least that a vertex with these out-arcs pays: its share in Rules 3.5 and 4.3."""
    return min(weights)


def discounted(weight: int, paid: int) -> int:
    """Return what an arc still costs a tail that pays ``paid`` anyway (Rules 4.3 and 4.5)."""
    return max(0, weight - paid)


def leaf_offset(from_leaf: int, to_leaf: int) -> int:
    """Return a leaf's share in Rule 4.5: every solution holds both of its arcs."""
    return from_leaf + to_leaf


def total(costs: Iterable[Cost]) -> Cost:
    """Add costs, any of which may be infinite."""
    result = 0
    for cost in costs:
        if cost is None:
            return None
        result = result + cost
    return result


def at_most(first: Cost, second: Cost) -> bool:
    """Compare costs, either of which may be infinite."""
    return second is None or (first is not None and first <= second)


class PathCosts(NamedTuple):
    """C_R, C_L and C_N of Definition 4.9, and k, the edge that case N omits, counted from 0."""

    right: Cost
    left: Cost
    neither: Cost
    gap: int


def path_costs(rightward: Sequence[Cost], leftward: Sequence[Cost]) -> PathCosts:
    """Price the ways to use a path whose edges have these weights in the two directions.

    >>> path_costs([0, 5, 0], [2, 4, None])
    PathCosts(right=5, left=None, neither=11, gap=2)
    """
    both_ways = [total(edge) for edge in zip(rightward, leftward, strict=True)]
    gap = 0
    for edge in range(1, len(both_ways)):
        if not at_most(both_ways[edge], both_ways[gap]):
            gap = edge
    neither = total(both_ways[:gap] + both_ways[gap + 1 :])
    return PathCosts(total(rightward), total(leftward), neither, gap)


class GadgetWeights(NamedTuple):
    """The four arcs of Definition 4.10 that may cost something. Its other six weigh 0."""

    a1_b1: Cost
    a2_b2: Cost
    a1_b2: Cost
    a2_b1: Cost


def gadget_weights(right: Cost, left: Cost, neither: Cost) -> GadgetWeights:
    """Turn C_R, C_L and C_N into the weights of the path gadget.

    >>> gadget_weights(9, None, 7)
    GadgetWeights(a1_b1=9, a2_b2=None, a1_b2=4, a2_b1=3)
    """
    if neither is None or at_most(right, neither) or at_most(left, neither):
        # Case N is never needed: one direction costs no more, and connects more.
        return GadgetWeights(a1_b1=right, a2_b2=left, a1_b2=right, a2_b1=left)
    return GadgetWeights(a1_b1=right, a2_b2=left, a1_b2=(neither + 1) // 2, a2_b1=neither // 2)


def cycle_optimum(right: Cost, left: Cost, neither: Cost) -> int:
    """Return the cheapest of the three ways to use a cycle (Remark 4.14)."""
    return min(cost for cost in (right, left, neither) if cost is not None)

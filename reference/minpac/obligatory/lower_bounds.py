"""Definition 2.1: vertex lower bounds, each at least as strong as the one before."""

from collections import deque
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Protocol

from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import InputError
from minpac._core.graphs import reverse
from minpac._core.instance import Instance
from minpac._core.numbers import to_text


class BoundRule(Protocol):
    """Computes, for each vertex, a power that it pays at least in every optimal solution."""

    def __call__(self, instance: Instance, /, *, deadline: Deadline = ...) -> Sequence[int]: ...


def cheapest_out_arc_bound(instance: AnyGraph, *, deadline: Deadline = NO_DEADLINE) -> list[int]:
    """Every vertex has to be left, so it pays for its cheapest arc. Takes O(m) time.

    :param instance: the graph.
    :param deadline: when to give up.

    >>> star = Instance.from_arcs(3, [(0, 1, 2), (0, 2, 5), (1, 0, 1), (2, 0, 3)])
    >>> cheapest_out_arc_bound(star)
    [2, 1, 3]
    """
    deadline.check()
    return [min(weights.values(), default=0) for weights in as_instance(instance).out_arcs]


def sole_in_arc_bound(instance: AnyGraph, *, deadline: Deadline = NO_DEADLINE) -> list[int]:
    """Every vertex has to be entered too, so its only in-arc is paid for. Takes O(m) time.

    :param instance: the graph.
    :param deadline: when to give up.

    >>> star = Instance.from_arcs(3, [(0, 1, 2), (0, 2, 5), (1, 0, 1), (2, 0, 3)])
    >>> sole_in_arc_bound(star)
    [5, 1, 3]
    """
    instance = as_instance(instance)
    bounds = cheapest_out_arc_bound(instance, deadline=deadline)
    for head, tails in enumerate(reverse(instance.out_arcs)):
        if len(tails) == 1:
            (tail,) = tails
            bounds[tail] = max(bounds[tail], instance.out_arcs[tail][head])
    return bounds


def strongest_bound(instance: AnyGraph, *, deadline: Deadline = NO_DEADLINE) -> list[int]:
    """Every vertex pays what it would need even with all others at full power. Takes O(nm) time.

    No larger bound holds for all solutions.

    :param instance: the graph.
    :param deadline: when to give up.

    Here 2 and 3 have two in-arcs each, but only 0 can enter the pair:

    >>> there = [(0, 1, 1), (0, 2, 5), (0, 3, 6), (2, 3, 0), (3, 2, 0)]
    >>> instance = Instance.from_arcs(4, [*there, (1, 0, 0), (3, 0, 0)])
    >>> sole_in_arc_bound(instance), strongest_bound(instance)
    ([1, 0, 0, 0], [5, 0, 0, 0])
    """
    instance = as_instance(instance)
    return [_least_power(instance, vertex, deadline) for vertex in instance.vertices]


LOWER_BOUNDS: Mapping[str, BoundRule] = MappingProxyType(
    {
        "cheapest": cheapest_out_arc_bound,
        "sole-in-arc": sole_in_arc_bound,
        "strongest": strongest_bound,
    }
)


def _least_power(instance: Instance, vertex: int, deadline: Deadline) -> int:
    """Raise the power of ``vertex``, an arc at a time, until it reaches all its successors.

    That is enough: any path that used one of its heavier arcs now has a detour.
    """
    deadline.check()
    weights = instance.out_arcs[vertex]
    missing, reached = set(weights), {vertex}
    power = 0
    for successor in sorted(weights, key=weights.__getitem__):
        if successor in missing:
            power = weights[successor]
            missing.remove(successor)
            reached.add(successor)
            queue = deque([successor])
            while queue and missing:
                found = [head for head in instance.out_arcs[queue.popleft()] if head not in reached]
                missing.difference_update(found)
                reached.update(found)
                queue.extend(found)
    return power


def require_payable(instance: Instance, bounds: Sequence[int]) -> None:
    """Refuse anything but one natural number for each vertex, at most its heaviest arc."""
    if not isinstance(bounds, Sequence) or len(bounds) != instance.vertex_count:
        raise InputError(f"a lower bound is a list of {instance.vertex_count} powers, by vertex")
    for vertex, bound in enumerate(bounds):
        if type(bound) is not int or bound < 0:
            raise InputError(f"the lower bound of vertex {vertex} is not a natural number")
        if bound > max(instance.out_arcs[vertex].values(), default=0):
            raise InputError(f"the lower bound of vertex {vertex} exceeds its heaviest arc")


def require_provable(instance: Instance, bounds: Sequence[int], deadline: Deadline) -> None:
    """Refuse a bound above the strongest. It may hold, but to tell is as hard as to solve."""
    require_payable(instance, bounds)
    for vertex, evident in enumerate(sole_in_arc_bound(instance, deadline=deadline)):
        if bounds[vertex] > evident:
            least = _least_power(instance, vertex, deadline)
            if bounds[vertex] > least:
                raise InputError(
                    f"cannot confirm the lower bound {to_text(bounds[vertex])} of vertex {vertex}: "
                    f"in some solution it pays only {to_text(least)}"
                )

"""A solution of an instance."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.errors import InputError, NotStronglyConnected
from minpac._core.graphs import Arc, successor_lists, unreachable_pair
from minpac._core.instance import affordable_heads


@dataclass(frozen=True)
class Solution:
    """A strongly connected spanning subgraph, and what each vertex pays for it.

    Build one with :meth:`from_arcs` or :meth:`from_powers`, which test it against its instance.

    >>> from minpac import Instance
    >>> triangle = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (2, 1, 1)])
    >>> solution = Solution.from_arcs(triangle, [(0, 1), (1, 2), (2, 0)])
    >>> solution.powers, solution.cost
    ((4, 0, 7), 11)
    """

    arcs: tuple[Arc, ...]
    powers: tuple[int, ...]

    @classmethod
    def from_arcs(cls, instance: AnyGraph, arcs: Iterable[Arc]) -> Self:
        """Choose these arcs. Each vertex pays for its heaviest one.

        :param instance: the graph to connect.
        :param arcs: ``(tail, head)`` pairs of vertex numbers.
        """
        instance = as_instance(instance)
        chosen = tuple(sorted(dict.fromkeys(arcs)))
        powers = [0] * instance.vertex_count
        for tail, head in chosen:
            if not 0 <= tail < len(powers) or head not in instance.out_arcs[tail]:
                raise InputError(f"the instance has no arc ({tail}, {head})")
            powers[tail] = max(powers[tail], instance.out_arcs[tail][head])
        if pair := unreachable_pair(successor_lists(instance.vertex_count, chosen)):
            raise NotStronglyConnected(*pair)
        return cls(chosen, tuple(powers))

    @classmethod
    def from_powers(cls, instance: AnyGraph, powers: Sequence[int]) -> Self:
        """Choose every arc that weighs no more than its tail's power.

        :param instance: the graph to connect.
        :param powers: a power for each vertex.
        """
        instance = as_instance(instance)
        reach = affordable_heads(instance, powers)
        return cls.from_arcs(instance, ((v, u) for v in instance.vertices for u in reach[v]))

    @property
    def cost(self) -> int:
        """The sum of the powers."""
        return sum(self.powers)

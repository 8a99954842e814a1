"""An instance of the problem."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from minpac._core.errors import InputError, NotStronglyConnected
from minpac._core.graphs import unreachable_pair
from minpac._core.numbers import to_text

WeightedArc = tuple[int, int, int]


@dataclass(frozen=True, repr=False)
class Instance:
    """A strongly connected digraph on the vertices ``0, 1, ...`` with natural weights.

    ``out_arcs[tail][head]`` is the weight of an arc, and 0 is a weight like any other.
    Build one with :meth:`from_arcs`, and treat its mappings as read-only.

    >>> triangle = Instance.from_arcs(3, [(0, 1, 4), (1, 2, 0), (2, 0, 7), (2, 1, 1)])
    >>> triangle.out_arcs[2]
    {0: 7, 1: 1}
    >>> triangle.power_levels(2)
    [1, 7]
    """

    out_arcs: tuple[Mapping[int, int], ...]

    def __post_init__(self) -> None:
        vertex_count = len(self.out_arcs)
        if vertex_count == 0:
            raise InputError("an instance needs at least one vertex")
        for tail, weights in enumerate(self.out_arcs):
            for head, weight in weights.items():
                if type(head) is not int or not 0 <= head < vertex_count or head == tail:
                    raise InputError(f"the arc ({tail}, {head!r}) does not end at another vertex")
                if type(weight) is not int or weight < 0:
                    raise InputError(f"the weight of ({tail}, {head}) is not a natural number")
        if pair := unreachable_pair(self.out_arcs):
            raise NotStronglyConnected(*pair)

    @classmethod
    def from_arcs(cls, vertex_count: int, arcs: Iterable[WeightedArc]) -> Self:
        """Take ``(tail, head, weight)`` triples. Drop loops; of parallel arcs keep the cheapest."""
        out_arcs: list[dict[int, int]] = [{} for _ in range(vertex_count)]
        for tail, head, weight in sorted(arcs):
            if not 0 <= tail < vertex_count:
                raise InputError(f"the arc ({tail}, {head}) does not start at a vertex")
            if tail != head:
                out_arcs[tail].setdefault(head, weight)
        return cls(tuple(out_arcs))

    @property
    def vertex_count(self) -> int:
        """The paper's n."""
        return len(self.out_arcs)

    @property
    def arc_count(self) -> int:
        """The paper's m."""
        return sum(map(len, self.out_arcs))

    @property
    def vertices(self) -> range:
        """The vertices, in ascending order."""
        return range(len(self.out_arcs))

    def arcs(self) -> Iterator[WeightedArc]:
        """Yield every ``(tail, head, weight)``, in ascending order."""
        for tail, weights in enumerate(self.out_arcs):
            for head in sorted(weights):
                yield tail, head, weights[head]

    def power_levels(self, vertex: int) -> list[int]:
        """Return what ``vertex`` might pay, in ascending order. A lone vertex pays 0."""
        return sorted(set(self.out_arcs[vertex].values())) or [0]

    def __hash__(self) -> int:
        return hash(tuple(self.arcs()))

    def __repr__(self) -> str:
        arcs = ", ".join(f"({tail}, {head}, {to_text(w)})" for tail, head, w in self.arcs())
        return f"Instance.from_arcs({self.vertex_count}, [{arcs}])"


def affordable_heads(instance: Instance, powers: Sequence[int]) -> list[list[int]]:
    """Return the successors of each vertex when it transmits with the given power."""
    return [
        [head for head, weight in weights.items() if weight <= power]
        for weights, power in zip(instance.out_arcs, powers, strict=True)
    ]


def distinct_weights(instance: Instance) -> set[int]:
    """Return the weights that occur. Their number is the paper's q."""
    return {weight for weights in instance.out_arcs for weight in weights.values()}


def assignment_digits(instance: Instance) -> float:
    """Return the decimal logarithm of the number of ways to give each vertex a power."""
    return sum(math.log10(len(set(weights.values())) or 1) for weights in instance.out_arcs)

"""One question for a program, exactly as it is put."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from minpac._core.instance import Instance, WeightedArc
from minpac._core.numbers import to_integer, to_text


@dataclass(frozen=True)
class Case:
    """An instance with its arcs in the order of the file and, for ``decide``, a budget.

    Vertices are numbered from 0 here, as in :class:`~minpac.Instance`, and from 1 in the text.

    >>> print(Case(2, ((1, 0, 7), (0, 1, 0)), budget=6).input_text(), end="")
    p sp 2 2
    a 2 1 7
    a 1 2 0
    k 6
    """

    vertex_count: int
    arcs: tuple[WeightedArc, ...]
    budget: int | None = None

    @classmethod
    def from_instance(cls, instance: Instance) -> Self:
        """List the arcs of the instance in its own order."""
        rows = enumerate(instance.out_arcs)
        arcs = ((tail, head, weight) for tail, row in rows for head, weight in row.items())
        return cls(instance.vertex_count, tuple(arcs))

    @classmethod
    def from_text(cls, text: str) -> Self:
        """Read back what :meth:`input_text` wrote. Any other text must be checked first."""
        vertex_count, arcs, budget = 0, [], None
        for line in text.replace("\r", "\n").split("\n"):
            match line.split():
                case ["p", _, count, _]:
                    vertex_count = int(count)
                case ["a", tail, head, weight]:
                    arcs.append((int(tail) - 1, int(head) - 1, to_integer(weight)))
                case ["k", digits]:
                    budget = to_integer(digits)
        return cls(vertex_count, tuple(arcs), budget)

    @cached_property
    def instance(self) -> Instance:
        """The instance, with each vertex's arcs in the order of the file."""
        out_arcs: list[dict[int, int]] = [{} for _ in range(self.vertex_count)]
        for tail, head, weight in self.arcs:
            if tail != head:
                out_arcs[tail][head] = min(weight, out_arcs[tail].get(head, weight))
        return Instance(tuple(out_arcs))

    def instance_text(self) -> str:
        """Return the ``.gr`` file."""
        lines = [f"a {tail + 1} {head + 1} {to_text(weight)}\n" for tail, head, weight in self.arcs]
        return f"p sp {self.vertex_count} {len(self.arcs)}\n" + "".join(lines)

    def input_text(self) -> str:
        """Return all that the program finds on its standard input."""
        last_line = "" if self.budget is None else f"k {to_text(self.budget)}\n"
        return self.instance_text() + last_line


def with_arcs(case: Case, arcs: Iterable[WeightedArc]) -> Case:
    """Put other arcs on the same vertices."""
    return replace(case, arcs=tuple(arcs))


def reweighted(case: Case, new_weight: Callable[[int, int], int]) -> Case:
    """Give each arc the weight ``new_weight(tail, weight)``."""
    return with_arcs(case, ((v, u, new_weight(v, weight)) for v, u, weight in case.arcs))


def renamed(case: Case, names: Sequence[int]) -> Case:
    """Call each vertex ``v`` by ``names[v]``."""
    return with_arcs(case, ((names[v], names[u], weight) for v, u, weight in case.arcs))


def power_levels(case: Case) -> list[list[int]]:
    """Return what each vertex might pay, in ascending order."""
    return [case.instance.power_levels(vertex) for vertex in case.instance.vertices]


def assignment_count(case: Case) -> int:
    """Return how many assignments of powers a brute force has to try."""
    return math.prod(map(len, power_levels(case)))


def heaviest_weight(case: Case) -> int:
    """Return the largest weight, or 0 if there is no arc."""
    return max((weight for _, _, weight in case.arcs), default=0)


def dearest_cost(case: Case) -> int:
    """Return the cost of taking every arc, which no solution exceeds."""
    return sum(levels[-1] for levels in power_levels(case))

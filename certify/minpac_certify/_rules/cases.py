"""The stack of open cases. Only the top one is spelt out, so a step pays for what it changes."""

from collections.abc import Callable
from itertools import compress
from typing import NamedTuple

from minpac_certify._core.graph import Graph
from minpac_certify._core.records import Triples
from minpac_certify._core.work import Work


class Row(NamedTuple):
    """The amounts of the ``(vertex, threshold, amount)`` that are met add up to ``bound`` or more.

    ``length`` is that of the longest of these numbers, for the limit on work.
    """

    entries: Triples
    bound: int
    length: int = 1


class Goal(NamedTuple):
    """To show: ``objective``, or else the cost, is at least ``target``.

    In an ``empty`` case some vertex has no power. In a ``bare`` one none has, whatever is listed.
    """

    objective: Row | None
    target: int
    empty: bool = False
    bare: bool = False


class Cases:
    """The top case has the ascending powers ``allowed[v]``, the ``made`` rows and a ``goal``."""

    def __init__(self, graph: Graph, target: int, work: Work) -> None:
        self.allowed = [sorted(set(weights.values())) or [0] for weights in graph.out_arcs]
        self.made: list[Row] = []
        self.goal = Goal(None, target)
        self.open_count = 1
        self._work = work
        self._removals: list[tuple[int, list[int]]] = []
        self._waiting: list[tuple[int, int, Goal, Callable[[], None]]] = []

    def keep(self, vertex: int, test: list[bool]) -> None:
        """Keep those powers of the vertex that pass, in the top case."""
        powers = self.allowed[vertex]
        self._work.spend(len(powers))
        if self._waiting:
            self._removals.append((vertex, [*compress(powers, (not passed for passed in test))]))
        self.allowed[vertex] = [*compress(powers, test)]
        if not self.allowed[vertex]:
            self.goal = self.goal._replace(empty=True)

    def set_aside(self, change: Callable[[], None]) -> None:
        """Put a copy of the top case below it. ``change`` is applied when its turn comes."""
        self.open_count += 1
        self._waiting.append((len(self._removals), len(self.made), self.goal, change))

    def close(self) -> None:
        """Drop the top case, and undo all that happened since the next one was set aside."""
        self.open_count -= 1
        if self._waiting:
            removal_count, row_count, self.goal, change = self._waiting.pop()
            while len(self._removals) > removal_count:
                vertex, powers = self._removals.pop()
                self.allowed[vertex] = sorted(self.allowed[vertex] + powers)
            del self.made[row_count:]
            change()

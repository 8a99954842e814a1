"""The stack of open cases. Only the top one is spelt out, so a step pays for what it changes."""

from collections.abc import Callable
from itertools import compress
from typing import NamedTuple

from minpac_certify._core.graph import Graph
from minpac_certify._core.numbers import distinct
from minpac_certify._core.work import Work, add, length, longest
from minpac_certify._rules.rows import Row


class Goal(NamedTuple):
    """To show: ``objective``, or the cost if that is ``None``, is at least ``target``.

    In an ``empty`` case some vertex has no power. In a ``bare`` one none has, whatever is listed.
    """

    objective: Row | None
    target: int
    empty: bool = False
    bare: bool = False


class Cases:
    """The top case has the ascending powers ``allowed[v]``, the ``made`` rows and a ``goal``.

    Its cheapest powers add up to ``floor``, and its ``loose`` vertices have more than one power.
    """

    def __init__(self, graph: Graph, target: int, work: Work) -> None:
        self.allowed = [distinct(weights.values()) or [0] for weights in graph.out_arcs]
        self.floor = add(powers[0] for powers in self.allowed)
        self.loose = {vertex for vertex in graph.vertices if len(self.allowed[vertex]) > 1}
        self.power_count = sum(map(len, self.allowed))
        self.made: list[Row] = []
        self.goal = Goal(None, target)
        self.open_count = 1
        self._work = work
        self._removals: list[tuple[int, list[int]]] = []
        self._waiting: list[tuple[int, int, Goal, Callable[[], None]]] = []

    def keep(self, vertex: int, test: list[bool]) -> None:
        """Keep those powers of the vertex that pass, in the top case."""
        powers = self.allowed[vertex]
        if self._waiting:
            self._removals.append((vertex, [*compress(powers, (not passed for passed in test))]))
        self._allow(vertex, [*compress(powers, test)])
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
                self._allow(vertex, sorted(self.allowed[vertex] + powers))
            del self.made[row_count:]
            change()

    def _allow(self, vertex: int, powers: list[int]) -> None:
        before, self.allowed[vertex] = self.allowed[vertex], powers
        self._work.spend(10 + len(before) + len(powers) + length(self.floor) + longest(before[:1]))
        self.floor += sum(powers[:1]) - sum(before[:1])
        self.power_count += len(powers) - len(before)
        (self.loose.add if len(powers) > 1 else self.loose.discard)(vertex)

"""What a parser hands on: names and numbers as they were typed, each with its line."""

import math
from array import array
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import Limits, enforce

Position = tuple[float, float]


class ArcList:
    """Vertices and arcs, held in columns because there may be millions.

    Arc ``i`` stands on ``lines[i]`` and leads from ``names[tails[i]]`` to ``names[heads[i]]``.
    It weighs ``(weights[i] / 10**decimals) ** alpha``.
    """

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.names: list[Hashable] = []
        self.numbers: dict[Hashable, int] = {}
        self.positions: dict[Hashable, Position] = {}
        self.lines = array("q")
        self.tails = array("q")
        self.heads = array("q")
        self.weights: list[str] = []
        self.decimals = 0
        self.alpha = Fraction(1)
        self.notes: list[str] = []
        self.advice = ""
        """What else to try if the graph is not strongly connected."""

    def vertex(self, name: Hashable, line: int) -> int:
        """Return the number of a vertex, which may be new."""
        number = self.numbers.get(name)
        if number is None:
            number = self.numbers[name] = len(self.names)
            self.names.append(name)
            enforce(self.limits, "vertices", len(self.names), line)
        return number

    def declare(self, name: Hashable, line: int) -> None:
        """Add a vertex that must be new."""
        if name in self.numbers:
            raise Fault(f"a second vertex is called {shown(name)}", line)
        self.vertex(name, line)

    def declared(self, name: Hashable, line: int) -> int:
        """Return the number of a vertex that must be known."""
        if name not in self.numbers:
            raise Fault(f"an edge ends at {shown(name)}, which is not among the nodes", line)
        return self.numbers[name]

    def rename(self, names: Sequence[Hashable]) -> None:
        """Give every vertex a new name."""
        pairs = zip(self.names, names, strict=True)
        self.positions = {new: self.positions[old] for old, new in pairs if old in self.positions}
        self.names = list(names)

    def place(self, name: Hashable, x: Any, y: Any) -> None:
        """Say where to draw a vertex. No result depends on it, so what is no number is let go."""
        try:
            position = float(x), float(y)
        except (TypeError, ValueError, OverflowError):
            return
        if all(map(math.isfinite, position)):
            self.positions[name] = position

    def add(self, tail: int, head: int, weight: str, line: int, *, both_ways: bool = False) -> None:
        """Add an arc, or the two arcs of an undirected edge."""
        self.lines.append(line)
        self.tails.append(tail)
        self.heads.append(head)
        self.weights.append(weight)
        if len(self.weights) > self.limits.arcs:
            enforce(self.limits, "arcs", len(self.weights), line)
        if both_ways and tail != head:
            self.add(head, tail, weight, line)


@dataclass(kw_only=True)
class PointList:
    """Points, which stand for the complete graph on them.

    ``axes`` holds one column for each coordinate. ``metric`` is ``euclidean``, ``haversine``
    (latitude, then longitude), or one of TSPLIB's edge weight types.
    """

    names: Sequence[str]
    lines: Sequence[int]
    axes: Sequence[Sequence[str]]
    metric: str
    notes: list[str] = field(default_factory=list)


def enforce_complete(limits: Limits, vertex_count: int, line: int) -> None:
    """Refuse a complete graph that would be too large."""
    enforce(limits, "vertices", vertex_count, line)
    enforce(limits, "arcs", vertex_count * (vertex_count - 1), line)

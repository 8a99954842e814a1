"""What a parser hands on: names and numbers as they were typed, each with its line."""

import math
import operator
from array import array
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, compress
from typing import Any

from minpac._core.assembly.faults import Fault, listed, shown
from minpac._core.assembly.options import Limits, enforce
from minpac._core.numbers import counted

Position = tuple[float, float]


@dataclass
class Account:
    """How a file was read. Whatever it holds is either used or named here."""

    kind: str = "a graph"
    meanings: dict[str, str] = field(default_factory=dict)
    """For each role, such as the tail, where the file holds it."""
    left_out: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    other_readings: list[dict[str, Any]] = field(default_factory=list)
    """Arguments of ``read`` that would each undo one decision of the reader."""

    def leave_out(self, noun: str, titles: Collection[object]) -> None:
        """Name the columns or attributes that were not used."""
        if titles:
            self.left_out.append(f"the {noun}{'s' * (len(titles) > 1)} {listed(titles, 50)}")

    def summary(self, direction: str, vertex_count: int, arc_count: int) -> str:
        """Say it in one line."""
        meanings = ", ".join(f"{role} {place}" for role, place in self.meanings.items())
        vertices = "1 vertex" if vertex_count == 1 else f"{vertex_count:,} vertices"
        parts = [
            f"read as {self.kind}" + (f" with {meanings}" if meanings else ""),
            direction,
            f"{vertices}, {counted(arc_count, 'arc')}",
            f"left out {', '.join(self.left_out) or 'nothing'}",
        ]
        return "; ".join(parts)


class ArcList:
    """Vertices and arcs, held in columns because there may be millions.

    Arc ``i`` stands on ``lines[i]`` and leads from ``names[tails[i]]`` to ``names[heads[i]]``.
    It weighs ``(weights[i] / 10**decimals) ** alpha``.
    """

    def __init__(self, limits: Limits, kind: str = "a graph") -> None:
        self.limits = limits
        self.account = Account(kind)
        self.names: list[Hashable] = []
        self.numbers: dict[Hashable, int] = {}
        self.positions: dict[Hashable, Position] = {}
        self.lines = array("q")
        self.tails = array("q")
        self.heads = array("q")
        self.weights: list[str] = []
        self.decimals = 0
        self.alpha = Fraction(1)
        self.notes = self.account.notes
        self.two_way = 0
        """How many of the arcs are the way back along an edge."""
        self.advice = ""
        """What the file may be instead, if the graph falls to pieces."""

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
            self.two_way += 1
            self.add(head, tail, weight, line)

    def add_ways_back(self) -> None:
        """Turn every arc into an undirected edge."""
        for arc in range(len(self.weights)):
            if self.tails[arc] != self.heads[arc]:
                self.add(self.heads[arc], self.tails[arc], self.weights[arc], self.lines[arc])
        self.two_way = sum(map(operator.ne, self.tails, self.heads)) // 2

    def number_by_tails(self, *first: int) -> None:
        """Renumber so that a file written row by row keeps the order of its vertices."""
        order = list(dict.fromkeys(chain(first, self.tails, self.heads, range(len(self.names)))))
        self._renumber(self.names, [self.names[old] for old in order])

    def merge(self, names: Sequence[Hashable]) -> None:
        """Give every vertex a new name, and make one of those that share it."""
        self._renumber(names, list(dict.fromkeys(names)))

    def _renumber(self, names: Sequence[Hashable], order: list[Hashable]) -> None:
        self.numbers = {name: number for number, name in enumerate(order)}
        number = [self.numbers[name] for name in names]
        self.tails = array("q", map(number.__getitem__, self.tails))
        self.heads = array("q", map(number.__getitem__, self.heads))
        self.names = order

    def keep(self, kept: Sequence[bool]) -> None:
        """Drop the arcs that are not marked."""
        self.lines, self.tails, self.heads = (
            array("q", compress(column, kept)) for column in (self.lines, self.tails, self.heads)
        )
        self.weights = list(compress(self.weights, kept))


@dataclass(kw_only=True)
class PointList:
    """Points, which stand for the arcs between all pairs, or between those in range.

    ``axes`` holds one column for each coordinate. ``metric`` is ``euclidean``, ``haversine``
    (latitude, then longitude), or one of TSPLIB's edge weight types.
    """

    names: Sequence[str]
    lines: Sequence[int]
    axes: Sequence[Sequence[str]]
    metric: str
    account: Account
    decimals: int | None = None
    """How many decimals the weights keep, if the format says so and the user does not."""


def enforce_complete(limits: Limits, vertex_count: int, line: int) -> None:
    """Refuse a complete graph that would be too large."""
    enforce(limits, "vertices", vertex_count, line)
    try:
        enforce(limits, "arcs", vertex_count * (vertex_count - 1), line)
    except Fault as fault:
        raise Fault(f"{fault}, and for points --range keeps only the short arcs", line) from None

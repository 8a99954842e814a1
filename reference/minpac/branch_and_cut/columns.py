"""The instance as the linear program sees it."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from minpac._core.graphs import strong_components
from minpac._core.instance import Instance, affordable_heads
from minpac.branch_and_cut.arrays import Indices, Mask, integers

Menus = Sequence[Sequence[int]]
"""For each vertex, the powers that it may still take, in ascending order."""


class Columns:
    """The choices that remain, one column for each vertex and useful power.

    Every vertex pays at least the first power on its menu, its *floor*. The arcs that the floors
    pay for are *free*, and their strong components are the *groups*. No cut that splits a group
    can be violated, so a power is useful only if it reaches one more group. A vertex with a useful
    power is a *radio*. A radio's columns are consecutive: its floor, then its useful powers.
    """

    def __init__(self, instance: Instance, menus: Menus, cutoff: int) -> None:
        self.floors = [menu[0] for menu in menus]
        self.floor_cost = sum(self.floors)
        self.group_of_vertex = strong_components(affordable_heads(instance, self.floors))
        self.group_count = max(self.group_of_vertex) + 1
        self.members: list[list[int]] = [[] for _ in range(self.group_count)]
        self.free_heads: list[list[int]] = [[] for _ in range(self.group_count)]

        self.vertex_of_radio: list[int] = []
        self.powers: list[int] = []
        self._floor_columns: list[int] = []
        self._first_arcs: list[int] = []
        self._arc_heads: list[int] = []
        for vertex, group in enumerate(self.group_of_vertex):
            self.members[group].append(vertex)
            self._add_vertex(instance, vertex, menus[vertex])
        self._first_arcs.append(len(self._arc_heads))

        self.count = len(self.powers)
        self.group_of_radio = [self.group_of_vertex[vertex] for vertex in self.vertex_of_radio]
        boundaries = np.array([*self._floor_columns, self.count], dtype=np.intp)
        self.first, self.end = boundaries[:-1], boundaries[1:]
        self.radio = np.arange(len(self.first)).repeat(self.end - self.first)

        # A column that alone reaches the cutoff is as bad as any dearer one. Capping its cost
        # keeps one absurd weight from pushing all arithmetic out of machine words.
        self.largest_cost = max(cutoff - self.floor_cost, 1)
        powers = integers(self.powers)
        extra = powers - powers[self.first][self.radio]
        cap = min(self.largest_cost, int(extra.max(initial=0)))
        self.costs = np.minimum(extra, np.array(cap, dtype=extra.dtype))

        self.arc_head = np.array(self._arc_heads, dtype=np.intp)
        self.arc_column = np.arange(self.count).repeat(np.diff(self._first_arcs))
        self.arc_tail = np.array(self.group_of_radio, dtype=np.intp)[self.radio[self.arc_column]]
        self.arcs_from = _positions_by_value(self.arc_tail, self.group_count)
        self.arcs_into = _positions_by_value(self.arc_head, self.group_count)

    def _add_vertex(self, instance: Instance, vertex: int, menu: Sequence[int]) -> None:
        weights, group_of, top = instance.out_arcs[vertex], self.group_of_vertex, menu[-1]
        reached = {group_of[vertex]}
        power = floor = menu[0]
        for head in sorted([u for u, w in weights.items() if w <= top], key=weights.__getitem__):
            group = group_of[head]
            if group in reached:
                continue
            reached.add(group)
            if weights[head] <= floor:
                self.free_heads[group_of[vertex]].append(group)
                continue
            if power == floor:
                self.vertex_of_radio.append(vertex)
                self._floor_columns.append(len(self.powers))
                self.powers.append(floor)
                self._first_arcs.append(len(self._arc_heads))
            if weights[head] > power:
                power = menu[bisect_left(menu, weights[head])]
                self.powers.append(power)
                self._first_arcs.append(len(self._arc_heads))
            self._arc_heads.append(group)

    def heads(self, lower: int, upper: int) -> list[int]:
        """Return the groups that a radio gains by moving from one of its columns to a higher."""
        return self._arc_heads[self._first_arcs[lower + 1] : self._first_arcs[upper + 1]]

    def vertex_powers(self, choice: Sequence[int]) -> list[int]:
        """Return every vertex's power when each radio takes its chosen column."""
        powers = self.floors.copy()
        for vertex, column in zip(self.vertex_of_radio, choice, strict=True):
            powers[vertex] = self.powers[column]
        return powers

    def choice_within(self, powers: Sequence[int]) -> list[int]:
        """Return each radio's highest column that these powers pay for, or else its floor."""
        spans = zip(self.vertex_of_radio, self.first.tolist(), self.end.tolist(), strict=True)
        return [
            bisect_left(self.powers, powers[vertex] + 1, first + 1, end) - 1
            for vertex, first, end in spans
        ]

    def menus(self, allowed: Mask) -> Menus:
        """Return the menus that hold just the allowed columns."""
        menus = [[floor] for floor in self.floors]
        for vertex in self.vertex_of_radio:
            menus[vertex].clear()
        columns = allowed.nonzero()[0]
        for column, radio in zip(columns.tolist(), self.radio[columns].tolist(), strict=True):
            menus[self.vertex_of_radio[radio]].append(self.powers[column])
        return menus

    def lowest(self, allowed: Mask) -> Indices:
        """Return each radio's lowest allowed column. Each must have one."""
        columns = allowed.nonzero()[0]
        return columns[columns.searchsorted(self.first)]

    def highest(self, allowed: Mask) -> Indices:
        """Return each radio's highest allowed column. Each must have one."""
        columns = allowed.nonzero()[0]
        return columns[columns.searchsorted(self.end) - 1]


def _positions_by_value(values: Indices, value_count: int) -> list[Indices]:
    order = values.argsort(kind="stable")
    boundaries = values[order].searchsorted(np.arange(value_count + 1)).tolist()
    return [order[start:end] for start, end in pairwise(boundaries)]

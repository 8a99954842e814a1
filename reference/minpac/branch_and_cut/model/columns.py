"""The choices that remain, as the linear program sees them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from minpac.branch_and_cut.model.arrays import (
    WORD_LIMIT,
    Floats,
    Indices,
    Integers,
    Mask,
    grouped,
    integers,
    ranges,
    run_starts,
    to_floats,
)


@dataclass(eq=False)
class Columns:
    """One column for each vertex and useful power.

    Every vertex pays at least its lowest allowed power, its *floor*. The arcs that the floors
    pay for are *free*, and they join the vertices into *groups*. No cut that divides a group
    is needed, so a power is useful only if it reaches one more group. A vertex with a useful
    power is a *radio*. A radio's columns are consecutive: its floor, then its useful powers.
    A *choice* is a column for each radio.

    The arcs that are not free lead to groups, and are listed by the column that first pays them.
    Only choices that cost less than ``cutoff`` are of interest.
    """

    floors: Integers
    group_of_vertex: Indices
    free_tails: Indices
    free_heads: Indices
    vertex_of_radio: Indices
    radio: Indices
    powers: Integers
    arc_column: Indices
    arc_head: Indices
    cutoff: int

    def __post_init__(self) -> None:
        self.count = len(self.powers)
        self.radio_count = len(self.vertex_of_radio)
        self.group_count = int(self.group_of_vertex.max()) + 1
        self.group_of_radio = self.group_of_vertex[self.vertex_of_radio]
        self.floor_cost: int = sum(self.floors.tolist())
        self.first = run_starts(self.radio).nonzero()[0]
        self.end = np.concatenate([self.first, [self.count]])[1:]

    @cached_property
    def largest_cost(self) -> int:
        """A column that alone reaches the cutoff is as bad as any dearer one."""
        return max(self.cutoff - self.floor_cost, 1)

    @cached_property
    def costs(self) -> Integers:
        """What each column adds to its floor, capped so that one absurd weight does no harm."""
        extra = self.powers - self.powers[self.first][self.radio]
        cap = min(self.largest_cost, int(extra.max(initial=0)))
        capped = np.minimum(extra, np.array(cap, dtype=extra.dtype))
        return np.asarray(capped, dtype=np.int64 if cap < WORD_LIMIT else object)

    @cached_property
    def prices(self) -> Floats:
        """The costs in floating point, as shares of about the largest."""
        return to_floats(self.costs, self.largest_cost.bit_length())

    @cached_property
    def arc_tail(self) -> Indices:
        return self.group_of_radio[self.radio[self.arc_column]]

    @cached_property
    def first_arc(self) -> Indices:
        """Where each column's arcs begin, and at the end where the last one's end."""
        return np.bincount(self.arc_column + 1, minlength=self.count + 1).cumsum()

    @cached_property
    def arcs_from(self) -> list[Indices]:
        return _positions_by_value(self.arc_tail, self.group_count)

    @cached_property
    def arcs_into(self) -> list[Indices]:
        return _positions_by_value(self.arc_head, self.group_count)

    def crossing(self, groups: Indices, complement: bool) -> Indices:
        """Return each radio's lowest column that leaves these groups, or that leaves all others."""
        away = np.ones(self.group_count, dtype=bool)
        away[groups] = False
        arcs_at, far_end = (
            (self.arcs_into, self.arc_tail) if complement else (self.arcs_from, self.arc_head)
        )
        arcs = np.concatenate([arcs_at[group] for group in groups.tolist()])
        columns = self.arc_column[arcs[away[far_end[arcs]]]]
        lowest = self.end.copy()
        np.minimum.at(lowest, self.radio[columns], columns)
        return np.asarray(lowest[lowest < self.end])

    def heads(self, lower: int, upper: int) -> list[int]:
        """Return the groups that a radio gains by moving from one of its columns to a higher."""
        first_arc = self.first_arc
        heads: list[int] = self.arc_head[first_arc[lower + 1] : first_arc[upper + 1]].tolist()
        return heads

    def paid_arcs(self, choice: Indices) -> Indices:
        """Return the arcs that a choice pays for."""
        starts = self.first_arc[self.first]
        return ranges(starts, self.first_arc[choice + 1] - starts)

    def successors(self, choice: Indices) -> list[list[int]]:
        """Return the graph of groups that a choice pays for, the free arcs included."""
        arcs = self.paid_arcs(choice)
        tails = np.concatenate([self.free_tails, self.arc_tail[arcs]])
        heads = np.concatenate([self.free_heads, self.arc_head[arcs]])
        return grouped(tails, heads, self.group_count)

    def vertex_powers(self, choice: Indices) -> list[int]:
        """Return every vertex's power under a choice."""
        powers: list[int] = self.raised_floors(choice).tolist()
        return powers

    def raised_floors(self, choice: Indices) -> Integers:
        floors = self.floors.copy()
        floors[self.vertex_of_radio] = self.powers[choice]
        return floors

    def choice_within(self, powers: Sequence[int]) -> Indices:
        """Return each radio's highest column that these powers pay for, or else its floor."""
        paid = self.powers <= integers(powers)[self.vertex_of_radio][self.radio]
        paid[self.first] = True
        return self.highest(paid)

    def lowest(self, allowed: Mask) -> Indices:
        """Return each radio's lowest allowed column. Each must have one."""
        columns = allowed.nonzero()[0]
        return columns[columns.searchsorted(self.first)]

    def highest(self, allowed: Mask) -> Indices:
        """Return each radio's highest allowed column. Each must have one."""
        columns = allowed.nonzero()[0]
        return columns[columns.searchsorted(self.end) - 1]

    def above_floor(self, count: int) -> Indices:
        """Return the choice in which each radio rises by so many columns, or as far as it can."""
        return np.asarray(np.minimum(self.first + count, self.end - 1))

    def up_to(self, choice: Indices) -> Indices:
        """Return the chosen columns, and all beneath them."""
        return ranges(self.first, choice + 1 - self.first)

    def only(self, *chosen: Indices) -> Mask:
        """Return the mask that allows just these columns."""
        allowed = np.zeros(self.count, dtype=bool)
        for columns in chosen:
            allowed[columns] = True
        return allowed


def _positions_by_value(values: Indices, value_count: int) -> list[Indices]:
    # Short integers are sorted in linear time.
    order = values.astype(np.min_scalar_type(value_count)).argsort(kind="stable")
    ends = np.bincount(values, minlength=value_count).cumsum().tolist()
    return [order[start:end] for start, end in pairwise([0, *ends])]

"""Cuts as rows of the linear program, and the pool of all that were found."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from minpac._certificates.proof import Cut
from minpac.branch_and_cut.arrays import Indices, Mask, ranges
from minpac.branch_and_cut.columns import Columns


@dataclass(frozen=True, eq=False)
class Row:
    """Some radio must take its entry or a higher column. ``entries`` has at most one for each.

    A row without a ``cut`` only says that one radio has to rise above its floor.
    """

    entries: Indices
    cut: Cut | None


@dataclass(frozen=True)
class RowTable:
    """Rows laid end to end, so that they can be worked on all at once."""

    columns: Columns
    rows: Sequence[Row]
    is_cut: Mask
    entries: Indices
    row_of_entry: Indices
    radio_of_entry: Indices

    @classmethod
    def of(cls, columns: Columns, rows: Sequence[Row]) -> Self:
        is_cut = np.array([row.cut is not None for row in rows], dtype=bool)
        entries = np.concatenate([np.empty(0, np.intp), *(row.entries for row in rows)])
        row_of_entry = np.arange(len(rows)).repeat([len(row.entries) for row in rows])
        return cls(columns, rows, is_cut, entries, row_of_entry, columns.radio[entries])

    def __add__(self, other: Self) -> Self:
        return type(self)(
            self.columns,
            [*self.rows, *other.rows],
            np.concatenate([self.is_cut, other.is_cut]),
            np.concatenate([self.entries, other.entries]),
            np.concatenate([self.row_of_entry, other.row_of_entry + len(self.rows)]),
            np.concatenate([self.radio_of_entry, other.radio_of_entry]),
        )

    def incidence(self, ascending_columns: Indices) -> tuple[Indices, Indices]:
        """Return ``(row, position in the argument)`` for each column that satisfies a row."""
        radios = self.columns.radio[ascending_columns]
        highest = np.full(len(self.columns.first), -1)
        np.maximum.at(highest, radios, ascending_columns)
        relevant = (self.entries <= highest[self.radio_of_entry]).nonzero()[0]
        starts = ascending_columns.searchsorted(self.entries[relevant])
        lengths = radios.searchsorted(self.radio_of_entry[relevant], side="right") - starts
        return self.row_of_entry[relevant].repeat(lengths), ranges(starts, lengths)

    def unmet(self, choice: Indices) -> list[Row]:
        """Return the rows that fail when each radio takes its chosen column."""
        met = np.zeros(len(self.rows), dtype=bool)
        met[self.row_of_entry[self.entries <= choice[self.radio_of_entry]]] = True
        return [self.rows[position] for position in (~met).nonzero()[0].tolist()]


class CutPool:
    """Turns each set of groups into a row once."""

    def __init__(self, columns: Columns) -> None:
        self._columns = columns
        self._rows: dict[tuple[frozenset[int], bool], Row] = {}

    def row(self, groups: Collection[int], *, complement: bool) -> Row:
        """Return the row of the cut ``groups``, or of all other groups. No free arc leaves it."""
        columns, side = self._columns, frozenset(groups)
        if 2 * len(side) > columns.group_count or (
            2 * len(side) == columns.group_count and complement
        ):
            side, complement = frozenset(range(columns.group_count)) - side, not complement
        if (side, complement) not in self._rows:
            self._rows[side, complement] = Row(
                self._entries(list(side), complement), self._cut(side, complement)
            )
        return self._rows[side, complement]

    def adopt(self, cuts: Iterable[Cut]) -> list[Row]:
        """Return the rows of those cuts from coarser floors that the free arcs do not cross."""
        columns = self._columns
        tails = np.arange(columns.group_count).repeat([len(heads) for heads in columns.free_heads])
        heads = np.array([head for heads in columns.free_heads for head in heads], dtype=np.intp)
        rows = []
        for cut in cuts:
            side = {columns.group_of_vertex[vertex] for vertex in cut.vertices}
            if sum(len(columns.members[group]) for group in side) == len(cut.vertices):
                inside = np.full(columns.group_count, cut.complement)
                inside[list(side)] = not cut.complement
                if not (inside[tails] > inside[heads]).any():
                    rows.append(self.row(side, complement=cut.complement))
        return rows

    def _entries(self, side: list[int], complement: bool) -> Indices:
        """Find each radio's cheapest column across the cut, from the arcs at the listed side."""
        columns = self._columns
        arcs_at, far_end = (
            (columns.arcs_into, columns.arc_tail)
            if complement
            else (columns.arcs_from, columns.arc_head)
        )
        away = np.ones(columns.group_count, dtype=bool)
        away[side] = False
        arcs = np.concatenate([arcs_at[group] for group in side])
        crossing = columns.arc_column[arcs[away[far_end[arcs]]]]
        crossing.sort()
        radios = columns.radio[crossing]
        is_first = np.ones(len(crossing), dtype=bool)
        is_first[1:] = radios[1:] != radios[:-1]
        return np.asarray(crossing[is_first])

    def _cut(self, side: frozenset[int], complement: bool) -> Cut:
        """Name the cut by whichever side has fewer vertices."""
        members = self._columns.members
        if 2 * sum(len(members[group]) for group in side) > len(self._columns.floors):
            side, complement = frozenset(range(len(members))) - side, not complement
        return Cut(tuple(sorted([v for group in side for v in members[group]])), complement)

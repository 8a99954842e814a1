"""The linear relaxation, over the rows and columns that have lately been of use."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from minpac._core.deadline import Deadline
from minpac.branch_and_cut.arrays import (
    Floats,
    Indices,
    Integers,
    Mask,
    to_floats,
    to_integers,
)
from minpac.branch_and_cut.columns import Columns
from minpac.branch_and_cut.cuts import Row, RowTable
from minpac.branch_and_cut.highs import INFINITY, LinearProgram, Optimum

# Costs are scaled to about this many bits, far above the tolerances of HiGHS.
_COST_BITS = 20
# For how many solves in a row a cut or a column may be of no use before it is dropped.
_ROW_PATIENCE = 30
_COLUMN_PATIENCE = 20
_NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class Estimate:
    """What floating point suggests: a share for some columns, a multiplier for each row."""

    columns: Indices
    shares: Floats
    multipliers: Integers


class Relaxation:
    """A covering program: buy shares of columns so that each row gets a total of 1.

    No row holds a radio's shares to a total of 1. A higher column satisfies every row that a
    lower one does, so more than 1 never pays, and the floor takes what is left.
    """

    def __init__(self, columns: Columns, scale: int) -> None:
        self._columns = columns
        self._scale = scale
        self._program = LinearProgram()
        self._cost_exponent = columns.largest_cost.bit_length() - _COST_BITS
        self._multiplier_exponent = self._cost_exponent + scale.bit_length() - 1
        self.allowed = np.ones(columns.count, dtype=bool)

        self.present = np.zeros(columns.count, dtype=bool)
        self.present[columns.first] = True
        self._listed = np.empty(0, dtype=np.intp)
        self._column_idleness = np.empty(0, dtype=np.intp)

        self.table = RowTable.of(columns, [])
        self._positions: dict[Row, int] = {}
        self._row_idleness = np.empty(0, dtype=np.intp)
        self._rise_rows: dict[int, Row] = {}
        self._risen: set[int] = set()

    def add_columns(self, wanted: Indices) -> int:
        """Add those of these columns that are missing, and return how many were."""
        new = wanted[~self.present[wanted]]
        if len(new):
            new = np.array(sorted(set(new.tolist())))
            at_row, at_column = self.table.incidence(new)
            costs = to_floats(self._columns.costs[new], self._cost_exponent)
            self._program.add_columns(costs, self.allowed[new].astype(float), at_column, at_row)
            self.present[new] = True
            self._listed = np.append(self._listed, new)
            self._column_idleness = np.append(self._column_idleness, np.zeros_like(new))
        return len(new)

    def add_rows(self, wanted: Iterable[Row]) -> int:
        """Add those of these rows that are missing, and return how many were."""
        new = [row for row in dict.fromkeys(wanted) if row not in self._positions]
        if new:
            table, order = RowTable.of(self._columns, new), self._listed.argsort()
            at_row, at_column = table.incidence(self._listed[order])
            bounds = np.ones(len(new)), np.full(len(new), INFINITY)
            self._program.add_rows(*bounds, at_row, order[at_column])
            self._positions |= {row: at for at, row in enumerate(new, len(self._positions))}
            self._row_idleness = np.append(self._row_idleness, np.zeros(len(new), dtype=np.intp))
            self.table += table
        return len(new)

    def drop_idle(self) -> None:
        """Drop the cuts and columns that have long been of no use, once there are many."""
        idle = self.table.is_cut & (self._row_idleness >= _ROW_PATIENCE)
        if _are_many(idle):
            self._program.delete_rows(idle.nonzero()[0])
            rows = [self.table.rows[position] for position in (~idle).nonzero()[0].tolist()]
            self._positions = {row: position for position, row in enumerate(rows)}
            self._row_idleness = self._row_idleness[~idle]
            self.table = RowTable.of(self._columns, rows)
        idle = self._column_idleness >= _COLUMN_PATIENCE
        if _are_many(idle):
            # A radio's lowest allowed column stays, so that it always has one.
            idle &= ~np.isin(self._listed, self._columns.lowest(self.allowed))
            self._program.delete_columns(idle.nonzero()[0])
            self.present[self._listed[idle]] = False
            self._listed, self._column_idleness = self._listed[~idle], self._column_idleness[~idle]

    def restrict(self, allowed: Mask) -> None:
        """Allow just these columns. Each radio must keep one."""
        columns, listed = self._columns, self._listed
        changed = (allowed[listed] != self.allowed[listed]).nonzero()[0]
        self._program.set_column_upper(changed, allowed[listed[changed]].astype(float))
        self.allowed = allowed
        self.add_columns(columns.lowest(allowed))

        risen = set((~allowed[columns.first]).nonzero()[0].tolist())
        for radio in risen - self._rise_rows.keys():
            self._rise_rows[radio] = Row(columns.first[[radio]] + 1, cut=None)
        self.add_rows(self._rise_rows[radio] for radio in sorted(risen - self._risen))
        for radio in sorted(risen ^ self._risen):
            self._program.set_row_lower(self._positions[self._rise_rows[radio]], radio in risen)
        self._risen = risen

    def make_feasible(self) -> Row | None:
        """Give each cut an allowed column, or return a cut that can have none."""
        columns, allowed = self._columns, self.allowed
        highest = columns.highest(allowed)
        wanted = []
        for row in self.table.unmet(columns.highest(allowed & self.present)):
            if row.cut is not None:
                entries = row.entries[row.entries <= highest[columns.radio[row.entries]]]
                if len(entries) == 0:
                    return row
                entry = entries[columns.costs[entries].argmin()]
                wanted.append(entry + allowed[entry:].argmax())
        self.add_columns(np.array(wanted, dtype=np.intp))
        return None

    def solve(self, deadline: Deadline) -> Estimate:
        """Solve the program. Should HiGHS fail, suggest full power and prove nothing."""
        optimum = self._program.solve(deadline)
        if optimum is None:
            highest = self._columns.highest(self.allowed)
            return Estimate(highest, np.ones(len(highest)), np.zeros_like(self._row_idleness))
        self._note_idleness(optimum)
        duals = np.where(self.table.is_cut, np.maximum(optimum.duals, 0), 0)
        return Estimate(self._listed, optimum.values, to_integers(duals, self._multiplier_exponent))

    def guess_total(self, deadline: Deadline) -> int | None:
        """Solve the program just for its value, as a scaled bound that proves nothing."""
        objective = self._program.minimum(deadline)
        if objective is None:
            return None
        (extra,) = to_integers(np.array([objective]), self._multiplier_exponent).tolist()
        return int(self._scale * self._columns.floor_cost + extra)

    def _note_idleness(self, optimum: Optimum) -> None:
        self._row_idleness = (self._row_idleness + 1) * (optimum.duals <= 0)
        self._column_idleness = (self._column_idleness + 1) * (optimum.reduced_costs > _NEGLIGIBLE)


def _are_many(idle: Mask) -> bool:
    return bool(idle.sum() > 20 + len(idle) // 20)

"""The few calls that we make to HiGHS, typed."""

from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import NDArray

from minpac._core.deadline import Deadline
from minpac.branch_and_cut.arrays import Floats, Indices

INFINITY = float("inf")

_OPTIONS = {
    "output_flag": False,
    # Each solve starts from the last basis, which presolve would throw away.
    "presolve": "off",
    # Every coefficient is 1.
    "simplex_scale_strategy": 0,
}


@dataclass(frozen=True)
class Optimum:
    """A value and a reduced cost for each column, and a dual value for each row."""

    values: Floats
    reduced_costs: Floats
    duals: Floats


class LinearProgram:
    """Minimise a cost over columns between bounds, with sums of columns between bounds."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)

    def add_columns(
        self, costs: Floats, upper: Floats, at_column: Indices, at_row: Indices, value: float = 1
    ) -> None:
        """Append columns that hold ``value`` at the given places, counted from the first new."""
        matrix = _compress(at_column, at_row, len(costs), value)
        self._highs.addCols(len(costs), costs, np.zeros(len(costs)), upper, *matrix)

    def add_rows(self, lower: Floats, upper: Floats, at_row: Indices, at_column: Indices) -> None:
        """Append rows that hold 1 at the given places, counted from the first new."""
        self._highs.addRows(len(lower), lower, upper, *_compress(at_row, at_column, len(lower), 1))

    def delete_rows(self, rows: Indices) -> None:
        self._highs.deleteRows(len(rows), _narrow(rows))

    def delete_columns(self, columns: Indices) -> None:
        self._highs.deleteCols(len(columns), _narrow(columns))

    def set_costs(self, costs: Floats) -> None:
        self._highs.changeColsCost(len(costs), _narrow(np.arange(len(costs))), costs)

    def set_column_upper(self, columns: Indices, upper: Floats) -> None:
        self._highs.changeColsBounds(len(columns), _narrow(columns), np.zeros(len(upper)), upper)

    def set_row_lower(self, row: int, lower: float) -> None:
        self._highs.changeRowBounds(row, lower, INFINITY)

    def minimum(self, deadline: Deadline) -> float | None:
        """Return the least cost, or ``None`` if HiGHS finds none."""
        deadline.check()
        # HiGHS measures its limit against the sum of all its runs.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + deadline.seconds_left())
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            deadline.check()
            return None
        return float(self._highs.getObjectiveValue())

    def solve(self, deadline: Deadline) -> Optimum | None:
        """Return the optimum, or ``None`` if HiGHS finds none."""
        if self.minimum(deadline) is None:
            return None
        found = self._highs.getSolution()
        return Optimum(*map(np.array, (found.col_value, found.col_dual, found.row_dual)))


def _narrow(indices: Indices) -> NDArray[np.int32]:
    return indices.astype(np.int32)


def _compress(
    major: Indices, minor: Indices, major_count: int, value: float
) -> tuple[int, NDArray[np.int32], NDArray[np.int32], Floats]:
    order = major.argsort(kind="stable")
    starts = major[order].searchsorted(np.arange(major_count))
    return len(order), _narrow(starts), _narrow(minor[order]), np.full(len(order), float(value))

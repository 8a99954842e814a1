"""The certificate's inequality, evaluated exactly. Only this decides that a case is closed."""

from dataclasses import dataclass

import numpy as np

from minpac.branch_and_cut.arrays import WORD_LIMIT, Integers, Mask
from minpac.branch_and_cut.cuts import RowTable


@dataclass(frozen=True)
class Evaluation:
    """Every allowed choice has ``scale * cost >= total + the excess of its columns``."""

    table: RowTable
    multipliers: Integers
    allowed: Mask
    scale: int
    total: int
    excess: Integers

    @property
    def lower_bound(self) -> int:
        """No allowed choice costs less."""
        return -(-self.total // self.scale)

    def shortfall(self, cutoff: int) -> int:
        """Return by how much ``total`` must grow to rule out every cost below the cutoff."""
        return self.scale * (cutoff - 1) + 1 - self.total

    def promising(self, cutoff: int) -> Mask:
        """Return the allowed columns that a choice cheaper than the cutoff might still use."""
        return np.asarray(self.allowed & (self.excess < self.shortfall(cutoff)))


def evaluate(table: RowTable, multipliers: Integers, allowed: Mask, scale: int) -> Evaluation:
    """Apply one multiplier to each row of the table. Each radio must have an allowed column."""
    columns = table.columns
    multiplier_sum = sum(multipliers.tolist())
    ceiling = scale * columns.largest_cost
    kind = np.int64 if multiplier_sum + ceiling < WORD_LIMIT else object

    gains = np.zeros(columns.count, dtype=kind)
    np.add.at(gains, table.entries, multipliers.astype(kind)[table.row_of_entry])
    # A running sum in machine words may wrap around, but its differences stay exact.
    earned = gains.cumsum()
    earned -= earned[columns.first][columns.radio]

    terms = columns.costs.astype(kind) * scale - earned
    terms[~allowed] = ceiling
    least = np.minimum.reduceat(terms, columns.first)
    total = scale * columns.floor_cost + multiplier_sum + sum(least.tolist())
    return Evaluation(table, multipliers, allowed, scale, total, terms - least[columns.radio])

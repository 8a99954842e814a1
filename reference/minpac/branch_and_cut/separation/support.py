"""A fractional solution, read as how far each radio reaches."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from minpac.branch_and_cut.model.arrays import Floats, Indices
from minpac.branch_and_cut.model.columns import Columns

TOLERANCE = 1e-6


class Rise(NamedTuple):
    """With weight ``share``, ``radio`` goes beyond its column ``lower``, to ``upper`` or more."""

    radio: int
    lower: int
    upper: int
    share: float


@dataclass(frozen=True)
class Support:
    """The choice that is paid in whole, and the rises above it, in ascending order."""

    whole: Indices
    partial: list[Rise]

    def rounded_up(self) -> Indices:
        choice = self.whole.copy()
        for rise in self.partial:
            choice[rise.radio] = rise.upper
        return choice


def support_of(columns: Columns, listed: Indices, shares: Floats) -> Support:
    """Sum each radio's shares of the listed columns, from its highest column downwards."""
    used = (shares > TOLERANCE).nonzero()[0]
    used = used[listed[used].argsort()]
    uppers, shares = listed[used], shares[used]
    radios = columns.radio[uppers]
    lowers = np.maximum(np.concatenate([[0], uppers])[:-1], columns.first[radios])
    running = shares.cumsum()
    totals = running[radios.searchsorted(radios, side="right") - 1] - running + shares

    is_whole = totals > 1 - TOLERANCE
    whole = columns.first.copy()
    np.maximum.at(whole, radios[is_whole], uppers[is_whole])
    partial = (~is_whole & (lowers < uppers)).nonzero()[0]
    fields = (values[partial].tolist() for values in (radios, lowers, uppers, totals))
    return Support(whole, list(map(Rise, *fields)))

"""A fractional solution, read as how far each radio reaches."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from minpac.branch_and_cut.columns import Columns
from minpac.branch_and_cut.relaxation import Estimate

TOLERANCE = 1e-6


class Rise(NamedTuple):
    """With weight ``share``, ``radio`` goes beyond its column ``lower``, to ``upper`` or more."""

    radio: int
    lower: int
    upper: int
    share: float


@dataclass(frozen=True)
class Support:
    """The rises that are taken in whole, and the others. A radio's rises are in ascending order."""

    whole: list[Rise]
    partial: list[Rise]


def support_of(columns: Columns, estimate: Estimate) -> Support:
    """Sum each radio's shares from its highest column downwards."""
    used = (estimate.shares > TOLERANCE).nonzero()[0]
    used = used[estimate.columns[used].argsort()]
    uppers, shares = estimate.columns[used], estimate.shares[used]
    radios = columns.radio[uppers]
    lowers = np.maximum(np.append(0, uppers[:-1]), columns.first[radios])
    running = shares.cumsum()
    totals = running[radios.searchsorted(radios, side="right") - 1] - running + shares

    support = Support([], [])
    for rise in map(Rise, radios.tolist(), lowers.tolist(), uppers.tolist(), totals.tolist()):
        if rise.lower < rise.upper:
            (support.whole if rise.share > 1 - TOLERANCE else support.partial).append(rise)
    return support

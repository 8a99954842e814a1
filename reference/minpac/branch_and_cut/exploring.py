"""Branching: which open case comes next, and what is done with it."""

import heapq
import itertools
from dataclasses import dataclass

import numpy as np

from minpac._certificates.proof import Split
from minpac.branch_and_cut.bound import Evaluation
from minpac.branch_and_cut.branching import Brancher, Side
from minpac.branch_and_cut.cutting import CuttingPlanes
from minpac.branch_and_cut.tree import Case

_PLUNGE_SHARE = 0.2


@dataclass(frozen=True)
class _OpenCase:
    """A case that waits its turn, the sides that lead to it, and its parent's scaled bound."""

    case: Case
    path: tuple[Side, ...]
    total: int


class Explorer:
    """Takes the case with the least bound, which raises the proved bound fastest.

    For a share of its time it then plunges down the cheaper sides, where good solutions lie.
    """

    def __init__(self, planes: CuttingPlanes, root: Case, narrowing: Evaluation) -> None:
        self._planes = planes
        self._narrowing = narrowing
        self._brancher = Brancher(planes)
        self._queue: list[tuple[int, int, _OpenCase]] = []
        self._arrivals = itertools.count()
        self._enqueue(_OpenCase(root, (), narrowing.total))

    def close_all_cases(self) -> None:
        """Work until every case is closed."""
        scale, incumbent = self._planes.scale, self._planes.incumbent
        visits = plunging_visits = 0
        while self._queue and (least := -(-self._queue[0][0] // scale)) < incumbent.cutoff:
            pending = [heapq.heappop(self._queue)[-1]]
            plunges = plunging_visits <= _PLUNGE_SHARE * visits
            while pending:
                incumbent.report(least)
                visits, plunging_visits = visits + 1, plunging_visits + plunges
                children = self._visit(pending.pop())
                if children and plunges:
                    pending.append(children.pop())
                for child in children:
                    self._enqueue(child)

    def _enqueue(self, waiting: _OpenCase) -> None:
        heapq.heappush(self._queue, (waiting.total, -next(self._arrivals), waiting))

    def _visit(self, current: _OpenCase) -> list[_OpenCase]:
        """Close the case, or return its two sides with the cheaper last."""
        planes, case = self._planes, current.case
        columns, incumbent = planes.columns, planes.incumbent
        allowed = self._narrowing.promising(incumbent.cutoff)
        for side in current.path:
            allowed = side.impose(columns, allowed)
        if not np.logical_or.reduceat(allowed, columns.first).all():
            # A better incumbent has since left some radio without a column.
            case.settle_by_floors(incumbent.cutoff)
            return []

        relaxed = planes.tighten(case, allowed)
        if current.path:
            reached = relaxed.evaluation.total if relaxed else None
            self._brancher.learn(current.path[-1], current.total, reached)
        if relaxed is None:
            return []
        cheaper = self._brancher.choose(relaxed)
        if cheaper is None:
            # The case is a single solution, and the incumbent has been offered it.
            case.settle_by_floors(incumbent.cutoff)
            return []

        # A threshold just below the column keeps the useless powers beneath it on the lower side.
        rise, total = cheaper.rise, max(current.total, relaxed.evaluation.total)
        split = Split(columns.vertex_of_radio[rise.radio], columns.powers[rise.upper] - 1)
        children = case.branch(split)
        return [
            _OpenCase(children[taken], (*current.path, Side(rise, taken)), total)
            for taken in (not cheaper.taken, cheaper.taken)
        ]

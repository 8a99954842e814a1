"""Working on one case: add cuts and columns until its bound stops rising."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from minpac._certificates.proof import Cut
from minpac._core.deadline import Deadline
from minpac.branch_and_cut.arrays import Indices, Mask
from minpac.branch_and_cut.bound import Evaluation, evaluate
from minpac.branch_and_cut.columns import Columns
from minpac.branch_and_cut.cuts import CutPool
from minpac.branch_and_cut.incumbent import Incumbent
from minpac.branch_and_cut.refinement import is_too_close_to_call, refine
from minpac.branch_and_cut.relaxation import Estimate, Relaxation
from minpac.branch_and_cut.rounding import round_support
from minpac.branch_and_cut.separation import violated_rows
from minpac.branch_and_cut.support import Support, support_of
from minpac.branch_and_cut.tree import Case

# How many of each radio's columns the relaxation starts with.
_FIRST_COLUMNS = 3


@dataclass(frozen=True)
class Relaxed:
    """The optimum of a case's relaxation, which did not close the case."""

    evaluation: Evaluation
    support: Support


class CuttingPlanes:
    """One relaxation that serves all the cases over the same columns."""

    def __init__(
        self,
        columns: Columns,
        cuts: Iterable[Cut],
        incumbent: Incumbent,
        scale: int,
        deadline: Deadline,
    ) -> None:
        self.columns = columns
        self.incumbent = incumbent
        self.scale = scale
        self._deadline = deadline
        self._case_count = 0
        self._pool = CutPool(columns)
        self._relaxation = Relaxation(columns, scale)
        height = np.arange(columns.count) - columns.first[columns.radio]
        self._relaxation.add_columns((height <= _FIRST_COLUMNS).nonzero()[0])
        self._relaxation.add_rows(
            self._pool.adopt(cuts) or violated_rows(columns, self._pool, Support([], []), deadline)
        )

    def tighten(self, case: Case, allowed: Mask) -> Relaxed | None:
        """Record the best evidence in the case. Return ``None`` if that closes it.

        Separation is the dearest part, so most cases get one round of it. The first case, and ever
        fewer after it, go on until no cut is violated and can then be rounded to a solution.
        """
        columns, relaxation = self.columns, self._relaxation
        relaxation.restrict(allowed)
        self._case_count += 1
        is_thorough = self._case_count % math.isqrt(self._case_count) == 0
        has_separated = False
        while True:
            if blocking := relaxation.make_feasible():
                case.blocked_by = blocking.cut
                return None
            estimate, evaluation = self._solve()
            has_risen = case.consider(evaluation)
            if evaluation.lower_bound >= self.incumbent.cutoff:
                return None
            if has_risen:
                # Only after progress, so that dropping and adding cannot go on for ever.
                relaxation.drop_idle()

            support = support_of(columns, estimate)
            must_finish = is_thorough or not support.partial
            rows = []
            if must_finish or not has_separated:
                has_separated = True
                rows = violated_rows(columns, self._pool, support, self._deadline)
            if relaxation.add_columns(self._better_columns(evaluation)) + relaxation.add_rows(rows):
                continue
            if must_finish and not rows:
                choice = round_support(columns, support, self._deadline)
                if self.incumbent.offer(columns.vertex_powers(choice)):
                    continue
            return Relaxed(evaluation, support)

    def probe(self, allowed: Mask) -> int | None:
        """Guess a case's scaled bound from the rows at hand. ``None`` means that one blocks it."""
        relaxation = self._relaxation
        relaxation.restrict(allowed)
        if relaxation.make_feasible():
            return None
        return relaxation.guess_total(self._deadline)

    def _solve(self) -> tuple[Estimate, Evaluation]:
        relaxation, cutoff = self._relaxation, self.incumbent.cutoff
        table, allowed = relaxation.table, relaxation.allowed
        estimate = relaxation.solve(self._deadline)
        evaluation = evaluate(table, estimate.multipliers, allowed, self.scale)
        if is_too_close_to_call(evaluation, cutoff):
            rough = evaluate(table, estimate.multipliers, allowed & relaxation.present, self.scale)
            estimate = refine(rough, cutoff, self._deadline) or estimate
            evaluation = evaluate(table, estimate.multipliers, allowed, self.scale)
        return estimate, evaluation

    def _better_columns(self, evaluation: Evaluation) -> Indices:
        """Return the best column of each radio whose best is not in the relaxation."""
        best = evaluation.allowed & (evaluation.excess == 0)
        is_served = np.logical_or.reduceat(best & self._relaxation.present, self.columns.first)
        return self.columns.lowest(best)[~is_served]

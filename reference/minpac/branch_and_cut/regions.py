"""Better solutions: keep the incumbent outside a small region, and solve the region again."""

from collections.abc import Callable

import numpy as np

from minpac._core.graphs import reverse
from minpac.branch_and_cut.cutting import Relaxed
from minpac.branch_and_cut.incumbent import Incumbent
from minpac.branch_and_cut.model.arrays import Indices
from minpac.branch_and_cut.model.columns import Columns
from minpac.branch_and_cut.model.rows import RowTable
from minpac.branch_and_cut.solutions.connecting import connected

Solve = Callable[[RowTable, Incumbent], None]

# Far arcs would keep the groups outside a region from merging.
_NEAR_COLUMNS = 12


def improve_by_regions(relaxed: Relaxed, incumbent: Incumbent, size: int, solve: Solve) -> None:
    """Solve a region of ``size`` groups wherever the incumbent and the relaxation disagree."""
    evaluation, columns = relaxed.evaluation, relaxed.evaluation.table.columns
    # Narrowing may have taken some of the incumbent's columns away.
    choice = connected(columns, columns.choice_within(incumbent.powers))
    if choice is None:
        return
    best = Incumbent(columns.vertex_powers(choice))
    is_useful_cut = ~evaluation.table.is_rounded & (evaluation.multipliers > 0)
    cuts = evaluation.table.only(is_useful_cut.nonzero()[0])
    neighbours = _neighbours(columns, np.maximum(choice, relaxed.support.rounded_up()))

    is_near = columns.only(columns.up_to(columns.above_floor(_NEAR_COLUMNS)))
    is_near |= evaluation.excess <= evaluation.scale
    is_near &= evaluation.promising(incumbent.cutoff)

    covered: set[int] = set()
    for centre in columns.group_of_radio[choice != relaxed.support.whole].tolist():
        if centre not in covered and evaluation.lower_bound < incumbent.cutoff:
            region = _ball(neighbours, centre, size)
            # The outer half is held back by its surroundings, so it gets another turn.
            covered.update(region[: size // 2])
            is_inside = np.bincount(region, minlength=len(neighbours))[columns.group_of_radio] > 0
            if 3 * is_inside.sum() > 2 * columns.radio_count:
                # Around a hub, the region would be the whole problem again.
                continue
            allowed = is_inside[columns.radio] & is_near
            allowed[choice] = True
            solve(cuts.restricted(allowed, best.cost)[0], best)
            choice = columns.choice_within(best.powers)
            incumbent.offer(best.powers)


def _neighbours(columns: Columns, choice: Indices) -> list[list[int]]:
    """Join the groups, in both directions, by the arcs of the choice and by the cheapest others."""
    successors = columns.successors(np.maximum(choice, columns.above_floor(2)))
    return [[*heads, *tails] for heads, tails in zip(successors, reverse(successors), strict=True)]


def _ball(neighbours: list[list[int]], centre: int, size: int) -> list[int]:
    """List the groups nearest to the centre, the nearest first."""
    ball, seen = [centre], {centre}
    for group in ball:
        for other in neighbours[group]:
            if other not in seen and len(ball) < size:
                seen.add(other)
                ball.append(other)
    return ball

"""The search as a whole: narrow the first case for as long as that pays, then branch."""

import contextlib

import numpy as np

from minpac._certificates.proof import NEWEST_VERSION, Proof
from minpac._core.deadline import NO_DEADLINE, Deadline
from minpac._core.errors import LimitReached
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac.branch_and_cut.columns import Columns, Menus
from minpac.branch_and_cut.cutting import CuttingPlanes
from minpac.branch_and_cut.exploring import Explorer
from minpac.branch_and_cut.first_solution import two_trees
from minpac.branch_and_cut.incumbent import BudgetMet, Incumbent, Progress
from minpac.branch_and_cut.rounding import Assignment
from minpac.branch_and_cut.tree import Case, proof_of, proved_bound

# If narrowing leaves no more than this share of the columns, starting afresh on them pays.
_RESTART_SHARE = 0.5


def branch_and_cut(
    instance: Instance,
    *,
    known: Solution | None = None,
    budget: int | None = None,
    deadline: Deadline = NO_DEADLINE,
    progress: Progress = lambda lower_bound, cost: None,
    version: int = NEWEST_VERSION,
) -> tuple[Solution, Proof]:
    """Return the best solution found and the best bound proved, which meet unless it is stopped.

    The search starts from the ``known`` solution. With a ``budget`` it stops at the first
    solution within it, or at the bound ``budget + 1``. The proof has only the steps that
    this ``version`` of the certificate allows.
    """
    menus = [instance.power_levels(vertex) for vertex in instance.vertices]
    incumbent = Incumbent(known.powers if known else two_trees(instance), budget, progress)
    # Rounding the multipliers then costs a small fraction of one unit in all.
    scale = 64 << instance.vertex_count.bit_length()
    root = Case(bound=sum(menu[0] for menu in menus))
    with contextlib.suppress(LimitReached, BudgetMet):
        incumbent.stop_if_within_budget()
        _search(instance, root, menus, incumbent, scale, deadline)
    proof = proof_of(root, scale, proved_bound(root, incumbent.cutoff))
    return Solution.from_powers(instance, incumbent.powers), proof


def _search(
    instance: Instance,
    case: Case,
    menus: Menus,
    incumbent: Incumbent,
    scale: int,
    deadline: Deadline,
) -> None:
    root, cuts = case, case.cuts
    while case.bound < incumbent.cutoff:
        deadline.check()
        columns = Columns(instance, menus, incumbent.cutoff)
        if columns.group_count == 1:
            incumbent.offer(columns.floors)
            return
        if case is root:
            assignment = Assignment(columns, columns.choice_within(incumbent.powers))
            assignment.turn_all_down(deadline)
            incumbent.offer(columns.vertex_powers(assignment.choice))

        planes = CuttingPlanes(columns, cuts, incumbent, scale, deadline)
        relaxed = planes.tighten(case, np.ones(columns.count, dtype=bool))
        if relaxed is None:
            return
        narrowed = case.narrow(relaxed.evaluation)
        promising = relaxed.evaluation.promising(incumbent.cutoff)
        if promising.sum() > _RESTART_SHARE * columns.count:
            Explorer(planes, narrowed, relaxed.evaluation).close_all_cases()
            return
        cuts, case, menus = case.cuts, narrowed, columns.menus(promising)
        case.settle_by_floors(sum(menu[0] for menu in menus))

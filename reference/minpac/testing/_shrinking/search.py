"""Shrinking a fault: keep any simpler case on which the program is wrong in the same way."""

import contextlib
import time
from collections.abc import Callable
from dataclasses import replace

from minpac._core.deadline import Deadline
from minpac._core.errors import LimitReached
from minpac.testing._case import Case, size
from minpac.testing._findings import Kind
from minpac.testing._judging.faults import Fault, Outcome, examine, run_again
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._running.programs import Program
from minpac.testing._settings import Settings
from minpac.testing._shrinking.descent import Descent
from minpac.testing._shrinking.graphs import simplify_graph
from minpac.testing._shrinking.points import simplify_points

_LEAST_PATIENCE = 0.25


def shrink(
    fault: Fault,
    program: Program,
    settings: Settings,
    usual_seconds: float,
    improved: Callable[[Fault], None] = lambda fault: None,
) -> Fault:
    """Return the simplest fault of the same kind that ``settings.shrink_time`` allows to find.

    A program that hangs would use that time up in a few tries. So each try waits only a few
    times as long as the program usually takes, and the full timeout confirms the result.
    ``improved`` hears of each simpler fault, in case the run is interrupted.
    """
    deadline, hangs = Deadline(settings.shrink_time), fault.kind is Kind.TIMEOUT
    started = time.monotonic()
    fault = run_again(fault, program, settings)
    improved(fault)
    patience = max(_LEAST_PATIENCE, 5 * usual_seconds, 0 if hangs else time.monotonic() - started)
    while not deadline.has_passed():
        impatient = replace(settings, timeout=min(patience, settings.timeout))
        best = _simplest(
            fault, program, impatient, deadline, (lambda _: None) if hangs else improved
        )
        if best.case == fault.case:
            return replace(fault, fully_shrunk=best.fully_shrunk and bool(fault.repeats))
        if not hangs:
            best = run_again(best, program, settings)
            repeats = bool(fault.repeats and best.repeats)
            return replace(best, repeats=repeats, fully_shrunk=best.fully_shrunk and repeats)
        confirmed = examine(program, best.case, settings, fault.perturbation).fault
        if confirmed and confirmed.kind is Kind.TIMEOUT:
            return replace(best, message=confirmed.message)
        # The program was only slow there.
        patience *= 4
    return fault


def simplify(
    case: Case, cost: int, holds: Callable[[Case], bool], settings: Settings, deadline: Deadline
) -> bool:
    """Put ever simpler cases to ``holds``. Return whether there was time to try every edit."""
    with contextlib.suppress(LimitReached):
        walk = Descent(replace(case, budget=None), holds, settings, deadline)
        if case.points:
            simplify_points(walk)
        else:
            simplify_graph(walk, cost)
        return True
    return False


def examine_by(
    deadline: Deadline, program: Program, case: Case, settings: Settings, perturbation: int = 0
) -> Outcome:
    """Examine the case, or raise :class:`LimitReached` if program or judge reach the deadline."""
    seconds = deadline.seconds_left()
    deadline.check()
    hurried = replace(settings, timeout=min(settings.timeout, seconds))
    outcome = examine(program, case, hurried, perturbation, seconds)
    if outcome.exhausted:
        deadline.check()
    return outcome


def _simplest(
    fault: Fault,
    program: Program,
    settings: Settings,
    deadline: Deadline,
    improved: Callable[[Fault], None],
) -> Fault:
    best = fault
    # A budget is wrongly judged because of where it lies relative to the optimum.
    slack = None if fault.case.budget is None else fault.case.budget - fault.solution.cost

    def keeps_the_fault(case: Case) -> bool:
        nonlocal best
        if slack is not None:
            optimum = optimum_of(case.instance, deadline.seconds_left()).upper
            case = replace(case, budget=max(0, optimum + slack))
        found = examine_by(deadline, program, case, settings, fault.perturbation).fault
        if not found or found.kind is not fault.kind:
            return False
        if size(found.case) < size(best.case):
            best = replace(found, origin=fault.origin, repeats=fault.repeats)
            improved(best)
        return True

    finished = simplify(fault.case, fault.solution.cost, keeps_the_fault, settings, deadline)
    return replace(best, fully_shrunk=finished)

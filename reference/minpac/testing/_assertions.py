"""Assertions for a test suite. Each takes a function, or a command as a list of its words."""

from dataclasses import replace

from minpac._core.instance import Instance
from minpac.testing._campaign.report import fault_lines
from minpac.testing._campaign.run import validate
from minpac.testing._case import Case
from minpac.testing._judging.faults import examine
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._running.programs import Runnable, as_program
from minpac.testing._settings import Settings, SizeBound


def assert_solves(solver: Runnable, instance: Instance, *, timeout: float = 60) -> None:
    """Assert that the solver gives the optimum, and that any arcs it gives achieve it.

    >>> import minpac
    >>> assert_solves(minpac.brute_force, Instance.from_arcs(2, [(0, 1, 3), (1, 0, 0)]))
    """
    _assert_right(solver, Case.from_instance(instance), Settings(timeout=timeout))


def assert_decides(decider: Runnable, instance: Instance, *, timeout: float = 60) -> None:
    """Assert that the decider says yes to the optimum as its budget, and no to one less."""
    optimum = optimum_of(instance).solution.cost
    for budget in range(max(0, optimum - 1), optimum + 1):
        case = replace(Case.from_instance(instance), budget=budget)
        _assert_right(decider, case, Settings(task="decide", timeout=timeout))


def assert_reduces(
    kernelizer: Runnable,
    instance: Instance,
    *,
    size_bound: SizeBound | None = None,
    timeout: float = 60,
) -> None:
    """Assert that the kernel's optimum plus the offset is the instance's optimum."""
    settings = Settings(task="kernel", size_bound=size_bound, timeout=timeout)
    _assert_right(kernelizer, Case.from_instance(instance), settings)


def assert_passes(program: Runnable, settings: Settings | None = None) -> None:
    """Assert that a whole campaign finds no fault. The message holds the shrunk one."""
    __tracebackhide__ = True
    if not (report := validate(program, settings)):
        raise AssertionError(str(report))


def _assert_right(program: Runnable, case: Case, settings: Settings) -> None:
    __tracebackhide__ = True
    if fault := examine(as_program(program), case, settings):
        raise AssertionError("\n".join(fault_lines(fault)))

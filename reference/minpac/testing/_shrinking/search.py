"""Shrinking a fault: keep any simpler case on which the program is wrong in the same way."""

import contextlib
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from minpac._core.deadline import Deadline
from minpac._core.errors import LimitReached
from minpac.testing._case import Case, power_levels, reweighted, with_arcs
from minpac.testing._findings import Kind
from minpac.testing._judging.faults import Fault, examine
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._running.programs import Program
from minpac.testing._settings import Settings, within_limits
from minpac.testing._shrinking import simplifications as edits

_Item = TypeVar("_Item")

_LEAST_PATIENCE = 0.25
_FEW_ARCS = 8
_MOST_DETOURS = 300


def shrink(fault: Fault, program: Program, settings: Settings, usual_seconds: float) -> Fault:
    """Return the simplest fault of the same kind that ``settings.shrink_time`` allows to find.

    A program that hangs would use that time up in a few tries. So each try waits only a few
    times as long as the program usually takes, and the full timeout confirms the result.
    """
    deadline = Deadline(settings.shrink_time)
    if fault.kind is not Kind.TIMEOUT:
        started = time.monotonic()
        program.respond(fault.case, settings.timeout)
        usual_seconds = max(usual_seconds, time.monotonic() - started)
    patience = max(_LEAST_PATIENCE, 5 * usual_seconds)
    while not deadline.has_passed():
        impatient = replace(settings, timeout=min(patience, settings.timeout))
        best = _Shrinker(fault, program, impatient, deadline).run()
        if fault.kind is not Kind.TIMEOUT or impatient == settings:
            return best
        if best.case == fault.case:
            return replace(fault, fully_shrunk=best.fully_shrunk)
        confirmed = examine(program, best.case, settings)
        if confirmed and confirmed.kind is Kind.TIMEOUT:
            return replace(best, message=confirmed.message)
        # The program was only slow there.
        patience *= 4
    return fault


class _Shrinker:
    """``_current`` is the case that edits start from, and ``_best`` the simplest fault so far."""

    def __init__(
        self, fault: Fault, program: Program, settings: Settings, deadline: Deadline
    ) -> None:
        self._best = fault
        self._current = replace(fault.case, budget=None)
        self._program = program
        self._settings = settings
        self._deadline = deadline
        self._outcomes: dict[Case, bool] = {self._current: True}
        # A budget is wrongly judged because of where it lies relative to the optimum.
        budget = fault.case.budget
        self._slack = None if budget is None else budget - fault.solution.cost

    def run(self) -> Fault:
        """Return the simplest fault, or the simplest so far if time runs out."""
        origin, finished = self._best.origin, False
        with contextlib.suppress(LimitReached):
            cycles = edits.bare_cycles(self._current.vertex_count, self._best.solution.cost)
            any(map(self._try, cycles))
            self._descend()
            while self._has_many_arcs() and self._take_a_detour():
                self._descend()
            finished = True
        return replace(self._best, origin=origin, fully_shrunk=finished)

    def _descend(self) -> None:
        """Edit until no edit helps. Weights are lowered one by one only once the shape is small."""
        while True:
            before = self._current
            for candidate in edits.tidied(before):
                self._try(candidate)
            self._drop_vertices()
            self._drop_arcs()
            if self._current == before:
                any(map(self._try, _dissolutions(before)))
            if self._current == before:
                self._lower_weights()
            if self._current == before:
                return

    def _drop_vertices(self) -> None:
        def cheapest_arcs(case: Case) -> list[tuple[int, int]]:
            rows = enumerate(case.instance.out_arcs)
            return [(vertex, min(row, key=row.__getitem__)) for vertex, row in rows if row]

        self._in_chunks(cheapest_arcs, edits.contracted)
        self._in_chunks(lambda case: range(case.vertex_count), edits.without_vertices)

    def _drop_arcs(self) -> None:
        self._in_chunks(lambda case: case.arcs, edits.without_spare_arcs)
        self._in_chunks(lambda case: case.arcs, edits.without_arcs)

    def _in_chunks(
        self,
        items_of: Callable[[Case], Sequence[_Item]],
        edit: Callable[[Case, Sequence[_Item]], Case],
    ) -> None:
        """Apply the edit to all items, then to each half, each quarter and so on."""
        length = len(items_of(self._current))
        while length > 0:
            start = 0
            while chunk := items_of(self._current)[start : start + length]:
                if not self._try(edit(self._current, chunk)):
                    start += length
            length //= 2

    def _lower_weights(self) -> None:
        """Lower all weights together, then each vertex's upper levels, then each arc."""
        case = self._current
        if heaviest := max((weight for _, _, weight in case.arcs), default=0):
            self._least(heaviest, lambda top: reweighted(case, lambda _, w: w * top // heaviest))
        for vertex in range(case.vertex_count):
            for level in reversed(power_levels(self._current)[vertex]):
                self._lower([a for a in self._current.arcs if a[0] == vertex and a[2] >= level])
        for index in range(len(case.arcs)):
            self._lower([self._current.arcs[index]])

    def _lower(self, arcs: Sequence[tuple[int, int, int]]) -> None:
        """Take as much as possible off each of these arcs, and the same off all."""
        case, lightest = self._current, min((weight for _, _, weight in arcs), default=0)

        def lowered(to: int) -> Case:
            cut = lightest - to
            return with_arcs(case, ((v, u, w - cut * ((v, u, w) in arcs)) for v, u, w in case.arcs))

        self._least(lightest, lowered)

    def _least(self, value: int, case_for: Callable[[int], Case]) -> None:
        """Bisect for the least value that keeps the fault. Most often it is 0, 1 or as it is."""
        if value == 0 or self._try(case_for(0)) or value == 1 or self._try(case_for(1)):
            return
        if not self._try(case_for(value // 2)) and not self._try(case_for(value - 1)):
            return
        too_low = 1
        while value - too_low > 1:
            middle = (too_low + value) // 2
            if self._try(case_for(middle)) or case_for(middle) == self._current:
                value = middle
            else:
                too_low = middle

    def _has_many_arcs(self) -> bool:
        return len(self._current.arcs) > max(_FEW_ARCS, self._current.vertex_count)

    def _take_a_detour(self) -> bool:
        """Leave a dead end: move one arc, and see whether the case then loses arcs."""
        stuck = self._current
        limit = len(self._outcomes) + _MOST_DETOURS
        for neighbour in edits.rewired(stuck):
            if len(self._outcomes) > limit:
                break
            if self._fails(neighbour):
                self._current = neighbour
                self._drop_vertices()
                self._drop_arcs()
                if len(self._current.arcs) < len(stuck.arcs):
                    return True
        self._current = stuck
        return False

    def _try(self, candidate: Case) -> bool:
        """Move to the candidate if it is simpler and keeps the fault."""
        if edits.size(candidate) >= edits.size(self._current) or not self._fails(candidate):
            return False
        self._current = candidate
        return True

    def _fails(self, candidate: Case) -> bool:
        if candidate not in self._outcomes:
            self._deadline.check()
            fault = self._examine(candidate) if within_limits(candidate, self._settings) else None
            self._outcomes[candidate] = fault is not None and fault.kind is self._best.kind
            if fault and self._outcomes[candidate]:
                self._best = min(self._best, fault, key=lambda found: edits.size(found.case))
        return self._outcomes[candidate]

    def _examine(self, case: Case) -> Fault | None:
        if self._slack is not None:
            optimum = optimum_of(case.instance).solution.cost
            case = replace(case, budget=max(0, optimum + self._slack))
        return examine(self._program, case, self._settings)


def _dissolutions(case: Case) -> Iterator[Case]:
    """Yield the ways to lose one vertex that are too many to try on a large case first."""
    for vertex in range(case.vertex_count):
        yield edits.bypassed(case, vertex)
    for tail, head, _ in case.arcs:
        yield edits.contracted(case, [(tail, head)])
        yield edits.redirected(case, tail, head)
        yield edits.redirected(case, head, tail)

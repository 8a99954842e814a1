"""The search for the instance on which a heuristic is furthest from optimal.

It keeps the worst case of each size, and changes one of the worst of those at random. Keeping
every size lets a small pattern improve while copies of it are tried in larger cases.
"""

import contextlib
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import ROUND_DOWN, Context
from random import Random

from minpac._core.deadline import Deadline
from minpac._core.errors import LimitReached
from minpac.testing._case import Case, from_points, size
from minpac.testing._cases import point_sets
from minpac.testing._cases.families import families
from minpac.testing._cases.generation import shuffled
from minpac.testing._cases.limits import in_class, within_limits
from minpac.testing._judging.faults import Fault, Outcome, run_again
from minpac.testing._judging.ratios import Ratios, add_to
from minpac.testing._judging.tally import Examiner
from minpac.testing._running.programs import Program
from minpac.testing._searching.mutations import mutated, width
from minpac.testing._settings import Settings, generated_count
from minpac.testing._shrinking.search import examine_by, simplify

# The result is to fit a figure in a paper.
MOST_VERTICES = 20
_WIDEST = 1000
_SMALL = 30
_STEPS_FOR_A_FAULT = 150


def search(examiner: Examiner, seconds: float, so_far: Ratios) -> None:
    """Measure a sample of larger instances, climb from the worst ones, and shrink the result."""
    settings, random, count = examiner.settings, examiner.random, generated_count(examiner.settings)
    end, climbing, sampling = (Deadline(seconds * share) for share in (1, 0.75, 0.3))
    climb = _Climb(settings, random, MOST_VERTICES, _WIDEST)
    if so_far.worst_case and climb.fits(so_far.worst_case):
        climb.worst[so_far.worst_case.vertex_count] = so_far.worst, so_far.worst_case

    def ask(phase: str, case: Case) -> Outcome:
        # Past the usual limits, a timeout only shows how large a case the program takes.
        patience = min(settings.timeout, max(end.seconds_left(), 0.01))
        excused = None if within_limits(case, settings) else patience
        return examiner.ask(phase, f"a {phase} instance", case, patience=excused)

    for case in _samples(settings, random, count // 2):
        if sampling.has_passed() or examiner.is_stopped():
            break
        if case.vertex_count <= climb.most_vertices:
            climb.take_in(ask("larger", case))
    climb.run(lambda case: ask("steered", case), 2 * count, climbing, examiner.is_stopped)

    ratios = examiner.tally.ratios
    add_to(
        ratios, Ratios(so_far.worst, so_far.worst_case, so_far.worst_output, so_far.worst_origin)
    )
    if ratios.worst_case and not examiner.tally.faults:
        left = Deadline(min(end.seconds_left(), settings.shrink_time))

        def ask_quietly(case: Case) -> Outcome:
            """Shrinking adds nothing to the counts, but a wrong answer is a fault even here."""
            outcome = examine_by(left, examiner.program, case, settings)
            if outcome.fault and not outcome.exhausted:
                examiner.count("steered", "a steered instance", outcome)
                raise LimitReached
            return outcome

        if simplest := _simplest(ratios.worst_case, ratios.worst, ask_quietly, settings, left):
            ratios.worst = max(ratios.worst, simplest.verdict.ratio or 1)
            ratios.worst_case, ratios.worst_output = simplest.case, simplest.output


def worsened(fault: Fault, program: Program, settings: Settings, deadline: Deadline) -> Fault:
    """Make a shrunk case that breaks the ratio break it by more, with no more vertices."""

    def ask(case: Case) -> Outcome:
        return examine_by(deadline, program, case, settings, fault.perturbation)

    case, best = fault.case, fault
    climb = _Climb(settings, Random(settings.seed), case.vertex_count, max(width(case), _SMALL))
    with contextlib.suppress(LimitReached):
        climb.take_in(ask(case))
        climb.run(ask, _STEPS_FOR_A_FAULT, Deadline(deadline.seconds_left() / 2), lambda: False)
        ratio, case = max(climb.worst.values(), key=lambda pair: pair[0], default=(1, case))
        worst = ask(case)
        for outcome in (worst, _simplest(case, ratio, ask, settings, deadline) or worst):
            if outcome.fault and outcome.fault.kind is fault.kind:
                best = outcome.fault
    if best.case == fault.case:
        return fault
    best = replace(best, origin=fault.origin, fully_shrunk=not deadline.has_passed())
    return run_again(best, program, settings)


class _Climb:
    """``worst`` holds the highest ratio for each number of vertices, with its case."""

    def __init__(self, settings: Settings, random: Random, most_vertices: int, widest: int) -> None:
        self.worst: dict[int, tuple[float, Case]] = {}
        self.most_vertices = most_vertices
        self._settings, self._random = settings, random
        self._widest = widest * max(1, settings.min_weight)

    def fits(self, case: Case) -> bool:
        return case.vertex_count <= self.most_vertices and width(case) <= self._widest

    def take_in(self, outcome: Outcome) -> None:
        count, ratio = outcome.case.vertex_count, outcome.verdict.ratio
        if outcome.exhausted or outcome.seconds > self._settings.timeout / 5:
            self.most_vertices = min(self.most_vertices, count - 1)
        # An equal ratio replaces the old case, so that the search crosses level ground.
        elif ratio and self.worst.get(count, (0,))[0] <= ratio < math.inf:
            self.worst[count] = ratio, outcome.case

    def run(
        self,
        ask: Callable[[Case], Outcome],
        steps: int,
        deadline: Deadline,
        is_stopped: Callable[[], bool],
    ) -> None:
        seen: set[Case] = set()
        for _ in range(20 * steps):
            if len(seen) >= steps or not self.worst or deadline.has_passed() or is_stopped():
                return
            case = self._offspring()
            if (
                self.fits(case)
                and case not in seen
                and within_limits(case, self._settings, wide=True)
            ):
                seen.add(case)
                self.take_in(ask(case))

    def _offspring(self) -> Case:
        ranked = sorted(self.worst.values(), key=lambda pair: -pair[0])
        _, case = ranked[int(self._random.expovariate(0.4)) % len(ranked)]
        for _ in range(self._random.choice([1, 1, 1, 2, 3])):
            case = mutated(case, self._random, symmetric=self._settings.instances == "symmetric")
        return in_class(case, self._settings)


def _samples(settings: Settings, random: Random, count: int) -> Iterator[Case]:
    """Yield cases of 6 to 20 vertices. The first ones grow slowly, in case the program is slow."""
    hard = [family for family in families(settings) if family.hard]
    for number in range(count):
        vertex_count = random.randint(6, min(6 + number, MOST_VERTICES))
        if random.random() < 0.4:
            points = point_sets.repeating(vertex_count, settings.dimensions, random)
            case = from_points(point_sets.at_the_origin(points), settings.alpha)
            case = case if settings.instances == "points" else Case.from_instance(case.instance)
            case = shuffled(in_class(case, settings), random)
        else:
            case = random.choice(hard).draw(vertex_count, random)
        if within_limits(case, settings, wide=True):
            yield case


def _simplest(
    case: Case, ratio: float, ask: Callable[[Case], Outcome], settings: Settings, deadline: Deadline
) -> Outcome | None:
    """Return the outcome of the simplest case that keeps the first three digits of the ratio."""
    best: Outcome | None = None
    floor = _three_digits(ratio)

    def keeps_the_ratio(candidate: Case) -> bool:
        nonlocal best, floor
        outcome = ask(candidate)
        if not floor <= (reached := outcome.verdict.ratio or 0) < math.inf:
            return False
        if size(candidate) < size(best.case if best else case):
            best, floor = outcome, _three_digits(reached)
        return True

    simplify(case, 0, keeps_the_ratio, settings, deadline)
    return best


def _three_digits(ratio: float) -> float:
    rounded = float(Context(prec=3, rounding=ROUND_DOWN).create_decimal(repr(ratio)))
    return max(rounded, math.nextafter(1, 2))

"""``--grow``: enlarge each family until the program, our own solver or the time gives out.

A fault that needs size shows on the way up. One that needs effort, such as a limit on nodes, shows
only now and then, below the top. So half the time goes to the sizes that have been passed.
"""

import contextlib
import time
from dataclasses import dataclass, field

from minpac._core.deadline import Deadline
from minpac._core.errors import LimitReached
from minpac.testing._case import Case
from minpac.testing._cases.families import Family, families
from minpac.testing._cases.limits import within_limits
from minpac.testing._findings import Kind
from minpac.testing._judging.tally import Examiner, Reach
from minpac.testing._settings import Usual

# Far beyond this, the recursion of a right program in C overflows the usual stack.
_USUAL_MOST_VERTICES = 10_000
_MOST_ARCS = 500_000
# Doubling leads to just past 64, 128, 256, 1024 and so on, and past 100 and 1,000.
_FIRST_LONG, _FIRST_HARD = 18, 6
_SMALL = 12
_TRIES = 3
# For each second that is allowed.
_CASES_FOR_A_RUNG = 1.0

_TIME = "the time allowed"
_LIMITS = "the limits on size"


@dataclass
class _Ladder:
    """``rungs`` holds the sizes that were passed, each with the seconds charged to it."""

    family: Family
    next_size: int
    rungs: dict[int, float] = field(default_factory=dict)
    climbing_seconds: float = 0.0
    revisiting_seconds: float = 0.0
    misses: int = 0
    ended_by: str | None = None
    largest: tuple[int, int] = (0, 0)
    asked: int = 0
    answered: int = 0


def _revisiting_so_far(ladder: _Ladder) -> float:
    """A hard family gets three times the share of an easy one."""
    return ladder.revisiting_seconds * (1 if ladder.family.hard else 3)


def grow(examiner: Examiner, seconds: float) -> None:
    """Share the time among the families, and record how far each got."""
    _Growth(examiner, seconds).run()
    if any(not reach.cases and reach.ended_by == _TIME for reach in examiner.tally.reach.values()):
        raise LimitReached("the time ran out before every family was tried")


class _Growth:
    def __init__(self, examiner: Examiner, seconds: float) -> None:
        self._examiner, self._settings = examiner, examiner.settings
        self._seconds, self._deadline = seconds, Deadline(seconds)
        self._start_up = self._settings.timeout
        limit = self._settings.max_vertices
        self._most_vertices = _USUAL_MOST_VERTICES if isinstance(limit, Usual) else limit

    def run(self) -> None:
        ladders = [
            _Ladder(family, min(_FIRST_HARD if family.hard else _FIRST_LONG, self._most_vertices))
            for family in families(self._settings)
        ]
        enough = _CASES_FOR_A_RUNG * self._seconds
        try:
            while not self._deadline.has_passed() and not self._examiner.is_stopped():
                climbers = [ladder for ladder in ladders if ladder.ended_by is None]
                # Within narrow limits, there is no need to use up the time.
                hosts = [each for each in ladders if each.asked < enough * len(each.rungs)]
                lead = sum(each.climbing_seconds - each.revisiting_seconds for each in ladders)
                if climbers and (lead <= self._seconds / 10 or not hosts):
                    self._climb(min(climbers, key=lambda ladder: ladder.climbing_seconds))
                elif hosts:
                    self._revisit(min(hosts, key=_revisiting_so_far))
                else:
                    break
        finally:
            otherwise = "a fault" if self._examiner.is_stopped() else _TIME
            for ladder in ladders:
                reach = Reach(*ladder.largest, ladder.answered, ladder.ended_by or otherwise)
                self._examiner.tally.reach[ladder.family.name] = reach

    def _climb(self, ladder: _Ladder) -> None:
        size, started = ladder.next_size, time.monotonic()
        obstacle, its_seconds = self._try(ladder, size, self._settings.timeout)
        took = time.monotonic() - started
        ladder.climbing_seconds += took
        if obstacle:
            # Waiting is dear, but another draw may well be within the limits, or be taken.
            ladder.misses += 1 if took < 1 else _TRIES
            ladder.ended_by = obstacle if ladder.misses >= _TRIES else None
            return
        ladder.rungs[size], ladder.misses = self._charge(size, took, its_seconds), 0
        if its_seconds > self._settings.timeout / 2:
            ladder.ended_by = "nearing its timeout"
        elif size >= self._most_vertices or ladder.largest[1] > _MOST_ARCS:
            ladder.ended_by = _LIMITS
        elif 4 * took > self._deadline.seconds_left():
            ladder.ended_by = _TIME
        # Once a search takes noticeable time, a few more vertices multiply it.
        is_quick = its_seconds - self._start_up < self._settings.timeout / 20 or size > 60
        step = size if not ladder.family.hard else max(1, size // (3 if is_quick else 10))
        ladder.next_size = min(size + step, self._most_vertices)

    def _revisit(self, ladder: _Ladder) -> None:
        """Draw another case on the rung that has been charged the least."""
        rung, started = min(ladder.rungs, key=ladder.rungs.__getitem__), time.monotonic()
        below = max((size for size in ladder.rungs if size < rung), default=rung - 1)
        patience = self._settings.timeout / 5 + 2 * self._start_up
        size = self._examiner.random.randint(below + 1, rung)
        obstacle, its_seconds = self._try(ladder, size, patience)
        took = time.monotonic() - started
        ladder.rungs[rung] += self._charge(rung, took, 0 if obstacle else its_seconds)
        ladder.revisiting_seconds += took

    def _charge(self, rung: int, took: float, its_seconds: float) -> float:
        """Time in which the program searches is well spent, unlike more of the smallest sizes."""
        searching = max(0, its_seconds - 2 * self._start_up)
        return (took - 0.9 * searching) * (4 if rung < _SMALL else 1)

    def _try(self, ladder: _Ladder, size: int, patience: float) -> tuple[str | None, float]:
        """Return what kept the program from a right answer, if anything, and how long it ran."""
        ladder.asked += 1
        if (case := self._draw(ladder.family, size)) is None:
            return _LIMITS, 0
        left = max(self._deadline.seconds_left(), 0.01)
        patience = min(patience, self._settings.timeout, left)
        ours = min(self._seconds / (40 if ladder.family.hard else 8), left)
        name = f"a grown instance of the family '{ladder.family.name}'"
        with contextlib.suppress(LimitReached):
            outcome = self._examiner.ask("grown", name, case, patience=patience, our_seconds=ours)
            if outcome.fault or outcome.declined:
                return "a fault" if outcome.fault else "its declining", outcome.seconds
            if outcome.exhausted and (wrong := outcome.verdict.wrong):
                its_own = "its timeout" if wrong.kind is Kind.TIMEOUT else "its memory or a limit"
                return _TIME if self._deadline.has_passed() else its_own, outcome.seconds
            ladder.answered += 1
            self._start_up = min(self._start_up, outcome.seconds)
            ladder.largest = max(ladder.largest, (case.vertex_count, len(case.arcs)))
            return None, outcome.seconds
        return _TIME if self._deadline.has_passed() else "our own solver", 0

    def _draw(self, family: Family, size: int) -> Case | None:
        if size < _FIRST_HARD:
            return None
        cases = (family.draw(size, self._examiner.random) for _ in range(_TRIES))
        return next(
            (case for case in cases if within_limits(case, self._settings, wide=True)), None
        )

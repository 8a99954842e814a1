"""Changes to an instance whose effect on the optimum is known without solving it."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from minpac.testing._case import Case, from_points, renamed, reweighted, with_arcs
from minpac.testing._cases.limits import within_limits
from minpac.testing._cases.point_sets import moved
from minpac.testing._settings import Settings


@dataclass(frozen=True)
class Variant:
    """A case whose optimum is ``factor`` times that of the original, plus ``increase``."""

    relation: str
    case: Case
    factor: int = 1
    increase: int = 0


def variant_of(case: Case, settings: Settings, random: Random) -> Variant:
    """Apply one relation that stays within the limits, as renaming always does."""
    relations = POINT_RELATIONS if case.points else RELATIONS
    variants = (relation(case, random) for relation in random.sample(relations, len(relations)))
    return next(variant for variant in variants if within_limits(variant.case, settings))


def _rename(case: Case, random: Random) -> Variant:
    names = random.sample(range(case.vertex_count), case.vertex_count)
    return Variant("renaming vertices", renamed(case, names))


def _reorder(case: Case, random: Random) -> Variant:
    return Variant("reordering arcs", with_arcs(case, random.sample(case.arcs, len(case.arcs))))


def _scale(case: Case, random: Random) -> Variant:
    factor = random.choice([2, 3, 1000, 2**31 + 1])
    return Variant("scaling weights", reweighted(case, lambda _, w: w * factor), factor=factor)


def _shift(case: Case, random: Random) -> Variant:
    """Every vertex pays for one of its arcs, so it pays the shift exactly once (Rule 4.3)."""
    vertex, shift = random.randrange(case.vertex_count), random.choice([1, 7, 2**32])
    shifted = reweighted(case, lambda tail, weight: weight + shift * (tail == vertex))
    return Variant("shifting one vertex", shifted, increase=shift)


def _add_twin(case: Case, random: Random) -> Variant:
    """Of two twins, the one that pays less is of no use to others. So it pays its least."""
    vertex, twin = random.randrange(case.vertex_count), case.vertex_count
    leaving = [(twin, head, weight) for tail, head, weight in case.arcs if tail == vertex]
    entering = [(tail, twin, weight) for tail, head, weight in case.arcs if head == vertex]
    larger = Case(twin + 1, (*case.arcs, *leaving, *entering))
    return Variant("adding a twin", larger, increase=case.instance.power_levels(vertex)[0])


def _move_points(case: Case, random: Random) -> Variant:
    step = [random.choice([1, 7, 1000, 10**6]) for _ in case.points[0]]
    return Variant(
        "moving the points", from_points((moved(p, step) for p in case.points), case.alpha)
    )


def _mirror_points(case: Case, random: Random) -> Variant:
    far = max(map(max, case.points))
    points = ([far - x for x in reversed(point)] for point in case.points)
    return Variant("mirroring the points", from_points(points, case.alpha))


POINT_RELATIONS = (_rename, _move_points, _mirror_points)

RELATIONS: tuple[Callable[[Case, Random], Variant], ...] = (
    _rename,
    _reorder,
    _scale,
    _shift,
    _add_twin,
)
"""Each holds for instances of two or more vertices."""

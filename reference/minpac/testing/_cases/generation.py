"""The generated phase: a shape is drawn from one of the families, and then disguised."""

import functools
from collections.abc import Callable, Sequence
from random import Random

from minpac._core.graphs import is_strongly_connected
from minpac._core.instance import Instance, affordable_heads
from minpac.testing._case import Case, from_points, renamed, with_arcs
from minpac.testing._cases import shapes
from minpac.testing._cases.growth import grown, thinned, with_decoys
from minpac.testing._cases.limits import (
    LARGEST_DEFAULT_COST,
    in_class,
    light_enough,
    within_limits,
)
from minpac.testing._cases.magnitudes import THRESHOLDS, magnified
from minpac.testing._cases.point_sets import drawn_points, scattered
from minpac.testing._settings import Settings

PALETTES: tuple[Sequence[int], ...] = (
    (0, 0, 0, 1, 2),
    range(4),
    range(1, 5),
    range(10),
    range(1, 21),
    range(99),
)
SIMILAR_COSTS: tuple[Sequence[int], ...] = ((2,), range(3, 6), range(10, 20), range(60, 99))


def lone_vertex(settings: Settings) -> Case:
    """Return the simplest case of all."""
    if settings.instances == "points":
        return from_points([(0,) * settings.dimensions], settings.alpha)
    return Case(1, ())


def generate(settings: Settings, random: Random) -> Case:
    """Return a case within the limits. It depends on the arguments alone."""
    if settings.instances == "points":
        return drawn_points(settings, random)
    shape = any_shape(settings, random)
    while random.random() > _chance_to_keep(shape):
        shape = any_shape(settings, random)
    case = _disguised(Case.from_instance(shape), settings, random)
    # Only a least weight so large that no cost fits can leave the case past a limit.
    return case if within_limits(case, settings) else lone_vertex(settings)


def dice_of(random: Random, palettes: Sequence[Sequence[int]] = PALETTES) -> shapes.Dice:
    """Return dice that take all their weights from one of the palettes."""
    weight = functools.partial(random.choice, random.choice(palettes))
    return shapes.Dice(random.randint, random.choice, weight)


def shuffled(case: Case, random: Random) -> Case:
    """Hide the order in which the case was built."""
    case = renamed(case, random.sample(range(case.vertex_count), case.vertex_count))
    if case.points:
        return case
    arcs = random.sample(case.arcs, len(case.arcs))
    return with_arcs(case, arcs if random.random() < 0.5 else sorted(arcs))


def any_shape(settings: Settings, random: Random) -> Instance:
    """Mix the families, each as large as the limit on assignments leaves interesting."""
    bits = min(max(settings.max_assignments.bit_length() - 1, 9), 36)
    dice, costs = dice_of(random), dice_of(random, SIMILAR_COSTS)

    def size(least: int, most: int) -> int:
        return min(random.randint(least, most), settings.max_vertices)

    def clusters(most: int, count: int) -> Instance:
        vertex_count = size(count + 1, most)
        return shapes.few_components(dice, vertex_count, min(count, vertex_count))

    def twins(vertex_count: int) -> Instance:
        return shapes.few_levels(dice, vertex_count, min(random.randint(1, 3), vertex_count), 3)

    def cover(room: int) -> Instance:
        set_count = random.randint(3, room // 2)
        return shapes.set_cover(costs, set_count, random.randint(set_count, room - set_count))

    medium = bits * 3 // 4
    families: list[Callable[[], Instance]] = [
        lambda: shapes.any_graph(dice, size(2, 5)),
        lambda: shapes.any_graph(dice, size(5, 7)),
        lambda: shapes.any_graph(dice, size(5, medium)),
        lambda: clusters(medium, random.randint(2, 4)),
        lambda: clusters(bits, random.randint(2, 5)),
        lambda: clusters(bits + 2, random.randint(2, bits // 2 + 1)),
        lambda: twins(size(3, bits)),
        lambda: twins(size(3, bits)),
        lambda: shapes.tree_like(dice, size(bits + 4, bits + 4)),
        lambda: shapes.tree_like(dice, size(bits + 4, bits + 4)),
        lambda: shapes.tree_like(dice, size(2 * bits, 2 * bits)),
        lambda: from_points(scattered(size(1, medium), 2, random), 2).instance,
        lambda: cover(max(6, size(bits + 2, 2 * bits) - 2)),
    ]
    while True:
        if random.random() < 0.04:
            shape = shapes.clique(dice, random.randint(2, bits // 3), 2)
        else:
            shape = random.choice(families)()
        if shape.vertex_count <= settings.max_vertices:
            return shape


def _chance_to_keep(instance: Instance) -> float:
    """Trivial instances teach little, except the smallest, which programs treat specially."""
    if instance.vertex_count <= 2:
        return 0.4
    return 0.1 if _is_trivial(instance) else 1


def _is_trivial(instance: Instance) -> bool:
    """Return whether one vertex alone has a choice, or the cheapest arcs connect the graph."""
    levels = [instance.power_levels(vertex) for vertex in instance.vertices]
    if sum(len(choices) > 1 for choices in levels) <= 1:
        return True
    return is_strongly_connected(affordable_heads(instance, [choices[0] for choices in levels]))


def _disguised(case: Case, settings: Settings, random: Random) -> Case:
    """Sometimes enlarge the case or its weights, and bring it within the limits."""

    def within(case: Case, assignments: int) -> Case:
        symmetric = settings.instances == "symmetric"
        return thinned(in_class(case, settings), max(assignments, 1), random, symmetric=symmetric)

    effort = random.choice([1, 1, 2, 4])
    if case.vertex_count < settings.max_vertices and random.random() < 0.15:
        size = random.randint(case.vertex_count + 1, settings.max_vertices)
        case = grown(case, random.choice([size, size, size, settings.max_vertices]), random)
        effort = 8
    case = within(case, settings.max_assignments // effort)
    decoys = random.choice([4, 7, 12])
    has_room = 1 < case.vertex_count <= settings.max_vertices - decoys
    if has_room and decoys < settings.max_assignments and random.random() < 0.12:
        case = with_decoys(within(case, settings.max_assignments // (decoys + 1)), decoys, random)

    if random.random() < 0.3:
        case = near_a_threshold(case, settings, random)
    return shuffled(light_enough(within(case, settings.max_assignments), settings), random)


def near_a_threshold(case: Case, settings: Settings, random: Random) -> Case:
    """Magnify the weights of a graph. They may then be past the limit, and no longer symmetric."""
    limit = LARGEST_DEFAULT_COST if settings.max_weight is None else settings.max_weight
    thresholds = [threshold for threshold in THRESHOLDS if threshold < limit] + [limit]
    # A large threshold also trips what a small one would.
    threshold = random.choice(random.choice([thresholds, thresholds[-5:]]))
    return magnified(case, threshold, random) if case.arcs else case

"""The families that ``--grow`` enlarges. Each draws a case of about a given number of vertices."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from minpac._core.instance import Instance
from minpac.testing._case import Case, from_points
from minpac.testing._cases import point_sets, shapes
from minpac.testing._cases.generation import (
    PALETTES,
    SIMILAR_COSTS,
    any_shape,
    dice_of,
    near_a_threshold,
    shuffled,
)
from minpac.testing._cases.growth import grown, thinned
from minpac.testing._cases.limits import in_class, light_enough
from minpac.testing._settings import Settings

_WIDE = (range(1, 21), range(1, 101), range(1, 1001), range(500, 1001))


@dataclass(frozen=True)
class Family:
    """A ``hard`` family makes a search branch. The others only make it long."""

    name: str
    hard: bool
    draw: Callable[[int, Random], Case]


def families(settings: Settings) -> list[Family]:
    """Return the families, whose cases are in the class that the program takes."""

    def of_graphs(name: str, hard: bool, build: Callable[[int, Random], Instance]) -> Family:
        def draw(size: int, random: Random) -> Case:
            case = Case.from_instance(build(size, random))
            if random.random() < 0.1:
                case = near_a_threshold(case, settings, random)
            case = light_enough(in_class(case, settings), settings)
            # In the order in which it was built, a search runs down the whole of a long path.
            return case if random.random() < 0.3 else shuffled(case, random)

        return Family(name, hard, draw)

    def of_points(name: str, hard: bool, layout: point_sets.Layout) -> Family:
        def draw(size: int, random: Random) -> Case:
            points = layout(size, settings.dimensions, random)
            if random.random() < 0.7:
                random.shuffle(points)
            return in_class(from_points(points, settings.alpha), settings)

        return Family(name, hard, draw)

    if settings.instances == "points":
        return [
            of_points("scattered points", True, point_sets.scattered),
            of_points("clustered points", True, point_sets.clustered),
            of_points("points on a grid", True, point_sets.on_a_grid),
            of_points("points on a line", True, point_sets.on_a_line),
            of_points("evenly spaced points", False, _evenly_spaced),
        ]
    return [
        of_graphs("points", True, _points),
        of_graphs("complete graphs", True, _complete),
        of_graphs("sparse graphs", True, _sparse),
        of_graphs("set covers", True, _set_cover),
        of_graphs("cliques", True, _clique),
        of_graphs("paths with leaves", True, _paths),
        of_graphs("long paths", False, _long_paths),
        of_graphs("padded cores", False, _padded_core),
        of_graphs("twins", False, _twins),
        of_graphs("one weight each", False, _one_weight_each),
    ]


def _evenly_spaced(size: int, dimensions: int, random: Random) -> list[tuple[int, ...]]:
    step = random.randint(1, 9)
    return [(step * place, *[0] * (dimensions - 1)) for place in range(size)]


def _points(size: int, random: Random) -> Instance:
    layout = random.choice([point_sets.scattered] * 3 + [point_sets.clustered])
    return from_points(layout(size, 2, random), 2).instance


def _complete(size: int, random: Random) -> Instance:
    return shapes.weighed(dice_of(random, _WIDE), size, itertools.permutations(range(size), 2))


def _sparse(size: int, random: Random) -> Instance:
    dice, degree = dice_of(random, (*PALETTES, *_WIDE)), random.randint(1, 4)
    chords = [(tail, random.randrange(size)) for tail in range(size) for _ in range(degree)]
    return shapes.weighed(dice, size, shapes.ears(dice, range(size)) + chords)


def _set_cover(size: int, random: Random) -> Instance:
    set_count = (size - 2) // random.choice([2, 3])
    return shapes.set_cover(dice_of(random, SIMILAR_COSTS), set_count, size - 2 - set_count)


def _clique(size: int, random: Random) -> Instance:
    """There is a vertex for each pair of the clique's members and each pair that is no edge."""
    members = random.randint(2, max(2, round(size ** (1 / 4))))
    nodes = max(2, round((2 * size / (members * (members - 1))) ** 0.5) - 1)
    return shapes.clique(dice_of(random), nodes, members)


def _paths(size: int, random: Random) -> Instance:
    return shapes.tree_like(dice_of(random), size, least_inner=size * 2 // 3)


def _long_paths(size: int, random: Random) -> Instance:
    """All but a few vertices have one weight, so that even a brute force gets far."""
    rows = _paths(size, random).out_arcs
    choosy = set(random.sample(range(len(rows)), min(len(rows), 7)))
    return Instance(
        tuple(
            row if vertex in choosy else dict.fromkeys(row, min(row.values()))
            for vertex, row in enumerate(rows)
        )
    )


def _padded_core(size: int, random: Random) -> Instance:
    core = Case.from_instance(any_shape(Settings(max_vertices=size), random))
    return grown(thinned(core, 256, random), size, random, most_arcs=20 * size).instance


def _twins(size: int, random: Random) -> Instance:
    """A few hubs with thousands of arcs each. Only the hubs have a choice."""
    hubs = random.randint(1, 3)
    rows = shapes.few_levels(dice_of(random), size, hubs, 3).out_arcs
    return Instance((*rows[:hubs], *(dict.fromkeys(r, min(r.values())) for r in rows[hubs:])))


def _one_weight_each(size: int, random: Random) -> Instance:
    """A complete graph that needs no search, for programs that run out of room for arcs."""
    weights = [random.randint(1, 99) for _ in range(size)]
    heads = range(size)
    return Instance(tuple({u: w for u in heads if u != v} for v, w in enumerate(weights)))

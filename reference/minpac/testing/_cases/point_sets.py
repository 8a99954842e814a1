"""Cases for programs that take points. Coordinates are whole numbers, and never negative."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from random import Random

from minpac.testing._case import Case, Point, from_points
from minpac.testing._cases.limits import LARGEST_DEFAULT_COST, in_class, within_limits
from minpac.testing._cases.magnitudes import THRESHOLDS
from minpac.testing._settings import Settings

Layout = Callable[[int, int, Random], list[Point]]
"""Places so many points in so many dimensions."""

_VECTORS: dict[str, Sequence[Point]] = {
    "one-point": [(0, 0)],
    "two-points": [(0, 0), (3, 4)],
    "one-place": [(2, 2), (2, 2), (5, 6)],
    "relay": [(0, 0), (2, 0), (4, 0)],
    "square": [(0, 0), (0, 1), (1, 1), (1, 0)],
    "cross": [(1, 1), (0, 1), (2, 1), (1, 0), (1, 2)],
    "two-pairs": [(0, 0), (1, 0), (9, 0), (10, 0)],
    "one-way-round": [(0, 0), (8, 0), (9, 0), (17, 0), (8, 1)],
    "doubling-gaps": [(0, 0), (1, 0), (3, 0), (7, 0), (15, 0)],
    "sum-past-31-bits": [(0, 0), (40_000, 0)],
    "weight-past-32-bits": [(0, 0), (1, 0), (70_000, 0)],
    "weight-past-53-bits": [(0, 0), (2**27 + 1, 0), (2**27 + 1, 1)],
}


def scattered(count: int, dimensions: int, random: Random) -> list[Point]:
    """Place the points uniformly, so closely that distances tie or so widely that none do."""
    side = round(count ** (1 / dimensions) * random.choice([2, 5, 30, 300]))
    return [_somewhere(side, dimensions, random) for _ in range(count)]


def clustered(count: int, dimensions: int, random: Random) -> list[Point]:
    centres = scattered(max(1, count // random.randint(2, 4)), dimensions, random)
    spread, gap = random.choice([1, 3, 8]), random.choice([2, 5])
    return [
        moved([gap * x for x in random.choice(centres)], _somewhere(spread, dimensions, random))
        for _ in range(count)
    ]


def on_a_grid(count: int, dimensions: int, random: Random) -> list[Point]:
    side = math.ceil((count * random.choice([1, 1.5, 2.5])) ** (1 / dimensions)) + 1
    places: dict[Point, None] = {}
    while len(places) < count:
        places[_somewhere(side - 1, dimensions, random)] = None
    return list(places)


def on_a_line(count: int, dimensions: int, random: Random) -> list[Point]:
    gaps = [random.randint(1, random.choice([3, 30])) for _ in range(random.randint(1, count))]
    places = itertools.accumulate(itertools.islice(itertools.cycle(gaps), count))
    return [(x, *[0] * (dimensions - 1)) for x in places]


def repeating(count: int, dimensions: int, random: Random) -> list[Point]:
    """Repeat a small pattern at equal steps, as the worst cases in papers do."""
    spread = random.choice([1, 2, 5])
    pattern = [_somewhere(spread, dimensions, random) for _ in range(random.randint(1, 4))]
    step = _somewhere(random.choice([4, 12, 40]), random.randint(1, dimensions), random)
    step += (0,) * (dimensions - len(step))
    copies = (moved(at, [k * x for x in step]) for k in itertools.count() for at in pattern)
    return list(itertools.islice(copies, count))


LAYOUTS: tuple[Layout, ...] = (scattered, scattered, clustered, on_a_grid, on_a_line, repeating)


def point_vectors(settings: Settings) -> Iterator[tuple[str, Case]]:
    """Yield a few sets with a name. In one dimension they lose a coordinate."""
    for name, points in _VECTORS.items():
        yield name, from_points((_padded(at, settings) for at in points), settings.alpha)


def tiny_point_sets(settings: Settings) -> Iterator[Case]:
    """Yield the sets on a tiny grid, one for each list of distances."""
    grid = list(itertools.product(range(min(settings.tiny_weight, 3) + 2), repeat=2))
    seen = set()
    for count in range(1, min(settings.tiny_vertices, 4) + 1):
        for points in itertools.combinations_with_replacement(grid, count):
            case = from_points((_padded(at, settings) for at in points), settings.alpha)
            if (distances := tuple(sorted(w for _, _, w in case.arcs))) not in seen:
                seen.add(distances)
                yield case


def drawn_points(settings: Settings, random: Random) -> Case:
    """Draw a set, sometimes a very wide one, and leave out points until it is within the limits."""
    count = random.randint(2, min(max(6, settings.max_assignments.bit_length() // 2), 40))
    points = random.choice(LAYOUTS)(count, settings.dimensions, random)
    random.shuffle(points)
    heaviest = LARGEST_DEFAULT_COST // count if settings.max_weight is None else settings.max_weight
    widest = _width_for(heaviest, settings)
    width = max(map(max, points)) + 1
    if width > widest or random.random() < 0.2:
        near = _width_for(random.choice(THRESHOLDS) * random.choice([1, 4]), settings)
        factor = min(near, widest)
        # A last digit of its own makes near ties out of ties, and numbers that floats round.
        points = [
            tuple(x * factor // width + random.randrange(2 if factor > width else 1) for x in at)
            for at in points
        ]
    while not within_limits(
        case := in_class(from_points(points, settings.alpha), settings), settings
    ):
        points.pop()
    return case


def moved(point: Sequence[int], step: Sequence[int]) -> Point:
    """Add the step to the point."""
    return tuple(x + d for x, d in zip(point, step, strict=True))


def at_the_origin(points: Sequence[Point]) -> list[Point]:
    """Move the points until the least coordinate on each axis is 0."""
    step = [-min(axis) for axis in zip(*points, strict=True)]
    return [moved(point, step) for point in points]


def _somewhere(side: int, dimensions: int, random: Random) -> Point:
    return tuple(random.randint(0, side) for _ in range(dimensions))


def _padded(point: Point, settings: Settings) -> Point:
    return (*point, *[0] * settings.dimensions)[: settings.dimensions]


def _width_for(weight: int, settings: Settings) -> int:
    """Return the side of a cube in which no arc is heavier. Coordinates always fit 32 bits."""
    length = math.exp(min(math.log(max(weight, 1)) / settings.alpha, 21.4))
    return max(1, int(length / math.sqrt(settings.dimensions)))

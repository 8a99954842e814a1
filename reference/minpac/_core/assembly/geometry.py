"""The weights between points.

Each point has a list of its earlier neighbours, in ascending order, and pairs come in the order
of these lists. If all points are neighbours, that is (1, 0), (2, 0), (2, 1), (3, 0), ...
"""

import math
import operator
from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, compress, product
from typing import Any

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.numerals import Scaled, scale
from minpac._core.assembly.options import Options, enforce
from minpac._core.assembly.powers import balls, enforce_length, raise_shares, raise_to
from minpac._core.assembly.records import PointList, Position
from minpac._core.assembly.tsplib_metrics import tsplib_distances

Neighbours = Sequence[Sequence[int]]
_Point = tuple[int, int, int]

_EARTH_RADIUS_IN_DECIMETRES = 63_710_088
# The square of a finer angle could underflow a float.
_FINEST_DEGREES = 60


def pair_weights(points: PointList, options: Options) -> tuple[Neighbours, Scaled]:
    """Return the pairs that are linked, and ``distance ** alpha`` for each."""
    count, reach = len(points.names), options.range
    texts = [text for axis in points.axes for text in axis]
    lines = list(points.lines) * len(points.axes)
    values, decimals, _ = scale(texts, lines, options.limits, what="coordinate", signed=True)
    axes = [values[start : start + count] for start in range(0, len(values), count)]
    places = list(zip(*[*axes, [0] * count, [0] * count][:3], strict=True))
    digits, unit = 2 * max(math.log10(max(map(abs, values)) + 1), decimals), 10**decimals
    enforce_length(digits, count, options)
    alpha = options.alpha or Fraction(2 if points.metric in ("euclidean", "haversine") else 1)
    points.account.meanings["weight"] = f"distance^{float(alpha):g}"

    if points.metric == "euclidean":
        earlier = _neighbours(places, None if reach is None else reach * unit, digits, options)
        squares = _squared_distances(places, earlier)
        for axis in axes[3:]:
            further = _squared_distances([(x, 0, 0) for x in axis], earlier)
            squares = list(map(operator.add, squares, further))
        if axes[3:] and reach is not None:
            earlier, squares = _only(earlier, squares, [s <= (reach * unit) ** 2 for s in squares])
        return earlier, raise_to(Scaled(squares, 2 * decimals), alpha / 2, options, exact=False)
    if points.metric == "haversine":
        if decimals > _FINEST_DEGREES:
            raise Fault(f"degrees may have at most {_FINEST_DEGREES} decimals")
        _check_degrees(points, axes, unit)
        in_space = [_in_space(north / unit, east / unit) for north, east, _ in places]
        # A chord is shorter than its arc, and the millimetres added cover the rounding.
        earlier = _neighbours(
            in_space, None if reach is None else 1000 * reach + 4, digits, options
        )
        return _haversine_weights(axes[0], axes[1], unit, earlier, alpha, options)
    # TSPLIB's distances in the plane and in space are all above a quarter of the Euclidean one.
    wide = None if reach is None or points.metric == "GEO" else 4 * (reach + 1) * unit
    earlier = _neighbours(places, wide, digits, options)
    distances = tsplib_distances(points, earlier)
    if reach is not None:
        earlier, distances = _only(earlier, distances, [d <= reach for d in distances])
    return earlier, raise_to(Scaled(distances, 0), alpha, options, exact=True)


def _neighbours(
    places: list[_Point], reach: Fraction | None, digits: float, options: Options
) -> Neighbours:
    """List all pairs, or those at most ``reach`` apart, in time linear in their number.

    On a grid whose cells are as wide as the reach, such a pair lies in cells that touch. And a
    cell with k points holds some multiple of k^2 such pairs, so few are looked at in vain.
    """
    if reach is None:
        enforce(options.limits, "arcs", len(places) * (len(places) - 1))
        enforce_length(digits, len(places) * (len(places) - 1) // 2, options)
        return [range(point) for point in range(len(places))]
    side, most = max(1, math.floor(reach)), math.floor(reach * reach)
    layers = (-1, 0, 1) if any(z for _, _, z in places) else (0,)
    around = list(product((-1, 0, 1), (-1, 0, 1), layers))
    cells: dict[_Point, list[tuple[int, int, int, int]]] = defaultdict(list)
    earlier, pairs = [], 0
    for point, (x, y, z) in enumerate(places):
        i, j, k = x // side, y // side, z // side
        near = [
            other
            for di, dj, dk in around
            for other, a, b, c in cells.get((i + di, j + dj, k + dk), ())
            if (x - a) * (x - a) + (y - b) * (y - b) + (z - c) * (z - c) <= most
        ]
        earlier.append(sorted(near))
        cells[i, j, k].append((point, x, y, z))
        pairs += len(near)
        enforce(options.limits, "arcs", 2 * pairs)
        enforce_length(digits, pairs, options)
    return earlier


def _only(earlier: Neighbours, values: list[Any], kept: list[bool]) -> tuple[Neighbours, list[Any]]:
    """Keep the marked pairs and their values."""
    marks = iter(kept)
    return [[o for o in others if next(marks)] for others in earlier], list(compress(values, kept))


def _in_space(latitude: float, longitude: float) -> _Point:
    """Place a point of the Earth in space, in millimetres."""
    north, east = math.radians(latitude), math.radians(longitude)
    radius = 100 * _EARTH_RADIUS_IN_DECIMETRES
    ring = radius * math.cos(north)
    return int(ring * math.cos(east)), int(ring * math.sin(east)), int(radius * math.sin(north))


def positions(points: PointList) -> tuple[Position, ...] | None:
    """Return where to draw the points, with north at the top."""
    axes = [*points.axes, ["0"] * len(points.names)]
    first, second = ([float(text) for text in axis] for axis in axes[:2])
    if not all(map(math.isfinite, first + second)):
        return None
    if points.metric in ("haversine", "GEO"):
        first, second = second, first
    return tuple(zip(first, second, strict=True))


def _squared_distances(places: list[_Point], earlier: Neighbours) -> list[int]:
    return [
        (x - a) * (x - a) + (y - b) * (y - b) + (z - c) * (z - c)
        for (x, y, z), others in zip(places, earlier, strict=True)
        for a, b, c in map(places.__getitem__, others)
    ]


def _check_degrees(points: PointList, axes: list[list[int]], degree: int) -> None:
    ranges = [("latitude", -90, 90), ("longitude", -180, 360)]
    for (name, low, high), values, texts in zip(ranges, axes, points.axes, strict=True):
        for value, text, line in zip(values, texts, points.lines, strict=True):
            if not low * degree <= value <= high * degree:
                cause = f"the {name} {shown(text)} is not between {low} and {high}"
                ways = "--coordinates takes latitude first, or x,y for a plane"
                raise Fault(f"{cause}; write decimal degrees; {ways}", line)


def _haversine_weights(
    latitudes: list[int],
    longitudes: list[int],
    degree: int,
    earlier: Neighbours,
    alpha: Fraction,
    options: Options,
) -> tuple[Neighbours, Scaled]:
    """Angles stay integers until their sine is taken, so that floats lose nothing to cancellation.

    Half the angle between two points has ``sin^2 = near`` and ``cos^2 = far``, where ``far`` is
    the haversine formula for one point and the antipode of the other.
    """
    half_turn, turn = 180 * degree, 360 * degree
    sin, pi = math.sin, math.pi
    cosines = [sin((half_turn - 2 * abs(latitude)) / turn * pi) for latitude in latitudes]
    places = list(zip(latitudes, longitudes, cosines, strict=True))
    angles = []
    for (latitude, longitude, cosine), others in zip(places, earlier, strict=True):
        for other_latitude, other_longitude, other_cosine in map(places.__getitem__, others):
            apart = abs((longitude - other_longitude + half_turn) % turn - half_turn)
            both = cosine * other_cosine
            near = sin((latitude - other_latitude) / turn * pi) ** 2
            near += both * sin(apart / turn * pi) ** 2
            far = 1 - near
            if near > 0.5:
                far = sin((latitude + other_latitude) / turn * pi) ** 2
                far += both * sin((half_turn - apart) / turn * pi) ** 2
            angles.append(math.atan2(math.sqrt(near), math.sqrt(far)))

    def metres(pair: int, ball: Any) -> Any:
        def sine(angle: int) -> Any:
            return (ball(angle) / turn).sin_pi()

        one = bisect(starts, pair) - 1
        other = earlier[one][pair - starts[one]]
        north, other_north = latitudes[one], latitudes[other]
        apart = (longitudes[one] - longitudes[other]) % turn
        both = sine(half_turn - 2 * abs(north)) * sine(half_turn - 2 * abs(other_north))
        near = sine(north - other_north) ** 2 + both * sine(apart) ** 2
        far = sine(north + other_north) ** 2 + both * sine(half_turn - apart) ** 2
        return 2 * ball.atan2(near.sqrt(), far.sqrt()) * _EARTH_RADIUS_IN_DECIMETRES / 10

    def in_range(pair: int, reach: Fraction) -> bool:
        rough = angles[pair] * _EARTH_RADIUS_IN_DECIMETRES / 5
        if not math.isclose(rough, reach) or not rough:
            return rough <= reach
        with balls(300) as ball:
            return bool(metres(pair, ball) * reach.denominator < reach.numerator)

    starts = [0, *accumulate(map(len, earlier))]
    if options.range is not None:
        kept = [in_range(pair, options.range) for pair in range(len(angles))]
        earlier, angles = _only(earlier, angles, kept)
        starts = [0, *accumulate(map(len, earlier))]
    widest = max(angles, default=0)
    if widest == 0:
        return earlier, Scaled([0] * len(angles), 0)
    shares = [angle / widest for angle in angles]
    return earlier, raise_shares(shares, metres, alpha, options)

"""The weights between points. Pairs come in the order (1, 0), (2, 0), (2, 1), (3, 0), ..."""

import math
from fractions import Fraction
from typing import Any

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.numerals import Scaled, scale
from minpac._core.assembly.options import Options
from minpac._core.assembly.powers import enforce_length, raise_shares, raise_to
from minpac._core.assembly.records import PointList, Position
from minpac._core.assembly.tsplib_metrics import tsplib_distances

_EARTH_RADIUS_IN_DECIMETRES = 63_710_088
# The square of a finer angle could underflow a float.
_FINEST_DEGREES = 60


def pair_weights(points: PointList, options: Options) -> Scaled:
    """Return ``distance ** alpha`` for every pair of points."""
    count = len(points.names)
    texts = [text for axis in points.axes for text in axis]
    lines = list(points.lines) * len(points.axes)
    values, decimals, _ = scale(texts, lines, options.limits, what="coordinate", signed=True)
    axes = [values[start : start + count] for start in range(0, len(values), count)]
    digits = max(math.log10(max(map(abs, values)) + 1), decimals)
    enforce_length(2 * digits, count * (count - 1) // 2, options)

    if points.metric == "euclidean":
        squares = Scaled(_squared_distances(axes), 2 * decimals)
        return raise_to(squares, (options.alpha or Fraction(2)) / 2, options, exact=False)
    if points.metric == "haversine":
        if decimals > _FINEST_DEGREES:
            raise Fault(f"degrees may have at most {_FINEST_DEGREES} decimals")
        _check_degrees(points, axes, 10**decimals)
        return _haversine_weights(axes[0], axes[1], 10**decimals, options)
    distances = Scaled(tsplib_distances(points), 0)
    return raise_to(distances, options.alpha or Fraction(1), options, exact=True)


def positions(points: PointList) -> tuple[Position, ...] | None:
    """Return where to draw the points, with north at the top."""
    first, second = ([float(text) for text in axis] for axis in points.axes[:2])
    if not all(map(math.isfinite, first + second)):
        return None
    if points.metric in ("haversine", "GEO"):
        first, second = second, first
    return tuple(zip(first, second, strict=True))


def _squared_distances(axes: list[list[int]]) -> list[int]:
    heights = axes[2] if len(axes) == 3 else [0] * len(axes[0])
    points = list(zip(axes[0], axes[1], heights, strict=True))
    return [
        (x - a) * (x - a) + (y - b) * (y - b) + (z - c) * (z - c)
        for index, (x, y, z) in enumerate(points)
        for a, b, c in points[:index]
    ]


def _check_degrees(points: PointList, axes: list[list[int]], degree: int) -> None:
    ranges = [("latitude", -90, 90), ("longitude", -180, 360)]
    for (name, low, high), values, texts in zip(ranges, axes, points.axes, strict=True):
        for value, text, line in zip(values, texts, points.lines, strict=True):
            if not low * degree <= value <= high * degree:
                raise Fault(f"the {name} {shown(text)} is not between {low} and {high}", line)


def _haversine_weights(
    latitudes: list[int], longitudes: list[int], degree: int, options: Options
) -> Scaled:
    """Angles stay integers until their sine is taken, so that floats lose nothing to cancellation.

    Half the angle between two points has ``sin^2 = near`` and ``cos^2 = far``, where ``far`` is
    the haversine formula for one point and the antipode of the other.
    """
    half_turn, turn = 180 * degree, 360 * degree
    sin, pi = math.sin, math.pi
    cosines = [sin((half_turn - 2 * abs(latitude)) / turn * pi) for latitude in latitudes]
    places = list(zip(latitudes, longitudes, cosines, strict=True))
    angles = []
    for index, (latitude, longitude, cosine) in enumerate(places):
        for other_latitude, other_longitude, other_cosine in places[:index]:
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

        one = (1 + math.isqrt(1 + 8 * pair)) // 2
        other = pair - one * (one - 1) // 2
        north, other_north = latitudes[one], latitudes[other]
        apart = (longitudes[one] - longitudes[other]) % turn
        both = sine(half_turn - 2 * abs(north)) * sine(half_turn - 2 * abs(other_north))
        near = sine(north - other_north) ** 2 + both * sine(apart) ** 2
        far = sine(north + other_north) ** 2 + both * sine(half_turn - apart) ** 2
        return 2 * ball.atan2(near.sqrt(), far.sqrt()) * _EARTH_RADIUS_IN_DECIMETRES / 10

    widest = max(angles, default=0)
    if widest == 0:
        return Scaled([0] * len(angles), 0)
    shares = [angle / widest for angle in angles]
    return raise_shares(shares, metres, options.alpha or Fraction(2), options)

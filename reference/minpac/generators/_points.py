"""Sensors scattered over a square."""

from minpac._core.network import Network
from minpac.generators._draws import Draws
from minpac.generators._shared import numbered_network, require, require_room

# Squared distances then stay within the 10 digits that a points table is read to.
_LONGEST_SIDE = 50_000


def random_points(vertices: int, *, side: int = 1000, seed: int = 0) -> Network:
    """Return the complete graph on different points with integer coordinates below ``side``.

    An arc weighs the square of its length.

    :param vertices: how many points there are.
    :param side: the side of the square that holds them.
    :param seed: another seed gives another network.

    >>> random_points(4, seed=1).instance.arc_count
    12
    """
    require("the side", side, least=1, most=_LONGEST_SIDE)
    require("the number of vertices", vertices, least=1, most=side * side)
    require_room(vertices * (vertices - 1))
    points = [divmod(cell, side) for cell in Draws(seed).sample(side * side, vertices)]
    heads = [(head, x, y) for head, (x, y) in enumerate(points)]
    out_arcs = (
        {head: (x - x0) * (x - x0) + (y - y0) * (y - y0) for head, x, y in heads if head != tail}
        for tail, x0, y0 in heads
    )
    return numbered_network(out_arcs, points)

"""Triangular lattices in which failed nodes cut the working ones into c islands.

A site is ``(x, row)``, with x in half spacings, so that all geometry stays in integers.
"""

import itertools
import math
from collections import deque
from collections.abc import Container, Sequence

from minpac._core.errors import InputError
from minpac._core.network import Network
from minpac.generators._draws import Draws
from minpac.generators._shared import numbered_network, require, require_room

_Site = tuple[int, int]

_NEIGHBOURS = ((2, 0), (1, 1), (-1, 1), (-2, 0), (-1, -1), (1, -1))
_ALONG_THE_ROW = ((2, 0), (-2, 0))
_ACROSS_A_GAP = ((3, 1), (0, 2), (-3, 1), (-3, -1), (0, -2), (3, -1))
_LONGEST_REACH = 100


def lattice(
    vertices: int,
    *,
    components: int | None = None,
    failure_rate: float = 0.05,
    reach: int = 3,
    seed: int = 0,
) -> Network:
    """Return ``vertices`` working nodes whose obligatory subgraph has exactly c components.

    Lines of failed nodes run between the components. An arc weighs its squared length: 1 between
    neighbours, and 3 across such a line.

    :param vertices: how many nodes work.
    :param components: the number c under the cheapest-arc bound, 3 by default.
    :param failure_rate: the chance that a node inside a component has failed too.
    :param reach: the largest weight that an arc may have.
    :param seed: another seed gives another network.

    >>> sorted({weight for _, _, weight in lattice(60, reach=4).instance.arcs()})
    [1, 3, 4]
    """
    return _islands(vertices, None, components, failure_rate, reach, Draws(seed))


def strip(
    vertices: int,
    *,
    rows: int = 3,
    components: int | None = None,
    failure_rate: float = 0.05,
    reach: int = 3,
    seed: int = 0,
) -> Network:
    """Return a :func:`lattice` that keeps to a narrow band.

    :param vertices: how many nodes work.
    :param rows: how many rows the band has.
    :param components: the number c under the cheapest-arc bound, 3 by default.
    :param failure_rate: the chance that a node inside a component has failed too.
    :param reach: the largest weight that an arc may have.
    :param seed: another seed gives another network.

    >>> len({y for _, y in strip(60, rows=4).positions})
    4
    """
    require("the number of rows", rows, least=2)
    return _islands(vertices, rows, components, failure_rate, reach, Draws(seed))


def _islands(
    vertices: int, rows: int | None, count: int | None, rate: float, reach: int, draws: Draws
) -> Network:
    """Grow one island after another, each starting just beyond the outline of those before."""
    require("the number of vertices", vertices, least=1)
    # A node without a working neighbour would find its cheapest arc in another island.
    most = max(1, vertices // 2)
    count = min(3, most) if count is None else count
    require("the number of components", count, least=1, most=most)
    require("the reach", reach, least=3, most=_LONGEST_REACH)
    if not 0 <= rate < 1:
        raise InputError(f"the failure rate must be at least 0 and below 1, not {rate}")
    steps = _steps_within(reach)
    require_room(vertices * len(steps))

    band = range(-2 * vertices, 2 * vertices) if rows is None else range(rows)
    outermost = dict.fromkeys(_NEIGHBOURS if rows is None else _ALONG_THE_ROW, (0, 0))
    sites: list[_Site] = []
    visited: set[_Site] = set()
    start = (0, 0)
    for number in range(count):
        island = _grow(start, (vertices + number) // count, band, visited, rate, draws)
        sites += island
        for direction, site in outermost.items():
            outermost[direction] = _farthest([site, *island], direction)
        direction = draws.choice(list(outermost))
        beyond = [site for site in _around(outermost[direction], _ACROSS_A_GAP) if site[1] in band]
        start = _farthest(beyond, direction)
    return _link(sorted(sites), steps)


def _grow(
    start: _Site, size: int, band: Container[int], visited: set[_Site], rate: float, draws: Draws
) -> list[_Site]:
    """Spread from ``start`` over ``size`` sites. Their neighbours are closed to later islands."""
    island: list[_Site] = []
    working, failed = deque([start]), deque[_Site]()
    visited.add(start)
    while len(island) < size:
        # Where failures wall the island in, one of them is taken back.
        island.append(working.popleft() if working else failed.popleft())
        for site in _around(island[-1], _NEIGHBOURS):
            if site not in visited and site[1] in band:
                visited.add(site)
                (failed if draws.chance(rate) else working).append(site)
    return island


def _link(sites: Sequence[_Site], steps: Sequence[tuple[int, int, int]]) -> Network:
    vertex_at = {site: vertex for vertex, site in enumerate(sites)}
    out_arcs = (
        {
            head: weight
            for right, up, weight in steps
            if (head := vertex_at.get((x + right, row + up))) is not None
        }
        for x, row in sites
    )
    return numbered_network(out_arcs, ((x / 2, row * math.sqrt(3) / 2) for x, row in sites))


def _steps_within(reach: int) -> list[tuple[int, int, int]]:
    """List ``(right, up, squared length)`` for each step from a site to another within reach."""
    span = range(-math.isqrt(4 * reach), math.isqrt(4 * reach) + 1)
    steps = [(x, y) for x, y in itertools.product(span, span) if (x + y) % 2 == 0]
    return [(x, y, length) for x, y in steps if 0 < (length := (x * x + 3 * y * y) // 4) <= reach]


def _around(site: _Site, steps: Sequence[_Site]) -> list[_Site]:
    x, row = site
    return [(x + right, row + up) for right, up in steps]


def _farthest(sites: Sequence[_Site], direction: _Site) -> _Site:
    right, up = direction
    return max(sites, key=lambda site: site[0] * right + 3 * site[1] * up)

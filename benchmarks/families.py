"""The generated instances of the benchmarks. Each family takes a size and a seed."""

import csv
import itertools
import math
import random
from collections.abc import Callable, Sequence
from pathlib import Path

import click
import networkx
from scipy.spatial import KDTree

from minpac import Instance, formats, generators
from minpac.hardness import SetCover, reduce_set_cover

Points = Sequence[Sequence[int]]
"""These are written as a table of coordinates, and read as all arcs by squared distance."""

_NEIGHBOURS = 20
_LEVELS = 4


def points(size: int, seed: int) -> Points:
    """Points in a square, as ``minpac generate points`` places them."""
    positions = generators.random_points(size, seed=seed).positions
    assert positions
    return [[int(coordinate) for coordinate in position] for position in positions]


def cube(size: int, seed: int) -> Points:
    """Points in three dimensions."""
    draws = random.Random(seed)
    return [[draws.randrange(1000) for _ in range(3)] for _ in range(size)]


def clusters(size: int, seed: int) -> Points:
    """Points that are normally distributed around one centre for every 50 of them."""
    draws = random.Random(seed)
    centres = [[draws.randrange(10_000) for _ in range(2)] for _ in range(1 + size // 50)]
    return [[round(draws.gauss(mean, 200)) for mean in draws.choice(centres)] for _ in range(size)]


def limited_range(size: int, seed: int) -> Instance:
    """Points in a square that reach about 20 others. Those cut off from the rest are left out."""
    draws, side = random.Random(seed), 300 * math.isqrt(size)
    places = [(draws.randrange(side), draws.randrange(side)) for _ in range(size)]
    reach = side * math.sqrt(_NEIGHBOURS / math.pi / size)
    graph = networkx.Graph(sorted(KDTree(places).query_pairs(reach)))
    kept = max(map(sorted, networkx.connected_components(graph)), key=len)
    number = {point: vertex for vertex, point in enumerate(kept)}
    arcs = (
        (number[tail], number[head], round(math.dist(places[tail], places[head]) ** 2))
        for tail in kept
        for head in graph[tail]
    )
    return Instance.from_arcs(len(kept), arcs)


def few_levels(size: int, seed: int) -> Instance:
    """The same, for radios with four settings, which reach 1/4 to 4/4 of the range."""
    instance = limited_range(size, seed)
    longest = max(weight for _, _, weight in instance.arcs())
    arcs = (
        (tail, head, math.ceil(_LEVELS * math.sqrt(weight / longest)) ** 2)
        for tail, head, weight in instance.arcs()
    )
    return Instance.from_arcs(instance.vertex_count, arcs)


def triangles(size: int, seed: int) -> Instance:
    """So many separate covers of a triangle's corners by its sides, on one hub."""
    return _on_one_hub([(0, 1), (1, 2), (0, 2)], size, seed)


def steiner(size: int, seed: int) -> Instance:
    """So many separate covers of the 12 Steiner triples on 9 points by those points, on one hub."""
    lines = [
        line
        for line in itertools.combinations(range(9), 3)
        if sum(line) % 3 == sum(point // 3 for point in line) % 3 == 0
    ]
    stars = [tuple(at for at, line in enumerate(lines) if point in line) for point in range(9)]
    return _on_one_hub(stars, size, seed)


def _on_one_hub(sets: Sequence[tuple[int, ...]], copies: int, seed: int) -> Instance:
    """Repeat a Set Cover problem, each time at another price for a set."""
    draws, count = random.Random(seed), 1 + max(map(max, sets))
    shifted = [tuple(copy * count + e for e in own) for copy in range(copies) for own in sets]
    costs = [cost for _ in range(copies) for cost in [draws.randrange(100, 1000)] * len(sets)]
    return reduce_set_cover(SetCover(copies * count, tuple(shifted), tuple(costs))).instance


FAMILIES: dict[str, Callable[[int, int], Instance | Points]] = {
    "points": points,
    "cube": cube,
    "clusters": clusters,
    "range": limited_range,
    "levels": few_levels,
    "triangles": triangles,
    "steiner": steiner,
    "random": lambda size, seed: generators.random_digraph(size, seed=seed).instance,
    "lattice": lambda size, seed: generators.lattice(size, seed=seed).instance,
    "strip": lambda size, seed: generators.strip(size, seed=seed).instance,
    "waterway": lambda size, seed: generators.waterway(size, seed=seed).instance,
    "power-levels": lambda size, seed: generators.power_levels(size, seed=seed).instance,
    "set-cover": lambda size, seed: generators.set_cover(size, seed=seed).instance,
    "clique": lambda size, seed: generators.clique(size, seed=seed).instance,
}


@click.command()
@click.argument("family", type=click.Choice(list(FAMILIES)))
@click.argument("size", type=int)
@click.argument("seed", type=int)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(family: str, size: int, seed: int, folder: Path) -> None:
    """Write an instance into FOLDER, and print its path."""
    made, path = FAMILIES[family](size, seed), folder / f"{family}-{size}-{seed}"
    if isinstance(made, Instance):
        formats.write(made, path := path.with_suffix(".gr"))
    else:
        with (path := path.with_suffix(".csv")).open("w", newline="") as file:
            csv.writer(file).writerow(["id", *"xyz"[: len(made[0])]])
            csv.writer(file).writerows([name, *point] for name, point in enumerate(made, 1))
    print(path)


if __name__ == "__main__":
    main()

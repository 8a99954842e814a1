"""A heuristic for points: each one pays for its longest edge in a minimum spanning tree.

That costs at most twice the optimum. docs/validating.md walks through validating it.
"""

import sys
from collections.abc import Sequence

Point = Sequence[int]


def weight(a: Point, b: Point) -> int:
    """Return the squared distance."""
    return sum((x - y) ** 2 for x, y in zip(a, b, strict=True))


def powers_for(points: Sequence[Point]) -> dict[int, int]:
    """Grow the tree from point 0, by Prim's algorithm."""
    powers = dict.fromkeys(range(len(points)), 0)
    nearest = {v: (weight(points[0], points[v]), 0) for v in range(1, len(points))}
    while nearest:
        new = min(nearest, key=nearest.__getitem__)
        cost, old = nearest.pop(new)
        powers[new], powers[old] = cost, max(powers[old], cost)
        for v in nearest:
            nearest[v] = min(nearest[v], (weight(points[new], points[v]), new))
    return powers


if __name__ == "__main__":
    header, *lines = (line.split() for line in sys.stdin)
    for vertex, power in powers_for([list(map(int, line[2:])) for line in lines]).items():
        print("w", vertex + 1, power)

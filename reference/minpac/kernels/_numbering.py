"""How vertices are numbered once some are gone: those that stay keep their order."""

from collections.abc import Iterable, Sequence

from minpac._core.graphs import Arc
from minpac._core.instance import Instance
from minpac._core.solution import Solution


def survivors(instance: Instance, removed: Iterable[int]) -> tuple[int, ...]:
    """Return the other vertices, in ascending order."""
    stays = [True] * instance.vertex_count
    for vertex in removed:
        stays[vertex] = False
    return tuple(vertex for vertex in instance.vertices if stays[vertex])


def induced_arcs(instance: Instance, kept: Sequence[int]) -> list[dict[int, int]]:
    """Return the out-arcs of the subgraph on ``kept``, in which ``kept[v]`` is called ``v``."""
    number = [-1] * instance.vertex_count
    for new, old in enumerate(kept):
        number[old] = new
    return [
        {number[head]: w for head, w in instance.out_arcs[tail].items() if number[head] >= 0}
        for tail in kept
    ]


def original_arcs(solution: Solution, kept: Sequence[int]) -> list[Arc]:
    """Return the chosen arcs between survivors, under their old numbers."""
    return [(kept[tail], kept[head]) for tail, head in solution.arcs if max(tail, head) < len(kept)]


def from_one(vertices: Iterable[int]) -> list[int]:
    """Number vertices as certificates do."""
    return [vertex + 1 for vertex in vertices]

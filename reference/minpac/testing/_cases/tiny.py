"""Every tiny instance, once up to the names of its vertices."""

import itertools
import math
from collections.abc import Iterator

from minpac._core.errors import InputError
from minpac._core.graphs import Arc, is_strongly_connected, successor_lists
from minpac.testing._case import Case

_MOST_INSTANCES = 10**6


def tiny_cases(max_vertices: int, max_weight: int) -> Iterator[Case]:
    """Yield one instance of each isomorphism class, smallest first.

    >>> [case.arcs for case in tiny_cases(2, 1)]
    [(), ((0, 1, 0), (1, 0, 0)), ((0, 1, 0), (1, 0, 1)), ((0, 1, 1), (1, 0, 1))]
    """
    _refuse_if_hopeless(max_vertices, max_weight)
    for vertex_count in range(1, max_vertices + 1):
        for arcs in _digraphs(vertex_count):
            images = _images(vertex_count, arcs)
            symmetries = [list(map(arcs.index, image)) for image in images if sorted(image) == arcs]
            for weights in itertools.product(range(max_weight + 1), repeat=len(arcs)):
                if all(weights <= tuple(weights[i] for i in order) for order in symmetries):
                    weighted = zip(arcs, weights, strict=True)
                    yield Case(vertex_count, tuple((*arc, weight) for arc, weight in weighted))


def _digraphs(vertex_count: int) -> Iterator[list[Arc]]:
    """Yield the strongly connected digraphs that come first among their renamings."""
    pairs = list(itertools.permutations(range(vertex_count), 2))
    for arc_count in range(len(pairs) + 1):
        for arcs in map(list, itertools.combinations(pairs, arc_count)):
            if is_strongly_connected(successor_lists(vertex_count, arcs)) and all(
                arcs <= sorted(image) for image in _images(vertex_count, arcs)
            ):
                yield arcs


def _images(vertex_count: int, arcs: list[Arc]) -> Iterator[list[Arc]]:
    """Yield the arcs under each renaming of the vertices."""
    for names in itertools.permutations(range(vertex_count)):
        yield [(names[tail], names[head]) for tail, head in arcs]


def _refuse_if_hopeless(vertex_count: int, max_weight: int) -> None:
    # Each ordered pair has no arc or one of the weights; a class has at most n! members.
    if vertex_count > 4 or (max_weight + 2) ** (vertex_count * (vertex_count - 1)) > (
        _MOST_INSTANCES * math.factorial(vertex_count)
    ):
        raise InputError("there are too many tiny instances: lower tiny-vertices or tiny-weight")

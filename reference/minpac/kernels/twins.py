"""Rule 3.5: of vertices that have the same arcs with the same weights, one is enough."""

from collections.abc import Iterable, Iterator, Set

from minpac._certificates.reduction import Reduction
from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.errors import InputError
from minpac._core.graphs import Arc
from minpac._core.instance import Instance
from minpac.kernels._bookkeeping import rewrite
from minpac.kernels.cheapest_arcs import cheapest_weight


def remove_twins(instance: AnyGraph, *, cover: Iterable[int] | None = None) -> Reduction:
    """Apply Rule 3.5 until each class of the vertex cover partition has one vertex.

    :param instance: the graph to reduce.
    :param cover: the numbers of a vertex cover. Without one, all twins go. That is the same rule:
        twins are never adjacent, so for each class the other vertices are a cover.

    >>> star = Instance.from_arcs(3, [(0, 1, 5), (1, 0, 2), (0, 2, 5), (2, 0, 2)])
    >>> reduction = remove_twins(star, cover=[0])
    >>> reduction.kernel, reduction.offset
    (Instance.from_arcs(2, [(0, 1, 5), (1, 0, 2)]), 2)
    """
    instance = as_instance(instance)
    candidates = instance.vertices if cover is None else _outside(instance, cover)
    return remove_twins_among(instance, candidates)


def remove_twins_among(instance: Instance, candidates: Iterable[int]) -> Reduction:
    """Let the first vertex of each class stand in for the others."""
    stand_in = {twin: first for first, *twins in _classes(instance, candidates) for twin in twins}
    if not stand_in:
        return Reduction.identity(instance)

    def restore(chosen: Set[Arc]) -> Iterator[Arc]:
        # Whoever reaches the stand-in reaches the twin for free. The twin answers at least cost.
        heard_from = {head: tail for tail, head in sorted(chosen)}
        for twin, first in stand_in.items():
            weights = instance.out_arcs[twin]
            yield heard_from[first], twin
            yield twin, min((u for u in weights if u not in stand_in), key=weights.__getitem__)

    return rewrite(
        instance,
        "twins",
        offset=sum(cheapest_weight(instance, twin) for twin in stand_in),
        remove=stand_in,
        restore=restore,
        applied_to={"pairs": list(stand_in.items())},
    )


def vertex_cover_partition(instance: AnyGraph, cover: Iterable[int]) -> list[list[int]]:
    """Group the vertices outside a cover by the weights of their arcs (Definition 3.4).

    :param instance: the graph.
    :param cover: the numbers of a vertex cover.

    >>> star = Instance.from_arcs(3, [(0, 1, 5), (1, 0, 2), (0, 2, 5), (2, 0, 2)])
    >>> vertex_cover_partition(star, [0])
    [[1, 2]]
    """
    instance = as_instance(instance)
    return _classes(instance, _outside(instance, cover))


def _classes(instance: Instance, vertices: Iterable[int]) -> list[list[int]]:
    """Group the vertices that have the same out-arcs and the same in-arcs."""
    in_arcs: dict[int, list[tuple[int, int]]] = {vertex: [] for vertex in vertices}
    for tail, weights in enumerate(instance.out_arcs):
        for head in weights.keys() & in_arcs.keys():
            in_arcs[head].append((tail, weights[head]))
    classes: dict[object, list[int]] = {}
    for vertex, arriving in in_arcs.items():
        leaving = frozenset(instance.out_arcs[vertex].items())
        classes.setdefault((leaving, tuple(arriving)), []).append(vertex)
    return list(classes.values())


def _outside(instance: Instance, cover: Iterable[int]) -> list[int]:
    members = frozenset(cover)
    for vertex in members:
        if type(vertex) is not int or vertex not in instance.vertices:
            raise InputError(f"the cover holds {vertex!r}, which is not a vertex's number")
    if arc := uncovered_arc(instance, members):
        raise InputError(f"the cover holds neither end of the arc {arc}")
    return [vertex for vertex in instance.vertices if vertex not in members]


def uncovered_arc(instance: Instance, cover: frozenset[int]) -> Arc | None:
    """Return an arc that has neither end in ``cover``, if there is one."""
    for tail, weights in enumerate(instance.out_arcs):
        if tail not in cover and not cover.issuperset(weights):
            return tail, min(weights.keys() - cover)
    return None

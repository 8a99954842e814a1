"""Rule 3.5: of vertices that have the same arcs with the same weights, one is enough."""

from collections import Counter
from collections.abc import Iterable

from minpac._certificates.reduction import Reduction
from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac.kernels._numbering import from_one, induced_arcs, original_arcs, survivors
from minpac.kernels.path_gadget import cheapest


def remove_twins(instance: Instance, *, cover: Iterable[int] | None = None) -> Reduction:
    """Apply Rule 3.5 until each class of the vertex cover partition has one vertex.

    Without a cover it removes all twins. That is the same rule: twins are never adjacent, so
    for each class the other vertices are a cover.

    >>> star = Instance.from_arcs(3, [(0, 1, 5), (1, 0, 2), (0, 2, 5), (2, 0, 2)])
    >>> reduction = remove_twins(star, cover=[0])
    >>> reduction.kernel, reduction.offset
    (Instance.from_arcs(2, [(0, 1, 5), (1, 0, 2)]), 2)
    """
    candidates = instance.vertices if cover is None else _outside(instance, cover)
    classes = _twin_classes(instance, _lookalikes(instance, candidates))
    stand_in = {twin: first for first, *twins in classes for twin in twins}
    if not stand_in:
        return Reduction.identity(instance)
    kept = survivors(instance, stand_in)
    offset = sum(cheapest(instance.out_arcs[twin].values()) for twin in stand_in)

    def lift(solution: Solution) -> Solution:
        # Whoever reaches the stand-in reaches the twin for free. The twin answers at least cost.
        arcs = original_arcs(solution, kept)
        heard_from = {head: tail for tail, head in arcs}
        for twin, first in stand_in.items():
            weights = instance.out_arcs[twin]
            nearest = min(
                (head for head in weights if head not in stand_in), key=weights.__getitem__
            )
            arcs += [(heard_from[first], twin), (twin, nearest)]
        return Solution.from_arcs(instance, arcs)

    pairs = [from_one(pair) for pair in stand_in.items()]
    return Reduction(
        original=instance,
        kernel=Instance(tuple(induced_arcs(instance, kept))),
        offset=offset,
        origins=kept,
        steps=({"rule": "twins", "offset": offset, "pairs": pairs},),
        lift=lift,
    )


def vertex_cover_partition(instance: Instance, cover: Iterable[int]) -> list[list[int]]:
    """Group the vertices outside a cover by the weights of their arcs (Definition 3.4).

    >>> star = Instance.from_arcs(3, [(0, 1, 5), (1, 0, 2), (0, 2, 5), (2, 0, 2)])
    >>> vertex_cover_partition(star, [0])
    [[1, 2]]
    """
    return _twin_classes(instance, _outside(instance, cover))


def uncovered_arc(instance: Instance, cover: frozenset[int]) -> tuple[int, int] | None:
    """Return an arc that has neither end in ``cover``, if there is one."""
    for tail, weights in enumerate(instance.out_arcs):
        if tail not in cover and not cover.issuperset(weights):
            return tail, min(weights.keys() - cover)
    return None


def _outside(instance: Instance, cover: Iterable[int]) -> tuple[int, ...]:
    members = frozenset(cover)
    for vertex in members:
        if type(vertex) is not int or vertex not in instance.vertices:
            raise InputError(f"the cover holds {vertex!r}, which is not a vertex")
    if arc := uncovered_arc(instance, members):
        raise InputError(f"the cover holds neither end of the arc {arc}")
    return survivors(instance, members)


def _twin_classes(instance: Instance, vertices: Iterable[int]) -> list[list[int]]:
    """Group by a hash table, where the paper has an array with a cell for each possible class."""
    in_arcs: dict[int, list[tuple[int, int]]] = {vertex: [] for vertex in vertices}
    if not in_arcs:
        return []
    for tail, weights in enumerate(instance.out_arcs):
        for head, weight in weights.items():
            if head in in_arcs:
                in_arcs[head].append((tail, weight))
    classes: dict[object, list[int]] = {}
    for vertex, arriving in in_arcs.items():
        leaving = frozenset(instance.out_arcs[vertex].items())
        classes.setdefault((leaving, tuple(arriving)), []).append(vertex)
    return list(classes.values())


def _lookalikes(instance: Instance, vertices: Iterable[int]) -> list[int]:
    """Drop the vertices that a few sums show to have no twin. In most graphs that is all."""
    out_arcs = instance.out_arcs
    sums = {v: (len(out_arcs[v]), sum(out_arcs[v]), sum(out_arcs[v].values())) for v in vertices}
    count = Counter(sums.values())
    return [vertex for vertex, summary in sums.items() if count[summary] > 1]

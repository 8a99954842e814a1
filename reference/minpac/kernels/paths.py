"""Rule 4.12 and Remark 4.14: a run of vertices of degree two can be used in only four ways.

A solution holds all its arcs to the right (case R), all to the left (L), both (B), or both on
every edge but one (N). If each vertex of the run has an out-arc of weight 0, then the heavier of
its two arcs costs as much as both together, so each case costs the sum of its arcs.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from minpac._certificates.reduction import Reduction
from minpac._core.graphs import Arc
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac.kernels._numbering import from_one, induced_arcs, original_arcs, survivors
from minpac.kernels.parameters import neighbour_lists
from minpac.kernels.path_gadget import PathCosts, cycle_optimum, gadget_weights, path_costs

_GADGET_SIZE = 6


def replace_paths(instance: Instance) -> Reduction:
    """Apply Rule 4.12: put a gadget in place of each maximal run of 7 or more inner vertices.

    A path may end where it starts. One with an inner vertex that has no out-arc of weight 0 is
    left alone, so apply Rule 4.3 first.
    """
    paths = [path for path in long_paths(instance) if _all_have_a_free_arc(instance, path)]
    if not paths:
        return Reduction.identity(instance)

    kept = survivors(instance, (vertex for path in paths for vertex in path[1:-1]))
    number = {old: new for new, old in enumerate(kept)}
    out_arcs = induced_arcs(instance, kept)
    crossings = [
        _add_gadget(out_arcs, number[path[0]], number[path[-1]], _costs(instance, path))
        for path in paths
    ]

    def lift(solution: Solution) -> Solution:
        chosen = set(solution.arcs)
        arcs = original_arcs(solution, kept)
        for path, (a1_b1, a2_b2) in zip(paths, crossings, strict=True):
            arcs += _arcs_along(instance, path, right=a1_b1 in chosen, left=a2_b2 in chosen)
        return Solution.from_arcs(instance, arcs)

    return Reduction(
        original=instance,
        kernel=Instance(tuple(out_arcs)),
        offset=0,
        origins=kept + (None,) * (len(out_arcs) - len(kept)),
        steps=({"rule": "paths", "offset": 0, "paths": [from_one(path) for path in paths]},),
        lift=lift,
    )


def collapse_cycle(instance: Instance) -> Reduction:
    """Solve a single cycle outright (Remark 4.14), which leaves a lone vertex.

    Any other graph is left alone, and so is a cycle on which Rule 4.3 is not exhausted.

    >>> triangle = Instance.from_arcs(3, [(0, 1, 0), (1, 2, 0), (2, 0, 7), (2, 1, 0), (1, 0, 2)])
    >>> collapse_cycle(triangle).offset
    2
    """
    if not is_cycle(instance) or not _all_have_a_free_arc(instance, instance.vertices):
        return Reduction.identity(instance)
    neighbours = neighbour_lists(instance)
    cycle = [0, *_run(neighbours, 0, neighbours[0][0])]
    closed = [*cycle, 0]
    costs = _costs(instance, closed)
    optimum = cycle_optimum(costs.right, costs.left, costs.neither)
    right = costs.right == optimum
    arcs = _arcs_along(instance, closed, right=right, left=not right and costs.left == optimum)
    return Reduction(
        original=instance,
        kernel=Instance(({},)),
        offset=optimum,
        origins=(0,),
        steps=({"rule": "cycle", "offset": optimum, "vertices": from_one(cycle)},),
        lift=lambda _: Solution.from_arcs(instance, arcs),
    )


def is_cycle(instance: Instance) -> bool:
    """Return whether the underlying graph is a single cycle."""
    return all(len(around) == 2 for around in neighbour_lists(instance))


def long_paths(instance: Instance) -> list[list[int]]:
    """List the inner vertices of each maximal induced path that a gadget would shorten."""
    neighbours = neighbour_lists(instance)
    paths = []
    far_ends = set()
    for end, around in enumerate(neighbours):
        if len(around) == 2:
            continue
        for first in around:
            if (
                first not in far_ends
                and len(path := [*_run(neighbours, end, first)]) > _GADGET_SIZE
            ):
                paths.append(path)
                far_ends.add(path[-1])
    return paths


def _run(neighbours: Sequence[Sequence[int]], start: int, first: int) -> Iterator[int]:
    """Leave ``start`` by ``first``, and yield vertices for as long as they have degree two."""
    previous, vertex = start, first
    while len(neighbours[vertex]) == 2 and vertex != start:
        yield vertex
        one, other = neighbours[vertex]
        previous, vertex = vertex, other if one == previous else one


def _all_have_a_free_arc(instance: Instance, vertices: Sequence[int]) -> bool:
    return all(0 in instance.out_arcs[vertex].values() for vertex in vertices)


def _costs(instance: Instance, path: Sequence[int]) -> PathCosts:
    return path_costs(
        rightward=[instance.out_arcs[vertex].get(after) for vertex, after in pairwise(path)],
        leftward=[instance.out_arcs[after].get(vertex) for vertex, after in pairwise(path)],
    )


def _add_gadget(
    out_arcs: list[dict[int, int]], first: int, last: int, costs: PathCosts
) -> tuple[Arc, Arc]:
    """Build Definition 4.10. Return the arcs by which a solution crosses it, right and left."""
    a1, a2, b1, b2 = range(len(out_arcs), len(out_arcs) + 4)
    out_arcs += [{}, {}, {}, {}]
    for tail, head in (first, a1), (a1, first), (last, a2), (a2, last), (b1, a2), (b2, a1):
        out_arcs[tail][head] = 0
    weights = gadget_weights(costs.right, costs.left, costs.neither)
    for tail, head, weight in (
        (a1, b1, weights.a1_b1),
        (a2, b2, weights.a2_b2),
        (a1, b2, weights.a1_b2),
        (a2, b1, weights.a2_b1),
    ):
        if weight is not None:
            out_arcs[tail][head] = weight
    return (a1, b1), (a2, b2)


def _arcs_along(instance: Instance, path: Sequence[int], *, right: bool, left: bool) -> list[Arc]:
    """Return the arcs of case R, L, B or N, whichever crosses the path in these directions."""
    edges = list(pairwise(path))
    if not right and not left:
        del edges[_costs(instance, path).gap]
        right = left = True
    rightward = edges if right else []
    leftward = [(after, vertex) for vertex, after in edges] if left else []
    return rightward + leftward

"""Hypothesis strategies for instances.

Each builds its instance strongly connected, so nothing is filtered away. Each shrinks towards
fewer vertices, fewer arcs and the simplest values of ``weights``.

>>> from hypothesis import find
>>> find(instances(), lambda instance: instance.arc_count >= 3)
Instance.from_arcs(3, [(0, 1, 0), (1, 2, 0), (2, 0, 0)])
"""

import itertools

from hypothesis import strategies as st

from minpac._core.instance import Instance
from minpac.hardness import SetCover, reduce_set_cover
from minpac.testing._drawing import ears, require_at_least, some, subdivided_skeleton, weighed
from minpac.testing._magnitudes import THRESHOLDS

__all__ = [
    "arc_weights",
    "few_components",
    "few_levels",
    "geometric",
    "instances",
    "set_covers",
    "tree_like",
]


def arc_weights(*, max_value: int = 2**56) -> st.SearchStrategy[int]:
    """Return small weights, which tie and vanish, and weights next to the limits of number types.

    With the default bound, the cost of 127 vertices fits a signed 64-bit integer.
    """
    require_at_least(0, max_value=max_value)
    limits = (*THRESHOLDS, max_value)
    near = {min(max(0, limit + step), max_value) for limit in limits for step in (-1, 0, 1)}
    return st.integers(0, min(9, max_value)) | st.sampled_from(sorted(near))


_WEIGHTS = arc_weights()


@st.composite
def instances(
    draw: st.DrawFn,
    *,
    min_vertices: int = 1,
    max_vertices: int = 6,
    weights: st.SearchStrategy[int] = _WEIGHTS,
) -> Instance:
    """Return any instance, from a bare cycle to a complete graph."""
    require_at_least(1, min_vertices=min_vertices)
    require_at_least(min_vertices, max_vertices=max_vertices)
    vertices = range(draw(st.integers(min_vertices, max_vertices)))
    arcs = ears(draw, vertices) + some(draw, itertools.permutations(vertices, 2))
    return weighed(draw, len(vertices), arcs, weights)


@st.composite
def few_components(
    draw: st.DrawFn,
    *,
    max_vertices: int = 9,
    max_components: int = 4,
    weights: st.SearchStrategy[int] = _WEIGHTS,
) -> Instance:
    """Return clusters that their cheapest arcs hold together, joined by dearer arcs.

    The obligatory subgraph has at most ``max_components`` strong components.
    """
    require_at_least(1, max_vertices=max_vertices, max_components=max_components)
    most = min(max_components, max_vertices)
    count = draw(st.integers(min(2, most), most))
    vertex_count = draw(st.integers(min(count + 1, max_vertices), max_vertices))
    clusters = [range(first, vertex_count, count) for first in range(count)]
    within = [arc for cluster in clusters for arc in ears(draw, cluster)]
    between = [
        (draw(st.sampled_from(clusters[source])), draw(st.sampled_from(clusters[target])))
        for source, target in ears(draw, range(count))
    ]
    pairs = itertools.permutations(range(vertex_count), 2)
    between += some(draw, ((v, u) for v, u in pairs if v % count != u % count))

    instance = weighed(draw, vertex_count, within + between, weights)
    lightest = min((weight for _, _, weight in instance.arcs()), default=0)
    cheapest = [(tail, head, lightest) for tail, head in within]
    return Instance.from_arcs(vertex_count, [*instance.arcs(), *cheapest])


@st.composite
def few_levels(
    draw: st.DrawFn,
    *,
    max_vertices: int = 10,
    max_cover: int = 3,
    max_levels: int = 3,
    weights: st.SearchStrategy[int] = _WEIGHTS,
) -> Instance:
    """Return instances with few distinct weights and a small vertex cover.

    Vertices outside the cover often have the same neighbours, and often the same weights too.
    """
    require_at_least(1, max_vertices=max_vertices, max_cover=max_cover, max_levels=max_levels)
    level = st.sampled_from([draw(weights) for _ in range(max_levels)])
    cover = range(draw(st.integers(1, min(max_cover, max_vertices))))
    neighbours = st.lists(st.sampled_from(cover), min_size=1, max_size=len(cover), unique=True)
    arcs = list(weighed(draw, len(cover), ears(draw, cover), level).arcs())
    vertex_count = draw(st.integers(len(cover), max_vertices))
    tails: list[int] = []
    heads: list[int] = []
    in_weights: list[int] = []
    out_weights: list[int] = []
    for vertex in range(len(cover), vertex_count):
        if not tails or draw(st.booleans()):
            tails, heads = draw(neighbours), draw(neighbours)
            in_weights, out_weights = [], []
        if not in_weights or draw(st.booleans()):
            in_weights = [draw(level) for _ in tails]
        if not out_weights or draw(st.booleans()):
            out_weights = [draw(level) for _ in heads]
        arcs += [(tail, vertex, weight) for tail, weight in zip(tails, in_weights, strict=True)]
        arcs += [(vertex, head, weight) for head, weight in zip(heads, out_weights, strict=True)]
    return Instance.from_arcs(vertex_count, arcs)


@st.composite
def tree_like(
    draw: st.DrawFn, *, max_vertices: int = 16, weights: st.SearchStrategy[int] = _WEIGHTS
) -> Instance:
    """Return a long path and a few short ones, with leaves and small trees hanging on them.

    The feedback edge number is at most 3. Often much of the long path is cheap and one edge is
    dear both ways, so that each of the four cases of Observation 4.8 is sometimes the best.
    """
    require_at_least(1, max_vertices=max_vertices)
    vertex_count, arcs, path = subdivided_skeleton(draw, max_vertices - max_vertices // 8)
    leaf_count = draw(st.integers(0, min(max_vertices - vertex_count, max_vertices // 3)))
    to_leaves = []
    for leaf in range(vertex_count, vertex_count + leaf_count):
        places = draw(st.sampled_from([path, path[1:-1] or path, path[1:2], range(leaf)]))
        to_leaves.append((draw(st.sampled_from(places)), leaf))
    arcs += to_leaves + [(leaf, parent) for parent, leaf in to_leaves]

    instance = weighed(draw, vertex_count + leaf_count, arcs, weights)
    weight = {(tail, head): drawn for tail, head, drawn in instance.arcs()}
    lightest, heaviest = min(weight.values(), default=0), max(weight.values(), default=0)
    bare = sorted(set(path) - {parent for parent, _ in to_leaves})
    quiet = set(bare) - set(some(draw, bare))
    cheap = [arc for arc in weight if arc[0] in quiet] + to_leaves[draw(st.integers(0, 2)) // 2 :]
    edge = draw(st.sampled_from([(0, 0), *itertools.pairwise(path)]))
    weight |= dict.fromkeys(cheap, lightest)
    weight |= dict.fromkeys({edge, edge[::-1]} & weight.keys(), heaviest)
    return Instance.from_arcs(instance.vertex_count, [(*arc, w) for arc, w in weight.items()])


@st.composite
def geometric(draw: st.DrawFn, *, max_vertices: int = 6, max_coordinate: int = 20) -> Instance:
    """Return complete graphs on points of a grid, weighted by squared distance."""
    require_at_least(1, max_vertices=max_vertices)
    require_at_least(0, max_coordinate=max_coordinate)
    coordinate = st.integers(0, max_coordinate)
    vertex_count = draw(st.integers(1, max_vertices))
    points = [(draw(coordinate), draw(coordinate)) for _ in range(vertex_count)]
    arcs = (
        (tail, head, (x - other_x) ** 2 + (y - other_y) ** 2)
        for (tail, (x, y)), (head, (other_x, other_y)) in itertools.permutations(
            enumerate(points), 2
        )
    )
    return Instance.from_arcs(vertex_count, arcs)


@st.composite
def set_covers(
    draw: st.DrawFn, *, max_vertices: int = 16, weights: st.SearchStrategy[int] = _WEIGHTS
) -> Instance:
    """Return Set Cover problems under Reduction 5.2, with ``weights`` as the costs of the sets.

    Each element lies in two or three sets where there are so many. That makes odd cycles, on
    which a linear relaxation falls short of the optimum.
    """
    require_at_least(4, max_vertices=max_vertices)
    room = max_vertices - 2
    set_count = draw(st.integers(min(3, room // 2), room // 2))
    element_count = draw(st.integers(set_count, room - set_count))
    sets: list[list[int]] = [[] for _ in range(set_count)]
    for element in range(element_count):
        others = list(sets)
        for _ in range(min(set_count, draw(st.sampled_from([2, 2, 2, 3])))):
            others.pop(draw(st.integers(0, len(others) - 1))).append(element)
    costs = tuple(draw(weights) for _ in sets)
    return reduce_set_cover(SetCover(element_count, tuple(map(tuple, sets)), costs)).instance

"""The families that have no geometry."""

import itertools

from minpac._core.network import Network
from minpac.generators._draws import Draws
from minpac.generators._shared import numbered_network, require, require_room
from minpac.hardness import SetCover, reduce_clique, reduce_set_cover

_FORK_RATE = 0.1
_ONE_WAY_RATE = 0.25
_SETS_PER_ELEMENT = 3
CLIQUE_SIZE = 3


def random_digraph(
    vertices: int, *, arcs: int | None = None, max_weight: int = 100, seed: int = 0
) -> Network:
    """Return a digraph with exactly ``arcs`` arcs, 3 a vertex by default, of weight 0 and up.

    It grows by ears, paths that leave the graph so far and return to it. Every strongly
    connected digraph can be built so, with or without a Hamiltonian cycle.

    :param vertices: how many vertices it has.
    :param arcs: how many arcs it has.
    :param max_weight: the largest weight that is drawn.
    :param seed: another seed gives another network.

    >>> random_digraph(10, arcs=25, seed=1).instance.arc_count
    25
    """
    require("the number of vertices", vertices, least=1)
    require("the largest weight", max_weight, least=0)
    pairs = vertices * (vertices - 1)
    arcs = min(3 * vertices, pairs) if arcs is None else arcs
    require("the number of arcs", arcs, least=min(vertices, pairs), most=pairs)
    require_room(arcs)
    draws = Draws(seed)
    out_arcs: list[dict[int, int]] = [{} for _ in range(vertices)]
    if vertices == 1:
        return numbered_network(out_arcs)

    # An ear has one arc more than it has new vertices.
    ears = draws.between(1, min(arcs - vertices + 1, vertices - 1))
    order = list(draws.shuffled(vertices))
    breaks = sorted(2 + place for place in draws.sample(vertices - 2, ears - 1))
    for start, end in itertools.pairwise([1, *breaks, vertices]):
        ear = [order[draws.below(start)], *order[start:end], order[draws.below(start)]]
        for tail, head in itertools.pairwise(ear):
            out_arcs[tail][head] = draws.between(0, max_weight)

    candidates = (divmod(pair, vertices) for pair in draws.shuffled(vertices * vertices))
    unused = ((u, v) for u, v in candidates if u != v and v not in out_arcs[u])
    for tail, head in itertools.islice(unused, arcs - (vertices - 1 + ears)):
        out_arcs[tail][head] = draws.between(0, max_weight)
    return numbered_network(out_arcs)


def waterway(
    vertices: int, *, feedback_edges: int | None = None, max_weight: int = 100, seed: int = 0
) -> Network:
    """Return a river with long branches and g canals, 3 by default, some of them one-way.

    The river is a tree, so the canals are a minimum feedback edge set. Each direction of an
    edge has its own weight, of 1 and up.

    :param vertices: how many vertices it has.
    :param feedback_edges: the number g of canals.
    :param max_weight: the largest weight that is drawn.
    :param seed: another seed gives another network.

    >>> waterway(50, feedback_edges=0, seed=1).instance.arc_count
    98
    """
    require("the number of vertices", vertices, least=1)
    require("the largest weight", max_weight, least=1)
    room = (vertices - 1) * (vertices - 2) // 2
    canals = min(3, room) if feedback_edges is None else feedback_edges
    require("the number of feedback edges", canals, least=0, most=room)
    require_room(2 * (vertices + canals))
    draws = Draws(seed)
    out_arcs: list[dict[int, int]] = [{} for _ in range(vertices)]
    for vertex in range(1, vertices):
        downstream = draws.below(vertex) if draws.chance(_FORK_RATE) else vertex - 1
        out_arcs[vertex][downstream] = draws.between(1, max_weight)
        out_arcs[downstream][vertex] = draws.between(1, max_weight)

    candidates = (divmod(pair, vertices) for pair in draws.shuffled(vertices * vertices))
    apart = ((u, v) for u, v in candidates if u != v and not (v in out_arcs[u] or u in out_arcs[v]))
    for tail, head in itertools.islice(apart, canals):
        out_arcs[tail][head] = draws.between(1, max_weight)
        if not draws.chance(_ONE_WAY_RATE):
            out_arcs[head][tail] = draws.between(1, max_weight)
    return numbered_network(out_arcs)


def power_levels(
    vertices: int, *, cover: int | None = None, levels: int = 2, seed: int = 0
) -> Network:
    """Return a ring of ``cover`` hubs, 3 by default, and sensors that talk only to hubs.

    The hubs come first and are a vertex cover. Weights are among ``1, 4, ..., levels**2``.

    :param vertices: how many hubs and sensors it has together.
    :param cover: the number of hubs.
    :param levels: the number q of different weights.
    :param seed: another seed gives another network.

    >>> sorted({weight for _, _, weight in power_levels(50, levels=3).instance.arcs()})
    [1, 4, 9]
    """
    require("the number of vertices", vertices, least=1)
    hubs = min(3, vertices) if cover is None else cover
    require("the size of the cover", hubs, least=1, most=vertices)
    require("the number of levels", levels, least=1)
    require_room(2 * hubs * vertices)
    draws = Draws(seed)
    arcs = [(hub, (hub + 1) % hubs) for hub in range(hubs) if hubs > 1]
    for sensor in range(hubs, vertices):
        arcs += [(sensor, hub) for hub in draws.sample(hubs, draws.between(1, hubs))]
        arcs += [(hub, sensor) for hub in draws.sample(hubs, draws.between(1, hubs))]
    out_arcs: list[dict[int, int]] = [{} for _ in range(vertices)]
    for tail, head in arcs:
        out_arcs[tail][head] = draws.between(1, levels) ** 2
    return numbered_network(out_arcs)


def set_cover(
    vertices: int, *, sets: int | None = None, max_weight: int = 1, seed: int = 0
) -> Network:
    """Return Reduction 5.2 of a problem in which each element lies in 3 random sets.

    :param vertices: how many vertices it has. Two are s and t, and the rest are sets or elements.
    :param sets: how many of them are sets, by default a third.
    :param max_weight: a set costs from 1 to this.
    :param seed: another seed gives another network.

    >>> set_cover(6, sets=2).names
    ('s', 't', 'set1', 'set2', 'element1', 'element2')
    """
    require("the number of vertices", vertices, least=4)
    sets = vertices // 3 if sets is None else sets
    require("the number of sets", sets, least=1, most=vertices - 3)
    require("the largest weight", max_weight, least=1)
    require_room((_SETS_PER_ELEMENT + 1) * vertices)
    draws = Draws(seed)
    element_count = vertices - 2 - sets
    members: list[list[int]] = [[] for _ in range(sets)]
    for element in range(element_count):
        for index in draws.sample(sets, min(_SETS_PER_ELEMENT, sets)):
            members[index].append(element)
    costs = tuple(draws.between(1, max_weight) for _ in members)
    reduction = reduce_set_cover(SetCover(element_count, tuple(map(tuple, members)), costs))
    return Network(instance=reduction.instance, names=reduction.names)


def clique(
    vertices: int, *, size: int = CLIQUE_SIZE, edges: int | None = None, seed: int = 0
) -> Network:
    """Return :func:`minpac.hardness.reduce_clique` of a random graph.

    The optimum is ``size * (vertices - 1)`` if the graph has a clique of that size, and more if
    not. The network is larger than the graph: it has a vertex for each missing edge and each
    ordered pair of places in the clique.

    :param vertices: how many vertices the random graph has.
    :param size: how many vertices the clique is to have.
    :param edges: how many edges the random graph has, by default half of all pairs.
    :param seed: another seed gives another network.

    >>> clique(2, size=1).names
    ('hub', 'up1', 'down1', 'demand1')
    """
    import networkx

    require("the number of vertices", vertices, least=1)
    require("the size of the clique", size, least=1)
    require_room(3 * (size * vertices) ** 2)
    pairs = list(itertools.combinations(range(vertices), 2))
    edges = len(pairs) // 2 if edges is None else edges
    require("the number of edges", edges, least=0, most=len(pairs))
    graph = networkx.empty_graph(vertices)
    graph.add_edges_from(pairs[index] for index in Draws(seed).sample(len(pairs), edges))
    reduction = reduce_clique(graph, size)
    return Network(instance=reduction.instance, names=reduction.names)

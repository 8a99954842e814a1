"""Instances on which the rules have something to do, and the oracles that judge them."""

import functools
from itertools import pairwise

from hypothesis import strategies as st

from minpac import Instance, Solution, brute_force
from minpac._certificates.checking import checker_graph
from minpac._core.graphs import is_strongly_connected
from minpac._core.instance import affordable_heads
from minpac.kernels import certify_kernel
from minpac_certify import check_graph


def two_way(edges):
    """Build an instance from ``(u, v, weight of uv, weight of vu)``; None is a missing arc."""
    arcs = [(u, v, w) for u, v, w, _ in edges] + [(v, u, w) for u, v, _, w in edges]
    return Instance.from_arcs(
        1 + max(max(u, v) for u, v, _ in arcs), [arc for arc in arcs if arc[2] is not None]
    )


def grow(draws, *, ears, lengths=(0, 1, 2, 7, 8), leaves=3, twins=2, heaviest=6):
    """Grow a vertex by ears, leaves and twins, each of which keeps it strongly connected."""
    count, arcs = 1, {}
    for _ in range(ears):
        inner = range(count, count + draws.choice(lengths))
        ear = [draws.randrange(count), *inner, draws.randrange(count)]
        count += len(inner)
        missing = draws.choice([0, 0, 0.15, 0.6])
        for u, v in pairwise(ear):
            # A dear edge now and then is what makes case N the cheapest.
            most = draws.choice([1, heaviest, heaviest, 10 * heaviest])
            arcs[u, v] = draws.randint(0, most)
            if draws.random() >= missing:
                arcs[v, u] = draws.randint(0, most)
    for _ in range(draws.randint(0, leaves)):
        anchor = draws.randrange(count)
        arcs[anchor, count] = draws.randint(0, heaviest)
        arcs[count, anchor] = draws.randint(0, heaviest)
        count += 1
    arcs = {(u, v): w for (u, v), w in arcs.items() if u != v}
    for _ in range(draws.randint(0, twins) if count > 1 else 0):
        model = draws.randrange(count)
        arcs |= {(count, v): w for (u, v), w in arcs.items() if u == model}
        arcs |= {(u, count): w for (u, v), w in arcs.items() if v == model}
        count += 1
    number = draws.sample(range(count), count)
    return Instance.from_arcs(count, [(number[u], number[v], w) for (u, v), w in arcs.items()])


randoms = st.randoms(use_true_random=True)


@st.composite
def sparse(draw, *, most_ears=3, most_vertices=12, **shape):
    """Draw a grown instance, by default one that brute force can solve."""
    draws = draw(randoms)
    while True:
        instance = grow(draws, ears=draws.randint(0, most_ears), **shape)
        if instance.vertex_count <= most_vertices:
            return instance


def with_a_long_path():
    """Draw a small graph in which a path of seven inner vertices often starts at a branch."""

    def build(draws):
        while True:
            instance = grow(draws, ears=2, lengths=(1, 2, 7), leaves=1, twins=0)
            if 9 <= instance.vertex_count <= 11:
                return instance

    return randoms.map(build)


def with_a_long_bridge():
    """Draw a triangle with a tail of eight vertices, which every solution uses both ways."""
    edges = [(0, 1), (1, 2), (2, 0), *pairwise(range(2, 11))]
    return randoms.map(
        lambda draws: two_way([(u, v, draws.randint(0, 6), draws.randint(0, 6)) for u, v in edges])
    )


@functools.cache
def optimum(instance):
    return brute_force(instance).cost


def any_solution(instance, draws):
    """Raise random powers until they connect the graph, then drop some arcs that are to spare."""
    powers = [instance.power_levels(vertex)[0] for vertex in instance.vertices]
    while not is_strongly_connected(heads := affordable_heads(instance, powers)):
        vertex = draws.choice(instance.vertices)
        powers[vertex] = max(powers[vertex], draws.choice(instance.power_levels(vertex)))
    for tail, head, _ in instance.arcs():
        if head in heads[tail] and draws.random() < 0.5:
            heads[tail].remove(head)
            if not is_strongly_connected(heads):
                heads[tail].append(head)
    return Solution.from_arcs(instance, [(v, u) for v in instance.vertices for u in heads[v]])


def checked(reduction, budget=None):
    """Return the checker's verdict on the reduction."""
    certificate = certify_kernel(reduction, budget=budget)
    return check_graph(checker_graph(reduction.original), certificate.text)

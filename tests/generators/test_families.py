import hashlib
import math

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from minpac import InputError, generators
from minpac.formats import to_dimacs
from tests.obligatory.oracles import as_networkx

# Users cite instances by family and seed. A change here breaks their experiments.
DIGESTS = {
    "clique": "1dd2458ee2c5e79a",
    "lattice": "388b1b25810701a3",
    "power_levels": "5fb13428a45e5fd4",
    "random_digraph": "e5e8c1605988d10b",
    "random_points": "9b7860fdd4d628b2",
    "set_cover": "003f0f12ad1a602a",
    "strip": "7c29294d94e739a6",
    "waterway": "da6981f14d438089",
}

seeds = st.integers(0, 10**6)


def digest(network):
    return hashlib.sha256(to_dimacs(network.instance).encode()).hexdigest()[:16]


def graph_of(instance, most=math.inf):
    arcs = [(tail, head) for tail, head, weight in instance.arcs() if weight <= most]
    return as_networkx(instance.vertex_count, arcs)


@pytest.mark.parametrize("name", generators.__all__)
def test_the_seed_fixes_the_instance(name):
    family = getattr(generators, name)
    assert digest(family(40, seed=7)) == DIGESTS[name]
    assert digest(family(40, seed=8)) != DIGESTS[name]


@pytest.mark.parametrize("name", sorted(set(generators.__all__) - {"clique"}))
def test_the_defaults_suit_every_size(name):
    for count in range(4 if name == "set_cover" else 1, 30):
        network = getattr(generators, name)(count, seed=count)
        assert network.instance.vertex_count == len(set(network.names)) == count
        assert nx.is_strongly_connected(graph_of(network.instance))


@given(st.integers(2, 9), seeds, st.data())
def test_a_random_digraph_has_the_arcs_asked_for(count, seed, data):
    arcs = data.draw(st.integers(count, count * (count - 1)))
    instance = generators.random_digraph(count, arcs=arcs, max_weight=3, seed=seed).instance
    assert instance.arc_count == arcs
    assert all(0 <= weight <= 3 for _, _, weight in instance.arcs())


def test_long_weights_are_random_at_both_ends():
    weights = [arc[2] for arc in generators.random_digraph(50, max_weight=10**40).instance.arcs()]
    assert {weight % 10 for weight in weights} == set(range(10))
    assert {weight // 10**39 for weight in weights} == set(range(10))


@given(st.integers(1, 9), seeds)
def test_points_are_different_and_weigh_their_squared_distances(count, seed):
    network = generators.random_points(count, side=3, seed=seed)
    at = network.positions
    assert len(set(at) & {(x, y) for x in range(3) for y in range(3)}) == count
    assert network.instance.arc_count == count * (count - 1)
    assert all(w == round(math.dist(at[u], at[v]) ** 2) for u, v, w in network.instance.arcs())


@given(st.integers(2, 60), st.none() | st.integers(2, 5), st.floats(0, 0.99), seeds, st.data())
def test_a_lattice_has_the_components_asked_for(count, rows, rate, seed, data):
    components, reach = data.draw(st.integers(1, count // 2)), data.draw(st.integers(3, 9))
    options = {"components": components, "failure_rate": rate, "reach": reach, "seed": seed}
    if rows is None:
        network = generators.lattice(count, **options)
    else:
        network = generators.strip(count, rows=rows, **options)
        assert len({y for _, y in network.positions}) <= rows
    instance, at = network.instance, network.positions
    assert [instance.power_levels(vertex)[0] for vertex in instance.vertices] == [1] * count
    assert nx.number_strongly_connected_components(graph_of(instance, 1)) == components
    pairs = [
        (u, v, round(math.dist(at[u], at[v]) ** 2)) for u in range(count) for v in range(count)
    ]
    assert list(instance.arcs()) == [(u, v, w) for u, v, w in pairs if u != v and w <= reach]


def test_failures_thin_a_lattice_out():
    whole, thinned = (generators.lattice(400, failure_rate=rate).instance for rate in (0, 0.3))
    assert thinned.arc_count < 0.85 * whole.arc_count


@given(st.integers(1, 12), seeds, st.data())
def test_a_waterway_has_the_feedback_edges_asked_for(count, seed, data):
    edges = data.draw(st.integers(0, (count - 1) * (count - 2) // 2))
    instance = generators.waterway(count, feedback_edges=edges, seed=seed).instance
    assert len(nx.cycle_basis(graph_of(instance).to_undirected())) == edges


def test_a_waterway_is_mostly_paths_and_has_leaves():
    graph = graph_of(generators.waterway(1000).instance).to_undirected()
    _, leaves, inner, *_ = nx.degree_histogram(graph)
    assert leaves > 50
    assert inner > 700


@given(st.integers(1, 5), st.integers(0, 20), st.integers(1, 3), seeds)
def test_the_hubs_cover_all_arcs_with_few_levels(hubs, sensors, levels, seed):
    network = generators.power_levels(hubs + sensors, cover=hubs, levels=levels, seed=seed)
    for tail, head, weight in network.instance.arcs():
        assert min(tail, head) < hubs
        assert weight in (1, 4, 9)[:levels]


def test_each_element_lies_in_three_sets():
    network = generators.set_cover(30, sets=8, max_weight=5)
    graph = graph_of(network.instance)
    elements = [v for v, name in enumerate(network.names) if name.startswith("element")]
    assert [graph.in_degree(element) for element in elements] == [3] * 20


@pytest.mark.parametrize(
    ("name", "options", "complaint"),
    [
        ("random_digraph", {"vertices": 0}, "vertices must be at least 1, not 0"),
        ("random_digraph", {"vertices": 2.0}, "must be an integer"),
        ("random_digraph", {"arcs": 9}, "arcs must be at least 10"),
        ("random_digraph", {"arcs": 91}, "arcs must be at most 90"),
        ("random_digraph", {"seed": -1}, "seed"),
        ("random_points", {"side": 3}, "at most 9"),
        ("random_points", {"vertices": 10**5}, "the limit is"),
        ("lattice", {"components": 6}, "at most 5"),
        ("lattice", {"failure_rate": math.nan}, "failure rate"),
        ("lattice", {"reach": 2}, "reach"),
        ("strip", {"rows": 1}, "rows"),
        ("waterway", {"feedback_edges": 37}, "at most 36"),
        ("power_levels", {"cover": 11}, "at most 10"),
        ("set_cover", {"sets": 8}, "at most 7"),
    ],
)
def test_what_cannot_be_made_is_refused(name, options, complaint):
    with pytest.raises(InputError, match=complaint):
        getattr(generators, name)(**{"vertices": 10, **options})

"""Each phase against its definition."""

import itertools

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from minpac import Deadline, Instance, LimitReached, brute_force
from minpac.generators import lattice
from minpac.obligatory import (
    LOWER_BOUNDS,
    Connector,
    ExitArc,
    add_vertex,
    cheapest_connections,
    cheapest_out_arc_bound,
    connect_by_ears,
    minimum_cost_connectors,
    obligatory_subgraph,
    relevant_subgraph,
    try_all_connections,
)
from tests.obligatory.oracles import as_networkx, clusters, cost_of, instances, subsets

SEARCHES = [try_all_connections, cheapest_connections, connect_by_ears]
rules = st.sampled_from(list(LOWER_BOUNDS.values()))


def relevant_of(instance, rule=cheapest_out_arc_bound):
    return relevant_subgraph(obligatory_subgraph(instance, rule(instance)))


@given(instances, rules)
def test_obligatory_subgraph(instance, rule):
    bounds = rule(instance)
    obligatory = obligatory_subgraph(instance, bounds)
    arcs = [(tail, head) for tail, head, weight in instance.arcs() if weight <= bounds[tail]]
    assert sorted(obligatory.arcs()) == arcs
    expected = nx.strongly_connected_components(as_networkx(instance.vertex_count, arcs))
    assert sorted(map(list, obligatory.components)) == sorted(map(sorted, expected))
    assert all(v in obligatory.components[obligatory.component_of[v]] for v in instance.vertices)


@given(instances, rules)
def test_relevant_subgraph(instance, rule):
    relevant = relevant_of(instance, rule)
    assert brute_force(relevant.instance).cost + relevant.offset == brute_force(instance).cost
    for tail, component in itertools.product(instance.vertices, relevant.obligatory.components):
        before = {u: w for u, w in instance.out_arcs[tail].items() if u in component}
        after = {u: w for u, w in relevant.instance.out_arcs[tail].items() if u in component}
        if tail in component or not before:
            assert after.keys() == before.keys()
        else:
            assert [before[head] for head in after] == [min(before.values())]
        assert after == {u: max(0, before[u] - relevant.obligatory.bounds[tail]) for u in after}


@given(instances)
def test_connectors_are_the_cheapest_arc_sets_into_their_targets(instance):
    relevant = relevant_of(instance)
    component_of = relevant.obligatory.component_of
    for source, table in enumerate(minimum_cost_connectors(relevant)):
        exits = {}
        for tail, head, _ in relevant.instance.arcs():
            if component_of[tail] == source != component_of[head]:
                exits.setdefault(component_of[head], []).append((tail, head))
        assert set(table) == set(subsets(exits))
        for targets, connector in table.items():
            ways = list(itertools.product(*(exits[target] for target in targets)))
            assert set(connector.arcs) in map(set, ways)
            assert connector.cost == cost_of(relevant.instance, connector.arcs)
            assert connector.cost == min(cost_of(relevant.instance, way) for way in ways)


def test_a_step_inherits_once_and_leaves_its_input_alone():
    previous = {frozenset(): Connector(0, ()), frozenset({1}): Connector(5, ((0, 7),))}
    kept = dict(previous)
    assert add_vertex(previous, []) == kept
    table = add_vertex(previous, [ExitArc((1, 7), 1, 2), ExitArc((1, 8), 2, 9)])
    assert table[frozenset({1})] == Connector(2, ((1, 7),))
    assert table[frozenset({1, 2})] == Connector(9, ((1, 7), (1, 8)))
    assert previous == kept


def is_strongly_connected(targets):
    links = [(source, target) for source, reached in enumerate(targets) for target in reached]
    return nx.is_strongly_connected(as_networkx(len(targets), links))


@settings(max_examples=60)
@given(clusters(most_components=5))
@pytest.mark.parametrize("search", SEARCHES)
def test_each_search_finds_the_cheapest_auxiliary_graph(search, instance):
    tables = minimum_cost_connectors(relevant_of(instance))
    found = search(tables)

    def cost(targets):
        return sum(table[reached].cost for table, reached in zip(tables, targets, strict=True))

    # Every auxiliary graph, however many links it has.
    choices = itertools.product(*([targets for targets in table if targets] for table in tables))
    least = cost(next(filter(is_strongly_connected, sorted(choices, key=cost))))
    assert found.cost == cost(found.targets) == least
    assert is_strongly_connected(found.targets)


def test_every_phase_honours_the_deadline():
    instance = lattice(30).instance
    relevant = relevant_of(instance)
    phases = [
        *((rule, [instance]) for rule in LOWER_BOUNDS.values()),
        (obligatory_subgraph, [instance, relevant.obligatory.bounds]),
        (relevant_subgraph, [relevant.obligatory]),
        (minimum_cost_connectors, [relevant]),
        *((search, [minimum_cost_connectors(relevant)]) for search in SEARCHES),
    ]
    for phase, arguments in phases:
        with pytest.raises(LimitReached, match="time limit"):
            phase(*arguments, deadline=Deadline(0))


def test_the_exponential_phases_refuse_a_hopeless_count():
    ring = Instance.from_arcs(40, [(v, (v + 1) % 40, 1) for v in range(40)])
    with pytest.raises(LimitReached, match="c = 40"):
        minimum_cost_connectors(relevant_subgraph(obligatory_subgraph(ring, [0] * 40)))
    with pytest.raises(LimitReached, match="c = 40"):
        cheapest_connections([{frozenset(): Connector(0, ())}] * 40)

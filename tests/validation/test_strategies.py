"""Each strategy keeps its promise, and shrinks."""

import itertools

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from minpac._core.graphs import strong_components
from minpac._core.instance import affordable_heads
from minpac.kernels import feedback_edge_number
from minpac.testing import strategies
from tests.validation.support import weights

WEIGHTED = [
    strategies.instances,
    strategies.few_components,
    strategies.few_levels,
    strategies.tree_like,
]


@pytest.mark.parametrize("family", WEIGHTED)
@settings(max_examples=60)
@given(data=st.data(), most=st.integers(1, 14))
def test_size_and_weights_are_as_asked(family, data, most):
    instance = data.draw(family(max_vertices=most, weights=st.sampled_from([3, 8, 10**30])))
    assert instance.vertex_count <= most
    assert set(weights(instance)) <= {3, 8, 10**30}


@given(strategies.few_components(max_components=3))
def test_few_components(instance):
    cheapest = [instance.power_levels(vertex)[0] for vertex in instance.vertices]
    assert len(set(strong_components(affordable_heads(instance, cheapest)))) <= 3


@given(strategies.few_levels(max_cover=2, max_levels=2))
def test_few_levels(instance):
    assert len(set(weights(instance))) <= 2
    assert all(min(tail, head) < 2 for tail, head, _ in instance.arcs())


@given(strategies.tree_like())
def test_tree_like(instance):
    assert feedback_edge_number(instance) <= 3


@given(strategies.geometric())
def test_geometric_is_complete_and_symmetric(instance):
    rows = instance.out_arcs
    assert all(rows[v][u] == rows[u][v] for v, u in itertools.combinations(instance.vertices, 2))


@given(
    st.integers(4, 14).flatmap(
        lambda n: st.tuples(st.just(n), strategies.set_covers(max_vertices=n))
    )
)
def test_set_covers_are_acyclic_but_for_one_arc(drawn):
    most, instance = drawn
    assert instance.vertex_count <= most
    without_t_s = [row if vertex != 1 else {} for vertex, row in enumerate(instance.out_arcs)]
    assert len(set(strong_components(without_t_s))) == instance.vertex_count


@given(
    st.integers(0, 2**70).flatmap(
        lambda w: st.tuples(st.just(w), strategies.arc_weights(max_value=w))
    )
)
def test_arc_weights(drawn):
    most, weight = drawn
    assert 0 <= weight <= most


@pytest.mark.parametrize("family", WEIGHTED)
def test_shrinks_to_a_few_arcs(family):
    instance = find(family(), lambda instance: max(weights(instance), default=0) >= 2**31)
    assert instance.arc_count <= 4
    assert max(weights(instance)) == 2**31


def test_bad_arguments():
    with pytest.raises(InvalidArgument, match="max_vertices=2"):
        find(strategies.instances(min_vertices=3, max_vertices=2), bool)

"""Propositions 4.15 and 4.16 and the size in Theorem 4.1, on all graphs of up to 7 vertices."""

import itertools

import networkx as nx
import pytest

from minpac import Instance, kernels
from minpac.kernels.parameters import induced_paths, neighbour_lists


def stretched(graph):
    """Put 7 inner vertices on each edge, so that every path between junctions is seen and goes."""
    fresh = itertools.count(len(graph))
    paths = [[u, *itertools.islice(fresh, 7), v] for u, v in graph.edges]
    edges = [edge for path in paths for edge in itertools.pairwise(path)]
    return Instance.from_arcs(
        next(fresh), [(*arc, 1) for u, v in edges for arc in ((u, v), (v, u))]
    )


@pytest.mark.parametrize("vertex_count", range(4, 8))
def test_propositions_4_15_and_4_16(vertex_count):
    graphs = [
        graph
        for graph in nx.graph_atlas_g()
        if len(graph) == vertex_count < graph.number_of_edges()
        and nx.is_connected(graph)
        and min(degree for _, degree in graph.degree) >= 2
    ]
    slack = []
    for instance in map(stretched, graphs):
        g = kernels.feedback_edge_number(instance)
        kernel = kernels.feedback_edge_kernel(instance).kernel
        junctions = sum(len(around) >= 3 for around in neighbour_lists(instance))
        slack.append(
            (
                2 * g - 2 - junctions,
                3 * g - 3 - len(induced_paths(instance)),
                20 * g - 20 - kernel.vertex_count,
                42 * g - 42 - kernel.arc_count,
            )
        )
    # Each bound holds, and some graph meets it.
    assert [min(column) for column in zip(*slack, strict=True)] == [0, 0, 0, 0]

"""Finding the cuts that a fractional solution violates."""

from minpac._core.deadline import Deadline
from minpac._core.graphs import strong_components
from minpac.branch_and_cut.columns import Columns
from minpac.branch_and_cut.cuts import CutPool, Row
from minpac.branch_and_cut.flows import UNLIMITED, FlowNetwork
from minpac.branch_and_cut.support import Support


def violated_rows(
    columns: Columns, pool: CutPool, support: Support, deadline: Deadline
) -> list[Row]:
    """Return some violated cuts, and at least one if there is any.

    A strong component of the whole rises lies on one side of every violated cut, so each becomes
    one node. All cuts hold just if one unit can flow from a root to every node, and back.
    """
    successors = [heads.copy() for heads in columns.free_heads]
    for radio, lower, upper, _ in support.whole:
        successors[columns.group_of_radio[radio]] += columns.heads(lower, upper)
    node_of = strong_components(successors)
    nodes = range(max(node_of) + 1)
    groups_of: list[list[int]] = [[] for _ in nodes]
    for group, node in enumerate(node_of):
        groups_of[node].append(group)

    arcs, node_count = _support_network(columns, support, successors, node_of)
    backwards = [(head, tail, capacity) for tail, head, capacity in arcs]
    root = max(nodes, key=lambda node: len(groups_of[node]))
    rows = []
    for oriented, complement in ((arcs, True), (backwards, False)):
        for side in FlowNetwork(node_count, oriented).starved_sets(root, nodes):
            deadline.check()
            groups = [group for node in side for group in groups_of[node]]
            rows.append(pool.row(groups, complement=complement))
    return rows


def _support_network(
    columns: Columns, support: Support, successors: list[list[int]], node_of: list[int]
) -> tuple[list[tuple[int, int, float]], int]:
    """A radio pays once for all that it reaches, so its rises form a chain of extra nodes."""
    arcs = [
        (node_of[tail], node_of[head], UNLIMITED)
        for tail, heads in enumerate(successors)
        for head in heads
        if node_of[tail] != node_of[head]
    ]
    node_count = max(node_of) + 1
    chain_ends: dict[int, int] = {}
    for radio, lower, upper, share in support.partial:
        home = node_of[columns.group_of_radio[radio]]
        if heads := {node_of[group] for group in columns.heads(lower, upper)} - {home}:
            arcs.append((chain_ends.get(radio, home), node_count, share))
            arcs += [(node_count, head, UNLIMITED) for head in sorted(heads)]
            chain_ends[radio] = node_count
            node_count += 1
    return arcs, node_count

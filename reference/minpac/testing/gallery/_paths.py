"""The kernel of Theorem 4.1, with the procedure of Lemma 4.7 as printed."""

import itertools
from collections.abc import Iterator, Sequence

from minpac._core.instance import Instance
from minpac._solving.brute_force import brute_force

_Rows = dict[int, dict[int, int]]

_SHORTEST_REPLACED_PATH = 7


def unexhausted_rule(instance: Instance) -> int:
    """E4: a vertex whose cheapest arc led to a leaf has no arc of weight 0 when paths shrink."""
    kernel, offset = unexhausted_kernel(instance)
    return brute_force(kernel).cost + offset


def unexhausted_kernel(instance: Instance) -> tuple[Instance, int]:
    """E4, for the task kernel."""
    return reduce_with(instance, repaired=False)


def reduce_with(instance: Instance, *, repaired: bool) -> tuple[Instance, int]:
    """Return the kernel and its offset. The repair is Rule 4.3 once more, after the leaves."""
    rows = {vertex: dict(row) for vertex, row in enumerate(instance.out_arcs)}
    offset = _remove_leaves(rows)
    if repaired:
        offset += _subtract(rows, _cheapest(rows))
    for inner in list(_long_paths(rows)):
        _replace_by_gadget(rows, inner)
    names = {vertex: name for name, vertex in enumerate(rows)}
    kernel = tuple({names[head]: weight for head, weight in row.items()} for row in rows.values())
    return Instance(kernel), offset


def _remove_leaves(rows: _Rows) -> int:
    """Lemma 4.7. Return the offset."""
    bounds, neighbours, offset = _cheapest(rows), _neighbours(rows), 0
    leaves = [vertex for vertex in rows if len(neighbours[vertex]) == 1]
    for leaf in leaves:
        if not neighbours[leaf]:
            break
        [parent] = neighbours[leaf]
        neighbours[parent].remove(leaf)
        bounds[parent] = max(bounds[parent], rows[parent].pop(leaf))
        offset += max(rows.pop(leaf)[parent], bounds[leaf])
        if len(neighbours[parent]) == 1:
            leaves.append(parent)
    return offset + _subtract(rows, bounds)


def _cheapest(rows: _Rows) -> dict[int, int]:
    return {vertex: min(row.values(), default=0) for vertex, row in rows.items()}


def _subtract(rows: _Rows, bounds: dict[int, int]) -> int:
    for vertex, row in rows.items():
        rows[vertex] = {head: max(0, weight - bounds[vertex]) for head, weight in row.items()}
    return sum(bounds[vertex] for vertex in rows)


def _neighbours(rows: _Rows) -> dict[int, set[int]]:
    neighbours = {vertex: set(row) for vertex, row in rows.items()}
    for tail, row in rows.items():
        for head in row:
            neighbours[head].add(tail)
    return neighbours


def _long_paths(rows: _Rows) -> Iterator[list[int]]:
    """Yield the inner vertices of each maximal induced path that Rule 4.12 replaces."""
    neighbours = _neighbours(rows)
    for start in (vertex for vertex in rows if len(neighbours[vertex]) > 2):
        for second in sorted(neighbours[start]):
            path = [start, second]
            while len(neighbours[path[-1]]) == 2:
                path += neighbours[path[-1]] - {path[-2]}
            inner = path[1:-1]
            # Each path is met from both ends.
            if len(inner) >= _SHORTEST_REPLACED_PATH and inner[0] < inner[-1]:
                yield inner


def _replace_by_gadget(rows: _Rows, inner: Sequence[int]) -> None:
    """Rule 4.12. ``None`` is an infinite cost, and an arc of that weight is left out."""
    rightwards = [rows[v].pop(u, None) for v, u in itertools.pairwise(inner)]
    leftwards = [rows[u].pop(v, None) for v, u in itertools.pairwise(inner)]
    both_ways = [_total(pair) for pair in zip(rightwards, leftwards, strict=True)]
    both_ways.remove(None if None in both_ways else max(cost or 0 for cost in both_ways))
    right, left, neither = _total(rightwards), _total(leftwards), _total(both_ways)

    stay_1, stay_2 = right, left
    if neither is not None and all(cost is None or cost > neither for cost in (right, left)):
        stay_1, stay_2 = neither - neither // 2, neither // 2

    first, a_1, a_2, b_1, b_2, *unused, last = inner
    for vertex in unused:
        del rows[vertex]
    rows[first][a_1] = rows[last][a_2] = 0
    rows[a_1] = _finite({first: 0, b_1: right, b_2: stay_1})
    rows[a_2] = _finite({last: 0, b_2: left, b_1: stay_2})
    rows[b_1], rows[b_2] = {a_2: 0}, {a_1: 0}


def _total(costs: Sequence[int | None]) -> int | None:
    return None if None in costs else sum(cost or 0 for cost in costs)


def _finite(row: dict[int, int | None]) -> dict[int, int]:
    return {head: weight for head, weight in row.items() if weight is not None}

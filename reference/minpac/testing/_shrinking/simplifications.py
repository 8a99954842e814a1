"""Edits that make a case simpler. Each takes a case and returns a strongly connected one."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from minpac._core.graphs import Arc, is_strongly_connected, strong_components, successor_lists
from minpac._core.instance import WeightedArc
from minpac.testing._case import Case, power_levels, renamed, reweighted, with_arcs


def size(case: Case) -> tuple[int, int, int, tuple[WeightedArc, ...]]:
    """Order cases from simple to complicated. There is no endless descent in this order."""
    return len(case.arcs), case.vertex_count, sum(w for _, _, w in case.arcs), case.arcs


def tidied(case: Case) -> Iterator[Case]:
    """Yield the case with all weights made plain at once, and then with its arcs sorted."""
    levels = power_levels(case)
    ranks = sorted({0, *(weight for _, _, weight in case.arcs)})
    yield reweighted(case, lambda _, weight: 0)
    yield reweighted(case, lambda _, weight: 1)
    yield reweighted(case, lambda v, weight: levels[v].index(weight))
    yield reweighted(case, lambda _, weight: ranks.index(weight))
    yield reweighted(case, lambda v, weight: weight - levels[v][0])
    # A fault may need a large total, whichever vertices it comes from.
    total = sum(choices[0] for choices in levels)
    payer = min(range(case.vertex_count), key=lambda v: len(case.instance.out_arcs[v]))
    yield reweighted(case, lambda v, weight: weight - levels[v][0] + total * (v == payer))
    yield with_arcs(case, sorted(case.arcs))


def bare_cycles(vertex_count: int, cost: int) -> Iterator[Case]:
    """Yield cycles that cost about as much, for faults that depend on the cost or size alone."""

    def cycle(*weights: int) -> Case:
        count = len(weights)
        return Case(count, tuple((v, (v + 1) % count, w) for v, w in enumerate(weights)))

    yield cycle(cost, 0)
    for length in range(2, 6):
        yield cycle(*((cost + vertex) // length for vertex in range(length)))
    # Floating point rounds down just above a power of two, and up just below one.
    above = 2 ** cost.bit_length()
    yield from (cycle(near, 0) for near in (above // 2 + 1, above - 1))
    yield cycle(cost, *[0] * max(1, vertex_count - 1))


def without_vertices(case: Case, vertices: Collection[int]) -> Case:
    """Delete the vertices, and whatever then falls off the largest strong component."""
    return _largest_component(case, (arc for arc in case.arcs if arc[0] not in vertices))


def without_arcs(case: Case, arcs: Collection[WeightedArc]) -> Case:
    """Delete the arcs, and whatever then falls off the largest strong component."""
    return _largest_component(case, (arc for arc in case.arcs if arc not in arcs))


def without_spare_arcs(case: Case, arcs: Iterable[WeightedArc]) -> Case:
    """Delete those of the arcs that strong connectivity can do without, one after another."""
    successors = [set(row) for row in case.instance.out_arcs]
    for tail, head, _ in arcs:
        successors[tail].remove(head)
        if not is_strongly_connected(successors):
            successors[tail].add(head)
    return with_arcs(case, (arc for arc in case.arcs if arc[1] in successors[arc[0]]))


def contracted(case: Case, pairs: Iterable[Arc]) -> Case:
    """Merge the first vertex of each pair into the second. This is what shortens paths."""
    names = list(range(case.vertex_count))
    for vertex, into in pairs:
        old, new = names[vertex], names[into]
        names = [new if name == old else name for name in names]
    return _largest_component(case, renamed(case, names).arcs)


def bypassed(case: Case, vertex: int) -> Case:
    """Delete a vertex, and lead each arc that entered it on to each of its successors."""
    arcs = [
        (tail, onward, weight)
        for tail, head, weight in case.arcs
        if tail != vertex
        for onward in (case.instance.out_arcs[vertex] if head == vertex else [head])
    ]
    return _largest_component(case, arcs)


def redirected(case: Case, vertex: int, to: int) -> Case:
    """Lead the arcs that enter one vertex to another, so that the first falls off."""
    return _largest_component(case, ((v, to if u == vertex else u, w) for v, u, w in case.arcs))


def rewired(case: Case) -> Iterator[Case]:
    """Yield the case with one end of one arc moved. That is no simpler, but may lead on."""
    for index, (tail, head, weight) in enumerate(case.arcs):
        for vertex in range(case.vertex_count):
            for arc in ((tail, vertex, weight), (vertex, head, weight)):
                if arc != case.arcs[index]:
                    arcs = (*case.arcs[:index], arc, *case.arcs[index + 1 :])
                    yield _largest_component(case, arcs)


def _largest_component(case: Case, arcs: Iterable[WeightedArc]) -> Case:
    """Drop loops and dearer parallel arcs, keep one strong component, and number it from 0."""
    weights: dict[Arc, int] = {}
    for tail, head, weight in arcs:
        if tail != head:
            weights[tail, head] = min(weight, weights.get((tail, head), weight))
    component = strong_components(successor_lists(case.vertex_count, weights))
    [(largest, _)] = Counter(component).most_common(1)
    kept = [vertex for vertex, number in enumerate(component) if number == largest]
    names = {vertex: name for name, vertex in enumerate(kept)}
    inside = ((names[v], names[u], w) for (v, u), w in weights.items() if v in names and u in names)
    return Case(len(kept), tuple(inside))

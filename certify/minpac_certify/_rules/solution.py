"""The upper bound: the chosen arcs connect the graph strongly, at the stated cost."""

from minpac_certify._core.errors import Rejected
from minpac_certify._core.graph import Graph, require_vertices
from minpac_certify._core.numbers import show
from minpac_certify._core.records import Pairs, Solution, Triples
from minpac_certify._core.work import add

_Arcs = set[tuple[int, int]]


def check_solution(graph: Graph, solution: Solution) -> int:
    """Return the cost of the solution, or raise."""
    chosen: _Arcs = set()
    for index, arc in enumerate(solution.arcs):
        place = f"$.solution.arcs[{index}]"
        require_vertices(graph, arc, place)
        if arc[1] not in graph.out_arcs[arc[0]]:
            raise Rejected("no-such-arc", place, f"the instance has no arc {arc}")
        if arc in chosen:
            raise Rejected("repeated-arc", place, f"the arc {arc} is listed twice")
        chosen.add(arc)

    # The root reaches every vertex and every vertex reaches the root, so all reach one another.
    require_vertices(graph, [solution.root], "$.solution.root")
    _check_tree(graph, chosen, solution.root, solution.out_tree, "out_tree")
    _check_tree(graph, chosen, solution.root, solution.in_tree, "in_tree")
    return _check_powers(graph, chosen, solution.powers)


def _check_tree(graph: Graph, chosen: _Arcs, root: int, tree: Pairs, key: str) -> None:
    """The tree grows from the root by one new vertex for each arc, until it has them all."""
    reached = {root}
    for index, arc in enumerate(tree):
        place = f"$.solution.{key}[{index}]"
        old, new = arc if key == "out_tree" else arc[::-1]
        if arc not in chosen:
            require_vertices(graph, arc, place)
            raise Rejected("tree-arc-not-chosen", place, f"the arc {arc} is not chosen")
        if old not in reached:
            raise Rejected("tree-detached", place, f"vertex {old} is not in the tree yet")
        if new in reached:
            raise Rejected("tree-cycle", place, f"vertex {new} is in the tree already")
        reached.add(new)
    for vertex in graph.vertices:
        if vertex not in reached:
            reason = f"the tree misses vertex {vertex}"
            raise Rejected("tree-incomplete", f"$.solution.{key}", reason)


def _check_powers(graph: Graph, chosen: _Arcs, powers: Triples) -> int:
    """Each vertex pays for its heaviest chosen arc. A lone vertex has none, and no entry."""
    heaviest = [0] * len(graph.out_arcs)
    for tail, head in chosen:
        heaviest[tail] = max(heaviest[tail], graph.out_arcs[tail][head])

    expected = graph.vertex_count if graph.vertex_count > 1 else 0
    if len(powers) != expected:
        raise Rejected("power-count", "$.solution.powers", f"expected {expected} entries")
    for vertex, (tail, head, power) in enumerate(powers, 1):
        arc, place = (tail, head), f"$.solution.powers[{vertex - 1}]"
        require_vertices(graph, arc, place)
        if tail != vertex:
            raise Rejected("power-order", place, f"expected the entry of vertex {vertex}")
        if arc not in chosen:
            raise Rejected("power-arc-not-chosen", place, f"the arc {arc} is not chosen")
        if power != graph.out_arcs[tail][head]:
            raise Rejected("power-weight", place, f"the arc {arc} does not weigh {show(power)}")
        if power < heaviest[vertex]:
            reason = f"vertex {vertex} has a chosen arc of weight {show(heaviest[vertex])}"
            raise Rejected("power-too-low", place, reason)
    return add(heaviest)

"""What several rules ask of a graph, and do to it."""

from collections.abc import Collection, Sequence

from minpac_certify._core.graph import Graph


def degrees(graph: Graph) -> list[int]:
    """Count each vertex's neighbours, whichever way the arcs between them point."""
    degree = [len(weights) for weights in graph.out_arcs]
    for tail, weights in enumerate(graph.out_arcs):
        for head in weights:
            if tail not in graph.out_arcs[head]:
                degree[head] += 1
    return degree


def without(out_arcs: Sequence[dict[int, int]], removed: Collection[int]) -> Graph:
    """Delete vertices with their arcs, and number the others from 1 in their old order."""
    kept = [vertex for vertex in range(len(out_arcs)) if vertex not in removed]
    number = {old: new for new, old in enumerate(kept)}
    return Graph(
        tuple(
            {number[head]: weight for head, weight in out_arcs[tail].items() if head in number}
            for tail in kept
        )
    )


def lowered(weights: dict[int, int], paid: int) -> dict[int, int]:
    """Return what these arcs still cost a tail that pays ``paid`` anyway."""
    return {head: max(0, weight - paid) for head, weight in weights.items()}

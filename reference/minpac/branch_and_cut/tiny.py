"""A shortcut for tiny instances, which a greedy bound mostly settles before HiGHS has started.

A set of vertices is a bit mask here, and a *level* is a position among a vertex's powers.
"""

from collections.abc import Sequence

from minpac._certificates.proof import Bound, Cut, Proof
from minpac._core.instance import Instance

MOST_VERTICES = 12


def settle_greedily(instance: Instance) -> tuple[list[int], Proof] | None:
    """Return optimal powers and their proof, if the greedy solution meets the greedy bound."""
    vertices = instance.vertices
    powers = [instance.power_levels(vertex) for vertex in vertices]
    heads = [
        [sum(1 << head for head, weight in weights.items() if weight <= power) for power in own]
        for weights, own in zip(instance.out_arcs, powers, strict=True)
    ]
    multipliers, levels = _raise_multipliers(powers, heads)
    _turn_down(levels, heads, powers)
    chosen = [powers[vertex][levels[vertex]] for vertex in vertices]
    if sum(chosen) > sum(own[0] for own in powers) + sum(multipliers.values()):
        return None
    cuts = tuple(_spelled_out(side, vertices) for side in multipliers)
    return chosen, Proof(sum(chosen), 1, cuts, (Bound(tuple(enumerate(multipliers.values()))),))


def _raise_multipliers(
    powers: Sequence[Sequence[int]], heads: Sequence[Sequence[int]]
) -> tuple[dict[int, int], list[int]]:
    """While a cut is violated, raise its multiplier until it pays for a power across."""
    unpaid = [[power - own[0] for power in own] for own in powers]
    levels, multipliers = [0] * len(powers), {}
    while side := _violated_cut(levels, heads):
        crossing = [
            (vertex, level)
            for vertex, own in enumerate(heads)
            if side >> vertex & 1
            for level, reached in enumerate(own)
            if reached & ~side
        ]
        multipliers[side] = min(unpaid[vertex][level] for vertex, level in crossing)
        for vertex, level in crossing:
            unpaid[vertex][level] -= multipliers[side]
            if unpaid[vertex][level] == 0:
                levels[vertex] = level
    return multipliers, levels


def _turn_down(
    levels: list[int], heads: Sequence[Sequence[int]], powers: Sequence[Sequence[int]]
) -> None:
    """Lower each vertex for as long as no cut is violated, the dearest first."""
    for vertex in sorted(range(len(levels)), key=lambda v: powers[v][0] - powers[v][levels[v]]):
        while levels[vertex]:
            levels[vertex] -= 1
            if _violated_cut(levels, heads):
                levels[vertex] += 1
                break


def _violated_cut(levels: Sequence[int], heads: Sequence[Sequence[int]]) -> int:
    """Return a small set that no arc leaves, or all but a small one that none enters, or 0."""
    vertices, everything = range(len(levels)), (1 << len(levels)) - 1
    reach = [heads[vertex][levels[vertex]] | 1 << vertex for vertex in vertices]
    for via in vertices:
        bit, onward = 1 << via, reach[via]
        reach = [own | onward if own & bit else own for own in reach]
    if (closed_in := min(reach, key=int.bit_count)) == everything:
        return 0
    source = max(reach, key=int.bit_count)
    shut_out = sum(1 << vertex for vertex in vertices if reach[vertex] == source)
    return closed_in if closed_in.bit_count() <= shut_out.bit_count() else everything - shut_out


def _spelled_out(side: int, vertices: range) -> Cut:
    """Name the cut by whichever side has fewer vertices."""
    complement = 2 * side.bit_count() > len(vertices)
    return Cut(tuple(vertex for vertex in vertices if side >> vertex & 1 != complement), complement)

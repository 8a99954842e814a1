"""Algorithms 1 to 3 of the paper, with one of three faults of the printed text left in.

The lower bound of a vertex is its cheapest arc. Vertices and arcs are taken in ascending order.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Literal

from minpac._core.graphs import is_strongly_connected, strong_components
from minpac._core.instance import Instance, WeightedArc, affordable_heads
from minpac._core.solution import Solution
from minpac._solving.brute_force import brute_force

_Erratum = Literal["E1", "E2", "E3"]
_Targets = frozenset[int]
_Connectors = dict[_Targets, list[WeightedArc]]

# Past this many guesses Algorithm 3 would be caught for being slow, not for being wrong.
_MOST_GUESSES = 20_000


def unreduced_weights(instance: Instance) -> Solution:
    """E1: charges a connector its whole weight, though its tail already pays its lower bound."""
    return solve_with(instance, "E1")


def lost_inheritance(instance: Instance) -> Solution:
    """E2: a vertex with no arc out of its component forgets what earlier vertices improved."""
    return solve_with(instance, "E2")


def repeated_inheritance(instance: Instance) -> Solution:
    """E3: each arc of a vertex overwrites what the arc before it improved."""
    return solve_with(instance, "E3")


def solve_with(instance: Instance, erratum: _Erratum | None) -> Solution:
    """Run the three algorithms with every repair but one, or with all of them."""
    bounds = [instance.power_levels(vertex)[0] for vertex in instance.vertices]
    obligatory = affordable_heads(instance, bounds)
    component = strong_components(obligatory)
    members = [
        [vertex for vertex in instance.vertices if component[vertex] == number]
        for number in range(max(component) + 1)
    ]
    paid = [0] * len(bounds) if erratum == "E1" else bounds
    leaving = [
        [_relevant_arcs(instance, component, vertex, paid[vertex]) for vertex in vertices]
        for vertices in members
    ]
    domains = [{component[arc[1]] for arcs in each for arc in arcs} for each in leaving]
    if math.prod(2 ** len(domain) - 1 for domain in domains) > _MOST_GUESSES:
        return brute_force(instance)
    chosen = _search([_connectors(each, component, erratum) for each in leaving])
    arcs = [(tail, head) for tail, heads in enumerate(obligatory) for head in heads]
    return Solution.from_arcs(instance, arcs + [(tail, head) for tail, head, _ in chosen])


def _relevant_arcs(
    instance: Instance, component: Sequence[int], vertex: int, paid: int
) -> list[WeightedArc]:
    """Algorithm 1: keep the vertex's cheapest arc to each other component."""
    cheapest: dict[int, WeightedArc] = {}
    for head, weight in sorted(instance.out_arcs[vertex].items()):
        target = component[head]
        if target not in cheapest or weight - paid < cheapest[target][2]:
            cheapest[target] = (vertex, head, weight - paid)
    return sorted(arc for target, arc in cheapest.items() if target != component[vertex])


def _connectors(
    leaving: Sequence[Sequence[WeightedArc]], component: Sequence[int], erratum: _Erratum | None
) -> _Connectors:
    """Algorithm 2 for one component. ``leaving[i]`` are the arcs of its vertex ``v_i``."""

    def towards(arcs: Sequence[WeightedArc], targets: _Targets) -> list[WeightedArc]:
        return [arc for arc in arcs if component[arc[1]] in targets]

    first_arcs: dict[int, WeightedArc] = {}
    previous: _Connectors = {frozenset(): []}
    for arcs in leaving:
        first_arcs = {component[arc[1]]: arc for arc in arcs} | first_arcs
        subsets = list(_subsets(frozenset(first_arcs)))
        table = {targets: towards(list(first_arcs.values()), targets) for targets in subsets}
        if arcs or erratum != "E2":
            table |= previous
        for _, _, power in arcs:
            if erratum == "E3":
                table |= previous
            affordable = [arc for arc in arcs if arc[2] <= power]
            reached = {component[head] for _, head, _ in affordable}
            for targets in subsets:
                rest = previous.get(targets - reached)
                if rest is not None and _cost(rest) + power < _cost(table[targets]):
                    table[targets] = rest + towards(affordable, targets)
        previous = table
    return previous


def _search(connectors: Sequence[_Connectors]) -> list[WeightedArc]:
    """Algorithm 3: guess each component's successors, with c to 2c - 2 arcs in all."""
    count = len(connectors)
    if count == 1:
        return []
    choices = [[targets for targets in table if targets] for table in connectors]
    guesses = [
        guess for guess in itertools.product(*choices) if sum(map(len, guess)) < 2 * count - 1
    ]
    guesses.sort(key=lambda guess: (sum(map(len, guess)), [len(targets) for targets in guess]))
    solutions = (
        [arc for table, targets in zip(connectors, guess, strict=True) for arc in table[targets]]
        for guess in guesses
        if is_strongly_connected(guess)
    )
    return min(solutions, key=_cost)


def _subsets(targets: _Targets) -> Iterator[_Targets]:
    for size in range(len(targets) + 1):
        yield from map(frozenset, itertools.combinations(sorted(targets), size))


def _cost(arcs: Sequence[WeightedArc]) -> int:
    """Each tail pays for its heaviest arc, which comes last in ascending order of weight."""
    return sum({tail: weight for tail, _, weight in sorted(arcs, key=lambda arc: arc[2])}.values())

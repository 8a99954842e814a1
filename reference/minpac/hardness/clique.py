"""Ours, not the paper's: Clique as an instance of PAC with a vertex cover of 2k + 1.

So PAC is W[1]-hard by the vertex cover number alone. proofs_notes/vertex_cover.md has the proof.
The graph's nodes are numbered 0 to N. Each of the k places in the clique has two *dials*, whose
powers s and N - s spell node s. A *demand* is a vertex that only some dials can reach.
"""

import itertools
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.solution import Solution

if TYPE_CHECKING:
    import networkx

Demand = dict[int, int]
"""Each dial that can reach the demand, with the power that this takes."""

HUB = 0


def up(place: int) -> int:
    return 1 + 2 * place


def down(place: int) -> int:
    return 2 + 2 * place


def at_least_n(place: int, s: int, last: int) -> Demand:
    """If the upper dial is s or less, the lower one is N - s or more."""
    return {up(place): s + 1, down(place): last - s}


def other_than(place: int, s: int, last: int) -> Demand:
    """Dials that add up to N meet this unless they spell s."""
    return {up(place): s + 1, down(place): last - s + 1}


@dataclass(frozen=True)
class CliqueReduction:
    """The graph on ``nodes`` has a clique of ``k`` just if ``instance`` has a solution within
    ``budget``. Vertex ``v`` is called ``names[v]``, and the first 2k + 1 are a vertex cover.
    """

    nodes: tuple[Hashable, ...]
    k: int
    instance: Instance
    names: tuple[str, ...]
    budget: int

    def solution_from_clique(self, clique: Iterable[Hashable]) -> Solution:
        """Set each pair of dials to one node.

        :param clique: k nodes of the graph that are all adjacent.
        """
        members = list(clique)
        if len(members) != self.k or not set(members) <= set(self.nodes):
            raise InputError(f"a clique lists k = {self.k} nodes of the graph")
        powers = [0] * self.instance.vertex_count
        for place, s in enumerate(map(self.nodes.index, members)):
            powers[up(place)], powers[down(place)] = s, len(self.nodes) - 1 - s
        try:
            return Solution.from_powers(self.instance, powers)
        except InputError:
            raise InputError("not a clique: two of these nodes are not adjacent") from None

    def clique_from_solution(self, solution: Solution) -> tuple[Hashable, ...]:
        """Read the nodes off the upper dials.

        :param solution: a solution of ``instance`` within ``budget``.
        """
        solution = Solution.from_arcs(self.instance, solution.arcs)
        if solution.cost > self.budget:
            raise InputError(f"the solution costs more than the budget of {self.budget}")
        return tuple(self.nodes[solution.powers[up(place)]] for place in range(self.k))


def reduce_clique(graph: "networkx.Graph[Any]", k: int) -> CliqueReduction:
    """Build an instance of O(k^2 N^2) vertices for which the budget kN suffices just if the graph
    has a clique of k.

    :param graph: an undirected networkx graph. Loops and weights play no part.
    :param k: how many nodes the clique is to have.

    >>> import minpac, networkx
    >>> reduction = reduce_clique(networkx.Graph(["ab", "bc", "ca", "cd"]), 3)
    >>> witness = minpac.decide(reduction.instance, reduction.budget).witness
    >>> reduction.budget, sorted(reduction.clique_from_solution(witness.solution))
    (9, ['a', 'b', 'c'])
    """
    import networkx

    if not isinstance(graph, networkx.Graph) or graph.is_directed():
        raise InputError("a clique is sought in an undirected networkx graph")
    if type(k) is not int or k < 0:
        raise InputError("the size of a clique is a natural number")
    nodes = tuple(graph)
    last = max(len(nodes) - 1, 0)  # N

    demands = [at_least_n(place, s, last) for place in range(k) for s in range(last)]
    for i, j in itertools.combinations(range(k), 2):
        for s, t in itertools.product(range(len(nodes)), repeat=2):
            if s == t or not graph.has_edge(nodes[s], nodes[t]):
                demands.append(other_than(i, s, last) | other_than(j, t, last))
    if k and not nodes:
        demands.append(other_than(0, 0, last))  # the dials must not spell a node that is not there

    dials = range(1, 2 * k + 1)
    names = ["hub", *(f"{side}{place + 1}" for place in range(k) for side in ("up", "down"))]
    names += [f"demand{number + 1}" for number in range(len(demands))]
    arcs = [(HUB, dial, 0) for dial in dials] + [(v, HUB, 0) for v in range(1, len(names))]
    for vertex, demand in enumerate(demands, start=2 * k + 1):
        arcs += [(dial, vertex, power) for dial, power in demand.items()]
    return CliqueReduction(nodes, k, Instance.from_arcs(len(names), arcs), tuple(names), k * last)

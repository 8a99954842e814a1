"""The reduction from Clique, and the matching upper bound. The note is vertex_cover.md."""

import itertools

import networkx as nx
import z3

from minpac.hardness import clique, reduce_clique
from minpac.hardness.clique import down, up
from proofs_notes.symbolic.any_graph import Vertex, cut, is_left, x, y
from proofs_notes.symbolic.integers import natural, term
from proofs_notes.symbolic.paths import assume
from proofs_notes.symbolic.proving import prove, refute


def is_met(demand, powers):
    return z3.Or(*(powers[dial] >= term(needed) for dial, needed in demand.items()))


def dials_add_up_to_n(*, for_every_s=True):
    """Powers meet a place's demands just if they add up to N or more, whatever N is."""
    last, upper, lower, s = map(natural, ("N", "upper", "lower", "s"))
    powers = {up(0): term(upper), down(0): term(lower)}
    enough = term(upper + lower) >= term(last)
    # If they do not add up, the demand that fails is the one for s = upper.
    suspect = upper if for_every_s else 0
    return z3.And(
        z3.Implies(enough, is_met(clique.at_least_n(0, s, last), powers)),
        z3.Or(enough, z3.Not(is_met(clique.at_least_n(0, suspect, last), powers))),
    )


def demand_forbids_one_pair(*, within_budget=True):
    last, s, t = map(natural, "Nst")
    powers = {dial: term(natural(f"dial_{dial}")) for dial in (up(0), down(0), up(1), down(1))}
    for place in 0, 1:
        total = powers[up(place)] + powers[down(place)]
        assume(total == term(last) if within_budget else total >= term(last))
    demand = clique.other_than(0, s, last) | clique.other_than(1, t, last)
    return is_met(demand, powers) != z3.And(powers[up(0)] == term(s), powers[up(1)] == term(t))


def test_dials():
    prove(dials_add_up_to_n)
    prove(demand_forbids_one_pair)


def test_control_too_few_demands_or_too_much_power():
    refute(dials_add_up_to_n, for_every_s=False)
    refute(demand_forbids_one_pair, within_budget=False)


def powers_within_budget_are_the_cliques(graph, k, *, spare=0):
    """Any powers that reach every vertex within the budget spell a clique, and each clique does."""
    reduction = reduce_clique(graph, k)
    instance, last = reduction.instance, len(graph) - 1
    powers = [term(natural(f"power_{v}")) for v in instance.vertices]
    entering = {v: {} for v in instance.vertices}
    for tail, head, weight in instance.arcs():
        entering[head][tail] = weight
    # Every vertex has a free arc to the hub, and the hub to every dial, so being entered suffices.
    free = all(instance.out_arcs[v][0] == 0 for v in instance.vertices[1:])
    free &= all(entering[dial] == {0: 0} for dial in range(1, 2 * k + 1))
    free &= all(max(tails) <= 2 * k for v, tails in entering.items() if v)
    solves = z3.And(
        z3.Sum(powers) <= reduction.budget + spare, *(is_met(entering[v], powers) for v in entering)
    )
    spelled = (
        z3.And(
            *(z3.And(powers[up(i)] == s, powers[down(i)] == last - s) for i, s in enumerate(nodes))
        )
        for nodes in itertools.permutations(graph, k)
        if all(graph.has_edge(*pair) for pair in itertools.combinations(nodes, 2))
    )
    idle = (power == 0 for power in (powers[0], *powers[2 * k + 1 :]))
    return z3.And(free, solves == z3.And(z3.Or(*spelled), *idle))


def test_reduce_clique():
    for graph, k in itertools.product(nx.graph_atlas_g()[1:19], (1, 2, 3)):
        prove(powers_within_budget_are_the_cliques, graph, k)


def test_control_a_budget_with_one_to_spare():
    refute(powers_within_budget_are_the_cliques, nx.path_graph(3), 3, spare=1)


def others_may_pay_the_least(*, outside_is_independent=True):
    """If arcs connect the cover, each other vertex needs just one arc in and one arc out."""
    in_cover = z3.Function("in_cover", Vertex, z3.BoolSort())
    chosen = z3.Function("chosen", Vertex, Vertex, z3.BoolSort())
    before, after = (z3.Function(name, Vertex, Vertex) for name in ("before", "after"))
    assume(z3.ForAll(x, z3.Or(in_cover(x), z3.And(chosen(before(x), x), chosen(x, after(x))))))
    if outside_is_independent:
        assume(z3.ForAll([x, y], z3.Implies(chosen(x, y), z3.Or(in_cover(x), in_cover(y)))))
    else:  # Z3 finds no counterexample unless it is told where to look
        assume(z3.ForAll(x, z3.Or(*(x == vertex for vertex in z3.Consts("a b c", Vertex)))))
    splits_cover = z3.Exists([x, y], z3.And(in_cover(x), in_cover(y), cut(x), z3.Not(cut(y))))
    assume(z3.Implies(splits_cover, is_left(cut, chosen)))
    return is_left(cut, chosen)


def test_few_relays():
    prove(others_may_pay_the_least)


def test_control_a_set_that_is_no_cover():
    refute(others_may_pay_the_least, outside_is_independent=False)

"""Rules 4.3 and 4.5, and Lemma 4.7. The note is leaves.md."""

import z3

from minpac.kernels import cheapest_arcs, leaves, remove_leaves, subtract_cheapest
from proofs_notes.proofs.rules import dearest_weight, replay_agrees, rule_is_correct
from proofs_notes.symbolic.any_graph import (
    Vertex,
    affordable,
    beside,
    changed,
    cut,
    is_arc,
    is_left,
    power,
    weight,
    well_formed,
    x,
    y,
)
from proofs_notes.symbolic.integers import Unknown, term
from proofs_notes.symbolic.paths import assume
from proofs_notes.symbolic.proving import prove, refute
from proofs_notes.symbolic.shapes import shapes_up_to, two_way, vertices, with_leaf

TRIANGLE = two_way([(0, 1), (1, 2), (2, 0)])
SHAPES_WITH_LEAVES = [
    with_leaf(once, second)
    for core in [(), *shapes_up_to(3)]
    for once in (core, *(with_leaf(core, first) for first in vertices(core)))
    for second in vertices(once)
]


def lowered(vertex, paid):
    """The weights once `vertex` has paid in advance, by the shipped `discounted`."""

    def weights(tail, head):
        less = cheapest_arcs.discounted(Unknown(weight(tail, head)), Unknown(paid))
        return z3.If(tail == vertex, term(less), weight(tail, head))

    return weights


def cheapest_arc_can_be_prepaid(*, is_cheapest=True):
    """Powers solve the instance just when, with v's lowered by the share, they solve the kernel."""
    v, nearest = z3.Consts("v nearest", Vertex)
    share = weight(v, nearest)
    assume(well_formed, is_arc(v, nearest))
    if is_cheapest:
        assume(z3.ForAll(y, z3.Implies(is_arc(v, y), share <= weight(v, y))))
    before = affordable(power)
    after = affordable(changed(power, v, power(v) - share), lowered(v, share))
    return z3.And(
        z3.Implies(is_left(lambda u: u == v, before), power(v) >= share),
        z3.Implies(power(v) >= share, z3.ForAll([x, y], before(x, y) == after(x, y))),
    )


def test_rule_4_3():
    prove(cheapest_arc_can_be_prepaid)


def test_control_a_dearer_arc_cannot_be_prepaid():
    refute(cheapest_arc_can_be_prepaid, is_cheapest=False)


def assume_leaf(leaf, neighbour):
    adjacent = z3.Or(is_arc(leaf, x), is_arc(x, leaf))
    assume(z3.ForAll(x, z3.Implies(adjacent, x == neighbour)))


def leaf_can_be_removed(*, is_leaf=True):
    """A solution pays for both arcs of the leaf, and what is left of it solves the kernel."""
    leaf, neighbour = z3.Consts("leaf neighbour", Vertex)
    assume(well_formed, leaf != neighbour)
    if is_leaf:
        assume_leaf(leaf, neighbour)
    needed_cuts = lambda v: v == leaf, lambda v: v != leaf, beside(leaf, neighbour)
    assume(*(is_left(each, affordable(power)) for each in needed_cuts))

    paid = weight(neighbour, leaf)
    rest = changed(power, neighbour, power(neighbour) - paid)
    share = weight(leaf, neighbour) + paid
    return z3.And(
        is_left(cut, affordable(rest, lowered(neighbour, paid)), without=leaf),
        rest(neighbour) >= 0,
        power(leaf) + power(neighbour) >= rest(neighbour) + share,
    )


def leaf_can_be_put_back(*, both_arcs=True):
    """A solution of the kernel, with the leaf's share on top, solves the instance."""
    leaf, neighbour = z3.Consts("leaf neighbour", Vertex)
    paid = weight(neighbour, leaf)
    assume(well_formed, is_arc(leaf, neighbour), power(neighbour) >= 0)
    if both_arcs:
        assume(is_arc(neighbour, leaf))
    assume(is_left(cut, affordable(power, lowered(neighbour, paid)), without=leaf))

    raised = changed(power, neighbour, power(neighbour) + paid)
    lifted = changed(raised, leaf, weight(leaf, neighbour))
    share = weight(leaf, neighbour) + paid
    return z3.And(
        is_left(cut, affordable(lifted)),
        lifted(leaf) + lifted(neighbour) == power(neighbour) + share,
    )


def test_rule_4_5():
    prove(leaf_can_be_removed)
    prove(leaf_can_be_put_back)


def test_control_other_vertices_are_not_leaves():
    refute(leaf_can_be_removed, is_leaf=False)
    refute(leaf_can_be_put_back, both_arcs=False)


def test_subtract_cheapest():
    for shape in shapes_up_to(4):
        if len(shape) <= 7:
            prove(rule_is_correct, subtract_cheapest, shape)
            prove(replay_agrees, subtract_cheapest, shape)


def test_control_subtracting_the_dearest_arc(monkeypatch):
    monkeypatch.setattr(cheapest_arcs, "cheapest_weight", dearest_weight)
    refute(rule_is_correct, subtract_cheapest, TRIANGLE)


def test_remove_leaves():
    for shape in SHAPES_WITH_LEAVES:
        prove(rule_is_correct, remove_leaves, shape)
        prove(replay_agrees, remove_leaves, shape)


def test_control_a_neighbour_without_its_discount(monkeypatch):
    monkeypatch.setattr(leaves, "discounted", lambda weight, paid: weight)
    refute(rule_is_correct, remove_leaves, with_leaf(TRIANGLE, 0))


def test_control_a_kernel_that_the_checker_does_not_reach(monkeypatch):
    monkeypatch.setattr(cheapest_arcs, "discounted", lambda weight, paid: weight)
    refute(replay_agrees, subtract_cheapest, TRIANGLE)

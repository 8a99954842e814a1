"""Observations 3.2 and 3.3, and Rule 3.5. The note is twins.md."""

import itertools

import z3

from minpac.kernels import remove_twins, twins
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
)
from proofs_notes.symbolic.integers import larger
from proofs_notes.symbolic.paths import assume
from proofs_notes.symbolic.proving import prove, refute
from proofs_notes.symbolic.shapes import backwards, shapes_up_to, two_way, vertices

twin, stand_in, nearest = z3.Consts("twin stand_in nearest", Vertex)


def dominated_vertex_can_go(*, distinct=True):
    assume(well_formed, is_left(beside(twin, stand_in), is_arc))
    assume(z3.ForAll(x, z3.Implies(is_arc(twin, x), is_arc(stand_in, x))))
    assume(z3.ForAll(x, z3.Implies(is_arc(x, twin), is_arc(x, stand_in))))
    if distinct:
        assume(twin != stand_in)
    return is_left(cut, is_arc, without=twin)


def test_observation_3_2():
    prove(dominated_vertex_can_go)


def test_control_a_vertex_cannot_stand_in_for_itself():
    refute(dominated_vertex_can_go, distinct=False)


def vertex_can_be_added(*, entered=True):
    new, before, after = z3.Consts("new before after", Vertex)
    assume(well_formed, is_left(cut, is_arc, without=new), is_arc(new, after))
    if entered:
        assume(is_arc(before, new))
    return is_left(cut, is_arc)


def test_observation_3_3():
    prove(vertex_can_be_added)


def test_control_a_new_vertex_must_be_entered():
    refute(vertex_can_be_added, entered=False)


def assume_twins(*, same_in_weights):
    """The two have the same arcs, and `nearest` is the head of the cheapest that leaves them."""
    assume(well_formed, twin != stand_in, is_arc(twin, nearest))
    same = [
        is_arc(twin, x) == is_arc(stand_in, x),
        is_arc(x, twin) == is_arc(x, stand_in),
        z3.Implies(is_arc(twin, x), weight(twin, x) == weight(stand_in, x)),
    ]
    if same_in_weights:
        same.append(z3.Implies(is_arc(x, twin), weight(x, twin) == weight(x, stand_in)))
    assume(z3.ForAll(x, z3.And(same)))
    assume(z3.ForAll(x, z3.Implies(is_arc(twin, x), weight(twin, nearest) <= weight(twin, x))))


def twin_can_be_removed(*, same_in_weights=True):
    """The stand-in takes the higher of the two powers, and the lower covers the share."""
    assume_twins(same_in_weights=same_in_weights)
    needed_cuts = lambda v: v == twin, lambda v: v == stand_in, beside(twin, stand_in)
    assume(*(is_left(each, affordable(power)) for each in needed_cuts))
    rest = changed(power, stand_in, larger(power(twin), power(stand_in)))
    return z3.And(
        is_left(cut, affordable(rest), without=twin),
        power(twin) + power(stand_in) >= rest(stand_in) + weight(twin, nearest),
    )


def twin_can_be_put_back(*, same_in_weights=True):
    """The twin pays just the share, and nobody else pays more."""
    assume_twins(same_in_weights=same_in_weights)
    needed_cuts = cut, lambda v: v != stand_in
    assume(*(is_left(each, affordable(power), without=twin) for each in needed_cuts))
    return is_left(cut, affordable(changed(power, twin, weight(twin, nearest))))


def test_rule_3_5():
    prove(twin_can_be_removed)
    prove(twin_can_be_put_back)


def test_control_the_weights_of_the_in_arcs_matter():
    refute(twin_can_be_removed, same_in_weights=False)
    refute(twin_can_be_put_back, same_in_weights=False)


def may_have_twins(shape):
    def heads(arcs, vertex):
        return {head for tail, head in arcs if tail == vertex}

    return any(
        all(heads(arcs, one) == heads(arcs, other) for arcs in (shape, backwards(shape)))
        for one, other in itertools.combinations(vertices(shape), 2)
    )


def test_remove_twins():
    for shape in filter(may_have_twins, shapes_up_to(4)):
        prove(rule_is_correct, remove_twins, shape)
        prove(replay_agrees, remove_twins, shape)


def test_control_a_twin_charged_for_its_dearest_arc(monkeypatch):
    monkeypatch.setattr(twins, "cheapest_weight", dearest_weight)
    refute(rule_is_correct, remove_twins, two_way([(0, 2), (0, 3), (1, 2), (1, 3)]))


def test_control_a_twin_that_the_checker_keeps(monkeypatch):
    rewrite = twins.rewrite
    monkeypatch.setattr(twins, "rewrite", lambda *given, remove, **rest: rewrite(*given, **rest))
    refute(replay_agrees, remove_twins, two_way([(0, 1), (0, 2)]))

"""The search by ears. The note is ears.md."""

import z3

from minpac.obligatory import connect_by_ears, ears
from proofs_notes.proofs.tables import HUB_AND_CHORD, search_is_optimal
from proofs_notes.symbolic.any_graph import Vertex, cut, is_arc, is_left, x, y
from proofs_notes.symbolic.paths import assume
from proofs_notes.symbolic.proving import prove, refute
from proofs_notes.symbolic.shapes import shapes_up_to

root, tip, target, step = z3.Consts("root tip target step", Vertex)
done, reached, bought = (
    z3.Function(name, Vertex, z3.BoolSort()) for name in ("done", "reached", "bought")
)


def never_leaves_the_cut(done, reached, ear):
    """What holds for as long as no bought link leaves the unknown cut."""
    some_done_inside = z3.Exists(x, z3.And(done(x), cut(x)))
    if ear is None:
        without_root = z3.Not(some_done_inside)
    else:
        without_root = z3.And(z3.Not(cut(ear[1])), z3.Implies(some_done_inside, cut(ear[0])))
    return z3.If(cut(root), z3.ForAll(x, z3.Implies(reached(x), cut(x))), without_root)


def every_way_connects(move, *, target_is_done=True, tip_is_reached=True):
    """The invariant holds at first and after each move. At the end it makes the cut trivial."""
    if move == "first":
        return never_leaves_the_cut(lambda v: z3.BoolVal(False), lambda v: v == root, (root, root))
    if move == "last":
        assume(z3.ForAll(x, z3.And(done(x), reached(x))), never_leaves_the_cut(done, reached, None))
        return z3.ForAll([x, y], cut(x) == cut(y))
    if move == "start":
        assume(never_leaves_the_cut(done, reached, None), z3.Or(done(target), not target_is_done))
        return never_leaves_the_cut(done, reached, (tip, target))
    assume(
        never_leaves_the_cut(done, reached, (tip, target)), z3.Or(reached(tip), not tip_is_reached)
    )
    assume(bought(step), z3.Implies(cut(tip), z3.ForAll(x, z3.Implies(bought(x), cut(x)))))
    if move == "close":
        assume(step == target)
    return never_leaves_the_cut(
        lambda v: z3.Or(done(v), v == tip),
        lambda v: z3.Or(reached(v), bought(v)),
        None if move == "close" else (step, target),
    )


def test_ears_connect():
    for move in "first", "start", "extend", "close", "last":
        prove(every_way_connects, move)


def test_control_an_ear_that_starts_or_ends_anywhere():
    refute(every_way_connects, "start", target_is_done=False)
    refute(every_way_connects, "extend", tip_is_reached=False)


def a_further_ear_exists(*, buys_all_its_links=True):
    """While some are not done, a connecting graph offers a start, and steps that near the done."""
    distance = z3.Function("distance", Vertex, z3.IntSort())
    assume(done(root), z3.Not(done(tip)), is_left(done, is_arc))
    if buys_all_its_links:
        assume(z3.ForAll([x, y], z3.Implies(z3.And(done(x), is_arc(x, y)), reached(y))))
    # An ear's earlier components are at least as far as its tip, so it never meets itself.
    earlier = z3.Function("earlier", Vertex, z3.BoolSort())
    assume(z3.ForAll(x, z3.Implies(earlier(x), distance(x) >= distance(tip))))
    assume(is_arc(tip, step), distance(step) < distance(tip))
    return z3.And(z3.Exists(y, z3.And(reached(y), z3.Not(done(y)))), z3.Not(earlier(step)))


def test_ears_suffice():
    prove(a_further_ear_exists)


def test_control_a_tip_that_buys_only_its_step():
    refute(a_further_ear_exists, buys_all_its_links=False)


def test_connect_by_ears():
    for shape in [*shapes_up_to(3), HUB_AND_CHORD]:
        prove(search_is_optimal, connect_by_ears, shape)


def test_control_a_tip_that_enters_one_component_at_most(monkeypatch):
    subsets = ears.subsets
    monkeypatch.setattr(ears, "subsets", lambda some: (s for s in subsets(some) if len(s) < 2))
    refute(search_is_optimal, connect_by_ears, shapes_up_to(3)[-1])

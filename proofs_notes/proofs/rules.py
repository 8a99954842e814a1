"""What it means for a shipped reduction rule to be correct on one shape."""

from collections.abc import Callable

import z3

from minpac import Instance, Solution
from minpac.kernels import Reduction
from proofs_notes.symbolic.instances import as_graph, optimum, unknown_instance, weight_terms
from proofs_notes.symbolic.integers import term
from proofs_notes.symbolic.paths import assume
from proofs_notes.symbolic.shapes import Shape, minimal_solutions
from tests.certify.replaying import replay


def rule_is_correct(
    rule: Callable[[Instance], Reduction], shape: Shape, *, free_arcs: Shape = ()
) -> z3.BoolRef:
    """Where the rule applies, OPT(I) = OPT(kernel) + d, and solutions lift for at most d more."""
    reduction = _apply(rule, shape, free_arcs)
    instance = reduction.original
    kernel, offset = reduction.kernel, term(reduction.offset)
    solutions = [
        Solution.from_arcs(kernel, arcs) for arcs in minimal_solutions(tuple(weight_terms(kernel)))
    ]
    return z3.And(
        optimum(instance) == optimum(kernel) + offset,
        *(term(reduction.lift(each).cost) <= term(each.cost) + offset for each in solutions),
    )


def replay_agrees(
    rule: Callable[[Instance], Reduction], shape: Shape, *, free_arcs: Shape = ()
) -> z3.BoolRef | bool:
    """The checker accepts the rule's steps, and arrives at the same kernel and the same d."""
    reduction = _apply(rule, shape, free_arcs)
    instance = reduction.original
    replayed, offset = replay(as_graph(instance), list(reduction.steps))
    expected = as_graph(reduction.kernel)
    if list(map(set, replayed.out_arcs)) != list(map(set, expected.out_arcs)):
        return False
    rows = zip(replayed.out_arcs, expected.out_arcs, strict=True)
    return z3.And(
        term(offset) == term(reduction.offset),
        *(term(row[head]) == term(other[head]) for row, other in rows for head in row),
    )


def dearest_weight(instance: Instance, vertex: int) -> int:
    """The wrong share, for controls."""
    return max(instance.out_arcs[vertex].values())


def _apply(rule: Callable[[Instance], Reduction], shape: Shape, free_arcs: Shape) -> Reduction:
    """Assume that ``free_arcs`` weigh 0, and that the rule finds something to do."""
    instance = unknown_instance(shape)
    assume(*(term(instance.out_arcs[tail][head]) == 0 for tail, head in free_arcs))
    reduction = rule(instance)
    assume(bool(reduction.steps))
    return reduction

"""What every rule needs and the paper leaves unsaid: numbering, lifting and the certificate."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set

from minpac._certificates.reduction import Json, Reduction
from minpac._certificates.writer import Certificate, certify, digest
from minpac._core.errors import InputError
from minpac._core.graphs import Arc
from minpac._core.instance import Instance, WeightedArc
from minpac._core.solution import Solution

Vertices = int | Sequence["Vertices"]


def rewrite(
    instance: Instance,
    rule: str,
    *,
    offset: int | None,
    remove: Iterable[int] = (),
    new_weight: Callable[[int, int], int] = lambda tail, weight: weight,
    add: Sequence[WeightedArc] = (),
    restore: Callable[[Set[Arc]], Iterable[Arc]] = lambda chosen: (),
    applied_to: Mapping[str, Vertices] = {},
    evidence: Mapping[str, Json] = {},
) -> Reduction:
    """Carry out a rule, which speaks in the instance's numbers alone.

    The vertices in ``remove`` go, the other arcs get their ``new_weight``, and the arcs in ``add``
    come; their new ends are n, n + 1, ... Given the arcs chosen in the kernel, ``restore`` returns
    the further arcs that the instance needs. ``applied_to`` and ``evidence`` are for the checker.
    """
    n = instance.vertex_count
    removed = set(remove)
    kept = [vertex for vertex in instance.vertices if vertex not in removed]
    old = kept + sorted({tail for tail, _, _ in add if tail >= n})
    new = {vertex: number for number, vertex in enumerate(old)}

    out_arcs = [
        {new[u]: new_weight(v, weight) for u, weight in instance.out_arcs[v].items() if u in new}
        if v < n
        else {}
        for v in old
    ]
    for tail, head, weight in add:
        out_arcs[new[tail]][new[head]] = weight

    def lift(solution: Solution) -> Solution:
        chosen = {(old[tail], old[head]) for tail, head in solution.arcs}
        still_there = (arc for arc in chosen if max(arc) < n)
        return Solution.from_arcs(instance, [*still_there, *restore(chosen)])

    places = {key: _from_one(vertices) for key, vertices in applied_to.items()}
    return Reduction(
        original=instance,
        kernel=Instance(tuple(out_arcs)),
        offset=offset,
        origins=tuple(vertex if vertex < n else None for vertex in old),
        steps=({"rule": rule, "offset": offset, **places, **evidence},),
        lift=lift,
    )


def _from_one(vertices: Vertices) -> Json:
    return vertices + 1 if isinstance(vertices, int) else [_from_one(each) for each in vertices]


def certify_kernel(reduction: Reduction, *, budget: int | None = None) -> Certificate:
    """Claim that the kernel stands in for the original. docs/reductions.md is the format.

    :param reduction: what the rules returned.
    :param budget: a budget of the original, to be carried over to the kernel.
    """
    if budget is not None and (type(budget) is not int or budget < 0):
        raise InputError("the budget of an Instance is a natural number")
    return certify(
        reduction.original,
        "kernel",
        {
            "kernel": digest(reduction.kernel),
            "offset": reduction.offset,
            "budget": budget,
            "kernel_budget": None if budget is None else reduction.kernel_budget(budget),
            "reduction": reduction.steps,
        },
    )

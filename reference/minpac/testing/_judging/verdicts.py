"""Judging what a program printed against the certified optimum."""

from minpac._core.errors import InternalError
from minpac._core.graphs import Arc, successor_lists, unreachable_pair
from minpac._core.instance import Instance
from minpac._core.numbers import to_text
from minpac._core.solution import Solution
from minpac.testing._case import Case
from minpac.testing._findings import Kind, Wrong, clipped
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._judging.size_bounds import require_within_bound
from minpac.testing._running.protocol import read_decided, read_reduced, read_solved
from minpac.testing._settings import Settings, SizeBound
from minpac_certify import Malformed, read_graph


def judge(case: Case, output: str, settings: Settings) -> None:
    """Raise :class:`Wrong` unless the output is a right answer to the case."""
    if settings.task == "kernel":
        _judge_reduced(case.instance, output, settings.size_bound)
    elif case.budget is not None:
        _judge_decided(case.instance, case.budget, output)
    else:
        _judge_solved(case.instance, output)


def read_kernel(text: str) -> Instance:
    """Read a kernel as strictly as the checker reads an instance."""
    try:
        graph = read_graph(text)
    except Malformed as error:
        if error.code == "instance-disconnected":
            raise Wrong(Kind.NOT_STRONGLY_CONNECTED, f"the kernel is {error.reason}") from None
        raise Wrong(Kind.UNREADABLE, f"in the kernel: {error.reason}") from None
    return Instance(tuple({u - 1: w for u, w in row.items()} for row in graph.out_arcs[1:]))


def _judge_solved(instance: Instance, output: str) -> None:
    cost, arcs = read_solved(output)
    if arcs and (paid := _cost_of(instance, arcs)) != cost:
        raise Wrong(Kind.COST_MISMATCH, f"said {_show(cost)}, but its arcs cost {_show(paid)}")
    if cost != (optimum := _optimum(instance)):
        kind = Kind.TOO_COSTLY if cost > optimum else Kind.BELOW_OPTIMUM
        raise Wrong(kind, f"said {_show(cost)}, but the optimum is {_show(optimum)}")


def _judge_decided(instance: Instance, budget: int, output: str) -> None:
    said_yes, arcs = read_decided(output)
    optimum = _optimum(instance)
    said = f"said {'yes' if said_yes else 'no'} to the budget {_show(budget)}"
    if said_yes != (optimum <= budget):
        kind = Kind.WRONG_YES if said_yes else Kind.WRONG_NO
        raise Wrong(kind, f"{said}, but the optimum is {_show(optimum)}")
    if said_yes and arcs and (paid := _cost_of(instance, arcs)) > budget:
        raise Wrong(Kind.COST_MISMATCH, f"{said}, but its arcs cost {_show(paid)}")


def _judge_reduced(instance: Instance, output: str, size_bound: SizeBound | None) -> None:
    offset, text = read_reduced(output)
    kernel = read_kernel(text)
    optimum, kernel_optimum = _optimum(instance), _optimum(kernel)
    if kernel_optimum + offset != optimum:
        raise Wrong(
            Kind.WRONG_OFFSET,
            f"said d = {_show(offset)}, but the optimum is {_show(optimum)} "
            f"and that of its kernel is {_show(kernel_optimum)}",
        )
    if size_bound:
        require_within_bound(kernel, instance, size_bound)


def _cost_of(instance: Instance, arcs: list[Arc]) -> int:
    """Return what the arcs cost, provided that they are a solution."""
    for tail, head in arcs:
        if tail not in instance.vertices or head not in instance.out_arcs[tail]:
            raise Wrong(Kind.NO_SUCH_ARC, f"the instance has no arc {tail + 1} -> {head + 1}")
    if pair := unreachable_pair(successor_lists(instance.vertex_count, arcs)):
        message = f"its arcs hold no path from {pair[0] + 1} to {pair[1] + 1}"
        raise Wrong(Kind.NOT_STRONGLY_CONNECTED, message)
    cost = Solution.from_arcs(instance, arcs).cost
    if cost < _optimum(instance):
        raise InternalError(f"the program beat a certified optimum on {instance!r}")
    return cost


def _optimum(instance: Instance) -> int:
    return optimum_of(instance).solution.cost


def _show(number: int) -> str:
    return clipped(to_text(number), 100)

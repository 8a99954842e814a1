"""The right answer: an optimum whose certificate the checker has accepted."""

import functools
from dataclasses import dataclass

from minpac._certificates.proof import Split
from minpac._certificates.writer import Certificate
from minpac._core.errors import LimitReached
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac._solving.api import solve

_SECONDS = 120


@dataclass(frozen=True)
class Optimum:
    """An optimal solution, its certificate, and the steps that proving it took."""

    solution: Solution
    certificate: Certificate
    steps: frozenset[str]


@functools.lru_cache(maxsize=256)
def optimum_of(instance: Instance) -> Optimum:
    """Solve the instance, or raise :class:`LimitReached`: no verdict rests on a guess."""
    result = solve(instance, time_limit=_SECONDS)
    if result.status != "optimal":
        size = f"{instance.vertex_count} vertices and {instance.arc_count} arcs"
        raise LimitReached(f"no optimum was proved in {_SECONDS} s for {size}")
    reduction = result._reduction.steps if result._reduction else ()
    steps = {f"rule {step['rule']}" for step in reduction}
    if any(isinstance(step, Split) for step in result._proof.steps):
        steps.add("branching")
    return Optimum(result.solution, result.certificate, frozenset(steps))

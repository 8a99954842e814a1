"""The right answer: bounds on the optimum whose certificate the checker has accepted."""

import functools
import importlib
from dataclasses import dataclass

from minpac._certificates.proof import Lemma, Round, Split
from minpac._certificates.writer import Certificate
from minpac._core.errors import LimitReached
from minpac._core.instance import Instance
from minpac._core.solution import Solution
from minpac._solving.api import solve

SECONDS = 120

# Loading the prover takes longer than Hypothesis allows one example, so it must not fall into one.
importlib.import_module("minpac.branch_and_cut.search")


@dataclass(frozen=True)
class Bounds:
    """The best solution, a lower bound, the certificate of both, and the steps that it took."""

    solution: Solution
    lower: int
    certificate: Certificate
    steps: frozenset[str]

    @property
    def upper(self) -> int:
        return self.solution.cost


def bounds_of(instance: Instance, seconds: float = SECONDS) -> Bounds:
    """Solve the instance. The bounds meet unless time runs out."""
    if proved := _proved(instance):
        return proved[0]
    result = solve(instance, time_limit=seconds)
    reduction = result._reduction.steps if result._reduction else ()
    steps = {f"rule {step['rule']}" for step in reduction}
    # A rounded row or a lemma stands where a plainer solver would have to branch.
    if any(isinstance(step, Split | Round | Lemma) for step in result._proof.steps):
        steps.add("branching")
    bounds = Bounds(result.solution, int(result.lower_bound), result.certificate, frozenset(steps))
    if result.status == "optimal":
        proved.append(bounds)
    return bounds


def optimum_of(instance: Instance, seconds: float = SECONDS) -> Bounds:
    """Return bounds that meet, or raise :class:`LimitReached`: no verdict rests on a guess."""
    bounds = bounds_of(instance, seconds)
    if bounds.lower < bounds.upper:
        raise unproved(instance)
    return bounds


def unproved(instance: Instance) -> LimitReached:
    """Return the error for an answer that cannot be judged without the optimum."""
    size = f"{instance.vertex_count} vertices and {instance.arc_count} arcs"
    return LimitReached(f"no optimum was proved in time for {size}")


@functools.lru_cache(maxsize=8)
def _proved(instance: Instance) -> list[Bounds]:
    """Return the instance's place in the cache, which stays empty until its optimum is proved."""
    return []

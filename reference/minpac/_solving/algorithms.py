"""Running an algorithm by name, and adding the proof to what it finds."""

import dataclasses
import functools
from collections.abc import Callable, Sequence

from minpac._certificates.proof import NEWEST_VERSION, Proof
from minpac._certificates.reduction import Reduction, ReductionStep
from minpac._core.deadline import Deadline
from minpac._core.errors import InputError, InternalError, RefutedAlgorithm
from minpac._core.instance import Instance
from minpac._core.numbers import to_text
from minpac._core.solution import Solution
from minpac._solving.brute_force import brute_force
from minpac.branch_and_cut.incumbent import Progress

OPTIMISERS = (
    "auto",
    "brute-force",
    "obligatory",
    "ears",
    "feedback-edges",
    "vertex-cover",
    "branch-and-cut",
    "z3",
)
DECIDERS = (*OPTIMISERS, "budget-search")

Algorithm = str | Callable[[Instance], Solution]


@dataclasses.dataclass(frozen=True)
class Outcome:
    """A solution of the instance, and a proof about it or, after a reduction, about its kernel."""

    solution: Solution
    proof: Proof
    reduction: Reduction | None

    @property
    def steps(self) -> Sequence[ReductionStep]:
        return self.reduction.steps if self.reduction else ()

    @property
    def lower_bound(self) -> int:
        return self.proof.lower_bound + ((self.reduction.offset or 0) if self.reduction else 0)


def optimise(
    instance: Instance, algorithm: Algorithm, deadline: Deadline, progress: Progress, version: int
) -> Outcome:
    """Let the algorithm find the optimum. The prover adds the bound, and must not do better."""
    _require_known(algorithm, OPTIMISERS)
    _require_version(version)
    if algorithm in ("auto", "branch-and-cut"):
        return _prove(instance, algorithm, None, None, deadline, progress, version)
    solution = _find_optimum(instance, algorithm, deadline)
    outcome = _prove(instance, algorithm, solution, None, deadline, progress, version)
    if outcome.solution.cost < solution.cost:
        raise _disagreement(algorithm, f"the optimum is {to_text(solution.cost)}", outcome)
    return dataclasses.replace(outcome, solution=solution)


def meet_budget(
    instance: Instance,
    budget: int,
    algorithm: Algorithm,
    deadline: Deadline,
    progress: Progress,
    version: int,
) -> Solution | Outcome:
    """Return a solution within the budget, or else the prover's attempt to rule one out."""
    _require_known(algorithm, DECIDERS)
    _require_version(version)
    if algorithm in ("auto", "branch-and-cut"):
        outcome = _prove(instance, algorithm, None, budget, deadline, progress, version)
        return outcome.solution if outcome.solution.cost <= budget else outcome
    if solution := _find_within(instance, budget, algorithm, deadline):
        return solution
    outcome = _prove(instance, algorithm, None, budget, deadline, progress, version)
    if outcome.solution.cost <= budget:
        raise _disagreement(algorithm, f"{to_text(budget)} does not suffice", outcome)
    return outcome


def _prove(
    instance: Instance,
    algorithm: Algorithm,
    known: Solution | None,
    budget: int | None,
    deadline: Deadline,
    progress: Progress,
    version: int,
) -> Outcome:
    """Run the branch and cut: on the kernel, unless it was asked for by name or nothing shrinks."""
    from minpac.branch_and_cut.search import branch_and_cut
    from minpac.kernels import reduce

    reduction = None if algorithm == "branch-and-cut" else reduce(instance, deadline=deadline)
    if reduction is None or reduction.offset is None or not reduction.steps:
        solution, proof = branch_and_cut(
            instance,
            known=known,
            budget=budget,
            deadline=deadline,
            progress=progress,
            version=version,
        )
        return Outcome(solution, proof, None)
    offset = reduction.offset
    solution, proof = branch_and_cut(
        reduction.kernel,
        budget=None if budget is None else max(budget - offset, -1),
        deadline=deadline,
        progress=lambda lower_bound, cost: progress(lower_bound + offset, cost + offset),
        version=version,
    )
    return Outcome(reduction.lift(solution), proof, reduction)


def _find_optimum(instance: Instance, algorithm: Algorithm, deadline: Deadline) -> Solution:
    if callable(algorithm):
        return Solution.from_arcs(instance, algorithm(instance).arcs)
    if algorithm == "brute-force":
        return brute_force(instance, deadline=deadline)
    if algorithm == "z3":
        from minpac._solving.z3_bridge import optimum_by_z3

        return optimum_by_z3(instance, deadline)
    if algorithm in ("obligatory", "ears"):
        return by_components(algorithm)(instance, deadline=deadline)

    from minpac.kernels import solve_by_feedback_edges, solve_by_vertex_cover

    if algorithm == "feedback-edges":
        return solve_by_feedback_edges(instance, deadline=deadline)
    return solve_by_vertex_cover(instance, deadline=deadline)


def by_components(algorithm: str) -> Callable[..., Solution]:
    """Return ``obligatory`` or ``ears``. They differ in phase 3 alone."""
    from minpac.obligatory import connect_by_ears, solve_by_obligatory_arcs

    if algorithm == "ears":
        return functools.partial(solve_by_obligatory_arcs, search=connect_by_ears)
    return solve_by_obligatory_arcs


def _find_within(
    instance: Instance, budget: int, algorithm: Algorithm, deadline: Deadline
) -> Solution | None:
    if algorithm == "budget-search":
        from minpac.hardness import search_within_budget

        return search_within_budget(instance, budget, deadline=deadline)
    if algorithm == "z3":
        from minpac._solving.z3_bridge import within_budget_by_z3

        return within_budget_by_z3(instance, budget, deadline)
    solution = _find_optimum(instance, algorithm, deadline)
    return solution if solution.cost <= budget else None


def _require_known(algorithm: Algorithm, names: Sequence[str]) -> None:
    if not callable(algorithm) and algorithm not in names:
        raise InputError(f"there is no algorithm {algorithm!r}; choose from {', '.join(names)}")


def _require_version(version: int) -> None:
    if type(version) is not int or not 1 <= version <= NEWEST_VERSION:
        raise InputError(f"a certificate's version is 1 to {NEWEST_VERSION}, not {version!r}")


def _disagreement(algorithm: Algorithm, claim: str, outcome: Outcome) -> Exception:
    refutation = f"says that {claim}, but a solution costs {to_text(outcome.solution.cost)}"
    if callable(algorithm):
        return RefutedAlgorithm(f"the given algorithm {refutation}")
    return InternalError(f"the algorithm {algorithm} {refutation}")

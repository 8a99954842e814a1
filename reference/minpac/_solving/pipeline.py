"""From a network to an answer that the checker has accepted."""

import math
from decimal import Decimal
from fractions import Fraction

from minpac._certificates.checking import check_own
from minpac._certificates.proof import NEWEST_VERSION
from minpac._certificates.writer import certify_bounds, certify_no, certify_yes
from minpac._core.deadline import Deadline
from minpac._core.errors import InputError
from minpac._core.network import Network
from minpac._core.solution import Solution
from minpac._solving.algorithms import Algorithm, meet_budget, optimise
from minpac._solving.results import Decision, Result, Witness
from minpac.branch_and_cut.incumbent import Progress

Budget = int | float | Decimal | Fraction

# A budget of 1e999999999 must be refused, not written out.
_LARGEST_EXPONENT = 100_000


def _silently(lower_bound: int, cost: int) -> None:
    """Report no progress."""


def certified_optimum(
    network: Network,
    algorithm: Algorithm,
    deadline: Deadline,
    progress: Progress = _silently,
    version: int = NEWEST_VERSION,
) -> Result:
    """Solve, certify and check. The status and the bound are the checker's word."""
    instance = network.instance
    outcome = optimise(instance, algorithm, deadline, progress, version)
    certificate = certify_bounds(instance, outcome.solution, outcome.proof, outcome.steps)
    verdict = check_own(instance, certificate)
    return Result(
        network=network,
        solution=outcome.solution,
        status="optimal" if verdict.settled else "feasible",
        lower_bound=network.in_units(verdict.lower_bound or 0),
        certificate=certificate,
        _proof=outcome.proof,
        _reduction=outcome.reduction,
    )


def certified_decision(
    network: Network,
    budget: int,
    algorithm: Algorithm,
    deadline: Deadline,
    progress: Progress = _silently,
    version: int = NEWEST_VERSION,
) -> Decision:
    """Decide, certify and check. The budget is in the instance's whole units."""
    instance = network.instance
    found = meet_budget(instance, budget, algorithm, deadline, progress, version)
    if isinstance(found, Solution):
        certificate = certify_yes(instance, budget, found)
        check_own(instance, certificate)
        witness = Witness(network=network, solution=found)
        return Decision(answer=True, witness=witness, certificate=certificate)
    if found.lower_bound <= budget:
        return Decision(answer=None)
    certificate = certify_no(instance, budget, found.proof, found.steps)
    check_own(instance, certificate)
    return Decision(answer=False, certificate=certificate)


def scaled_budget(network: Network, budget: Budget) -> int:
    """Convert a budget to the instance's units. Costs are whole there, so rounding down is exact.

    A float counts as the decimal that it prints as, like a float weight.
    """
    exact = Decimal(str(budget)) if isinstance(budget, float) else budget
    if isinstance(exact, Decimal) and (
        not exact.is_finite() or abs(exact.adjusted()) > _LARGEST_EXPONENT
    ):
        raise InputError(f"a budget is a finite number of at most {_LARGEST_EXPONENT} digits")
    if exact < 0:
        raise InputError("a budget is 0 or more")
    return math.floor(Fraction(exact) * Fraction(10) ** network.decimals)

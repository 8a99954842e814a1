"""A reduction as a certificate. docs/reductions.md is the format."""

from minpac._certificates.reduction import Reduction
from minpac._certificates.writer import Certificate, certify, digest
from minpac._core.errors import InputError


def certify_kernel(reduction: Reduction, *, budget: int | None = None) -> Certificate:
    """Claim that the kernel stands in for the original, also for this budget if one is given."""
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

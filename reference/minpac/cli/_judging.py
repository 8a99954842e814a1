"""The flags that say how an answer is read and judged, shared by ``validate`` and ``check``."""

import math
from decimal import Context, Decimal
from typing import TYPE_CHECKING

import click

from minpac._core.network import Network

if TYPE_CHECKING:
    from minpac.testing._judging.stored import Judgement


def _ratio(text: str) -> float | str:
    """A fraction and ``any`` stay text, which the settings read."""
    try:
        return float(text) if math.isfinite(float(text)) else text
    except ValueError:
        return text


ratio_option = click.option(
    "--ratio",
    type=_ratio,
    metavar="R",
    help="Pass any solution within R times the optimum; 'any' asks only for feasibility.",
)
tolerance_option = click.option(
    "--tolerance", type=float, metavar="T", help="The relative error allowed, as for floats."
)
answer_option = click.option(
    "--answer", metavar="REGEX", help="Where the cost is in the program's own output."
)


def judgement_object(judgement: "Judgement", network: Network) -> dict[str, object]:
    """Return the JSON keys that tell how a stored answer fared, in the network's units."""
    cost, bounds = judgement.cost, judgement.bounds
    stated: dict[str, object] = {"status": judgement.status, "kind": judgement.kind}
    stated["reason"] = judgement.message
    if cost is not None and bounds is not None:
        exact = Context(prec=cost.numerator.bit_length() + cost.denominator.bit_length() + 1)
        scaled = exact.divide(Decimal(cost.numerator), Decimal(cost.denominator))
        stated["cost"] = exact.normalize(exact.scaleb(scaled, -network.decimals))
        stated["lower_bound"] = network.in_units(bounds.lower)
        stated["optimum"] = network.in_units(bounds.upper) if bounds.lower == bounds.upper else None
    return stated

"""The flags of the two algorithms that work on obligatory components."""

import functools

import click

from minpac._core.deadline import Deadline
from minpac._solving.algorithms import Algorithm, by_components
from minpac.obligatory import LOWER_BOUNDS
from minpac.obligatory.obligatory_arcs import MOST_COMPONENTS

lower_bound_option = click.option(
    "--lower-bound",
    type=click.Choice(list(LOWER_BOUNDS)),
    help="The vertex lower bound of --algorithm obligatory or ears.",
)
max_components_option = click.option(
    "--max-components",
    type=click.IntRange(min=1),
    metavar="C",
    help=f"The most components that obligatory or ears accepts. [default: {MOST_COMPONENTS}]",
)


def with_flags(
    algorithm: str, lower_bound: str | None, max_components: int | None, deadline: Deadline
) -> Algorithm:
    """Return the algorithm's name, or a function that runs it with these flags."""
    if lower_bound is None and max_components is None:
        return algorithm
    if algorithm not in ("obligatory", "ears"):
        flag = "--lower-bound" if lower_bound else "--max-components"
        raise click.UsageError(f"{flag} goes with --algorithm obligatory or ears")
    return functools.partial(
        by_components(algorithm),
        lower_bound=LOWER_BOUNDS[lower_bound] if lower_bound else None,
        max_components=max_components or MOST_COMPONENTS,
        deadline=deadline,
    )

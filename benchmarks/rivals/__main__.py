"""``python -m benchmarks.rivals FILE --solver NAME`` prints the optimum, or exits 3."""

import importlib
import sys

import click

from minpac import Network
from minpac._core.numbers import to_text
from minpac.cli._input import reads_network


@click.command()
@reads_network
@click.option("--solver", type=click.Choice(["scip", "highs", "z3"]), required=True)
@click.option("--time-limit", type=float, default=60)
def main(network: Network, solver: str, time_limit: float) -> None:
    model = importlib.import_module(f"benchmarks.rivals.{solver}_model")
    cost = model.optimum(network.instance, time_limit)
    if cost is None:
        sys.exit(3)
    print(to_text(network.in_units(cost)))


main()

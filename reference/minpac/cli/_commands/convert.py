"""``minpac convert``."""

import sys

import click

from minpac._core.assembly.numerals import spare_decimals
from minpac._core.network import Network
from minpac.cli._input import reads_network
from minpac.cli._output import OutputPath, note
from minpac.formats._write import WRITERS, render, write


@click.command("convert")
@reads_network
@click.option(
    "-o",
    "--output",
    type=OutputPath(allow_dash=True, in_place=True),  # OUT holds the same instance
    required=True,
    metavar="OUT",
    help="A .gr, .csv, .tsv, .graphml or .json file, perhaps with .gz; - for standard output.",
)
@click.option(
    "--to",
    type=click.Choice(list(WRITERS), case_sensitive=False),
    help="OUT's format, where its name does not tell. Standard output gets gr by default.",
)
def command(network: Network, output: str, to: str | None) -> None:
    """Write FILE's instance in another format, with its names, weights and order of vertices.

    A certificate for FILE holds for OUT as well. minpac-check reads the .gr form.
    """
    if output == "-":
        rest = memoryview(render(network, to or "gr"))
        # Under ``python -u`` one call may write only a part.
        while rest:
            rest = rest[sys.stdout.buffer.write(rest) :]
    else:
        write(network, output, format=to)
    weights = (weight for _, _, weight in network.instance.arcs())
    if network.decimals and spare_decimals(weights, network.decimals):
        note("note: FILE states more decimals than it needs, so its certificates hold for .gr only")

"""FILE and the flags that say how to read it, shared by every command that takes an instance."""

import contextlib
import dataclasses
import functools
import os
import re
from collections import deque
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import click

from minpac._core.assembly.faults import Doubt
from minpac._core.assembly.options import Limits, flag
from minpac._core.errors import InputError
from minpac._core.network import Network
from minpac.cli._output import add_to_json, note, refuse_to_overwrite
from minpac.formats._read import PARSERS, read

_Command = Callable[..., Any]
_READ = "minpac.read"
_MOST_READINGS_TRIED = 15
_LIMIT_NAMES = [limit.name.replace("_", "-") for limit in dataclasses.fields(Limits)]


def _limits(_context: click.Context, _flag: click.Parameter, settings: tuple[str, ...]) -> Limits:
    chosen = {}
    for setting in settings:
        match = re.fullmatch(r"([a-z_-]+)=([0-9]{1,19})(?:e([0-9]{1,2}))?", setting)
        if not match or match[1].replace("_", "-") not in _LIMIT_NAMES:
            raise click.BadParameter(f"expected NAME=N, with one of {', '.join(_LIMIT_NAMES)}")
        chosen[match[1].replace("-", "_")] = int(match[2]) * 10 ** int(match[3] or 0)
    return Limits(**chosen)


# Each is passed to ``read`` under its own name.
_FLAGS = {
    "format": click.option(
        "--format",
        type=click.Choice(list(PARSERS), case_sensitive=False),
        metavar="NAME",
        help=f"FILE's format, where its content does not tell: {', '.join(PARSERS)}.",
    ),
    "weight": click.option(
        "--weight", metavar="NAME", help="The column or attribute that holds the weights."
    ),
    "tail": click.option(
        "--tail", metavar="NAME", help="The column where arcs start; in a matrix, rows or columns."
    ),
    "head": click.option("--head", metavar="NAME", help="The column where arcs end."),
    "name": click.option(
        "--name", metavar="NAME", help="The column or attribute that names the vertices."
    ),
    "coordinates": click.option(
        "--coordinates", metavar="A,B[,C]", help="The columns of a point; latitude comes first."
    ),
    "header": click.option(
        "--header/--no-header", default=None, help="Whether the first row is titles."
    ),
    "sheet": click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    "no_arc": click.option(
        "--no-arc", metavar="VALUE", help="What stands for no link, such as 0 or -1; or none."
    ),
    "decibels": click.option(
        "--decibels/--no-decibels", default=None, help="Whether x is in dB, and weighs 10^(x/10)."
    ),
    "range": click.option("--range", metavar="R", help="Link only points at most R apart."),
    "alpha": click.option(
        "--alpha", metavar="A", help="Weigh by distance ** A. Default: 2 for points, 1 for TSPLIB."
    ),
    "decimals": click.option(
        "--decimals", type=int, metavar="N", help="Round the weights to N decimals."
    ),
    "directed": click.option(
        "--directed", is_flag=True, help="Ignore what a header or a column says of the way back."
    ),
    "undirected": click.option("--undirected", is_flag=True, help="Take each arc both ways."),
    "largest_component": click.option(
        "--largest-component", is_flag=True, help="Keep the largest strong component only."
    ),
    "ignore_counts": click.option(
        "--ignore-counts", is_flag=True, help="Read the rows there are, whatever size is stated."
    ),
    "encoding": click.option("--encoding", metavar="NAME", help="FILE's encoding, e.g. cp1251."),
    "decimal_mark": click.option(
        "--decimal-mark",
        type=click.Choice(["point", "comma"]),
        help="What comes before the decimals in a table.",
    ),
    "limits": click.option(
        "--limit",
        "limits",
        metavar="NAME=N",
        multiple=True,
        callback=_limits,
        help=f"Change a limit on the input: {', '.join(_LIMIT_NAMES)}. May be repeated.",
    ),
}


def reading_flags(*, without: Collection[str] = ()) -> Callable[[_Command], _Command]:
    """Add the reading flags, and pass on ``reading``: the keyword arguments for ``formats.read``.

    :param without: keywords, such as ``"alpha"``, whose flags the command defines for itself.
    """
    names = [name for name in _FLAGS if name not in without]

    def add_flags(command: _Command) -> _Command:
        @functools.wraps(command)
        def gather_then_run(**arguments: Any) -> Any:
            reading = {name: arguments.pop(name) for name in names}
            return command(reading=reading, **arguments)

        # click lists parameters from the outermost decorator in; the command's own come first.
        own = gather_then_run.__dict__.pop("__click_params__", [])
        for name in reversed(names):
            _FLAGS[name](gather_then_run)
        gather_then_run.__dict__["__click_params__"] += own
        return gather_then_run

    return add_flags


def reads_network(command: _Command) -> _Command:
    """Add FILE and the reading flags, tell how FILE was read, and pass ``network`` on."""

    @functools.wraps(command)
    def read_then_run(file: str, reading: dict[str, Any], **arguments: Any) -> Any:
        refuse_to_overwrite(file)
        context = click.get_current_context()
        context.meta[_READ] = file, reading
        try:
            network = read(file, **reading)
        except InputError as error:
            if isinstance(error.__cause__, Doubt) and context.command.name == "check":
                _note_flags_for_file([error.__cause__.literal], arguments["certificate"])
            raise
        # A .gr file has only one reading, so unless something was dropped there is nothing to tell.
        if network.notes or not network.reading.startswith("read as DIMACS;"):
            add_to_json(reading=network.reading, notes=network.notes)
            for line in (network.reading, *network.notes):
                note(f"note: {line}")
        return command(network=network, **arguments)

    file_argument = click.argument("file", type=click.Path(allow_dash=True, readable=False))
    return file_argument(reading_flags()(read_then_run))


def note_fitting_flags(network: Network, certificate: str | bytes) -> None:
    """Say which flags give the instance that a certificate is about, if FILE can be read so.

    Only advice comes of this. The checker still has to accept the certificate under these flags.
    """
    _note_flags(network._other_readings, certificate)


def _note_flags_for_file(others: Sequence[Mapping[str, object]], certificate: str | None) -> None:
    if certificate and os.path.isfile(certificate):
        with contextlib.suppress(OSError), open(certificate, "rb") as stream:
            _note_flags(others, stream.read(1 << 26))


def _note_flags(others: Sequence[Mapping[str, object]], certificate: str | bytes) -> None:
    from minpac._certificates.writer import digest

    file, reading = click.get_current_context().meta[_READ]
    if not os.path.isfile(file):
        # A pipe cannot be read again.
        for other in others:
            note(f"note: the certificate may be about FILE as read with {_spelled(other)}")
        return
    text = certificate if isinstance(certificate, str) else certificate.decode(errors="replace")
    wanted = re.search(r'"instance"\s*:\s*"([^"]*)"', text.replace("\0", ""))
    queue = deque(dict(other) for other in others)
    for _ in range(_MOST_READINGS_TRIED):
        if not queue or not wanted:
            return
        changes = queue.popleft()
        try:
            network = read(file, **reading | changes)
        except InputError as error:
            further = [error.__cause__.literal] if isinstance(error.__cause__, Doubt) else []
        else:
            if digest(network.instance) == wanted[1]:
                note(f"note: the certificate is about FILE as read with {_spelled(changes)}")
                return
            further = list(map(dict, network._other_readings))
        queue += [changes | more for more in further if not more.keys() & changes.keys()]


def _spelled(arguments: Mapping[str, object]) -> str:
    return " ".join(flag(name, value) for name, value in arguments.items())

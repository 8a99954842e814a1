"""The way from a file to a network, and the choice of parser."""

import contextlib
import importlib
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from minpac._core.assembly.assemble import assemble
from minpac._core.assembly.faults import Disconnected, Doubt, Fault, listed, shown
from minpac._core.assembly.numerals import is_numeral
from minpac._core.assembly.options import Limits, Options
from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.network import Network
from minpac.formats._recognise import candidates, format_of, refuse_other_bytes
from minpac.formats._source import decode, load, unpack

# Each format's module and function, imported when a file needs it.
PARSERS = {
    "dimacs": "_graph_files.dimacs.parse",
    "gr": "_graph_files.dimacs.parse",
    "csv": "_tables.kinds.parse",
    "tsv": "_tables.kinds.parse",
    "edges": "_tables.kinds.parse_edges",
    "edgelist": "_tables.kinds.parse_edges",
    "points": "_tables.kinds.parse_points",
    "lat-lon": "_tables.kinds.parse_places",
    "matrix": "_tables.kinds.parse_matrix",
    "tsplib": "_graph_files.tsplib.parse",
    "graphml": "_graph_files.graphml.parse",
    "gml": "_graph_files.gml.parse",
    "json": "_graph_files.node_link.parse",
    "geojson": "_graph_files.node_link.parse",
    "gexf": "_graph_files.gexf.parse",
    "pajek": "_graph_files.pajek.parse",
    "mtx": "_graph_files.matrix_market.parse",
    "xlsx": "_tables.kinds.parse",
    "set-cover": "_graph_files.set_cover.parse",
}


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    weight: str | None = None,
    tail: str | None = None,
    head: str | None = None,
    name: str | None = None,
    coordinates: str | Sequence[str] | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    no_arc: float | Decimal | str | None = None,
    decibels: bool | None = None,
    alpha: float | Decimal | str | None = None,
    range: float | Decimal | str | None = None,
    decimals: int | None = None,
    directed: bool = False,
    undirected: bool = False,
    largest_component: bool = False,
    ignore_counts: bool = False,
    encoding: str | None = None,
    decimal_mark: str | None = None,
    limits: Limits | None = None,
) -> Network:
    """Read a file. Each argument is the flag of the same name in docs/formats.md.

    Raises ``InputError`` with the file, the line and the cause; for a graph that has no solution,
    its subclass ``NotStronglyConnected``. A column is given by its title, or by its number from 1.

    :param path: the file, or ``-`` for standard input.
    :param format: the format, where the content does not tell.
    :param weight: the column or attribute that holds the weights.
    :param tail: the column where each arc starts; for a matrix, ``rows`` or ``columns``.
    :param head: the column where each arc ends.
    :param name: the column or attribute that names the vertices.
    :param coordinates: two or three columns, such as ``"x,y"``; for degrees, latitude first.
    :param header: whether a table's first row is titles.
    :param sheet: which sheet of a workbook to read.
    :param no_arc: the value that stands for no link; ``"none"`` keeps every number as an arc.
    :param decibels: whether a number ``x`` is in decibels, and so weighs ``10 ** (x / 10)``.
    :param alpha: the exponent of the distance.
    :param range: link only the points that are at most this far apart.
    :param decimals: round the weights to so many decimals.
    :param directed: add no arc for what a header or a further column says of the way back.
    :param undirected: take each arc both ways.
    :param largest_component: keep only the largest strong component.
    :param ignore_counts: read the rows that are there, whatever size a table states.
    :param encoding: the text's encoding.
    :param decimal_mark: ``point`` or ``comma``.
    :param limits: how large the input may be.
    """
    file = os.fspath(path)
    with _reporting("standard input" if file == "-" else file):
        if format is not None and format not in PARSERS:
            raise Fault(f"the format {shown(format)} is none of {listed(PARSERS, 20)}")
        if isinstance(coordinates, str):
            coordinates = coordinates.split(",")
        options = Options(
            weight=weight,
            tail=tail,
            head=head,
            name=name,
            coordinates=None if coordinates is None else tuple(str(c).strip() for c in coordinates),
            header=header,
            sheet=sheet,
            no_arc=None if no_arc is None else str(no_arc).strip(),
            decibels=decibels,
            alpha=_number("--alpha", alpha, 0.001, 1000),
            range=_number("--range", range, 0, 1e100),
            decimals=decimals,
            decimal_mark=decimal_mark,
            directed=directed,
            undirected=undirected,
            largest_component=largest_component,
            ignore_counts=ignore_counts,
            limits=limits or Limits(),
        )
        data = load(file, options.limits)
        return from_bytes(data, format, encoding, options, format_of(file))


def from_bytes(
    data: bytes,
    format: str | None,
    encoding: str | None,
    options: Options,
    extension: str | None = None,
) -> Network:
    """Take a file's content through every stage. ``extension`` is the format in its name."""
    notes: list[str] = []
    data = unpack(data, options.limits)
    refuse_other_bytes(data)
    if format == "xlsx" or data.startswith(b"PK\x03\x04"):
        from minpac.formats._tables.workbooks import sheet_text

        text = sheet_text(data, options, notes)
        formats, options = [format or "xlsx"], replace(options, sheet=None)
    else:
        text = decode(data, encoding, notes)
        formats = [format] if format else candidates(text, extension)
    errors = []
    for candidate in formats:
        module, function = PARSERS[candidate].rsplit(".", 1)
        parse = getattr(importlib.import_module(f"minpac.formats.{module}"), function)
        try:
            network = assemble(parse(text, options), options)
        except InputError as error:
            errors.append(error)
        else:
            return replace(network, notes=(*notes, *network.notes))
    # Without any sign of the format in its name, a file is rather a faulty table.
    unlike = extension in ("graphml", "json", "gml") and not re.search(r"\A\s*[<{]|\[", text[:200])
    is_table = formats[-1] == "csv" and (unlike or isinstance(errors[-1], Disconnected))
    raise errors[-1 if is_table and not isinstance(errors[0], Disconnected) else 0]


def from_dimacs(text: str | bytes, *, limits: Limits | None = None) -> Instance:
    """Read the content of a ``.gr`` file.

    :param text: the content.
    :param limits: how large it may be.

    >>> from_dimacs("p sp 2 2\\na 1 2 5\\na 2 1 0\\n")
    Instance.from_arcs(2, [(0, 1, 5), (1, 0, 0)])
    """
    data = text.encode(errors="replace") if isinstance(text, str) else text
    with _reporting("DIMACS text"):
        return from_bytes(data, "dimacs", None, Options(limits=limits or Limits())).instance


def _number(
    flag: str, value: float | Decimal | str | None, least: float, most: float
) -> Fraction | None:
    if value is None:
        return None
    text = shown(value) if isinstance(value, int) else str(value)
    short = len(text) <= 40 and len(text.lower().partition("e")[2]) <= 4
    if not (is_numeral(text) and short and least <= float(text) <= most):
        raise Fault(f"{flag} takes a number from {least} to {most}, not {shown(text)}")
    return Fraction(text)


@contextlib.contextmanager
def _reporting(place: str) -> Iterator[None]:
    """Put the file and the line in front of a cause."""
    try:
        yield
    except Fault as fault:
        line = f", line {fault.line}" if fault.line else ""
        raise InputError(f"{place}{line}: {fault}") from (
            fault if isinstance(fault, Doubt) else None
        )
    except Disconnected as error:
        error.place = f"{place}: "
        raise

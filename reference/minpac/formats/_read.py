"""The way from a file to a network, and the choice of parser."""

import contextlib
import importlib
import os
import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from minpac._core.assembly.assemble import assemble
from minpac._core.assembly.faults import Disconnected, Fault, listed, shown
from minpac._core.assembly.numerals import is_numeral
from minpac._core.assembly.options import Limits, Options
from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.network import Network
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
    "set-cover": "_graph_files.set_cover.parse",
}
_EXTENSIONS = {
    ".gr": "dimacs",
    ".dimacs": "dimacs",
    ".csv": "csv",
    ".tsv": "tsv",
    ".tsp": "tsplib",
    ".atsp": "tsplib",
    ".graphml": "graphml",
    ".gml": "gml",
    ".json": "json",
}
_SIGNS = {
    "graphml": r"\A\s*+<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
    "json": r'\A\s*+(\{\s*+["}]|\[\s*+[\[{])',
    "dimacs": r"^[ \t]*+p[ \t]++sp[ \t]++\S++[ \t]++\S",
    "tsplib": r"^[ \t]*+(DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*+:",
    "gml": r"^[ \t]*+graph\s*+\[",
}


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    weight: str | None = None,
    alpha: float | Decimal | str | None = None,
    decimals: int | None = None,
    undirected: bool = False,
    largest_component: bool = False,
    encoding: str | None = None,
    decimal_mark: str | None = None,
    limits: Limits | None = None,
) -> Network:
    """Read a file, or standard input for ``-``. Each argument is the flag of the same name.

    Raises ``InputError`` with the file, the line and the cause; for a graph that has no solution,
    its subclass ``NotStronglyConnected``. See docs/formats.md.
    """
    name = os.fspath(path)
    with _reporting("standard input" if name == "-" else name):
        if format is not None and format not in PARSERS:
            raise Fault(f"the format {shown(format)} is none of {listed(PARSERS)}")
        options = Options(
            weight=weight,
            alpha=None if alpha is None else _alpha(alpha),
            decimals=decimals,
            decimal_mark=decimal_mark,
            undirected=undirected,
            largest_component=largest_component,
            limits=limits or Limits(),
        )
        data = load(name, options.limits)
        return from_bytes(data, format or format_of(name), encoding, options)


def from_bytes(data: bytes, format: str | None, encoding: str | None, options: Options) -> Network:
    """Take a file's content through every stage."""
    notes: list[str] = []
    text = decode(unpack(data, options.limits), encoding, notes)
    module, function = PARSERS[format or _recognise(text)].rsplit(".", 1)
    parse = getattr(importlib.import_module(f"minpac.formats.{module}"), function)
    network = assemble(parse(text, options), options)
    return replace(network, notes=(*notes, *network.notes))


def from_dimacs(text: str | bytes, *, limits: Limits | None = None) -> Instance:
    """Read the content of a ``.gr`` file.

    >>> from_dimacs("p sp 2 2\\na 1 2 5\\na 2 1 0\\n")
    Instance.from_arcs(2, [(0, 1, 5), (1, 0, 0)])
    """
    data = text.encode(errors="replace") if isinstance(text, str) else text
    with _reporting("DIMACS text"):
        return from_bytes(data, "dimacs", None, Options(limits=limits or Limits())).instance


def format_of(path: str) -> str | None:
    """Return the format that a file's extension names, if it names one."""
    return _EXTENSIONS.get(os.path.splitext(path.lower().removesuffix(".gz"))[1])


def _recognise(text: str) -> str:
    start = text[: 1 << 16]
    # Comments with names may push the header of a .gr file far down.
    if re.match(r"c minpac (decimals|name|position) \d", start):
        return "dimacs"
    signs = (name for name, sign in _SIGNS.items() if re.search(sign, start, re.MULTILINE))
    return next(signs, "csv")


def _alpha(alpha: float | Decimal | str) -> Fraction:
    text = shown(alpha) if isinstance(alpha, int) else str(alpha)
    if not (is_numeral(text) and len(text) <= 30 and 0.001 <= float(text) <= 1000):
        raise Fault(f"--alpha takes a number from 0.001 to 1000, not {shown(text)}")
    return Fraction(text)


@contextlib.contextmanager
def _reporting(place: str) -> Iterator[None]:
    """Put the file and the line in front of a cause."""
    try:
        yield
    except Fault as fault:
        line = f", line {fault.line}" if fault.line else ""
        raise InputError(f"{place}{line}: {fault}") from None
    except Disconnected as error:
        error.place = f"{place}: "
        raise

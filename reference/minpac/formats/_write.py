"""Writing a network in a format that reads back as the same instance, names and units."""

import importlib
import os

from minpac._core.assembly.faults import Fault, listed, shown
from minpac._core.errors import InputError
from minpac._core.files import write_whole
from minpac._core.network import Network
from minpac._core.numbers import to_text
from minpac.formats._read import format_of

# Each format's module and function, imported when it is asked for.
WRITERS = {
    "dimacs": "_graph_files.dimacs.render",
    "gr": "_graph_files.dimacs.render",
    "csv": "_tables.edges.render_csv",
    "tsv": "_tables.edges.render_tsv",
    "graphml": "_graph_files.graphml.render",
    "json": "_graph_files.node_link.render",
}


def write(network: Network, path: str | os.PathLike[str], *, format: str | None = None) -> None:
    """Write a file whole or not at all, in the format that its extension names.

    That is ``.gr``, ``.csv``, ``.tsv``, ``.graphml`` or ``.json``, gzipped if ``.gz`` follows.
    Names become text.
    """
    name = os.fspath(path)
    format = format or format_of(name)
    if format not in WRITERS:
        raise InputError(f"{name}: cannot write this; the formats are {listed(WRITERS)}")
    content = render(network, format)
    if name.lower().endswith(".gz"):
        import gzip

        content = gzip.compress(content, compresslevel=6, mtime=0)
    write_whole(path, content)


def render(network: Network, format: str) -> bytes:
    """Return the content of a file in one of the ``WRITERS``' formats."""
    names = [to_text(name) if type(name) is int else str(name) for name in network.names]
    seen = set()
    for name in names:
        if name in seen:
            raise Fault(f"as text, two vertices would be called {shown(name)}")
        seen.add(name)
    module, function = WRITERS[format].rsplit(".", 1)
    text: str = getattr(importlib.import_module(f"minpac.formats.{module}"), function)(
        network, names
    )
    try:
        return text.encode()
    except UnicodeEncodeError as error:
        raise Fault("a name is not valid Unicode; write .gr or .json") from error

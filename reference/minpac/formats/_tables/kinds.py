"""Tables of any kind: tell arcs, points and matrices apart, and hand each to its parser."""

from minpac._core.assembly.options import Options
from minpac._core.assembly.records import ArcList, PointList
from minpac.formats._columns import role
from minpac.formats._tables.edges import read_edges
from minpac.formats._tables.layout import Table, find_layout
from minpac.formats._tables.matrices import is_matrix, read_matrix
from minpac.formats._tables.points import read_points


def parse(text: str, options: Options) -> ArcList | PointList:
    """Read a table as what its header or its shape says that it is."""
    table = Table(text)
    if is_matrix(table):
        arcs = read_matrix(table, options)
        arcs.notes.append("read as a weight matrix, with a row for each tail")
        return arcs
    layout = find_layout(table)
    if layout.is_known and not {"source", "target"} <= set(map(role, layout.header)):
        return read_points(table, layout, options, metric=None)
    arcs = read_edges(table, layout, options)
    if not layout.is_known:
        arcs.advice = "if the rows are not arcs, give --format points or matrix"
    return arcs


def parse_edges(text: str, options: Options) -> ArcList:
    """Read a table with a row for each arc."""
    table = Table(text)
    return read_edges(table, find_layout(table), options)


def parse_points(text: str, options: Options) -> PointList:
    """Read a table with a row for each point. Without a header, its coordinates are x, y, z."""
    table = Table(text)
    layout = find_layout(table)
    on_earth = layout.is_known and not {"x", "y"} <= set(map(role, layout.header))
    return read_points(table, layout, options, metric="haversine" if on_earth else "euclidean")


def parse_places(text: str, options: Options) -> PointList:
    """Read a table with a latitude and a longitude in each row."""
    table = Table(text)
    return read_points(table, find_layout(table), options, metric="haversine")


def parse_matrix(text: str, options: Options) -> ArcList:
    """Read a square table of weights."""
    return read_matrix(Table(text), options)

"""Tables of any kind: tell arcs, points and matrices apart, and hand each to its parser."""

import contextlib
from collections.abc import Iterator

from minpac._core.assembly.faults import Doubt, Fault, shown
from minpac._core.assembly.options import Options, flag
from minpac._core.assembly.records import ArcList, PointList
from minpac.formats._columns import named_pairs, role
from minpac.formats._tables.arc_columns import by_position
from minpac.formats._tables.edges import read_edges
from minpac.formats._tables.layout import Layout, Table, find_layout
from minpac.formats._tables.marks import is_number
from minpac.formats._tables.matrices import is_matrix, read_matrix
from minpac.formats._tables.other_shapes import refuse_other_labels, refuse_other_shapes
from minpac.formats._tables.points import read_points

_SIDES = (None, "rows", "columns")


def parse(text: str, options: Options) -> ArcList | PointList:
    """Read a table as what the flags, its header or its shape say that it is."""
    with _table(text) as table:
        return _read(table, options)


@contextlib.contextmanager
def _table(text: str) -> Iterator[Table]:
    """If reading fails, look for a better cause in where the labels stand."""
    table = Table(text)
    try:
        yield table
    except Fault:
        refuse_other_labels(table)
        raise


def _read(table: Table, options: Options) -> ArcList | PointList:
    as_arcs = options.tail not in _SIDES or options.head not in _SIDES
    if not as_arcs and options.coordinates is None and is_matrix(table, options):
        return read_matrix(table, options)
    layout = find_layout(table, options)
    pairs = named_pairs(layout.header)
    if options.coordinates is not None or (
        not as_arcs and pairs and ("tail", "head") not in pairs and _holds_points(table, layout)
    ):
        points = read_points(table, layout, options, metric=None)
        if not named_pairs(layout.header, plain=True):
            points.account.other_readings += by_position(layout)
        return points
    if not layout.is_known and not as_arcs:
        refuse_other_shapes(table)
    arcs = read_edges(table, layout, options)
    if not layout.is_known and not as_arcs and not arcs.advice:
        firsts = {cells[0] for _, cells in table.sample}
        if len(firsts) == len(table.sample) or len(arcs.names) > len(arcs.weights):
            arcs.advice = "the rows look like positions; if so, give --format points or lat-lon"
        else:
            arcs.advice = "if the rows are not arcs, give --format points or matrix"
    return arcs


def _holds_points(table: Table, layout: Layout) -> bool:
    """Tell positions from arcs whose ends are titled x and y, as R and pandas may leave them."""
    roles = list(map(role, layout.header))
    if not {"x", "y"} <= set(roles):
        return True
    x, y = roles.index("x"), roles.index("y")
    rows = [c for line, c in table.sample if line >= layout.start and len(c) >= layout.width]
    xs, ys = {cells[x] for cells in rows}, {cells[y] for cells in rows}
    if rows and not any(map(is_number, xs | ys)):
        return False
    weighted = "weight" in roles or (len(roles) == 3 and roles[2] is None)
    ends = all(map(str.isdigit, xs | ys)) and all(cells[x] != cells[y] for cells in rows)
    if weighted and ends and len(rows) > 1 and 2 * len(xs & ys) > len(xs | ys):
        tail, head = layout.header[x], layout.header[y]
        cause = f"{shown(tail)} and {shown(head)} may be coordinates or the ends of arcs"
        ways = f"{flag('tail', tail)} {flag('head', head)}, or --format points"
        raise Doubt(f"{cause}; give {ways}", layout.header_line, format="points")
    return True


def parse_edges(text: str, options: Options) -> ArcList:
    """Read a table with a row for each arc."""
    table = Table(text)
    return read_edges(table, find_layout(table, options), options)


def parse_points(text: str, options: Options) -> PointList:
    """Read a table with a row for each point. Without a header, its coordinates are x, y, z."""
    table = Table(text)
    layout = find_layout(table, options)
    pairs = named_pairs(layout.header)
    on_earth = ("latitude", "longitude") in pairs and ("x", "y") not in pairs
    metric = "haversine" if on_earth and options.coordinates is None else "euclidean"
    return read_points(table, layout, options, metric=metric)


def parse_places(text: str, options: Options) -> PointList:
    """Read a table with a latitude and a longitude in each row."""
    table = Table(text)
    return read_points(table, find_layout(table, options), options, metric="haversine")


def parse_matrix(text: str, options: Options) -> ArcList:
    """Read a square table of weights."""
    with _table(text) as table:
        return read_matrix(table, options)

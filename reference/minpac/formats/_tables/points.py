"""Tables with a row for each point."""

import math

from minpac._core.assembly.faults import Fault, counted, shown
from minpac._core.assembly.numerals import is_numeral
from minpac._core.assembly.options import Options
from minpac._core.assembly.records import Account, PointList, enforce_complete
from minpac.formats._columns import find_column, role
from minpac.formats._tables.cells import Row, unguarded
from minpac.formats._tables.layout import Layout, Table
from minpac.formats._tables.marks import is_number, plain_numbers

_TOTALS = ("total", "totals", "grand total", "sum")


def read_points(table: Table, layout: Layout, options: Options, *, metric: str | None) -> PointList:
    """Read names and coordinates. Without a ``metric``, the header decides on it."""
    options.allow("a table of points", "alpha", "range", "decimal_mark")
    rows: list[Row] = []
    for row in layout.data(table):
        rows.append(row)
        if options.range is None:
            enforce_complete(options.limits, len(rows), row[0])
    notes: list[str] = []
    metric = metric or _metric(layout)
    if layout.is_known:
        name_column, columns = _titled_columns(layout, metric, notes)
    else:
        name_column, columns = _untitled_columns(layout, rows, metric, notes)
    names = _names(rows, name_column)
    layout.confirm(set(names), notes)
    for line, cells in table.comments:
        if len(cells) == layout.width and all(is_number(cells[c]) for c in columns if c):
            notes.append(f"took line {line} for a comment; a name like it needs quotes")
            break

    lines = [line for line, _ in rows]
    texts = [cells[column] for column in columns for _, cells in rows]
    texts = plain_numbers(texts, lines * len(columns), options.decimal_mark, table.delimiter, notes)
    axes = [texts[i * len(rows) : (i + 1) * len(rows)] for i in range(len(columns))]
    _refuse_totals(names, axes[0], lines)
    return PointList(
        names=names, lines=lines, axes=axes, metric=metric, account=Account("points", notes=notes)
    )


def _metric(layout: Layout) -> str:
    roles = set(map(role, layout.header))
    if {"x", "y", "latitude", "longitude"} <= roles:
        cause = "there are both x, y and latitude, longitude; give --format points or lat-lon"
        raise Fault(cause, layout.header_line)
    return "euclidean" if {"x", "y"} <= roles else "haversine"


def _titled_columns(layout: Layout, metric: str, notes: list[str]) -> tuple[int | None, list[int]]:
    header, line = layout.header, layout.header_line
    roles = [role(title) if title else "index" for title in header]
    columns = []
    for axis in ("x", "y") if metric == "euclidean" else ("latitude", "longitude"):
        if (column := find_column(header, axis, line)) is None:
            raise Fault(f"there is no column for the {axis}", line)
        columns.append(column)
    if (height := find_column(header, "z", line)) is not None:
        if metric == "euclidean":
            columns.append(height)
        else:
            notes.append(f"distances run along the ground; {shown(header[height])} is not used")
    if "name" in roles:
        return roles.index("name"), columns
    # Failing that, the first column is the name, or the one after a data frame's index.
    first = next(index for index, found in enumerate(roles) if found != "index")
    if roles[first] is None:
        return first, columns
    return (first - 1 if first else None), columns


def _untitled_columns(
    layout: Layout, rows: list[Row], metric: str, notes: list[str]
) -> tuple[int | None, list[int]]:
    axes = ["x", "y", "z"] if metric == "euclidean" else ["latitude", "longitude"]
    width = layout.width
    if not 2 <= width <= len(axes) + 1:
        cause = f"{counted(width, 'column')} and no header that names {axes[0]} and {axes[1]}"
        raise Fault(cause, layout.start)
    firsts = [cells[0] for _, cells in rows]
    counts_up = all(map(str.isdigit, firsts)) and len(set(firsts)) == len(firsts)
    named = width > len(axes) or (width == 3 and (counts_up or not all(map(is_number, firsts))))
    titles = (["name"] if named else []) + axes
    notes.append(f"read the columns as {', '.join(titles[:width])}; a header can say otherwise")
    return (0, list(range(1, width))) if named else (None, list(range(width)))


def _refuse_totals(names: list[str], axis: list[str], lines: list[int]) -> None:
    if len(names) > 1 and names[-1].casefold() in _TOTALS and all(map(is_numeral, axis)):
        *values, last = map(float, axis)
        if math.isclose(sum(values), last, rel_tol=1e-3):
            raise Fault(f"{shown(names[-1])} is the sum of the rows above; remove it", lines[-1])


def _names(rows: list[Row], column: int | None) -> list[str]:
    if column is None or not any(cells[column] for _, cells in rows):
        return [str(number) for number in range(1, len(rows) + 1)]
    seen: dict[str, int] = {}
    for line, cells in rows:
        name = cells[column]
        if not name:
            raise Fault("the name is missing", line)
        if seen.setdefault(name, line) != line:
            raise Fault(f"the point on line {seen[name]} is called {shown(name)} too", line)
    return list(unguarded(list(seen)))

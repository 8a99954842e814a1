"""Tables with a row for each point."""

import math
import re

from minpac._core.assembly.faults import Doubt, Fault, listed, shown
from minpac._core.assembly.numerals import is_numeral
from minpac._core.assembly.options import FOR_POINTS, FOR_TABLES, Options, enforce, flag
from minpac._core.assembly.records import Account, PointList, enforce_complete
from minpac._core.numbers import counted
from minpac.formats._columns import find_column, named_pairs, plain_role, role, words
from minpac.formats._tables.cells import TOTALS, Row, unguarded
from minpac.formats._tables.layout import Layout, Table, is_numbering
from minpac.formats._tables.marks import is_number, plain_numbers
from minpac.formats._tables.remarks import Remarks, take_counts

_AXES = {"euclidean": ("x", "y", "z"), "haversine": ("latitude", "longitude")}
_LENGTHS = dict.fromkeys(("m", "meter", "meters", "metre", "metres"), "m")
_LENGTHS |= {"feet": "ft"} | {unit: unit for unit in ("km", "cm", "mm", "ft", "mi", "px", "deg")}
_PLACE = frozenset(["pos", "position", "coord", "coordinate", "loc", "location", "axis"])
_FINE = re.compile(r"-?[0-9]{1,3}\.[0-9]{2}")
_SYSTEM = frozenset(["zone", "crs", "epsg", "srid"])


def read_points(table: Table, layout: Layout, options: Options, *, metric: str | None) -> PointList:
    """Read names and coordinates. Without a ``metric``, the header decides on it."""
    options.allow("a table of points", "name", "coordinates", *FOR_POINTS, *FOR_TABLES)
    rows: list[Row] = []
    for row in layout.data(table):
        rows.append(row)
        if options.range is None:
            enforce_complete(options.limits, len(rows), row[0])
        enforce(options.limits, "vertices", len(rows), row[0])
    account = Account("points")
    notes = account.notes
    asked = [layout.column("coordinates", title) for title in options.coordinates or ()]
    metric = metric or _metric(layout, asked)
    if asked:
        columns = _asked_columns(layout, asked, metric, notes)
    elif any(role(title) in _AXES[metric][:2] for title in layout.header) or layout.is_known:
        columns = _titled_columns(layout, rows, metric, account)
    else:
        columns = _untitled_columns(layout, rows, metric, options, notes)
    name_column = _name_column(layout, rows, columns, options, notes)
    names = _names(rows, name_column)
    named = {} if name_column is None else {"name": name_column}
    layout.tell(account, named | dict(zip(_AXES[metric], columns, strict=False)))
    take_counts(layout, {"points": len(rows), "coordinates": len(columns)}, account, options)
    layout.confirm(set(names), notes)
    Remarks(table, layout.titles, account, options)
    for line, cells in table.comments:
        if len(cells) == layout.width and all(is_number(cells[c]) for c in columns if c):
            notes.append(f"took line {line} for a comment; a name like it needs quotes")
            break
    if layout.header and not asked and not named_pairs(layout.header, plain=True):
        for first in (0, 1):
            titles = list(map(layout.title, range(first, layout.width)))
            account.other_readings.append({"coordinates": ",".join(titles)})

    lines = [line for line, _ in rows]
    texts = [cells[column] for column in columns for _, cells in rows]
    mark = options.decimal_mark
    if mark is None and metric == "haversine":
        # Degrees have no thousands.
        mark = "comma" if any("," in text for text in texts) else "point"
    texts = plain_numbers(texts, lines * len(columns), mark, table.delimiter, notes)
    axes = [texts[i * len(rows) : (i + 1) * len(rows)] for i in range(len(columns))]
    _refuse_totals(names, axes[0], lines)
    _warn_of_frames(layout, rows, metric, notes)
    if metric == "euclidean" and not asked and _look_like_degrees(axes, layout.title(columns[0])):
        turned = flag("coordinates", f"{layout.title(columns[1])},{layout.title(columns[0])}")
        notes.append(
            f"took x and y as lengths; if they are degrees, give --format lat-lon {turned}"
        )
    spare = set(range(layout.width)) - {*columns, name_column}
    numeric = [
        c for c in spare if layout.header and layout.header[c] and rows and is_number(rows[0][1][c])
    ]
    if metric == "euclidean" and not asked and len(columns) == 2 and numeric:
        account.left_out[-1] += " (--coordinates takes a third coordinate)"
    return PointList(names=names, lines=lines, axes=axes, metric=metric, account=account)


def _metric(layout: Layout, asked: list[int]) -> str:
    if asked:
        roles = {role(layout.title(column)) for column in asked}
        return "haversine" if roles & {"latitude", "longitude"} else "euclidean"
    pairs = named_pairs(layout.header)
    if ("x", "y") in pairs and ("latitude", "longitude") in pairs:
        cause = "there are both x, y and latitude, longitude; give --format points or lat-lon"
        raise Fault(cause, layout.header_line)
    return "euclidean" if ("x", "y") in pairs else "haversine"


def _asked_columns(layout: Layout, asked: list[int], metric: str, notes: list[str]) -> list[int]:
    if metric == "haversine" and len(asked) > 2:
        raise Fault("with degrees, --coordinates takes a latitude and a longitude, and no height")
    if metric == "haversine" and role(first := layout.title(asked[0])) in ("longitude", "x"):
        notes.append(
            f"WARNING: took {shown(first)} for the latitude, as --coordinates has it first"
        )
    return asked


def _titled_columns(layout: Layout, rows: list[Row], metric: str, account: Account) -> list[int]:
    header, line = layout.header, layout.header_line
    columns = []
    for axis in _AXES[metric][:2]:
        if (column := find_column(header, axis, line)) is None:
            order = " and ".join(_AXES[metric][:2])
            cause = f"there is no column for the {axis}; --coordinates names {order}"
            raise Fault(f"{cause}, from: {listed(header)}", line)
        columns.append(column)
    heights = [column for column, title in enumerate(header) if role(title) in ("z", "height")]
    if metric == "haversine":
        for height in heights:
            account.notes.append(
                f"distances run along the ground; {shown(header[height])} is not used"
            )
        return columns
    flat = ",".join(header[column] for column in columns)
    if "z" in map(plain_role, header):
        heights = [find_column(header, "z", line) or 0]
    else:
        # A column with one value, or with no numbers, changes no distance.
        heights = [c for c in heights if len({r[c] for _, r in rows if is_number(r[c])}) > 1]
    if heights:
        account.other_readings.append({"coordinates": flat})
    if heights and (len(heights) > 1 or not _is_third_axis(header[heights[0]], header[columns[0]])):
        title = header[heights[0]]
        ways = f"{flag('coordinates', f'{flat},{title}')} if so, and {flag('coordinates', flat)}"
        raise Doubt(
            f"{shown(title)} may be a third coordinate; give {ways} if not", line, coordinates=flat
        )
    columns += heights
    if len(units := {_unit(header[column]) for column in columns} - {None}) > 1:
        way = flag("coordinates", ",".join(header[column] for column in columns))
        cause = f"the coordinates are in different units, {listed(sorted(map(str, units)))}"
        raise Doubt(
            f"{cause}; convert them, or give {way} to take them as they stand",
            line,
            coordinates=flat,
        )
    return columns


def _unit(title: str) -> str | None:
    return next((_LENGTHS[word] for word in words(title) if word in _LENGTHS), None)


def _is_third_axis(title: str, x: str) -> bool:
    """Be sure of ``z_m``, and of ``height_m`` beside ``x_m``; not of ``accel_z`` or ``height``."""
    if role(title) == "height":
        return _unit(title) is not None and _unit(title) == _unit(x)
    rest = {word for word in words(title) if role(word) != "z"}
    return plain_role(title) == "z" or rest <= {*words(x), *_PLACE, *_LENGTHS}


def _untitled_columns(
    layout: Layout, rows: list[Row], metric: str, options: Options, notes: list[str]
) -> list[int]:
    axes = _AXES[metric]
    free = list(range(layout.width))
    if options.name not in (None, "none"):
        free.remove(layout.column("name", str(options.name)))
    elif layout.width > 2 and layout.header:
        free = [
            c
            for c in free
            if layout.header[c] and plain_role(layout.header[c]) not in ("name", "index")
        ]
    if len(free) == layout.width and options.name is None:
        firsts = [cells[0] for _, cells in rows]
        ids = all(map(str.isdigit, firsts)) and len(set(firsts)) == len(firsts)
        ids |= all(map(is_numeral, firsts)) and _count_up(firsts)
        if len(free) > len(axes) or (len(free) == 3 and (ids or not all(map(is_number, firsts)))):
            free.pop(0)
    elif len(free) > 2 and not all(is_number(cells[free[0]]) for _, cells in rows):
        free.pop(0)
    if not 2 <= len(free) <= len(axes):
        cause = (
            f"{counted(layout.width, 'column')} and no header that names {axes[0]} and {axes[1]}"
        )
        raise Fault(f"{cause}; give --coordinates", layout.start)
    notes.append("the columns are taken in their order; --name and --coordinates can say otherwise")
    first = rows[0][1][: layout.width] if rows else []
    counts = first[:1] == [str(len(rows) - 1)] and first[1] in ("2", "3")
    if not layout.header and options.header is None and (is_numbering(first) or counts):
        notes.append(f"took line {layout.start} for a point; if it is not one, give --header")
    return free


def _count_up(cells: list[str]) -> bool:
    """Recognise the numbers of rows even where numpy has written them as floats."""
    values = list(map(float, cells))
    return len(values) > 2 and any(values == list(range(s, s + len(values))) for s in (0, 1))


def _name_column(
    layout: Layout, rows: list[Row], axes: list[int], options: Options, notes: list[str]
) -> int | None:
    if options.name is not None:
        numbered = options.name == "none" and "none" not in layout.header
        return None if numbered else layout.column("name", options.name)
    titles = layout.header or ["?"] * layout.width
    roles = ["axis" if c in axes else plain_role(t) if t else "index" for c, t in enumerate(titles)]
    titled = [column for column, found in enumerate(roles) if found == "name"]
    if not titled and roles[0] == "axis" and not named_pairs(titles, plain=True):
        worded = (c for c, title in enumerate(titles) if c not in axes and role(title) == "name")
        titled = [c for c in worded if len({cells[c] for _, cells in rows}) == len(rows)]
    for column in titled:
        cells = [cells[column] for _, cells in rows]
        if (all(cells) and len(set(cells)) == len(cells)) or not any(cells):
            if column != titled[0]:
                cause = f"{shown(titles[titled[0]])} does not tell the points apart"
                notes.append(f"{cause}, so {shown(titles[column])} names them; see --name")
            return column
    if titled:
        return titled[0]
    # Failing that, the first column is the name, or the one after a data frame's index.
    first = next(column for column, found in enumerate(roles) if found != "index")
    if roles[first] is None:
        return first
    return first - 1 if first else None


def _warn_of_frames(layout: Layout, rows: list[Row], metric: str, notes: list[str]) -> None:
    """Tell of a column that puts the points in different hemispheres or on different maps."""
    for column, title in enumerate(layout.header):
        values = {cells[column] for _, cells in rows}
        if metric == "haversine" and values in ({"N", "S"}, {"E", "W"}):
            notes.append(f"{shown(title)} is not used; write south and west as negative degrees")
        elif metric == "haversine" and {"rad", "radians"} & set(words(title)):
            notes.append(f"{shown(title)} may be in radians, but positions are taken as degrees")
        elif metric == "euclidean" and len(values) > 1 and _SYSTEM & set(words(title)):
            way = "if it names a map projection, convert the points to latitude and longitude"
            notes.append(f"{shown(title)} differs between points, and is not used; {way}")


def _look_like_degrees(axes: list[list[str]], title: str) -> bool:
    """Recognise fine numbers in a small patch of the globe, or anywhere under a GIS's title."""
    axes = axes[:2]
    if not axes[0] or not all(is_numeral(text) for axis in axes for text in axis):
        return False
    xs, ys = (list(map(float, axis)) for axis in axes)
    span, size = max(max(xs) - min(xs), max(ys) - min(ys)), max(map(abs, xs + ys))
    fine = any(_FINE.match(text) for axis in axes for text in axis)
    return fine and size <= 180 and max(map(abs, ys)) <= 90 and (3 * span < size or "X" in title)


def _refuse_totals(names: list[str], axis: list[str], lines: list[int]) -> None:
    if len(names) > 1 and names[-1].casefold() in TOTALS and all(map(is_numeral, axis)):
        *values, last = map(float, axis)
        if math.isclose(sum(values), last, rel_tol=1e-3):
            raise Fault(f"{shown(names[-1])} is the sum of the rows above; remove it", lines[-1])


def _names(rows: list[Row], column: int | None) -> list[str]:
    if column is None or not any(cells[column] for _, cells in rows):
        return [str(number) for number in range(1, len(rows) + 1)]
    way = "--name takes another column, or none"
    seen: dict[str, int] = {}
    for line, cells in rows:
        name = cells[column]
        if not name:
            raise Fault(f"the name is missing; {way}", line)
        if seen.setdefault(name, line) != line:
            raise Fault(f"the point on line {seen[name]} is called {shown(name)} too; {way}", line)
    return list(unguarded(list(seen)))

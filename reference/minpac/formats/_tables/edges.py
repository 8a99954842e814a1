"""Tables with a row for each arc: CSV, TSV and edge lists."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from minpac._core.assembly.faults import Fault, counted, shown
from minpac._core.assembly.options import Options
from minpac._core.assembly.records import ArcList
from minpac._core.network import Network
from minpac._core.numbers import to_text
from minpac.formats._columns import choose_weight, find_column, role
from minpac.formats._tables.cells import Row, to_cell, unguarded
from minpac.formats._tables.dictionaries import unpack_dictionaries
from minpac.formats._tables.layout import Layout, Table
from minpac.formats._tables.marks import is_number, plain_numbers


def read_edges(table: Table, layout: Layout, options: Options) -> ArcList:
    """Read the arcs. Vertices are numbered as they first appear as a tail."""
    arcs = ArcList(options.limits, "a list of arcs")
    columns = _columns(layout, options, arcs.notes)
    options.allow(
        "a list of arcs; a table of points needs --format points",
        "weight",
        "decimal_mark",
        "no_arc",
        "decibels",
    )
    _add_rows(layout.data(table), layout, columns, arcs)
    _add_rows(_rows_among_comments(table, layout, columns, arcs), layout, columns, arcs)
    layout.confirm(arcs.numbers, arcs.notes)
    if arcs.weights and arcs.weights[0].startswith("{") and not layout.header:
        unpack_dictionaries(arcs, options)
    elif options.weight is not None and not layout.header and not options.weight.isdigit():
        raise Fault("the table has no header, so --weight takes a column's number")
    arcs.weights = plain_numbers(
        arcs.weights, arcs.lines, options.decimal_mark, table.delimiter, arcs.notes
    )
    _number_by_tails(arcs)
    return arcs


def _columns(layout: Layout, options: Options, notes: list[str]) -> tuple[int, int, int]:
    """Return the columns of the tail, the head and the weight."""
    header, line = layout.header, layout.header_line or layout.start
    if not header:
        return 0, 1, _numbered_column(layout, options.weight)
    tail, head = find_column(header, "source", line), find_column(header, "target", line)
    free = [i for i, t in enumerate(header) if i not in (tail, head) and t and role(t) != "index"]
    titles = [header[index] for index in free]
    if (tail, head, len(free), options.weight) == (None, None, 3, None) and not any(
        role(title) == "weight" for title in titles
    ):
        weight = free[2]
    else:
        weight = free[titles.index(choose_weight(titles, options.weight, notes, line))]
    free.remove(weight)
    if tail is None or head is None:
        if len(free) != [tail, head].count(None):
            raise Fault("no columns are called source and target, or by such a name", line)
        tail = free.pop(0) if tail is None else tail
        head = free.pop(0) if head is None else head
        ends = f"from {shown(header[tail])} to {shown(header[head])}"
        notes.append(f"read arcs {ends}, weighing {shown(header[weight])}")
    return tail, head, weight


def _numbered_column(layout: Layout, asked: str | None) -> int:
    width = layout.width
    others = "or give --format points, matrix or set-cover if the rows are not arcs"
    if width < 3:
        raise Fault(f"the weight is missing: expected tail, head, weight; {others}", layout.start)
    if asked is not None and asked.isdigit():
        if asked not in map(str, range(3, width + 1)):
            raise Fault(f"--weight {shown(asked)} is not a column from 3 to {width}", layout.start)
        return int(asked) - 1
    if width > 3:
        cause = f"{width} columns and no header; give the weight's column with --weight NUMBER"
        raise Fault(f"{cause}, {others}", layout.start)
    return 2


def _add_rows(
    rows: Iterable[Row], layout: Layout, columns: tuple[int, int, int], arcs: ArcList
) -> None:
    tail, head, weight = columns
    # Gephi gives each edge's direction in this column.
    kind = next((i for i, title in enumerate(layout.header) if title.casefold() == "type"), None)
    for line, cells in rows:
        if not cells[tail] or not cells[head]:
            raise Fault(f"the {'target' if cells[tail] else 'source'} is missing", line)
        source, target = arcs.vertex(cells[tail], line), arcs.vertex(cells[head], line)
        both_ways = kind is not None and cells[kind].casefold() == "undirected"
        arcs.add(source, target, cells[weight], line, both_ways=both_ways)


def _rows_among_comments(
    table: Table, layout: Layout, columns: tuple[int, int, int], arcs: ArcList
) -> Iterator[Row]:
    """Yield rows such as ``#1,a,5``, which are no comments if an arc leads to ``#1``."""
    tail, head, weight = columns
    rows = [row for row in table.comments if row[0] > layout.header_line]
    heads = {cells[max(tail, head)] for _, cells in rows if len(cells) == layout.width}
    passed = []
    for line, cells in rows:
        if 0 in (tail, head) and (cells[0] in arcs.numbers or cells[0] in heads):
            if len(cells) == layout.width:
                yield line, cells
            elif len(cells[0]) > 1:
                raise Fault(f"a row of the vertex {shown(cells[0])} has the wrong length", line)
        elif len(cells) == layout.width and is_number(cells[weight]):
            passed.append(line)
    if passed:
        rows_passed = counted(len(passed), "row")
        arcs.notes.append(f"took {rows_passed} of data for comments, from line {passed[0]}")


def _number_by_tails(arcs: ArcList) -> None:
    """Renumber so that a file written row by row keeps the order of its vertices."""
    order = list(dict.fromkeys(chain(arcs.tails, arcs.heads)))
    number = [0] * len(order)
    for new, old in enumerate(order):
        number[old] = new
    arcs.tails = array("q", map(number.__getitem__, arcs.tails))
    arcs.heads = array("q", map(number.__getitem__, arcs.heads))
    arcs.names = list(unguarded([str(arcs.names[old]) for old in order]))


def render_csv(network: Network, names: Sequence[str]) -> str:
    """Write the arcs, separated by commas."""
    return _render(network, names, ",")


def render_tsv(network: Network, names: Sequence[str]) -> str:
    """Write the arcs, separated by tabs."""
    return _render(network, names, "\t")


def _render(network: Network, names: Sequence[str], delimiter: str) -> str:
    """Write a header and a row for each arc. A lone vertex is written as a loop."""
    for name in names:
        if not name or "\r" in name or "\0" in name:
            raise Fault(f"a table cannot hold the name {shown(name)}; write .gr or .json")
    cells = [to_cell(name) for name in names]
    arcs = network.instance.arcs() if len(names) > 1 else [(0, 0, 0)]
    rows = ((cells[tail], cells[head], to_text(network.in_units(w))) for tail, head, w in arcs)
    header = ("source", "target", "weight")
    return "".join(delimiter.join(row) + "\n" for row in chain([header], rows))

"""Tables with a row for each arc: CSV, TSV and edge lists."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.options import FOR_ARCS, FOR_TABLES, Options
from minpac._core.assembly.records import ArcList
from minpac._core.network import Network
from minpac._core.numbers import counted, to_text
from minpac.formats._attributes import unwrapped
from minpac.formats._columns import plain_role
from minpac.formats._links import apply_columns, matters
from minpac.formats._tables.arc_columns import arc_columns
from minpac.formats._tables.cells import Row, to_cell, unguarded
from minpac.formats._tables.dictionaries import unpack_dictionaries
from minpac.formats._tables.layout import Layout, Table, is_numbering
from minpac.formats._tables.marks import is_number, plain_numbers
from minpac.formats._tables.remarks import Remarks, take_counts
from minpac.formats._zeros import warn_of_long_form

_WHOLE = re.compile(r"-?[0-9]+")
_WHOLE_FLOAT = re.compile(r"-?[0-9]+[.,]0+")


def read_edges(table: Table, layout: Layout, options: Options) -> ArcList:
    """Read the arcs. Vertices are numbered as they first appear as a tail."""
    arcs = ArcList(options.limits, "a list of arcs")
    account = arcs.account
    columns = tail, head, weight = arc_columns(table, layout, options, arcs)
    kind = "a list of arcs; a table of points needs --format points"
    options.allow(kind, "weight", "tail", "head", "name", *FOR_ARCS, *FOR_TABLES)
    further = {
        c: list[str]()
        for c, t in enumerate(layout.header)
        if c not in columns
        and matters(t, (cell for _, cells in table.sample for cell in cells[c : c + 1]))
    }
    _add_rows(layout.data(table), layout, columns, further, arcs, options)
    _add_rows(
        _rows_among_comments(table, layout, columns, arcs), layout, columns, further, arcs, options
    )
    row_count = len(arcs.weights) - arcs.two_way
    _merge_float_names(arcs, options)
    _warn_of_like_names(arcs)
    take_counts(layout, {"vertices": len(arcs.names), "rows": row_count}, account, options)
    layout.confirm(arcs.numbers, arcs.notes)
    remarks = Remarks(table, layout.titles, account, options)
    remarks.confirm_size(len(arcs.names), row_count)
    remarks.warn_of_decibels()
    if not layout.header and options.header is None:
        _warn_of_first_row(table, layout, arcs)
    by_words = not {plain_role(layout.title(end)) for end in (tail, head)} & {"tail", "head"}
    if options.undirected and head < tail and by_words:
        # Which end is the tail means nothing here, so it should not change the digest either.
        arcs.tails, arcs.heads = arcs.heads, arcs.tails
    arcs.number_by_tails()
    arcs.names = list(unguarded([str(name) for name in arcs.names]))

    meanings = {"tail": tail, "head": head, "weight": weight}
    if arcs.weights and arcs.weights[0].startswith("{") and not layout.header:
        layout.tell(account, meanings)
        unpack_dictionaries(arcs, options)
    else:
        if options.weight is not None:
            layout.column("weight", options.weight)
        if arcs.weights and arcs.weights[0].startswith("np."):
            arcs.weights = list(map(unwrapped, arcs.weights))
        others = {layout.header[column]: cells for column, cells in further.items()}
        account.meanings = dict.fromkeys(meanings, "") | account.meanings
        used = apply_columns(arcs, layout.title(weight), others, options)
        layout.tell(account, meanings, used | ({"Type", "type"} if arcs.two_way else set()))
    arcs.weights = plain_numbers(
        arcs.weights, arcs.lines, options.decimal_mark, table.delimiter, arcs.notes
    )
    size = len(arcs.names)
    if options.no_arc is None and (row_count == size**2 or row_count == size**2 - size > 2):
        warn_of_long_form(arcs)
    if remarks.say_undirected():
        arcs.add_ways_back()
    return arcs


def _add_rows(
    rows: Iterable[Row],
    layout: Layout,
    columns: tuple[int, int, int],
    further: dict[int, list[str]],
    arcs: ArcList,
    options: Options,
) -> None:
    tail, head, weight = columns
    # Gephi gives each edge's direction in this column.
    kind = next((i for i, title in enumerate(layout.header) if title.casefold() == "type"), None)
    for line, cells in rows:
        if not cells[tail] or not cells[head]:
            cause = f"the {'target' if cells[tail] else 'source'} is missing"
            ways = "fill in merged cells, join units to their titles, and remove totals"
            raise Fault(f"{cause} in {shown(cells)}; {ways}", line)
        source, target = arcs.vertex(cells[tail], line), arcs.vertex(cells[head], line)
        both_ways = kind is not None and cells[kind].casefold() == "undirected"
        arcs.add(source, target, cells[weight], line, both_ways=both_ways and not options.directed)
        for column, kept in further.items():
            kept += [cells[column], ""][: len(arcs.weights) - len(kept)]


def _merge_float_names(arcs: ArcList, options: Options) -> None:
    """Read ``2.0`` as ``2`` where a data frame has turned one whole column into floats."""
    if options.name not in (None, "as-typed"):
        raise Fault("--name takes only 'as-typed' for a list of arcs; see --tail and --head")
    names = [str(name) for name in arcs.names]
    whole = {v: re.split("[.,]", n)[0] for v, n in enumerate(names) if _WHOLE_FLOAT.fullmatch(n)}
    twice = next((v for v, name in whole.items() if name in arcs.numbers), None)
    if twice is None or options.name:
        return
    pair = f"{shown(names[twice])} and {shown(whole[twice])}"
    ends = set(arcs.tails), set(arcs.heads)
    rest = (name for vertex, name in enumerate(names) if vertex not in whole)
    if whole.keys() in ends and not ends[0] & ends[1] and all(map(_WHOLE.fullmatch, rest)):
        arcs.merge([whole.get(vertex, name) for vertex, name in enumerate(names)])
        arcs.notes.append(f"took names such as {pair} for one vertex; see --name as-typed")
        arcs.account.other_readings.append({"name": "as-typed"})
    else:
        arcs.advice = f"{pair} are two vertices; spell them alike if they are one"
        arcs.notes.append(arcs.advice)


def _warn_of_like_names(arcs: ArcList) -> None:
    """A name that is typed in two ways splits its vertex in two."""
    firsts: dict[str, str] = {}
    for name in map(str, arcs.names):
        first = firsts.setdefault(unicodedata.normalize("NFC", name).casefold(), name)
        if first != name:
            pair = f"{shown(first)} and {shown(name)}"
            arcs.advice = f"{pair} are two vertices; spell them alike if they are one"
            arcs.notes.append(arcs.advice)
            return


def _warn_of_first_row(table: Table, layout: Layout, arcs: ArcList) -> None:
    """A first row of numbers is an arc, though it may be pandas's titles or the graph's size."""
    cells = next(cells for line, cells in table.sample if line == layout.start)[: layout.width]
    sizes = {str(len(arcs.names) - extra) for extra in (0, 1, 2)}
    arc_count = str(len(arcs.weights) - 1) if len(arcs.weights) > 5 else None
    counts = cells[0] in sizes and cells[1] in (cells[0], arc_count)
    if is_numbering(cells) or counts:
        doubt = f"took line {layout.start}, {' '.join(cells)[:40]}, for an arc"
        arcs.notes.append(f"{doubt}; if it holds {'counts' if counts else 'titles'}, give --header")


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

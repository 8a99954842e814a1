"""Square tables of weights, with a row for each tail and a column for each head."""

import re

from minpac._core.assembly.faults import Fault, counted, shown
from minpac._core.assembly.options import Options, enforce
from minpac._core.assembly.records import ArcList
from minpac.formats._columns import is_known_header
from minpac.formats._tables.cells import Row, trimmed, unguarded
from minpac.formats._tables.layout import SAMPLE_ROWS, Table
from minpac.formats._tables.marks import is_number, plain_numbers

_NO_ARC = frozenset(["", "inf", "+inf", "infinity", "+infinity", "∞", "-"])
_SEPARATOR = re.compile(r"[\s,;|]+")
_ZERO = re.compile(r"0++([.,]0*+)?([eE][-+]?[0-9]++)?")


def is_matrix(table: Table) -> bool:
    """Tell a matrix by its labels, or by its shape and its blank diagonal."""
    rows = [cells for _, cells in _below_titles(table.sample)]
    top, body = rows[0], rows[1:]
    inner = [_is_cell(cell) for cells in body for cell in cells[1:SAMPLE_ROWS]]
    # A few bad cells leave it a matrix, so that the message can name them.
    if not inner or 4 * sum(inner) < 3 * len(inner) or (top[0] and is_known_header(top)):
        return False
    firsts = {cells[0] for cells in body}
    labels = _column_labels(top, body[0])
    # Numbers may match by chance, so they need the diagonal to speak for them.
    if len(firsts) == len(body) > 1 and firsts <= set(labels) and not all(map(is_number, labels)):
        return True
    whole = len(table.sample) < SAMPLE_ROWS
    if _is_square(rows, 3, whole=whole):
        if len(rows) == 3 and all(cell.isdigit() for cells in rows for cell in cells[:2]):
            raise Fault("this may be a 3 by 3 matrix or 3 arcs; give --format matrix or edges")
        return True
    beside = [cells[1:] for cells in rows]
    if firsts == set(labels) and _is_square(beside[1:], 2, whole=whole):
        return not is_number(top[0]) or len(top) < len(body[0])
    blocks = (body, beside, beside[1:])
    return not is_known_header(top) and any(_is_square(b, 4, whole=whole) for b in blocks)


def _is_square(rows: list[list[str]], least: int, *, whole: bool) -> bool:
    """Return whether these are the rows, or the first rows, of a square with a blank diagonal."""
    size = len(rows) if whole else max(len(rows), len(rows[0]))
    return size >= least and all(
        len(cells) >= size and not any(cells[size:]) and _is_blank(cells[vertex])
        for vertex, cells in enumerate(rows)
    )


def read_matrix(table: Table, options: Options) -> ArcList:
    """Read the arcs. An empty cell, ``inf`` or ``-`` is no arc, and 0 is an arc."""
    options.allow("a weight matrix", "decimal_mark", "no_arc", "decibels")
    arcs = ArcList(options.limits)
    all_rows: list[Row] = []
    for line, cells in table.rows():
        all_rows.append((line, cells))
        size = min(len(all_rows), len(cells)) - 1
        enforce(options.limits, "arcs", size * (size - 1), line)
    rows = _below_titles(all_rows)
    titles, top_line = all_rows[: len(all_rows) - len(rows)], rows[0][0]
    heads, tails, rows = _split_labels(rows, arcs.notes)
    for label in heads:
        if not label:
            raise Fault("a label is missing", top_line)
        arcs.declare(label, top_line)
    _check_titles(titles, len(heads), arcs.notes)
    _check_square(rows, len(heads))

    unseen = set(heads)
    for label, (line, cells) in zip(tails, rows, strict=True):
        if label not in unseen:
            raise Fault(f"the row {shown(label)} is repeated, or no column has its label", line)
        unseen.remove(label)
        tail = arcs.numbers[label]
        for head, cell in enumerate(cells):
            if cell.strip().lower() not in _NO_ARC and not (head == tail and _is_blank(cell)):
                arcs.add(tail, head, cell, line)
    arcs.weights = plain_numbers(
        arcs.weights, arcs.lines, options.decimal_mark, table.delimiter, arcs.notes
    )
    arcs.names = list(unguarded(heads))
    return arcs


def _is_cell(cell: str) -> bool:
    return cell.lower() in _NO_ARC or is_number(cell)


def _is_blank(cell: str) -> bool:
    """Return whether a cell on the diagonal says nothing."""
    return cell.lower() in _NO_ARC or _ZERO.fullmatch(cell) is not None


def _below_titles(rows: list[Row]) -> list[Row]:
    """Drop the rows at the top that have one cell, or words in another number than the matrix."""
    width = len(rows[-1][1])
    for index, (_, cells) in enumerate(rows[:-1]):
        lone = len(trimmed(cells)) == 1 and (len(cells) == 1 < width or not _is_cell(cells[0]))
        prose = not any(map(_is_cell, cells[:2])) and len(cells) not in (width, width - 1)
        if not lone and not prose:
            return rows[index:]
    return rows[-1:]


def _column_labels(top: list[str], below: list[str]) -> list[str]:
    """Drop the corner, which a file separated by spaces does not have."""
    return trimmed(top[1:] if len(top) >= len(below) else top)


def _split_labels(rows: list[Row], notes: list[str]) -> tuple[list[str], list[str], list[Row]]:
    """Return the labels of the columns, the labels of the rows, and the rows of weights."""
    top, body = rows[0][1], rows[1:]
    firsts = [cells[0] for _, cells in rows]
    if body and not any(map(_is_cell, firsts)) and len(trimmed(top)) <= len(rows) + 1 == len(top):
        return firsts, firsts, [(line, cells[1:]) for line, cells in rows]
    if body and _has_both_labels(rows, notes):
        heads = _column_labels(top, body[0][1])
        return heads, firsts[1:], [(line, cells[1:]) for line, cells in body]
    labels = trimmed(top)
    if body and (not any(map(_is_cell, labels)) or (len(labels) == len(body) and _count(labels))):
        return labels, labels, body
    size = min(len(top), max(len(rows), *(len(trimmed(cells)) for _, cells in rows)))
    numbers = [str(number) for number in range(1, size + 1)]
    return numbers, numbers, rows


def _has_both_labels(rows: list[Row], notes: list[str]) -> bool:
    (line, top), *body = rows
    firsts = [cells[0] for _, cells in body]
    if not any(map(_is_cell, top[1:] + firsts[:1])):
        return True
    if not all(map(_is_cell, top)):
        return not top[0] or set(firsts) <= set(top)
    if len(top) < len(body[0][1]):
        return top == firsts
    if top[0]:
        return False
    # An empty corner and numbers all round: a symmetric matrix with an empty diagonal looks so too.
    labels = trimmed(top[1:])
    if not all(labels + firsts) or len(set(labels)) < len(firsts):
        return False
    if any("".join(cells[v : v + 1]) for v, (_, cells) in enumerate(rows)):
        return True
    way_out = "write a word in the corner if they are labels, and 0 if they are weights"
    if labels == firsts and _count(labels) and labels[0] == "1":
        raise Fault(f"the first row and column are numbers; {way_out}", line)
    labelled = labels == firsts and _count(labels)
    if labels == firsts:
        taken = "labels" if labelled else "weights"
        notes.append(f"took the first row and column for {taken}; {way_out}")
    return labelled


def _count(labels: list[str]) -> bool:
    """Return whether the labels count up from 0 or from 1."""
    return any(labels == [str(start + v) for v in range(len(labels))] for start in (0, 1))


def _check_titles(titles: list[Row], size: int, notes: list[str]) -> None:
    for line, cells in titles:
        if all(map(_is_cell, _SEPARATOR.split(cells[0]))) and cells[0] != str(size):
            raise Fault(f"{shown(cells[0])} is not the matrix's size, which is {size:,}", line)
    if titles:
        notes.append(f"passed over {counted(len(titles), 'title row')} from line {titles[0][0]}")


def _check_square(rows: list[Row], size: int) -> None:
    for line, cells in rows:
        if len(cells) < size or any(cells[size:]):
            found = counted(len(cells), "weight")
            raise Fault(f"{found} in a matrix of {size:,} columns; a row takes one line", line)
    if len(rows) != size:
        shape = f"{counted(len(rows), 'row')} and {counted(size, 'column')}"
        raise Fault(f"the matrix has {shape}, so it is not square", rows[-1][0])

"""Excel workbooks, through openpyxl. A sheet becomes the text of a table."""

import io
import re
import warnings
import zipfile
from typing import Any

from minpac._core.assembly.faults import Fault, listed, shown
from minpac._core.assembly.options import Options, enforce_growth
from minpac.formats._columns import asked_title, mentions_decibels
from minpac.formats._tables.cells import as_table, trimmed
from minpac.formats._tables.marks import is_number

_HIDDEN_ROW = re.compile(rb'<row [^<>]*hidden="(1|true)"')


def sheet_text(data: bytes, options: Options, notes: list[str]) -> str:
    """Return the one sheet that holds numbers, or the one that ``--sheet`` names."""
    try:
        members = (archive := zipfile.ZipFile(io.BytesIO(data))).infolist()
        if not any(member.filename == "xl/workbook.xml" for member in members):
            raise Fault("this is a zip archive, not .xlsx; unpack it, or save the sheet as CSV")
        enforce_growth(options.limits, "bytes", len(data), sum(m.file_size for m in members))
        # openpyxl does not tell of hidden rows when it streams a sheet.
        sheets = (m for m in members if m.filename.startswith("xl/worksheets/"))
        if any(_HIDDEN_ROW.search(archive.read(sheet)) for sheet in sheets):
            notes.append("the workbook has hidden or filtered rows, which are read like the others")
        with warnings.catch_warnings():
            # They are about styles and extensions, which say nothing of the values.
            warnings.filterwarnings("ignore", module="openpyxl")
            return _read(data, options, notes)
    except (Fault, MemoryError):
        raise
    except Exception as error:
        # openpyxl has no error of its own for a damaged file.
        cause = f"a damaged workbook or zip archive, {shown(str(error))}"
        raise Fault(f"{cause}; save the sheet as CSV") from None


def _read(data: bytes, options: Options, notes: list[str]) -> str:
    import openpyxl

    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
        for computed in (True, False)
    )
    titles = [sheet.title for sheet in values.worksheets]
    asked = titles if options.sheet is None else [asked_title(titles, "sheet", options.sheet, 0)]
    sheets = {title: _rows(values[title], formulas[title], len(data), options) for title in asked}
    filled = [title for title, rows in sheets.items() if any(rows)]
    # A sheet without a number is prose, such as a read-me.
    filled = [t for t in filled if any(is_number(c) for row in sheets[t] for c in row)] or filled
    if len(filled) != 1:
        cause = f"each of the sheets {listed(filled)} holds something; choose with --sheet"
        raise Fault(cause if filled else "the sheet is empty")
    if len(titles) > 1:
        notes.append(f"read the sheet {shown(filled[0])}, of {listed(titles)}; see --sheet")
    rows = sheets[filled[0]]
    # A cell may show "3 dBm" and hold only the 3.
    styles = {cell.number_format for row in values[filled[0]].iter_rows(max_row=60) for cell in row}
    if options.decibels is None and any(mentions_decibels(s or "") for s in (filled[0], *styles)):
        cause = "the sheet's name or number format speaks of decibels"
        notes.append(f"{cause}, but numbers are taken as they stand; --decibels converts them")
    width = max(map(len, rows))
    enforce_growth(options.limits, "bytes", len(data), width * len(rows))
    # A table need not start in the sheet's first column.
    margin = min(next(c for c, cell in enumerate(row) if cell) for row in rows if row)
    return as_table((row + [""] * width)[margin:width] for row in rows)


def _rows(values: Any, formulas: Any, size: int, options: Options) -> list[list[str]]:
    # Some writers state a wrong size, and openpyxl would stop there.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows, length = [], 0
    for line, (cells, typed) in enumerate(zip(values.rows, formulas.values, strict=True), 1):
        for cell, formula in zip(cells, typed, strict=True):
            # A formula that gives empty text has the type of text.
            if cell.value is None and formula is not None and cell.data_type == "n":
                cause = f"the formula in {cell.coordinate} was never computed"
                raise Fault(f"{cause}; open the workbook in a spreadsheet and save it", line)
        rows.append(trimmed(["" if c.value is None else str(c.value).strip() for c in cells]))
        length += 1 + len(cells) + sum(map(len, rows[-1]))
        enforce_growth(options.limits, "bytes", size, length, line)
    return rows

"""Excel 97-2003 workbooks, through xlrd."""

import io
from typing import Any

import xlrd

from dictamen.cases.formats.worksheet import EPOCH_1904, PLAIN, Look, Workbook, Worksheet, look_of


def read_xls(data: bytes, workbook: Workbook) -> None:
    # xlrd would print its remarks to standard output, among the results.
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    codes = {key: each.format_str or "" for key, each in book.format_map.items()}
    looks = {i: look_of(codes.get(style.format_key, "")) for i, style in enumerate(book.xf_list)}
    for position in range(book.nsheets):
        source = book.sheet_by_index(position)
        if sheet := workbook.add(source.name, bool(source.visibility)):
            if book.datemode:
                sheet.epoch = EPOCH_1904
            _copy(source, sheet, looks)
        book.unload_sheet(position)


def _copy(source: Any, sheet: Worksheet, looks: dict[int, Look]) -> None:
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            if cell.ctype == xlrd.XL_CELL_TEXT:
                sheet.text(row, column, cell.value)
            elif cell.ctype == xlrd.XL_CELL_NUMBER:
                sheet.number(row, column, cell.value, looks.get(cell.xf_index, PLAIN))
            elif cell.ctype == xlrd.XL_CELL_DATE:
                sheet.number(row, column, cell.value, Look(date=True))
            elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                sheet.boolean(row, column, bool(cell.value))
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                sheet.text(row, column, xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    for top, below, left, beyond in source.merged_cells:
        sheet.merge(top, left, below - 1, beyond - 1)

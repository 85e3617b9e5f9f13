"""Joins the values that calamine reads from XLS and XLSB to what a scan of their records found.

Calamine gives an error cell as an empty one, keeps number formats to itself, and allocates a
sheet's whole rectangle. So the records are scanned first, and it gets only what passed the scan.
"""

import io
from collections.abc import Callable

from python_calamine import CalamineSheet, CalamineWorkbook

from dictamen.cases.formats.number_formats import PLAIN, NumberFormat
from dictamen.cases.formats.worksheet import Worksheet

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def calamine_sheets(data: bytes) -> list[CalamineSheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [book.get_sheet_by_index(i) for i in range(len(book.sheet_names))]
    except BaseException as error:
        # A panic in Rust is not an `Exception`, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise ValueError("calamine cannot read the workbook") from error
        raise


class Scan:
    """One sheet. `styles` holds the format of each of the workbook's cell styles.

    `kept` collects the records that calamine is to read.
    """

    def __init__(self, sheet: Worksheet, styles: list[NumberFormat]) -> None:
        self.sheet, self._styles = sheet, styles
        self._formats: dict[tuple[int, int], NumberFormat] = {}
        self.kept = bytearray()

    def cell(self, row: int, column: int) -> None:
        if row >= self.sheet.height or column >= self.sheet.width:
            self.sheet.reach(row, column)

    def number(self, row: int, column: int, style: int) -> None:
        self.cell(row, column)
        if self._styles and self._styles[style] is not PLAIN:
            self._formats[row, column] = self._styles[style]

    def error(self, row: int, column: int, code: int) -> None:
        self.sheet.text(row, column, _ERRORS.get(code, "#VALUE!"))

    def fill(self, values: CalamineSheet, decode: Callable[[str], str] = str) -> None:
        sheet = self.sheet
        for row, cells in enumerate(values.to_python(skip_empty_area=False)):
            for column, value in enumerate(cells):
                if isinstance(value, str):
                    sheet.text(row, column, decode(value))
                elif isinstance(value, bool):
                    sheet.boolean(row, column, value)
                elif isinstance(value, int | float):
                    sheet.number(row, column, float(value), self._formats.get((row, column), PLAIN))

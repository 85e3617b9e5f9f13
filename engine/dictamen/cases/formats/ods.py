"""OpenDocument spreadsheets.

Calamine loses their error cells, merges and number formats. Finding those takes the whole walk
over the cells, and then each value is one attribute away. So the values are read here too.
"""

from bisect import bisect_right
from functools import cache

from dictamen.cases.formats.number_formats import PLAIN, NumberFormat, format_of
from dictamen.cases.formats.ods_styles import Styles, code_from_shown
from dictamen.cases.formats.worksheet import Workbook, Worksheet
from dictamen.cases.formats.zipped_xml import Archive, Attributes

_CELLS = ("table-cell", "covered-table-cell")
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
# What a paragraph may hold that is no part of its text.
_ASIDES = ("annotation", "note", "ruby-text", "frame")
_LISTS = ("list", "list-item")
_VALUES = ("value", "string-value", "boolean-value", "date-value", "time-value")


def read_ods(archive: Archive, workbook: Workbook) -> None:
    styles = Styles()
    if "styles.xml" in archive:
        archive.walk("styles.xml", styles.start, styles.end)
    content = _Content(workbook, styles)
    archive.walk("content.xml", content.start, content.end, content.write)


def _count(attributes: Attributes, what: str) -> int:
    return max(1, int(attributes.get(f"table:number-{what}", 1)))


class _Content:
    def __init__(self, workbook: Workbook, styles: Styles) -> None:
        self.workbook, self.styles = workbook, styles
        self.code = cache(styles.code)
        self.sheet: Worksheet | None = None
        # The style of cells that name none: the row's, or that of each run of columns.
        self.row_style = ""
        self.column_starts, self.column_styles = [0], [""]
        self.row = self.column = 0
        self.rows = 1
        self.cell: Attributes | None = None
        self.pieces: list[str] = []
        # How deep we are in a cell's paragraph, and in anything else in it, such as a comment.
        self.in_paragraph = self.in_other = 0

    def write(self, text: str) -> None:
        if self.in_paragraph and not self.in_other:
            self.pieces.append(text)

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.cell is not None:
            self.start_in_cell(tag, attributes)
        elif tag in _CELLS:
            self.cell, self.pieces = attributes, []
        elif tag == "table-row":
            self.rows, self.column = _count(attributes, "rows-repeated"), 0
            self.row_style = attributes.get("table:default-cell-style-name", "")
        elif tag == "table-column":
            self.column_styles.insert(-1, attributes.get("table:default-cell-style-name", ""))
            self.column_starts += [self.column_starts[-1] + _count(attributes, "columns-repeated")]
        elif tag == "table":
            hidden = attributes.get("table:style-name") in self.styles.hidden_tables
            self.sheet, self.row = self.workbook.add(attributes.get("table:name", ""), hidden), 0
            self.column_starts, self.column_styles = [0], [""]
        else:
            self.styles.start(tag, attributes)

    def start_in_cell(self, tag: str, attributes: Attributes) -> None:
        if self.in_other or tag in _ASIDES:
            self.in_other += 1
        elif self.in_paragraph:
            self.in_paragraph += 1
            repeats = min(int(attributes.get("text:c", 1)), 20)
            self.pieces.append(_SIGNS.get(tag, "") * repeats)
        elif tag in ("p", "h"):
            self.in_paragraph = 1
            self.pieces.append("\n" if self.pieces else "")
        elif tag not in _LISTS:
            self.in_other += 1

    def end(self, tag: str, text: str) -> None:
        if self.in_other:
            self.in_other -= 1
        elif self.in_paragraph:
            self.pieces.append(text)
            self.in_paragraph -= 1
        elif tag in _LISTS:
            return
        elif self.cell is not None:
            if self.sheet and tag == "table-cell":
                self.store(self.sheet, self.cell, "".join(self.pieces))
            self.column += _count(self.cell, "columns-repeated")
            self.cell = None
        elif tag == "table-row":
            self.row += self.rows
        else:
            self.styles.end(tag, text)

    def store(self, sheet: Worksheet, cell: Attributes, text: str) -> None:
        text = text or cell.get("office:string-value", "")
        kind = cell.get("office:value-type")
        is_text = kind in (None, "string", "void")
        # LibreOffice saves a formula whose result is empty text with an empty paragraph.
        unsaved = "table:formula" in cell and not (
            any(f"office:{name}" in cell for name in _VALUES) or text or (is_text and self.pieces)
        )
        if cell.get("calcext:value-type") == "error":
            text = text or "#VALUE!"
        elif is_text and not text and not unsaved:
            return
        columns = _count(cell, "columns-repeated")
        down, across = _count(cell, "rows-spanned") - 1, _count(cell, "columns-spanned") - 1
        # Checked before the repeats are written out.
        sheet.reach(self.row + self.rows - 1, self.column + columns - 1)
        for row in range(self.row, self.row + self.rows):
            for column in range(self.column, self.column + columns):
                if unsaved:
                    bottom = row + _count(cell, "matrix-rows-spanned") - 1
                    right = column + _count(cell, "matrix-columns-spanned") - 1
                    sheet.not_calculated(row, column, bottom, right)
                else:
                    self.store_value(sheet, row, column, cell, text)
                if down or across:
                    sheet.merge(row, column, row + down, column + across)

    def store_value(
        self, sheet: Worksheet, row: int, column: int, cell: Attributes, text: str
    ) -> None:
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error" or text.startswith(("#", "Err:")):
            sheet.text(row, column, text)
        elif kind in ("float", "currency", "percentage"):
            sheet.number(row, column, float(cell["office:value"]), self.format(column, cell, text))
        elif kind == "boolean":
            sheet.boolean(row, column, cell["office:boolean-value"].lower() in ("true", "1"))
        elif kind in ("date", "time"):
            sheet.date(row, column, cell.get("office:date-value") or text or "00:00")
        else:
            sheet.text(row, column, text)

    def format(self, column: int, cell: Attributes, text: str) -> NumberFormat:
        style = (
            cell.get("table:style-name")
            or self.row_style
            or self.column_styles[bisect_right(self.column_starts, column) - 1]
        )
        code = self.code(style)
        if cell["office:value-type"] == "percentage":
            return format_of(code if "%" in code else "0%")
        form = format_of(code)
        # Some programs save no format, or leave its words out, but do save what the cell showed.
        if form is PLAIN and text != cell["office:value"] and not {'"', ","} & set(code):
            form = format_of(code_from_shown(text))
        if form is PLAIN and "office:currency" in cell:
            return format_of(f"0 [${cell['office:currency']}]")
        return form

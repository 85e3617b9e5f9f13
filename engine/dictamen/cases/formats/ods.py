"""OpenDocument spreadsheets, read for the same reason as XLSX is: to keep their error cells."""

from dictamen.cases.cells.cell import NOT_CALCULATED
from dictamen.cases.cells.units import is_unit
from dictamen.cases.formats.worksheet import PLAIN, Look, Workbook, Worksheet
from dictamen.cases.formats.zipped_xml import Archive, Attributes

_CELLS = ("table-cell", "covered-table-cell")
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_ods(archive: Archive, workbook: Workbook) -> None:
    content = _Content(workbook)
    archive.walk("content.xml", content.start, content.end, content.write)


def _count(attributes: Attributes, what: str) -> int:
    return max(1, int(attributes.get(f"table:number-{what}", 1)))


class _Content:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self.sheet: Worksheet | None = None
        self.style = ""
        self.hidden_styles: set[str | None] = set()
        self.row = self.column = 0
        self.rows = 1
        self.cell: Attributes | None = None
        self.pieces: list[str] = []
        # How deep we are in a cell's paragraph, and in anything else in it, such as a comment.
        self.in_paragraph = self.in_other = 0

    def write(self, text: str) -> None:
        if self.in_paragraph:
            self.pieces.append(text)

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.cell is not None:
            self.start_in_cell(tag, attributes)
        elif tag in _CELLS:
            self.cell, self.pieces = attributes, []
        elif tag == "table-row":
            self.rows, self.column = _count(attributes, "rows-repeated"), 0
        elif tag == "table":
            hidden = attributes.get("table:style-name") in self.hidden_styles
            self.sheet, self.row = self.workbook.add(attributes.get("table:name", ""), hidden), 0
        elif tag == "style":
            self.style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)

    def start_in_cell(self, tag: str, attributes: Attributes) -> None:
        if self.in_paragraph:
            self.in_paragraph += 1
            repeats = min(int(attributes.get("text:c", 1)), 20)
            self.pieces.append(_SIGNS.get(tag, "") * repeats)
        elif tag == "p" and not self.in_other:
            self.in_paragraph = 1
            self.pieces.append("\n" if self.pieces else "")
        else:
            self.in_other += 1

    def end(self, tag: str, text: str) -> None:
        if self.in_paragraph:
            self.pieces.append(text)
            self.in_paragraph -= 1
        elif self.in_other:
            self.in_other -= 1
        elif self.cell is not None:
            if self.sheet and tag == "table-cell":
                self.store(self.sheet, self.cell, "".join(self.pieces))
            self.column += _count(self.cell, "columns-repeated")
            self.cell = None
        elif tag == "table-row":
            self.row += self.rows

    def store(self, sheet: Worksheet, cell: Attributes, text: str) -> None:
        text = text or cell.get("office:string-value", "")
        kind = cell.get("office:value-type")
        if not text and kind in (None, "string", "void"):
            # LibreOffice saves a formula whose result is empty text with an empty paragraph.
            if "table:formula" not in cell or kind or self.pieces:
                return
            text = NOT_CALCULATED
        columns = _count(cell, "columns-repeated")
        # Checked before the repeats are written out.
        sheet.reach(self.row + self.rows - 1, self.column + columns - 1)
        for row in range(self.row, self.row + self.rows):
            for column in range(self.column, self.column + columns):
                _store(sheet, row, column, cell, text)
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down > 1 or across > 1:
                    sheet.merge(row, column, row + down - 1, column + across - 1)


def _store(sheet: Worksheet, row: int, column: int, cell: Attributes, text: str) -> None:
    kind = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error" or text.startswith(("#", "Err:")):
        sheet.text(row, column, text)
    elif kind in ("float", "currency", "percentage"):
        sheet.number(row, column, float(cell["office:value"]), _look(cell, text))
    elif kind == "boolean":
        sheet.boolean(row, column, cell["office:boolean-value"].lower() in ("true", "1"))
    elif kind in ("date", "time"):
        sheet.date(row, column, cell.get("office:date-value") or text or "00:00")
    else:
        sheet.text(row, column, text)


def _look(cell: Attributes, text: str) -> Look:
    """The file keeps the text that each number was shown as."""
    if cell["office:value-type"] == "percentage":
        return Look(unit="%")
    unit = cell.get("office:currency") or text.lstrip("-0123456789., \u00a0\u202f")
    if unit and (is_unit(unit) or "office:currency" in cell):
        return Look(unit=unit)
    return Look(digits=len(text)) if text.isdigit() and text[0] == "0" else PLAIN

"""An Excel workbook in the house style, in which text is always written as text."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from textwrap import wrap
from typing import IO, Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from dictamen.base.errors import UsageError
from dictamen.base.progress import task
from dictamen.base.text import Lang, Text
from dictamen.render.flat import WRITING

EXCEL_ROWS = 1_048_576
# Excel counts UTF-16 units, of which a character takes one or two.
_CELL_LENGTH, _PIECE = 32_767, 16_000
_LONG = Text("Long texts", "Textos largos")
_SEE_LONG = Text("… [whole in the sheet 'Long texts']", "… [completo en la hoja «Textos largos»]")
_LINE_HEIGHT = 15
_WRAPPED = ("header", "optional", "prose", "words", "condition", "result")
_RULED: dict[str, str | int] = {"border": 1, "border_color": "#BFBFBF", "text_wrap": True}
_RESULT = {**_RULED, "bg_color": "#FFF9E5", "align": "right", "indent": 1}
_STYLES: dict[str, dict[str, str | int]] = {
    "title": {"bold": True, "font_size": 15},
    "bold": {"bold": True, "align": "left"},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F", "text_wrap": True},
    "optional": {"bg_color": "#DCE6F1", "text_wrap": True},
    "prose": {"text_wrap": True},
    "text": {"num_format": "@"},
    "aside": {"font_color": "#6B6B6B", "font_size": 9},
    "link": {"font_color": "#0B57D0", "underline": 1},
    "key": {"bg_color": "#E7E6E6", "font_color": "#595959", "font_size": 9},
    "point": {"bg_color": "#E7E6E6", "bold": True, "align": "right", "indent": 1},
    "words": {**_RULED, "num_format": "@"},
    "condition": {**_RULED, "align": "left"},
    "result": _RESULT,
    "tiny": {**_RESULT, "num_format": "0.0#############E+00"},
    "date": {"num_format": "yyyy-mm-dd"},
    "small": {"num_format": "0.00E+00"},
    "middling": {"num_format": "0.0###"},
    "tens": {"num_format": "0.0"},
    "count": {"align": "left"},
    "large": {"num_format": "#,##0"},
    "good": {"bg_color": "#C6EFCE", "font_color": "#14532D"},
    "warning": {"bg_color": "#FFEB9C", "font_color": "#713F12"},
    "bad": {"bg_color": "#FFC7CE", "font_color": "#7F1D1D", "bold": True},
    "unknown": {"bg_color": "#E4D7F5", "font_color": "#4C2889"},
    "neutral": {"bg_color": "#E7E6E6"},
}


Cell = Text | str | float | bool | None


@dataclass(frozen=True)
class Styled:
    value: Cell
    style: str


class Sheet:
    """Rows are added top to bottom, so that a large workbook needs little memory."""

    def __init__(self, book: "Book", title: Text, widths: Sequence[float]) -> None:
        self.book = book
        self.page = book.workbook.add_worksheet(title(book.lang))
        self.page.set_landscape()
        self.page.set_paper(9)
        self.row, self.widths = 0, widths
        for column, width in enumerate(widths):
            self.page.set_column(column, column, width)

    def add(self, cells: Iterable[Cell | Styled] = (), style: str | None = None) -> None:
        lines = 2 if style == "title" else 1
        for column, cell in enumerate(cells):
            value, own = (cell.value, cell.style) if isinstance(cell, Styled) else (cell, style)
            value = value(self.book.lang) if isinstance(value, Text) else value
            if value is not None:
                self._write(column, value, own)
            if own in _WRAPPED and isinstance(value, str) and column < len(self.widths):
                width = int(self.widths[column])
                lines = max(lines, sum(len(wrap(part, width)) for part in value.split("\n")))
        # Not every spreadsheet fits a row's height to its wrapped text.
        if lines > 1:
            self.page.set_row(self.row, min(lines, 25) * _LINE_HEIGHT)
        self.row += 1

    def paragraph(self, text: str) -> None:
        """Prose across the whole width of the sheet."""
        last, style = len(self.widths) - 1, self.book.styles["prose"]
        self.page.merge_range(self.row, 0, self.row, last, "", style)
        self._write(0, text, "prose")
        lines = len(wrap(text, int(sum(self.widths))))
        self.page.set_row(self.row, min(lines, 25) * _LINE_HEIGHT)
        self.row += 1

    def _write(self, column: int, value: str | float | bool, style: str | None) -> None:
        styles = self.book.styles
        if isinstance(value, str):
            # XlsxWriter takes text wrapped in <r> tags for its own rich-text markup.
            text = value + " " if value.endswith("</r>") else value
            if len(text) > _PIECE and len(text.encode("utf-16-le")) > 2 * _CELL_LENGTH:
                pieces = [value[start : start + _PIECE] for start in range(0, len(value), _PIECE)]
                self.book.long.append(
                    [self.page.name, xl_rowcol_to_cell(self.row, column), *pieces]
                )
                text = pieces[0] + _SEE_LONG(self.book.lang)
            self.page.write_string(self.row, column, text, styles.get(style))
        elif isinstance(value, bool):
            self.page.write_boolean(self.row, column, value, styles.get(style))
        else:
            self.page.write_number(
                self.row, column, value, styles.get(style or _number_style(value))
            )

    def table(
        self, header: Sequence[Cell], rows: Iterable[Iterable[Cell | Styled]], size: int = 0
    ) -> None:
        """The whole sheet as one table, with a frozen header and filters."""
        if size >= EXCEL_ROWS:
            raise UsageError(
                Text(
                    f"Excel holds at most {EXCEL_ROWS - 1} rows. Write .csv or .parquet instead.",
                    f"Excel admite como máximo {EXCEL_ROWS - 1} filas. Use .csv o .parquet.",
                )
            )
        self.add(header, "header")
        with task(WRITING, size or None) as advance:
            for cells in rows:
                self.add(cells)
                advance(1)
        self.page.freeze_panes(1, 1)
        self.page.repeat_rows(0)
        self.page.autofilter(0, 0, self.row - 1, len(header) - 1)

    def chart(self, header: Sequence[str]) -> None:
        """The second column of the sheet's table against its first, drawn beside it."""
        chart = self.book.workbook.add_chart(
            {"type": "scatter", "subtype": "straight_with_markers"}
        )
        x, y = ([self.page.name, 1, column, self.row - 1, column] for column in (0, 1))
        chart.add_series({"categories": x, "values": y})
        chart.set_x_axis({"name": " ".join(header[0].split()), "min": 0, "num_format": "#,##0"})
        chart.set_y_axis({"name": header[1], "min": 0, "num_format": "General"})
        chart.set_legend({"none": True})
        self.page.insert_chart(1, 3, chart, {"x_scale": 1.4, "y_scale": 1.3})


def _number_style(value: float) -> str | None:
    if abs(value) >= 1000:
        return "large"
    if value == int(value):
        return None
    return "small" if abs(value) < 0.01 else "middling" if abs(value) < 10 else "tens"


class Book:
    def __init__(self, workbook: Any, lang: Lang) -> None:
        self.workbook, self.lang = workbook, lang
        self.long: list[list[str]] = []
        self.styles: dict[str | None, Any] = {
            name: workbook.add_format({"valign": "top", **style}) for name, style in _STYLES.items()
        }
        self.styles[None] = workbook.add_format({"valign": "top"})

    def sheet(self, title: Text, widths: Sequence[float], one_page_wide: bool = True) -> Sheet:
        sheet = Sheet(self, title, widths)
        if one_page_wide:
            sheet.page.fit_to_pages(1, 0)
        return sheet


@contextmanager
def new_book(target: Path | IO[bytes], lang: Lang) -> Iterator[Book]:
    # XlsxWriter saves memory by means of temporary files, and a stream must leave none on disk.
    mode = "constant_memory" if isinstance(target, Path) else "in_memory"
    with xlsxwriter.Workbook(target, {mode: True}) as workbook:
        # A fixed date, so that the same input gives the same bytes.
        workbook.set_properties({"created": datetime(2000, 1, 1)})
        yield (book := Book(workbook, lang))
        if book.long:
            header = [Text("Sheet", "Hoja"), Text("Cell", "Celda"), Text("Text", "Texto")]
            book.sheet(_LONG, (18, 10, 90)).table(header, book.long, len(book.long))

"""An edition's tables as a workbook to edit, with a sheet for each."""

from collections.abc import Sequence
from io import BytesIO

from xlsxwriter.utility import xl_range_abs

from dictamen.authoring.exchange.columns import SheetCell, SheetColumn
from dictamen.authoring.exchange.sheets import TableSheet
from dictamen.authoring.exchange.stamp import STAMP_SHEET, Stamp
from dictamen.authoring.exchange.workbook import GUIDE
from dictamen.base.text import Lang, Text
from dictamen.norms.model import CompiledEdition
from dictamen.render.book import Book, Sheet, Styled, new_book
from dictamen.views.edition import edition_line
from dictamen.views.exchange import INSTRUCTIONS, sheet_remarks

# Drop-down lists reach this far under a table.
_ROOM = 200
_NARROWEST, _WIDEST = 12, 44
_A_NUMBER = Text("Write a number.", "Escriba un número.")


def tables_workbook(edition: CompiledEdition, tables: Sequence[TableSheet], lang: Lang) -> bytes:
    stamp = Stamp.of(edition, tables, lang)
    lists = list(dict.fromkeys(_offered(x, lang) for table in tables for x in table.columns))
    rows = {words: len(stamp.rows) + at for at, words in enumerate(lists)}
    with new_book(data := BytesIO(), lang) as book:
        _guide(book, edition, tables)
        for table in tables:
            _table(book, table, rows)
        hidden = book.sheet(Text.of(STAMP_SHEET), ())
        for row in (*stamp.rows, *([None, *words] for words in lists)):
            hidden.add(row)
        hidden.page.hide()
    return data.getvalue()


def _offered(column: SheetColumn, lang: Lang) -> tuple[str, ...]:
    has_list = column.choices or column.type == "boolean"
    return tuple(word(lang) for word in column.words.values()) if has_list else ()


def _guide(book: Book, edition: CompiledEdition, tables: Sequence[TableSheet]) -> None:
    sheet = book.sheet(GUIDE, (32, 58, 44))
    sheet.page.hide_gridlines(2)
    sheet.add([edition_line(edition, book.lang)], "title")
    sheet.paragraph(edition.title(book.lang))
    sheet.add([edition.provenance.digest], "aside")
    sheet.add()
    for number, step in enumerate(INSTRUCTIONS, 1):
        sheet.paragraph(f"{number}. {step(book.lang)}")
    sheet.add()
    sheet.add([Text("Sheet", "Hoja"), Text("Table", "Tabla"), Text("Source", "Fuente")], "header")
    for table in tables:
        link = f"internal:'{table.name}'!A1"
        sheet.page.write_url(sheet.row, 0, link, book.styles["link"], table.name)
        cited = table.item.citation(book.lang) if table.item else None
        sheet.add([None, table.title, cited], "prose")


def _width(cells: Sequence[SheetCell]) -> int:
    """Headings wrap, and keys and values do not unless they are long."""
    heading, *others = (f"{x:.10g}" if isinstance(x, float) else x or "" for x in cells)
    longest = max(len(heading) // 3, *map(len, [*heading.split(), *others]))
    return min(max(longest + 4, _NARROWEST), _WIDEST)


def _style(column: SheetColumn) -> str:
    if column.role in ("result", "number"):
        return "result"
    # Formatted as text, so that Excel leaves 4.10 and 1-2 alone.
    return "condition" if column.type == "number" else "words"


def _styled(value: SheetCell, style: str) -> Styled:
    """Nobody can count the zeros of 0.000000025."""
    is_tiny = style == "result" and isinstance(value, float) and 0 < abs(value) < 1e-3
    return Styled(value, "tiny" if is_tiny else style)


def _table(book: Book, table: TableSheet, lists: dict[tuple[str, ...], int]) -> None:
    headings, keys, *rows = grid = table.grid
    widths = [_width(cells) for cells in zip(*grid, strict=True)]
    styles = [_style(column) for column in table.columns]
    sheet = book.sheet(Text.of(table.name), widths)
    for at, style in enumerate(styles):
        sheet.page.set_column(at, at, widths[at], book.styles["text" if style == "words" else None])
    sheet.add([table.title], "title")
    for remark in sheet_remarks(table):
        sheet.paragraph(remark(book.lang))
    sheet.add([table.mark], "aside")
    sheet.add(headings, "header")
    sheet.add(Styled(key, "key" if isinstance(key, str) else "point") for key in keys)
    top = sheet.row
    for row in rows:
        for at, style in enumerate(styles):
            sheet.page.write_blank(sheet.row, at, None, book.styles[style])
        sheet.add(map(_styled, row, styles))
    for at, column in enumerate(table.columns):
        _validate(sheet, column, top, at, lists)
    sheet.page.freeze_panes(top, 1)
    sheet.page.repeat_rows(top - 2, top - 1)
    if table.kind != "interpolations":
        sheet.page.autofilter(top - 1, 0, sheet.row - 1, len(keys) - 1)


def _validate(
    sheet: Sheet, column: SheetColumn, top: int, at: int, lists: dict[tuple[str, ...], int]
) -> None:
    rule: dict[str, object]
    if words := _offered(column, sheet.book.lang):
        cells = xl_range_abs(lists[words], 1, lists[words], len(words))
        # A condition may list several values, and a result may be a formula.
        is_closed = column.role == "word"
        rule = {"validate": "list", "source": f"={STAMP_SHEET}!{cells}", "show_error": is_closed}
    elif column.role == "number":
        rule = {"validate": "decimal", "criteria": ">", "value": -1e300}
        rule["error_message"] = _A_NUMBER(sheet.book.lang)
    else:
        return
    sheet.page.data_validation(top, at, sheet.row + _ROOM, at, rule)

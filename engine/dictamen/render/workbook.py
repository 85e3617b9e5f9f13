"""Views as the sheets of a workbook."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import IO

import polars as pl

from dictamen.base.text import Lang
from dictamen.norms.fields import Tone
from dictamen.render.book import Cell, Sheet, Styled, new_book
from dictamen.views import blocks
from dictamen.views.blocks import MARKS, Block, Line, Span, Tab, plain_text
from dictamen.views.writer import NOTHING


def write_workbook(tabs: Iterable[Tab], target: Path | IO[bytes], lang: Lang) -> None:
    """A sheet that is one table gets a frozen header and filters."""
    with new_book(target, lang) as book:
        for tab in tabs:
            content = tab.content
            sheet = book.sheet(tab.title, tab.widths, not isinstance(content, pl.DataFrame))
            if tab.opens:
                sheet.page.activate()
            if isinstance(content, pl.DataFrame):
                _frame(sheet, content, tab.tones or {})
            elif len(content) == 1 and isinstance(table := content[0], blocks.Table):
                heads = [plain_text(head.head, lang) for head in table.columns]
                sheet.table(heads, (_row(row, table, lang) for row in table.rows), len(table.rows))
                if tab.plotted:
                    sheet.chart(heads)
            else:
                sheet.page.hide_gridlines(2)
                for block in content:
                    _block(sheet, block, lang)
            for row in tab.hidden:
                sheet.page.set_row(sheet.row, None, None, {"hidden": True})
                sheet.add(row)


def _frame(sheet: Sheet, frame: pl.DataFrame, tones: Mapping[str, Mapping[str, Tone]]) -> None:
    toned = {frame.get_column_index(name): by_id for name, by_id in tones.items()}

    def coloured(row: tuple[Cell, ...]) -> list[Cell | Styled]:
        cells: list[Cell | Styled] = list(row)
        for position, by_id in toned.items():
            cells[position] = Styled(row[position], by_id.get(str(row[position]), "neutral"))
        return cells

    sheet.table(frame.columns, map(coloured, frame.iter_rows()), frame.height)


def _cell(line: Line, wraps: bool, lang: Lang) -> Cell | Styled:
    first = line[0] if line and line is not NOTHING else None
    if not isinstance(first, Span):
        return plain_text(line, lang) if first else None
    if len(line) == 1 and first.value is not None:
        return Styled(first.value, "bold") if first.style == "strong" else first.value
    if first.style in MARKS or (first.style == "strong" and not wraps):
        return Styled(plain_text(line, lang), "bold" if first.style == "strong" else first.style)
    return Styled(plain_text(line, lang), "prose") if wraps else plain_text(line, lang)


def _row(row: Sequence[Line], table: blocks.Table, lang: Lang) -> list[Cell | Styled]:
    pairs = zip(row, table.columns, strict=True)
    return [
        _cell(line, bool(head.share) and len(plain_text(line, lang)) > 20, lang)
        for line, head in pairs
    ]


def _block(sheet: Sheet, block: Block, lang: Lang) -> None:
    match block:
        case blocks.Heading(level, text):
            sheet.add([text], "title" if level == 1 else "bold")
        case blocks.Paragraph(line):
            sheet.paragraph(plain_text(line, lang))
        case blocks.Bullets(lines):
            for line in lines:
                sheet.paragraph(plain_text(line, lang))
        case blocks.Callout(_, title, lines):
            sheet.add([plain_text(title, lang)], "bold")
            for line in lines:
                sheet.paragraph(plain_text(line, lang))
        case blocks.Table(caption, heads, rows):
            if caption:
                sheet.add([plain_text(caption, lang)], "bold")
            if any(head.head for head in heads):
                sheet.add([plain_text(head.head, lang) for head in heads], "header")
            for row in rows:
                sheet.add(_row(row, block, lang))
    if not (isinstance(block, blocks.Heading) or getattr(block, "leads", False)):
        sheet.add()

"""The rows under a header: which are cases, and which of those are misshapen."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl

from dictamen.base.arrays import Mask, Rows
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text
from dictamen.cases.assemble import always, listed
from dictamen.cases.cells.cell import is_blank
from dictamen.cases.cells.columns import NUMERIC
from dictamen.cases.cells.quantities import Style
from dictamen.cases.cells.series import bare, flags, of_series
from dictamen.cases.cells.units import Unit
from dictamen.cases.formats.grid import Grid, has_text, letter, tidy
from dictamen.cases.layout.header_rows import stacked, with_units, with_units_above
from dictamen.cases.layout.names import Name, Names
from dictamen.cases.source import json_safe, no_cases
from dictamen.cases.tabular import Headed, read_columns, titles
from dictamen.evaluation.inputs import Cases, Rejection

_PADDED = re.compile("0[0-9]")
_TOTAL = r"(?i)^\s*(?:(?:sub)?total(?:es|s)?(?: general)?|grand total|suma?|promedio)[\s:.]*$"


@dataclass(frozen=True)
class Table:
    """`rows` are the positions of the cases in the grid, and `headers` its columns' headers."""

    grid: Grid
    place: Place
    headers: Sequence[str]
    rows: Rows
    rejections: Sequence[Rejection] = ()
    warnings: Sequence[Problem] = ()

    def part(self, frame: pl.DataFrame, position: int) -> pl.Series:
        first, size = int(self.rows[0]), len(self.rows)
        column = frame.to_series(position)
        unbroken = self.rows[-1] - first + 1 == size
        return column.slice(first, size) if unbroken else column.gather(self.rows)

    def texts(self, position: int) -> pl.Series:
        return self.part(self.grid.texts, position)

    def stored(self, position: int) -> pl.Series | None:
        return None if self.grid.stored is None else self.part(self.grid.stored, position)

    def columns(self) -> dict[int, Headed]:
        return {
            i: Headed(header, of_series(self.texts(i), self.stored(i)), letter(i))
            for i, header in enumerate(self.headers)
            if header or has_text(self.texts(i)).any()
        }

    def cases(self, names: Names, style: Style) -> Cases:
        rows = self.rows
        columns = list(self.columns().values())
        cases = read_columns(len(rows), columns, names, style, self.place, _numbering(rows))
        return replace(
            cases,
            rejections=[*self.rejections, *cases.rejections],
            warnings=[*self.warnings, *cases.warnings],
        )

    def as_typed(self) -> list[dict[str, Any]]:
        columns = self.columns()
        records: list[dict[str, Any]] = [{} for _ in self.rows]
        for position, title in zip(columns, titles(list(columns.values())), strict=True):
            texts, stored = self.texts(position), self.stored(position)
            numbers = [None] * len(records) if stored is None else bare(texts, stored).to_list()
            for record, text, number in zip(records, texts, numbers, strict=True):
                if number is not None and not _PADDED.match(text):
                    record[title] = json_safe(int(number) if number.is_integer() else number)
                elif not is_blank(text):
                    record[title] = text
        return records


def _numbering(rows: Rows) -> Callable[[int], int]:
    return lambda row: int(rows[row]) + 1


def table_under(grid: Grid, header_row: int, names: Names, place: Place) -> Table:
    headers = grid.row(header_row)
    rows = grid.filled[grid.filled > header_row]
    if header_row and (both := stacked(grid.row(header_row - 1), headers, names)):
        headers = both
    elif len(rows) and (both := stacked(headers, grid.row(int(rows[0])), names)):
        headers, rows = both, rows[1:]
    if header_row:
        headers = with_units_above(grid.row(header_row - 1), headers, names)
    if len(rows) and (units := with_units(headers, grid.row(int(rows[0])), names)):
        headers, rows = units, rows[1:]
    if not len(rows):
        raise no_cases(place)
    table = _without_later_headers(Table(grid, place, headers, rows), header_row, names)
    table = _with_widths_checked(table, header_row)
    rejections = list(table.rejections)
    for text in dict.fromkeys(grid.faults.values()):
        spoilt = [row for row, fault in grid.faults.items() if fault == text]
        rejections.append(Rejection(None, np.isin(table.rows, spoilt), always(text)))
    rejections.append(Rejection(None, _totals(table, names), always(_TOTALS)))
    return replace(table, rejections=[r for r in rejections if r.mask.any()])


def _without_later_headers(table: Table, header_row: int, names: Names) -> Table:
    """A copy of the header is passed over. A different header puts the rows below it in doubt."""
    original = table.grid.row(header_row)
    meanings = [names.find(header) for header in original]
    suspects = np.zeros(len(table.rows), bool)
    numeric = [i for i, name in enumerate(meanings) if name and name.fact.type in NUMERIC]
    for position in numeric[:2] or [i for i, name in enumerate(meanings) if name][:1]:
        texts = table.texts(position)
        words = texts.filter(texts.str.contains(r"^\W*\p{L}")).unique(maintain_order=True)
        if found := [word for word in words.head(1000) if names.find(tidy(word))]:
            suspects |= flags(texts.is_in(found))
    copies, other = [], None
    cells = table.grid.texts[table.rows[suspects]].iter_rows()
    verdicts: dict[tuple[str | None, ...], list[Name | None]] = {}
    for row, written in zip(table.rows[suspects].tolist(), cells, strict=True):
        if written not in verdicts:
            verdicts[written] = [names.find(tidy(cell)) for cell in written]
        if list(map(_meaning, verdicts[written])) == list(map(_meaning, meanings)):
            copies.append(row)
        elif sum(name is not None for name in verdicts[written]) > max(1, len(numeric) / 2):
            other = row
            break
    if copies:
        where = listed((row + 1 for row in copies), len(copies))
        text = Text("The header is repeated, and was passed over, in rows: ", _COPIES_ES)
        rows = table.rows[~np.isin(table.rows, copies)]
        table = replace(table, rows=rows, warnings=[Problem(text + where + ".", table.place)])
        if not len(rows):
            raise no_cases(table.place)
    if other is None:
        return table
    text = Text(
        f"Row {other + 1} is a second header, unlike the first, so the columns may have changed. "
        "Put each table in its own sheet or file.",
        f"La fila {other + 1} es una segunda cabecera, distinta de la primera, y las columnas "
        "pueden haber cambiado. Ponga cada tabla en su propia hoja o archivo.",
    )
    return replace(table, rejections=[Rejection(None, table.rows >= other, always(text))])


def _meaning(name: Name | None) -> object:
    return name and (name.fact.id, name.unit.factor if isinstance(name.unit, Unit) else name.unit)


def _with_widths_checked(table: Table, header_row: int) -> Table:
    """A row with a cell too many or too few may have its values under the wrong headers."""
    if table.grid.widths is None:
        return table
    widths, expected = table.grid.widths[table.rows], int(table.grid.widths[header_row])
    if (widths == expected).all():
        return table
    ends_empty = np.zeros(len(widths), bool)
    overflows = np.zeros(len(widths), bool)
    for position in range(table.grid.texts.width):
        if position >= expected or (widths == position + 1).any():
            filled = has_text(table.texts(position))
            ends_empty |= (widths == position + 1) & ~filled
            overflows |= filled & (position >= expected)
    last_header = max(i for i, header in enumerate(table.headers) if header) + 1
    # Some programs end every row with a delimiter, and some leave out the empty cells at its end.
    # Between commas, the extra cell may just as well be half of a decimal number.
    padded = (widths == widths[0]).all() and ends_empty.all() and table.grid.delimiter != ","
    long = overflows if padded else overflows | (widths > expected)
    short = widths < last_header
    trimmed = not ends_empty.any() and short.sum() >= min(2, len(widths))

    def reason(row: int) -> Text:
        return Text(
            f"The row has {widths[row]} cells and the header has {expected}, so values may be "
            "under the wrong column. Give one cell to each column, and put quotes round any "
            "number or text that holds the delimiter.",
            f"La fila tiene {widths[row]} celdas y la cabecera {expected}, por lo que puede haber "
            "valores en otra columna. Dé una celda a cada columna y entrecomille los números o "
            "textos que contengan el separador.",
        )

    warnings = list(table.warnings)
    if trimmed:
        where = listed(table.rows[short] + 1, int(short.sum()))
        warnings.append(Problem(_SHORT + where + ".", table.place))
    rejection = Rejection(None, long if trimmed else long | short, reason)
    return replace(table, rejections=[*table.rejections, rejection], warnings=warnings)


def _totals(table: Table, names: Names) -> Mask:
    """Rows that say "Total" at their start and, unlike a case of that name, choose nothing."""
    totals = np.zeros(len(table.rows), bool)
    for position in range(min(3, len(table.headers))):
        totals |= flags(table.texts(position).str.contains(_TOTAL))
    for position, header in enumerate(table.headers if totals.any() else ()):
        if (name := names.find(header)) and name.fact.type == "choice":
            texts = table.texts(position)
            totals &= ~has_text(texts) | flags(texts.str.contains(_TOTAL))
    return totals


_COPIES_ES = "La cabecera se repite, y se ha pasado por alto, en las filas: "
_SHORT = Text(
    "These rows end before the header does, and their last cells were taken as empty: ",
    "Estas filas terminan antes que la cabecera y sus últimas celdas se han tomado por vacías: ",
)
_TOTALS = Text(
    "This is a row of totals, and not a case. Delete it, or move it to another sheet.",
    "Es una fila de totales, no un caso. Elimínela o llévela a otra hoja.",
)

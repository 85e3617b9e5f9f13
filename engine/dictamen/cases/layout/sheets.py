"""Finding the cases in a file of grids: which sheet, and which of its rows is the header."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.cells.cell import quoted
from dictamen.cases.cells.columns import NUMERIC
from dictamen.cases.cells.quantities import Style
from dictamen.cases.formats.grid import Grid
from dictamen.cases.layout.names import COMMON, Names
from dictamen.cases.layout.table import Table, table_under
from dictamen.cases.source import Source
from dictamen.evaluation.inputs import Cases


@dataclass(frozen=True)
class _Header:
    grid: Grid
    row: int
    fields: frozenset[str]

    @property
    def has_rows(self) -> bool:
        return bool(self.grid.filled[-1] > self.row)


@dataclass(frozen=True, kw_only=True)
class Sheets(Source):
    grids: Sequence[Grid]
    style: Style

    def fit(self, names: Names) -> int:
        return max((len(header.fields) for header in self._headers(names)), default=0)

    def cases(self, names: Names) -> Cases:
        table, warnings = self._table(names)
        cases = table.cases(names, self.style)
        return replace(cases, warnings=[*warnings, *cases.warnings])

    def as_typed(self, names: Names) -> list[dict[str, Any]]:
        return self._table(names)[0].as_typed()

    def _headers(self, names: Names) -> list[_Header]:
        return [header for grid in self.grids if (header := _header(grid, names))]

    def _table(self, names: Names) -> tuple[Table, list[Problem]]:
        headers = self._headers(names)
        if not headers:
            names.check_mapping([c for g in self.grids for row in g.top.values() for c in row])
            raise InputError(Problem(_NO_HEADER, Place(self.name)))
        chosen = _choose(headers, names, Place(self.name))
        unread = [
            Problem(_UNREAD, Place(self.name, sheet=other.grid.sheet))
            for other in headers
            if other is not chosen and other.has_rows and _has_numbers(other, names)
        ]
        place = Place(self.name, sheet=chosen.grid.sheet)
        return table_under(chosen.grid, chosen.row, names, place), unread


def _header(grid: Grid, names: Names) -> _Header | None:
    """The first row that names nearly as many fields as any does.

    Taking the very best would drop the rows above a later copy of a header with a slip in it.
    """
    found = {
        cell: names.find(cell) for cell in {c for row in grid.top.values() for c in row} if cell
    }
    rows = {
        position: frozenset(name.fact.id for cell in row if (name := found.get(cell))) - COMMON
        for position, row in grid.top.items()
    }
    most = max(map(len, rows.values()), default=0)
    for position, fields in rows.items():
        # Group titles, or the top half of merged headers, stand right above a fuller row.
        if len(fields) > 0.6 * most and len(fields) >= len(rows.get(position + 1, ())):
            return _Header(grid, position, fields)
    return None


def _has_numbers(header: _Header, names: Names) -> bool:
    """Sheets of help and of drop-down lists name fields too, but not several numeric ones."""
    numeric = any(names.facts[field].type in NUMERIC for field in header.fields)
    return numeric and len(header.fields) > 1


def _choose(headers: list[_Header], names: Names, place: Place) -> _Header:
    headers = [header for header in headers if _has_numbers(header, names)] or headers
    headers = [header for header in headers if not header.grid.hidden] or headers
    headers = [header for header in headers if header.has_rows] or headers
    best = max(headers, key=lambda header: len(header.fields))
    required = {field for field in best.fields if names.facts[field].required}
    rivals = [
        header
        for header in headers
        if 2 * len(header.fields) > len(best.fields) or (required and required <= header.fields)
    ]
    if len(rivals) > 1:
        sheets = Text.join(", ", (quoted(header.grid.sheet) for header in rivals))
        text = Text(
            f"Several sheets hold cases: {sheets.en}. Choose one with --sheet.",
            f"Hay casos en varias hojas: {sheets.es}. Elija una con --sheet.",
        )
        raise UsageError(Problem(text, place))
    return best


_NO_HEADER = Text(
    f"None of the first {limits.HEADER_ROWS} rows is a header that names the norm's fields. Put "
    "their names above the columns (`dictamen norms NORM` lists them), or use --map COLUMN=FIELD.",
    f"Ninguna de las primeras {limits.HEADER_ROWS} filas es una cabecera con los campos de la "
    "norma. Ponga sus nombres sobre las columnas (`dictamen norms NORMA` los enumera) o use "
    "--map COLUMNA=CAMPO.",
)
_UNREAD = Text(
    "This sheet names some fields too, and was not read. To read it instead, use --sheet.",
    "Esta hoja también nombra algunos campos y no se ha leído. Para leerla, use --sheet.",
)

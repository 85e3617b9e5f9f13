"""Files of cases in rows and columns: workbooks, and CSV and its kin."""

from dataclasses import dataclass
from typing import Any

from dictamen.base.errors import Place
from dictamen.cases.cells.quantities import Style
from dictamen.cases.formats.delimited import delimited_grid, first_rows, with_delimiters
from dictamen.cases.formats.workbooks import workbook_grids
from dictamen.cases.layout.names import Names
from dictamen.cases.layout.sheets import Sheets
from dictamen.cases.source import Source, no_cases
from dictamen.evaluation.inputs import Cases


@dataclass(frozen=True, kw_only=True)
class Delimited(Source):
    """The delimiter is the sign that makes a header: titles and decimal commas cannot mislead."""

    data: bytes
    delimiters: str

    def fit(self, names: Names) -> int:
        return self._best(names)[0]

    def cases(self, names: Names) -> Cases:
        return self._sheets(names).cases(names)

    def as_typed(self, names: Names) -> list[dict[str, Any]]:
        return self._sheets(names).as_typed(names)

    def _best(self, names: Names) -> tuple[int, str]:
        scores = {}
        for delimiter in self.delimiters:
            rows = (
                first_rows(self.data, delimiter) if delimiter.encode() in self.data[:65536] else []
            )
            scores[delimiter] = max(((names.count(row), len(row)) for row in rows), default=(0, 0))
        best = max(scores, key=scores.__getitem__)
        if scores[best][0] and scores[best][1] > 1:
            return scores[best][0], best
        # A single column, in which a comma can only be part of a number.
        count = max((names.count(row) for row in first_rows(self.data, ";")), default=0)
        return (count, self.delimiters[0]) if count else (0, best)

    def _sheets(self, names: Names) -> Sheets:
        delimiter = self._best(names)[1]
        grid = delimited_grid(self.data, delimiter, Place(self.name))
        return Sheets(name=self.name, grids=[grid], style=Style(suggests_point=delimiter == ","))


def delimited(data: bytes, name: str) -> Delimited:
    data, delimiters = with_delimiters(data)
    return Delimited(name=name, data=data, delimiters=delimiters)


def workbook(data: bytes, name: str, sheet: str | None) -> Sheets:
    grids = workbook_grids(data, name, sheet)
    if not any(len(grid.filled) for grid in grids):
        raise no_cases(Place(name, sheet=sheet))
    return Sheets(name=name, grids=grids, style=Style())

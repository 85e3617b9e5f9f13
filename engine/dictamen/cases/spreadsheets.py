"""Files of cases in rows and columns: workbooks, and CSV and its kin."""

import re
from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from dictamen.base.errors import Place
from dictamen.cases.cells.cell import is_blank
from dictamen.cases.cells.quantities import Style
from dictamen.cases.cells.series import bare
from dictamen.cases.formats.delimited import delimited_grid, first_rows, with_delimiters
from dictamen.cases.formats.grid import Grid
from dictamen.cases.formats.workbooks import titled_grids, workbook_grids
from dictamen.cases.layout import sheets
from dictamen.cases.layout.heading import Headed
from dictamen.cases.layout.names import Names
from dictamen.cases.layout.table import Places
from dictamen.cases.lists.titles import ListTitles
from dictamen.cases.refusals import no_cases
from dictamen.cases.source import ListSource, Source, json_safe
from dictamen.cases.tabular import read_columns
from dictamen.evaluation.inputs import Cases

_PADDED = re.compile("0[0-9]")
_HEAD = 1 << 16


@dataclass(frozen=True, kw_only=True)
class Spreadsheet(Source):
    is_table = True

    @abstractmethod
    def grids(self, names: Names) -> Sequence[Grid]: ...

    def cases(self, names: Names) -> Cases:
        table = sheets.find_table(self.grids(names), names, self.name)
        style = Style(suggests_point=table.grid.delimiter == ",")
        places = Places(table.place, table.rows, table.turned)
        cases = read_columns(len(table.rows), table.columns(), names, style, table.place, places)
        return replace(
            cases,
            rejections=[*table.rejections, *cases.rejections],
            warnings=[*table.unread, *table.warnings, *cases.warnings],
            partly_read=cases.partly_read or bool(table.unread),
        )

    def columns(self, names: Names) -> tuple[str | None, list[Headed]]:
        table = sheets.find_table(self.grids(names), names, self.name, by_shape=True)
        return table.place.sheet, list(table.columns().values())

    def as_typed(self, names: Names) -> list[dict[str, Any]]:
        table = sheets.find_table(self.grids(names), names, self.name)
        records: list[dict[str, Any]] = [{} for _ in table.rows]
        for position, column in table.columns().items():
            texts, stored = table.texts(position), table.stored(position)
            numbers = [None] * len(records) if stored is None else bare(texts, stored).to_list()
            for record, text, number in zip(records, texts, numbers, strict=True):
                if number is not None and not _PADDED.match(text):
                    record[column.key] = json_safe(int(number) if number.is_integer() else number)
                elif not is_blank(text):
                    record[column.key] = text
        return records


@dataclass(frozen=True, kw_only=True)
class WorkbookFile(Spreadsheet):
    """`sheets` leave out the one of mitigation options, which `options` finds.

    Where only one sheet was asked for, `titled` reads others, by their titles.
    """

    sheets: Sequence[Grid]
    options: Callable[[], Sequence[Grid]] = tuple
    titled: Callable[[Callable[[str], object]], Sequence[Grid]] | None = None

    def without_lists(self, titles: ListTitles) -> tuple[Source, list[ListSource]]:
        """A sheet that was asked for, or that has no other beside it, holds the cases."""
        if self.titled and titles.names:
            asked = {grid.sheet for grid in self.sheets}
            grids = self.titled(lambda title: title not in asked and titles.find(title))
            return self, self._as_lists(grids, titles)
        rest = [grid for grid in self.sheets if not titles.find(grid.sheet or "")]
        if sum(bool(len(grid.filled)) for grid in self.sheets) < 2:
            return self, []
        return replace(self, sheets=rest), self._as_lists(self.sheets, titles)

    def _as_lists(self, grids: Sequence[Grid], titles: ListTitles) -> list[ListSource]:
        return [
            ListSource(
                name,
                WorkbookFile(name=self.name, sheets=[grid]),
                Place(self.name, sheet=grid.sheet),
                is_hidden=grid.hidden,
                is_blank=len(grid.filled) == 1,
            )
            for grid in grids
            if (name := titles.find(grid.sheet or "")) and len(grid.filled)
        ]

    def fit(self, names: Names) -> int:
        return sheets.fit(self.sheets, names)

    def grids(self, names: Names) -> Sequence[Grid]:
        return self.sheets

    def options_sheet(self) -> Source | None:
        grids = self.options()
        return WorkbookFile(name=self.name, sheets=grids) if grids else None


@dataclass(frozen=True, kw_only=True)
class DelimitedFile(Spreadsheet):
    """The delimiter is the sign that makes a header: titles and decimal commas cannot mislead."""

    data: bytes
    delimiters: str

    def fit(self, names: Names) -> int:
        count, delimiter = self._best(names)
        if count > 1 or len(self.data) > _HEAD:
            return count
        # It may be a form, or have a header of two rows.
        return sheets.fit([delimited_grid(self.data, delimiter, Place(self.name))], names)

    def grids(self, names: Names) -> Sequence[Grid]:
        return [delimited_grid(self.data, self._best(names)[1], Place(self.name))]

    def _best(self, names: Names) -> tuple[int, str]:
        def score(delimiter: str) -> tuple[int, int, int]:
            """The most fields in a row; then, for a form, in all the rows; then the widest row."""
            rows = [row for row in first_rows(self.data, delimiter) if len(row) > 1]
            fields = [names.fields_in(row) for row in rows]
            most, every = max(map(len, fields), default=0), frozenset[str]().union(*fields)
            return most, len(every), max(map(len, rows), default=0)

        scores = {d: score(d) for d in self.delimiters if d.encode() in self.data[:_HEAD]}
        best = max(scores, key=scores.__getitem__, default=self.delimiters[0])
        if best in scores and scores[best][0]:
            return scores[best][0], best
        # A single column, in which a comma can only be part of a number.
        count = max((len(names.fields_in(row)) for row in first_rows(self.data, ";")), default=0)
        return (count, self.delimiters[0]) if count else (0, best)


def delimited(data: bytes, name: str) -> DelimitedFile:
    data, delimiters = with_delimiters(data)
    return DelimitedFile(name=name, data=data, delimiters=delimiters)


def workbook(data: bytes, name: str, sheet: str | None) -> WorkbookFile:
    grids = workbook_grids(data, name, sheet)
    if not any(len(grid.filled) for grid in grids):
        raise no_cases(Place(name, sheet=sheet))
    others = [grid for grid in grids if not sheets.holds_options(grid)]
    if sheet is not None:
        return WorkbookFile(
            name=name,
            sheets=grids,
            options=lambda: workbook(data, name, None).options(),
            titled=partial(titled_grids, data, name),
        )
    if not any(len(grid.filled) for grid in others):
        return WorkbookFile(name=name, sheets=grids)
    options = [grid for grid in grids if sheets.holds_options(grid)]
    return WorkbookFile(name=name, sheets=others, options=lambda: options)

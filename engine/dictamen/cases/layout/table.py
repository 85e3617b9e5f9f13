"""The cases of a grid: their rows, under their columns' headings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from dictamen.base.arrays import Rows
from dictamen.base.errors import Place, Problem
from dictamen.cases.cells.cell import MERGED
from dictamen.cases.cells.series import of_series
from dictamen.cases.formats.grid import Grid, has_text, letter
from dictamen.cases.layout.heading import ColumnHeading, Headed, keyed
from dictamen.evaluation.inputs import Rejection


@dataclass(frozen=True)
class Turned:
    """Where a form's cells were in their sheet: each field's row, and each case's column."""

    rows: Sequence[int]
    columns: Sequence[Sequence[int]]


@dataclass(frozen=True)
class CaseTable:
    """`rows` are the positions of the cases in the grid. `notes` are the texts around them.

    `unread` are the warnings about what the file holds besides.
    """

    grid: Grid
    place: Place
    headings: Sequence[ColumnHeading]
    rows: Rows
    notes: tuple[str, ...] = ()
    rejections: Sequence[Rejection] = ()
    warnings: Sequence[Problem] = ()
    unread: Sequence[Problem] = ()
    turned: Turned | None = None

    def part(self, frame: pl.DataFrame, position: int) -> pl.Series:
        first, size = int(self.rows[0]), len(self.rows)
        column = frame.to_series(position)
        unbroken = self.rows[-1] - first + 1 == size
        return column.slice(first, size) if unbroken else column.gather(self.rows)

    def texts(self, position: int) -> pl.Series:
        return self.part(self.grid.texts, position)

    def stored(self, position: int) -> pl.Series | None:
        return None if self.grid.stored is None else self.part(self.grid.stored, position)

    def _is_column(self, position: int) -> bool:
        """An empty one is not, unless it has a heading of its own."""
        heading = self.headings[position]
        if heading.text and not (position and heading == self.headings[position - 1]):
            return True
        texts = self.texts(position)
        return bool(has_text(texts.filter(texts != MERGED)).any())

    def columns(self) -> dict[int, Headed]:
        found = {
            i: Headed(
                replace(heading, notes=self.notes),
                of_series(self.texts(i), self.stored(i)),
                "" if self.turned else letter(i),
            )
            for i, heading in enumerate(self.headings)
            if self._is_column(i)
        }
        return dict(zip(found, keyed(list(found.values())), strict=True))


@dataclass(frozen=True)
class Places:
    """Finds a table's cells in its file, without holding on to their text."""

    place: Place
    rows: Rows
    turned: Turned | None

    def __call__(self, row: int, position: int | None, where: str | None) -> Place:
        if not self.turned:
            return replace(self.place, row=int(self.rows[row]) + 1, column=where)
        if position is None:
            return replace(self.place, column=letter(self.turned.columns[0][row]))
        column = f"{letter(self.turned.columns[position][row])} ({where})"
        return replace(self.place, row=self.turned.rows[position] + 1, column=column)

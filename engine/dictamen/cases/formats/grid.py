"""A sheet of cells as its author sees it, with no header chosen yet."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from dictamen.base.arrays import Mask, Rows
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.cells.cell import MERGED, SPACES

_NOT_SPACE = f"[^{SPACES}]"


@dataclass(frozen=True)
class Grid:
    """Every cell as text or null. Position 0 is the row that the user sees as 1.

    `stored` has the same shape, and holds the cells that a workbook keeps as numbers. `widths`
    counts the cells written in each row of a text file. `faults` spoil whole rows.
    """

    texts: pl.DataFrame
    stored: pl.DataFrame | None = None
    widths: NDArray[np.intp] | None = None
    delimiter: str = ""
    faults: Mapping[int, Text] = field(default_factory=dict)
    sheet: str | None = None
    hidden: bool = False

    @cached_property
    def filled(self) -> Rows:
        """The rows that are not empty."""
        empty = np.arange(self.texts.height)
        # Most rows show a value in their first column, so the later ones cost next to nothing.
        for column in self.texts:
            empty = empty[~has_text(column if len(empty) == len(column) else column.gather(empty))]
        mask = np.ones(self.texts.height, bool)
        mask[empty] = False
        return np.flatnonzero(mask)

    @cached_property
    def top(self) -> dict[int, list[str]]:
        """The rows among which the header is looked for."""
        return {int(row): self.row(int(row)) for row in self.filled[: limits.HEADER_ROWS]}

    def row(self, position: int) -> list[str]:
        return [tidy(cell) for cell in self.texts.row(position)]


def tidy(cell: str | None) -> str:
    return "" if cell in (None, MERGED) else " ".join(str(cell).strip(SPACES).split())


def has_text(column: pl.Series) -> Mask:
    return column.str.contains(_NOT_SPACE).fill_null(False).to_numpy()


def letter(position: int) -> str:
    """A column's name in a spreadsheet: A, B, …, Z, AA."""
    before, last = divmod(position, 26)
    return (letter(before - 1) if before else "") + chr(ord("A") + last)

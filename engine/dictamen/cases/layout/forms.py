"""A form: the fields' names down one column, and each case in a column beside it."""

from dataclasses import dataclass, field

import numpy as np
import polars as pl

from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text, listed
from dictamen.cases import limits
from dictamen.cases.cells.cell import MERGED
from dictamen.cases.cells.meanings import Reader, is_dash
from dictamen.cases.cells.units import is_unit
from dictamen.cases.formats.grid import Grid, letter, tidy
from dictamen.cases.layout.heading import ColumnHeading, Title
from dictamen.cases.layout.names import Names
from dictamen.cases.layout.table import CaseTable, Turned

_FEWEST_FIELDS = 3


@dataclass
class _Block:
    """A column of names, and for each column beside it, how many valid values it has."""

    labels: int
    valid: dict[int, int] = field(default_factory=dict)

    @property
    def cases(self) -> list[int]:
        most = max(self.valid.values(), default=0)
        return [column for column, count in self.valid.items() if 2 * count > most]


def as_form(grid: Grid, names: Names, place: Place) -> CaseTable | None:
    """The form as a table, turned so that each case is a row."""
    if len(grid.filled) > limits.FORM_ROWS:
        return None
    rows = grid.filled.tolist()
    columns = [list(map(tidy, column.gather(rows))) for column in grid.texts]
    blocks = [block for block in _blocks(columns, names) if block.cases]
    if len({len(block.cases) for block in blocks}) != 1:
        return None
    entries = [
        (heading, rows[position], block.cases)
        for block in blocks
        for position, heading in _headings(block, columns, names).items()
    ]
    headings, origins, cases = zip(*entries, strict=True)
    fields = [names.facts[field] for field in names.fields_in(headings)]
    if len(fields) < _FEWEST_FIELDS or not any(fact.kind.numeric for fact in fields):
        return None

    def turned(frame: pl.DataFrame) -> pl.DataFrame:
        cells = ([frame.item(row, c) for c in each] for _, row, each in entries)
        return pl.DataFrame([pl.Series(str(i), x, frame.dtypes[0]) for i, x in enumerate(cells)])

    read = {column for block in blocks for column in (block.labels, *block.cases)}
    others = [
        letter(position)
        for position, cells in enumerate(columns)
        if position > blocks[0].labels
        and position not in read
        and not _are_units(cells)
        and any(cells)
    ]
    texts = turned(grid.texts).select(pl.all().replace(MERGED, None))
    return CaseTable(
        Grid(texts, None if grid.stored is None else turned(grid.stored), sheet=grid.sheet),
        place,
        headings,
        np.arange(texts.height),
        tuple(text for p, text in enumerate(columns[blocks[0].labels]) if rows[p] not in origins),
        unread=[Problem(_UNREAD + listed(others, len(others)) + ".", place)] if others else [],
        turned=Turned(origins, cases),
    )


def _blocks(columns: list[list[str]], names: Names) -> list[_Block]:
    """A form may stand in several blocks, side by side."""
    blocks: list[_Block] = []
    for position, cells in enumerate(columns):
        valid = _valid(columns[blocks[-1].labels], cells, names) if blocks else 0
        if sum(names.find(cell) is not None for cell in cells) > valid:
            blocks.append(_Block(position))
        elif valid:
            blocks[-1].valid[position] = valid
    return blocks


def _valid(labels: list[str], cells: list[str], names: Names) -> int:
    """How many cells are values of the fields beside them, if most are."""
    pairs = zip(map(names.find, labels), cells, strict=True)
    read = [
        Reader(name.fact)(cell)
        for name, cell in pairs
        if name and name.fact.type != "text" and cell and not is_dash(cell)
    ]
    valid = sum(not isinstance(value, Text) for value in read)
    return valid if 2 * valid >= len(read) else 0


def _are_units(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell and not is_dash(cell)]
    return 2 * sum(map(is_unit, filled)) >= len(filled) > 0


def _headings(block: _Block, columns: list[list[str]], names: Names) -> dict[int, ColumnHeading]:
    """A name with no value is the title of those below it, and so is a text to their left.

    A remark after a value may change it as a title does.
    """
    left = columns[block.labels - 1] if block.labels else []
    beside = columns[block.labels + 1 : block.cases[-1] + 2]
    units = [cells for cells in beside if any(map(is_unit, cells))]
    after = [
        cells for cells in columns[block.cases[-1] + 1 :][:1] if not any(map(names.find, cells))
    ]
    headings, title = {}, ""
    for position, label in enumerate(columns[block.labels]):
        has_value = any(columns[column][position] for column in block.cases)
        if left and left[position] and not any(map(names.find, columns[max(block.labels - 2, 0)])):
            title = left[position]
        if not has_value and not names.find(label):
            title = label or title
        else:
            unit = next((cells[position] for cells in units if is_unit(cells[position])), "")
            is_value = any(unit == columns[column][position] for column in block.cases)
            text = f"{label} ({unit.strip('()[] ')})" if unit and not is_value else label
            # The first line is the title of the whole form.
            is_section = title and title != columns[block.labels][0]
            remarks = [] if unit else [cells[position] for cells in after if cells[position]]
            titles = [*([title] if is_section else []), *remarks]
            headings[position] = ColumnHeading(text, tuple(Title(x, above=True) for x in titles))
    return headings


_UNREAD = Text(
    "The sheet was read as a form, and these of its columns were not read: ",
    "La hoja se ha leído como una ficha, y no se han leído estas columnas: ",
)

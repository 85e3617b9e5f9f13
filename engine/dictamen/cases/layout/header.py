"""A grid's header: the rows that make it, and each column's heading."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from dictamen.cases.cells.cell import MERGED
from dictamen.cases.cells.units import is_unit
from dictamen.cases.formats.grid import Grid, tidy
from dictamen.cases.layout.heading import ColumnHeading, Title
from dictamen.cases.layout.names import Names

_UNITS_LABEL = re.compile(r"units?|unidad(es)?|uds?\.?|texto?", re.IGNORECASE)
_NUMBER = re.compile(r"(?!(19|20)\d\d$)-?\d[\d.,]*")
_LEVELS = 3


@dataclass(frozen=True)
class Header:
    """`rows` make it, from the top down, and `main` is the one with the columns' own names."""

    grid: Grid
    rows: Sequence[int]
    main: int
    headings: Sequence[ColumnHeading]
    fields: frozenset[str]


def numbers_in(cells: Sequence[str]) -> int:
    """Years aside, which a header may have."""
    return sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)


def find_header(grid: Grid, names: Names) -> Header | None:
    """Around the first row that names nearly as many fields as any does.

    Taking the very best would drop the rows above a later copy of a header with a slip in it.
    """
    found = {row: names.fields_in(_headings(grid, _down_to(grid, row))) for row in _wordy(grid)}
    most = max(map(len, found.values()), default=0)
    for row, fields in found.items():
        # Group titles, or the top half of merged headers, stand right above a fuller row.
        if len(fields) > 0.6 * most and len(fields) >= len(found.get(row + 1, ())):
            return _around(grid, row, names)
    return None


def guess_header(grid: Grid, names: Names) -> Header | None:
    """By its shape alone: the last row of words before the first full row that has numbers."""
    full = 0.6 * max((sum(map(bool, cells)) for cells in grid.top.values()), default=0)
    wide = [row for row, cells in grid.top.items() if sum(map(bool, cells)) >= max(full, 2)]
    body = next((row for row in wide if numbers_in(grid.top[row])), wide[1] if wide[1:] else 0)
    above = [row for row in grid.top if row < body and sum(map(bool, grid.top[row])) > 1]
    return _around(grid, above[-1], names) if above else None


def _wordy(grid: Grid) -> list[int]:
    rows = grid.top.items()
    return [row for row, cells in rows if 2 * numbers_in(cells) <= sum(map(bool, cells))]


def _down_to(grid: Grid, bottom: int) -> list[int]:
    """A row, and the rows of titles over its columns."""
    rows = [bottom]
    for row in reversed([row for row in grid.top if row < bottom]):
        is_near = rows[0] - row <= 2 and len(rows) < _LEVELS
        if not is_near or numbers_in(grid.top[row]) or _is_banner(grid, row, bottom):
            break
        rows.insert(0, row)
    return rows


def _is_banner(grid: Grid, row: int, bottom: int) -> bool:
    """The title of the whole table, or a line about it such as `Date: | 3 May`."""
    cells, below = grid.top[row], [i for i, cell in enumerate(grid.top[bottom]) if cell]
    filled = [i for i, cell in enumerate(cells) if cell]
    if not filled or not below or any(cell.endswith(":") for cell in cells):
        return True
    width = grid.texts.row(row).count(MERGED) + 1
    is_group = 1 < width < 0.6 * len(below)
    return len(filled) == 1 and filled[0] <= below[0] and not is_group


def _around(grid: Grid, main: int, names: Names) -> Header:
    rows = _down_to(grid, main)
    headings = _headings(grid, rows)
    below = grid.top.get(main + 1, [])
    goes_on = below and not numbers_in(below) and _goes_on(grid.top[main], below)
    if goes_on and not _with_units(headings, below, names):
        rows.append(main + 1)
        headings = _headings(grid, rows)
    after = next((row for row in grid.top if row > rows[-1]), None)
    if after is not None and (joined := _with_units(headings, grid.top[after], names)):
        rows, headings = [*rows, after], joined
    return Header(grid, rows, main, headings, names.fields_in(headings))


def _goes_on(main: list[str], below: list[str]) -> bool:
    """Whether headings are merged down into the next row, or it only splits some in two."""
    if 2 * sum(a == b for a, b in zip(main, below, strict=True) if a) >= sum(map(bool, main)):
        return True
    filled = {position for position, cell in enumerate(below) if cell}
    splits = {position for position in filled if not main[position] and position - 1 in filled}
    return filled == splits | {position - 1 for position in splits}


def _headings(grid: Grid, rows: Sequence[int]) -> list[ColumnHeading]:
    """The lowest text over a column is its heading, and those above it are its titles."""
    lowest = _spread(grid, rows[-1], [])
    levels = [*(_spread(grid, row, lowest) for row in rows[:-1]), lowest]
    headings = []
    for stack in zip(*levels, strict=True):
        titles = list({title.text: title for title in stack if title}.values())
        while titles and not (titles[-1].merged or titles[-1].above):
            titles.pop()
        headings.append(
            ColumnHeading(titles[-1].text, tuple(titles[:-1])) if titles else ColumnHeading("")
        )
    return headings


def _spread(grid: Grid, row: int, lowest: Sequence[Title | None]) -> list[Title | None]:
    """Each column's part of a row. Where nothing is merged, a title may reach to the next one."""
    cells = grid.texts.row(row)
    titles: list[Title | None] = []
    last: Title | None = None
    for position, cell in enumerate(cells):
        if text := tidy(cell):
            is_merged = cells[position + 1 : position + 2] == (MERGED,)
            titles.append(Title(text, is_merged, above=True))
            below = lowest[position] if lowest else None
            reaches = MERGED not in cells and below is not None and below.text != text
            last = titles[-1] if is_merged else Title(text) if reaches else None
        else:
            last = last if cell == MERGED or (last and not last.merged) else None
            titles.append(last)
    return titles


def _with_units(
    headings: Sequence[ColumnHeading], below: list[str], names: Names
) -> list[ColumnHeading] | None:
    """The headings with their units, if the row below them holds units and no values."""
    joined, units = list(headings), 0
    for position, (heading, cell) in enumerate(zip(headings, below, strict=True)):
        if not heading.text or cell == heading.text or not cell.strip("-–—()[]"):
            continue
        name = names.find(heading)
        if name and not name.fact.kind.numeric:
            if cell[0] not in "([" and "/" not in cell and not _UNITS_LABEL.fullmatch(cell):
                return None
        elif is_unit(cell) or (name and (cell[0] in "([" or not any(map(str.isdigit, cell)))):
            units += is_unit(cell)
            joined[position] = replace(heading, text=f"{heading.text} ({cell.strip('()[] ')})")
        elif name or _NUMBER.fullmatch(cell):
            return None
    is_rule = any(below) and not any(cell.strip("-–—") for cell in below)
    return joined if units or is_rule else None

"""Which rows around a header are cases, and which are titles, totals, notes or other tables."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.errors import Place, Problem
from dictamen.base.text import Text, fold, listed
from dictamen.cases.cells.cell import MERGED, is_distinctive, quoted
from dictamen.cases.cells.meanings import Reader
from dictamen.cases.cells.series import flags
from dictamen.cases.cells.units import Unit
from dictamen.cases.formats.grid import Grid, has_text, tidy
from dictamen.cases.layout.header import Header, numbers_in
from dictamen.cases.layout.heading import NOTE_MARK
from dictamen.cases.layout.names import NamedField, Names
from dictamen.cases.layout.phrases import is_not_yet
from dictamen.cases.layout.table import CaseTable
from dictamen.cases.layout.widths import with_widths_checked
from dictamen.cases.refusals import no_cases
from dictamen.evaluation.inputs import Rejection, always

_TOTAL = (
    r"(?i)^\s*(?:(?:sub)?total(?:es|s)?(?:[\s:].*)?|grand total|suma?|promedio|recuento"
    r"|n\W{0,2}º? ?total.*)[\s:.]*$"
)
_NOTE = re.compile(r"(?i)(?:notas?|notes?|leyenda|legend|fuente|source|observaciones)\b|.*:")
# More rows than this, apart from the cases, are not titles and notes.
_MOST_ASIDE = 200


def table_under(header: Header, names: Names, place: Place) -> CaseTable:
    grid = header.grid
    rows = grid.filled[grid.filled > header.rows[-1]]
    if not len(rows):
        raise no_cases(place)
    named = [names.find(heading) for heading in header.headings]
    table, other = _without_copies(CaseTable(grid, place, header.headings, rows), header, names)
    table = _without_asides(table, named, names.of_proposals)
    table, earlier = _with_rows_above(table, header, names)
    table = with_widths_checked(table, header.main)
    spoilt = [(np.isin(table.rows, earlier), _ABOVE)]
    if other is not None:
        spoilt.append((table.rows >= other, _second_header(other)))
    if bands := [row for row in _subtitles(table) if is_not_yet(_said(grid, row))]:
        spoilt.append((table.rows >= bands[0], quoted(_said(grid, bands[0])) + _PROPOSALS + _APART))
    for text in dict.fromkeys(grid.faults.values()):
        faulty = [row for row, fault in grid.faults.items() if fault == text]
        spoilt.append((np.isin(table.rows, faulty), text))
    rejections = [
        *(Rejection(None, mask, always(text)) for mask, text in spoilt),
        *table.rejections,
    ]
    return replace(table, rejections=[r for r in rejections if r.mask.any()])


def _without(table: CaseTable, rows: Sequence[int]) -> CaseTable:
    kept = table.rows[~np.isin(table.rows, rows)]
    if not len(kept):
        raise no_cases(table.place)
    return replace(table, rows=kept)


def _without_copies(table: CaseTable, header: Header, names: Names) -> tuple[CaseTable, int | None]:
    """A copy of the header is passed over. Also gives the first row of a different header."""
    grid, suspects = table.grid, np.zeros(len(table.rows), bool)
    meanings = [names.find(cell) for cell in grid.row(header.main)]
    named = [(i, name) for i, name in enumerate(map(names.find, table.headings)) if name]
    numeric = [i for i, name in named if name.fact.kind.numeric]
    own = {cell for row in header.rows for cell in grid.row(row) if cell}
    for position in numeric[:4] or [i for i, _ in named][:1]:
        texts = table.texts(position)
        words = texts.filter(texts.str.contains(r"^\W*\p{L}")).unique(maintain_order=True)
        if found := [x for x in words.head(1000) if tidy(x) in own or names.find(tidy(x))]:
            suspects |= flags(texts.is_in(found))
    copies: list[int] = []
    other = None
    originals = [grid.row(row) for row in header.rows]
    for row, written in zip(
        table.rows[suspects].tolist(), grid.texts[table.rows[suspects]].iter_rows(), strict=True
    ):
        cells = list(map(tidy, written))
        found_names = list(map(names.find, cells))
        if cells in originals or list(map(_meaning, found_names)) == list(map(_meaning, meanings)):
            copies.append(row)
            # Its titles must be the first header's too.
            above = grid.row(row - 1)
            if above in originals and row - 1 > header.rows[-1]:
                copies.append(row - 1)
            elif any(above[1:]) and not numbers_in(above) and any(map(is_not_yet, above)):
                other = row - 1
                break
        elif sum(name is not None for name in found_names) > max(1, len(numeric) / 2):
            other = row
            break
    if not copies:
        return table, other
    copies = sorted(set(copies))
    text = _COPIES + listed((row + 1 for row in copies), len(copies)) + "."
    return replace(_without(table, copies), warnings=[Problem(text, table.place)]), other


def _meaning(name: NamedField | None) -> object:
    return name and (name.fact.id, name.unit.factor if isinstance(name.unit, Unit) else name.unit)


def _said(grid: Grid, row: int) -> str:
    return " ".join(filter(None, grid.row(row)))


def _named_rows(grid: Grid, rows: Sequence[int]) -> Text:
    return listed(
        (Text.of(f"{row + 1} (") + quoted(_said(grid, row)) + ")" for row in rows), len(rows)
    )


def _without_asides(
    table: CaseTable, named: Sequence[NamedField | None], of_proposals: bool
) -> CaseTable:
    """Totals, titles between the rows, and the notes under the last of them."""
    grid, totals = table.grid, table.rows[_totals(table, named)].tolist()
    # A title that announces proposals is no aside, since it changes what follows it.
    aside = {
        *totals,
        *(row for row in _subtitles(table) if of_proposals or not is_not_yet(_said(grid, row))),
    }
    tail: list[int] = []
    for row in table.rows[:-_MOST_ASIDE:-1].tolist():
        if row not in aside and (row in grid.faults or _gives_values(grid.row(row), named)):
            break
        tail.insert(0, row)
    # A last row with little but an id may be a case that was never filled in.
    first = next(
        (i for i, row in enumerate(tail) if row in aside or _starts_notes(table, row)), None
    )
    aside.update(() if first is None else tail[first:])
    if not aside or len(aside) == len(table.rows):
        return table
    rows = sorted(aside)
    notes = tuple(_said(grid, row) for row in rows[-_MOST_ASIDE:] if row not in totals)
    warning = Problem(_ASIDE + _named_rows(grid, rows) + ".", table.place)
    return replace(_without(table, rows), notes=notes, warnings=[*table.warnings, warning])


def _totals(table: CaseTable, named: Sequence[NamedField | None]) -> Mask:
    """Rows that say "Total" at their start and, unlike a case of that name, choose nothing."""
    totals = np.zeros(len(table.rows), bool)
    first = next((i for i, heading in enumerate(table.headings) if heading.text), 0)
    for position in range(min(first + 3, len(named))):
        totals |= flags(table.texts(position).str.contains(_TOTAL))
    if not totals.any():
        return totals
    fields = {i: name.fact for i, name in enumerate(named) if name}
    choices = [i for i, fact in fields.items() if fact.type == "choice"]
    # Where the table has no choices, a case shows itself by giving every number.
    numbers = [has_text(table.texts(i)) for i, fact in fields.items() if fact.kind.numeric]
    if not choices and numbers:
        totals &= ~np.logical_and.reduce(numbers)
    for texts in map(table.texts, choices):
        totals &= ~flags(texts.str.contains(r"\p{L}")) | flags(
            texts.str.contains(_TOTAL) | (texts == MERGED)
        )
    return totals


def _subtitles(table: CaseTable) -> list[int]:
    """Rows of one text, merged across most of the table."""
    if table.grid.stored is None:
        return []
    width = sum(bool(heading.text) for heading in table.headings)
    merged = sum(flags(table.texts(i) == MERGED).astype(int) for i in range(len(table.headings)))
    rows = table.rows[np.asarray(merged) >= max(2, 0.6 * width)][:_MOST_ASIDE].tolist()
    return [row for row in rows if sum(map(bool, table.grid.row(row))) == 1]


def _gives_values(cells: Sequence[str], named: Sequence[NamedField | None]) -> bool:
    pairs = [(cell, name) for cell, name in zip(cells, named, strict=True) if cell]
    values = (Reader(n.fact)(cell) for cell, n in pairs if n and n.fact.type != "text")
    is_full = len(pairs) > 3 or len(pairs) == sum(map(bool, named)) == 3
    return is_full or any(not isinstance(value, Text | None) for value in values)


def _starts_notes(table: CaseTable, row: int) -> bool:
    cells = [cell for cell in table.grid.row(row) if cell]
    text, is_apart = " ".join(cells), row - 1 not in table.grid.filled
    is_prose = len(cells) == 1 and len(text.split()) >= (3 if is_apart else 6)
    return bool(NOTE_MARK.match(text) or _NOTE.match(text)) or is_prose


def _with_rows_above(table: CaseTable, header: Header, names: Names) -> tuple[CaseTable, list[int]]:
    """Cases above the header are rejected, and a line that gives a field there is named."""
    above = {row: cells for row, cells in table.grid.top.items() if row < header.rows[0]}
    width = sum(bool(heading.text) for heading in table.headings)
    cases = [row for row, cells in above.items() if _is_like_a_case(cells, width, names)]
    others = [row for row in above if row not in cases]
    data = [
        row
        for row in others
        if numbers_in(above[row]) > 1 or names.fields_in(x.partition(":")[0] for x in above[row])
    ]
    unread = (
        [Problem(_UNREAD_ABOVE + _named_rows(table.grid, data) + ".", table.place)] if data else []
    )
    notes = tuple(_said(table.grid, row) for row in others)
    rows = np.concatenate([np.array(cases, np.intp), table.rows]) if cases else table.rows
    return replace(table, rows=rows, notes=notes + table.notes, unread=unread), cases


def _is_like_a_case(cells: Sequence[str], width: int, names: Names) -> bool:
    filled = [cell for cell in cells if cell]
    if not 1 < numbers_in(filled) < len(filled) or any(cell.endswith(":") for cell in filled):
        return False
    words = [cell for cell in filled if is_distinctive(fold(cell)) and not cell.isdigit()]
    readers = [Reader(fact) for fact in names.facts.values() if fact.choices]
    chooses = any(isinstance(read(word), int) for read in readers for word in words)
    return chooses or len(filled) > max(3, 0.6 * width)


def _second_header(row: int) -> Text:
    return (
        Text(
            f"Row {row + 1} is a second header, unlike the first, so the columns may have "
            "changed. ",
            f"La fila {row + 1} es una segunda cabecera, distinta de la primera, y las columnas "
            "pueden haber cambiado. ",
        )
        + _APART
    )


_APART = Text(
    "Put each table in its own sheet or file.", "Ponga cada tabla en su propia hoja o archivo."
)
_ABOVE = (
    Text(
        "This looks like a case, but is above the header, as if in another table. ",
        "Parece un caso, pero está encima de la cabecera, como si fuera de otra tabla. ",
    )
    + _APART
)
_PROPOSALS = Text(
    " heads this row and those below it, and a verdict is of what there is. ",
    " encabeza esta fila y las siguientes, y el dictamen es de lo que existe. ",
)
_COPIES = Text(
    "The header is repeated, and was passed over, in rows: ",
    "La cabecera se repite, y se ha pasado por alto, en las filas: ",
)
_ASIDE = Text(
    "These rows were taken for totals, titles or notes, and not for cases: ",
    "Estas filas se han tomado por totales, títulos o notas, y no por casos: ",
)
_UNREAD_ABOVE = Text(
    "These rows above the header were not read; --set gives a field to every case: ",
    "No se han leído estas filas sobre la cabecera; --set da un campo a todos los casos: ",
)

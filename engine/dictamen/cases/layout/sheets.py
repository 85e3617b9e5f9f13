"""Finding the cases in a file of grids: which sheet holds them, and what else was not read."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text, fold, suggestion
from dictamen.cases import limits
from dictamen.cases.cells.cell import quoted
from dictamen.cases.formats.grid import Grid
from dictamen.cases.layout.forms import as_form
from dictamen.cases.layout.header import Header, find_header, guess_header, numbers_in
from dictamen.cases.layout.heading import ColumnHeading
from dictamen.cases.layout.names import Names
from dictamen.cases.layout.phrases import is_not_yet
from dictamen.cases.layout.rows import table_under
from dictamen.cases.layout.table import CaseTable
from dictamen.cases.refusals import HELP_SHEETS, OPTIONS_SHEET, Unmapped

# A row that names fewer fields than this may be a line of a form.
_A_FULL_HEADER = 4
_OPTIONS_TITLES = {fold(title) for title in (OPTIONS_SHEET.en, OPTIONS_SHEET.es, "Opciones")}
_INVESTMENT = re.compile("investment|inversion")


@dataclass(frozen=True)
class _Found:
    """A sheet's header, or its form."""

    grid: Grid
    fields: frozenset[str]
    layout: Header | CaseTable

    @property
    def has_rows(self) -> bool:
        return isinstance(self.layout, CaseTable) or bool(
            self.grid.filled[-1] > self.layout.rows[-1]
        )


def holds_options(grid: Grid) -> bool:
    """By its title and a column of investments, since an office may call any sheet so."""
    cells = (cell for row in grid.top.values() for cell in row)
    is_titled = fold(grid.sheet or "") in _OPTIONS_TITLES
    return is_titled and any(_INVESTMENT.match(fold(cell)) for cell in cells)


def fit(grids: Sequence[Grid], names: Names) -> int:
    return max((len(found.fields) for found in _layouts(grids, names, "")), default=0)


def find_table(grids: Sequence[Grid], names: Names, file: str, by_shape: bool = False) -> CaseTable:
    """`by_shape` takes a header that names no field, if there is no other."""
    wanted = _wanted(grids, names, file)
    found = _layouts(wanted, names, file)
    if by_shape and not any(not each.grid.hidden and len(each.fields) > 1 for each in found):
        guesses = [header for grid in wanted if (header := guess_header(grid, names))]
        guesses.sort(key=lambda header: (header.grid.hidden, -len(header.grid.filled)))
        found = [_Found(each.grid, each.fields, each) for each in guesses[:1]] or found
    if not found:
        names.check_mapping(
            [ColumnHeading(c) for g in wanted for row in g.top.values() for c in row]
        )
        raise Unmapped(Problem(_NO_HEADER, Place(file)))
    chosen = _choose(found, names, Place(file))
    visible = [grid.sheet for grid in wanted if not grid.hidden and _has_data(grid)]
    if chosen.grid.hidden and visible:
        raise Unmapped(Problem(_only_hidden(chosen.grid.sheet, visible), Place(file)))
    table = chosen.layout
    if isinstance(table, Header):
        table = table_under(table, names, Place(file, sheet=chosen.grid.sheet))
    notes = (*filter(None, [chosen.grid.sheet]), *table.notes)
    proposals = [Problem(quoted(x) + _PROPOSALS, table.place) for x in notes if is_not_yet(x)]
    proposals = [] if names.of_proposals else proposals
    unread = [*_unread(grids, chosen.grid, file), *table.unread]
    return replace(table, notes=notes, unread=unread, warnings=[*proposals, *table.warnings])


def _wanted(grids: Sequence[Grid], names: Names, file: str) -> Sequence[Grid]:
    """The sheet that the mapping names, where there is a choice."""
    sheet, titles = names.mapping.sheet, [grid.sheet or "" for grid in grids]
    if sheet is None or len(grids) == 1:
        return grids
    if named := [grid for grid in grids if fold(grid.sheet or "") == fold(sheet)]:
        return named
    text = Text(
        f"The mapping names the sheet '{sheet}', which is not there. ",
        f"La correspondencia nombra la hoja «{sheet}», que no existe. ",
    )
    raise UsageError(Problem(text + suggestion(sheet, titles), Place(file)))


def _layouts(grids: Sequence[Grid], names: Names, file: str) -> list[_Found]:
    headers = [(grid, find_header(grid, names)) for grid in grids]
    found = [_Found(grid, header.fields, header) for grid, header in headers if header]
    if any(len(each.fields) >= _A_FULL_HEADER and not each.grid.hidden for each in found):
        return found
    for grid, header in headers:
        form = as_form(grid, names, Place(file, sheet=grid.sheet))
        fields = names.fields_in(form.headings) if form else frozenset()
        if form and len(fields) > len(header.fields if header else ()):
            found = [*(each for each in found if each.grid is not grid), _Found(grid, fields, form)]
    return found


def _has_numbers(found: _Found, names: Names) -> bool:
    """Sheets of help and of drop-down lists name fields too, but not several numeric ones."""
    numeric = any(names.facts[field].kind.numeric for field in found.fields)
    return numeric and len(found.fields) > 1


def _has_data(grid: Grid) -> bool:
    """Unlike a cover."""
    return any(numbers_in(cells) > 1 for cells in grid.top.values())


def _choose(found: list[_Found], names: Names, place: Place) -> _Found:
    found = [each for each in found if _has_numbers(each, names)] or found
    found = [each for each in found if not each.grid.hidden] or found
    found = [each for each in found if each.has_rows] or found
    best = max(found, key=lambda each: len(each.fields))
    required = {field for field in best.fields if names.facts[field].required}
    rivals = [
        each
        for each in found
        if 2 * len(each.fields) > len(best.fields) or (required and required <= each.fields)
    ]
    if len(rivals) > 1:
        sheets = Text.join(", ", (quoted(each.grid.sheet) for each in rivals))
        text = Text(
            f"Several sheets hold cases: {sheets.en}. Choose one with --sheet.",
            f"Hay casos en varias hojas: {sheets.es}. Elija una con --sheet.",
        )
        if names.mapping.of_list:
            text = Text(
                f"Several sheets may hold the list: {sheets.en}. Name its `sheet` ",
                f"La lista puede estar en varias hojas: {sheets.es}. Indique su `sheet` ",
            ) + (names.mapping.where + ".")
        raise UsageError(Problem(text, place))
    return best


def _unread(grids: Sequence[Grid], chosen: Grid, file: str) -> Iterator[Problem]:
    for grid in (grid for grid in grids if grid is not chosen and len(grid.filled)):
        if _has_data(grid) or not any(grid.sheet in (x.en, x.es) for x in HELP_SHEETS):
            sheet = quoted(grid.sheet) + (
                Text(", which is hidden,", ", que está oculta") if grid.hidden else ""
            )
            text = Text(
                f"The sheet {sheet.en} was not read.", f"No se ha leído la hoja {sheet.es}."
            )
            advice = _IF_CASES if _has_data(grid) else ""
            yield Problem(text + advice, Place(file, sheet=grid.sheet))


def _only_hidden(hidden: str | None, visible: Sequence[str | None]) -> Text:
    one, others = quoted(hidden), Text.join(", ", map(quoted, visible))
    return Text(
        f"Only the hidden sheet {one.en} names the norm's fields, and it may be an old copy. The "
        f"headings of {others.en} are not known. Choose the sheet with --sheet.",
        f"Solo la hoja oculta {one.es} nombra los campos de la norma, y puede ser una copia "
        f"antigua. Los encabezados de {others.es} no se reconocen. Elija la hoja con --sheet.",
    )


_NO_HEADER = Text(
    f"None of the first {limits.HEADER_ROWS} rows is a header that names the norm's fields. Put "
    "their names above the columns; `dictamen norms NORM` lists them.",
    f"Ninguna de las primeras {limits.HEADER_ROWS} filas es una cabecera con los campos de la "
    "norma. Ponga sus nombres sobre las columnas; `dictamen norms NORMA` los enumera.",
)
_PROPOSALS = Text(
    " speaks of proposals. Check that the table says what there is today.",
    " habla de propuestas. Compruebe que la tabla dice lo que existe hoy.",
)
_IF_CASES = Text(
    " If it continues the table, move its rows there: a structure is judged on all its cases.",
    " Si continúa la tabla, pase allí sus filas: una estructura se juzga con todos sus casos.",
)

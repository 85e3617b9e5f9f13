"""One edited sheet: where its table now stands, and what each of its cells means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from dictamen.authoring.exchange.cells import BadCell, read_cell, read_number
from dictamen.authoring.exchange.columns import RawCell, SheetColumn
from dictamen.authoring.exchange.sheets import OTHERWISE, Cells, TableSheet
from dictamen.authoring.exchange.stamp import fingerprint
from dictamen.base.dates import ISO
from dictamen.base.errors import Place, Problem
from dictamen.base.text import LANGUAGES, Text, closest, fold, number_text
from dictamen.cases import limits
from dictamen.cases.cells.cell import MERGED, Formatted, quoted
from dictamen.cases.formats.grid import Grid, letter, tidy
from dictamen.expressions.units import factor_between
from dictamen.norms.items.item import RawItem

MOST_ROWS = 5_000
# A change of about a thousand times, which is what a misread separator makes.
_SLIP = 300
_FIGURE = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[-+]?\d+)?")
_OTHERWISE = {fold(OTHERWISE(lang)).strip("()") for lang in LANGUAGES}
_NO_KEYS = Text(
    "The grey row that starts with 'id' is gone. Undo that, or copy the row from a new export.",
    "Falta la fila gris que empieza por «id». Deshaga el cambio o cópiela de otra exportación.",
)
_ABOVE_KEYS = Text(
    "This row stands above the grey row, perhaps after sorting. Move it back under it.",
    "Esta fila ha quedado sobre la fila gris, quizá al ordenar. Devuélvala debajo de ella.",
)
_EMPTY = Text("This cell cannot be left empty. Fill it in.", "Esta celda no puede quedar vacía.")
_HOLE = Text(
    "This cell needs a number. Only those at the ends of a row may be left empty.",
    "Esta celda necesita un número. Solo pueden quedar vacías las de los extremos de la fila.",
)
_NO_ID = Text(
    "This row has no id. Give it a short name of its own, or clear the whole row.",
    "Esta fila no tiene id. Dele un nombre corto y propio, o vacíe toda la fila.",
)
_NO_POINT = Text(
    "This column has no point. Write its number here, or move the column out of the table.",
    "Esta columna no tiene punto. Escriba aquí su número, o saque la columna de la tabla.",
)
_NOT_READ = Text(
    "This column is not part of the table, and was not read.",
    "Esta columna no forma parte de la tabla y no se ha leído.",
)
_NEW_HEADING = Text(
    "This heading was changed, but headings and their units are not read.",
    "Se ha cambiado este encabezado, pero los encabezados y sus unidades no se leen.",
)
_ONE_OTHERWISE = Text(
    "Only one row can be for any other case, and it takes no conditions. Clear this cell.",
    "Solo puede haber una fila para cualquier otro caso, y sin condiciones. Vacíe esta celda.",
)


@dataclass(frozen=True)
class EditedRow:
    """A cell that means what it did holds the very value that the norm's files have."""

    id: str
    cells: Cells
    places: dict[str | float, Place]
    is_otherwise: bool


@dataclass
class EditedSheet:
    """A bad cell is a fault, and keeps its old value so that the rest can still be tried."""

    sheet: TableSheet
    grid: Grid
    file: str
    faults: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    columns: dict[int, SheetColumn] = field(default_factory=dict)
    rows: list[EditedRow] = field(default_factory=list)
    top: int = 0

    def place(self, row: int | None = None, position: int = 0) -> Place:
        cell = None if row is None else f"{letter(position)}{row + 1}"
        return Place(self.file, sheet=self.grid.sheet, cell=cell)

    def read(self) -> bool:
        """False if the table's outline is lost, so that its rows cannot be told."""
        if len(self.grid.filled) > MOST_ROWS:
            raise limits.past_limit(MOST_ROWS, Text("rows", "filas"), self.place())
        if (top := _key_row(self.grid)) is None:
            self.faults.append(Problem(_NO_KEYS, self.place()))
            return False
        self.top = top
        body = {int(row): self._cells(int(row)) for row in self.grid.filled if row > top}
        self._find_columns(list(body.values()))
        if self.faults:
            return False
        old = {row["id"]: row for row in self.sheet.rows}
        at = next(position for position, column in self.columns.items() if column.role == "id")
        for row, cells in body.items():
            if any(cells[position] for position in self.columns):
                self._read_row(row, cells, at, old)
        gone = old.keys() - {row.id for row in self.rows}
        for row in (int(row) for row in self.grid.filled if row < top):
            if self.grid.row(row)[at] in gone:
                self.faults.append(Problem(_ABOVE_KEYS, self.place(row, at)))
        return True

    def _cells(self, row: int) -> list[str]:
        texts = self.grid.texts.row(row)
        stored = self.grid.stored.row(row) if self.grid.stored is not None else [None] * len(texts)
        return [
            text if text == MERGED else tidy(text) if number is None else Formatted(tidy(text))
            for text, number in zip(texts, stored, strict=True)
        ]

    def _find_columns(self, body: Sequence[list[str]]) -> None:
        keys = self._cells(self.top)
        headings = self.grid.row(self.top - 1) if self.top else [""] * len(keys)
        known = {x.key: x for x in (*self.sheet.spare.values(), *self.sheet.columns)}
        named = [position for position, key in enumerate(keys) if key in known]
        for position, (key, heading) in enumerate(zip(keys, headings, strict=True)):
            try:
                if column := known.get(key) or self._point(key):
                    self._take(position, column, heading)
                elif any(cells[position] for cells in body):
                    self._pass_over(position, key or heading, named[0] < position < named[-1])
            except BadCell as error:
                self.faults.append(Problem(error.args[0], self.place(self.top, position)))
        for key in (x.key for x in self.sheet.columns if isinstance(x.key, str)):
            if key not in keys:
                self.faults.append(Problem(_column_gone(key), self.place()))

    def _point(self, key: str) -> SheetColumn | None:
        """The column of an interpolation's point, which is any whose key starts with a number."""
        if self.sheet.points and (isinstance(key, Formatted) or any(map(str.isdigit, key[:2]))):
            return replace(self.sheet.points[0], key=read_number(key, self.sheet.point_unit))
        return None

    def _take(self, position: int, column: SheetColumn, heading: str) -> None:
        if column.key in [other.key for other in self.columns.values()]:
            raise BadCell(quoted(column.key) + _twice(Text("column", "columna")))
        self.columns[position] = column
        if isinstance(column.key, float):
            points = [x.key for x in self.sheet.points if isinstance(x.key, float) and x.key]
            self._warn_if_far(points, [column.key], self.place(self.top, position))
        if column in self.sheet.columns and heading not in ("", self._heading(column)):
            self.warnings.append(Problem(_NEW_HEADING, self.place(self.top - 1, position)))

    def _heading(self, column: SheetColumn) -> str:
        return tidy(column.heading(self.sheet.lang))

    def _pass_over(self, position: int, title: str, is_inside: bool) -> None:
        """What may be meant as a point or a condition is not dropped with a mere warning."""
        if self.sheet.points and is_inside and title in ("", self._heading(self.sheet.points[0])):
            raise BadCell(_NO_POINT)
        inputs = {key: x for key, x in self.sheet.spare.items() if x.role == "condition"}
        names = {x.heading(lang): key for key, x in inputs.items() for lang in LANGUAGES}
        names |= {key: key for key in inputs}
        if title and (meant := closest(title, names, 0.85)):
            raise BadCell(_name_the_input(names[meant]))
        self.warnings.append(Problem(_NOT_READ, self.place(self.top, position)))

    def _read_row(self, row: int, cells: list[str], at: int, olds: dict[str, RawItem]) -> None:
        old = olds.get(cells[at])
        before = self.sheet.cells(old) if old else {}
        places = {column.key: self.place(row, at) for at, column in self.columns.items()}
        conditions = [at for at, column in self.columns.items() if column.role == "condition"]
        marks = [at for at in conditions if fold(cells[at]).strip("()") in _OTHERWISE]
        earlier, values = len(self.faults), Cells()
        # A constant's value is read last, in the unit of its row.
        for position, column in sorted(self.columns.items(), key=lambda x: x[1].key == "value"):
            key, cell = column.key, "" if position in marks else cells[position]
            if key == "value" and not self.sheet.item:
                column = replace(column, unit=str(values.get("unit") or ""))
            try:
                values[key] = self._value(column, cell, before.get(key), places[key])
            except BadCell as error:
                self.faults.append(Problem(error.args[0], places[key]))
                values[key] = before.get(key)
        for point in _holes(values):
            if places[point] not in [fault.place for fault in self.faults[earlier:]]:
                self.faults.append(Problem(_HOLE, places[point]))
            values[point] = 0.0
        stray = [at for at in conditions if marks and values[self.columns[at].key] is not None]
        if marks and (stray or any(other.is_otherwise for other in self.rows)):
            self.faults.append(Problem(_ONE_OTHERWISE, self.place(row, (stray or marks)[0])))
        elif cells[at] in [other.id for other in self.rows]:
            self.faults.append(
                Problem(quoted(cells[at]) + _twice(Text("row", "fila")), places["id"])
            )
        elif old or len(self.faults) == earlier:
            self.rows.append(EditedRow(str(values["id"]), values, places, bool(marks)))

    def _value(self, column: SheetColumn, cell: str, old: RawCell, place: Place) -> RawCell:
        lang = self.sheet.lang
        shown = column.shown(old, lang)
        was = Formatted(f"{shown:.15g}") if isinstance(shown, float) else tidy(shown)
        if cell and cell == was:
            return old
        new = read_cell(column, cell, lang)
        if new is None and self._is_needed(column):
            raise BadCell(_NO_ID if column.role == "id" else _EMPTY)
        try:
            if new == read_cell(column, was, lang):
                return old
        except BadCell:
            return new
        if column.role == "condition":
            self._warn_if_far(_figures(old), _figures(new), place)
        elif isinstance(shown, float) and isinstance(new, float):
            self._warn_if_far([shown], [new], place)
        elif column.key == "unit" and _is_far(1, float(factor_between(str(new), str(old)) or 1)):
            self.warnings.append(Problem(_other_unit(old, new), place))
        return new

    def _warn_if_far(self, olds: Sequence[float], news: Sequence[float], place: Place) -> None:
        """Of a number that is far from each of those that it may replace."""
        for new in news:
            if olds and all(_is_far(old, new) for old in olds):
                nearest = min(olds, key=lambda old: abs(old - new))
                self.warnings.append(Problem(_far_off(nearest, new), place))
                return

    def _is_needed(self, column: SheetColumn) -> bool:
        if item := self.sheet.item:
            is_result = column.role == "result" and not item.policy.counts
            return is_result or column.key == "id" or (column.key, column.role) == ("at", "number")
        return column.key in ("id", "label", "value")


def _holes(values: Cells) -> list[float]:
    """The points with no value that stand between two that have one."""
    points = sorted(key for key in values if isinstance(key, float))
    filled = [point for point in points if values[point] is not None]
    return [x for x in points if filled and filled[0] < x < filled[-1] and x not in filled]


def _key_row(grid: Grid) -> int | None:
    return next((int(row) for row in grid.filled[:MOST_ROWS] if "id" in grid.row(int(row))), None)


def fingerprint_of(grid: Grid) -> str:
    """Of an edited sheet, from its headings down."""
    top = _key_row(grid) or 0
    return fingerprint(grid.row(int(row)) for row in grid.filled if row >= top - 1)


def _twice(thing: Text) -> Text:
    return Text(
        f" already names another {thing.en}. Change it, or delete one of the two.",
        f" ya da nombre a otra {thing.es}. Cámbielo o elimine una de las dos.",
    )


def _column_gone(key: str) -> Text:
    return Text(
        f"The column '{key}' is gone from the grey row. Put it back. To stop using a condition, "
        "clear the cells under it.",
        f"Falta la columna «{key}» en la fila gris. Repóngala. Para dejar de usar una condición, "
        "vacíe sus celdas.",
    )


def _name_the_input(name: str) -> Text:
    return Text(
        f"If this column is a new condition, write {name} here. If not, give it another title.",
        f"Si esta columna es una condición nueva, escriba aquí {name}. Si no, dele otro título.",
    )


def _figures(cell: object) -> list[float]:
    """The numbers in a cell such as `[35, 60)`, zero and dates aside."""
    found = [] if re.search(ISO, str(cell)) else _FIGURE.findall(str(cell))
    return [number for number in map(float, found) if number]


def _other_unit(old: RawCell, new: RawCell) -> Text:
    return Text(
        f"The unit went from {old} to {new}, and the value is read in it. Check the value.",
        f"La unidad ha pasado de {old} a {new}, y el valor se lee en ella. Revise el valor.",
    )


def _is_far(old: float, new: float) -> bool:
    return bool(old and new) and not 1 / _SLIP < abs(new / old) < _SLIP


def _far_off(old: float, new: float) -> Text:
    was, now = number_text(old, 15), number_text(new, 15)
    return Text(
        f"This went from {was.en} to {now.en}. Check that no separator or unit was misread.",
        f"Ha pasado de {was.es} a {now.es}. Revise el separador y la unidad.",
    )

"""Collects a workbook's cells, in any of its formats, into grids of what the user sees."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping

import polars as pl

from dictamen.base.errors import Place
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.cells.cell import MERGED, NOT_CALCULATED, shown
from dictamen.cases.formats.grid import Grid
from dictamen.cases.formats.number_formats import PLAIN, NumberFormat

EPOCH_1900 = datetime.datetime(1899, 12, 30)
EPOCH_1904 = datetime.datetime(1904, 1, 1)
# What a cell shows, and the number that it stores, if any. A date stores NaN.
Seen = tuple[str, float | None]


def _date(written: str) -> Seen:
    return written.replace("T", " ").removesuffix(" 00:00:00"), float("nan")


class Worksheet:
    """`used` is the number of cells in the workbook's earlier sheets, which share one limit."""

    def __init__(self, place: Place, hidden: bool, used: int) -> None:
        self.place, self.hidden, self.used = place, hidden, used
        self.height = self.width = 0
        self.epoch = EPOCH_1900
        self._texts: defaultdict[int, dict[int, str]] = defaultdict(dict)
        self._stored: defaultdict[int, dict[int, float]] = defaultdict(dict)
        self._merges: list[tuple[int, int, int, int, str]] = []

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.height * self.width + self.used > limits.WORKBOOK_CELLS:
            raise limits.past_limit(limits.WORKBOOK_CELLS, Text("cells", "celdas"), self.place)
        limits.check_size(self.height, self.width, self.place)

    def put(self, row: int, cells: Iterable[tuple[int, Seen]]) -> None:
        """Some of a row's cells, each with its column."""
        texts, stored = self._texts, self._stored
        for column, (text, number) in cells:
            if row < 0 or column < 0:
                raise ValueError("a cell lies outside the sheet")
            if text:
                if row >= self.height or column >= self.width:
                    self.reach(row, column)
                texts[column][row] = text
            if number is not None:
                stored[column][row] = number

    def text(self, row: int, column: int, text: str) -> None:
        self.put(row, [(column, (text, None))])

    def boolean(self, row: int, column: int, value: bool) -> None:
        self.text(row, column, shown(value))

    def date(self, row: int, column: int, written: str) -> None:
        self.put(row, [(column, _date(written))])

    def number(self, row: int, column: int, value: float, form: NumberFormat = PLAIN) -> None:
        self.put(row, [(column, self.seen(value, form))])

    def seen(self, value: float, form: NumberFormat) -> Seen:
        look = form.look(value)
        return _date(self._moment(value)) if look.date else (look.text(value), value)

    def _moment(self, days: float) -> str:
        try:
            moment = self.epoch + datetime.timedelta(seconds=round(days * 86400))
        except (OverflowError, ValueError):
            return "########"
        return str(moment.time() if 0 <= days < 1 else moment)

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        self._merges.append((top, left, bottom, right, MERGED))

    def not_calculated(self, top: int, left: int, bottom: int, right: int) -> None:
        """A formula with no saved result. One that fills a range spoils all of it."""
        self.text(top, left, NOT_CALCULATED)
        self._stored[left].pop(top, None)
        if (top, left) != (bottom, right):
            self._merges.append((top, left, bottom, right, NOT_CALCULATED))

    def _spread_merges(self) -> None:
        """A cell merged downwards is each row's value. One merged sideways is nobody's."""
        room = self.height * self.width
        for top, left, bottom, right, beside in self._merges:
            if top not in self._texts.get(left, ()):
                continue
            rows = range(top, min(bottom + 1, self.height))
            columns = range(left + 1, min(right + 1, self.width))
            room -= len(rows) * (len(columns) + 1)
            if room < 0:
                raise ValueError("merged ranges overlap")
            self._texts[left].update(dict.fromkeys(rows, self._texts[left][top]))
            if top in self._stored[left]:
                self._stored[left].update(dict.fromkeys(rows, self._stored[left][top]))
            else:
                self._forget_numbers(rows, left)
            for column in columns:
                self._texts[column].update(dict.fromkeys(rows, beside))
                self._forget_numbers(rows, column)

    def _forget_numbers(self, rows: range, column: int) -> None:
        for row in rows:
            self._stored[column].pop(row, None)

    def _series(self, column: int, cells: Mapping[int, object], kind: pl.DataType) -> pl.Series:
        if not cells:
            return pl.Series(str(column), dtype=kind).clear(self.height)
        return pl.Series(str(column), [*map(cells.get, range(self.height))], kind)

    def grid(self) -> Grid:
        self._spread_merges()
        columns = range(self.width)
        texts = (self._series(c, self._texts[c], pl.String()) for c in columns)
        stored = (self._series(c, self._stored[c], pl.Float64()) for c in columns)
        return Grid(
            pl.DataFrame(list(texts)),
            pl.DataFrame(list(stored)),
            sheet=self.place.sheet,
            hidden=self.hidden,
        )


class Workbook:
    """The sheets read so far. With `wanted`, the others are only named."""

    def __init__(self, name: str, wanted: Callable[[str], object] | None) -> None:
        self.name, self.wanted = name, wanted
        self.titles: list[str] = []
        self.sheets: list[Worksheet] = []

    def add(self, title: str, hidden: bool) -> Worksheet | None:
        self.titles.append(title)
        if len(self.titles) > limits.WORKBOOK_SHEETS:
            sheets = Text("sheets", "hojas")
            raise limits.past_limit(limits.WORKBOOK_SHEETS, sheets, Place(self.name))
        if self.wanted is not None and not self.wanted(title):
            return None
        used = sum(sheet.height * sheet.width for sheet in self.sheets)
        self.sheets.append(Worksheet(Place(self.name, sheet=title), hidden, used))
        return self.sheets[-1]

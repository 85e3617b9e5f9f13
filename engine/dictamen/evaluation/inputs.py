"""Cases as typed columns: what readers produce and evaluation consumes."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

import numpy as np

from dictamen.base.arrays import Array, Mask, Objects, Rows, spread_ranges
from dictamen.base.errors import NOWHERE, Place, Problem
from dictamen.base.text import Text
from dictamen.norms.terms import Meaning

_RUNS = 12


@dataclass(frozen=True)
class Entries:
    """One field across all cases. `values` means nothing where `given` is false.

    Numbers and integers are float64, booleans are bool, and text and data are objects. A
    choice is an int16 position in `words`. A cell that was filled in but refused counts as
    given, and has a `Rejection`.
    """

    values: Array
    given: Mask
    words: tuple[str, ...] = ()

    def at(self, row: int) -> Any:
        if not self.given[row]:
            return None
        value = self.values.item(row)
        return self.words[value] if self.words else value

    def take(self, rows: Rows | slice) -> "Entries":
        return Entries(self.values[rows], self.given[rows], self.words)


@dataclass(frozen=True)
class Rejection:
    """Cases refused for one reason. The message is written only when someone asks for it.

    `cell` quotes what a case has in the field, where that is the reason.
    """

    field: str | None
    mask: Mask
    text: Callable[[int], Text]
    cell: Callable[[int], Text] | None = None

    def take(self, rows: Rows) -> "Rejection":
        def moved(told: Callable[[int], Text]) -> Callable[[int], Text]:
            return lambda row: told(int(rows[row]))

        cell = moved(self.cell) if self.cell else None
        return Rejection(self.field, self.mask[rows], moved(self.text), cell)


def always(text: Text) -> Callable[[int], Text]:
    return lambda row: text


@dataclass(frozen=True)
class ColumnUse:
    """How one column of a file was read. It was not, if it has no `field`.

    `by` is what settled its field. Its numbers were multiplied by `factor`, for being in `unit`.
    `words` has each cell that the vocabulary or a mapping gave a meaning to.
    """

    heading: str
    field: str | None = None
    by: Literal["name", "vocabulary", "values", "mapping"] | None = None
    unit: str = ""
    factor: Fraction = Fraction(1)
    words: Mapping[str, Meaning] = dataclasses.field(default_factory=dict)
    fills_down: bool = False


@dataclass(frozen=True)
class ListRows:
    """One list, and the `name` of the file or sheet that it came from.

    `owners` has the position of the case that each row was written inside, or -1 for a row of
    the whole file's list. `given` marks the cases that have the list, be it empty. Left out, it
    is all of them, unless every row has an owner: then it is the owners. `emptied` marks those
    that hold an empty one of their own, and so say that they have no rows.
    """

    rows: "Cases"
    owners: Rows
    name: str
    given: Mask | None = None
    emptied: Mask | None = None

    def given_to(self, size: int) -> Mask:
        if self.given is not None:
            return self.given
        if len(self.owners) and self.owners.min() >= 0:
            return np.bincount(self.owners, minlength=size) > 0
        return np.ones(size, bool)

    def place(self, row: int, field: str | None = None) -> Place:
        """A row that has no line in a file is named by its position."""
        place = replace(self.rows.locate(row, field), case=None)
        if place.row is None and place.line is None:
            return replace(place, file=place.file or self.name, row=row + 1)
        return place

    def take(self, cases: Rows, size: int) -> "ListRows":
        """For those of the `size` cases. A case that is repeated gets its own rows each time."""
        given = self.given_to(size)[cases]
        emptied = None if self.emptied is None else self.emptied[cases]
        if not (self.owners >= 0).any():
            return replace(self, given=given, emptied=emptied)
        order = np.argsort(self.owners, kind="stable")
        ends = (np.searchsorted(self.owners[order], cases + step) for step in (0, 1))
        owners, own = spread_ranges(*ends)
        shared = np.flatnonzero(self.owners < 0)
        rows = replace(self.rows, locate=self.place).take(np.concatenate([shared, order[own]]))
        owners = np.concatenate([self.owners[shared], owners])
        return ListRows(rows, owners, self.name, given, emptied)


@dataclass(frozen=True)
class CorrectedCell:
    """`typed` stands in for what the file has, which `was` words. None is an empty cell."""

    row: int
    field: str
    typed: Meaning
    was: Text | None


def _nowhere(row: int, field: str | None) -> Place:
    return NOWHERE


@dataclass(frozen=True)
class Cases:
    """`fields` holds the fields that some case gives, the common ones (`id`, ...) included.

    `carried` holds the columns that are not fields, as objects (text or None). `warnings` are
    about the file as a whole and reject nothing. `locate` finds a case, or one of its fields,
    in the file. `presets` are the values that the user set for the cases that give none.
    `partly_read` says that the file holds something more, which a warning names. `lists` has
    those that were given, by id: one that is absent is not one that is empty. `lapses` say why
    the cells of a carried field count as not given.
    """

    size: int
    fields: Mapping[str, Entries]
    rejections: Sequence[Rejection] = ()
    carried: Mapping[str, Objects] = field(default_factory=dict)
    warnings: Sequence[Problem] = ()
    locate: Callable[[int, str | None], Place] = _nowhere
    columns: Sequence[ColumnUse] = ()
    presets: Mapping[str, Meaning] = field(default_factory=dict)
    partly_read: bool = False
    lists: Mapping[str, ListRows] = field(default_factory=dict)
    corrected: Sequence[CorrectedCell] = ()
    lapses: Sequence[Rejection] = ()

    def value(self, name: str, row: int) -> Any:
        entries = self.fields.get(name)
        return None if entries is None else entries.at(row)

    def refused(self, name: str) -> Mask:
        """The cases whose cell for this field was filled in, but could not be read."""
        masks = [rejection.mask for rejection in self.rejections if rejection.field == name]
        return np.logical_or.reduce(masks) if masks else np.zeros(self.size, bool)

    def id(self, row: int) -> str:
        """The case's own id, or else its position, counting from 1."""
        return self.value("id", row) or str(row + 1)

    def ids(self, rows: Rows | None = None) -> Objects:
        rows = np.arange(self.size) if rows is None else rows
        own = self.fields["id"].take(rows) if "id" in self.fields else None
        if own is not None and any(rejection.field == "id" for rejection in self.rejections):
            own = replace(own, given=own.given & own.values.astype(bool))
        if own is not None and own.given.all():
            return own.values
        numbers = (rows + 1).astype(str).astype(object)
        return numbers if own is None else np.where(own.given, own.values, numbers)

    def place(self, row: int, name: str | None = None) -> Place:
        return replace(self.locate(row, name), case=self.id(row))

    def take(self, positions: Rows | Sequence[int]) -> "Cases":
        """Some of the cases, in any order and with repeats. Each keeps its id and place."""
        rows = np.asarray(positions, np.intp)
        fields = {name: entries.take(rows) for name, entries in self.fields.items()}
        fields["id"] = Entries(self.ids(rows), np.ones(len(rows), bool))
        return replace(
            self,
            size=len(rows),
            fields=fields,
            rejections=[rejection.take(rows) for rejection in self.rejections],
            carried={name: values[rows] for name, values in self.carried.items()},
            locate=lambda row, name: self.locate(int(rows[row]), name),
            lists=self.lists_of(rows),
            corrected=[
                replace(cell, row=row)
                for cell in self.corrected
                for row in np.flatnonzero(rows == cell.row).tolist()
            ],
            lapses=[lapse.take(rows) for lapse in self.lapses],
        )

    def lists_of(self, rows: Rows) -> dict[str, ListRows]:
        return {name: listed.take(rows, self.size) for name, listed in self.lists.items()}

    def bare(self) -> "Cases":
        """With only what an assessment needs, for a study that copies them many times."""
        rejections = [rejection for rejection in self.rejections if rejection.mask.any()]
        return Cases(self.size, self.fields, rejections, locate=self.locate, lists=self.lists)

    def about(self, mask: Mask, name: str | None, text: Text) -> Problem:
        """One problem of several cases, which says where they all are."""
        rows = np.flatnonzero(mask)
        first = self.place(int(rows[0]), name)
        if len(rows) == 1:
            return Problem(text, first, name)
        place = replace(first, row=None, line=None, case=None)
        return Problem(self.which(rows) + ": " + text, place, name)

    def which(self, rows: Rows) -> Text:
        """Such as `12 rows (2–9, 14, 20–22)`."""
        runs = np.split(rows, np.flatnonzero(np.diff(rows) != 1)[:_RUNS] + 1)
        by_row = self.locate(int(rows[0]), None).row is not None

        def name(row: int) -> str:
            return str(self.locate(row, None).row) if by_row else self.id(row)

        spans = (dict.fromkeys(map(name, run[[0, -1]].tolist())) for run in runs[:_RUNS])
        some = ", ".join(map("–".join, spans))
        things = Text("rows", "filas") if by_row else Text("cases", "casos")
        return Text.of(f"{len(rows)} ") + things + f" ({some}{', …' * (len(runs) > _RUNS)})"

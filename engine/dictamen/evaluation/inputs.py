"""Cases as typed columns: what readers produce and evaluation consumes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from dictamen.base.arrays import Array, Mask, Objects, Rows
from dictamen.base.errors import NOWHERE, Place, Problem
from dictamen.base.text import Text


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
    """Cases refused for one reason. The message is written only when someone asks for it."""

    field: str | None
    mask: Mask
    text: Callable[[int], Text]

    def take(self, rows: Rows) -> "Rejection":
        return Rejection(self.field, self.mask[rows], lambda row: self.text(int(rows[row])))


def _nowhere(row: int, field: str | None) -> Place:
    return NOWHERE


@dataclass(frozen=True)
class Cases:
    """`fields` holds the fields that some case gives, the common ones (`id`, ...) included.

    `carried` holds the columns that are not fields, as objects (text or None). `warnings` are
    about the file as a whole and reject nothing. `locate` finds a case, or one of its fields,
    in the file.
    """

    size: int
    fields: Mapping[str, Entries]
    rejections: Sequence[Rejection] = ()
    carried: Mapping[str, Objects] = field(default_factory=dict)
    warnings: Sequence[Problem] = ()
    locate: Callable[[int, str | None], Place] = _nowhere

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
        return Cases(
            len(rows),
            fields,
            [rejection.take(rows) for rejection in self.rejections],
            {name: values[rows] for name, values in self.carried.items()},
            self.warnings,
            lambda row, name: self.locate(int(rows[row]), name),
        )

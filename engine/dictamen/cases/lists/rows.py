"""Rows that have been read: two tables made one, and a name that heads a group of them."""

from dataclasses import replace

import numpy as np

from dictamen.base.errors import Place
from dictamen.base.text import Text
from dictamen.evaluation.inputs import Cases, Entries, Rejection

_FILLED = Text(
    "The cell is empty, and took the one above it, since the table writes it once for each group.",
    "La celda está vacía y ha tomado la de encima, porque la tabla la escribe una vez por grupo.",
)


def filled_down(rows: Cases, field: str) -> Cases:
    """A table that repeats a name on the next row shows that an empty cell is a slip."""
    entries = rows.fields.get(field)
    if entries is None or entries.given.all() or not entries.given[0]:
        return rows
    names = entries.values[entries.given]
    has_dashes = any(None in use.words.values() for use in rows.columns if use.field == field)
    if (names[1:] == names[:-1]).any() or has_dashes or rows.refused(field).any():
        return rows
    above = np.maximum.accumulate(np.where(entries.given, np.arange(rows.size), 0))
    return replace(
        rows,
        fields={**rows.fields, field: entries.take(above)},
        columns=[replace(x, fills_down=True) if x.field == field else x for x in rows.columns],
        warnings=[*rows.warnings, rows.about(~entries.given, field, _FILLED)],
    )


def joined(first: Cases, second: Cases) -> Cases:
    """The rows of one after those of the other. What is told of the file is the first's."""
    size = first.size + second.size
    parts = ((first, slice(first.size)), (second, slice(first.size, size)))
    fields: dict[str, Entries] = {}
    for part, span in parts:
        for name, entries in part.fields.items():
            empty = np.full(
                size, None if entries.values.dtype == object else 0, entries.values.dtype
            )
            whole = fields.setdefault(name, Entries(empty, np.zeros(size, bool), entries.words))
            whole.values[span], whole.given[span] = entries.values, entries.given

    def moved(rejection: Rejection, span: slice) -> Rejection:
        mask = np.zeros(size, bool)
        mask[span] = rejection.mask
        own = np.clip(np.arange(size) - (span.start or 0), 0, len(rejection.mask) - 1)
        return replace(rejection.take(own), mask=mask)

    def locate(row: int, field: str | None) -> Place:
        is_first = row < first.size
        return first.locate(row, field) if is_first else second.locate(row - first.size, field)

    rejections = [moved(x, span) for part, span in parts for x in part.rejections if x.mask.any()]
    return replace(
        first, size=size, fields=fields, rejections=rejections, carried={}, locate=locate
    )

"""Cases in columns under headers, from a file or from memory."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import numpy as np

from dictamen.base.errors import NOWHERE, Place, Problem
from dictamen.base.text import Text
from dictamen.cases.assemble import Named, always, assemble
from dictamen.cases.cells.cell import quoted, reader_for
from dictamen.cases.cells.columns import Column, carried
from dictamen.cases.cells.quantities import Style
from dictamen.cases.layout.names import Names, meant
from dictamen.evaluation.inputs import Cases, Rejection
from dictamen.norms.fields import Fact


@dataclass(frozen=True)
class Headed:
    """A column and its header. `letter` is its place in a spreadsheet, if it has one."""

    header: str
    column: Column
    letter: str = ""

    @property
    def title(self) -> str:
        return self.header or f"({self.letter})"

    @property
    def where(self) -> str:
        return f"{self.letter} ({self.header})" if self.letter and self.header else self.title


def titles(columns: Sequence[Headed]) -> list[str]:
    """Headers made distinct, so that no column hides another of the same name."""
    seen: Counter[str] = Counter()
    result = []
    for column in columns:
        title = column.title
        while seen[title]:
            seen[column.title] += 1
            title = f"{column.title} [{seen[column.title]}]"
        seen[title] += 1
        result.append(title)
    return result


def read_columns(
    size: int,
    columns: Sequence[Headed],
    names: Names,
    style: Style,
    place: Place = NOWHERE,
    row_number: Callable[[int], int | None] = lambda row: None,
) -> Cases:
    names.check_mapping([column.header for column in columns])
    found = [names.find(column.header) for column in columns]
    present = {name.fact.id for name in found if name}
    first: dict[str | None, Headed] = {}
    named, others, faults = [], {}, []
    for column, name, title in zip(columns, found, titles(columns), strict=True):
        if name and name.fact.id in first:
            faults.append((name.fact.id, _repeated(first[name.fact.id], column)))
        elif name:
            first[name.fact.id] = column
            named.append(Named(column.header, name, column.column))
        else:
            others[title] = carried(column.column)
            sample = list(islice(filter(None, others[title]), 50))
            fact = names.resembled(column.header, present, partial(_could_be, sample))
            fact = fact or names.told_by_values(sample, present)
            if fact and not names.is_set_aside(column.header):
                first[title] = column
                faults.append((title, _misspelt(column, meant(column.header, fact), fact.id)))

    # Only the names are kept, so that the cells' text can be freed.
    where = {field: column.where for field, column in first.items()}

    def locate(row: int, field: str | None) -> Place:
        return replace(place, row=row_number(row), column=where.get(field))

    cases = assemble(size, named, style, locate)
    everyone = np.ones(size, bool)
    rejections = [Rejection(field, everyone, always(text)) for field, text in faults]
    unrelated = [title for title in others if title not in first]
    return replace(
        cases,
        rejections=[*rejections, *cases.rejections],
        carried=others,
        warnings=[*([Problem(_carried(unrelated), place)] if unrelated else []), *cases.warnings],
    )


def _could_be(sample: Sequence[str], fact: Fact) -> bool:
    """Whether a column's first values would nearly all be valid in a field."""
    valid = sum(not isinstance(cell, Text) for cell in map(reader_for(fact), sample))
    return valid > 0.75 * len(sample)


def _repeated(first: Headed, second: Headed) -> Text:
    return Text(
        f"The column is repeated: {first.where} and {second.where} give the same field. Delete "
        'or rename one of them, or set it aside with --map "COLUMN=".',
        f"La columna está repetida: {first.where} y {second.where} dan el mismo campo. Elimine "
        'una, cámbiele el nombre o apártela con --map "COLUMNA=".',
    )


def _misspelt(column: Headed, suggestion: Text, field: str) -> Text:
    header = quoted(column.header)
    use, carry = f'--map "{column.header}={field}"', f'--map "{column.header}="'
    return Text(
        f"The column {header.en} is not a field, but looks like one. {suggestion.en} Rename it, "
        f"or use {use}; if it is something else, use {carry}.",
        f"La columna {header.es} no es un campo, pero lo parece. {suggestion.es} Cámbiele el "
        f"nombre o use {use}; si es otra cosa, use {carry}.",
    )


def _carried(headers: Sequence[str]) -> Text:
    return Text(
        "These columns are not fields, and are carried to the output unused: ",
        "Estas columnas no son campos y pasan al resultado sin usarse: ",
    ) + (Text.join(", ", map(quoted, headers)) + ".")

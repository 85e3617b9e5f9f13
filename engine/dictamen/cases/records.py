"""Cases written as mappings: in YAML, in JSON or in Python."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from dictamen.base.document import place_of
from dictamen.base.errors import NOWHERE, Place
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.assemble import Named, assemble
from dictamen.cases.cells.arrays import of_list
from dictamen.cases.cells.cell import quoted, shown
from dictamen.cases.cells.columns import carried
from dictamen.cases.cells.quantities import Style
from dictamen.cases.layout.heading import ColumnHeading
from dictamen.cases.layout.names import Names
from dictamen.evaluation.inputs import Cases, Rejection, always


class Unreadable:
    """Stands for one case of a file that could not be parsed, so that the others still are."""

    def __init__(self, text: str, reason: Text, place: Place) -> None:
        self.text, self.reason, self.place = text, reason, place

    def __str__(self) -> str:
        return self.text


def keys_of(records: Sequence[Any], place: Place = NOWHERE) -> list[Any]:
    mappings = (record for record in records if isinstance(record, dict | Mapping))
    keys = list(dict.fromkeys(chain.from_iterable(mappings)))
    limits.check_size(len(records), len(keys), place)
    return keys


def read_records(
    records: Sequence[Any], names: Names, style: Style, file: Place = NOWHERE
) -> Cases:
    keys = keys_of(records, file)
    names.check_mapping([ColumnHeading(shown(key)) for key in keys])
    strays = [not isinstance(record, dict | Mapping) for record in records]
    mappings: list[Any] = [{} if s else record for record, s in zip(records, strays, strict=True)]
    named, rejections, aside = [], [], {}
    keys_by_field: dict[str | None, list[Any]] = {}
    if any(strays):
        rejections.append(
            Rejection(None, np.array(strays), lambda row: _stray(records[row], names))
        )
    for key in keys:
        header = shown(key)
        column = of_list([record.get(key) for record in mappings])
        name = names.find(header)
        keys_by_field.setdefault(name.fact.id if name else header, []).append(key)
        if name:
            named.append(Named(header, name, column))
        elif names.is_set_aside(ColumnHeading(header)):
            aside[header] = carried(column)
        else:
            rows = np.array([key in record for record in mappings])
            text = quoted(header) + Text(" is not a field. ", " no es un campo. ")
            rejections.append(Rejection(header, rows, always(text + names.remedy(header))))

    def locate(row: int, field: str | None) -> Place:
        record = records[row]
        if isinstance(record, Unreadable):
            return record.place
        key = next((key for key in keys_by_field.get(field, ()) if key in mappings[row]), None)
        place = place_of(record, key)
        return file if place == NOWHERE else place

    cases = assemble(len(records), named, style, locate)
    uses = [use for use in cases.columns if use.by != "name" or use.words]
    return replace(cases, rejections=[*rejections, *cases.rejections], carried=aside, columns=uses)


def _stray(record: Any, names: Names) -> Text:
    if isinstance(record, Unreadable):
        return record.reason
    cell = quoted("" if record is None else record)
    if names.mapping.of_list:
        return cell + Text(
            " is not a row of the list. Write each as `field: value` pairs.",
            " no es una fila de la lista. Escriba cada una como pares `campo: valor`.",
        )
    return cell + Text(
        " is not a case. Write each case as `field: value` pairs.",
        " no es un caso. Escriba cada caso como pares `campo: valor`.",
    )

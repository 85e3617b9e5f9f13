"""Cases from Python data, and cases with some of their values changed."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.document import Typed, place_of
from dictamen.base.errors import NOWHERE, InputError, Place
from dictamen.base.text import Text
from dictamen.cases.assemble import overlay
from dictamen.cases.cells.arrays import of_array, of_list
from dictamen.cases.cells.cell import shown
from dictamen.cases.cells.columns import Cells, Column, carried
from dictamen.cases.cells.quantities import DOCUMENT, Style
from dictamen.cases.documents import Document, holds_rows, lists_inside
from dictamen.cases.layout.heading import ColumnHeading, Headed, distinct, keyed
from dictamen.cases.layout.names import Names
from dictamen.cases.lists.titles import ListTitles
from dictamen.cases.records import keys_of, read_records
from dictamen.cases.source import ListSource, Source, json_safe
from dictamen.cases.tabular import read_columns
from dictamen.evaluation.inputs import Cases, Entries
from dictamen.norms.fields import Fact

_NOT_CASES = Text(
    "Give a list of mappings, a mapping of columns, or a pandas or Polars data frame.",
    "Indique una lista de diccionarios, un diccionario de columnas o una tabla de pandas o Polars.",
)


@dataclass(frozen=True, kw_only=True)
class InMemory(Source):
    """`data` is a list of mappings, or a list of named columns if it is `by_column`."""

    data: Sequence[Any]
    by_column: bool

    def fit(self, names: Names) -> int:
        keys = (key for key, _ in self.data) if self.by_column else keys_of(self.data)
        return len(names.fields_in(map(shown, keys)))

    def without_lists(self, titles: ListTitles) -> tuple[Source, list[ListSource]]:
        if not self.by_column:
            records, found = lists_inside(self.data, titles, self.name)
            return replace(self, data=records), found
        nested, found = list_columns(self.data, titles, self.name)
        return replace(self, data=[x for x in self.data if x[0] not in nested]), found

    def cases(self, names: Names) -> Cases:
        if not self.by_column:
            return read_records(self.data, names, _style(self.data))
        headed = keyed(
            [Headed(ColumnHeading(shown(key)), _column(values)) for key, values in self.data]
        )
        return read_columns(_common_length(self.data), dict(enumerate(headed)), names, Style())

    def as_typed(self, names: Names) -> list[dict[str, Any]]:
        if not self.by_column:
            return Document(name=self.name, records=self.data).as_typed(names)
        keys = distinct(shown(key) for key, _ in self.data)
        rows = zip(*(carried(_column(values)) for _, values in self.data), strict=True)
        return [{k: json_safe(x) for k, x in zip(keys, row, strict=True) if x} for row in rows]


def list_columns(
    columns: Iterable[tuple[Any, Any]], titles: ListTitles, file: str
) -> tuple[list[Any], list[ListSource]]:
    """The columns whose cells each hold a case's own rows of a list, and those lists."""
    nested: dict[Any, list[Any]] = {}
    for key, values in columns:
        if titles.find(shown(key)):
            cells = values.to_list() if hasattr(values, "to_list") else values
            cells = [x.tolist() if isinstance(x, np.ndarray) else x for x in cells]
            cells = [None if isinstance(x, float) and x != x else x for x in cells]
            nested |= {key: cells} if all(map(holds_rows, cells)) else {}
    records = [dict(zip(nested, row, strict=True)) for row in zip(*nested.values(), strict=True)]
    return list(nested), lists_inside(records, titles, file)[1]


def open_python(data: Any) -> InMemory:
    """An iterable of mappings, a mapping of columns, or a pandas or Polars frame."""
    if _is_from(data, "polars") and hasattr(data, "collect"):
        data = data.collect()
    if _is_from(data, "polars") and hasattr(data, "get_columns"):
        columns = [(series.name, series) for series in data.get_columns()]
    elif isinstance(data, Mapping) or (_is_from(data, "pandas") and hasattr(data, "columns")):
        columns = list(data.items())
        if _is_from(data, "pandas") and data.index.name not in (None, *data.columns):
            columns.insert(0, (data.index.name, data.index.to_series()))
    elif isinstance(data, np.ndarray) and data.dtype.names:
        columns = [(name, data[name]) for name in data.dtype.names]
    elif isinstance(data, Iterable) and not isinstance(data, str | bytes):
        records = [copy(each) if type(each) is dict else each for each in data]
        return InMemory(name="", data=records, by_column=False)
    else:
        raise InputError(_NOT_CASES)
    _common_length(columns)
    return InMemory(name="", data=columns, by_column=True)


def _style(records: Sequence[Any]) -> Style:
    """Mappings that were read from YAML or JSON are still read as such."""
    cells = (record.values() for record in records if isinstance(record, dict))
    kinds = set(map(type, chain.from_iterable(cells)))
    return DOCUMENT if any(issubclass(kind, Typed) for kind in kinds) else Style()


def _is_from(data: object, library: str) -> bool:
    return any(kind.__module__.partition(".")[0] == library for kind in type(data).__mro__)


def _common_length(columns: Sequence[tuple[Any, Any]]) -> int:
    for header, values in columns:
        is_list = isinstance(values, Sequence) and not isinstance(values, str | bytes)
        if not is_list and len(getattr(values, "shape", ())) != 1:
            text = Text(
                f"'{header}' is not a column of values. ",
                f"«{header}» no es una columna de valores. ",
            )
            raise InputError(text + _NOT_CASES)
    lengths = {len(values): header for header, values in columns}
    if len(lengths) > 1:
        found = ", ".join(f"{header}: {length}" for length, header in lengths.items())
        raise InputError(
            Text(
                f"The columns differ in length ({found}). Give one value for each case.",
                f"Las columnas difieren en longitud ({found}). Dé un valor para cada caso.",
            )
        )
    return next(iter(lengths), 0)


def _column(values: Any) -> Column:
    if _is_from(values, "polars"):
        from dictamen.cases.cells.series import of_series

        return of_series(values)
    if _is_from(values, "pandas"):
        return _of_pandas(values)
    return of_array(values) if isinstance(values, np.ndarray) else of_list(list(values))


def _of_pandas(series: Any) -> Column:
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "iufb":
        return of_array(series.to_numpy())

    def split(fact: Fact) -> Cells:
        if series.dtype.kind in "iuf" and fact.type != "text":
            precision = f"f{series.dtype.itemsize}" if series.dtype.kind == "f" else "f8"
            return of_array(series.to_numpy(precision, na_value=np.nan))(fact)
        if fact.type in ("choice", "boolean") and series.dtype != object:
            codes, distinct = series.factorize()
            return Cells(series.to_numpy().item, distinct.tolist(), codes)
        items = series.to_numpy(object, copy=True)
        items[series.isna().to_numpy()] = None
        return of_list(items.tolist())(fact)

    return split


def with_values(
    cases: Cases, fields: Sequence[Fact], changes: Sequence[Mapping[str, Any]]
) -> Cases:
    """The same cases, each with its own overrides. None takes a field's value away."""
    if len(changes) != cases.size:
        raise ValueError(f"{len(changes)} sets of changes for {cases.size} cases")
    names = Names(fields)
    new = read_records(changes, names, _style(changes))
    changed: dict[str | None, Mask] = {}
    merged = dict(cases.fields)
    for key in keys_of(changes):
        if name := names.find(shown(key)):
            rows = np.array([isinstance(change, Mapping) and key in change for change in changes])
            changed[name.fact.id] = rows | changed.get(name.fact.id, False)
    for field in filter(None, changed):
        old, over, rows = merged.get(field), new.fields.get(field), changed[field]
        if old and over:
            merged[field] = overlay(old, over, rows)
        elif old:
            merged[field] = Entries(old.values, old.given & ~rows, old.words)
        elif over:
            merged[field] = over
    kept = [
        replace(old, mask=old.mask & ~changed[old.field]) if old.field in changed else old
        for old in cases.rejections
    ]

    def locate(row: int, field: str | None) -> Place:
        is_new = field in changed and changed[field][row]
        is_new = is_new or any(r.field == field and r.mask[row] for r in new.rejections)
        written = is_new and place_of(changes[row]) != NOWHERE
        return new.locate(row, field) if written else cases.locate(row, field)

    return replace(
        cases,
        fields={field: entries for field, entries in merged.items() if entries.given.any()},
        rejections=[*(old for old in kept if old.mask.any()), *new.rejections],
        warnings=[*cases.warnings, *(w for w in new.warnings if w.field != "id")],
        locate=locate,
    )

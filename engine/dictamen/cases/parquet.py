"""Parquet files, whose columns already have names and types."""

import io
from dataclasses import dataclass, replace
from typing import Any

import polars as pl

from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.cells.cell import is_blank
from dictamen.cases.cells.quantities import Style
from dictamen.cases.cells.series import of_series, widened
from dictamen.cases.layout.heading import ColumnHeading, Headed, keyed
from dictamen.cases.layout.names import Names
from dictamen.cases.lists.titles import ListTitles
from dictamen.cases.memory import list_columns
from dictamen.cases.refusals import no_cases
from dictamen.cases.source import ListSource, Source, json_safe
from dictamen.cases.tabular import read_columns
from dictamen.evaluation.inputs import Cases


@dataclass(frozen=True, kw_only=True)
class Parquet(Source):
    frame: pl.DataFrame
    is_table = True

    def fit(self, names: Names) -> int:
        return len(names.fields_in(self.frame.columns))

    def without_lists(self, titles: ListTitles) -> tuple[Source, list[ListSource]]:
        nested, found = list_columns(((s.name, s) for s in self.frame), titles, self.name)
        kept = [series for series in self.frame if series.name not in nested]
        return replace(self, frame=pl.DataFrame(kept)), found

    def cases(self, names: Names) -> Cases:
        def locate(row: int, position: int | None, where: str | None) -> Place:
            return Place(self.name, row=row + 1, column=where)

        columns = dict(enumerate(self.columns(names)[1]))
        return read_columns(self.frame.height, columns, names, Style(), Place(self.name), locate)

    def columns(self, names: Names) -> tuple[None, list[Headed]]:
        return None, keyed([Headed(ColumnHeading(s.name), of_series(s)) for s in self.frame])

    def as_typed(self, names: Names) -> list[dict[str, Any]]:
        # Polars reads a name such as ^a.*$ as a pattern, so the columns go through it unnamed.
        columns = {series.name: widened(series.alias("")).to_list() for series in self.frame}
        rows = (zip(columns, cells, strict=True) for cells in zip(*columns.values(), strict=True))
        return [{name: json_safe(cell) for name, cell in row if not is_blank(cell)} for row in rows]


def parquet(data: bytes, name: str) -> Parquet:
    try:
        scan = pl.scan_parquet(io.BytesIO(data))
        rows = scan.select(pl.len()).collect().item()
        limits.check_size(rows, len(scan.collect_schema()), Place(name))
        frame = scan.collect()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError):
        text = Text(
            "This Parquet file is damaged or incomplete. Write it again.",
            "Este archivo Parquet está dañado o incompleto. Genérelo de nuevo.",
        )
        raise InputError(Problem(text, Place(name))) from None
    if frame.is_empty():
        raise no_cases(Place(name))
    return Parquet(name=name, frame=frame)

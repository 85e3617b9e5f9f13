"""Polars columns: the plain cells as whole arrays, and each other distinct cell once."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from dictamen.base.arrays import Mask
from dictamen.cases.cells.cell import SPACES, Formatted
from dictamen.cases.cells.chainage import PLAIN
from dictamen.cases.cells.columns import Bulk, Cells, Codes, Column
from dictamen.cases.cells.objects import of_objects
from dictamen.norms.fields import Fact

_PLAIN_NUMBER = r"^-?[0-9]{1,30}(?:[.,][0-9]{1,30})?(?:[eE][-+]?[0-9]{1,3})?$"
_DOUBTFUL = r"^[-+]?[1-9][0-9]{0,2}\.[0-9]{3}$"
# Text that may be a dash, an error value or a guarded formula.
_SPECIAL_TEXT = r"^(?:[-–—#'=]|(?i:err:))"


def flags(series: pl.Series) -> Mask:
    return series.fill_null(False).to_numpy()


def widened(series: pl.Series) -> pl.Series:
    if series.dtype in (pl.Float32, pl.Float16) or series.dtype.is_decimal():
        # Through its shortest spelling, so that 4.4 does not become 4.400000095.
        return series.cast(pl.String).cast(pl.Float64)
    is_text = series.dtype in (pl.Categorical, pl.Enum, pl.Null)
    return series.cast(pl.String) if is_text else series


def of_series(series: pl.Series, stored: pl.Series | None = None) -> Column:
    """`stored` holds the cells that a workbook keeps as numbers, with NaN for its dates."""
    series = widened(series.alias(""))  # Polars reads a name such as ^a.*$ as a pattern.

    def split(fact: Fact) -> Cells:
        kind = series.dtype
        if kind == pl.String and fact.notation and (split := _chainages(series, stored)):
            return split
        if kind == pl.String and fact.kind.numeric:
            return _numbers(series, stored)
        if kind == pl.String and fact.type == "text":
            return _texts(series, stored)
        if kind.is_numeric() and fact.kind.numeric:
            values = series.cast(pl.Float64).to_numpy()
            return Cells(series.item, bulk=Bulk(values, flags(series.is_not_null())))
        if kind.is_integer() and fact.type == "text":
            return _texts(series.cast(pl.String), None)
        if kind == pl.Boolean:
            codes = series.cast(pl.Int8).fill_null(-1).to_numpy()
            return Cells(series.item, (False, True), codes)
        if stored is not None:
            return Cells(series.item, *_distinct(series, flags(series.is_not_null()), stored))
        if kind == pl.String or kind.is_numeric():
            return Cells(series.item, *_encoded(series))
        return of_objects(series.to_list())(fact)

    return split


def _encoded(series: pl.Series) -> tuple[Sequence[Any], Codes]:
    if series.dtype != pl.String:
        codes = series.rank("dense").cast(pl.Int64).fill_null(0).to_numpy() - 1
        return series.drop_nulls().unique().sort().to_list(), codes
    categories = pl.Categories.random()
    encoded = series.cast(pl.Categorical(categories))
    codes = encoded.to_physical().cast(pl.Int64).fill_null(-1).to_numpy()
    return categories.to_series().to_list(), codes


def _with_rest(series: pl.Series, bulk: Bulk, stored: pl.Series | None) -> Cells:
    rest = flags(series.is_not_null()) & ~bulk.mask
    if not rest.any():
        return Cells(series.item, bulk=bulk)
    return Cells(series.item, *_distinct(series, rest, stored), bulk)


def _distinct(
    series: pl.Series, rest: Mask, stored: pl.Series | None
) -> tuple[Sequence[Any], Codes]:
    typed = rest if stored is None else rest & flags(stored.is_null())
    codes = np.full(len(series), -1, np.int32)
    distinct, codes[typed] = _encoded(series.filter(typed))
    if (formatted := rest & ~typed).any():
        texts, positions = _encoded(series.filter(formatted))
        codes[formatted] = positions + len(distinct)
        distinct = [*distinct, *map(Formatted, texts)]
    return distinct, codes


def _texts(series: pl.Series, stored: pl.Series | None) -> Cells:
    texts = series.str.strip_chars(SPACES)
    plain = flags((texts != "") & ~texts.str.contains(_SPECIAL_TEXT))
    if stored is not None:
        plain = plain & ~flags(stored.is_nan())
    return _with_rest(series, Bulk(texts.to_numpy(), plain), stored)


def bare(series: pl.Series, stored: pl.Series) -> pl.Series:
    """The stored numbers that are shown as nothing but a number."""
    return stored.set(~series.str.contains(_PLAIN_NUMBER).fill_null(False) | stored.is_nan(), None)


def _numbers(series: pl.Series, stored: pl.Series | None) -> Cells:
    if stored is None:
        return _with_rest(series, _plain_numbers(series), None)
    typed, numbers = _plain_numbers(series.set(stored.is_not_null(), None)), bare(series, stored)
    values = np.where(typed.mask, typed.values, numbers.to_numpy())
    bulk = replace(typed, values=values, mask=typed.mask | flags(numbers.is_not_null()))
    return _with_rest(series, bulk, stored)


def _chainages(series: pl.Series, stored: pl.Series | None) -> Cells | None:
    """None unless most of the column is written as `12+050`."""
    plain = flags(series.str.contains(PLAIN))
    if 2 * plain.sum() <= series.count():
        return None
    values = series.str.replace("+", ".", literal=True).cast(pl.Float64, strict=False).to_numpy()
    return _with_rest(series, Bulk(values, plain, converted=True), stored)


def _plain_numbers(texts: pl.Series) -> Bulk:
    """The cells with no unit and one mark at most. Each step is skipped where it can be."""
    if (whole := _all_cast(texts, pl.Int64)) is not None:
        return Bulk(whole.cast(pl.Float64).to_numpy(), flags(whole.is_not_null()))
    comma = np.zeros(len(texts), bool)
    numbers = _all_cast(texts, pl.Float64)
    if numbers is None:
        comma = flags(texts.cast(pl.Binary).bin.contains(b","))
        texts = texts.str.replace(",", ".", literal=True).str.strip_chars(SPACES)
        numbers = texts.cast(pl.Float64, strict=False)
    values = numbers.to_numpy()
    plain = np.isfinite(values)
    from_mark = texts.str.len_bytes() - texts.str.find(".", literal=True)
    marked = plain & flags(from_mark.is_not_null())
    in_doubt = marked & flags(from_mark == len(".000"))
    in_doubt[in_doubt.copy()] = flags(texts.filter(in_doubt).str.contains(_DOUBTFUL))
    rows = {".": marked & ~comma, ",": marked & comma}
    marks = frozenset(mark for mark in rows if (rows[mark] & ~in_doubt).any())
    doubtful = {mark: mask for mark in rows if (mask := rows[mark] & in_doubt).any()}
    return Bulk(values, plain, marks, doubtful)


def _all_cast(texts: pl.Series, kind: type[pl.DataType]) -> pl.Series | None:
    """The column as numbers, if every cell is one. Its head is tried first, to fail early."""
    for part in (texts.head(100), texts):
        numbers = part.cast(kind, strict=False)
        if numbers.null_count() > part.null_count():
            return None
    return numbers

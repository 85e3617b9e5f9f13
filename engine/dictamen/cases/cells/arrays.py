"""Columns held in lists and in NumPy arrays."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dictamen.cases.cells.cell import SPACES
from dictamen.cases.cells.columns import Bulk, Cells, Column
from dictamen.cases.cells.objects import of_objects
from dictamen.norms.fields import Fact

# Past this many cells, loading Polars costs less than reading text one cell at a time.
_MANY = 20_000


def of_list(items: Sequence[Any]) -> Column:
    def split(fact: Fact) -> Cells:
        is_long = len(items) > _MANY and fact.kind.in_cell
        if is_long and set(map(type, items)) - {type(None)} == {str}:
            import polars as pl

            from dictamen.cases.cells.series import of_series

            with suppress(UnicodeError):
                return of_series(pl.Series(items, dtype=pl.String))(fact)
        return of_objects(items)(fact)

    return split


def of_array(array: NDArray[Any]) -> Column:
    """A NumPy column, in which NaN and a masked entry mean "not given"."""
    if isinstance(array, np.ma.MaskedArray):
        if array.dtype.kind not in "iuf":
            return of_list(array.tolist())
        array = np.ma.filled(array if array.dtype.kind == "f" else array.astype(float), np.nan)
    if array.dtype.kind == "f" and array.itemsize < 8:
        # 4.4 in single precision is meant as 4.4, and not as 4.400000095.
        distinct, codes = np.unique(array, return_inverse=True)
        array = distinct.astype(str).astype(float)[codes]

    def split(fact: Fact) -> Cells:
        kind = array.dtype.kind
        if kind in "iuf" and fact.kind.numeric:
            values = array.astype(float)
            return Cells(array.item, bulk=Bulk(values, ~np.isnan(values)))
        if kind == "b" and fact.type == "boolean":
            return Cells(array.item, bulk=Bulk(array.copy(), np.ones(len(array), bool)))
        if kind in "iufb":
            distinct, codes = np.unique(array, return_inverse=True)
            return Cells(array.item, _without_nan(distinct.tolist()), codes)
        if kind == "U" and fact.type == "text":
            return _fixed_width_texts(array)
        if kind == "U" and (few := _few_words(array)):
            return few
        if kind == "M" and fact.type == "date":
            return of_list(array.astype("M8[D]").tolist())(fact)
        items = (array.astype(str) if kind in "SMm" else array).tolist()
        has_floats = kind == "O" and any(issubclass(t, float) for t in set(map(type, items)))
        return of_list(_without_nan(items) if has_floats else items)(fact)

    return split


def _without_nan(items: list[Any]) -> list[Any]:
    return [None if isinstance(item, float) and item != item else item for item in items]


def _fixed_width_texts(array: NDArray[np.str_]) -> Cells:
    texts = np.strings.strip(array, SPACES)
    first = texts.astype("U1")
    # Text that may be empty, a dash, an error value or a guarded formula.
    rest = np.isin(first, ["", "#", "'", "=", *"-–—"]) | (np.strings.find(texts, ":", 3, 4) == 3)
    codes = np.full(len(array), -1)
    distinct, codes[rest] = np.unique(array[rest], return_inverse=True)
    bulk = Bulk(texts.astype(object), ~rest)
    return Cells(array.item, distinct.tolist(), codes if rest.any() else None, bulk)


def _few_words(array: NDArray[np.str_]) -> Cells | None:
    """Match each row to a sample's words by a hash of its letters, which is faster than sorting."""
    words = np.unique(array[:: max(1, len(array) // 1000)])
    if not 0 < len(words) <= 200 or not array.itemsize:
        return None
    width = array.itemsize // 4
    weights = np.cumprod(np.full(width, 1_000_003, np.uint32), dtype=np.uint32)

    def letters(texts: NDArray[np.str_]) -> NDArray[np.uint32]:
        return np.ascontiguousarray(texts).view(np.uint32).reshape(-1, width)

    words = words[np.argsort(letters(words) @ weights)]
    codes = np.searchsorted((letters(words) @ weights)[:-1], letters(array) @ weights)
    missed = np.zeros(len(array), bool)
    for start in range(0, len(array), _MANY):
        part = slice(start, start + _MANY)
        if not np.array_equal(letters(words.take(codes[part])), letters(array[part])):
            missed[part] = words.take(codes[part]) != array[part]
    others, positions = np.unique(array[missed], return_inverse=True)
    codes[missed] = positions + len(words)
    return Cells(array.item, [*words.tolist(), *others.tolist()], codes)

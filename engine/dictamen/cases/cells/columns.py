"""A column of cells, from wherever it came, and its first reading as one field."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Mask
from dictamen.base.text import Text
from dictamen.cases.cells.cell import SPACES, Number, is_blank, reader_for, refusal, shown
from dictamen.norms.fields import Fact

Floats = NDArray[np.float64]
Codes = NDArray[np.integer[Any]]
NUMERIC = ("number", "integer")
# Past this many cells, loading Polars costs less than reading text one cell at a time.
_MANY = 20_000


@dataclass(frozen=True)
class Bulk:
    """The cells of a column that were read as a whole array, and so need no reading one by one.

    `marks` and `doubtful` are as in `cells.Number`, for the whole column.
    """

    values: NDArray[Any]
    mask: Mask
    marks: frozenset[str] = frozenset()
    doubtful: Mapping[str, Mask] = field(default_factory=dict)


@dataclass(frozen=True)
class Cells:
    """Each row is in `bulk`, or has a position in `distinct`, or is empty (position -1)."""

    at: Callable[[int], Any]
    distinct: Sequence[Any] = ()
    codes: Codes | None = None
    bulk: Bulk | None = None


# A column is split differently for numbers, for text and for a few repeated words.
Column = Callable[[Fact], Cells]


@dataclass(frozen=True)
class Parsed:
    """A column before its decimal mark is settled, its units converted and its range checked."""

    at: Callable[[int], Any]
    values: NDArray[Any]
    given: Mask
    refused: Mask
    reason: Callable[[int], Text]
    marks: frozenset[str]
    doubtful: Mapping[str, Mask]
    # The numerator and denominator of each cell's own unit, NaN where it states none.
    factors: Floats | None = None


def objects(items: Sequence[Any]) -> NDArray[np.object_]:
    return np.fromiter(items, object, len(items))


def parse(column: Column, fact: Fact) -> Parsed:
    cells = column(fact)
    bulk = cells.bulk
    if cells.codes is None:
        assert bulk is not None
        nothing = np.zeros(len(bulk.mask), bool)
        return Parsed(
            cells.at, bulk.values, bulk.mask, nothing, _no_reason, bulk.marks, bulk.doubtful
        )
    codes = cells.codes.astype(np.intp, copy=False)
    read = (
        (lambda cell: None if is_blank(cell) else cell) if fact.type == "data" else reader_for(fact)
    )
    # The last entry is the one that position -1 finds.
    results: list[Any] = [*map(read, cells.distinct), None]
    given = _spread([result is not None for result in results], codes)
    refused = _spread([isinstance(result, Text) for result in results], codes)
    values = _values(results, fact)[codes]
    numbers = [result for result in results if isinstance(result, Number)]
    marks = frozenset(n.mark for n in numbers if n.mark and not n.doubtful)
    doubtful = {
        mark: _spread(
            [isinstance(r, Number) and r.doubtful and r.mark == mark for r in results], codes
        )
        for mark in sorted({number.mark for number in numbers if number.doubtful})
    }
    factors = _factors(results)[:, codes] if any(number.unit for number in numbers) else None
    if bulk is not None:
        values = np.where(bulk.mask, bulk.values, values)
        given |= bulk.mask
        marks |= bulk.marks
        doubtful |= {mark: mask | doubtful.get(mark, False) for mark, mask in bulk.doubtful.items()}
    distinct = cells.distinct

    def reason(row: int) -> Text:
        return refusal(results[codes[row]], distinct[codes[row]], fact)

    # `reason` holds on to every row's position, which a clean column can do without.
    why = reason if refused.any() else _no_reason
    return Parsed(cells.at, values, given, refused, why, marks, doubtful, factors)


def _no_reason(row: int) -> Text:
    raise LookupError(row)


def _spread(flags: list[bool], codes: Codes) -> Mask:
    return np.array(flags)[codes] if any(flags) else np.zeros(len(codes), bool)


def _values(results: list[Any], fact: Fact) -> NDArray[Any]:
    if fact.type in NUMERIC:
        return np.array([r.value if isinstance(r, Number) else np.nan for r in results])
    kept = [None if isinstance(result, Text) else result for result in results]
    if fact.type in ("text", "data"):
        return objects(kept)
    return np.array([value or 0 for value in kept], bool if fact.type == "boolean" else np.int16)


def _factors(results: list[Any]) -> Floats:
    units = [result.unit if isinstance(result, Number) else None for result in results]
    ratios = [unit.factor.as_integer_ratio() if unit else (np.nan, np.nan) for unit in units]
    return np.array(ratios, float).T


def carried(column: Column) -> NDArray[np.object_]:
    """A column that is no field, as text or None. Nothing in it is refused."""
    cells = column(_ANY_TEXT)
    texts = objects([*(None if is_blank(cell) else shown(cell) for cell in cells.distinct), None])
    if cells.bulk is None:
        return texts[cells.codes]
    rest = None if cells.codes is None else texts[cells.codes]
    return np.where(cells.bulk.mask, cells.bulk.values, rest)  # type: ignore[arg-type]


_ANY_TEXT = Fact("", "text", Text("", ""))


def of_objects(items: Sequence[Any]) -> Column:
    """Python objects, one to a row."""

    def split(fact: Fact) -> Cells:
        kinds = set(map(type, items)) - {type(None)}
        if fact.type in NUMERIC and kinds <= {int, float} and (bulk := _real_numbers(items)):
            return Cells(items.__getitem__, bulk=bulk)
        if kinds == {str} and len(items) > _MANY and fact.type != "data":
            try:
                return _of_texts(items)(fact)
            except UnicodeError:
                pass
        if kinds not in ({str}, {bool}, {int}):
            return _mixed(items)
        positions = {item: code for code, item in enumerate(dict.fromkeys(items))}
        codes = np.fromiter(map(positions.__getitem__, items), np.intp, len(items))
        return Cells(items.__getitem__, list(positions), codes)

    return split


def _of_texts(items: Sequence[str | None]) -> Column:
    import polars as pl

    from dictamen.cases.cells.series import of_series

    return of_series(pl.Series(items, dtype=pl.String))


def _real_numbers(items: Sequence[Any]) -> Bulk | None:
    try:
        values = np.array(items, float)
    except OverflowError:
        return None
    given = ~np.isnan(values)
    if not given.all():
        given = np.not_equal(objects(items), None)  # type: ignore[call-overload]
    return Bulk(values, given)


def _mixed(items: Sequence[Any]) -> Cells:
    """Equal objects may differ as cells (1 and True, `1.25` and `1.250`), so spelling counts."""
    positions: dict[Any, int] = {}
    distinct: list[Any] = []
    codes = []
    for item in items:
        key = (type(item), shown(item)) if isinstance(item, str | int | float) else id(item)
        if key not in positions:
            positions[key] = len(distinct)
            distinct.append(item)
        codes.append(positions[key])
    return Cells(items.__getitem__, distinct, np.array(codes, np.intp))


def of_array(array: NDArray[Any]) -> Column:
    """A NumPy column, in which NaN and a masked entry mean "not given"."""
    if isinstance(array, np.ma.MaskedArray):
        if array.dtype.kind not in "iuf":
            return of_objects(array.tolist())
        array = np.ma.filled(array if array.dtype.kind == "f" else array.astype(float), np.nan)
    if array.dtype.kind == "f" and array.itemsize < 8:
        # 4.4 in single precision is meant as 4.4, and not as 4.400000095.
        distinct, codes = np.unique(array, return_inverse=True)
        array = distinct.astype(str).astype(float)[codes]

    def split(fact: Fact) -> Cells:
        kind = array.dtype.kind
        if kind in "iuf" and fact.type in NUMERIC:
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
        items = (array.astype(str) if kind in "SMm" else array).tolist()
        has_floats = kind == "O" and any(issubclass(t, float) for t in set(map(type, items)))
        return of_objects(_without_nan(items) if has_floats else items)(fact)

    return split


def _without_nan(items: list[Any]) -> list[Any]:
    return [None if isinstance(item, float) and item != item else item for item in items]


def _fixed_width_texts(array: NDArray[np.str_]) -> Cells:
    texts = np.strings.strip(array, SPACES)
    first = texts.astype("U1")
    # Text that may be empty, an error value or a guarded formula.
    rest = np.isin(first, ["", "#", "'", "="]) | (np.strings.find(texts, ":", 3, 4) == 3)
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

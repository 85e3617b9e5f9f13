"""A column of cells, from wherever it came, and its first reading as one field."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Floats, Mask
from dictamen.base.text import Text
from dictamen.cases.cells.cell import WrittenNumber, is_blank, refusal, shown
from dictamen.cases.cells.meanings import NO_ANSWERS, Answers, Reader
from dictamen.norms.fields import Fact
from dictamen.norms.terms import Meaning

Codes = NDArray[np.integer[Any]]


@dataclass(frozen=True)
class Bulk:
    """The cells of a column that were read as a whole array, and so need no reading one by one.

    `marks` and `doubtful` are as in `cells.Number`, for the whole column. Values that are
    `converted` are in the field's unit, whatever the heading's.
    """

    values: NDArray[Any]
    mask: Mask
    marks: frozenset[str] = frozenset()
    doubtful: Mapping[str, Mask] = field(default_factory=dict)
    converted: bool = False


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
    # The cells that the vocabulary or the user's answers gave a meaning to, and the dashes.
    words: Mapping[str, Meaning] = field(default_factory=dict)
    dashes: Mask | None = None


def objects(items: Sequence[Any]) -> NDArray[np.object_]:
    return np.fromiter(items, object, len(items))


def spelt_out(column: Column) -> Cells:
    """With every cell among the distinct ones, and none in bulk."""
    return column(_ANY_WORD)


def filled_down(column: Column) -> Column:
    """Each empty cell takes the one above it."""

    def split(fact: Fact) -> Cells:
        cells = spelt_out(column)
        assert cells.codes is not None
        filled = _spread([*(not is_blank(cell) for cell in cells.distinct), False], cells.codes)
        rows = np.maximum.accumulate(np.where(filled, np.arange(len(filled)), 0))
        return Cells(lambda row: cells.at(int(rows[row])), cells.distinct, cells.codes[rows])

    return split


def parse(column: Column, fact: Fact, answers: Answers = NO_ANSWERS) -> Parsed:
    cells = spelt_out(column) if answers else column(fact)
    bulk = cells.bulk
    if cells.codes is None:
        assert bulk is not None
        nothing = np.zeros(len(bulk.mask), bool)
        read_as = bulk.marks, bulk.doubtful, _with_converted(None, bulk)
        return Parsed(cells.at, bulk.values, bulk.mask, nothing, _no_reason, *read_as)
    codes = cells.codes.astype(np.intp, copy=False)
    read = Reader(fact, answers)
    # The last entry is the one that position -1 finds.
    results: list[Any] = [*read.column(cells.distinct), None]
    given = _spread([result is not None for result in results], codes)
    refused = _spread([isinstance(result, Text) for result in results], codes)
    values = _values(results, fact)[codes]
    numbers = [result for result in results if isinstance(result, WrittenNumber)]
    marks = frozenset(n.mark for n in numbers if n.mark and not n.doubtful)
    doubtful = {
        mark: _spread(
            [isinstance(r, WrittenNumber) and r.doubtful and r.mark == mark for r in results], codes
        )
        for mark in sorted({number.mark for number in numbers if number.doubtful})
    }
    factors = _factors(results)[:, codes] if any(number.unit for number in numbers) else None
    if bulk is not None:
        values = np.where(bulk.mask, bulk.values, values)
        given |= bulk.mask
        factors = _with_converted(factors, bulk)
        marks |= bulk.marks
        doubtful |= {mark: mask | doubtful.get(mark, False) for mark, mask in bulk.doubtful.items()}
    distinct = cells.distinct

    def reason(row: int) -> Text:
        return refusal(results[codes[row]], distinct[codes[row]], fact)

    # `reason` holds on to every row's position, which a clean column can do without.
    why = reason if refused.any() else _no_reason
    dashes = None
    if read.dashes:
        dashes = _spread([*(shown(cell) in read.dashes for cell in distinct), False], codes)
    return Parsed(
        cells.at, values, given, refused, why, marks, doubtful, factors, read.words, dashes
    )


def _with_converted(factors: Floats | None, bulk: Bulk) -> Floats | None:
    if not bulk.converted:
        return factors
    return np.where([bulk.mask] * 2, 1.0, np.nan if factors is None else factors)


def _no_reason(row: int) -> Text:
    raise LookupError(row)


def _spread(flags: list[bool], codes: Codes) -> Mask:
    return np.array(flags)[codes] if any(flags) else np.zeros(len(codes), bool)


def _values(results: list[Any], fact: Fact) -> NDArray[Any]:
    if fact.kind.numeric:
        return np.array([r.value if isinstance(r, WrittenNumber) else np.nan for r in results])
    kept = [None if isinstance(result, Text) else result for result in results]
    if fact.kind.dtype is np.object_:
        return objects(kept)
    return np.array([value or 0 for value in kept], bool if fact.type == "boolean" else np.int16)


def _factors(results: list[Any]) -> Floats:
    units = [result.unit if isinstance(result, WrittenNumber) else None for result in results]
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
_ANY_WORD = Fact("", "choice", Text("", ""))

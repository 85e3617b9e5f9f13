"""A column of Python objects."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dictamen.cases.cells.cell import shown
from dictamen.cases.cells.columns import Bulk, Cells, Column, objects
from dictamen.norms.fields import Fact


def of_objects(items: Sequence[Any]) -> Column:
    """Python objects, one to a row."""

    def split(fact: Fact) -> Cells:
        kinds = set(map(type, items)) - {type(None)}
        if fact.kind.numeric and kinds <= {int, float} and (bulk := _real_numbers(items)):
            return Cells(items.__getitem__, bulk=bulk)
        if kinds not in ({str}, {bool}, {int}):
            return _mixed(items)
        positions = {item: code for code, item in enumerate(dict.fromkeys(items))}
        codes = np.fromiter(map(positions.__getitem__, items), np.intp, len(items))
        return Cells(items.__getitem__, list(positions), codes)

    return split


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

"""Functions over the members of a dimension. Members that do not apply are left out.

Sums add member by member. `numpy.sum` orders its additions by the array's shape, and a case
alone would then differ in the last bit from the same case in a batch.
"""

from collections.abc import Iterable, Iterator
from functools import reduce

import numpy as np

from dictamen.base.arrays import Floats, Mask
from dictamen.expressions.column import anywhere, pick
from dictamen.expressions.functions.formula import Formula, Members
from dictamen.expressions.functions.rounding import lower_edge


def _add(terms: Iterable[Floats]) -> Floats:
    return np.asarray(reduce(np.add, terms))


def total(members: Members) -> Floats:
    return _add(members.values)


def _applying(members: Members, neutral: float) -> Iterator[Floats]:
    for values, applies in zip(members.values, members.applies, strict=True):
        yield pick(np.asarray(applies), np.asarray(values), np.asarray(neutral))


def product(members: Members) -> Floats:
    return np.asarray(reduce(np.multiply, _applying(members, 1.0)))


def least(members: Members) -> Floats:
    return np.asarray(reduce(np.minimum, _applying(members, np.inf)))


def greatest(members: Members) -> Floats:
    return np.asarray(reduce(np.maximum, _applying(members, -np.inf)))


def any_true(members: Members) -> Mask:
    return np.asarray(members.values.any(axis=0))


def all_true(members: Members) -> Mask:
    return np.asarray((members.values | ~members.applies).all(axis=0))


def count_true(members: Members) -> Floats:
    return np.asarray(members.values.sum(axis=0, dtype=np.float64))


def exceedance(level: Floats, sizes: Members, weights: Members) -> Floats:
    """The total weight of the members whose size is at least `level`."""
    edge = lower_edge(level)
    found = np.zeros(
        np.broadcast_shapes(edge.shape, sizes.values.shape[1:], weights.values.shape[1:])
    )
    for size, applies, weight in zip(sizes.values, sizes.applies, weights.values, strict=True):
        if anywhere(reaches := (size >= edge) & applies):
            found += weight * reaches
    return found


FORMULAS = (
    Formula("sum", total, ("numbers",), ("x", "x")),
    Formula("product", product, ("numbers",), ("1", "1")),
    Formula("min", least, ("numbers",), ("x", "x")),
    Formula("max", greatest, ("numbers",), ("x", "x")),
    Formula("any", any_true, ("booleans",), ("*", "*"), result="boolean"),
    Formula("all", all_true, ("booleans",), ("*", "*"), result="boolean"),
    Formula("count", count_true, ("booleans",), ("*", "1")),
    Formula(
        "exceedance",
        exceedance,
        ("number", "numbers", "numbers"),
        ("x", "x", "y", "y"),
        is_slow=True,
    ),
)

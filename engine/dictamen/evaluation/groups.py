"""Aggregates over cases that fall into groups. No result depends on the order of the cases,
or on what the other groups hold."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from dictamen.base.arrays import Array, Floats, Mask, Rows
from dictamen.expressions.column import KNOWN, NOT_APPLICABLE, Column, State
from dictamen.expressions.functions import Members
from dictamen.expressions.functions.rounding import lower_edge

_COMBINED = {"sum": (np.add, 0.0), "min": (np.minimum, np.inf), "max": (np.maximum, -np.inf)}


@dataclass(frozen=True)
class Groups:
    """`of` has each case's group, from 0 to `size` − 1, or -1 where it is in none."""

    of: Rows
    size: int

    def among(self, mask: Mask) -> "Groups":
        return Groups(np.where(mask, self.of, -1), self.size)

    def combined(self, function: str, values: Array, in_order: bool = False) -> Floats:
        """A sum adds the smallest first, unless it is to add them `in_order`."""
        combine, start = _COMBINED[function]
        rows = np.flatnonzero(self.of >= 0)
        numbers = np.broadcast_to(values, self.of.shape)[rows].astype(np.float64)
        order = np.argsort(numbers) if function == "sum" and not in_order else slice(None)
        result = np.full(self.size, start)
        combine.at(result, self.of[rows][order], numbers[order])
        return result

    def count(self, mask: Mask) -> Floats:
        counted = self.of[mask & (self.of >= 0)]
        return np.bincount(counted, minlength=self.size).astype(np.float64)

    def gravest(self, state: State | None) -> State:
        """Of the cases that have no answer. Those that do not apply are left out."""
        if state is None:
            return np.zeros(self.size, np.int16)
        found = self.among(state > NOT_APPLICABLE).combined("max", state)
        return np.maximum(found, KNOWN).astype(np.int16)

    def split(self, keys: Iterable[Column]) -> "Groups":
        """Into the cases that agree on every key. Two that lack a key agree on it."""
        rows = np.flatnonzero(self.of >= 0)
        codes, size = self.of[rows], self.size
        for key in (key for key in keys if key.data.ndim or key.known().ndim):
            known = np.broadcast_to(key.known(), self.of.shape)[rows]
            values = np.zeros(len(rows), np.intp)
            values[known] = 1 + _numbered(np.broadcast_to(key.data, self.of.shape)[rows][known])
            found, codes = np.unique(codes * (len(rows) + 1) + values, return_inverse=True)
            size = len(found)
        of = np.full(len(self.of), -1)
        of[rows] = codes
        return Groups(of, size)

    def firsts(self) -> Mask:
        """The first case of each group."""
        first = np.zeros(len(self.of), bool)
        first[np.unique(self.of, return_index=True)[1]] = True
        return first & (self.of >= 0)

    def spread(self, values: Array) -> Array:
        """Each case's group's value. It means nothing for a case that is in none."""
        return np.asarray(values[self.of]) if self.size else np.zeros(len(self.of), values.dtype)

    def numbers(self, parts: "Groups") -> Floats:
        """Counts each group's `parts` from 1, as their cases come."""
        firsts = np.flatnonzero(parts.firsts())
        firsts = firsts[np.argsort(self.of[firsts], kind="stable")]
        numbers = np.zeros(parts.size)
        owners = self.of[firsts]
        numbers[parts.of[firsts]] = 1 + np.arange(len(firsts)) - np.searchsorted(owners, owners)
        return parts.spread(numbers)


def _numbered(values: Array) -> Rows:
    if values.dtype.kind != "O":
        return np.unique(values, return_inverse=True)[1]
    seen: dict[object, int] = {}
    return np.array([seen.setdefault(value, len(seen)) for value in values.tolist()], np.intp)


class Exceedances:
    """For each group, the total weight of its cases' members that reach any given size."""

    def __init__(self, groups: Groups, sizes: Members, weights: Members) -> None:
        shape = (len(sizes.values), len(groups.of))
        size, weight, applies = (
            np.broadcast_to(x if x.ndim > 1 else x[:, None], shape).T
            for x in (np.where(sizes.applies, sizes.values, -np.inf), weights.values, sizes.applies)
        )
        rows = np.flatnonzero(groups.of >= 0)
        rows = rows[np.argsort(groups.of[rows], kind="stable")]
        counts = groups.spread(groups.count(np.asarray(True)))[rows].astype(np.intp)
        self._cases = len(groups.of)
        # Groups with as many cases make one table, with a line for each and its sizes falling.
        self._tables: list[tuple[Rows, Floats, Floats]] = []
        for count in np.unique(counts).tolist():
            cases = rows[counts == count].reshape(-1, count)
            own_sizes = size[cases].reshape(len(cases), -1)
            own_weights = (weight[cases] * applies[cases]).reshape(len(cases), -1)
            order = np.lexsort((own_weights, -own_sizes))
            totals = np.cumsum(np.take_along_axis(own_weights, order, 1), axis=1)
            falling = np.take_along_axis(own_sizes, order, 1)
            self._tables.append((cases, falling, np.pad(totals, ((0, 0), (1, 0)))))

    def at(self, level: Array) -> Floats:
        """Each case gives its own level."""
        edge, found = np.broadcast_to(lower_edge(level), self._cases), np.zeros(self._cases)
        for cases, sizes, totals in self._tables:
            lines, width = np.arange(len(cases))[:, None], sizes.shape[1]
            own, reached = edge[cases], np.zeros(cases.shape, np.intp)
            # A binary search in every line at once.
            for power in reversed(range(width.bit_length())):
                further = np.minimum(reached + (1 << power), width)
                reached = np.where(sizes[lines, further - 1] >= own, further, reached)
            found[cases] = totals[lines, reached]
        return found

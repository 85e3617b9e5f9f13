"""Which spans meet which, by sorting and searching. Only the pairs that meet are ever made."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Floats, Rows, spread_ranges

# NumPy orders complex numbers by their real part and then by the other: a key, then a position.
_Marks = NDArray[np.complex128]


def _marks(keys: Rows, positions: Floats) -> _Marks:
    marks = np.empty(len(keys), np.complex128)
    marks.real, marks.imag = keys, positions
    return marks


@dataclass(frozen=True)
class Spans:
    """Closed spans, in order of key and start. Two meet only if they have the same key."""

    ids: Rows
    starts: _Marks
    ends: _Marks

    @staticmethod
    def of(ids: Rows, keys: Rows, lows: Floats, highs: Floats) -> "Spans":
        starts = _marks(keys, lows)
        order = np.argsort(starts)
        return Spans(ids[order], starts[order], _marks(keys, highs)[order])

    def any_meeting(self, others: "Spans") -> Rows:
        """For each of the others, the id of one of these that meets it, or -1."""
        furthest = np.maximum.accumulate(self.ends)
        first = np.searchsorted(furthest, others.starts)
        meets = first < np.searchsorted(self.starts, others.ends, "right")
        return np.where(meets, np.append(self.ids, -1)[first], -1)


@dataclass(frozen=True)
class Meetings:
    """Of two spans that meet, one starts within the other. Those that do are a range."""

    left: Spans
    right: Spans

    @cached_property
    def _ranges(self) -> tuple[tuple[Rows, Rows], tuple[Rows, Rows]]:
        a, b = self.left, self.right
        return (
            (np.searchsorted(b.starts, a.starts), np.searchsorted(b.starts, a.ends, "right")),
            (
                np.searchsorted(a.starts, b.starts, "right"),
                np.searchsorted(a.starts, b.ends, "right"),
            ),
        )

    @property
    def count(self) -> int:
        return sum(int((stops - starts).sum()) for starts, stops in self._ranges)

    def pairs(self) -> tuple[Rows, Rows]:
        """The ids on the left, and on the right."""
        (a, in_a), (b, in_b) = (spread_ranges(*ranges) for ranges in self._ranges)
        return self.left.ids[np.concatenate([a, in_b])], self.right.ids[np.concatenate([in_a, b])]

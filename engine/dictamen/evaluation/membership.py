"""Which rows of a list belong to which cases, and the cases for which nobody can tell."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from dictamen.base import limits
from dictamen.base.arrays import Floats, Mask, Rows, spread_ranges
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text, number_text
from dictamen.evaluation.inputs import ListRows
from dictamen.evaluation.joining import Meetings, Spans
from dictamen.expressions.column import Column
from dictamen.expressions.functions.rounding import lower_edge, upper_edge
from dictamen.norms.lists import RowList

_NO_ROW = -1


@dataclass(frozen=True)
class Whereabouts:
    """The keys and the ends of the span of each of some cases, or of some rows."""

    size: int
    keys: Sequence[Column]
    ends: Sequence[Column]

    def _all_known(self, columns: Sequence[Column]) -> Mask:
        return reduce(np.logical_and, (x.known() for x in columns), np.ones(self.size, bool))

    @property
    def keyed(self) -> Mask:
        return self._all_known(self.keys)

    @property
    def placed(self) -> Mask:
        return self._all_known(self.ends)

    def span(self) -> tuple[Floats, Floats]:
        """One that is not known may be anywhere."""
        ends = [np.broadcast_to(end.data, self.size) for end in self.ends] or [np.zeros(self.size)]
        low, high, placed = reduce(np.minimum, ends), reduce(np.maximum, ends), self.placed
        return np.where(placed, low, -np.inf), np.where(placed, high, np.inf)

    def codes(self, declared: RowList, numbers: dict[object, int], learn: bool) -> Rows:
        """The number of each one's keys, however they are spelt, or -1."""
        if not self.keys:
            return np.zeros(self.size, np.intp)
        columns = [np.broadcast_to(key.data, self.size).tolist() for key in self.keys]
        written = columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))
        found = {}
        for keys in set(written):
            plain = tuple(map(declared.plain_key, keys if isinstance(keys, tuple) else [keys]))
            found[keys] = (
                numbers.setdefault(plain, len(numbers)) if learn else numbers.get(plain, -1)
            )
        codes = np.fromiter(map(found.__getitem__, written), np.intp, self.size)
        return np.where(self.keyed, codes, -1)


@dataclass(frozen=True)
class Membership:
    """Each pair is one of `cases` and one of `rows`.

    Of each case: whether it has the list (`given`), whether its rows can be `told`, and a bad row
    that may be its own, or -1.
    """

    cases: Rows
    rows: Rows
    given: Mask
    told: Mask
    spoilt_by: Rows


class RowIndex:
    """A list's rows, sorted once for all the blocks of a run. `bad` ones belong to no case."""

    def __init__(
        self, declared: RowList, listed: ListRows, size: int, where: Whereabouts, bad: Mask
    ) -> None:
        self._declared, self._listed, self._given = declared, listed, listed.given_to(size)
        shared = listed.owners < 0
        self._numbers: dict[object, int] = {}
        codes, (lows, highs) = where.codes(declared, self._numbers, learn=True), where.span()
        self._is_shared = bool(shared.any())
        self._knows = np.zeros(max(len(self._numbers), 1) + 1, bool)
        self._knows[codes[shared & (codes >= 0)]] = True
        self._knows[0] |= not where.keys
        bad = bad | (shared & ~(where.keyed & where.placed))

        def spans(among: Mask, keys: Rows) -> Spans:
            return Spans.of(np.flatnonzero(among), keys[among], lows[among], highs[among])

        self._good = spans(shared & ~bad, codes)
        self._bad = spans(shared & bad & (codes >= 0), codes)
        self._keyless = spans(shared & (codes < 0), np.zeros_like(codes))
        own = np.flatnonzero(~shared)
        self._own = own[np.argsort(listed.owners[own], kind="stable")]
        self.bad = bad

    def members(self, cases: Rows, where: Whereabouts) -> Membership:
        """For these positions among the run's cases."""
        given, codes = self._given[cases], where.codes(self._declared, self._numbers, learn=False)
        lows, highs = where.span()
        lows, highs = lower_edge(lows), upper_edge(highs)
        owners = self._listed.owners[self._own]
        holders, own = spread_ranges(*(np.searchsorted(owners, cases + step) for step in (0, 1)))
        holders, own = holders[given[holders]], own[given[holders]]
        own, holds_own = self._own[own], np.bincount(holders, minlength=len(cases)) > 0
        if self._listed.emptied is not None:
            holds_own |= given & self._listed.emptied[cases]
        known = given & self._knows[codes]
        told = np.where(known & self._is_shared, where.placed, known | holds_own)

        def spans(among: Mask, keys: Rows) -> Spans:
            return Spans.of(np.flatnonzero(among), keys[among], lows[among], highs[among])

        asking = spans(known & where.placed, codes)
        spoilt_by = np.full(len(cases), _NO_ROW)
        if len(self._keyless.ids):
            anywhere = spans(given & where.keyed & where.placed, np.zeros_like(codes))
            spoilt_by[anywhere.ids] = self._keyless.any_meeting(anywhere)
        if len(self._bad.ids):
            met = self._bad.any_meeting(asking)
            spoilt_by[asking.ids[met >= 0]] = met[met >= 0]
        bad = self.bad[own]
        spoilt_by[holders[bad]] = own[bad]

        meetings = Meetings(asking, self._good)
        if meetings.count > limits.LIST_PAIRS:
            raise InputError(self._too_many(meetings.count))
        found, rows = meetings.pairs()
        found, rows = np.concatenate([found, holders[~bad]]), np.concatenate([rows, own[~bad]])
        return Membership(found, rows, given, told, spoilt_by)

    def _too_many(self, count: int) -> Problem:
        name, most, count_text = (
            self._declared.label,
            number_text(limits.LIST_PAIRS, 10),
            number_text(count, 10),
        )
        text = Text(
            f"The rows of '{name.en}' belong to these cases {count_text.en} times, past the limit "
            f"of {most.en}. Take out repeated rows, or assess fewer cases at a time.",
            f"Las filas de «{name.es}» corresponden a estos casos {count_text.es} veces, y el "
            f"límite es {most.es}. Quite las filas repetidas o evalúe menos casos a la vez.",
        )
        return Problem(text, Place(self._listed.name))

"""The highest value of a field up to which every structure stays tolerable, and which sets it."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import compress, groupby
from typing import Literal

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.text import Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.binding import mitigation_items
from dictamen.norms.items.mitigation import AcceptanceItem
from dictamen.norms.model import Node
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE, UNDETERMINED
from dictamen.studies.sweep.boundaries import rough_stretches, runs_of
from dictamen.studies.sweep.model import Extent, Interval
from dictamen.studies.sweep.request import SweepRange
from dictamen.studies.sweep.stretch_probing import StretchProber, Tried
from dictamen.studies.sweep.stretch_question import StretchQuestion
from dictamen.studies.sweep.sweeping import reasons_in

# At the foot of the range it is tolerable, is not, or has no verdict. Or it needs none.
Standing = Literal["tolerable", "fails", "unassessed", "exempt"]
_NO_VERDICT = (OUT_OF_SCOPE, UNDETERMINED, REJECTED_CASE)


def is_tolerable(interval: Interval) -> bool:
    return interval.outcome not in _NO_VERDICT and interval.outcome.tone != "bad"


def _fails(interval: Interval) -> bool:
    return interval.outcome not in _NO_VERDICT and interval.outcome.tone == "bad"


@dataclass(frozen=True)
class Allowance:
    """What one structure, or case alone, allows. `intervals` hold its worst verdict.

    `current` is the highest value that its varied cases have now. `causes` are the verdicts that
    give its `end`. `reasons` say which cases are left out at the foot of the range, and why.
    """

    id: str
    name: str
    standing: Standing
    current: float | None
    is_varied: bool
    intervals: tuple[Interval, ...]
    causes: tuple[Node, ...] = ()
    reasons: tuple[Text, ...] = ()
    is_rejected: bool = False

    def allows(self, interval: Interval) -> bool:
        """One that has no verdict rules out only the values at which it is known to fail."""
        return not _fails(interval) if self.standing == "unassessed" else is_tolerable(interval)

    @cached_property
    def end(self) -> Interval | None:
        """The first interval that it does not allow. A window past that is no limit."""
        barred = (x for x in self.intervals if self.standing != "exempt" and not self.allows(x))
        return next(barred, None)

    @property
    def highest(self) -> float | None:
        """The last value tried before its `end`."""
        before = self.intervals[: self.intervals.index(self.end) if self.end else None]
        return before[-1].high if before else None


@dataclass(frozen=True)
class StretchLimit:
    """`allowances` stand tightest first."""

    question: StretchQuestion
    allowances: tuple[Allowance, ...]

    def having(self, standing: Standing) -> list[Allowance]:
        return [each for each in self.allowances if each.standing == standing]

    @cached_property
    def bounds(self) -> list[Allowance]:
        """Those that may set the limit. So may what is known of one that has no verdict."""
        return [
            x
            for x in self.allowances
            if x.standing == "tolerable" or (x.standing == "unassessed" and x.end)
        ]

    @property
    def of_the_rest(self) -> float | None:
        """The limit, leaving out the structures that fail from the start or have no verdict."""
        return self.bounds[0].highest if self.having("tolerable") else None

    @property
    def limit(self) -> float | None:
        """The limit that holds for every structure, if there is one."""
        return None if self.having("fails") or self.having("unassessed") else self.of_the_rest

    @property
    def set_by(self) -> list[Allowance]:
        """None do if the range, or what the norm allows of it, ends first."""
        limit = self.of_the_rest
        return [x for x in self.bounds if x.end and x.highest == limit]

    @cached_property
    def windows(self) -> list[Extent]:
        """All the values at which those that have a verdict are tolerable, and none fails."""
        if not (self.having("tolerable") or self.having("fails")):
            return []
        return reduce(_shared, (_allowed(x) for x in self.allowances if x.standing != "exempt"))


def _joined(first: Extent, last: Extent) -> Extent:
    ends = first.low, last.high
    return Extent(*ends, first.low_closed, last.high_closed, ends)


def _allowed(each: Allowance) -> list[Extent]:
    runs = (list(own) for allowed, own in groupby(each.intervals, each.allows) if allowed)
    return [_joined(own[0], own[-1]) for own in runs]


def _shared(ones: list[Extent], others: list[Extent]) -> list[Extent]:
    return [
        _joined(
            max(a, b, key=lambda x: (x.low, not x.low_closed)),
            min(a, b, key=lambda x: (x.high, x.high_closed)),
        )
        for a in ones
        for b in others
        if a.meets(b)
    ]


def stretch_limit(wholes: Wholes, among: Mask, question: StretchQuestion) -> StretchLimit:
    """Only the cases `among` take each value. The others of their structures stay as they are."""
    prober, rows = StretchProber(wholes, among, question), np.arange(wholes.size)
    found = [_allowance(prober, row, tried) for row, tried in enumerate(prober.search())]
    there = prober.assess(rows, np.array([each.intervals[0].low for each in found]))
    which, harmless = prober.copies(rows)[0], _harmless(there)
    for row, each in enumerate(found):
        if each.standing != "tolerable":
            own = np.flatnonzero(which == row)
            is_exempt = harmless[own].all() and len(each.intervals) == 1
            found[row] = replace(
                each,
                standing="exempt" if is_exempt else each.standing,
                reasons=tuple(reasons_in(there, own.tolist(), len(own) > 1)),
                is_rejected=bool(there.rejected[own].any()),
            )
    found.sort(key=lambda x: (-np.inf if x.highest is None else x.highest, not x.end))
    return StretchLimit(question, tuple(found))


def _allowance(prober: StretchProber, row: int, tried: Tried) -> Allowance:
    wholes, values, levels = prober.wholes, tried.values, tried.levels
    # Having no answer at a speed or a traffic of 0 says nothing of the values above it.
    if len(values) > 1 and values[0] == 0 and prober.scale[levels[:, 0].max()] in _NO_VERDICT:
        values, levels = values[1:], levels[:, 1:]
    span = SweepRange(float(values[0]), float(values[-1]), True, True, prober.question.span.whole)
    intervals = tuple(
        Interval(x.low, x.high, x.low_closed, x.high_closed, (x.low, x.high), prober.scale[x.code])
        for x in rough_stretches(runs_of(values, levels.max(axis=0)), span)
    )
    foot, current = intervals[0], float(prober.current[row])
    found = Allowance(
        wholes.id(row),
        wholes.name(row),
        "tolerable" if is_tolerable(foot) else "fails" if _fails(foot) else "unassessed",
        None if np.isnan(current) else current,
        bool(prober.takes[wholes.members(row)].any()),
        intervals,
    )
    if not (end := found.end):
        return found
    first = levels[:, np.searchsorted(values, end.low, "left" if end.low_closed else "right")]
    return replace(found, causes=tuple(compress(prober.verdicts, first == first.max())))


def _harmless(outcome: Outcome) -> Mask:
    """The cases that are out of scope for a reason that, by the norm, leaves nothing at risk."""
    items = mitigation_items(outcome.edition, AcceptanceItem)
    masks = (mask for x, mask in outcome.notices if any(x.id in item.harmless for item in items))
    return outcome.excluded & reduce(np.logical_or, masks, np.zeros(outcome.size, bool))

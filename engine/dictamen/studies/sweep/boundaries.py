"""From probes to intervals, with each boundary at the plainest number that it can be.

Comparisons allow for rounding, so `x <= 50` really turns at 50.0000000000005, and a long
formula may flicker for a few bits round its root. Both come out here as one clean boundary.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from dictamen.base.arrays import Floats
from dictamen.studies.sweep.model import is_round, rounded
from dictamen.studies.sweep.request import SweepRange

# Boundaries are kept to some 12 figures: well above rounding, and far below any measurement.
BLUR = 1e-12


@dataclass(frozen=True)
class Stretch:
    code: int
    low: float
    high: float
    low_closed: bool = True
    high_closed: bool = True


@dataclass(frozen=True)
class Boundary:
    """The value at which a verdict turns, and the verdict's code from there on."""

    at: float
    then: int


def plainest(low: float, high: float) -> float:
    """The number with the fewest figures from `low` to `high`, both included."""
    if low <= 0 <= high:
        return 0.0
    rounded = (float(f"{low / 2 + high / 2:.{digits}g}") for digits in range(1, 18))
    return next((x for x in rounded if low <= x <= high), low)


def plain_middle(low: float, high: float) -> float:
    third = (high - low) / 3
    return plainest(low + third, high - third)


def runs_of(points: Floats, codes: NDArray[np.int8]) -> list[Stretch]:
    """The first and last probe of each run of one code."""
    edges = [0, *(np.flatnonzero(codes[:-1] != codes[1:]) + 1).tolist(), len(codes)]
    return [
        Stretch(int(codes[start]), float(points[start]), float(points[stop - 1]))
        for start, stop in pairwise(edges)
    ]


def blur(value: float, span: SweepRange) -> float:
    return max(abs(value) * BLUR, 4 * span.grain)


def plain_near(low: float, high: float, span: SweepRange) -> float:
    """The boundary that lies between two values, give or take their blur."""
    low, high = low - blur(low, span), high + blur(high, span)
    at = plainest(max(low, span.low), min(high, span.high))
    return next((end for end in (span.low, span.high) if low <= end <= high), at)


def boundaries(runs: Sequence[Stretch], span: SweepRange) -> list[Boundary]:
    found: list[Boundary] = []
    left, slivers = runs[0], list[Stretch]()
    for run in runs[1:]:
        if run is not runs[-1] and run.high - run.low <= 2 * blur(run.low, span):
            slivers.append(run)
            continue
        # A sliver that is neither of its neighbours is a verdict that holds at one value.
        if own := [sliver for sliver in slivers if sliver.code not in (left.code, run.code)]:
            at = plainest(own[0].low, own[0].high)
        else:
            at = plain_near(left.high, run.low, span)
        if found and at <= found[-1].at:
            at = found.pop().at
        found.append(Boundary(at, run.code))
        left, slivers = run, []
    return found


def stretches(
    first: int, found: Sequence[Boundary], span: SweepRange, code_at: Callable[[float], int | None]
) -> list[Stretch]:
    """Each boundary joins the side whose verdict it has, or else stands alone.

    `code_at` gives None at an end of the range that the field does not allow.
    """
    parts = [Stretch(first, span.low, span.low)] if span.low_closed else []
    start, code = span.low, first
    for boundary in found:
        if boundary.at > start:
            parts.append(Stretch(code, start, boundary.at, False, False))
            if (own := code_at(boundary.at)) is not None:
                parts.append(Stretch(own, boundary.at, boundary.at))
        start, code = boundary.at, boundary.then
    if start < span.high:
        parts.append(Stretch(code, start, span.high, False, span.high_closed))
    joined = parts[:1]
    for part in parts[1:]:
        if part.code == (last := joined[-1]).code:
            joined[-1] = Stretch(last.code, last.low, part.high, last.low_closed, part.high_closed)
        else:
            joined.append(part)
    return joined


def _is_milder(part: Stretch, other: Stretch) -> bool:
    """Codes run from best to worst, after those of a rejected and an excluded case."""
    return 0 < part.code < other.code or other.code <= 0 < part.code


def printed_ends(parts: Sequence[Stretch]) -> list[tuple[float, float]]:
    """Ends to six figures, or as many more as tell them apart, rounded towards the milder side."""
    down = {a.high: _is_milder(a, b) for a, b in pairwise(parts) if not is_round(a.high)}
    ends = sorted({end for part in parts for end in (part.low, part.high)})
    for digits in range(6, 18):
        short = {x: rounded(x, digits, down[x]) if x in down and x % 1 else x for x in ends}
        if all(a < b for a, b in pairwise(short.values())):
            break
    return [(short[part.low], short[part.high]) for part in parts]


def rough_stretches(runs: Sequence[Stretch], span: SweepRange) -> list[Stretch]:
    """Where probes stopped short of a boundary, the milder verdict ends at its last probe."""
    parts = []
    low, closed = span.low, span.low_closed
    for run, following in pairwise(runs):
        milder = _is_milder(run, following)
        high = run.high if milder else following.low
        parts.append(Stretch(run.code, low, high, closed, milder))
        low, closed = high, not milder
    parts.append(Stretch(runs[-1].code, low, span.high, closed, span.high_closed))
    return parts

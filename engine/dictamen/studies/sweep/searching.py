"""Where to probe: a grid first, then ever finer wherever neighbours differ or nearly touch."""

from dataclasses import dataclass, replace

import numpy as np

from dictamen.base.arrays import Floats, Mask
from dictamen.studies.sweep.boundaries import BLUR, plain_middle, plainest
from dictamen.studies.sweep.probing import Prober, Probes
from dictamen.studies.sweep.request import SweepRange

GRID = 513
MOST_PROBES = 100_000
# The probes of one round are shared among the gaps still open. A large structure gets fewer.
_ROUND, _LEAST_PARTS, _MOST_PARTS = 2048, 8, 512
# Three switches this close, relative to where they are, make a crowd.
_CROWD = 1e-6

# For an edition in which one probe may be a simulation.
COSTLY_GRID = 9
COSTLY_PROBES = 40
_COSTLY_RESOLUTION = 1e-3


@dataclass(frozen=True)
class Search:
    """`exhausted` says that the limit on probes was reached with gaps still open."""

    probes: Probes
    exhausted: bool


def _grid(span: SweepRange, size: int) -> Floats:
    low = span.low if span.low_closed else np.nextafter(span.low + span.grain, np.inf)
    high = span.high if span.high_closed else np.nextafter(span.high - span.grain, -np.inf)
    points = np.linspace(low, high, size)
    if size == GRID:
        # A range of many orders of magnitude is searched in each of them.
        far = max(abs(low), abs(high))
        sizes = np.geomspace(max(far * 1e-12, 1e-300), max(far, 1e-300), size // 4)
        points = np.concatenate([points, sizes, -sizes, [0.0]])
    points = np.round(points) if span.whole else points
    return np.unique(points[(points >= low) & (points <= high)]) + 0.0


def differ(rows: Floats) -> Mask:
    left, right = rows[:, :-1], rows[:, 1:]
    return np.asarray(((left != right) & ~(np.isnan(left) & np.isnan(right))).any(axis=0))


def verdict_changes(probes: Probes) -> Mask:
    return np.asarray((probes.codes[:, :-1] != probes.codes[:, 1:]).any(axis=0))


def _near_misses(points: Floats, gaps: Floats, live: Mask) -> Mask:
    """Gaps beside a probe at which a comparison turns back, close enough to have crossed."""
    sizes, widths = np.abs(gaps), np.where(live, np.diff(points), np.nan)
    suspect = np.zeros(len(widths), bool)
    if len(widths) < 2:
        return suspect
    with np.errstate(all="ignore"):
        slopes = np.diff(sizes) / widths
        falls, rises = slopes[:, :-1], slopes[:, 1:]
        reach = np.maximum(-falls * widths[1:], rises * widths[:-1])
        reach = np.maximum(reach, np.maximum(-falls * widths[:-1], rises * widths[1:]))
        middle = sizes[:, 1:-1]
        turns = ((falls < 0) & (rises >= 0) & (middle > 0) & (middle < 2 * reach)).any(axis=0)
    suspect[:-1] |= turns
    suspect[1:] |= turns
    return suspect


def _may_touch(probes: Probes, live: Mask) -> Mask:
    """Gaps in which the sides of a comparison may be equal, though at neither end."""
    found = np.zeros(len(live), bool)
    # A few comparisons at a time, since a structure has thousands.
    for gaps in np.array_split(probes.gaps, 1 + len(probes.gaps) // 128):
        signs = np.sign(gaps)
        found |= (signs[:, :-1] * signs[:, 1:] < 0).any(axis=0)
        found |= _near_misses(probes.points, gaps, live)
    return found


def _switched(probes: Probes, live: Mask, span: SweepRange) -> Mask:
    """Where two figures part as slowly as a cube does, rounding flips a switch between them over
    and over. Of such a crowd, only the first and the last are followed."""
    switched = live & (differ(np.sign(probes.gaps)) | differ(probes.switches))
    gaps = np.flatnonzero(switched)
    at = probes.points[gaps]
    crowded = (at[2:] - at[:-2] < np.abs(at[2:]) * _CROWD) & (not span.whole)
    switched[gaps[1:-1][crowded]] = False
    return switched


def inside(lows: Floats, highs: Floats, parts: int, span: SweepRange) -> Floats:
    """Values that split each gap, as far as there are any left between its ends."""
    lows, highs = lows[:, None], highs[:, None]
    points = lows + (highs - lows) * (np.arange(1, parts) / parts)
    points = np.round(points) if span.whole else points
    return np.unique(points[(points > lows) & (points < highs)]) + 0.0


def can_split(points: Floats, finest: float) -> Mask:
    return (np.diff(points) > finest) & (np.nextafter(points[:-1], np.inf) < points[1:])


def is_wide(points: Floats, span: SweepRange) -> Mask:
    """The gaps that are more than one boundary. In the others, rounding makes switches flicker."""
    blurred = 0.0 if span.whole else np.abs(points[1:]) * BLUR / 4
    return can_split(points, span.grain) & (np.diff(points) > blurred)


def search(prober: Prober, span: SweepRange) -> Search:
    """Narrow every suspect gap down to one boundary, and a change of verdict to the last bit.

    A round looks only inside the gaps that the last one left open, so the search always ends.
    `live` leaves out the stretches between them.
    """
    given = prober.variation.given
    grid = _grid(span, GRID)
    grid = np.union1d(grid, given[(given > grid[0]) & (given < grid[-1])])
    probes = prober(grid)
    kept, live = probes.bare(), np.ones(len(grid) - 1, bool)
    exhausted = not prober.can_follow(len(grid))
    while True:
        sharp = verdict_changes(probes) | _may_touch(probes, live)
        suspect = live & (sharp | _switched(probes, live, span))
        splits = is_wide(probes.points, span) | (sharp & can_split(probes.points, span.grain))
        # Each verdict seen must be kept, and both sides of a jump make the curve show it.
        edges = (verdict_changes(probes) & live) | (suspect & ~splits)
        kept = kept.merged(probes.bare().take(np.append(edges, False) | np.append(False, edges)))
        open_gaps = suspect & splits
        fewest = (_LEAST_PARTS + 1) * int(open_gaps.sum())
        spent = prober.evaluations * max(1, prober.variation.width // 4)
        if spent > MOST_PROBES or not prober.can_follow(fewest):
            # Past the limit, only changes of verdict are followed, and only as far again.
            exhausted = True
            open_gaps &= verdict_changes(probes) & (prober.evaluations < 2 * MOST_PROBES)
        if not open_gaps.any():
            return Search(kept, exhausted)
        share = _ROUND // (open_gaps.sum() * max(1, prober.variation.width // 2))
        parts = int(np.clip(share, _LEAST_PARTS, _MOST_PARTS))
        lows, highs = probes.points[:-1][open_gaps], probes.points[1:][open_gaps]
        # Cases that agree to the last bit may be pooled, and that happens at plain numbers.
        plain = () if span.whole else map(plainest, lows, highs)
        probes = prober(np.unique([*lows, *inside(lows, highs, parts, span), *plain, *highs]))
        live = probes.points[:-1] < highs[np.searchsorted(lows, probes.points[:-1], "right") - 1]


def costly_search(prober: Prober, span: SweepRange) -> Search:
    """Bisect from a coarse grid, changes of verdict first, within a few dozen probes."""
    grid = _grid(span, COSTLY_GRID)
    probes = _unmeasured(prober(grid))
    finest = max((span.high - span.low) * _COSTLY_RESOLUTION, span.grain)
    while True:
        wide = can_split(probes.points, finest)
        open_gaps = wide & verdict_changes(probes)
        if not open_gaps.any():
            open_gaps = wide & differ(probes.switches)
        if not open_gaps.any() or prober.evaluations >= COSTLY_PROBES:
            return Search(probes, exhausted=False)
        lows, highs = probes.points[:-1][open_gaps], probes.points[1:][open_gaps]
        # Round numbers are the likeliest to be the norm's own thresholds, and the best to print.
        plain = np.array(list(map(plain_middle, lows, highs)))
        points = inside(lows, highs, 2, span) if span.whole else plain
        points = points[: COSTLY_PROBES - prober.evaluations]
        probes = probes.merged(_unmeasured(prober(points)))


def _unmeasured(probes: Probes) -> Probes:
    """Gaps are no guide here, since sampling error makes them turn back all the time."""
    return replace(probes, gaps=probes.gaps[:0])

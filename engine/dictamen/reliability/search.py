"""Looking for every region in which a limit state fails. No one way finds them all.

Wide samples and rays ask only whether a point fails, so steps and scales do not mislead them,
but they thin out as variables grow in number. Subset simulation bears many variables, but goes
where the values lead. A branch of a `min` is followed by itself, whatever the others' scale.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import RandomState
from scipy.special import log_ndtr, logsumexp

from dictamen.base.arrays import Floats
from dictamen.reliability.approximation import FURTHEST
from dictamen.reliability.limit_state import LimitState

_SPREADS = np.array([1, 1.4, 2, 2.8, 4, 5.6, 8, 11])
_KEPT_OF_A_SPREAD = 120
_CHAINS, _LINKS, _MOST_LEVELS = 400, 5, 45
_SETTLING_STEPS = 40
# A region this much further out than the nearest, in standard deviations, adds nothing.
_NEGLIGIBLE = 3.0


@dataclass(frozen=True, eq=False)
class Failures:
    """Failing points, and the logarithm of the probability that each one stands for."""

    points: Floats
    log_masses: Floats

    @staticmethod
    def none(dimension: int) -> "Failures":
        return Failures(np.empty((0, dimension)), np.empty(0))


def margins(state: LimitState, points: Floats) -> Floats:
    """A point with no value is not known to be safe, so it is looked for like a failure."""
    return np.nan_to_num(state.values(points), nan=-np.inf)


def squared_norms(points: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", points, points))


def scatter(state: LimitState, size: int, random: RandomState) -> tuple[Failures, Floats]:
    """The failures among ever wider samples, and a choice of them to start chains from."""
    found, starts = [], []
    for spread in _SPREADS:
        points = spread * random.standard_normal((size, state.dimension))
        found.append(failed := points[margins(state, points) <= 0])
        nearest = np.argsort(squared_norms(failed), kind="stable")[: _KEPT_OF_A_SPREAD // 2]
        starts.append(failed[np.union1d(nearest, np.arange(len(nearest)))])
        if len(failed) > size / 20:
            break
    points, spreads = np.vstack(found), _SPREADS[: len(found), None]
    # Each point is weighed against all the samples together.
    ratios = squared_norms(points) * (1 - spreads**-2) / 2 - state.dimension * np.log(spreads)
    return Failures(points, -logsumexp(ratios, axis=0) - math.log(size)), np.vstack(starts)


def descend(state: LimitState, random: RandomState) -> Failures:
    """One subset simulation. It finds nothing if the values stop falling."""
    points = random.standard_normal((_CHAINS * _LINKS, state.dimension))
    values, log_mass, step = margins(state, points), -math.log(len(points)), 0.6
    for _ in range(_MOST_LEVELS):
        level = max(float(np.partition(values, _CHAINS)[_CHAINS - 1]), 0.0)
        if level == 0:
            failed = points[values <= 0]
            return Failures(failed, np.full(len(failed), log_mass))
        if level == values.max():
            level = float(np.nextafter(level, 0))
        if not len(inside := np.flatnonzero(values <= level)):
            break
        log_mass += math.log(len(inside) / len(points))
        chosen = np.resize(random.permutation(inside), _CHAINS)
        links = [(points[chosen], values[chosen])]
        for _ in range(_LINKS):
            tried = _proposal(links[-1][0], np.asarray(step), random)
            reached = margins(state, tried)
            moved = reached <= level
            links.append(
                (
                    np.where(moved[:, None], tried, links[-1][0]),
                    np.where(moved, reached, links[-1][1]),
                )
            )
            step = min(step * math.exp(moved.mean() - 0.4), 1.0)
        points, values = (np.concatenate(parts) for parts in zip(*links[1:], strict=True))
    return Failures.none(state.dimension)


def settle(state: LimitState, starts: Floats, random: RandomState) -> Floats:
    """Each failing point, walked to where its own region is likeliest. None is dropped."""
    points, steps, visited = starts, np.full((len(starts), 1), 0.5), []
    for count in range(_SETTLING_STEPS if len(starts) else 0):
        tried = _proposal(points, steps, random)
        moved = (margins(state, tried) <= 0)[:, None]
        points = np.where(moved, tried, points)
        steps = np.minimum(steps * np.where(moved, 1.4, 0.8), 1.0)
        if count >= _SETTLING_STEPS / 2 and count % 5 == 4:
            visited.append(points)
    return np.vstack(visited or [starts])


def _proposal(points: Floats, step: Floats, random: RandomState) -> Floats:
    """A move that keeps the standard normal distribution, in any number of variables."""
    return np.asarray(np.sqrt(1 - step**2) * points + step * random.standard_normal(points.shape))


def along_branches(state: LimitState) -> tuple[Floats, Failures]:
    """Each branch's design point, and those at which the whole limit state fails.

    Each of these stands for as much probability as FORM would give it.
    """
    points = np.array([point for point in map(_design_point, state.branches()) if point.any()])
    points = points.reshape(-1, state.dimension)
    failed = np.empty((0, state.dimension))
    pending = points
    for nudge in (1e-6, 1e-4, 1e-2):
        if len(pending):
            beyond = (1 + nudge) * pending
            fails = margins(state, beyond) <= 0
            failed, pending = np.vstack([failed, beyond[fails]]), pending[~fails]
    return points, Failures(failed, log_ndtr(-np.sqrt(squared_norms(failed))))


def _design_point(branch: LimitState) -> Floats:
    """Roughly, after a few of Rackwitz and Fiessler's steps. The origin if there is no slope."""
    point = np.zeros(branch.dimension)
    offsets = np.vstack([point, 1e-4 * np.eye(branch.dimension)])
    for _ in range(8):
        values = branch.values(point + offsets)
        with np.errstate(all="ignore"):
            slope = (values[1:] - values[0]) / 1e-4
            move = (slope @ point - values[0]) / (slope @ slope) * slope - point
            length = float(np.linalg.norm(move))
        if not 1e-3 < length < np.inf:
            break
        point = point + move * min(1, 5 / length)
    return point


def landmarks(state: LimitState, known: Floats, targets: Floats) -> Floats:
    """The `known` failures, and the first one along each axis and towards each target."""
    axes = np.eye(state.dimension)
    rays = np.vstack([axes, -axes, targets / np.sqrt(squared_norms(targets))[:, None]])
    radii = np.full(len(rays), np.inf)
    for radius in np.geomspace(1, FURTHEST, 24):
        if not len(pending := np.flatnonzero(np.isinf(radii))):
            break
        radii[pending[margins(state, radius * rays[pending]) <= 0]] = radius
        if radius > radii.min() + _NEGLIGIBLE:
            break
    rays, outer = rays[np.isfinite(radii)], radii[np.isfinite(radii), None]
    inner = outer * 0.8
    for _ in range(4 if len(rays) else 0):
        middle = (inner + outer) / 2
        failed = (margins(state, middle * rays) <= 0)[:, None]
        inner, outer = np.where(failed, inner, middle), np.where(failed, middle, outer)
    points = np.vstack([known, outer * rays])
    norms = np.sqrt(squared_norms(points))
    points = points[norms <= norms.min(initial=np.inf) + _NEGLIGIBLE]
    return np.unique(points.round(2), axis=0)

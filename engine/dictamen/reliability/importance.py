"""Importance sampling around every failure that a search finds, and what it may have missed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import RandomState
from scipy.special import logsumexp, ndtri

from dictamen.base.arrays import Floats
from dictamen.base.progress import task
from dictamen.reliability import search
from dictamen.reliability.estimate import CONFIDENCE, METHOD_NAMES, Effort, Estimate, from_count
from dictamen.reliability.limit_state import LimitState
from dictamen.reliability.mixture import Mixture, covering, standard
from dictamen.reliability.search import Failures

METHOD = "importance-sampling"
# Of Pf: the most that may lie where too few samples go, or where the limit state has no value.
NEGLIGIBLE = 0.03
_BATCH = 10_000
# The samples after which a quick mixture that is getting nowhere gives way to a finer one.
_FIRST_TRY = 80_000
_SLOW_COV = 0.07
# Above this Pf, plain counting is as good.
_COMMON = 0.1
# A point is out of the samples' reach if one sample there would move Pf by this much.
_OUT_OF_REACH = 0.01


@dataclass(frozen=True, eq=False)
class Survey:
    """An estimate, and parts of its Pf.

    `unseen` is the part that other searches place out of the samples' reach. `undefined` is the
    part at which the limit state has no value, as at `undefined_at`. `shares` has each mode's.
    """

    estimate: Estimate
    unseen: float = 0.0
    undefined: float = 0.0
    undefined_at: Floats | None = None
    shares: tuple[float, ...] = ()


def survey(state: LimitState, effort: Effort, known: Floats) -> Survey:
    """`known` has any design point, which is sampled like every other region."""
    # NumPy promises this generator's numbers for good, so that a record replays years later.
    random = RandomState(effort.seed)
    typical = random.standard_normal((2_000, state.dimension))
    plans: Iterator[tuple[Mixture, list[Failures]]] = iter([(standard(state.dimension), [])])
    if np.mean(search.margins(state, typical) <= 0) < _COMMON:
        plans = _plans(state, known, random)
    tally = _Tally(state, effort, typical, *next(plans))
    with task(METHOD_NAMES[METHOD], effort.samples) as advance:
        for spent in range(0, effort.samples, _BATCH):
            if spent == _FIRST_TRY and tally.is_slow() and effort.samples >= 3 * _FIRST_TRY:
                finer = next(plans, None)
                tally = _Tally(state, effort, typical, *finer) if finer else tally
            tally.add(tally.mixture.sample(size := min(_BATCH, effort.samples - spent), random))
            advance(size)
            if tally.is_done():
                break
    return tally.survey()


def _plans(
    state: LimitState, known: Floats, random: RandomState
) -> Iterator[tuple[Mixture, list[Failures]]]:
    """A quick mixture and then a finer one, each with the failures that its reach is judged by."""
    size = int(np.clip(200_000 // state.dimension, 2_000, 50_000))
    scattered, starts = search.scatter(state, size, random)
    targets, branches = search.along_branches(state)
    landmarks = search.landmarks(state, np.vstack([known, branches.points]), targets)
    starts = np.vstack([starts, *[1.02 * known] * 20])
    found = [search.settle(state, starts[search.margins(state, starts) <= 0], random)]
    for descents, clusters in ((1, 24), (16, 150)):
        found += [search.descend(state, random).points for _ in range(descents)]
        mixture = covering(np.vstack(found), clusters, landmarks, random)
        for _ in range(2 if len(mixture.shares) > 1 else 0):
            trial = mixture.sample(max(_BATCH // 2, 40 * len(mixture.shares)), random)
            if len(failed := trial[search.margins(state, trial) <= 0]):
                mixture = mixture.rebalanced(failed)
        yield mixture, [scattered, branches, search.descend(state, random)]


class _Tally:
    """Sums of the failures' weights, as logarithms: the square of 1e-200 is not a float.

    A system's modes are put on one scale by their scatter over the points `typical`.
    """

    def __init__(
        self,
        state: LimitState,
        effort: Effort,
        typical: Floats,
        mixture: Mixture,
        witnesses: Sequence[Failures],
    ) -> None:
        self.state, self.effort, self.typical, self.mixture = state, effort, typical, mixture
        self.counting = len(mixture.shares) == 1
        self.witnesses = [(mixture.weigh(found.points)[0], found.log_masses) for found in witnesses]
        self.samples = self.failures = 0
        self.total = self.squares = self.undefined = -math.inf
        self.undefined_at: Floats | None = None
        self.modes: Floats = np.asarray(-np.inf)

    def add(self, points: Floats) -> None:
        self.samples += len(points)
        values = self.state.values(points)
        failed, missing = points[~(values > 0)], np.isnan(values[~(values > 0)])
        if not len(failed):
            return
        logs = self.mixture.weigh(failed)[0]
        self.failures += len(failed)
        self.total = np.logaddexp(self.total, logsumexp(logs))
        self.squares = np.logaddexp(self.squares, logsumexp(2 * logs))
        if missing.any():
            self.undefined = np.logaddexp(self.undefined, logsumexp(logs[missing]))
            self.undefined_at = failed[missing][logs[missing].argmax()]
        if self.state.system:
            parts = self.state.system.deciding(*map(self.state.physical, (failed, self.typical)))
            with np.errstate(divide="ignore"):
                added = np.log(parts @ np.exp(logs - logs.max())) + logs.max()
            self.modes = np.logaddexp(self.modes, added)

    def is_done(self) -> bool:
        if not self.failures or (estimate := self._estimate()).cov is None:
            return False
        # Where failure is the rule, β hangs on the count of survivals.
        cov = estimate.cov * max(1, estimate.pf / (1 - estimate.pf))
        return self.effort.met_by(cov) and self._unseen() <= NEGLIGIBLE

    def is_slow(self) -> bool:
        return bool(self.failures) and (
            (self._estimate().cov or 0) > _SLOW_COV or self._unseen() > _SLOW_COV
        )

    def survey(self) -> Survey:
        if not self.failures:
            # Only plain samples say how rare a failure is that none of them met.
            plain = self.samples if self.counting else len(self.typical)
            return Survey(from_count(0, plain, self.effort.seed))
        return Survey(
            self.effort.with_shortfall(self._estimate()),
            self._unseen(),
            math.exp(self.undefined - self.total),
            self.undefined_at,
            tuple(map(float, np.exp(self.modes - self.total))) if self.state.system else (),
        )

    def _unseen(self) -> float:
        reach = self.total + math.log(_OUT_OF_REACH)
        beyond = [np.logaddexp.reduce(masses[logs > reach]) for logs, masses in self.witnesses]
        return math.exp(
            min(max(beyond, default=-math.inf) + math.log(self.samples) - self.total, 0)
        )

    def _estimate(self) -> Estimate:
        samples, seed = self.samples, self.effort.seed
        if self.counting:
            return from_count(self.failures, samples, seed)
        pf = float(np.clip(math.exp(self.total) / samples, 1e-300, 0.5))
        cov = math.sqrt(max(math.exp(self.squares - 2 * self.total) - 1 / samples, 0))
        reach = math.exp(ndtri(CONFIDENCE) * math.sqrt(math.log1p(cov**2)))
        return Estimate(METHOD, pf, cov, pf / reach, min(pf * reach, 1.0), samples, seed)

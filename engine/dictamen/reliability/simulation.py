"""Monte Carlo and subset simulation, in batches of a fixed size so that memory stays flat."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import UsageError
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.reliability.backend import FAILURES, failure_event, openturns, standard_sample
from dictamen.reliability.estimate import METHOD_NAMES, Effort, Estimate, Runs, from_count
from dictamen.reliability.limit_state import LimitState

BATCH = 20_000
# The fewest subset simulations whose scatter is trusted.
FEWEST_RUNS = 5
# Subset simulation gives up a factor of ten below this, and reports it as an upper bound.
SMALLEST_PF = 1e-15
_MOST_LEVELS = 20

_STALLED = Text(
    "The limit state is flat over a range, where subset simulation cannot advance. Monte Carlo "
    "was used instead.",
    "El estado límite es constante en un tramo, donde la simulación por subconjuntos no avanza. "
    "En su lugar se ha usado Montecarlo.",
)
_TOO_FEW = Text(
    "The samples ran out before one subset simulation ended. Allow more samples.",
    "Las muestras se agotaron antes de acabar una simulación por subconjuntos. Permita más.",
)


def monte_carlo(state: LimitState, effort: Effort) -> Estimate:
    failures = 0
    with task(METHOD_NAMES["monte-carlo"], effort.samples) as advance:
        for batch, start in enumerate(range(0, effort.samples, BATCH)):
            size = min(BATCH, effort.samples - start)
            values = state.finite_values(standard_sample(state.dimension, size, effort.seed, batch))
            failures += int(np.count_nonzero(values <= 0))
            samples = start + size
            advance(size)
            # Where failure is the rule, β hangs on the count of survivals.
            if effort.met_by(from_count(min(failures, samples - failures), samples, 0).cov):
                break
    return effort.with_shortfall(from_count(failures, samples, effort.seed))


def subset(state: LimitState, effort: Effort) -> Estimate:
    """The mean of as many independent subset simulations as the effort calls for."""
    with task(METHOD_NAMES["subset"], effort.samples) as advance:
        runner = _Runner(state, effort, advance)
        try:
            return effort.with_shortfall(runner.estimate())
        except _StalledError:
            notes: tuple[Text, ...] = (_STALLED,)
        except _NotRareError:
            notes = ()
    estimate = monte_carlo(state, effort)
    # With one level, subset simulation is Monte Carlo.
    method = estimate.method if notes else "subset"
    return replace(estimate, method=method, notes=notes + estimate.notes)


class _StalledError(Exception):
    """The levels no longer get nearer to failure."""


class _NotRareError(Exception):
    """The first level already reaches failure."""


class _SpentError(Exception):
    """The samples allowed are used up."""


@dataclass
class _Runner:
    state: LimitState
    effort: Effort
    advance: Callable[[int], None]
    spent: int = 0

    @property
    def level(self) -> int:
        """The samples in one level.

        Large levels evaluate faster, but several runs must fit in the samples allowed, and the
        fewest runs should not go far past the target CoV.
        """
        allowed = self.effort.samples // 50_000
        needed = 10 if (self.effort.cov or 0) > 0.05 else 20
        return 1_000 * max(min(allowed, needed), 1)

    def estimate(self) -> Estimate:
        runs = Runs()
        try:
            while runs.count < FEWEST_RUNS or not self.is_enough(self.mean(runs)):
                runs.add(*self.run(runs.count))
        except _SpentError:
            if not runs.count:
                raise UsageError(_TOO_FEW) from None
        return self.mean(runs)

    def is_enough(self, estimate: Estimate) -> bool:
        return estimate.bound is not None or self.effort.met_by(estimate.cov)

    def mean(self, runs: Runs) -> Estimate:
        estimate = runs.mean(self.spent, self.effort.seed)
        if estimate.pf >= SMALLEST_PF:
            return estimate
        upper = max(SMALLEST_PF, estimate.pf_upper)
        return replace(estimate, pf=upper, cov=None, pf_lower=0.0, pf_upper=upper, bound="upper")

    def run(self, batch: int) -> tuple[float, float]:
        """One simulation's probability and CoV."""
        last = self.spent + _MOST_LEVELS * self.level

        def values(points: Floats) -> Floats:
            if self.spent + len(points) > self.effort.samples:
                raise _SpentError
            if self.spent >= last:
                raise _StalledError
            self.spent += len(points)
            self.advance(len(points))
            return self.state.finite_values(points)

        with (
            openturns(self.effort.seed, batch) as ot,
            failure_event(ot, values, self.state.dimension) as event,
        ):
            algorithm = ot.SubsetSampling(event)
            # A block is one step of every Markov chain.
            algorithm.setBlockSize(self.level // 10)
            algorithm.setMaximumOuterSampling(10)
            algorithm.setMinimumProbability(SMALLEST_PF / 10)
            try:
                algorithm.run()
            except FAILURES as error:
                if "too small" in str(error):
                    return SMALLEST_PF / 10, 0.0
                raise _StalledError from None
            if algorithm.getStepsNumber() == 1:
                raise _NotRareError
            result = algorithm.getResult()
            return result.getProbabilityEstimate(), result.getCoefficientOfVariation()

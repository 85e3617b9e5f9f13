"""Simulations of a norm's own random rules, and the figures that other rules read from them."""

import math
from dataclasses import dataclass

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.progress import task
from dictamen.base.text import Text, number_text
from dictamen.expressions.functions.formula import Sampler
from dictamen.reliability import simulation
from dictamen.reliability.backend import standard_sample
from dictamen.reliability.estimate import METHOD_NAMES, Effort, Estimate
from dictamen.reliability.limit_state import LimitState

_LEVELS = np.linspace(0.001, 0.999, 999)
_FEWEST_BATCHES = 10


@dataclass(frozen=True, eq=False)
class Quantiles:
    """The quantile at each thousandth, as a mean over batches, and that mean's standard error."""

    values: Floats
    errors: Floats
    samples: int
    seed: int

    def describe(self) -> Text:
        count = number_text(self.samples) + Text(" samples; seed ", " muestras; semilla ")
        return METHOD_NAMES["monte-carlo"] + ": " + count + str(self.seed)


def subset_simulation(margin: Sampler, cov: float, samples: float, seed: float) -> Estimate:
    return simulation.subset(_state(margin), Effort(cov, int(samples), int(seed)))


def monte_carlo(margin: Sampler, samples: float, seed: float) -> Estimate:
    return simulation.monte_carlo(_state(margin), Effort(None, int(samples), int(seed)))


def probability(estimate: Estimate) -> float:
    return estimate.pf


def probability_cov(estimate: Estimate) -> float:
    return math.nan if estimate.cov is None else estimate.cov


def probability_lower(estimate: Estimate) -> float:
    return estimate.pf_lower


def probability_upper(estimate: Estimate) -> float:
    return estimate.pf_upper


def is_bound(estimate: Estimate) -> bool:
    return estimate.bound is not None


def quantiles(value: Sampler, samples: float, seed: float) -> Quantiles:
    state, effort = _state(value), Effort(None, int(samples), int(seed))
    batches = max(_FEWEST_BATCHES, math.ceil(effort.samples / simulation.BATCH))
    size = effort.samples // batches
    # Blom's positions leave next to no bias in the tails of a batch.
    positions = (np.arange(1, size + 1) - 3 / 8) / (size + 1 / 4)
    mean, squares = np.zeros_like(_LEVELS), np.zeros_like(_LEVELS)
    with task(METHOD_NAMES["monte-carlo"], batches) as advance:
        for batch in range(batches):
            values = state.finite_values(standard_sample(state.dimension, size, effort.seed, batch))
            found = np.interp(_LEVELS, positions, np.sort(values))
            step = found - mean
            mean += step / (batch + 1)
            squares += step * (found - mean)
            advance(1)
    return Quantiles(
        mean, np.sqrt(squares / (batches * (batches - 1))), size * batches, effort.seed
    )


def quantile(found: Quantiles, level: float) -> float:
    return float(np.interp(level, _LEVELS, found.values, left=np.nan, right=np.nan))


def quantile_cov(found: Quantiles, level: float) -> float:
    error = float(np.interp(level, _LEVELS, found.errors, left=np.nan, right=np.nan))
    return error and error / (abs(quantile(found, level)) or math.nan)


def _state(sampler: Sampler) -> LimitState:
    # In the order of their names, so that moving a rule in its file changes no result.
    return LimitState(dict(sorted(sampler.variables.items())), sampler)

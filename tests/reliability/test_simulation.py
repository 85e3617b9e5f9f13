import math
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

import numpy as np
import openturns as ot
import pytest

from dictamen.base.errors import InputError, UsageError
from dictamen.base.progress import shown_by
from dictamen.reliability import sampled
from dictamen.reliability.approximation import form
from dictamen.reliability.distributions import normal
from dictamen.reliability.estimate import Effort
from dictamen.reliability.limit_state import LimitState
from dictamen.reliability.simulation import monte_carlo, subset
from reliability.limit_states import PHI, state_of, variable

both = pytest.mark.parametrize("method", [monte_carlo, subset])


@both
@pytest.mark.parametrize("beta", [-2, 0, 2.5])
def test_a_simulation_meets_its_cov_and_the_closed_form(method, beta):
    state = state_of("R - S", R=variable("normal", 60 + 5 * beta, 3), S=variable("normal", 60, 4))
    result = method(state, Effort(0.05, 1_000_000, seed=1))
    assert result.cov <= 0.05
    assert result.pf == pytest.approx(PHI(-beta), rel=3 * result.cov)
    assert result.pf_lower < result.pf < result.pf_upper
    assert result.beta == pytest.approx(beta, abs=0.07)


def test_subset_simulation_reaches_a_rare_lognormal_failure():
    state = state_of("R - S", R=variable("lognormal", 200, 20), S=variable("lognormal", 100, 10))
    result = subset(state, Effort(0.1, 2_000_000, seed=1))
    exact = PHI(-math.log(2) / math.sqrt(2 * math.log(1.01)))
    assert result.pf == pytest.approx(exact, rel=3 * result.cov)


@both
def test_the_stated_cov_and_upper_limit_hold_over_many_seeds(method):
    results = [method(state_of("2.8 - x"), Effort(None, 20_000, seed)) for seed in range(40)]
    scatter = np.std([result.pf for result in results]) / PHI(-2.8)
    assert 0.6 < scatter / np.mean([result.cov for result in results]) < 1.3
    assert sum(result.pf_upper < PHI(-2.8) for result in results) <= 5


def test_no_failure_gives_the_rule_of_three_and_never_zero():
    result = monte_carlo(state_of("9 - x"), Effort(0.1, 30_000, seed=0))
    assert (result.bound, result.cov, result.samples) == ("upper", None, 30_000)
    assert result.pf == pytest.approx(1 - 0.05 ** (1 / 30_000))


@both
def test_no_survival_gives_a_lower_bound_and_a_finite_index(method):
    result = method(state_of("-9 - x"), Effort(0.1, 30_000, seed=0))
    assert (result.bound, result.pf) == ("lower", pytest.approx(0.05 ** (1 / 30_000)))
    assert math.isfinite(result.beta)


def test_subset_simulation_bounds_a_probability_below_its_reach():
    result = subset(state_of("14 - x"), Effort(0.1, 100_000, seed=0))
    assert (result.bound, result.pf, result.cov) == ("upper", 1e-15, None)


def test_a_flat_limit_state_falls_back_on_monte_carlo_and_says_so():
    result = subset(state_of("1 if x < 2.5 else -1"), Effort(0.1, 100_000, seed=0))
    assert result.method == "monte-carlo"
    assert "flat" in result.notes[0].en
    assert result.pf == pytest.approx(PHI(-2.5), rel=3 * result.cov)


@both
def test_the_samples_allowed_are_never_exceeded(method):
    assert method(state_of("3 - x"), Effort(0.001, 12_345, seed=0)).samples <= 12_345


def test_too_few_samples_for_one_subset_simulation_is_an_error():
    with pytest.raises(UsageError, match="ran out"):
        subset(state_of("6 - x"), Effort(0.1, 2_000, seed=0))


@both
def test_a_seed_repeats_among_threads_and_another_seed_differs(method):
    state = state_of("2.5 - x - 0.1 * y")

    def run(seed):
        return method(state, Effort(None, 45_000, seed)), form(state)

    alone = [run(seed) for seed in range(4)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(run, [0, 1, 2, 3] * 2)) == alone * 2
    assert len({estimate.pf for estimate, _ in alone}) > 1


def test_a_programs_own_openturns_stream_is_left_as_it_was():
    ot.RandomGenerator.SetSeed(7)
    expected = ot.RandomGenerator.Generate()
    ot.RandomGenerator.SetSeed(7)
    subset(state_of("2 - x"), Effort(None, 5_000, seed=0))
    assert ot.RandomGenerator.Generate() == expected


@both
def test_a_billion_samples_are_taken_in_small_batches(method):
    sizes = []

    def margin(samples):
        sizes.append(len(samples["x"]))
        return 3 - samples["x"]

    method(LimitState({"x": normal(0, 1)}, margin), Effort(0.05, 10**9, seed=0))
    assert max(sizes) <= 20_000 < sum(sizes)


def test_memory_does_not_grow_with_the_samples():
    def peak(samples):
        tracemalloc.start()
        monte_carlo(state_of("2 - x"), Effort(None, samples, seed=0))
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(1_000)
    assert peak(2_000_000) < 1.3 * peak(100_000)


@both
def test_progress_counts_every_sample(method):
    steps = []
    with shown_by(lambda text, total: nullcontext(steps.append)):
        result = method(state_of("3 - x"), Effort(None, 50_000, seed=0))
    assert len(steps) > 1
    assert sum(steps) == result.samples


@pytest.mark.parametrize("method", [monte_carlo, subset, lambda state, _: form(state)])
def test_a_limit_state_that_is_never_finite_is_refused(method):
    with pytest.raises(InputError, match="not finite at any point"):
        method(state_of("sqrt(-1 - x**2)"), Effort(0.1, 10_000, seed=0))


@both
def test_a_sample_with_no_value_is_not_counted_as_safe(method):
    with pytest.raises(InputError, match="not finite at some points, such as x = -"):
        method(state_of("sqrt(x + 2) - 0.1"), Effort(0.1, 10_000, seed=0))


def test_an_interrupt_comes_through_openturns_as_itself():
    def interrupted(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        subset(LimitState({"x": normal(0, 1)}, interrupted), Effort(0.1, 10_000, seed=0))


@pytest.mark.parametrize(
    "effort",
    [(0, 10_000, 0), (5, 10_000, 0), (math.nan, 10_000, 0), (0.1, 10**12, 0), (0.1, 10_000, -1)],
)
def test_an_effort_past_the_limits_is_refused(effort):
    with pytest.raises(UsageError):
        Effort(*effort)


def test_quantiles_match_the_normal_table_within_their_cov():
    def value(samples):
        return samples["x"]

    value.variables = {"x": normal(10, 2)}
    found = sampled.quantiles(value, 200_000, 0)
    for level, z in ((0.05, -1.6449), (0.95, 1.6449), (0.98, 2.0537)):
        cov = sampled.quantile_cov(found, level)
        assert 0 < cov < 0.003
        assert sampled.quantile(found, level) == pytest.approx(10 + 2 * z, rel=4 * cov)

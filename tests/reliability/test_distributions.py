"""Expected values are SciPy's own distributions, built from their usual parameters."""

import numpy as np
import pytest
from scipy import stats

from norms.scratch import toy
from reliability.limit_states import STANDARD, state_of

WEIBULL, GAMMA = stats.weibull_min(3.5, scale=40), stats.gamma(2.5, scale=4)
CUT = {"distribution": "truncated_normal", "mean": 10, "sd": 2}
PAIRS = [
    ({"distribution": "exponential", "mean": 3}, stats.expon(scale=3)),
    ({"distribution": "exponencial", "tasa": 4}, stats.expon(scale=0.25)),
    ({"distribution": "exponential", "mean": 5, "lower": 2}, stats.expon(2, 3)),
    ({"distribution": "exponential", "mean": 5, "sd": 3}, stats.expon(2, 3)),
    ({"distribution": "weibull", "shape": 3.5, "scale": 40}, WEIBULL),
    ({"distribution": "weibull", "mean": WEIBULL.mean(), "sd": WEIBULL.std()}, WEIBULL),
    ({"distribution": "weibull", "shape": 0.5, "scale": 1}, stats.weibull_min(0.5)),
    ({"distribution": "gamma", "shape": 2.5, "scale": 4}, GAMMA),
    ({"distribution": "gamma", "mean": 10, "cov": 2.5**-0.5}, GAMMA),
    ({"distribution": "gamma", "shape": 0.1, "scale": 1}, stats.gamma(0.1)),
    (CUT | {"lower": 9}, stats.truncnorm(-0.5, np.inf, 10, 2)),
    (CUT | {"upper": 2}, stats.truncnorm(-np.inf, -4, 10, 2)),
    (CUT | {"lower": 18, "upper": 20}, stats.truncnorm(4, 5, 10, 2)),
]


@pytest.mark.parametrize(("entry", "reference"), PAIRS)
def test_quantiles_hold_far_into_both_tails(entry, reference):
    found = state_of("x", x=entry).variables["x"]
    z = np.array([0.013, 1.2345, 4.321, 5.5])
    tails = stats.norm.sf(z)
    assert found.from_standard(-z) == pytest.approx(reference.ppf(tails), rel=1e-6, abs=0)
    assert found.from_standard(z) == pytest.approx(reference.isf(tails), rel=1e-6, abs=0)
    assert found.moments == pytest.approx((reference.mean(), reference.std()), rel=1e-5)


def test_a_cut_normal_stays_finite_where_its_open_tail_underflows():
    found = state_of("x", x=CUT | {"lower": 9}).variables["x"]
    lowest, highest = found.from_standard(np.array([-50.0, 50.0]))
    assert lowest == pytest.approx(9)
    assert 10 + 2 * 30 < highest < np.inf


@pytest.mark.parametrize("position", [0, 4, 7, 10])
def test_a_correlation_holds_between_the_variables_themselves(position):
    state = state_of("x - y", [["x", "y", 0.6]], x=PAIRS[position][0], y=STANDARD)
    values = state.physical(np.random.default_rng(0).standard_normal((100_000, 2)))
    assert np.corrcoef(values["x"], values["y"])[0, 1] == pytest.approx(0.6, abs=0.01)


@pytest.mark.parametrize(
    ("call", "reference"),
    [
        ("exponential(3)", stats.expon(scale=3)),
        (f"weibull({WEIBULL.mean()}, {WEIBULL.std()})", WEIBULL),
        ("gamma(10, sqrt(40))", GAMMA),
        ("truncated_normal(10, 2, 9, 20)", stats.truncnorm(-0.5, 5, 10, 2)),
    ],
)
def test_a_norm_can_declare_each_of_them(tmp_path, call, reference):
    rules = f"""
    rules:
      - {{id: load, label: {{en: Q}}, type: distribution, formula: "{call}"}}
      - {{id: run, label: {{en: R}}, type: data, formula: "monte_carlo(load - x, 20000, 0)"}}
      - {{id: p, label: {{en: P}}, result: true, formula: probability(run)}}
    """
    found = toy(tmp_path, rules).assess({"x": float(reference.ppf(0.3))})
    assert found.values["p"] == pytest.approx(0.3, abs=0.01)

import math

import numpy as np
import openturns as ot
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

from dictamen.base.errors import InputError
from dictamen.reliability.approximation import form, sorm
from dictamen.reliability.distributions import Distribution
from reliability.limit_states import PHI, STANDARD, state_of, variable

quick = settings(max_examples=25)
means, covs = st.floats(50, 150), st.floats(0.08, 0.4)


@quick
@given(means, covs, means, covs, st.floats(-0.6, 0.6), st.sampled_from([1e-9, 1, 1e9]))
def test_a_normal_margin_gives_cornells_index_in_any_unit(r, r_cov, s, s_cov, rho, unit):
    r_sd, s_sd = r * r_cov, s * s_cov
    state = state_of(
        "R - S",
        [["R", "S", rho]],
        R=variable("normal", r * unit, r_sd * unit),
        S=variable("normal", s * unit, s_sd * unit),
    )
    beta = (r - s) / math.sqrt(r_sd**2 + s_sd**2 - 2 * rho * r_sd * s_sd)
    for method in (form, sorm):
        result = method(state)
        assert result.beta == pytest.approx(beta, abs=2e-4)
        assert result.pf == pytest.approx(stats.norm.sf(beta), rel=2e-3)
    assert result.alpha["R"] == pytest.approx(r_sd / math.hypot(r_sd, s_sd), abs=1e-4)
    assert result.alpha["S"] == pytest.approx(-s_sd / math.hypot(r_sd, s_sd), abs=1e-4)


@quick
@given(means, covs, means, covs, st.floats(-0.6, 0.6))
def test_a_lognormal_margin_gives_its_closed_form(r, r_cov, s, s_cov, rho):
    state = state_of(
        "R - S",
        [["R", "S", rho]],
        R=variable("lognormal", r, r * r_cov),
        S=variable("lognormal", s, s * s_cov),
    )
    r_var, s_var = math.log1p(r_cov**2), math.log1p(s_cov**2)
    spread = math.sqrt(r_var + s_var - 2 * math.log1p(rho * r_cov * s_cov))
    result = form(state)
    assert result.beta == pytest.approx((math.log(r / s) - (r_var - s_var) / 2) / spread, abs=2e-4)
    assert result.design_point["R"] == pytest.approx(result.design_point["S"], rel=1e-4)


def test_a_mean_that_already_fails_gives_a_negative_index():
    result = form(state_of("R - S", R=variable("normal", 50, 3), S=variable("normal", 60, 4)))
    assert (result.beta, result.pf) == pytest.approx((-2, PHI(2)))
    assert result.alpha == pytest.approx({"R": 0.6, "S": -0.8})
    assert result.design_point == pytest.approx({"R": 53.6, "S": 53.6})


@pytest.mark.parametrize(
    ("family", "reference"),
    [
        ("normal", ot.Normal(60, 12)),
        ("lognormal", ot.LogNormalMuSigma(60, 12).getDistribution()),
        ("gumbel", ot.GumbelMuSigma(60, 12).getDistribution()),
        ("uniform", ot.UniformMuSigma(60, 12).getDistribution()),
    ],
)
def test_each_distribution_has_the_quantiles_that_openturns_gives_it(family, reference):
    z = np.array([-5, -1, 0, 0.3, 2, 5])
    expected = [reference.computeQuantile(PHI(value))[0] for value in z]
    assert Distribution(family, 60, 12).from_standard(z) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(("offset", "bend"), [(3, 0.1), (3, -0.05), (-2.5, 0.05)])
def test_sorm_follows_a_curved_surface_that_form_misses(offset, bend):
    exact, _ = integrate.quad(lambda y: stats.norm.pdf(y) * PHI(-offset - bend * y * y), -9, 9)
    state = state_of(f"{offset} - x + {bend} * y**2")
    beta = stats.norm.isf(exact)
    assert sorm(state).beta == pytest.approx(beta, abs=0.005)
    assert abs(form(state).beta - beta) > 0.04


def test_sorm_refuses_a_corner():
    with pytest.raises(InputError, match="too curved"):
        sorm(state_of("max(2 - x, 2 - y)"))


@pytest.mark.parametrize(
    ("expression", "beta"),
    [
        ("min(5 - x, 10 * (3 - y))", 3),  # the mode that governs at the mean is the far one
        ("3 - x - 0.5 * y**2", math.sqrt(5)),  # (3, 0) is a saddle
        ("3 - x * y", math.sqrt(6)),  # no slope at the mean
        ("sqrt(x + 3) - 0.5", 2.75),  # the first step leaves the function's domain
        ("x", 0),
    ],
)
def test_the_nearest_design_point_is_found(expression, beta):
    assert form(state_of(expression)).beta == pytest.approx(beta, abs=1e-4)


def test_a_second_failure_region_is_pointed_out():
    assert "another direction" in form(state_of("3 - abs(x)")).notes[0].en
    assert form(state_of("3 - x", x=STANDARD)).notes == ()


@pytest.mark.parametrize(
    "expression", ["1 + x**2", "-1 - x**2", "exp(x)", "(x - 2)**2", "1 if x < 3 else -1", "x - x"]
)
@pytest.mark.parametrize("method", [form, sorm])
def test_a_search_that_does_not_converge_gives_no_index(expression, method):
    with pytest.raises(InputError, match="did not converge"):
        method(state_of(expression))

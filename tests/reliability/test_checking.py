"""The default is right, or says that it cannot tell."""

import json

import numpy as np
import pytest

import dictamen
from dictamen.reliability.checking import checked, default_effort
from dictamen.reliability.estimate import Effort
from dictamen.reliability.importance import survey
from reliability.hard_problems import DENSITY, HARD, TAIL, XY, any_of, each, integral, many
from reliability.limit_states import STANDARD, state_of, variable
from support import EXAMPLES, cli


def check(expression, seed=0, **variables):
    state = state_of(expression, **variables)
    return checked(state, default_effort(state, seed))


@pytest.mark.parametrize("name", HARD)
def test_the_default_is_within_a_fifth(name):
    expression, variables, exact = HARD[name]
    found = check(expression, **variables)
    assert found.outcome != "inconclusive"
    assert found.pf == pytest.approx(exact, rel=0.2, abs=0)
    assert found.simulation.pf == pytest.approx(exact, rel=4 * found.simulation.cov, abs=0)


@pytest.mark.parametrize("name", ["four design points", "outside a sphere", "inside a ball"])
def test_the_simulation_needs_no_design_point(name):
    expression, variables, exact = HARD[name]
    state = state_of(expression, **variables)
    found = survey(state, default_effort(state), np.empty((0, state.dimension)))
    assert found.estimate.pf == pytest.approx(exact, rel=0.1, abs=0)


@pytest.mark.parametrize("beta", [-6, -1, 0, 2, 3.8, 7])
def test_form_stands_where_it_is_exact(beta):
    found = check(f"{beta} - 0.6 * x - 0.8 * y", seed=int(beta) + 6)
    assert (found.outcome, found.method) == ("confirmed", "form")
    assert found.beta == pytest.approx(beta, abs=1e-4)


def test_no_index_is_assured_above_what_the_simulation_shows():
    # FORM's 3 is within a tenth of the true Pf, and yet on the unsafe side.
    exact = integral(lambda y: DENSITY(y) * TAIL(3 - 0.02 * y * y))
    found = checked(state_of("3 - x - 0.02 * y**2"), Effort(0.005, 500_000, 0))
    assert (found.outcome, found.beta) == ("confirmed", pytest.approx(3, abs=1e-4))
    assert TAIL(found.assured_beta) == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize(
    ("expression", "samples", "reason"),
    [
        ("1 + x**2", 20_000, "met no failure"),
        ("sqrt(x + 3) - 0.5", 20_000, "not finite at some points"),
        ("abs(x) - 1e-3", 1_000, "more samples"),
        ("min(4.2 - x, 1e4 * (abs(y - 2) - 1e-4))", 20_000, "too few of the samples"),
    ],
)
def test_it_says_why_it_cannot_tell(expression, samples, reason):
    found = checked(state_of(expression), Effort(0.02, samples, 0))
    assert found.outcome == "inconclusive"
    assert "cannot tell" in found.notes[0].en
    assert reason in found.notes[0].en


def test_a_gap_in_the_function_far_beyond_failure_does_no_harm():
    found = check("sqrt(x + 6) - 1.5")
    assert (found.outcome, found.beta) == ("confirmed", pytest.approx(3.75, abs=1e-4))


def test_a_sum_of_a_hundred_loads_against_a_resistance_is_read():
    state = state_of(f"R - ({each(100, ' + ')})", R=variable("normal", 40, 1), **many(100))
    assert state.values(np.ones((1, 101))) == pytest.approx([-59])


@pytest.fixture
def file(tmp_path):
    def write(**document):
        (path := tmp_path / "g.json").write_text(json.dumps({"variables": XY} | document))
        return path

    return write


def test_the_output_gives_both_results_and_which_governs(file):
    path = file(limit_state="3.5 - abs(x)")
    found = cli("reliability", path, "--format", "json").json
    assert (found["check"], found["governs"]) == ("corrected", "simulation")
    assert found["pf"] == found["simulation"]["pf"] == pytest.approx(2 * TAIL(3.5), rel=0.08)
    assert [found["form"]["beta"], abs(found["design_point"]["x"])] == pytest.approx([3.5, 3.5])
    assert abs(found["alpha"]["x"]) == pytest.approx(1)
    assert found == dictamen.solve_limit_state(path).to_dict()
    assert found["pf"] != dictamen.solve_limit_state(path, seed=1).pf
    assert "Importance sampling (governs)" in cli("reliability", path).out


def test_where_form_fails_only_plain_form_is_refused(file):
    path = file(limit_state="1 if x < 4 else -1")
    found = dictamen.solve_limit_state(path).to_dict()
    assert (found["form"], found["design_point"], found["governs"]) == (None, None, "simulation")
    assert found["pf"] == pytest.approx(TAIL(4), rel=0.08)
    ran = cli("reliability", path, "--method", "form")
    assert (ran.code, ran.out) == (2, "")
    assert "g.json: limit_state: The search" in ran.err


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_a_plain_approximation_says_that_it_was_not_checked(file, method):
    found = dictamen.solve_limit_state(file(limit_state="3 - x - y"), method=method).to_dict()
    assert found["check"] is None
    assert "was not checked" in found["notes"][0]


def test_a_series_system_gives_each_modes_share_whatever_its_unit(file):
    modes = {"bending": "1e6 * (3.5 - x)", "shear": "1e-3 * (3.8 - y)", "spare": "9 - x"}
    found = dictamen.solve_limit_state(file(system="series", limit_states=modes)).to_dict()
    total = any_of(TAIL(3.5), TAIL(3.8))
    assert found["pf"] == pytest.approx(total, rel=0.08)
    assert [mode["name"] for mode in found["modes"]] == list(modes)
    assert [mode["beta"] for mode in found["modes"]] == pytest.approx([3.5, 3.8, 9], abs=1e-4)
    shares = [mode["share"] for mode in found["modes"]]
    assert shares == pytest.approx([TAIL(3.5) / total, TAIL(3.8) / total, 0], abs=0.03)
    assert sum(shares) == pytest.approx(1)


def test_in_parallel_the_share_goes_to_the_mode_nearest_to_holding(file):
    found = dictamen.solve_limit_state(
        file(sistema="paralelo", limit_states={"strong": "3 - x", "weak": "100 * (1 - y)"})
    )
    both = TAIL(3) * TAIL(1)
    nearest = integral(lambda x: DENSITY(x) * TAIL(x - 2), 3) / both
    assert found.pf == pytest.approx(both, rel=0.08)
    assert found.shares == pytest.approx({"strong": nearest, "weak": 1 - nearest}, abs=0.04)


def test_a_mode_alone_keeps_its_correlations(file):
    path = file(
        variables=XY | {"z": STANDARD},
        correlations=[["x", "y", 0.3], ["y", "z", 0.5]],
        system="series",
        limit_states={"pair": "6 - y - z", "step": "1 if x < 9 else -1"},
    )
    found = dictamen.solve_limit_state(path, method="form").to_dict()
    assert [mode["beta"] for mode in found["modes"]] == [pytest.approx(6 / 3**0.5), None]
    assert "step" in found["notes"][-1]


def test_the_example_of_a_system_reads_in_spanish():
    out = cli("reliability", EXAMPLES / "limit-state-system.yaml", "--lang", "es").out
    assert "sistema en serie" in out
    assert "normal truncada" in out

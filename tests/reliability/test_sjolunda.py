"""Simulated figures are checked against the thesis's equations, written out again in NumPy."""

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtr

import dictamen
from dictamen.reliability import ratios
from support import EXAMPLES, cli, copy_norm, edit

CASES = yaml.safe_load((EXAMPLES / "sjolunda.yaml").read_text("utf-8"))["cases"]
QUICK = {**CASES[3], "max_samples": 20_000}


@pytest.fixture(scope="module")
def edition():
    return dictamen.load("bridge-robustness")


@pytest.fixture(scope="module")
def viaduct():
    return cli("assess", EXAMPLES / "sjolunda.yaml", "--format", "json").json


def force_and_resistance(case, normals, tied=False):
    """In MN. The force is negative where the train stops short."""
    columns = iter(normals.T)

    def normal(mean, cov):
        return mean * (1 + cov * next(columns))

    def lognormal(mean, cov):
        variance = np.log1p(cov**2)
        return mean * np.exp(variance**0.5 * next(columns) - variance / 2)

    speed = lognormal(case["speed_kmh"] / 3.6, 0.1)
    # (A.14): the greatest angle is lognormal, as the ratio of two lognormals.
    spread = np.log1p(0.5**2) + np.log1p(0.1**2)
    median = 3.5 / (case["speed_kmh"] / 3.6) * np.sqrt((1 + 0.1**2) / (1 + 0.5**2))
    greatest = lognormal(3.5, 0.5) / speed if tied else median * np.exp(spread**0.5 * next(columns))
    angle = ndtr(next(columns)) * greatest
    energy = speed**2 * np.sin(angle) - 2 * lognormal(0.5, 0.5) * 9.8 * case["distance_m"]
    force = lognormal(1, 0.15) * normal(case["car_mass_t"], 0.1) * energy / lognormal(3000, 0.1)

    b, d = normal(case["wall_thickness_m"], 0.025), normal(case["steel_depth_m"], 0.05)
    block = 0.85 * lognormal(43, 0.12) * 0.8 * normal(11.65, 0.025)
    stress, axial = (
        lognormal(670, 0.05) * normal(1e-6, 0.02),
        lognormal(case["axial_force_mn"], 0.1),
    )
    a, model = normal(case["impact_height_m"], 0.05), lognormal(1, 0.1)

    def moment(area):
        x = (axial + stress * area) / block
        return model * (stress * area * (d - b / 2) + block * x * (b / 2 - 0.4 * x))

    base = moment(case["steel_area_mm2"])
    if "wall_height_m" not in case:
        return force, base / a
    h = case["wall_height_m"]
    propped = (moment(case["upper_steel_area_mm2"]) + base * a / h) * h / (a * (h - a))
    reaction = force / 2 * (a / h) ** 2 * (2 + (h - a) / h)
    return force, np.where(reaction <= 3.2, propped, base / a)


def by_importance_sampling(case, tied=False):
    """The cross-entropy method, to a CoV near 2%."""
    random, centre = np.random.default_rng(0), np.zeros(16)
    for size in [5_000] * 9 + [50_000]:
        steps = random.standard_normal((size, 16))
        force, resistance = force_and_resistance(case, centre + steps, tied)
        use, weights = force / resistance, np.exp(-steps @ centre - centre @ centre / 2)
        chosen = weights * (use >= min(1, np.quantile(use, 0.95)))
        centre = centre + chosen @ steps / chosen.sum()
    return np.mean(weights * (use >= 1))


@pytest.mark.parametrize("position", range(4))
def test_the_simulated_figures_match_a_separate_simulation(viaduct, position):
    case, values = CASES[position], viaduct["cases"][position]["values"]
    force, _ = force_and_resistance(case, np.random.default_rng(1).standard_normal((300_000, 16)))
    assert values["p_damage_cov"] <= 0.1
    assert values["p_damage"] == pytest.approx(
        by_importance_sampling(case), rel=3 * values["p_damage_cov"]
    )
    assert values["p_stop_short"] == pytest.approx(np.mean(force <= 0), abs=0.005)
    assert [values["force_95_mn"], values["force_98_mn"]] == pytest.approx(
        np.quantile(force, [0.95, 0.98]), rel=0.03
    )


def test_the_printed_figures_that_need_no_simulation_are_reproduced(viaduct):
    printed = {
        "x_crit_m": [17.5, 17.3, 121.1, 122.6],
        "p_exposure": [1.85e-5, 9.11e-6, 3.51e-4, 3.56e-4],
        "deck_capacity_mnm": [295, 468, 468, 307],
        "deck_demand_mnm": [763, 763, 763, 390],
    }
    assert [case["id"] for case in viaduct["cases"]] == ["1", "2a", "2b", "3"]
    for name, figures in printed.items():
        assert [c["values"][name] for c in viaduct["cases"]] == pytest.approx(figures, rel=0.004)


def test_the_viaduct_adds_up_its_cases(viaduct):
    [structure], cases = viaduct["structures"], [case["values"] for case in viaduct["cases"]]
    total = sum(case["p_exposure"] * case["p_damage"] for case in cases)
    assert structure["values"]["p_collapse"] == pytest.approx(total)
    assert ndtr(-structure["values"]["beta_50"]) == pytest.approx(50 * total)
    assert structure["values"]["reliability_class"] == "RC1"
    assert structure["verdicts"] == {"reliability": "insufficient"}


def test_table_c1_follows_from_the_printed_areas_and_not_from_the_bars(edition):
    """It counts both faces, and the example only the one in tension."""
    bars = [58 * 25**2, 234 * 16**2, 234 * 16**2, 118 * 16**2]
    areas = [case["steel_area_mm2"] for case in CASES]
    assert areas == pytest.approx(np.pi / 4 * np.array(bars), abs=1)
    doubled = edition.assess({**QUICK, "steel_area_mm2": 47451})
    assert doubled.values["neutral_axis_m"] == pytest.approx(0.141, abs=0.0005)


def test_the_tied_angle_is_a_reading_that_gives_what_revision_1_gave(viaduct):
    case = {**CASES[3], "max_samples": 100_000}
    tied = dictamen.load("bridge-robustness", readings={"derailment-angle": "tied"})
    found = tied.assess(case).values
    assert found == dictamen.load("bridge-robustness", "2010@1").assess(case).values
    assert found["p_damage"] == pytest.approx(
        by_importance_sampling(case, tied=True), rel=3 * found["p_damage_cov"]
    )
    assert found["p_damage"] < viaduct["cases"][3]["values"]["p_damage"]


def test_the_probability_given_an_impact_leaves_out_the_trains_that_stop_short(viaduct):
    values = viaduct["cases"][3]["values"]
    plain = values["p_damage"] / (1 - values["p_stop_short"])
    assert plain < values["p_collapse_given_impact"] < 1.25 * plain


def test_a_case_alone_equals_the_same_case_in_a_batch(edition):
    batch = edition.assess_many([{**QUICK, "id": "other", "distance_m": 4}, QUICK])
    assert edition.assess(QUICK).values == batch[1].values


def test_an_estimate_under_the_limit_does_not_verify_while_its_upper_limit_is_over(edition):
    values = edition.assess(QUICK).values
    # Traffic that puts the estimate at 0.95 of RC2's limit, Φ(−4.7).
    traffic = 155 * 0.95 * ndtr(-4.7) / values["p_collapse"]
    [structure] = edition.assess_many([{**QUICK, "trains_per_day": traffic}]).structures
    assert structure["values"]["beta_1"] > 4.7
    assert structure["values"]["reliability_class"] == "RC1"
    assert structure["verdicts"] == {"reliability": "undetermined"}


@pytest.mark.parametrize("change", [{"axial_force_mn": 170}, {"distance_m": -1}])
def test_a_support_without_an_answer_leaves_the_structure_without_one(edition, change):
    cases = [{**CASES[0], "p_damage": 0, "car_mass_t": None}, {**QUICK, **change}]
    assert edition.assess_many(cases).structures[0]["verdicts"] == {"reliability": "undetermined"}


@settings(max_examples=25)
@given(st.floats(5, 300), st.floats(1, 30), st.floats(1, 3))
def test_exposure_is_never_zero_and_never_falls_with_speed(edition, speed, distance, factor):
    case = {**CASES[3], "p_damage": 0.1, "car_mass_t": None, "distance_m": distance}
    slow, fast = edition.assess_many(
        [{**case, "id": str(i), "speed_kmh": min(speed * factor**i, 500)} for i in (0, 1)]
    )
    assert 0 < slow.values["p_exposure"] <= fast.values["p_exposure"]


@pytest.mark.filterwarnings("ignore:.*not what was published")
def test_a_distribution_changed_in_yaml_changes_the_simulation(edition, tmp_path):
    edit(
        copy_norm(tmp_path, "bridge-robustness"), "value: 1.5\n    unit: m", "value: 3\n    unit: m"
    )
    case = {**QUICK, "p_damage": 0}
    softer = dictamen.load("bridge-robustness", norms=tmp_path).assess(case).values
    assert softer["force_95_mn"] == pytest.approx(edition.assess(case).values["force_95_mn"] / 2)


def test_the_ratio_measures_take_the_worst_damaged_state():
    assert ratios.vulnerability(1e-6, 4e-4) == pytest.approx(400)
    assert ratios.probability_robustness(1e-6, 1e-5, 4e-4) == pytest.approx(0.0025)
    assert ratios.residual_ratio(2.0, 1.5, 0.5, 1.8) == 0.25

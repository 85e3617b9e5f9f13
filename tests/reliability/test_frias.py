"""Expected values are the paper's, or arithmetic on its tables."""

import copy

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import dictamen
from dictamen.reliability import factors, margin
from reliability.hard_problems import integral
from support import EXAMPLES, cli, write_cases

ARCH = yaml.safe_load((EXAMPLES / "frias-arch.yaml").read_text("utf-8"))
del ARCH["norm"]


@pytest.fixture(scope="module")
def edition():
    return dictamen.load("bridge-reliability")


@pytest.fixture(scope="module")
def arch():
    return cli("assess", EXAMPLES / "frias-arch.yaml", "--format", "json").json["cases"][0]


def ratio(arch, spandrels, deck, dead_load, traffic, resistance):
    """Equation (4) at the nominal values, with these partial factors."""
    loads = [
        (arch, 152.89, 1695.05),
        (spandrels, 52.9, 237),
        (deck, 132.3, 1058.9),
        (dead_load, 34.1, 347.6),
        (traffic, 395.2 + 0.6 * 30.5, 973 + 0.6 * 127.6),
    ]
    moment, force = (sum(load[0] * load[part] for load in loads) for part in (1, 2))
    return 0.85 * 16_800 / 1.2 * 6 * (0.84 - 2 * moment / force) / resistance / force


@pytest.mark.parametrize(
    ("name", "printed", "within"),
    [
        ("beta_code", 1.9, 0.005),
        ("beta", 4.99, 0.005),
        ("alpha_code.h_w", 0.804, 0.001),
        ("alpha_code.M_q", -0.468, 0.002),
        ("alpha_code.N_a", 0.167, 0.001),
        ("design_point_code.h_w", 0.423, 0.001),
        ("design_point_code.M_q", 381.79, 0.1),
        ("alpha.h_w", 0.864, 0.001),
        ("alpha.M_q", -0.421, 0.002),
        ("alpha.f_c", 0.065, 0.001),
        ("design_point.h_w", 0.478, 0.001),
        ("kappa_r", 0.1545, 0.0005),
        ("gamma.arch", 1.01, 0.005),
        ("gamma.spandrels", 1.04, 0.005),
        ("gamma.deck", 1.08, 0.005),
        ("gamma.dead_load", 1.23, 0.01),
        ("gamma.traffic", 1.0, 0),
        ("gamma.pedestrians", 1.0, 0),
    ],
)
def test_the_printed_figures_are_reproduced(arch, name, printed, within):
    assert arch["values"][name] == pytest.approx(printed, abs=within)


def test_the_deterministic_indices_follow_the_equations_and_not_the_print(arch):
    values = arch["values"]
    updated = [values[f"gamma.{a}"] for a in ("arch", "spandrels", "deck", "dead_load", "traffic")]
    assert arch["verdicts"] == {"safety": "verified_deterministic"}
    assert values["r_det"] == pytest.approx(ratio(1.35, 1.35, 1.35, 1.35, 1.5, 1.5))
    assert values["r_det_updated"] == pytest.approx(ratio(*updated, values["gamma_r"]))
    assert values["gamma_r"] == pytest.approx(1.21, abs=0.005)


def test_the_printed_factors_give_7_03():
    model = margin.safety_margin(ARCH["resistance"], ARCH["action"], ARCH["variables"])
    printed = {"arch": 1.01, "spandrels": 1.04, "deck": 1.08, "dead_load": 1.23}
    point = factors.factored_values(model, printed | {"traffic": 1, "pedestrians": 1})
    found = factors.resistance_at(model, point) / 1.08 / factors.action_at(model, point)
    assert found == pytest.approx(ratio(1.01, 1.04, 1.08, 1.23, 1, 1.08))
    assert found == pytest.approx(7.03, abs=0.005)


@settings(max_examples=15)
@given(st.floats(50, 120), st.floats(0.05, 0.18), st.floats(2, 4.5))
def test_a_structure_short_of_the_target_is_never_verified_after_stage_1(edition, r, cov, target):
    variables = {
        "R": {"distribution": "normal", "nominal": r, "bias": 1, "cov": cov, "role": "resistance"},
        "Q": {"distribution": "normal", "nominal": 60, "mean": 40, "sd": 8, "role": "variable"},
    }
    result = edition.assess(
        {"resistance": "R", "action": "Q", "variables": variables, "beta_code": target}
    )
    enough = (r - 40) / ((r * cov) ** 2 + 64) ** 0.5 >= target
    assert result.verdicts["safety"] == ("verified_probabilistic" if enough else "not_verified")
    assert (result.values["kappa_r"] <= 1) == enough


@pytest.mark.parametrize(
    ("block", "name", "change", "message"),
    [
        ("variables", "f_c", {"sd": -1}, "cannot be negative"),
        ("variables", "f_c", {"mean": 0}, "mean above 0"),
        ("variables", "M_q", {"role": None}, "its `role`"),
        ("variables", "M_q", {"nominal": None}, "its `nominal`"),
        ("variables", "M_q", {"nominal": 0}, "nominal value of 0"),
        ("variables", "M_q", {"role": "permanent"}, "must all have the role"),
        ("variables", "N_a", {"nominal": -9000}, "the action above 0"),
        ("code_variables", "h_w", {"nominal": None}, "its own `nominal`"),
        ("code_variables", "M_a", {"role": "other"}, "keeps its `role`"),
        ("code_variables", "M_a", {"action": "deck"}, "keeps its `role`"),
        ("code_variables", "h_x", {"distribution": "constant", "value": 1}, "no such variable"),
    ],
)
def test_a_bad_variable_rejects_the_case(tmp_path, block, name, change, message):
    case = copy.deepcopy(ARCH)
    case[block].setdefault(name, {}).update(change)
    ran = cli("assess", write_cases(tmp_path, case, norm="bridge-reliability"), "--format", "json")
    assert ran.code == 1
    assert message in ran.err
    assert not ran.json["cases"][0].get("verdicts")


def test_the_arch_is_checked_and_form_is_a_little_high(arch):
    """Against importance sampling around the design point, with equation (4) as the case has it."""
    state = margin.safety_margin(
        ARCH["resistance"], ARCH["action"], ARCH["variables"]
    ).limit_state()
    centre = np.array(
        [-arch["values"]["beta"] * arch["values"][f"alpha.{n}"] for n in state.random]
    )
    steps = np.random.default_rng(0).standard_normal((50_000, len(centre)))
    weights = np.exp(-steps @ centre - centre @ centre / 2)
    exact = stats.norm.isf(np.mean(weights * (state.values(centre + steps) <= 0)))
    assert exact < 4.95
    assert arch["values"]["beta_checked"] == pytest.approx(exact, abs=0.02)


MEMBER = {
    "distribution": "lognormal",
    "nominal": 140,
    "mean": 165,
    "cov": 0.1,
    "role": "resistance",
}
LOAD = {"distribution": "normal", "nominal": 100, "mean": 100, "cov": 0.09, "role": "variable"}
SERIES = {
    "resistance": "min(R1, R2, R3, R4, R5, R6)",
    "action": "S",
    "beta_code": 3.8,
    "variables": {f"R{i}": dict(MEMBER) for i in range(1, 7)} | {"S": LOAD},
}


def test_six_members_in_series_are_verified_only_by_revision_1(edition):
    member = stats.lognorm(np.log1p(0.01) ** 0.5, scale=165 / 1.01**0.5)
    exact = integral(lambda s: (1 - member.sf(s) ** 6) * stats.norm.pdf(s, 100, 9), 10, 200)
    found, before = (
        e.assess(SERIES) for e in (edition, dictamen.load("bridge-reliability", "V1@1"))
    )
    assert found.verdicts["safety"] == "not_verified"
    assert found.values["beta_checked"] == pytest.approx(stats.norm.isf(exact), abs=0.03)
    assert before.verdicts["safety"] == "verified_probabilistic"
    assert before.values["beta"] == found.values["beta"]


def test_a_series_system_is_calibrated_although_half_its_resistance_fails_at_the_medians(edition):
    """FORM sees one member, so 100·κ − 55 = 3.8·√((6·κ)² + 5²)."""
    member = {"distribution": "normal", "mean": 100, "sd": 6, "nominal": 85, "role": "resistance"}
    load = {"distribution": "normal", "mean": 55, "sd": 5, "nominal": 55, "role": "variable"}
    variables = {f"R{i}": dict(member) for i in range(1, 7)} | {"S": load}
    kappa = max(np.roots([100**2 - (3.8 * 6) ** 2, -2 * 100 * 55, 55**2 - (3.8 * 5) ** 2]))
    found = edition.assess(SERIES | {"variables": variables})
    assert found.values["kappa_r"] == pytest.approx(kappa, rel=1e-4)


def test_a_checked_result_replays(tmp_path):
    case = {**SERIES, "resistance": "min(R1, R2)"}
    cases = write_cases(tmp_path, case, norm="bridge-reliability")
    cli("assess", cases, "--record", record := tmp_path / "record.json")
    assert dictamen.verify(record).verified

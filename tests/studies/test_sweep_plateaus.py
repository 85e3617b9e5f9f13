"""Where the varied field has no effect."""

import math

import pytest

from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import wholes_of
from dictamen.studies.sweep import sweep, sweep_structure, sweeping
from studies.benches import cases_of, deck, edition_of, written
from support import PIER, cli, write_cases

FREIGHT = PIER | {"imd": 10, "freight_speed_kmh": 80, "freight_trains_per_day": 1}


def plateaus(edition, low=0, high=20, field="x", case=None):
    return sweep(edition, cases_of(edition, case or {"x": 1}), 0, field, low, high).plateaus


@pytest.mark.parametrize(
    ("demand", "expected"),
    [
        ("x", []),
        ("min(x, 7.3)", ["[7.3, 20]"]),
        ("max(2.1, min(x, 7.3))", ["[0, 2.1]", "[7.3, 20]"]),
        ("x if x < 7.3 else 7.3", ["[7.3, 20]"]),
        ("x if x <= 7.3 else 1", ["(7.3, 20]"]),
        ("1 if x < 7.3 else 2", ["[0, 7.3)", "[7.3, 20]"]),
        ("2 if x == 7.3 else 1", ["[0, 7.3)", "(7.3, 20]"]),
        ("1 if 7.3 < x < 7.3001 else x", ["(7.3, 7.3001)"]),
        ("floor(x / 8)", ["[0, 8)", "[8, 16)", "[16, 20]"]),
        ("x - 7.3 + abs(x - 7.3)", ["[0, 7.3]"]),
        ("interpolate(x, [1, 2.2, 3.3, 9], [1, 2, 2, 5])", ["[0, 1]", "[2.2, 3.3]", "[9, 20]"]),
        # It joins its plateau so smoothly that floats show no change for some way past it.
        ("1 + max(0, x - 7.3) ** 5", ["[0, 7.3]"]),
        # These move all the time, if too little for a float or back to where they began.
        ("1 + exp(-10 * x)", []),
        ("1 + x ** 9", []),
        ("(x - 7.3) * (7.31 - x) if 7.3 < x < 7.31 else x - min(7.31, max(7.3, x))", []),
    ],
)
def test_every_stretch_without_effect_has_its_exact_ends(tmp_path, demand, expected):
    assert written(plateaus(deck(tmp_path, demand))) == expected


def test_an_irrational_end_is_printed_inside_its_plateau(tmp_path):
    [plateau] = plateaus(deck(tmp_path, "min(x * x, 2)"))
    assert plateau.low == pytest.approx(math.sqrt(2), rel=1e-11)
    assert plateau.printed == (1.41422, 20)


def test_a_whole_number_field_has_whole_ends(tmp_path):
    edition = deck(tmp_path, "min(n, 1234.5)", facts=[{"id": "n", "type": "integer", "default": 1}])
    assert written(plateaus(edition, 0, 1e6, "n")) == ["[1235, 1000000]"]


@pytest.mark.parametrize("low", [0, 8])
def test_the_cause_is_the_first_rule_that_stands_still(tmp_path, low):
    rules = [
        {"id": "capped", "formula": "min(2 * x, 15)", "cite": "7"},
        {"id": "huge", "type": "boolean", "formula": "x > 1000"},
    ]
    [plateau] = plateaus(deck(tmp_path, "99 if huge else capped * weight", rules=rules), low)
    assert [(x.name, x.value, x.citation.clause) for x in plateau.causes] == [("capped", 15, "7")]


@pytest.mark.parametrize("power", [1, 3, 50])
def test_the_cause_is_found_however_steeply_the_figure_follows_it(tmp_path, power):
    rules = [{"id": "capped", "formula": "7.3 if x > 7.3 else x"}]
    [plateau] = plateaus(deck(tmp_path, f"(capped / 7) ** {power}", rules=rules), 1)
    assert [x.name for x in plateau.causes] == ["capped"]


def test_a_norm_that_simulates_claims_no_more_than_it_tried(tmp_path, monkeypatch):
    monkeypatch.setattr(sweeping, "is_costly", lambda edition: True)
    [plateau] = plateaus(deck(tmp_path, "min(x, 7.3)"))
    assert 7.3 <= plateau.low < 10


def test_the_cap_on_freight_speed_is_told_in_every_format(tmp_path):
    path, picture = write_cases(tmp_path, FREIGHT), tmp_path / "speed.svg"
    words = "sweep", path, "--edition", "ED1+M1", "--vary", "freight_speed_kmh", "--range", 20, 200
    said = "Design speed (freight) stays at 120 km/h"
    assert f"120 ≤ V_merc ≤ 200: {said} (§4.1.1 [M1" in cli(*words, "-o", picture).out
    assert "no effect" in picture.read_text(encoding="utf-8")
    [case] = cli(*words, "--format", "json").json["cases"]
    plateau = case["no_effect"][-1]
    assert (plateau["low"], plateau["low_closed"], plateau["high"]) == (120, True, 200)
    assert [(x["name"], x["value"]) for x in plateau["causes"]] == [
        ("design_speed_kmh.freight", 120)
    ]
    assert said in case["remarks"][-1]


def test_the_edition_without_the_cap_has_no_plateau_at_high_speeds():
    assert plateaus(edition_of(), 80, 200, "freight_speed_kmh", FREIGHT) == ()


def test_a_case_that_another_outweighs_has_no_effect_on_their_structure():
    # On one side only the nearer support counts.
    edition, side = edition_of(), PIER | {"structure_id": "S", "side": "left"}
    wholes = wholes_of(run(edition, cases_of(edition, side, side | {"clearance_m": 3.7})))
    [plateau] = sweep_structure(wholes, 0, "clearance_m", 3, 5, [0]).plateaus
    assert written([plateau]) == ["[3.7, 5]"]
    assert plateau.causes


def test_a_cap_on_one_case_is_told_though_its_structure_still_moves(tmp_path):
    deck(tmp_path, "min(x, 3 * weight)")
    cases = ({"id": id, "structure_id": "S", "x": 1, "weight": w} for id, w in (("a", 1), ("b", 2)))
    path = write_cases(tmp_path, *cases, norm="deck")
    out = cli("sweep", path, "--norms", tmp_path, "--vary", "x", "--range", 0, 20).out
    assert "6 ≤ x ≤ 20: Demand in b stays at 6 (§3)" in out
    assert "Only for a, 3 ≤ x ≤ 20: Demand stays at 3 (§3)" in out
    assert "Only for b" not in out

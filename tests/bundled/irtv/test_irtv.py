"""The norm's own examples cover every band edge; these run it through every command."""

import math

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dictamen
from support import EXAMPLES, cli, write_cases

SLOPES = EXAMPLES / "slopes.csv"
EDITION = dictamen.load("irtv")
SLOPE = {
    "istv": 66,
    "rainfall_mm": 340,
    "slope_height_m": 22,
    "vulnerability": 0.15,
    "replacement_cost_eur": 1_500_000,
}


def test_a_slope_gives_the_arithmetic_of_the_annex():
    period = 50 - (66 - 60) * 25 / 20
    hazard, loss = (1 - (1 - 1 / period) ** 70) * 1.7, 0.15 * 2.5 * 20
    result = EDITION.assess(SLOPE)
    found = [
        result.values[name] for name in ("return_period_years", "hazard", "loss_index", "irtv")
    ]
    assert found == pytest.approx([period, hazard, loss, hazard * loss])
    assert list(result.verdicts.values()) == ["high", "high", "undetermined"]


@given(st.floats(0, 100), st.floats(0, 30), st.floats(0, 900), st.floats(0, 1))
def test_a_more_susceptible_slope_never_has_a_lower_index(istv, more, rainfall, vulnerability):
    slope = SLOPE | {"rainfall_mm": rainfall, "vulnerability": vulnerability}
    low, high = EDITION.assess_many(slope | {"istv": points} for points in (istv, istv + more))
    assert 0 < low.values["probability"] < 1
    assert low.values["irtv"] <= high.values["irtv"] or math.isclose(istv, istv + more)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"vulnerability": 1.2}, "vulnerability"),
        ({"ground": "colluvium"}, "istv"),
        ({"return_period_years": 0.5}, "return_period_years"),
        ({"istv": None}, "return_period_years"),
    ],
)
def test_bad_input_is_an_error_for_that_slope_alone(changes, field):
    bad, good = EDITION.assess_many([SLOPE | changes, SLOPE])
    assert ([error["field"] for error in bad.errors], bad.verdicts) == ([field], {})
    assert good.verdicts


def test_a_spreadsheet_is_recognised_and_ranked_by_the_index(tmp_path):
    out = cli("assess", SLOPES, "-o", tmp_path / "r.xlsx").out
    ranking = list(
        openpyxl.load_workbook(tmp_path / "r.xlsx")["Ranking"].iter_rows(2, values_only=True)
    )
    expected = ["T-01", "T-02", "T-04", "T-08", "T-05", "T-03", "T-06"]
    assert [row[1] for row in ranking] == expected
    assert sorted(expected, key=out.index) == expected


def test_the_example_layer_fills_the_matrix_and_says_that_it_is_made_up():
    edition = dictamen.load("irtv", "V1+MATRIX", norms=EXAMPLES / "irtv-matrix")
    result = edition.assess(SLOPE)
    assert result.verdicts["risk_level"] == "C"
    assert {"illustrative_matrix", "action_c"} <= {note.id for note in result.notes}
    assert cli("check", EXAMPLES / "irtv-matrix").code == 0


@pytest.mark.parametrize(
    ("lang", "word"), [("en", "Rainfall factor"), ("es", "Factor de precipitaciones")]
)
def test_explain_template_and_report_need_no_special_case(tmp_path, lang, word):
    assert word in cli("explain", SLOPES, "--id", "T-02", "--lang", lang).out
    assert cli("template", "irtv", "-o", tmp_path / "t.xlsx", "--lang", lang).code == 0
    assert (
        cli("report", SLOPES, "--id", "T-02", "-o", tmp_path / "r.html", "--lang", lang).code == 0
    )
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert word in page
    assert "<svg" in page


def test_a_sweep_finds_the_rainfall_edges(tmp_path):
    path = write_cases(tmp_path, SLOPE)
    out = cli("sweep", path, "--vary", "rainfall_mm", "--range", "100", "700").out
    assert all(word in out for word in ("300", "500", "moderate", "very high"))


def test_a_record_of_slopes_replays_on_both_engines(tmp_path):
    pytest.importorskip("durable.engine", exc_type=ImportError)
    assert cli("assess", SLOPES, "--record", tmp_path / "r.json").code == 0
    assert cli("verify", tmp_path / "r.json", "--cross-check").code == 0
